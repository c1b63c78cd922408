"""Every mode and costly column on every kind of corpus, through the command, the library and Python."""

import json
import subprocess
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

import corpora
from measure import Command, at_most, in_turn, output_of, seconds, table, usage

ROUNDS = 3
# A small input grows until it takes this long or is this large. The large one is ten copies of it.
SMALL_SECONDS = 0.012
SMALL_BYTES = 2_000_000
# The same for every mode, so that a few hopeless words do not take all the time.
EFFORT = "50000000"
SEPARATORS = {"bytes": [], "ints": [" "], "list": [","]}

PYTHON_SCRIPT = """
import json, sys, timeit, polars, scover
for file, options in map(json.loads, sys.stdin):
    words = polars.Series(open(file, encoding="utf-8", errors="replace").read().split("\\n")[:-1])
    print(min(timeit.repeat(lambda: scover.run(words, threads=1, quiet=True, **options), number=1, repeat=2)))
"""


@dataclass
class Corpus:
    kind: str
    file: Path
    candidate: str
    letters: str = "bytes"


@dataclass
class Mode:
    # As `library-time` knows it.
    name: str
    flags: str
    # The arguments of `scover.run`, which draws no pictures.
    options: dict[str, object] | None = field(default_factory=dict)
    is_linear: bool = True

    def command(self, corpus: Corpus, file: Path, program: Path = corpora.FILTER) -> Command:
        flags = [corpus.candidate if flag == "C" else flag for flag in self.flags.split()]
        reading = ["--input", "lines", "-l", corpus.letters]
        return [program, "-q", "-j1", "--effort", EFFORT, *reading, *flags, file]


MODES = [
    Mode("coverage", "-c C", {"mode": "coverage"}),
    Mode("ranges", "-c C -o ranges", {"mode": "coverage", "columns": ["ranges"]}),
    Mode(
        "missing", "-c C -o missing_letters", {"mode": "coverage", "columns": ["missing_letters"]}
    ),
    Mode("shortest", "--shortest"),
    Mode("primitive", "--primitive", {"mode": "primitive"}),
    Mode("reduce", "--reduce", {"mode": "reduce"}),
    Mode("witness", "-o witness", {"columns": ["witness"]}),
    Mode("explain", "--explain", None, is_linear=False),
    Mode("gap-0", "--max-gap 0", {"max_gap": 0}),
    Mode("gap-1", "--max-gap 1", {"max_gap": 1}, is_linear=False),
    Mode("partial", "--min-fraction 0.9", {"min_fraction": 0.9}, is_linear=False),
    Mode("count", "-o count", {"columns": ["count"]}, is_linear=False),
    Mode("covers", "--covers --limit 10", {"mode": "covers", "limit": 10}, is_linear=False),
]


def tuned_corpora() -> Iterator[Corpus]:
    yield Corpus("words", corpora.words(), "ent")
    yield Corpus("prose", corpora.text(), "the")
    yield Corpus("code", corpora.joined("python-lines", corpora.python_modules()), "self")
    yield Corpus("reads", corpora.illumina(), "ACGTCA")
    yield Corpus("reads with N", corpora.read_lines(), "ACGTCA")
    yield Corpus("microRNAs", corpora.micro_rna(), "ACGU")
    yield Corpus("proteins", corpora.sequences("protein-lines", corpora.proteins()), "VLS")
    if ids := corpora.hdfs():
        yield Corpus("token ids", ids, "5 22 11", "ints")
    if traces := corpora.traces("16_bpic2019_1t_per_variant"):
        yield Corpus("traces", traces, "Record Goods Receipt,Clear Invoice", "list")


def corpora_aside() -> Iterator[Corpus]:
    """A second corpus of each kind. Time these last, and tune nothing to them."""
    licences = (file for file in corpora.whole_texts() if file.parent.name == "common-licenses")
    prose = corpora.joined("licence-lines", licences)
    yield Corpus("words", corpora.german(), "ent")
    yield Corpus("prose", prose, "the")
    yield Corpus("code", corpora.joined("header-lines", corpora.headers()), "int")
    yield Corpus("reads", corpora.seqkit_sequences("amplicons", "reads_1.fq.gz"), "ACGTCA")
    yield Corpus("reads with N", corpora.read_lines("mate-lines", "reads_2.fq.gz"), "ACGTCA")
    yield Corpus("microRNAs", corpora.seqkit_sequences("hairpins", "hairpin.fa.gz"), "ACGU")
    yield Corpus("proteins", corpora.sequences("globin-lines", corpora.globins()), "VLS")
    yield Corpus("token ids", corpora.token_ids(prose), "5 22 11", "ints")
    if traces := corpora.traces("15_bpic2020_permit_log_1t_per_variant"):
        yield Corpus("traces", traces, "Start trip,End trip", "list")


