"""Whether the effort bounds the time and memory of every searching mode, and a search can be stopped."""

import itertools
import subprocess
from collections.abc import Iterator
from pathlib import Path

import corpora
from measure import at_most, duration, scover, table, usage

MODES = ("--shortest", "--all", "--primitive", "--reduce", "--min-fraction 0.9", "--covers")
SKEWS = (0, 1, 2)
KINDS, LENGTHS, EFFORTS = (10, 300, 15_000), (20_000, 200_000), (0, 10**7, 10**8)


def words(length: int) -> list[Path]:
    shapes = itertools.product(SKEWS, KINDS)
    return [corpora.random_integers(kinds, length, skew) for skew, kinds in shapes]


def seconds_to_stop(mode: str, file: Path) -> float:
    """From a cancellation in the library to the search's end. A signal would just kill the command."""
    stopper = corpora.FILTER.parent / "examples" / "stop-time"
    return float(subprocess.check_output([stopper, mode.split()[0], file]))


def run() -> None:
    def rows() -> Iterator[list[str]]:
        for mode, length in itertools.product(MODES, LENGTHS):
            cells, files = [], words(length)
            for effort in EFFORTS:
                flags = f"-j1 -l ints {mode} --effort {effort} -o cover_length"
                runs = [usage(scover(flags, file)) for file in files]
                seconds, megabytes = (
                    max(run.seconds for run in runs),
                    max(run.megabytes for run in runs),
                )
                # These are the bounds of the manual.
                name = f"{mode} on {length:,} letters at {effort:,}"
                at_most(f"seconds of {name}", seconds, 0.1 + 2e-8 * effort + 1e-5 * length)
                at_most(f"MB of {name}", megabytes, 10 + max(64, effort / 1e6) + 1e-4 * length)
                cells.append(f"{duration(seconds)}, {megabytes:.0f} MB")
            stop = max(seconds_to_stop(mode, file) for file in files)
            at_most(f"seconds to stop {mode} on {length:,} letters", stop, 1)
            yield [f"`{mode}`", f"{length:,}", *cells, duration(max(stop, 1e-6))]

    table(["Mode", "Letters", "Effort 0", "10M", "100M", "Time to stop"], rows())
