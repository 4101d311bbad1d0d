"""A refutation as a script: its question, and the source of the modules that answer it."""

import ast
import inspect
from dataclasses import fields
from functools import cache
from importlib import import_module
from pprint import pformat

from epiaudit import lsoda
from epiaudit.verify import recheck
from epiaudit.verify.question import Question
from epiaudit.verify.recheck import Check

TEMPLATE = '''"""epiaudit: the refutation of {title}. Exits 0 only if it stands.

The question comes first. The rest starts again from its equations, and needs only NumPy, SciPy and
mpmath: it finds the equilibria and the derivatives numerically, and tests the statement.
"""

import sys

# A script beside this one may have the name of a library, such as numbers.py.
if not (sys.flags.isolated or getattr(sys.flags, "safe_path", False)):
    del sys.path[0]

{imports}

QUESTION = dict(
{question}
)

{modules}


if __name__ == "__main__":
    raise SystemExit(main(Question(**QUESTION), {check}))
'''


@cache
def _parts(module: str) -> tuple[list[str], list[str], str]:
    """The modules of this package that one needs, its other imports, and the rest of its source."""
    source = inspect.getsource(import_module(module))
    tree, needed, imports = ast.parse(source), [], []
    end = tree.body[0].end_lineno
    for node in tree.body:
        if isinstance(node, ast.ImportFrom) and str(node.module).startswith(str(__package__)):
            needed.append(str(node.module))
        elif isinstance(node, ast.ImportFrom) and node.module == lsoda.__name__:
            imports.append("from scipy.integrate import odeint")
        elif isinstance(node, ast.ImportFrom):
            imports += [f"from {node.module} import {alias.name}" for alias in node.names]
        elif isinstance(node, ast.Import):
            imports.append(ast.unparse(node))
        else:
            continue
        end = node.end_lineno
    body = "\n".join(source.splitlines()[end:]).strip()
    return needed, imports, f"# ---- {ast.get_docstring(tree)}\n\n{body}"


def _in_order(module: str) -> list[str]:
    return [*(m for needed in _parts(module)[0] for m in _in_order(needed)), module]


def script(title: str, question: Question, check: Check) -> str:
    modules = dict.fromkeys(_in_order(recheck.__name__) + _in_order(check.__module__))
    imports = {line for module in modules for line in _parts(module)[1]}
    entries = []
    for entry in fields(question):
        if (value := getattr(question, entry.name)) or (entry.name, value) == ("absent", []):
            text = pformat(value, width=90, sort_dicts=False, compact=True)
            entries.append(f"    {entry.name}=" + text.replace("\n", "\n        ") + ",")
    return TEMPLATE.format(
        title=title,
        imports="\n".join(sorted(imports, key=lambda line: (line[0] == "f", line))),
        question="\n".join(entries),
        modules="\n\n\n".join(_parts(module)[2] for module in modules),
        check=check.__name__,
    )
