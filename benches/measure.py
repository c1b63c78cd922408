"""Runs commands, and prints tables of what they took."""

import subprocess
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import corpora

Command = Sequence[str | Path]


@dataclass
class Usage:
    seconds: float
    megabytes: float
    output: bytes
    errors: bytes


def scover(flags: str, *files: Path) -> Command:
    return [corpora.FILTER, "-q", *flags.split(), *files]


def output_of(command: Command) -> bytes:
    return subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout


def seconds(command: Command) -> float:
    """The wall time of a command whose output goes into a pipe."""
    with subprocess.Popen(["cat"], stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as reader:
        start = time.perf_counter()
        subprocess.run(command, stdout=reader.stdin, check=True)
        return time.perf_counter() - start


def in_turn(commands: Sequence[Command], rounds: int) -> list[float]:
    """Each command's best time, with the commands taking turns so that noise hits them alike."""
    times = [[seconds(command) for command in commands] for _ in range(rounds)]
    return [min(column) for column in zip(*times, strict=True)]


def usage(command: Command, source: str = "true", reader: str = "cat", status: int = 0) -> Usage:
    """The time and peak resident memory of a command between two shell commands."""
    with tempfile.NamedTemporaryFile("r") as report:
        timed = [corpora.program("time", "time"), "-q", "-o", report.name, "-f", "%x %M", *command]
        start = time.perf_counter()
        pipeline = ["bash", "-c", f'({source}) | "$@" | ({reader})', "bash", *timed]
        result = subprocess.run(pipeline, capture_output=True, check=True)
        elapsed = time.perf_counter() - start
        actual, kilobytes = map(int, report.read().split())
    check(actual == status, f"{command} exited with {actual}: {result.stderr!r}")
    return Usage(elapsed, kilobytes * 1024 / 1e6, result.stdout, result.stderr)


def check(holds: bool, problem: str) -> None:
    if not holds:
        raise SystemExit(f"wrong answer: {problem}")


# Each target with what was measured, and whether it holds.
TARGETS: list[tuple[str, str, str, bool]] = []


def at_least(name: str, value: float, target: float) -> None:
    TARGETS.append((name, f"{value:.4g}", f"at least {target:.4g}", value >= target))


def at_most(name: str, value: float, limit: float) -> None:
    TARGETS.append((name, f"{value:.4g}", f"at most {limit:.4g}", value <= limit))


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print("| " + " | ".join(header) + " |\n" + "|---" * len(header) + "|")
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
    print()


def duration(elapsed: float) -> str:
    for unit, scale in (("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)):
        if elapsed >= scale:
            return f"{elapsed / scale:.{1 if elapsed < 10 * scale else 0}f} {unit}"
    return f"{elapsed * 1e9:.0f} ns"
