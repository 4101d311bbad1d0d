"""Every public name of commit 6a40b72 is there, and takes the arguments that it took."""

import inspect
import subprocess
import sys
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

from epiaudit import moved

LINES = Path(__file__).with_name("names.txt").read_text().splitlines()[1:]
NAMES = {module: entries for module, *entries in map(str.split, LINES)}
POSITIONAL = inspect.Parameter.POSITIONAL_OR_KEYWORD


def called(module, path):
    """The signature that an old call reaches, which is the adapter's where today's differs."""
    changed = moved.CHANGED.get(module.removeprefix("epiaudit."), {})
    if f"{path}.__init__" in changed:
        return inspect.signature(moved.adapter(changed[f"{path}.__init__"][0], "init").__get__(0))
    if path in changed:
        return inspect.signature(moved.adapter(changed[path][0], path.split(".")[-1]))
    return inspect.signature(reduce(getattr, path.split("."), import_module(module)))


def takes(signature, listed):
    names = [name.rstrip("=") for name in listed]
    cut = next((k for k, name in enumerate(names) if name[0] == "*"), len(names))
    positional = [p.name for p in signature.parameters.values() if p.kind == POSITIONAL]
    plain = [name for name in listed if name[0] != "*"]
    try:
        signature.bind(**{name.rstrip("="): None for name in plain})
        signature.bind(**{name: None for name in plain if name[-1] != "="})
    except TypeError:
        return False
    return positional[:cut] == names[:cut]


@pytest.mark.parametrize("module", NAMES)
def test_its_names_and_arguments_are_there(module):
    loaded, changed = import_module(module), []
    for entry in NAMES[module]:
        path, bracket, arguments = entry.removesuffix(")").partition("(")
        reduce(getattr, path.split("."), loaded)
        is_pydantic = arguments == "**data"  # its signature changes once it is first used
        if (
            bracket
            and not is_pydantic
            and not takes(called(module, path), [*filter(None, arguments.split(","))])
        ):
            changed.append(f"{entry} is now {called(module, path)}")
    assert not changed


def test_a_name_that_never_was_is_missing():
    with pytest.raises(AttributeError, match=r"epiaudit\.derivation\.split.*Splits"):
        _ = import_module("epiaudit.derivation.split").Splits


def test_importing_everything_brings_the_retired_names():
    names = {}
    exec("from epiaudit.derivation.split import *", names)
    assert {"Split", "Term", "linearise"} <= set(names)


def test_an_audit_imports_no_adapter():
    program = (
        "import sys, epiaudit.cli; from support import SIR, finding\n"
        "assert finding(SIR, kind='r0', printed='beta/mu').verdict == 'refuted'\n"
        "assert 'epiaudit.released' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", program], cwd=Path(__file__).parent.parent, check=True)
