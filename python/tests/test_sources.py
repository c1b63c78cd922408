"""The same data gives the same result, whichever library holds it."""

import datetime
from decimal import Decimal

import numpy
import pandas
import polars
import pyarrow
import pytest
import scover
from scover._libraries import goes_by_arrow

LOG = {"case_field": "case", "event_field": "step", "time_field": "none"}
NULLS = [None, float("nan"), numpy.float32("nan"), pandas.NaT, pandas.NA, numpy.datetime64("NaT")]


@pytest.mark.parametrize("make", [dict, pandas.DataFrame, polars.DataFrame, pyarrow.table])
def test_steps_compare_by_equality_across_fields(make):
    steps = {"a": [1, 1], "b": [2, 2], "c": [1.0, float("nan")], "d": [2.0, None]}
    assert scover.run(make(steps), word_field="1-")["cover"] == [[1, 2], [1, 2]]
    assert scover.run(make({"a": [1], "b": ["1"]}), word_field="1-")["cover"] == [[1, "1"]]


def test_an_open_range_leaves_out_the_index():
    frame = pandas.DataFrame({"id": ["x"], 2019: ["a"], 2020: ["b"]}).set_index("id")
    for fields in ("1-", "2019-", [2019, 2020]):
        table = scover.run(frame, word_field=fields, id_field="id", columns=["id", "word"])
        assert table.to_pylist() == [{"id": "x", "word": ["a", "b"]}]


def test_no_alternatives_keep_nothing():
    log = {"case": [1], "step": ["a"], "clerk": ["x"]}
    assert scover.run(log, **LOG, where={"clerk": []}, quiet=True)["length"] == [0]
    assert len(scover.run(log, **LOG, where_case={"clerk": []}, quiet=True)) == 0


@pytest.mark.parametrize("null", NULLS)
def test_every_null_is_none(null):
    assert scover.run(["abab", null], columns=["cover"])["cover"] == ["ab", None]
    assert scover.run([[1, null, None]], columns=["cover"])["cover"] == [[1, None]]
    assert scover.run([{"a": "x", "b": null}], word_field="1-")["cover"] == [["x"]]
    log = {"case": [1, 1], "step": ["a", "b"], "clerk": ["x", null]}
    for wanted in (None, null):
        assert scover.run(log, **LOG, where={"clerk": wanted})["cover"] == [["b"]]


def test_names_and_items_reach_a_file_as_given(tmp_path):
    file = tmp_path / "log.csv"
    file.write_text("case,step,a=b\n1,a,x\n1,b,\n")
    assert scover.run(file, **LOG, where={"a=b": "x"})["cover"] == [["a"]]
    assert scover.run(file, **LOG, where={"a=b": ""})["cover"] == [["b"]]
    assert scover.run(file, **LOG, candidate=["a", ""])["candidate"] == [["a", ""]]


@pytest.mark.parametrize("value", [1, 1.5, "a", datetime.date(2024, 3, 1), Decimal("1.50")])
def test_an_empty_run_has_the_types_of_a_full_one(value):
    table = pyarrow.table({"id": [value], "a": [value], "b": [value], "list": [[value]]})
    for options in (
        {"id_field": "id", "word_field": "a,b"},
        {"id_field": "id", "word_field": "a,b", "per_letter": True},
        {"id_field": "id", "word_field": "list"},
        {"case_field": "id", "event_field": "a", "time_field": "none"},
    ):
        full = pyarrow.table(scover.run(table, **options))
        assert (
            pyarrow.table(scover.run(table.schema.empty_table(), **options)).schema == full.schema
        )


@pytest.mark.parametrize("make", [dict, pandas.DataFrame, polars.DataFrame, pyarrow.table])
def test_a_frame_without_a_word_is_refused_with_its_fields(make):
    frame = make({"id": [1, 2], "sequence": ["murmur", "cancan"]})
    with pytest.raises(ValueError, match=r'(?s)word_field.*2 +sequence +"murmur"'):
        scover.run(frame)
    assert scover.run(frame, word_field="sequence")["cover"] == ["mur", "can"]
    with pytest.raises(ValueError, match="candidate_field"):
        scover.run(make({"word": ["cancan"], "lemma": ["x"]}), "coverage")


