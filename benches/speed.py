"""The filter against its peers, and against itself on ten times the input."""

import shlex
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import charts
import corpora
from measure import (
    Command,
    at_least,
    at_most,
    check,
    duration,
    in_turn,
    output_of,
    scover,
    table,
    usage,
)

ROUNDS = 5


@dataclass
class Race:
    flags: str
    corpus: str
    file: Path
    peer_name: str
    peer: Command
    # The least that the peer's time over the filter's should be.
    target: float


def coverage_races() -> Iterator[Race]:
    words, reads = corpora.large(corpora.words()), corpora.dna(100, 500_000)
    mawk, rg = corpora.program("mawk", "mawk"), corpora.program("rg", "ripgrep")
    echo = (mawk, '{print $0 "\\t" length}')
    for corpus, file, candidate in (("words", words, "ent"), ("reads", reads, "ACGTCA")):
        count, test = f"-c {candidate} -o covered", (corpora.PAPER_TEST, candidate, file)
        grep = (rg, "--no-unicode", "-c", ".*".join(candidate), file)
        check_coverage(scover(count, file), test, grep)
        yield Race(count, corpus, file, "the paper's TEST", test, 8)
        yield Race(count, corpus, file, "rg -c", [rg, *grep[2:]], 2)
        yield Race(f"-c {candidate}", corpus, file, "mawk, word and length", (*echo, file), 1)

    long, count = corpora.dna(100_000, 2000), "-c ACGTCA -o covered"
    check_coverage(scover(count, long), [corpora.PAPER_TEST, "ACGTCA", long], None)
    yield Race(count, "long DNA", long, "wc -l", ["wc", "-l", long], 1 / 2)

    pairs, count = corpora.pairs(), "--coverage -o covered"
    check_coverage(scover(count, pairs), [corpora.PAPER_TEST, pairs], None)
    yield Race(count, "pairs", pairs, "the paper's TEST", [corpora.PAPER_TEST, pairs], 4)
    yield Race("--coverage", "pairs", pairs, "mawk, word and length", (*echo, pairs), 3)
    yield Race("--coverage", "words", words, "mawk, word and length", (*echo, words), 2)
    select = "-c ent --select --min-fraction 0.3"
    yield Race(select, "words", words, "rg", (rg, "e.*n.*t", words), 2)

    german = corpora.large(corpora.german())
    for flags, corpus, file, options, target in (
        ("-i", "words", words, "-ic", 5),
        ("-l chars", "German", german, "-c", 2),
    ):
        count, search = f"{flags} -c ent -o covered", (rg, options, "e.*n.*t", file)
        check_coverage(scover(count, file), None, search)
        yield Race(count, corpus, file, f"rg {options}", search, target)


def format_races() -> Iterator[Race]:
    csv, count = corpora.word_table(), "-c ent -o covered"
    check_coverage(scover(count, csv), scover(count, corpora.large(corpora.words())), None)
    yield Race(count, "CSV", csv, "cut", ("cut", "-d,", "-f2", csv), 1.5)
    for corpus, file, target in (
        ("FASTQ", corpora.large_fastq(), 1.5),
        ("FASTA", corpora.large_fasta(), 1.5),
        ("gzipped FASTQ", corpora.large_gzipped_fastq(), 2),
    ):
        lengths = (corpora.program("seqkit", "seqkit"), "-j1", "fx2tab", "-nl", file)
        agrees = output_of(scover("-o id,length", file)).split() == output_of(lengths).split()
        check(agrees, f"the lengths in {file} differ from seqkit's")
        yield Race("-c ACGTCA -o id,covered", corpus, file, "seqkit", lengths, target)
    zstd, plain = corpora.program("zstd", "zstd"), corpora.large_fastq()
    packed = corpora.cached("large.fq.zst", lambda: output_of([zstd, "-c", plain]))
    yield Race("-o length", "FASTQ in zstd", packed, "zstd -dc", [zstd, "-dc", packed], 0.7)
    genome = corpora.cached("genome.fa", lambda: b">chr\n" + corpora.genome_lines() * 20)
    yield Race(
        "--shortest", "one genome", genome, "`-c ACGT`", scover("-j1 -c ACGT", genome), 1 / 2
    )


