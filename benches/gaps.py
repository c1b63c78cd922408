"""Shortest covers with a gap: how often they are exact, and what they cost."""

from collections.abc import Iterator
from pathlib import Path

import corpora
from hard import BOUNDS, bounds
from measure import at_most, duration, in_turn, scover, table

GAPS = range(5)
# On reads the search is hopeless from a gap of 3 on, so only so many are taken, at a low effort.
HARD_READS, HARD_EFFORT = 100, "20M"


def exactness() -> None:
    sources: list[tuple[str, str, Path | None, range, int]] = [
        ("words", "", corpora.words(), GAPS, 0),
        ("microRNAs", "", corpora.micro_rna(), GAPS, 0),
        ("HDFS traces", "-l ints", corpora.hdfs(), GAPS, 0),
        ("BPIC 2012", "-l list", corpora.traces("bpic2012"), GAPS, 0),
        ("text", "", corpora.text(), GAPS, 10),
        ("Illumina reads", "", corpora.illumina(), range(2), 0),
        ("proteins", "", corpora.proteins(), range(2), 0),
    ]

    def rows() -> Iterator[list[str]]:
        for name, flags, file, gaps, allowed in sources:
            if not file:
                continue
            cells = [""] * len(GAPS)
            for gap in gaps:
                seconds, found = bounds(scover(f"{BOUNDS} {flags} --max-gap {gap}", file))
                inexact = sum(lower < upper for lower, upper in found)
                at_most(f"inexact {name} at gap {gap}", inexact, allowed)
                cells[gap] = duration(seconds) + (f", {inexact} inexact" if inexact else "")
            yield [name, f"{len(found):,}", *cells]

    table(["Corpus", "Records", *(f"Gap {gap}" for gap in GAPS)], rows())


def hard_reads() -> None:
    reads = corpora.illumina().read_bytes().splitlines()[:HARD_READS]
    file = corpora.cached("first-reads", lambda: corpora.lines(reads))
    means = {}
    for gap in (2, 4):
        _, found = bounds(scover(f"{BOUNDS} --max-gap {gap} --effort {HARD_EFFORT}", file))
        lower, upper = (sum(column) / len(found) for column in zip(*found, strict=True))
        print(f"At gap {gap}, the reads' mean bound is {lower:.0f}, and their cover {upper:.0f}.")
        means[gap] = upper
    print()
    at_most("the reads' covers at gap 4 over gap 2", means[4] / means[2], 1)


def dictionary() -> None:
    words = corpora.large(corpora.words())
    echo = (corpora.program("mawk", "mawk"), '{print $0 "\\t" length}', words)
    commands = [scover(f"-j1 {flags}", words) for flags in ("--max-gap 0", "--max-gap 1", "")]
    classical, narrow, default, mawk = in_turn([*commands, echo], 5)
    at_most("words at gap 0 over mawk", classical / mawk, 1)
    at_most("words at gap 1 over no gap", narrow / default, 10)
    print(f"Words: gap 0 takes {classical / mawk:.2f} of mawk's time,", end=" ")
    print(f"and gap 1 {narrow / default:.1f} times that of no gap.\n")


def long_words() -> None:
    def repeat(length: int) -> Path:
        return corpora.cached(f"telomere-{length}", lambda: b"TTAGGG" * (length // 6))

    def rows() -> Iterator[list[str]]:
        for name, make, gaps in (
            ("`TTAGGG` repeated", repeat, (0, 1, 2)),
            ("random DNA", lambda length: corpora.dna(length, 1), (0, 1)),
        ):
            commands = [scover(f"{BOUNDS} --max-gap {gap}", make(10**6)) for gap in gaps]
            longer = scover(f"{BOUNDS} --max-gap 0", make(10**7))
            *times, tenfold = in_turn([*commands, longer], 5)
            at_most(f"ten times {name} at gap 0", tenfold / times[0], 12)
            cells = [*map(duration, times), ""][:3]
            yield [name, *cells, duration(tenfold)]

    table(["A million letters", "Gap 0", "Gap 1", "Gap 2", "Ten million at gap 0"], rows())


def run() -> None:
    exactness()
    hard_reads()
    dictionary()
    long_words()