@pytest.mark.parametrize("make", [dict, pandas.DataFrame, polars.DataFrame, pyarrow.table])
def test_the_roles_of_a_log_come_from_options_or_names(make):
    log = {"case": [1, 1, 2], "activity": ["pay", "order", "order"]}
    days = [datetime.date(2024, 1, day) for day in (2, 1, 3)]
    for time in ({"time": [2, 1, 3]}, {"created_at": days}):
        words = scover.run(make(log | time), event_field="activity", columns=["word"], quiet=True)
        assert words["word"] == [["order", "pay"], ["order"]]
    with pytest.raises(ValueError, match="time_field"):
        scover.run(make(log | {"opened": days, "closed": days}))


@pytest.mark.parametrize("id", ["None", "NULL", "nan", "1.34681E+12", "1.0"])
def test_a_text_that_would_invent_or_split_a_case_is_bad(id):
    with pytest.raises(ValueError, match="source:2"):
        scover.run({"case": ["1", id], "step": ["a", "b"]}, **LOG)


def test_views_and_runs_can_be_kept():
    table = pyarrow.table(polars.DataFrame({"word": ["ab", "aa"], "tags": [["x"], ["y", "z"]]}))
    table = table.append_column("run", pyarrow.RunEndEncodedArray.from_arrays([2], ["r"]))
    kept = scover.run(table, keep_fields=["tags", "run"])
    assert (kept["tags"], kept["run"]) == ([["x"], ["y", "z"]], ["r", "r"])
    assert pyarrow.table(kept)["tags"].to_pylist() == kept["tags"]


@pytest.mark.parametrize("kind", ["datetime64[ns]", "timedelta64[ns]"])
def test_nanoseconds_are_kept(kind):
    times = numpy.array([2, 1, 0]).astype(kind)
    log = {"case": [1, 1, 1], "step": ["c", "b", "a"], "at": times}
    assert scover.run(log, **LOG | {"time_field": "at"})["cover"] == [["a", "b", "c"]]
    assert scover.run(log, **LOG, where={"at": times[1]})["cover"] == [["b"]]
    assert len(scover.run(log, **LOG | {"case_field": "at"})) == 3


def test_dates_and_categories_of_an_old_polars_are_read_without_arrow(monkeypatch):
    monkeypatch.setattr(polars, "__version__", "1.8.2")
    days = [datetime.date(2024, 3, day) for day in (2, 1)]
    steps = polars.Series(["b", "a"], dtype=polars.Categorical)
    log = polars.DataFrame({"case": [1, 1], "step": steps, "at": days})
    assert [goes_by_arrow(column) for column in log] == [True, False, False]
    assert scover.run(log, **LOG | {"time_field": "at"})["cover"] == [["a", "b"]]


def test_only_a_path_has_a_format(tmp_path):
    path = tmp_path / "w.csv"
    path.write_text("id,word\n1,abab\n")
    for options in ({"input": "csv"}, {"delimiter": ","}, {}):
        with path.open() as file, pytest.raises(ValueError, match="path"):
            scover.run(file, **options)
    with path.open() as file:
        assert scover.run(file, input="lines")["word"] == ["id,word", "1,abab"]


def test_a_time_of_day_keeps_its_nanoseconds():
    clock = polars.Series([10**10 + 1, 9 * 10**9 + 1, 9 * 10**9, 9 * 10**9 + 2]).cast(polars.Time)
    days = [datetime.date(2024, 1, 1)] * 4
    log = polars.DataFrame({"case": [1] * 4, "step": list("dbac"), "day": days, "clock": clock})
    words = scover.run(log, columns=["word"], **LOG | {"time_field": ["day", "clock"]})
    assert words["word"] == [list("abcd")]
