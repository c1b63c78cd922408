#!/usr/bin/env python3
"""Lists the commands whose rows or exit status differ from those of an earlier commit, and runs that
commit's tests of the library and of the Python package on today's code.

Each difference needs its entry in CHANGELOG.md. Messages and the choice among equally good covers are
not promised, so they are not compared.
"""

import argparse
import itertools
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, NamedTuple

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


def released_files(release: str) -> Path:
    """The project as it was released, from this repository's history."""
    name = subprocess.check_output(
        ["git", "rev-parse", "--short", release], cwd=corpora.ROOT, text=True
    )
    root = corpora.ROOT / "target" / f"release-{name.strip()}"
    if not (root / "Cargo.toml").exists():
        root.mkdir(parents=True, exist_ok=True)
        files = subprocess.run(
            ["git", "archive", release], cwd=corpora.ROOT, capture_output=True, check=True
        )
        subprocess.run(["tar", "-x"], cwd=root, input=files.stdout, check=True)
    return root


def released_filter(release: str) -> Path:
    root = released_files(release)
    binary = root / "target" / "release" / "scover-filter"
    if not binary.exists():
        command = ["cargo", "build", "--quiet", "--release", "--locked", "--target-dir", "target"]
        subprocess.run(command, cwd=root, check=True)
    return binary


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


def outcome(binary: Path, arguments: list[str]) -> Outcome:
    result = subprocess.run([binary, *arguments], input=b"", capture_output=True, check=False)
    return Outcome(result.returncode, result.stdout)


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


def passes_python_tests(source: Path) -> bool:
    """Runs the package's tests in `source` on today's wheel."""
    test: list[str | Path] = [corpora.ROOT / "python" / "test", "-c", source / "pyproject.toml"]
    return subprocess.run([*test, source / "python" / "tests"], check=False).returncode == 0


def passes_library_tests(source: Path) -> bool:
    """Runs the library's tests in `source`, in a package that depends on today's."""
    root = corpora.ROOT / "target" / "released-tests"
    for folder in ("tests", "examples", "docs"):
        shutil.rmtree(root / folder, ignore_errors=True)
        shutil.copytree(source / folder, root / folder, copy_function=shutil.copy)
    # These two test the command and the layout of the sources.
    shutil.rmtree(root / "tests" / "cli")
    (root / "tests" / "layout.rs").unlink(missing_ok=True)
    (root / "Cargo.toml").write_text(MANIFEST)
    command = ["cargo", "test", "--quiet", "--no-fail-fast"]
    return subprocess.run(command, cwd=root, check=False).returncode == 0


def real_runs() -> list[list[str]]:
    runs = [[*flags.split(), str(file)] for flags, file in commands()]
    listings = ("4", "4 --tally -H", "5 --max-length 11 --csv", "5 --hunt --effort 50M", "27")
    return runs + [["--enumerate", *flags.split()] for flags in listings]


def compare(earlier: Path, run: list[str]) -> Literal["same", "tied", "differs"]:
    ours = outcome(corpora.FILTER, run)
    theirs = outcome(earlier, run)
    if ours == theirs:
        return "same"
    if ours.status != theirs.status:
        return "differs"
    plain = without_covers(run)
    figures = outcome(corpora.FILTER, plain)
    is_tied = figures.status == ours.status and figures == outcome(earlier, plain)
    return "tied" if is_tied else "differs"


def commands_agree(earlier: Path) -> bool:
    verdicts: Counter[str] = Counter()
    for run in real_runs():
        verdict = compare(earlier, run)
        verdicts[verdict] += 1
        if verdict == "differs":
            print("differs: scover-filter", *run, flush=True)
    print(
        f"{verdicts['same'] + verdicts['tied']} of {verdicts.total()} commands agree, "
        f"{verdicts['tied']} of them but for the choice of covers",
        flush=True,
    )
    return not verdicts["differs"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit", help="the commit to compare with")
    parser.add_argument("--no-tests", action="store_true", help="compare only the commands")
    arguments = parser.parse_args()
    corpora.build()
    passes = [commands_agree(released_filter(arguments.commit))]
    if not arguments.no_tests:
        source = released_files(arguments.commit)
        passes += [passes_library_tests(source), passes_python_tests(source)]
    sys.exit(not all(passes))


if __name__ == "__main__":
    main()
