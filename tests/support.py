import os
import subprocess
import sys
from functools import cache
from pathlib import Path

from epiaudit.api import audit_with_scripts
from epiaudit.auditing.load import paper_from_data
from epiaudit.stages import claims_stage

ROOT = Path(__file__).parent.parent
SIR = {
    "equations": {
        "S": "Lambda - beta*S*I - mu*S",
        "I": "beta*S*I - (gamma + mu)*I",
        "R": "gamma*I - mu*R",
    },
    "parameters": {"Lambda": "10", "beta": "0.002", "gamma": "0.2", "mu": "0.1"},
    "initial": {"S": "99", "I": "1", "R": "0"},
}

# With killer cells z. It rests at (66.67, 2, 5, 1.167), and also at (20, 16, 40, 0), which z invades.
VIRUS = {
    "equations": {
        "x": "10 - 0.1*x - beta*x*v",
        "y": "beta*x*v - a*y - y*z",
        "v": "5*y - 2*v",
        "z": "c*y*z - b*z",
    },
    "infected": ["y", "v"],
    "parameters": {"beta": "0.01", "a": "0.5", "c": "0.1", "b": "0.2"},
}


def sir(**values):
    return SIR | {"parameters": SIR["parameters"] | values}


def judged(model, **claim):
    data = {"paper": {"title": "A test"}, "model": model, "claims": {"claim": claim}}
    return claims_stage(paper_from_data(data))


def run_script(source):
    """The exit code and output of a refutation script, in an interpreter of its own."""
    done = subprocess.run([sys.executable, "-I", "-"], input=source, capture_output=True, text=True)
    return done.returncode, done.stdout + done.stderr


def epiaudit(folder, *arguments, **environment):
    """The exit code and output of the command."""
    command = [sys.executable, "-m", "epiaudit", *arguments]
    done = subprocess.run(
        command, cwd=folder, capture_output=True, text=True, env=os.environ | environment
    )
    return done.returncode, done.stdout + done.stderr


def finding(model, **claim):
    return judged(model, **claim).findings[0]


@cache
def audited(paper):
    """The report and the scripts of one of the five papers."""
    return audit_with_scripts(ROOT / "checks" / f"{paper}.yaml")
