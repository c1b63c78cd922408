"""Inputs that would make a careless filter run out of memory or time."""

import random
import shlex
from collections.abc import Iterator
from dataclasses import dataclass

import corpora
from measure import check, duration, scover, table, usage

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


def cat(name: str, letters: Iterator[int]) -> str:
    file = corpora.cached(name, lambda: " ".join(map(str, letters)).encode())
    return f"cat {shlex.quote(str(file))}"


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

    distinct = "seq 30000000 | paste -d ' ' - - -"
    for kind in ("ints", "tokens"):
        name = "10 million records, no token twice"
        yield Case(name, f"-l {kind}", distinct, 64, "10000000", "wc -l")

    dna = f"cat {shlex.quote(str(corpora.dna(10**8, 1)))}"
    for name, source in (
        ("100 MB of DNA", dna),
        ("The same, no runs", "yes ACGTCAGT | tr -d '\\n' | head -c 100000000"),
    ):
        yield Case(name, "--shortest", source, 300, "true", "cut -f5")
        yield Case(name, "--primitive", source, 300, "false", "cut -f2")

    ladder = cat("ladder", (n for step in range(1, 300_000) for n in (step + 1, step)))
    zimin = cat("zimin", ((n & -n).bit_length() for n in range(1, 2**20)))
    for name, source in (
        ("The ladder on 300,000 letters", f"printf '1 '; {ladder}"),
        ("The Zimin word on 20", zimin),
    ):
        yield Case(name, "-l ints -o exact", source, 200, "true")
        yield Case(name, "-l ints --primitive -o primitive", source, 200, "true")

    corpora.cached("a-million", lambda: b"a" * 10**6)
    unary = "head -c 2000000 /dev/zero | tr '\\0' a"
    name = "a^2,000,000 with the candidate a^1,000,000"
    yield Case(name, "-o covered --candidates a-million", unary, 200, "2000000")

    rng = random.Random(1)
    hard = cat("hard", (rng.randrange(1000) for _ in range(10**6)))
    name = "A million random letters out of 1,000"
    yield Case(name, "-l ints -o exact", hard, 1000, "false")
    yield Case(name, "-l ints -o exact --effort 1M", hard, 100, "false")

    name, long = "300 MB past --max-record", "head -c 300000000 /dev/zero; echo; echo abab"
    flags = "-o cover --max-record 20M"
    yield Case(name, flags, long, 30, "ab", status=1)
    yield Case("The same, gzipped", flags, f"({long}) | gzip -1", 30, "ab", status=1)


def run() -> None:
    def rows() -> Iterator[list[str]]:
        for case in cases():
            used = usage(scover(case.flags), case.source, case.reader, case.status)
            check(used.output.decode().strip() == case.expected, f"{case}: {used.output[:99]!r}")
            check(not case.status or b"--max-record" in used.errors, f"{case}: {used.errors!r}")
            limit = f"{case.megabytes} MB" + (
                " (missed)" if used.megabytes > case.megabytes else ""
            )
            peak = f"{used.megabytes:.0f} MB"
            yield [case.name, f"`{case.flags}`", duration(used.seconds), peak, limit]

    table(["Input on a pipe", "Flags", "Time", "Memory", "Limit"], rows())