@dataclass
class Cell:
    mode: Mode
    corpus: Corpus
    small: Path
    large: Path

    @staticmethod
    def of(mode: Mode, corpus: Corpus) -> "Cell":
        records = [line for line in corpus.file.read_bytes().splitlines() if line.strip()]
        count = 8
        while True:
            small = sample(corpus.file.name, records, count)
            if (
                small.stat().st_size >= SMALL_BYTES
                or seconds(mode.command(corpus, small)) >= SMALL_SECONDS
            ):
                return Cell(mode, corpus, small, corpora.repeated(small, 10))
            count *= 2

    def command(self, file: Path) -> Command:
        return self.mode.command(self.corpus, file)

    def library_seconds(self, file: Path) -> float:
        program = corpora.PAPER_TEST.with_name("library-time")
        separator = SEPARATORS[self.corpus.letters]
        return float(
            output_of([program, self.mode.name, EFFORT, self.corpus.candidate, file, *separator])
        )

    def python_options(self) -> dict[str, object]:
        options = {"letters": self.corpus.letters, "effort": EFFORT, **(self.mode.options or {})}
        return options | (
            {"candidate": self.corpus.candidate} if "C" in self.mode.flags.split() else {}
        )


def sample(name: str, records: list[bytes], count: int) -> Path:
    """So many records at even steps, which come again if there are too few."""
    picked = (records[at * max(len(records) // count, 1) % len(records)] for at in range(count))
    return corpora.cached(f"{name}.{count}", lambda: corpora.lines(picked))


def mawk(file: Path) -> Command:
    return [corpora.program("mawk", "mawk"), '{print $0 "\\t" length}', file]


def python_seconds(cells: list[Cell]) -> dict[tuple[str, Path], float]:
    """By mode and file."""
    runs = [
        (cell, file)
        for cell in cells
        if cell.mode.options is not None
        for file in (cell.small, cell.large)
    ]
    jobs = "".join(json.dumps([str(file), cell.python_options()]) + "\n" for cell, file in runs)
    times = subprocess.check_output(
        [corpora.python_with_package(), "-c", PYTHON_SCRIPT], input=jobs.encode()
    )
    return {
        (cell.mode.name, file): float(time)
        for (cell, file), time in zip(runs, times.split(), strict=True)
    }


def grid(title: str, cells: list[Cell], speed: Callable[[Cell], float | None]) -> None:
    def entry(cell: Cell) -> str:
        ratio = speed(cell)
        return "" if ratio is None else f"{float(f'{ratio:.2g}'):.10f}".rstrip("0").rstrip(".")

    print(f"{title}, as mawk's time over ours:\n")
    kinds = dict.fromkeys(cell.corpus.kind for cell in cells)
    rows = (
        [f"`{mode.flags}`", *(entry(cell) for cell in cells if cell.mode is mode)] for mode in MODES
    )
    table(["Flags", *kinds], rows)


def run(corpus_list: Callable[[], Iterator[Corpus]]) -> None:
    cells = [Cell.of(mode, corpus) for corpus in corpus_list() for mode in MODES]
    ours: dict[tuple[str, Path], float] = {}
    theirs: dict[tuple[str, Path], float] = {}
    for cell in cells:
        for file in (cell.small, cell.large):
            key = (cell.mode.name, file)
            ours[key], theirs[key] = in_turn([cell.command(file), mawk(file)], ROUNDS)
    in_library = {
        (cell.mode.name, file): cell.library_seconds(file)
        for cell in cells
        for file in (cell.small, cell.large)
    }
    for way, times in (
        ("The command", ours),
        ("The library", in_library),
        ("Python", python_seconds(cells)),
    ):
        for size in ("small", "large"):

            def speed(
                cell: Cell, size: str = size, times: dict[tuple[str, Path], float] = times
            ) -> float | None:
                key = (cell.mode.name, getattr(cell, size))
                return theirs[key] / times[key] if key in times else None

            grid(f"{way} on the {size} input", cells, speed)
    worst_growth(
        "ten times the records",
        [(cell.command(cell.small), cell.command(cell.large)) for cell in cells],
    )


def longer_records() -> None:
    """The linear modes on one word, and on one of ten times its length."""
    corpus = Corpus("DNA", corpora.dna(300_000, 1), "ACGTCA")
    files = (corpus.file, corpora.dna(3_000_000, 1))
    modes = [mode for mode in MODES if mode.is_linear] + [Mode("witness", "--max-gap 0 -o witness")]
    pairs = [(mode.command(corpus, files[0]), mode.command(corpus, files[1])) for mode in modes]
    worst_growth("a word ten times as long", pairs)


def worst_growth(name: str, pairs: list[tuple[Command, Command]]) -> None:
    times, memories = [], []
    for small, large in pairs:
        flags = " ".join(Path(part).name for part in large[9:])
        before, after = in_turn([small, large], 2)
        times.append((after / before, flags))
        memories.append(
            (usage(large, reader="wc").megabytes / usage(small, reader="wc").megabytes, flags)
        )
    at_most(f"Time on {name}, worst at `{max(times)[1]}`", max(times)[0], 15)
    at_most(f"Memory on {name}, worst at `{max(memories)[1]}`", max(memories)[0], 12)
