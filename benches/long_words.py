"""Long random words on many letters, at the default effort."""

import itertools
import subprocess
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import corpora
import limits
from measure import at_least, at_most, duration, scover, table, usage

FLAGS = "-j1 -l ints"
ALPHABETS = (100, 256, 1000)
SEEDS = range(5)
# Lengths, as multiples of the square of the alphabet.
CUT_UP, BETWEEN, BRIDGED = (0.1, 0.4, 0.7), (0.85, 1, 1.15, 1.25), (1.5,)
# The letters, length and skew of words that fall apart, and of words that have short covers.
SKEWED_CUT_UP = ((1000, 1_000_000, 1), (300, 8_000_000, 2))
SKEWED_BRIDGED = ((300, 2_150_000, 1.5), (300, 30_000_000, 2))


class Answer(NamedTuple):
    lower: int
    upper: int
    seconds: float
    megabytes: float


def answer(file: Path, mode: str = "") -> Answer:
    used = usage(scover(f"{FLAGS} {mode} -o lower_bound,cover_length", file))
    lower, upper = map(int, used.output.split()[:2])
    return Answer(lower, upper, used.seconds, used.megabytes)


def row(kinds: int, length: int, skew: float) -> tuple[list[Answer], list[str]]:
    found = [answer(corpora.random_integers(kinds, length, skew, seed)) for seed in SEEDS]
    covers = sorted(it.upper for it in found)
    cells = [
        f"{kinds:,}",
        f"1/i^{skew:g}" if skew else "equal",
        f"{length:,}",
        str(sum(it.lower == it.upper for it in found)),
        str(sum(cover <= 4 * kinds for cover in covers)),
        f"{covers[0]:,} to {covers[-1]:,}",
        duration(max(it.seconds for it in found)),
    ]
    return found, cells


def run() -> None:
    def uniform(ratios: tuple[float, ...]) -> list[tuple[int, int, float]]:
        return [(kinds, round(ratio * kinds**2), 0) for kinds in ALPHABETS for ratio in ratios]

    def rows() -> Iterator[list[str]]:
        cut_up = [*uniform(CUT_UP), *SKEWED_CUT_UP]
        bridged = [*uniform(BRIDGED), *SKEWED_BRIDGED]
        for shape in sorted(cut_up + uniform(BETWEEN) + bridged, key=lambda it: (it[2], it)):
            found, cells = row(*shape)
            if shape in cut_up:
                exact = sum(it.lower == it.upper for it in found)
                at_least(f"exact words of {shape}", exact, len(found))
            elif shape in bridged:
                at_most(f"the cover of {shape}", max(it.upper for it in found), 4 * shape[0])
            yield cells

    header = ["Letters", "Weights", "Length", "Exact", "Within 4k", "Covers", "Slowest"]
    table(header, rows())


def cover(word: bytes, mode: str = "") -> list[bytes]:
    command = scover(f"{FLAGS} {mode} -o cover")
    return subprocess.run(command, input=word, capture_output=True, check=True).stdout.split()


def detour_gain(file: Path) -> float:
    """The default cover's length over the least of the reduction's, the mirror's and a second pass's."""
    word = file.read_bytes()
    command = scover(f"{FLAGS} -o exact,cover", file)
    exact, *default = subprocess.run(command, capture_output=True, check=True).stdout.split()
    if exact == b"true":
        return 1
    mirror = b" ".join(reversed(word.split()))
    rivals = (cover(word, "--reduce"), cover(mirror), cover(b" ".join(default)))
    return len(default) / min(map(len, rivals))


def detours() -> None:
    """Whether a user can do much better than the default by some other way."""
    files = [file for length in limits.LENGTHS for file in limits.words(length)]
    for kinds, ratio in itertools.product((48, 64, 100, 256, 500), (0.9, 1, 1.1, 1.25)):
        files.append(corpora.random_integers(kinds, round(ratio * kinds**2)))
    with ThreadPoolExecutor(2) as pool:
        gains = dict(zip(files, pool.map(detour_gain, files), strict=True))
    for file, gain in gains.items():
        at_most(f"the default over a detour on {file.name}", gain, 2)
    print(f"On {len(files)} words, a detour gains a factor of at most {max(gains.values()):.2f}.\n")


def memory() -> None:
    """The tables of the engines are largest on words of middling length."""
    shapes = itertools.product((20, 50, 150), (5000, 17_000, 60_000), (0, 0.7, 1.4, 2))
    files = [corpora.random_integers(*shape) for shape in shapes]
    with ThreadPoolExecutor(2) as pool:
        found = pool.map(answer, files, itertools.repeat("--all --limit 1"))
        most, file = max(zip((it.megabytes for it in found), files, strict=True))
    at_most("MB at the default effort", most, 1000)
    print(f"Of {len(files)} words, {file.name} takes the most memory: {most:.0f} MB.\n")
