"""How much of a log five patterns explain, against the commonest traces and covers."""

import random
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import corpora
from measure import at_least, at_most, duration, in_turn, output_of, scover, table

NOISE_GAPS = (1, 3, 5)


def share(letters: str, patterns: list[bytes], file: Path) -> float:
    """The percentage of the file's letters that each record's best pattern covers."""
    candidates = corpora.CACHE / "patterns"
    candidates.write_bytes(corpora.lines(patterns))
    command = scover(f"{letters} --candidates {candidates.name} --best -o covered,length", file)
    numbers = list(map(int, output_of(command).split()))
    return 100 * sum(numbers[0::2]) / sum(numbers[1::2])


def choices(letters: str, file: Path) -> Iterator[list[bytes]]:
    for column in ("word", "cover"):
        counts = Counter(output_of(scover(f"{letters} -o {column}", file)).splitlines())
        yield [word for word, _ in counts.most_common(5)]
    yield output_of(scover(f"{letters} --patterns 5 -o cover", file)).splitlines()


def rows() -> Iterator[list[str]]:
    for name, letters, file, five, one in (
        ("BPIC 2012", "-l list", corpora.traces("bpic2012"), 80.8, 44.3),
        ("`hdfs_train`", "-l ints", corpora.hdfs(), 91.78, 62.23),
        ("receipt", "-l list", corpora.traces("08_receipt"), 89.15, 61.18),
        ("helpdesk", "-l list", corpora.traces("helpdesk"), 97.30, 85.55),
    ):
        if not file:
            continue
        cases = file.read_bytes().splitlines()
        random.Random(1).shuffle(cases)
        seen, unseen = corpora.CACHE / "seen", corpora.CACHE / "unseen"
        seen.write_bytes(corpora.lines(cases[0::2]))
        unseen.write_bytes(corpora.lines(cases[1::2]))
        whole = [share(letters, chosen, file) for chosen in choices(letters, file)]
        held_out = [share(letters, chosen, unseen) for chosen in choices(letters, seen)]
        alone = 100 * float(output_of(scover(f"{letters} --patterns 1 -o fraction", file)))
        at_least(f"five patterns of {name}", whole[-1], five - 0.5)
        at_least(f"one pattern of {name}", alone, one - 0.5)
        yield [
            name,
            *(f"{a:.1f}% ({b:.1f}%)" for a, b in zip(whole, held_out, strict=True)),
            f"{alone:.1f}%",
        ]


def recurring() -> None:
    """What five patterns with a gap of 1 explain of each system log, as one word."""
    flags = "--event-field EventId --time-field none --patterns 5 --max-gap 1"

    def rows() -> Iterator[list[str]]:
        for name, file in corpora.system_logs().items():
            command = scover(f"-j1 {flags} -o total_fraction,chance", file)
            shares, [seconds] = output_of(command).split()[-2:], in_turn([command], 1)
            at_most(f"seconds for the recurring patterns of {name}", seconds, 1)
            yield [name, *(f"{float(share):.1%}" for share in shares), duration(seconds)]

    table(["Log", "Explained", "By chance", "Time"], rows())


def noise() -> None:
    """How often the search with a gap finds a pattern where there is none."""

    def shuffled(file: Path) -> Path:
        flags = "--event-field EventId --time-field none -o word"
        events = output_of(scover(flags, file)).strip().split(b",")
        random.Random(1).shuffle(events)
        return corpora.cached(f"{file.name}.shuffled", lambda: corpora.lines(events))

    def dna(length: int, seed: int) -> Path:
        text = corpora.random_text(seed, b"ACGT", length)
        return corpora.cached(f"noise-{length}-{seed}", lambda: text)

    def finds(flags: str, gap: int, file: Path) -> bool:
        return bool(output_of(scover(f"-q -j1 {flags} --patterns 3 --max-gap {gap}", file)))

    def rows() -> Iterator[list[str]]:
        lengths = [1000] * 12 + [3000] * 4 + [10_000, 30_000, 100_000, 100_000]
        for name, flags, files in (
            ("random DNA", "", [dna(length, seed) for seed, length in enumerate(lengths)]),
            ("shuffled logs", "-l lines", list(map(shuffled, corpora.system_logs().values()))),
        ):
            with ThreadPoolExecutor(2) as pool:
                found = [sum(pool.map(partial(finds, flags, gap), files)) for gap in NOISE_GAPS]
            at_most(f"runs with a pattern in {name}", max(found), len(files) / 20)
            yield [name, str(len(files)), *map(str, found)]

    table(["Input", "Runs", *(f"With rows at gap {gap}" for gap in NOISE_GAPS)], rows())


def run() -> None:
    table(
        ["Log", "Five commonest traces", "Five commonest covers", "Five patterns", "One pattern"],
        rows(),
    )
    if log := corpora.packed_event_log("bpic2012"):
        commands = [scover("-j1 --patterns 5", log), scover("-j1", log)]
        ours, default = in_turn(commands, 5)
        print(
            f"BPIC 2012: {duration(ours)} for five patterns, {duration(default)} for the covers.\n"
        )
