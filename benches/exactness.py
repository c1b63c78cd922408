"""How often the search is exact at the default effort, and what that costs."""

import random
import subprocess
from collections.abc import Iterator
from pathlib import Path

import charts
import corpora
from measure import check, duration, in_turn, output_of, scover, table, usage

ALPHABETS = (4, 8, 12, 16, 20, 32, 48, 64, 100, 256, 500, 1000)
LENGTHS = (50, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 70_000, 250_000, 1_000_000, 2_000_000)
SAMPLES = (2, 30, 300, 3000)


def real() -> None:
    sources: list[tuple[str, str, Path | None]] = [
        ("words", "", corpora.words()),
        ("German", "-l chars", corpora.german()),
        ("text", "", corpora.text()),
        ("reads", "", corpora.reads()),
        ("globins", "", corpora.globins()),
        ("traces", "-l ints", corpora.hdfs()),
        ("first 100 proteins", "", corpora.first_proteins(100)),
        ("proteins", "", corpora.proteins()),
    ]

    def rows() -> Iterator[list[str]]:
        for name, flags, file in sources:
            if file:
                used = usage(scover(f"-j1 {flags} -o word,cover,exact", file))
                verdicts = [row.rsplit(b"\t", 1)[1] for row in used.output.split(b"\n")[:-1]]
                # Sequences are read as capitals, but the column `word` has them as written.
                is_folded = not {".fa", ".fasta", ".fq"}.isdisjoint(file.suffixes)
                check_covers(f"{flags} -i" if is_folded else flags, used.output)
                counts = [f"{len(verdicts):,}", f"{verdicts.count(b'true'):,}"]
                times = [duration(used.seconds), duration(used.seconds / len(verdicts))]
                yield [name, *counts, *times, f"{used.megabytes:.0f} MB"]

    table(["Corpus", "Records", "Exact", "Time", "Per record", "Memory"], rows())
    slowest_protein()


def check_covers(flags: str, rows: bytes) -> None:
    command = scover(f"{flags} --coverage --input tsv --no-input-header -o is_cover")
    verdicts = subprocess.run(command, input=rows, stdout=subprocess.PIPE, check=True).stdout
    check(verdicts == b"true\n" * rows.count(b"\n"), "a printed cover does not cover")


def timed_word(word: bytes) -> tuple[float, bool]:
    file = corpora.CACHE / "one-word"
    file.write_bytes(word)
    used = usage(scover("-j1 -o exact", file))
    return used.seconds, used.output == b"true\n"


def slowest_protein() -> None:
    rows = [row.split() for row in output_of(scover("-o id,word", corpora.proteins())).splitlines()]
    elapsed, name, length = max((timed_word(word)[0], name, len(word)) for name, word in rows)
    print(f"The slowest protein, {name.decode()}, has {length:,} letters: {duration(elapsed)}.\n")


def random_words(folder: Path | None) -> None:
    """Where the search is hard. Easy words are many to a run, so that starting it does not count."""

    def cell(letters: int, length: int) -> tuple[float, float]:
        rng = random.Random(f"{letters} {length}")
        names = [b"%d" % letter for letter in range(letters)]
        for count in SAMPLES:
            words = (b" ".join(rng.choices(names, k=length)) for _ in range(count))
            file = corpora.CACHE / "random-words"
            file.write_bytes(corpora.lines(words))
            used = usage(scover("-j1 -l ints -o word,cover,exact", file))
            if used.seconds > 0.1 or file.stat().st_size > corpora.LARGE // 20:
                break
        check_covers("-l ints", used.output)
        return used.seconds / count, used.output.count(b"\ttrue\n") / count

    cells = [[cell(letters, length) for length in LENGTHS] for letters in ALPHABETS]
    rows = (
        [letters, *(f"{share:.0%}, {duration(time)}" for time, share in row)]
        for letters, row in zip(ALPHABETS, cells, strict=True)
    )
    table(["Letters", *(f"n = {length:,}" for length in LENGTHS)], rows)
    if folder:
        picture = charts.hardness(ALPHABETS, LENGTHS, cells)
        (folder / "hardness.svg").write_text(picture, encoding="utf-8")


def enumeration() -> None:
    command = scover("-j1 --enumerate 4")
    check(output_of(command).count(b"\n") == 38_184, "--enumerate 4 has the wrong number of words")
    print(f"`--enumerate 4` on one thread: {duration(in_turn([command], 7)[0])}.\n")
