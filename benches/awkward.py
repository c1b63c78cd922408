"""Small seeded files that are misnamed, damaged or ambiguous, with flags that may not fit them.

They lead the filter through its guesses and its messages, which clean corpora do not.
"""

import codecs
import gzip
import json
import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass


@dataclass
class Case:
    flags: list[str]
    files: dict[str, bytes]

    def differs_from_fcf5105(self) -> bool:
        """Whether that release may be wrong here, or refuse what has a meaning now."""
        has_pattern = not {"-c", "--candidates", "--patterns"}.isdisjoint(self.flags)
        searches_with_gap = "--max-gap" in self.flags and not has_pattern
        # It draws needless occurrences, and lists --max-gap among the conflicts of --enumerate.
        has_changed_flag = not {"--explain", "--enumerate"}.isdisjoint(self.flags)
        return searches_with_gap or has_changed_flag or self.has_marked_list()

    def has_marked_list(self) -> bool:
        """Whether a list of candidates begins with a byte order mark, which it reads as a letter."""
        marks = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE)
        lists = (content for name, content in self.files.items() if name.startswith("list"))
        return any(content.startswith(marks) for content in lists)


Cell = Callable[[random.Random, int], str]


def one_of(*values: str) -> Cell:
    return lambda rng, _: rng.choice(values)


def dated(spelling: str, last_day: int = 28) -> Cell:
    return lambda rng, _: spelling.format(d=rng.randint(1, last_day), m=rng.randint(1, 12))


