"""Inputs that would make a careless filter run out of memory or time."""

import random
import shlex
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import corpora
from measure import at_most, check, duration, scover, table, usage

HUGE = 1_500_000_000


@dataclass
class Case:
    name: str
    flags: str
    # A shell command that writes the input.
    source: str
    megabytes: int
    expected: str
    reader: str = "cat"
    status: int = 0
    # What the error names, if the status is not 0.
    cause: bytes = b"--max-record"


def cat(file: Path) -> str:
    return f"cat {shlex.quote(str(file))}"


def ints(name: str, letters: Iterable[int]) -> Path:
    return corpora.cached(name, lambda: " ".join(map(str, letters)).encode())


def endless(unit: str) -> str:
    return f"yes '{unit * 1000}' | tr -d '\\n' | head -c {HUGE}"


def cases() -> Iterator[Case]:
    short, slow = "yes abcbacab | head -n 20000000", "sleep 3; wc -l"
    for flags in ("-c abc", "--shortest", "--primitive", "--reduce"):
        yield Case("20 million short records, slow reader", flags, short, 64, "20000000", slow)

    covered = "-o covered -c"
    yield Case("One 1.5 GB line", f"{covered} abc", endless("abc"), 64, str(HUGE))
    yield Case("The same", f"-l ints {covered} 17", endless("17 200 30 "), 64, str(HUGE // 10))
    yield Case("The same", f"-l tokens {covered} up", endless("up x down "), 64, str(HUGE // 10))
    yield Case("The same", "--reduce -o cover", endless("abc"), 64, "abc")
    chromosome = f"echo '>chr'; yes {'abc' * 20} | head -n {HUGE // 60}"
    yield Case("A 1.5 GB chromosome", f"--input fasta {covered} abc", chromosome, 64, str(HUGE))

    genome = cat(corpora.cached("genome-lines", corpora.genome_lines))
    genome, name = (
        f"echo '>chr'; for _ in $(seq 150); do {genome}; done",
        "1.5 GB of soft-masked DNA",
    )
    yield Case(name, "--input fasta", genome, 32, "true", "cut -f5")
    yield Case("The same", "--input fasta --primitive", genome, 32, "false", "cut -f2")
    weights = [1 / rank for rank in range(1, 101)]
    events = cat(ints("zipf", random.Random(1).choices(range(100), weights, k=10**6)))
    events, name = (
        f"for _ in $(seq 60); do {events}; printf ' '; done",
        "60 million events of 100 kinds",
    )
    yield Case(name, "-l tokens -o cover_length,exact", events, 64, "true", "cut -f2")
    flags, log = (
        "--input csv --event-field e -o cover_length,exact",
        f"echo e; ({events}) | tr ' ' '\\n'",
    )
    yield Case("The same, as a log", flags, log, 64, "true", "cut -f2")
    yield Case("30 million distinct words", "--patterns 5", "seq 30000000", 256, "5", "wc -l")

    distinct = "seq 30000000 | paste -d ' ' - - -"
    for kind in ("ints", "tokens"):
        name = "10 million records, no token twice"
        yield Case(name, f"-l {kind}", distinct, 64, "10000000", "wc -l")

    dna = cat(corpora.dna(10**8, 1))
    for name, source in (
        ("100 MB of DNA", dna),
        ("The same, no runs", "yes ACGTCAGT | tr -d '\\n' | head -c 100000000"),
    ):
        yield Case(name, "--shortest", source, 300, "true", "cut -f5")
        yield Case(name, "--primitive", source, 300, "false", "cut -f2")

    ladder = cat(ints("ladder", (n for step in range(1, 300_000) for n in (step + 1, step))))
    zimin = cat(corpora.zimin(20))
    for name, source in (
        ("1 2 1 3 2 4 3 … on 300,000 letters", f"printf '1 '; {ladder}"),
        ("The Zimin word on 20", zimin),
    ):
        yield Case(name, "-l ints -o exact", source, 200, "true")
        yield Case(name, "-l ints --primitive -o primitive", source, 200, "true")

    corpora.cached("a-million", lambda: b"a" * 10**6)
    unary = "head -c 2000000 /dev/zero | tr '\\0' a"
    name = "a^2,000,000 with the candidate a^1,000,000"
    yield Case(name, "-o covered --candidates a-million", unary, 200, "2000000")

    rng = random.Random(1)
    hard = cat(ints("hard", (rng.randrange(1000) for _ in range(10**6))))
    name = "A million random letters out of 1,000"
    yield Case(name, "-l ints -o exact", hard, 1000, "false")
    yield Case(name, "-l ints -o exact --effort 1M", hard, 100, "false")

    name = "300 MB past --max-record"
    long = "head -c 300000000 /dev/zero | tr '\\0' a; echo; echo abab"
    flags = "-o word --max-record 20M"
    yield Case(name, flags, long, 30, "abab", status=1)
    yield Case("The same, gzipped", flags, f"({long}) | gzip -1", 30, "abab", status=1)
    name, commas = (
        "A row of 100 MB of commas, refused",
        "echo word; head -c 100000000 /dev/zero | tr '\\0' ,",
    )
    yield Case(name, "--input csv", f"{commas}; echo x", 300, "", status=1, cause=b"fields")
    cell = """echo word,n; printf 'aa,"'; head -c 150000000 /dev/zero | tr '\\0' '\\n'; echo '"'"""
    yield Case("A cell of 150 million line ends", "--input csv -o cover", cell, 600, "a")
    stray = """echo word,n; echo '"a,1'; yes abcabcab,1 | head -n 27000000"""
    name, flags = "A stray quote in 300 MB", "--input csv -o cover"
    yield Case(name, flags, stray, 900, "27000000", "wc -l", status=1, cause=b"quote")
    yield from cases_of_many_answers()


def cases_of_many_answers() -> Iterator[Case]:
    """Small inputs whose candidates, covers or pictures could take much more."""
    six = (corpora.random_text(seed, b"abcdefghijklmnop", 6) for seed in range(50_000))
    corpora.cached("six-letters", lambda: corpora.lines(six))
    flags, word = "-o covered --candidates six-letters", f"echo {'abcdefghijklmnop' * 15}"
    yield Case("50,000 candidates, one word", flags, word, 30, "50000", "wc -l")

    copies = (f"{letter}{copy}" for copy in range(21) for letter in "abcadbcacbdacba")
    flags, word = "-l tokens -o exact --all --limit 2000000", f"echo z {' '.join(copies)} z"
    yield Case("A word with 2²¹ shortest covers", flags, word, 30, "2000000", "wc -l")

    first = "sed -n '1s/ covered.*//p'"
    yield Case(
        "1 MB of DNA",
        "--explain",
        cat(corpora.dna(10**6, 1)),
        64,
        "1000000 of 1000000 letters",
        first,
    )
    corpora.cached("long-candidate", lambda: b"a" + b"b" * 5000)
    word = cat(corpora.cached("two-runs", lambda: b"a" * 5000 + b"b" * 5000))
    name, flags = (
        "5,000 occurrences of 5,001 letters, refused",
        "--explain --candidates long-candidate",
    )
    yield Case(name, flags, word, 64, "", status=1, cause=b"too large")
    flags = "-l ints --reduce -o exact --max-record 1M"
    yield Case("The Zimin word on 24, refused", flags, cat(corpora.zimin(24)), 64, "", status=1)

    rng = random.Random(2)
    word_file, candidate = (ints(name, rng.choices(range(1000), k=10**5)) for name in "WC")
    flags = f"-l ints -o missing_letters --candidates {candidate.name}"
    yield Case("A word and a candidate of 100,000", flags, cat(word_file), 64, "1", "wc -l")


def run() -> None:
    def rows() -> Iterator[list[str]]:
        for case in cases():
            used = usage(scover(case.flags), case.source, case.reader, case.status)
            check(used.output.decode().strip() == case.expected, f"{case}: {used.output[:99]!r}")
            check(not case.status or case.cause in used.errors, f"{case}: {used.errors!r}")
            at_most(f"MB for {case.name}, {case.flags}", used.megabytes, case.megabytes)
            yield [case.name, f"`{case.flags}`", duration(used.seconds), f"{used.megabytes:.0f} MB"]

    table(["Input on a pipe", "Flags", "Time", "Memory"], rows())
