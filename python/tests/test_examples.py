"""The scripts that split a text file, which give one process's rows or refuse."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture
def shell(tmp_path):
    (tmp_path / "words").write_text("{}a{}\nabab\n" * 1000)
    (tmp_path / "log.csv").write_text("Case ID,Activity\n1,a\n")
    path = os.pathsep.join([str(Path(sys.executable).parent), str(EXAMPLES), os.environ["PATH"]])
    environment = {**os.environ, "PATH": path, "BLOCK": "4K", "SPARK_LOCAL_IP": "127.0.0.1"}
    return lambda command: subprocess.run(
        ["bash", "-c", command], cwd=tmp_path, env=environment, capture_output=True, check=False
    )


def test_flags_reach_each_part_as_they_are(shell):
    ran = shell("parallel.sh words -c '{}'")
    assert (ran.returncode, ran.stdout) == (0, shell("scover-filter words -c '{}'").stdout)
    assert ran.stdout.count(b"\n") == 2000


@pytest.mark.parametrize(
    "command",
    [
        "parallel.sh words --candidates <(echo ab)",
        "parallel.sh words -o 'word, line'",
        "parallel.sh log.csv",
        f"python {EXAMPLES / 'spark.py'} missing out",
    ],
)
def test_what_parts_would_get_wrong_is_refused(shell, command):
    ran = shell(command)
    assert (ran.returncode, ran.stdout) == (2, b"") and b"cannot split" in ran.stderr