IDS: list[Cell] = [
    lambda _, row: str(row // 4),
    lambda _, row: f"c{row % 3}",
    lambda _, row: str(row + 1),
    one_of("1", "1.0", "2"),
    one_of("a", "b", "null", ""),
    one_of("1.34681E+12", "[x y]"),
]
EVENTS: list[Cell] = [
    one_of("open", "read", "close"),
    one_of("a", "b", "c", "d", ""),
    one_of("['a']", '["a","b"]'),
]
TIMES: list[Cell] = [
    lambda _, row: str(row),
    lambda _, row: str(1_700_000_000 + row // 3),
    dated("2024-{m:02}-{d:02}"),
    dated("2024-{m:02}-{d:02} 10:00:00", 31),
    dated("{d}/{m}/2024"),
    dated("{m}/{d}/2024"),
    dated("{d}/{m}/2024", 12),
    dated("{d:02}/{m:02}/23"),
    dated("{d}{m:02}2024"),
    dated("{m}:{d:02}"),
    dated("{m}-{d}"),
    one_of("1/1/2024", "2/2/2024"),
    one_of("13/1/2024", "1/13/2024", "1/2/2024"),
    one_of("2024-01-01", "5", "", "soon"),
    one_of("1.7E+12"),
]
WORDS: list[Cell] = [
    one_of("abab", "abcab", "cc"),
    one_of("abab", "", " ab", '"ab"'),
    one_of("1 2 1 2", "10 20"),
    one_of("[1, 2, 1]", "[3, 4]"),
    one_of("a,b,a", "c,d"),
    one_of("a->b", "c->d"),
    one_of("1,5", "2,25"),
    one_of("1 -1 2 -1 -2", "3 -1 4 5 -1 -2"),
    one_of("a;b", "c;d", "e"),
    one_of("été", "a\u00a0 b", "\ufeffa", "ab "),
    one_of("[[a, b], [c]]", "[a, ..., b]", "a,\u00a0b"),
    one_of('"a', "a,,b", '"a"b', '"a\\q"', "[1 2", "9" * 30, 'a\\"b', "a\\tb"),
]
FIELDS: list[tuple[list[str], list[Cell]]] = [
    (["case:concept:name", "Case ID", "user_id", "ticket", "id", ""], IDS),
    (["concept:name", "activity", "Event", "step", "status"], EVENTS),
    (["time:timestamp", "timestamp", "time", "date", "at"], TIMES),
    (["time", "Date", "order_id", "n"], TIMES + IDS),
    (["lifecycle:transition"], [one_of("start", "complete")]),
    (["word", "Word", "sequence", "text"], WORDS),
    (["candidate", "word", "2019"], WORDS + IDS),
]
MODES = """--coverage|-c ab|-c reed -l list|-c ab --select|--primitive --select -H|--all --limit 1
    |--patterns 2|--patterns 1 --min-fraction 1|--patterns 2 --max-gap 1|--patterns 3 --effort 10
    |--effort 0 -o count|--explain|--per-letter|-l ints|-l list|-l tokens|-l chars|--keep-empty
    |--max-record 9|--max-record 60|--max-record 3 -o length|--encoding utf-8|--binary|-H|--strict"""
FIELD_FLAGS = """--word-field @|--word-field 2-|--word-field 3-2|--word-field 2,9-12|--id-field @
    |--candidate-field @|--case-field @|--event-field @|--time-field @|--time-field @,@
    |--case-field @ --event-field @|--time-field none|--time-format %m-%d|--time-format %d/%m/%Y
    |--where @=open|--where-case @=open|--grouped|--keep-fields all|--keep-fields @|--input-header
    |--no-input-header|-d ;|--input lines"""
ODD_FLAGS = """--select|--best|--hunt|--tally|--enumerate 27|--enumerate 3|--prefix ba|--max-length 200
    |--format svg|--format csv|--separator ;|--input spmf|--input xes|--input fastq|--max-gap 1
    |--min-fraction 0.5|--min-fraction 2|-o complete|-o position|-o line -o id|-o x|--limit 0
    |--id-field a --id-field b|--id-field 0|--effort x|--max-record x|-d ab|--encoding x|--where x
    |--time-format %q|--time-format %a|--time-format %m%m|--time-format %|--time-format %G
    |--time-format %s%d|--time-format x|--separator '|-j x|-c x -l ints|--candidates -|--covers"""


def pick(rng: random.Random, flags: str, most: int, names: list[str]) -> list[str]:
    """Up to `most` of the choices between bars, with a field's name or number for each @."""
    chosen = " ".join(rng.sample(flags.split("|"), rng.randint(0, most))).split()
    fields = [*names * 4, "1", "2", "9", "missing"]
    return [
        "".join(rng.choice(fields) if letter == "@" else letter for letter in flag)
        for flag in chosen
    ]


def grid(rng: random.Random) -> tuple[list[str], list[list[str]]]:
    fields = [field for field in FIELDS[:3] if rng.random() < 0.7]
    fields += rng.sample(FIELDS, rng.randint(0 if fields else 1, 2))
    names = [rng.choice(choices) for choices, _ in fields]
    cells = [rng.choice(kinds) for _, kinds in fields]
    if rng.random() < 0.1:
        names += [f"y{step}" for step in range(5)]
        cells += [EVENTS[1]] * 5
    rows = range(rng.choice([0, 1, 3, 12, 30]))
    return names, [[cell(rng, row) for cell in cells] for row in rows]


def table(rng: random.Random) -> tuple[str, str, list[str]]:
    names, rows = grid(rng)
    delimiter = rng.choice(",,,;\t\t|")
    if rng.random() < 0.1:
        rows = [[str(at + 1), *row] if at % 40 < 39 else row for at, row in enumerate(rows)]
    elif rng.random() < 0.05:
        rows = [[*row, ""] for row in rows]
    head = rng.choice([[names]] * 6 + [[], [["# note"], names], [["Title"], names]])
    head += [names] * (rng.random() < 0.05)
    is_quoted = delimiter != "\t" and rng.random() < 0.8

    def written(cell: str) -> str:
        needs_quotes = is_quoted and (delimiter in cell or '"' in cell)
        return '"' + cell.replace('"', '""') + '"' if needs_quotes else cell

    text = "".join(delimiter.join(map(written, row)) + "\n" for row in head + rows)
    is_tsv = (delimiter == "\t") != (rng.random() < 0.1)
    return "tsv" if is_tsv else "csv", text, names


def json_lines(rng: random.Random) -> tuple[str, str, list[str]]:
    names, rows = grid(rng)
    odd = ["null", "NaN", "{}", "[[1]]", '["a b", "c"]', "[1, 2]", "[" * 200, '{"type": "a"}']
    odd += ['[{"type": "a"}, {"type": "b"}]']
    oddness = rng.choice([0, 0.1, 0.6])

    def line(row: list[str]) -> str:
        values = (rng.choice(odd) if rng.random() < oddness else json.dumps(cell) for cell in row)
        members = (f'"{name}": {value}' for name, value in zip(names, values, strict=True))
        return "{" + ", ".join(member for member in members if rng.random() < 0.95) + "}\n"

    return "jsonl", "".join(map(line, rows)), [*names, f"{names[-1]}.type"]


def xes(rng: random.Random) -> tuple[str, str, list[str]]:
    times = rng.choice(TIMES)
    odd = ["&x;", "<event/>", '<string key="late" value="open"/>', "<t:trace xmlns:t='u'/>"]

    def attribute(key: str, value: str) -> str:
        return f'<string key="{key}" value="{value}"/>'

    def event(number: int) -> str:
        name = attribute("concept:name", rng.choice(["open", "read"] * 9 + ["", "&y;"]))
        time = attribute("time:timestamp", times(rng, number))
        stage = attribute("lifecycle:transition", rng.choice(["start", "complete"]))
        return f"<event>{name}{time}{stage}</event>{rng.choice(odd + [''] * 30)}\n"

    def trace(number: int) -> str:
        events = "".join(map(event, range(rng.randint(0, 4))))
        own = attribute("concept:name", str(number)) + attribute("kind", "open")
        return f"<trace>{own}{events}</trace>{rng.choice(odd + [''] * 9)}"

    root = rng.choice(["log"] * 9 + ["html", "x:log"])
    start = rng.choice([""] * 9 + ['<?xml version="1.0" encoding="x"?>\n', "text"])
    text = f"{start}<{root}>\n{''.join(map(trace, range(3)))}</{root}>\n"
    return "xes", text, ["concept:name", "time:timestamp", "kind", "late"]


def lines(rng: random.Random) -> tuple[str, str, list[str]]:
    cell = rng.choice(WORDS)
    extension, spelling = rng.choice(
        [("txt", "{}")] * 4
        + [("txt", "{}\tab"), ("txt", "{}\t7"), ("txt", "      2 {}"), ("spmf", "{}")]
        + [("fa", ">a\n{}"), ("fa", ">a\n!{}>b"), ("fq", "@a\n{}\n+\nIIII")]
    )
    start = rng.choice([""] * 6 + ["word\tcandidate\n" * 2, "junk\n", "[\n", "{\n"])
    records = (spelling.format(cell(rng, row)) + "\n" for row in range(rng.choice([1, 4, 15])))
    return extension, start + "".join(records), []


def saved(rng: random.Random, text: str) -> bytes:
    """The text as it is, mostly; or else cut short, packed, or in another encoding."""
    plain = text.encode()
    cut = rng.randint(0, len(plain))
    packed = gzip.compress(plain, mtime=0)
    marks = [b"PK\x03\x04", b"PK\x03\x04xl/", b"PAR1\x15", b"\x7fELF", b"BAM\x01", b"%PDF-1."]
    others = [
        plain[:cut],
        plain[:cut] + b"\xff" + plain[cut:],
        plain.replace(b"\n", b"\0"),
        rng.choice(marks) + plain,
        rng.choice([packed[:-9], packed + b"junk", packed[:12] + b"junk" + packed[12:]]),
        text.encode(rng.choice(["utf-16-le", "utf-16", "utf-32", "utf-8-sig"])),
    ]
    return rng.choice(others) if rng.random() < 0.15 else plain


def cases(count: int) -> Iterator[Case]:
    for seed in range(count):
        rng = random.Random(seed)
        make = rng.choice([table] * 5 + [json_lines] * 2 + [xes] + [lines] * 3)
        extension, text, names = make(rng)
        name = "a.txt" if rng.random() < 0.1 else f"a.{extension}"
        files = {name: saved(rng, text)}
        flags = pick(rng, MODES, 2, names)
        if names and name != "a.txt":
            flags += pick(rng, FIELD_FLAGS, 2, names)
        if rng.random() < 0.12:
            flags += pick(rng, ODD_FLAGS + "|" + FIELD_FLAGS, 3, names)
        if rng.random() < 0.15:
            other_extension, other_text, _ = make(rng)
            files[f"b.{other_extension}"] = saved(rng, other_text)
        flags += files
        if rng.random() < 0.08:
            listed = rng.choice(["list.txt", "list.tsv"])
            mark = rng.choice(["", "\ufeff"])
            files[listed] = saved(rng, mark + rng.choice([lines(rng)[1], "", "\n", "ab\r\n"]))
            flags += ["--candidates", listed]
        yield Case(flags, files)
