#!/usr/bin/env python3
"""Shows that today's command prints the rows and exit status of each release, and that today's
library and Python package pass each release's tests, unchanged.

The choice among equally good covers may differ. So may rows that a release left inexact, so the words
here are ones that they settle. Messages are not promised, so they are compared only on request.
"""

import argparse
import itertools
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import awkward
import corpora

MANIFEST = """
workspace = {}
package = { name = "released-tests", edition = "2024", autoexamples = false }
profile.test = { opt-level = 1, debug = false }

[dependencies]
fastrand = "2"
scover-filter = { path = "../.." }
"""
OUTPUTS = ("", "-H --csv", "--format excel", "--format jsonl", "-j1", "-i", "--keep-empty")
AWKWARD_CASES = 20_000
TRIES = 3
# These tests need a word that the search cannot settle, and the cuts by chains settle theirs. Today's
# tests of the same names have harder words.
NOW_EASY_IN_RUST = "a_hopeless_word_still_gets_a_cover_and_a_bound"
NOW_EASY_IN_PYTHON = "test_ctrl_c_ends_a_search_that_would_not_end"


def head(file: Path, lines: int) -> Path:
    def sample() -> bytes:
        every = file.read_bytes().splitlines(keepends=True)
        return b"".join(every[:: max(1, len(every) // lines)])

    return corpora.cached(f"{file.name}.sample", sample)


def modes(candidate: str, other: str) -> Iterator[str]:
    yield from ("", "--primitive", "--reduce", "--coverage", "--all --limit 3")
    yield "-o file,line,id,length,alphabet,lower_bound,count,witness"
    yield f"-c {candidate}"
    yield f"-c {candidate} -c {other} -o line,candidate,covered,uncovered,witness"
    yield f"-c {candidate} --select --min-fraction 0.3"
    yield f"-c {candidate} -c {other} --select -v"
    yield "--primitive --select"


def commands() -> Iterator[tuple[str, Path]]:
    words, text = head(corpora.words(), 40_000), head(corpora.text(), 4000)
    reads = corpora.packaged_file("bowtie2-examples", "reads_1.fq.gz")
    table = corpora.cached(
        "sample.csv",
        lambda: (
            b'n;"Word";candidate\r\n'
            + b"".join(b'1;"%s";es\r\n' % word for word in words.read_bytes().splitlines())
        ),
    )
    sources = [
        ("", words, "ent", "s"),
        ("-l chars", head(corpora.german(), 40_000), "ung", "ä"),
        ("", text, "the", "e"),
        ("-l tokens", text, "the", "a"),
        ("-l ints", text, "1", "2"),
        ("--input tsv", text, "the", "e"),
        ("--max-record 12", words, "ent", "s"),
        ("--encoding latin1 -l chars", words, "ent", "s"),
        ("", table, "ent", "s"),
        ("", reads, "ACGT", "GATTACA"),
        ("", corpora.globins(), "VLS", "K"),
    ]
    if hdfs := corpora.hdfs():
        sources.append(("-l ints", hdfs, "5", "22"))
    for flags, file, candidate, other in sources:
        for mode, output in itertools.product(modes(candidate, other), OUTPUTS):
            yield f"{flags} {mode} {output}", file
    yield "--explain", text
    yield "--explain -l tokens -o line --color always", text
    yield "--coverage", head(corpora.pairs(), 200_000)
    yield "--binary -z -c the -o length,covered", corpora.joined_fortunes()
    yield "-c ACGTCA -c T -o length,alphabet,covered", corpora.dna(10**7, 1)
    yield "--reduce -o cover", corpora.dna(10**7, 1)
    yield "-l ints --strict", text
    yield "-o id,cover_length,exact", corpora.first_proteins(100)
    for flags in ("-o none", "--select", "--limit 3", "-c a --min-fraction 0.5", "-H missing"):
        yield flags, words


class Outcome(NamedTuple):
    status: int
    rows: bytes
    messages: bytes


def outcome(binary: Path, arguments: list[str], folder: str | None = None) -> Outcome:
    result = subprocess.run(
        [binary, *arguments], input=b"", capture_output=True, cwd=folder, check=False
    )
    return Outcome(result.returncode, result.stdout, result.stderr)


def without_covers(arguments: list[str]) -> list[str]:
    """The same run, with only columns that are the same whichever cover is chosen."""
    if "--enumerate" in arguments or "-c" in arguments:
        return arguments
    columns = {
        "--primitive": "line,primitive",
        "--reduce": "line,exact",
        "--coverage": "line,covered",
    }
    shortest = "line,cover_length,lower_bound,count"
    chosen = next((columns[flag] for flag in arguments if flag in columns), shortest)
    return [*(flag for flag in arguments if flag != "--explain"), "-o", chosen]


def passes_python_tests_of(release: str) -> bool:
    """Runs a release's tests of the package, if it has one, on today's wheel."""
    source = corpora.released_files(release)
    if not (source / "python").exists():
        return True
    # Those tests take any warning for an error, and the one on tied times is new.
    ignored = "ignore:.*events have the time of the event before:scover.ScoverWarning"
    options = ["-o", f"filterwarnings=error::scover.ScoverWarning\n{ignored}"]
    options += ["-k", f"not {NOW_EASY_IN_PYTHON}"]
    test = [corpora.ROOT / "python" / "test", "-c", source / "pyproject.toml", *options]
    return (
        subprocess.run([*map(str, test), source / "python" / "tests"], check=False).returncode == 0
    )


def passes_tests_of(release: str) -> bool:
    """Runs a release's tests of the library in a package that depends on today's."""
    source, root = corpora.released_files(release), corpora.ROOT / "target" / "released-tests"
    for folder in ("tests", "examples", "docs"):
        shutil.rmtree(root / folder, ignore_errors=True)
        shutil.copytree(source / folder, root / folder, copy_function=shutil.copy)
    # These two test the command and the layout of the sources.
    shutil.rmtree(root / "tests" / "cli")
    (root / "tests" / "layout.rs").unlink(missing_ok=True)
    (root / "Cargo.toml").write_text(MANIFEST)
    command = ["cargo", "test", "--quiet", "--no-fail-fast", "--", "--skip", NOW_EASY_IN_RUST]
    return subprocess.run(command, cwd=root, check=False).returncode == 0


def real_runs() -> list[list[str]]:
    runs = [[*flags.split(), str(file)] for flags, file in commands()]
    listings = ("4", "4 --tally -H", "5 --max-length 11 --csv", "5 --hunt --effort 50M", "27")
    return runs + [["--enumerate", *flags.split()] for flags in listings]


def agrees_with(release: str, compares_messages: bool) -> bool:
    binary = corpora.released_filter(release)
    runs = real_runs()
    verdicts: Counter[str] = Counter()
    for run in runs:
        # On a busy machine, a pause in the input splits a series of bad records into two messages.
        for _ in range(TRIES if compares_messages else 1):
            if (verdict := compare(binary, run, compares_messages)) != "differs":
                break
        verdicts[verdict] += 1
        if verdict == "differs":
            print(f"differs from {release[:7]}: scover-filter", *run, flush=True)
    print(
        f"{len(runs) - verdicts['differs']} of {len(runs)} commands agree with {release[:7]}, "
        f"{verdicts['tied']} of them but for the choice of covers",
        flush=True,
    )
    return not verdicts["differs"]


def compare(
    binary: Path, run: list[str], compares_messages: bool, folder: str | None = None
) -> str:
    ours = outcome(corpora.FILTER, run, folder)
    theirs = outcome(binary, run, folder)
    if ours.status != theirs.status or compares_messages and ours.messages != theirs.messages:
        return "differs"
    if ours.rows == theirs.rows:
        return "same"
    plain = without_covers(run)
    our_figures = outcome(corpora.FILTER, plain, folder)
    is_tied = (
        our_figures.status == ours.status and our_figures[:2] == outcome(binary, plain, folder)[:2]
    )
    return "tied" if is_tied else "differs"


def agrees_on_awkward_files(release: str) -> bool:
    binary = corpora.released_filter(release)
    verdicts: Counter[str] = Counter()
    for seed, case in enumerate(awkward.cases(AWKWARD_CASES)):
        with tempfile.TemporaryDirectory() as folder:
            for name, content in case.files.items():
                Path(folder, name).write_bytes(content)
            verdict = compare(binary, case.flags, True, folder)
        if verdict == "differs" and release.startswith("fcf5105") and case.differs_from_fcf5105():
            verdict = "corrected"
        verdicts[verdict] += 1
        if verdict == "differs":
            print(f"awkward case {seed} differs: {case}", flush=True)
    print(
        f"{verdicts['same'] + verdicts['tied']} of {AWKWARD_CASES} awkward cases agree with "
        f"{release[:7]}, {verdicts['tied']} of them but for the choice of covers, "
        f"and {verdicts['corrected']} differ where it is known to be wrong"
    )
    return not verdicts["differs"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--messages",
        action="store_true",
        help="also hold standard error to the last release's, and on awkward files too",
    )
    compares_messages = parser.parse_args().messages
    corpora.build()
    last = corpora.RELEASES[-1]
    passes = [
        agrees_with(release, compares_messages and release == last) for release in corpora.RELEASES
    ]
    if compares_messages:
        passes.append(agrees_on_awkward_files(last))
    tests = itertools.product((passes_tests_of, passes_python_tests_of), corpora.RELEASES)
    passes += [test(release) for test, release in tests]
    sys.exit(not all(passes))


if __name__ == "__main__":
    main()
