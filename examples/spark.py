"""Runs the filter over one text file with Apache Spark: spark-submit spark.py IN OUT [FLAG]...

The rows and the exit status are those of one process, for lines, SPMF and tables. What `parts.py`
cannot split is refused, with status 2. Messages go to the executors' logs, and their line numbers
count within a part.

Spark speaks UTF-8 only, so give `-l chars` for text past ASCII: a cover of bytes may cut a character.
"""

import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator

import parts
from pyspark.errors import AnalysisException
from pyspark.sql import SparkSession

PARTS = 8
# How many lines are looked at for the preamble, which passes over blank lines and comments.
FIRST_LINES = 10_000


def refusals(plan: parts.Plan, lines: Iterable[str]) -> Iterator[str]:
    try:
        for line in lines:
            if "\N{REPLACEMENT CHARACTER}" in line:
                raise parts.Unsplittable("it is not UTF-8, or has U+FFFD")
            plan.check(f"{line}\n".encode())
    except parts.Unsplittable as cause:
        yield str(cause)


def answer(command: list[str], text: bytes) -> tuple[int, list[str]]:
    """The filter's exit status, and its rows."""
    # In a pipe that stalls, the filter would decide from less than the preamble.
    with tempfile.TemporaryFile() as part:
        part.write(text)
        part.seek(0)
        result = subprocess.run(command, stdin=part, stdout=subprocess.PIPE, check=False)
    try:
        return abs(result.returncode), result.stdout.decode().split("\n")[:-1]
    except UnicodeDecodeError:
        print("a row is not UTF-8; give -l chars", file=sys.stderr)
        return 2, []


def run(session: SparkSession, source: str, destination: str, flags: list[str]) -> int:
    plan, spark = parts.plan(source, flags), session.sparkContext
    if plan.format == "fasta":
        raise parts.Unsplittable("Spark cuts at lines, and a FASTA record has several")
    if len(session.read.text(source).inputFiles()) != 1:
        raise parts.Unsplittable("each file has its own header, so give one")
    spark.addPyFile(parts.__file__)
    lines = spark.textFile(source, minPartitions=PARTS)
    for cause in lines.mapPartitions(lambda lines: refusals(plan, lines)).take(1):
        raise parts.Unsplittable(cause)

    first = plan.preamble(f"{line}\n".encode() for line in lines.take(FIRST_LINES))
    if len(first) == FIRST_LINES:
        raise parts.Unsplittable(f"its first {FIRST_LINES} lines have too few records")
    command = ["scover-filter", "--threads", "1", *plan.flags(), *flags]
    status, first_rows = answer(command, b"".join(first))
    if status > 1:
        return 2

    def answer_part(numbered: Iterable[tuple[str, int]]) -> Iterator[tuple[int, list[str]]]:
        own = [f"{line}\n".encode() for line, number in numbered if number >= len(first)]
        status, rows = answer([*command, "--quiet"], b"".join(first + own))
        yield status, rows[len(first_rows) :]

    answers = lines.zipWithIndex().mapPartitions(answer_part)
    answers = spark.parallelize([(status, first_rows)], 1).union(answers).persist()
    status = int(answers.keys().max())
    if status > 1:
        return 2
    answers.flatMap(lambda answered: answered[1]).saveAsTextFile(destination)
    return status


def main(source: str, destination: str, *flags: str) -> int:
    builder = SparkSession.builder.appName("scover-filter")
    # Only LF ends a line here, so that the filter sees each CR.
    builder = builder.config("spark.hadoop.textinputformat.record.delimiter", "\n")
    with builder.getOrCreate() as session:
        try:
            return run(session, source, destination, list(flags))
        except (parts.Unsplittable, AnalysisException) as cause:
            print(f"cannot split {source}: {cause}", file=sys.stderr)
            return 2


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
