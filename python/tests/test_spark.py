"""Spark in local mode, against one process."""

import random
import sys

import pyarrow
import pyarrow.parquet
import pytest
import scover
import scover.spark
from pyspark.sql import SparkSession

FIELDS = {"case_field": "order", "event_field": "step", "time_field": "at"}


@pytest.fixture(scope="module")
def session():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYSPARK_PYTHON", sys.executable)
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        builder = SparkSession.builder.master("local[2]").config("spark.ui.enabled", "false")
        with builder.config("spark.sql.shuffle.partitions", "3").getOrCreate() as session:
            yield session


def by_id(rows):
    return sorted(rows, key=lambda row: row["id"])


def test_cases_may_span_files_and_share_times(session, tmp_path):
    rng = random.Random(1)
    events = [
        {"order": rng.randrange(300), "step": rng.choice("abcd"), "at": rng.randrange(5)}
        for _ in range(3000)
    ]
    log = pyarrow.Table.from_pylist(events)
    for part, (start, length) in enumerate([(0, 500), (500, 1500), (2000, 1000)]):
        pyarrow.parquet.write_table(log.slice(start, length), tmp_path / f"{part}.parquet")
    cases = scover.spark.cases(session.read.parquet(str(tmp_path)), **FIELDS)
    verdicts = {
        "candidates": [list("abcd"), list("dcba")],
        "best": True,
        "columns": ["id", "candidate", "is_cover"],
    }
    for options in ({"columns": ["id", "word", "cover", "exact"]}, verdicts):
        rows = scover.spark.run(cases, **options).toArrow().to_pylist()
        assert by_id(rows) == by_id(scover.run(log, **FIELDS, **options).to_pylist())


def test_words_keep_their_rows(session):
    words = ["abab", None, "", "ééa"]
    frame = session.createDataFrame([(word,) for word in words], "word string")
    assert scover.spark.run(frame).toArrow().to_pylist() == scover.run(words).to_pylist()
