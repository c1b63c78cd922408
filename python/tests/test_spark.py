"""Spark in local mode, against one process."""

import datetime
import random
import runpy
import sys

import pyarrow
import pyarrow.parquet
import pytest
import scover
import scover.spark
from pyspark.sql import SparkSession, functions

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
        assert by_id(rows) == by_id(scover.run(log, quiet=True, **FIELDS, **options).to_pylist())


def test_words_keep_their_rows(session):
    words = ["abab", None, "", "ééa"]
    frame = session.createDataFrame([(word,) for word in words], "word string")
    assert scover.spark.run(frame).toArrow().to_pylist() == scover.run(words).to_pylist()


def test_a_joined_and_shuffled_log_with_timestamps_agrees_with_one_process(session, tmp_path):
    rng = random.Random(2)
    start = datetime.datetime(2024, 1, 1, tzinfo=datetime.timezone.utc)
    events = [
        {
            "order": rng.randrange(100),
            "step": rng.choice("abcd"),
            "at": start + datetime.timedelta(hours=rng.randrange(4)),
        }
        for _ in range(1000)
    ]
    log = pyarrow.Table.from_pylist(events)
    pyarrow.parquet.write_table(log, tmp_path / "log.parquet")
    shops = pyarrow.table({"order": range(100), "shop": [order % 3 for order in range(100)]})
    pyarrow.parquet.write_table(shops, tmp_path / "shops.parquet")
    tables = [session.read.parquet(str(tmp_path / f"{name}.parquet")) for name in ("log", "shops")]
    fields = {**FIELDS, "time_field": ["at", "step"]}
    cases = scover.spark.cases(tables[0].join(tables[1], "order").repartition(5), **fields)
    cases = cases.withColumn("seen", functions.current_timestamp())
    columns = ["id", "word", "cover"]
    rows = [row.asDict() for row in scover.spark.run(cases, columns=columns).collect()]
    assert by_id(rows) == by_id(scover.run(log, columns=columns, quiet=True, **fields).to_pylist())


def test_times_that_are_strings_are_not_sorted_as_text(session):
    def word(early, late):
        log = session.createDataFrame(
            [(1, "b", late), (1, "a", early)], "order int, step string, at string"
        )
        return scover.spark.cases(log, **FIELDS).first()["word"]

    assert word("9", "10") == word("2024-01-01 9:00", "2024-01-01 10:00") == ["a", "b"]
    assert word("9:00", "10:00") == ["a", "b"]
    with pytest.raises(Exception, match="to_timestamp"):
        word("9 May", "10 May")


def test_rows_have_no_numbers(session):
    frame = session.createDataFrame([("abab",)], "word string")
    with pytest.raises(ValueError, match="line"):
        scover.spark.run(frame, columns=["line"])


def test_the_example_of_the_docs(session, orders, tmp_path):
    steps = {"order": [1, 1, 1, 2], "step": ["pay", "order", "pay", "order"], "at": [2, 1, 3, 1]}
    events = tmp_path / "events"
    pyarrow.parquet.write_table(pyarrow.table(steps), events)
    page = (orders.parents[1] / "docs" / "python.md").read_text()
    example = page.rsplit("```python", 1)[1].split("```")[0]
    script = tmp_path / "example.py"
    script.write_text(example.replace('"events"', repr(str(events))))
    names = runpy.run_path(str(script), {"spark": session})
    assert sorted(map(tuple, names["covers"].collect())) == [(1, ["order", "pay"]), (2, ["order"])]
    assert sorted(map(tuple, names["verdicts"].collect())) == [(1, True), (2, False)]
