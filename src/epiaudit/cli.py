"""The `epiaudit` command."""

import argparse
import gc
import json
import os
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from epiaudit.errors import InputError, Problem
from epiaudit.workspace import PACKAGE

COLOURS = {"refuted": "red", "undecided": "yellow", "supported": "cyan", "confirmed": "green"}


def _check(args: argparse.Namespace) -> int:
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    from epiaudit.api import audit_with_scripts, load
    from epiaudit.publish import refresh_index, write_report

    paper = load(args.file)
    with Console(stderr=True).status("Auditing") as status:
        report, scripts = audit_with_scripts(paper, lambda name: status.update(f"Judged {name}"))
    if args.out:
        write_report(report, scripts, args.out)
        refresh_index(args.out)
    if args.json:
        sys.stdout.buffer.write(report.model_dump_json(indent=1).encode() + b"\n")
    else:
        table = Table("Verdict", "Claim", "Finding", box=None, title=Text(report.citation.title))
        rows = [(f.verdict, f.id, f.summary) for f in report.findings]
        rows = rows or [
            (i.verdict, i.name, i.summary) for m in report.models.values() for i in m.invariants
        ]
        for verdict, name, summary in rows:
            table.add_row(Text(verdict, COLOURS[verdict]), Text(name), Text(summary))
        Console().print(table)
    return int(any(finding.verdict == "refuted" for finding in report.findings))


def _derive(args: argparse.Namespace) -> int:
    from epiaudit.api import derive
    from epiaudit.report.text import derived_text

    print(derived_text(derive(args.file), args.latex))
    return 0


def _reference(args: argparse.Namespace) -> int:
    from epiaudit.reference import json_schema, kinds_page

    print(json.dumps(json_schema(), indent=1) if args.schema else kinds_page().rstrip())
    return 0


def _import(args: argparse.Namespace) -> int:
    from epiaudit.read.importing import model_file_text

    text, notes = model_file_text(args.file, args.system)
    print(text, end="")
    if not sys.stdout.isatty():
        for note in notes:
            print(f"{args.file}: {note}", file=sys.stderr)
    return 0


def _export(args: argparse.Namespace) -> int:
    from epiaudit.api import load
    from epiaudit.export import to_sbml

    sys.stdout.buffer.write(to_sbml(next(iter(load(args.file).models.values()))).encode())
    return 0


def run_workflow(arguments: Sequence[str]) -> int:
    # A wheel carries the workflow inside the package; a checkout keeps it at the top.
    home = (
        PACKAGE / "workflow" if (PACKAGE / "workflow/Snakefile").exists() else PACKAGE.parent.parent
    )
    command = [sys.executable, "-m", "snakemake", "--snakefile", str(home / "Snakefile")]
    command += ["--workflow-profile", str(home / "profiles/default")]
    # A workspace has no profiles of its own, so `--profile profiles/slurm` means the one here.
    command += [
        str(home / word) if word == "profiles/slurm" and not Path(word).exists() else word
        for word in arguments
    ]
    return subprocess.run(command, check=False).returncode


def _accept(_: argparse.Namespace) -> int:
    from epiaudit import gate

    try:
        gate.present()
    except InputError:
        if run_workflow(["--quiet", "all"]):
            return 2
    gate.accept()
    return 0


def _init(args: argparse.Namespace) -> int:
    example = PACKAGE / "example"
    taken = [
        t for p in example.rglob("*.*") if (t := args.directory / p.relative_to(example)).exists()
    ]
    if taken:
        raise InputError(Problem(str(path), None, "exists already") for path in taken)
    shutil.copytree(example, args.directory, dirs_exist_ok=True)
    print(f"Started a workspace. In {args.directory}, run `epiaudit run gate`.")
    return 0


def _job(args: argparse.Namespace) -> int:
    from epiaudit import gate, jobs

    if args.stage == "gate":
        return gate.run_gate()
    if args.stage == "index":
        jobs.run_index()
    elif args.stage == "report":
        jobs.run_report(args.name)
    else:
        jobs.run_stage(args.stage, args.name, args.source)
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="epiaudit", description="Audit a compartmental epidemic model's printed results."
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    check = commands.add_parser("check", help="audit one checks file or bare model")
    check.add_argument("file", type=Path)
    check.add_argument("--json", action="store_true", help="print only the findings as JSON")
    check.add_argument("--out", type=Path, metavar="DIR", help="write the report there")
    check.set_defaults(action=_check)
    derive = commands.add_parser("derive", help="print a model's derived results")
    derive.add_argument("file", type=Path)
    derive.add_argument("--latex", action="store_true")
    derive.set_defaults(action=_derive)
    importer = commands.add_parser("import", help="print the model file for LaTeX or SBML")
    importer.add_argument("file", type=Path)
    importer.add_argument("--system", type=int, metavar="N", help="which of a manuscript's systems")
    importer.set_defaults(action=_import)
    export = commands.add_parser("export", help="print a model as SBML")
    export.add_argument("file", type=Path)
    export.set_defaults(action=_export)
    commands.add_parser("accept", help="write the present verdicts to the baseline").set_defaults(
        action=_accept
    )
    init = commands.add_parser("init", help="start a workspace with a working example")
    init.add_argument("directory", type=Path)
    init.set_defaults(action=_init)
    commands.add_parser("run", help="run the workflow here; further arguments go to Snakemake")
    commands.add_parser("schema", help="print the JSON Schema for editors").set_defaults(
        action=_reference, schema=True
    )
    commands.add_parser("kinds", help="print the manual of claim kinds").set_defaults(
        action=_reference, schema=False
    )
    job = commands.add_parser("job", help="one step of the workflow, as Snakemake calls it")
    job.add_argument("stage", choices=("derive", "claims", "properties", "report", "index", "gate"))
    job.add_argument("--name")
    job.add_argument("--source", type=Path)
    job.set_defaults(action=_job)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    argv = sys.argv[1:] if argv is None else argv
    if argv and argv[0] == "run":
        return run_workflow(argv[1:])
    args = _parser().parse_args(argv)
    # SymPy makes millions of small objects and reuses many: collect rarely, and remember more.
    gc.set_threshold(1_000_000, 50, 100)
    os.environ.setdefault("SYMPY_CACHE_SIZE", "100000")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        return int(args.action(args))
    except InputError as error:
        print(error, file=sys.stderr)
    except OSError as error:
        print(f"{error.filename}: {error.strerror}", file=sys.stderr)
    return 2
