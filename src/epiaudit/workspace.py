"""A workspace's files. The Snakefile imports this, so it loads nothing heavy."""

import hashlib
import os
import re
from functools import cache
from pathlib import Path

from epiaudit.errors import InputError, Problem

MODEL_SUFFIXES = (".yaml", ".yml", ".xml", ".sbml", ".tex")
PACKAGE = Path(__file__).parent
REPORTS = Path("reports")
WORK = REPORTS / ".work"
RESERVED = ("index",)


def write_atomically(path: Path, text: str) -> None:
    """A reader sees the old file or the new one, even if this process is killed."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        draft.write_text(text, encoding="utf-8", newline="\n")
        draft.replace(path)
    except OSError as error:
        draft.unlink(missing_ok=True)
        raise OSError(error.errno, error.strerror, str(path)) from None


def _files(folder: Path, suffixes: tuple[str, ...]) -> list[Path]:
    found = sorted(p for p in folder.glob("[!.]*") if p.suffix.lower() in suffixes)
    stems = [path.stem for path in found]
    clashes = [
        p for i, p in enumerate(found) if p.stem in RESERVED or p.stem in stems[i + 1 : i + 3]
    ]
    if clashes:
        raise InputError(
            Problem(str(p), None, "its report's name is taken; rename it") for p in clashes
        )
    return found


def _named_files(path: Path, root: Path) -> list[Path]:
    """The models that a file names. Bad input is left for the reader to report."""
    data = path.read_bytes()
    text = data.decode("utf-16" if b"\0" in data[:4] else "utf-8", "replace")
    pattern = r"""\b(?:model|extends|amended|parameters)["']?\s*:\s*(\[[^\]]*\]|(?:\n\s*-.*)+|[^\n,}#]+)"""
    names = (
        n.strip(" \t\r\n'\"[]").removeprefix("- ")
        for m in re.findall(pattern, text)
        for n in re.split("[,\n]", m)
    )
    places = [
        folder / f"{name}{suffix}"
        for name in dict.fromkeys(names)
        if re.fullmatch(r"[^\0:{]{1,190}", name)
        for folder in (root / "models", path.parent, root)
        for suffix in (*MODEL_SUFFIXES, "")
    ]
    return [place for place in places if place != path and place.is_file()]


def inputs(path: Path, root: Path = Path()) -> list[Path]:
    """A paper's file, and every file that it draws on."""
    found = {path.resolve(): path}
    waiting = [path]
    while waiting:
        for other in _named_files(waiting.pop(), root):
            if found.setdefault(other.resolve(), other) is other:
                waiting.append(other)
    return list(found.values())


def papers(root: Path = Path()) -> dict[str, Path]:
    """Every checks file, and every model that none of them names."""
    found = {path.stem: path for path in _files(root / "checks", (".yaml", ".yml"))}
    named = {used.resolve() for path in found.values() for used in inputs(path, root)}
    for path in _files(root / "models", MODEL_SUFFIXES):
        if path.resolve() not in named:
            found[path.stem if path.stem not in found else f"{path.stem}_model"] = path
    return dict(sorted(found.items()))


def source_of(name: str, root: Path = Path()) -> Path:
    """One paper's file. A job on a cluster must not read the whole workspace to learn it."""
    own = (root / "checks" / f"{name}{suffix}" for suffix in (".yaml", ".yml"))
    return next((path for path in own if path.is_file()), None) or papers(root)[name]


def _digest(paths: list[Path]) -> str:
    return hashlib.sha256(
        b"".join(hashlib.sha256(p.read_bytes()).digest() for p in paths)
    ).hexdigest()


@cache
def library_hash() -> str:
    return _digest(
        sorted(p for p in PACKAGE.rglob("*") if p.suffix in (".py", ".j2", ".css", ".js"))
    )


def fingerprint(path: Path, root: Path = Path()) -> str:
    """Changes whenever the paper's result could: with its files, or with the library."""
    return hashlib.sha256((_digest(inputs(path, root)) + library_hash()).encode()).hexdigest()
