"""The words on which the search works hardest: whole files, proteins, partial covers, formulas."""

import random
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

import corpora
from measure import (
    Command,
    at_least,
    at_most,
    duration,
    in_turn,
    output_of,
    scover,
    table,
    usage,
)

BOUNDS = "-j1 -o lower_bound,cover_length"
CLAUSES_PER_VARIABLE = 4.26
FORMULAS = 5


def bounds(command: Command) -> tuple[float, list[tuple[int, int]]]:
    start = time.perf_counter()
    output = output_of(command)
    seconds = time.perf_counter() - start
    numbers = list(map(int, output.replace(b"\0", b" ").split()))
    return seconds, list(zip(numbers[0::2], numbers[1::2], strict=True))


def count_exact(name: str, flags: str, files: list[Path]) -> int:
    seconds, found = bounds(scover(f"{BOUNDS} {flags}", *files))
    exact = sum(lower == upper for lower, upper in found)
    print(f"{name}: {exact:,} of {len(found):,} exact in {duration(seconds)}.\n")
    return exact


def texts() -> None:
    files = corpora.whole_texts()
    at_least("exact texts", count_exact("Texts", "--binary -z", files), len(files))
    modules = corpora.python_modules()
    at_least("exact modules", count_exact("Python modules", "--binary -z", modules), 165)

    _, found = bounds(scover(f"{BOUNDS} --binary -z", *corpora.headers()))
    gaps = sorted(upper / lower - 1 for lower, upper in found if lower < upper)
    print(
        f"C headers: {len(found) - len(gaps)} of {len(found)} exact.", *map("{:.1%}".format, gaps)
    )

    def rows() -> Iterator[list[str]]:
        for name, file in {
            "The fortunes joined": corpora.joined_fortunes(),
            **corpora.books(),
        }.items():
            seconds, [(lower, upper)] = bounds(scover(f"{BOUNDS} --binary -z", file))
            yield [
                name,
                *(f"{n:,}" for n in (file.stat().st_size, lower, upper)),
                duration(seconds),
            ]

    table(["Text", "Bytes", "Lower bound", "Cover", "Time"], list(rows()))

    commands = [
        scover(f"-j1 -l ints -o exact {mode}", corpora.zimin(20)) for mode in ("--reduce", "")
    ]
    reduce, shortest = in_turn(commands, 5)
    print(f"The Zimin word on 20: --reduce {duration(reduce)}, --shortest {duration(shortest)}.\n")
    at_most("--reduce over --shortest on the Zimin word", reduce / shortest, 3)


def proteins() -> None:
    at_least("exact proteins", count_exact("All proteins", "", [corpora.all_proteins()]), 20_000)


def system_logs() -> None:
    """Each log is one word of 2,000 events."""
    flags = f"{BOUNDS} --event-field EventId --time-field none --min-fraction 0.9"

    def rows() -> Iterator[list[object]]:
        for name, file in corpora.system_logs().items():
            seconds, [(lower, upper)] = bounds(scover(flags, file))
            _, [(_, quick)] = bounds(scover(f"{flags} --effort 100M", file))
            yield [name, lower, upper, quick, duration(seconds)]

    table(["Log", "Lower bound", "Cover", "At `--effort 100M`", "Time"], rows())


def partial_covers() -> None:
    sources = [("words", "", corpora.words())]
    if hdfs := corpora.hdfs():
        sources.append(("hdfs_train", "-l ints", hdfs))
    for name in ("helpdesk", "bpic2012"):
        if traces := corpora.traces(name):
            sources.append((name, "-l list", traces))

    def rows() -> Iterator[list[str]]:
        for name, flags, file in sources:
            shares = ("", "--min-fraction 0.9", "--min-fraction 0.8")
            commands = [scover(f"-j1 {flags} -o cover,exact {share}", file) for share in shares]
            times, cells = in_turn(commands, 3), []
            for share, command, seconds in zip(shares, commands, times, strict=True):
                found = output_of(command).splitlines()
                at_most(
                    f"inexact rows of {name} {share}", sum(b"\tfalse" in row for row in found), 0
                )
                at_most(f"{name} {share} over full covers", seconds / times[0], 30)
                cells.append(f"{duration(seconds)}, {len(set(found)):,} covers")
            yield [name, *cells]

    table(["Corpus", "Full covers", "At 0.9", "At 0.8"], rows())

    seconds, found = bounds(scover(f"{BOUNDS} --min-fraction 0.9", corpora.first_proteins(30)))
    apart = sorted((upper / lower, lower, upper) for lower, upper in found)
    middle, worst = (
        f"{lower} and {upper}" for _, lower, upper in (apart[len(apart) // 2], apart[-1])
    )
    met = sum(lower == upper for lower, upper in found)
    print(
        f"The first {len(found)} proteins at 0.9 take {duration(seconds)}. The bounds meet on {met}."
    )
    print(f"The median pair is {middle}, and the one furthest apart {worst}.\n")


def formula_word(variables: int, seed: int) -> Path:
    rng, clauses = random.Random(f"{variables} {seed}"), round(CLAUSES_PER_VARIABLE * variables)
    lines = [f"p cnf {variables} {clauses}"]
    for _ in range(clauses):
        literals = (rng.choice((1, -1)) * n for n in rng.sample(range(1, variables + 1), 3))
        lines.append(" ".join(map(str, [*literals, 0])))
    maker = (corpora.FILTER.parent / "examples" / "hard-word", "formula")
    word = subprocess.run(maker, input="\n".join(lines).encode(), capture_output=True, check=True)
    file = corpora.CACHE / "formula-word"
    file.write_bytes(word.stdout)
    return file


def formulas() -> None:
    def rows() -> Iterator[list[str]]:
        for variables in range(50, 501, 25):
            flags = "-j1 -l tokens --primitive -o primitive"
            runs = [usage(scover(flags, formula_word(variables, seed))) for seed in range(FORMULAS)]
            counts = [
                sum(run.output.strip() == verdict for run in runs)
                for verdict in (b"false", b"true", b"unknown")
            ]
            yield [str(variables), *map(str, counts), duration(max(run.seconds for run in runs))]
            if counts[2] > FORMULAS / 2:
                return

    table(["Variables", "Satisfiable", "Unsatisfiable", "Unknown", "Slowest"], rows())