def search_races() -> Iterator[Race]:
    words, reads = corpora.large(corpora.words()), corpora.dna(100, 500_000)
    mawk = corpora.program("mawk", "mawk")
    length = (mawk, "{print length}", words)
    yield Race("--shortest -o cover_length", "words", words, "mawk, length", length, 1.25)
    yield Race("--primitive -o primitive", "words", words, "mawk, length", length, 1 / 1.5)
    yield Race("--reduce -o cover_length", "words", words, "mawk, length", length, 1)

    cover, test = "--shortest -o cover", (corpora.PAPER_TEST, "ACGTCA", reads)
    yield Race(cover, "reads", reads, "the paper's TEST", test, 1 / 4)
    if hdfs := corpora.hdfs():
        traces = corpora.large(hdfs)
        fields = (mawk, "{print NF}", traces)
        yield Race(f"-l ints {cover}", "traces", traces, "mawk, NF", fields, 1 / 2)
        covers = sorted(set(output_of(scover("-l ints -o cover", hdfs)).splitlines()))
        patterns = (
            f"-l ints --candidates {corpora.cached('covers', lambda: corpora.lines(covers)).name}"
        )
        yield Race(f"{patterns} --select -v", "traces", traces, "mawk, NF", fields, 1)
        yield Race(f"{patterns} --best", "traces", traces, "mawk, NF", fields, 1 / 4)

    alone = scover("-j1 --shortest", reads)
    check(output_of(alone) == output_of(scover("-j2 --shortest", reads)), "-j2 differs from -j1")
    # The cores are shared, so two threads can be asked for no more than two processes get.
    half = shlex.join(map(str, scover("-j1 --shortest", corpora.dna(100, 250_000))))
    both = ("sh", "-c", f"{half} & {half}; wait")
    yield Race("-j2 --shortest", "reads", reads, "two processes, half each", both, 1.7 / 2)


def default_races() -> Iterator[Race]:
    """The default columns, on real data."""
    prose, mawk = corpora.text(), corpora.program("mawk", "mawk")
    for flags, corpus, source, target in (
        ("--shortest", "prose", prose, 0.8),
        ("--shortest", "Illumina reads", corpora.illumina(), 0.85),
        ("--coverage", "simulated reads", corpora.read_lines(), 0.13),
        ("-l chars", "prose", prose, 0.7),
        ("-l tokens", "prose", prose, 1.25),
        ("-l ints", "traces", corpora.hdfs(), 1.5),
        ("-l list", "cases", corpora.traces("bpic2012"), 1.25),
    ):
        if source:
            file = corpora.large(source)
            size = "NF" if flags in ("-l tokens", "-l ints", "-l list") else "length"
            peer = [mawk, *["-F,"] * (flags == "-l list"), f'{{print $0 "\\t" {size}}}', str(file)]
            yield Race(flags, corpus, file, f"mawk, word and {size}", peer, target)


def gap_races() -> Iterator[Race]:
    reads, flags = corpora.large(corpora.illumina()), "-c TTAGGG --max-gap 1"
    search = (corpora.program("rg", "ripgrep"), ".?".join("TTAGGG"), reads)
    check_coverage(scover(f"{flags} -o covered", reads), None, (search[0], "-c", *search[1:]))
    yield Race(f"{flags} --select --min-fraction 0.01", "Illumina reads", reads, "rg", search, 2)


def races() -> Iterator[Race]:
    yield from default_races()
    yield from coverage_races()
    yield from gap_races()
    yield from format_races()
    yield from search_races()


def check_coverage(ours: Command, test: Command | None, grep: Command | None) -> None:
    counts = output_of(ours)
    if test:
        check(counts == output_of(test), f"{ours} differs from {test}")
    if grep:
        matches = sum(count != b"0" for count in counts.split())
        check(matches == int(output_of(grep)), f"{ours} differs from ripgrep")


def peers(folder: Path | None) -> None:
    bars = []

    def rows() -> Iterator[list[str]]:
        for race in races():
            command = scover(f"-j1 {race.flags}", race.file)
            ours, theirs = in_turn([command, race.peer], ROUNDS)
            bars.append((f"{race.flags} on {race.corpus}, against {race.peer_name}", theirs / ours))
            at_least(f"{race.flags} against {race.peer_name}", theirs / ours, race.target)
            times = [duration(ours), race.peer_name, duration(theirs), f"{theirs / ours:.2f}"]
            yield [f"`{race.flags}`", race.corpus, *times]

    table(["Flags", "Input", "Time", "Peer", "Its time", "Speed ratio"], rows())
    if folder:
        (folder / "speed.svg").write_text(charts.ratios(bars), encoding="utf-8")


def every_cover() -> None:
    words = corpora.words()
    read = corpora.cached("one-read", lambda: corpora.illumina().read_bytes().splitlines()[0])
    verdicts = output_of(scover("--covers -o exact", words)).split()
    check(set(verdicts) == {b"true"}, "a row of the dictionary's covers is not exact")
    commands = [scover("-j1 --covers", words), scover("-j1", words), scover("--covers", read)]
    every, shortest, first_thousand = in_turn(commands, 5)
    ratio = every / len(verdicts) / (shortest / words.read_bytes().count(b"\n"))
    at_most("a row of --covers over one of --shortest", ratio, 10)
    print(f"words: {len(verdicts):,} rows in {duration(every)}, each {ratio:.1f} times as slow.")
    print(f"The first thousand covers of a read take {duration(first_thousand)}.\n")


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
