"""The filter against its peers, and against itself on ten times the input."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import corpora
from measure import Command, check, duration, in_turn, output_of, scover, table, usage

ROUNDS = 15


@dataclass
class Race:
    flags: str
    corpus: str
    file: Path
    peer_name: str
    peer: Command
    # The least that the peer's time over the filter's should be.
    target: float


def races() -> Iterator[Race]:
    words, reads = corpora.large(corpora.words()), corpora.dna(100, 500_000)
    mawk, rg = corpora.program("mawk", "mawk"), corpora.program("rg", "ripgrep")
    for corpus, file, candidate in (("words", words, "ent"), ("reads", reads, "ACGTCA")):
        count, test = f"-j1 -c {candidate} -o covered", (corpora.PAPER_TEST, candidate, file)
        grep = (rg, "--no-unicode", "-c", ".*".join(candidate), file)
        check_coverage(scover(count, file), test, grep)
        yield Race(count, corpus, file, "the paper's TEST", test, 8)
        yield Race(count, corpus, file, "rg -c", [rg, *grep[2:]], 2)
        echo = (mawk, '{print $0 "\\t" length}', file)
        yield Race(f"-j1 -c {candidate}", corpus, file, "mawk, word and length", echo, 1)

    long = corpora.dna(100_000, 2000)
    count = "-j1 -c ACGTCA -o covered"
    check_coverage(scover(count, long), [corpora.PAPER_TEST, "ACGTCA", long], None)
    yield Race(count, "long DNA", long, "wc -l", ["wc", "-l", long], 1 / 2)

    length = (mawk, "{print length}", words)
    yield Race("-j1 --shortest -o cover_length", "words", words, "mawk, length", length, 1 / 1.5)
    yield Race("-j1 --primitive -o primitive", "words", words, "mawk, length", length, 1 / 1.5)

    cover, test = "--shortest -o cover", (corpora.PAPER_TEST, "ACGTCA", reads)
    yield Race(f"-j1 {cover}", "reads", reads, "the paper's TEST", test, 1 / 4)
    if hdfs := corpora.hdfs():
        traces = corpora.large(hdfs)
        fields = (mawk, "{print NF}", traces)
        yield Race(f"-j1 -l ints {cover}", "traces", traces, "mawk, NF", fields, 1 / 2)
    alone = scover("-j1 --shortest", reads)
    check(output_of(alone) == output_of(scover("-j2 --shortest", reads)), "-j2 differs from -j1")
    yield Race("-j2 --shortest", "reads", reads, "-j1", alone, 1.7)


def check_coverage(ours: Command, test: Command, grep: Command | None) -> None:
    counts = output_of(ours)
    check(counts == output_of(test), f"{ours} differs from the paper's TEST")
    if grep:
        matches = sum(count != b"0" for count in counts.split())
        check(matches == int(output_of(grep)), f"{ours} differs from ripgrep")


def peers(chart: Path | None) -> None:
    results = []

    def rows() -> Iterator[list[str]]:
        for race in races():
            command = scover(race.flags, race.file)
            ours, theirs = in_turn([command, race.peer], ROUNDS)
            results.append((race, theirs / ours))
            yield [
                f"`{race.flags}`",
                race.corpus,
                duration(ours),
                f"{usage(command, reader='wc -c').megabytes:.0f} MB",
                race.peer_name,
                duration(theirs),
                f"{theirs / ours:.2f}",
                f"{race.target:.2f}" + (" (missed)" if theirs / ours < race.target else ""),
            ]

    header = ["Flags", "Input", "Time", "Memory", "Peer", "Its time", "Speed ratio", "Target"]
    table(header, rows())
    if chart:
        chart.write_text(draw(results), encoding="utf-8")


def draw(results: list[tuple[Race, float]]) -> str:
    """A bar for each ratio and a tick for its target, on a scale from 1/8 to 32."""

    def x(ratio: float) -> float:
        return 520 + 45 * (math.log2(min(max(ratio, 1 / 8), 32)) + 3)

    height = 22 * len(results) + 60
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="940" height="{height}">',
        "<style>text { font: 12px sans-serif }</style>",
        '<rect width="100%" height="100%" fill="white"/>',
        '<text x="700" y="16" text-anchor="middle">Speed ratio; | is the target</text>',
    ]
    for ratio, name in ((1 / 4, "¼"), (1, "1"), (4, "4"), (16, "16")):
        parts.append(f'<path d="M{x(ratio):.0f} 26V{height - 26}" stroke="#ccc"/>')
        parts.append(
            f'<text x="{x(ratio):.0f}" y="{height - 10}" text-anchor="middle">{name}×</text>'
        )
    for row, (race, ratio) in enumerate(results):
        y, label = 42 + 22 * row, f"{race.flags} on {race.corpus}, against {race.peer_name}"
        parts += [
            f'<text x="510" y="{y + 4}" text-anchor="end">{label}</text>',
            f'<path d="M520 {y}H{x(ratio):.0f}" stroke="#5b9bd5" stroke-width="14"/>',
            f'<path d="M{x(race.target):.0f} {y - 9}v18" stroke="black" stroke-width="2"/>',
            f'<text x="{x(max(ratio, race.target)) + 6:.0f}" y="{y + 4}">{ratio:.2f}</text>',
        ]
    return "\n".join([*parts, "</svg>\n"])


def growth() -> None:
    jobs = [
        ("-c ent", "words", corpora.repeated(corpora.words(), 2), None),
        ("--shortest", "words", corpora.repeated(corpora.words(), 2), None),
        ("--primitive", "words", corpora.repeated(corpora.words(), 2), None),
        ("--reduce", "words", corpora.words(), None),
        ("--shortest", "reads", corpora.dna(100, 50_000), corpora.dna(100, 500_000)),
    ]
    for flags in ("--shortest -o cover", "--primitive -o primitive", "--reduce -o cover"):
        jobs.append((flags, "one DNA word", corpora.dna(10**7, 1), corpora.dna(10**8, 1)))

    def rows() -> Iterator[list[str]]:
        for flags, corpus, small, large in jobs:
            files = (small, large or corpora.repeated(small, 10))
            commands = [scover(f"-j1 {flags}", file) for file in files]
            once, tenfold = in_turn(commands, 5)
            peaks = [f"{usage(command, reader='wc -c').megabytes:.0f} MB" for command in commands]
            size = f"{corpus}, {small.stat().st_size / 1e6:.0f} MB"
            times = [duration(once), duration(tenfold), f"{tenfold / once:.1f}"]
            yield [f"`{flags}`", size, *times, *peaks]

    header = ["Flags", "Input at 1×", "Time at 1×", "At 10×", "Ratio", "Memory at 1×", "At 10×"]
    table(header, rows())
