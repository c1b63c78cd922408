import json
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.fixture
def orders():
    return Path(__file__).parents[2] / "examples" / "orders.csv"


@pytest.fixture
def command():
    """The rows of the command that the wheel installs."""

    def rows(*flags, text=""):
        arguments = [
            Path(sys.executable).with_name("scover-filter"),
            "-q",
            "--format",
            "jsonl",
            *flags,
        ]
        output = subprocess.run(arguments, input=text.encode(), capture_output=True, check=True)
        return [json.loads(line) for line in output.stdout.splitlines()]

    return rows
