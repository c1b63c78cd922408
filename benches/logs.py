"""Shortest covers of event logs, against tools that only load them."""

import re
import shlex
from collections.abc import Iterator
from pathlib import Path

import corpora
from measure import at_least, at_most, check, duration, in_turn, output_of, scover, table, usage

ROUNDS = 5
EVENTS = 2_500_000

# Each prints the seconds that its work took, without starting Python or loading the package.
RUSTXES = """
import sys, time, rustxes
start = time.perf_counter()
rustxes.import_xes(sys.argv[1])
print(time.perf_counter() - start)
"""
DUCKDB = """
import sys, time, duckdb
database = duckdb.connect(config={"threads": 1})
start = time.perf_counter()
database.execute('''
    create table traces as
    select "case:concept:name", string_agg("concept:name", ',' order by "time:timestamp")
    from read_csv(?) group by 1''', [sys.argv[1]])
print(time.perf_counter() - start)
"""


def race(name: str, file: Path, peer_name: str, script: str, target: float) -> list[str]:
    ours = scover("-j1", file)
    peer = ["taskset", "-c", "0", str(corpora.python_with_peers()), "-c", script, str(file)]
    rounds = [(in_turn([ours], 1)[0], float(output_of(peer).split()[-1])) for _ in range(ROUNDS)]
    mine, theirs = map(min, zip(*rounds, strict=True))
    at_least(f"{name} against {peer_name}", theirs / mine, target)
    memory = f"{usage(ours, reader='wc -l').megabytes:.0f} MB"
    return [name, duration(mine), memory, peer_name, duration(theirs), f"{theirs / mine:.2f}"]


def alone(name: str, flags: str, source: str, rows: int, megabytes: int) -> list[str]:
    used = usage(scover(f"-j1 {flags}"), source, "wc -l")
    check(int(used.output) == rows, f"{name} has {used.output!r} rows")
    at_most(f"MB for {name}", used.megabytes, megabytes)
    return [name, duration(used.seconds), f"{used.megabytes:.0f} MB", "", "", ""]


def rows(xes: Path) -> Iterator[list[str]]:
    cases = [row.split(b"\t") for row in output_of(scover("-o word,cover", xes)).splitlines()]
    counts = (len(cases), *(len(set(column)) for column in zip(*cases, strict=True)))
    print(f"BPIC 2012 has {counts[0]:,} cases, {counts[1]:,} traces and {counts[2]:,} covers.\n")
    yield race("BPIC 2012, 74 MB of XES", xes, "rustxes imports it", RUSTXES, 3)
    at_most("MB for BPIC 2012", usage(scover("-j1", xes), reader="wc -l").megabytes, 32)

    def tenfold() -> bytes:
        text = xes.read_bytes()
        start, end = text.index(b"<trace>"), text.rindex(b"</log>")
        return text[:start] + text[start:end] * 10 + text[end:]

    source = f"cat {shlex.quote(str(corpora.cached('bpic2012-x10.xes', tenfold)))}"
    yield alone("Ten times that, on a pipe", "--input xes", source, 10 * len(cases), 32)

    traces = [word.split(b",") for word, _ in cases]
    csv = corpora.interleaved_log(traces, EVENTS, grouped=False)
    yield race("2.5 million interleaved events, CSV", csv, "DuckDB groups them", DUCKDB, 2)
    peak = usage(scover("-j1", csv), reader="wc -l").megabytes
    at_most("bytes per interleaved event, all included", peak * 1e6 / EVENTS, 24)

    def day_first() -> bytes:
        return re.sub(rb"(\d{4})-(\d\d)-(\d\d) ", rb"\3/\2/\1 ", csv.read_bytes())

    commands = [scover("-j1", file) for file in (corpora.cached("day-first.csv", day_first), csv)]
    check(
        output_of(commands[0]) == output_of(commands[1]),
        "the order depends on how dates are spelled",
    )
    ours, with_iso = in_turn(commands, ROUNDS)
    at_most("day-first dates over ISO dates", ours / with_iso, 1.5)
    yield [
        "The same, with the day first",
        duration(ours),
        "",
        "ISO dates",
        duration(with_iso),
        f"{with_iso / ours:.2f}",
    ]

    grouped = corpora.interleaved_log(traces, EVENTS, grouped=True)
    name, count = shlex.quote(str(grouped)), output_of(scover("-o id", csv)).count(b"\n")
    source = f'cat {name}; for n in 2 3 4 5 6 7 8; do sed "1d; s/^/$n/" {name}; done'
    yield alone("20 million events, `--grouped`", "--input csv --grouped", source, 8 * count, 64)


def run() -> None:
    if xes := corpora.event_log("bpic2012"):
        table(["Log", "Time", "Memory", "Peer", "Its time", "Speed ratio"], list(rows(xes)))
