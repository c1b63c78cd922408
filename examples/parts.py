#!/usr/bin/env python3
"""Whether a file can be answered in parts, and how. `parallel.sh` and `spark.py` share this.

The filter decides much from a file's start: the header, the delimiter, whether records have
candidates. So every part is given the file's first lines, the *preamble*, before its own, and the
output that the preamble gives alone is taken off again.

As a command, `parts.py FILE [FLAG]...` prints the preamble's number of lines, the format and its flags.
"""

import argparse
import re
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

# The filter decides how to read a file from at most so many rows.
PREAMBLE_ROWS = 200
# The flags under which a record's rows depend on no other record.
SWITCHES = """--shortest --coverage --primitive --reduce --best --all -i --ignore-case --input-header
    -s --case-sensitive --no-input-header --keep-empty --csv -H --header --select -v --invert-match
    --explain -q --quiet"""
OPTIONS = """-c --candidate --min-fraction --effort --limit -l --letters --separator
    --word-field --candidate-field --id-field --max-record --format -j --threads"""
EXTENSIONS = {
    "tsv": "tsv tab",
    "csv": "csv",
    "spmf": "spmf",
    "fasta": "fa fasta fna faa fas",
    "fastq": "fq fastq",
    "xes": "xes",
    "jsonl": "jsonl ndjson",
    "packed": "gz bgz xz zst bz2",
    "unknown": "fsa ffn frn pep mfa mpfa",
}
REFUSALS = {
    "fastq": "a line of FASTQ does not show whether it starts a record",
    "xes": "XES is one XML document",
    "jsonl": "its keys may make it an event log",
    "packed": "unpack it first",
    "unknown": "--input must say whether it is fasta or lines",
}
PACKED_OR_UTF16 = re.compile(rb"\x1f\x8b|\xfd7zXZ|\x28\xb5\x2f\xfd|BZh\d1AY|\xff\xfe|\xfe\xff")
HEADER_ROWS = 10
CASE_NAME = re.compile(
    rb"case(:concept:name|id|key|name|number)?|case:id|caseidentifier|(trace|session|user)id|processinstance(id)?"
)
ODD_LINE_END = re.compile(rb"[\0\x1a]|\r(?!\n)")


class Unsplittable(Exception):
    """Says why parts might not give the rows of one process."""


@dataclass
class Plan:
    format: str
    # For each delimiter that a CSV file may have, what matches a line that ends inside quotes.
    open_quotes: list[re.Pattern[bytes]]

    def flags(self) -> list[str]:
        """What stands in for the file's extension. `--input lines` would say more: that no line is a pair."""
        return [] if self.format == "lines" else ["--input", self.format]

    def preamble(self, lines: Iterable[bytes]) -> list[bytes]:
        """The first of `lines`, which have their endings."""
        taken: list[bytes] = []
        rows = 0
        for line in lines:
            if not taken and PACKED_OR_UTF16.match(line):
                raise Unsplittable("it is packed or in UTF-16; convert it first")
            if self.format == "fasta" or rows == PREAMBLE_ROWS:
                break
            if self.format != "lines" and rows < HEADER_ROWS and names_a_case(line):
                raise Unsplittable("the events of one case may lie in several parts")
            taken.append(line)
            rows += bool(re.match(rb'[ \t,;|"]*[^\s,;|"#%@]', line))
        return taken

    def check(self, text: bytes) -> None:
        """Refuses whole lines in which a record might not end where a line does."""
        if ODD_LINE_END.search(text):
            raise Unsplittable("it has a NUL, a Ctrl-Z or a CR without LF")
        if b'"' in text and any(pattern.search(text) for pattern in self.open_quotes):
            raise Unsplittable("a line ends inside quotes; if not so, give the delimiter with -d")


def names_a_case(header: bytes) -> bool:
    names = re.split(rb"[,;|\t]", re.sub(rb'\xef\xbb\xbf|[ _"#\r\n-]', b"", header.lower()))
    return b"word" not in names and any(map(CASE_NAME.fullmatch, names))


def open_quote(delimiter: str) -> re.Pattern[bytes]:
    cut, opened = re.escape(delimiter), r' *"(?:[^"\n]|"")*'
    field = rf'{opened}" *| *(?:[^" \n{cut}][^\n{cut}]*)?'
    line = f"^(?:\N{BYTE ORDER MARK})?(?:(?:{field}){cut})*{opened}$"
    return re.compile(line.encode(), re.MULTILINE)


def plan(name: str, flags: Sequence[str]) -> Plan:
    parser = argparse.ArgumentParser(prog="scover-filter", add_help=False, allow_abbrev=False)
    parser.add_argument(*SWITCHES.split(), action="store_true")
    parser.add_argument(*OPTIONS.split())
    parser.add_argument("-o", "--columns", action="append", default=[])
    parser.add_argument("--candidates", action="append", default=[])
    parser.add_argument("-d", "--delimiter")
    parser.add_argument("--input")
    given, others = parser.parse_known_args(flags)
    if others:
        raise Unsplittable(f"{others[0]} needs the whole file")
    if not all(Path(file).is_file() for file in given.candidates):
        raise Unsplittable("every part reads the candidates, so they must be in a plain file")
    if {"file", "line"} & {name.strip() for name in ",".join(given.columns).split(",")}:
        raise Unsplittable("the columns file and line need the whole file")
    extension = Path(name).suffix.lower().removeprefix(".")
    implied = (format for format, names in EXTENSIONS.items() if extension in names.split())
    format = given.input or next(implied, "csv" if given.delimiter else "lines")
    if format in REFUSALS:
        raise Unsplittable(REFUSALS[format])
    delimiters = {None: ",;\t|", "tab": "\t", "\\t": "\t"}.get(given.delimiter, given.delimiter)
    return Plan(format, [open_quote(each) for each in delimiters] if format == "csv" else [])


def main(name: str, *flags: str) -> None:
    try:
        chosen = plan(name, flags)
        if not Path(name).is_file():
            raise Unsplittable("it is no plain file")
        with open(name, "rb") as file:
            preamble = chosen.preamble(file)
            file.seek(0)
            while lines := file.readlines(1 << 20):
                chosen.check(b"".join(lines))
    except (Unsplittable, OSError) as cause:
        print(f"cannot split {name}: {cause}", file=sys.stderr)
        sys.exit(2)
    print(len(preamble), chosen.format, *chosen.flags())


if __name__ == "__main__":
    main(*sys.argv[1:])
