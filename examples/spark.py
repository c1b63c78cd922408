"""Runs the filter over a text file with Apache Spark: spark-submit spark.py IN OUT [FLAG]...

Spark speaks UTF-8 only, so give `-l chars` for text past ASCII: a cover of bytes may cut a
character. It starts the command on every partition, even an empty one, so leave out `--header`.
"""

import os
import shlex
import sys

from pyspark import SparkContext


def main(source: str, destination: str, *flags: str) -> None:
    command = shlex.join(["scover-filter", "--threads", "1", *flags])
    with SparkContext(appName="scover-filter") as spark:
        lines = spark.textFile(source, minPartitions=8)
        # The command gets no environment but this one. Without checkCode, its failure would pass
        # for a short partition.
        rows = lines.pipe(command, env={"PATH": os.environ["PATH"]}, checkCode=True)
        rows.saveAsTextFile(destination)


if __name__ == "__main__":
    main(*sys.argv[1:])
