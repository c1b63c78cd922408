"""`run` and `patterns` on every kind of source, against the command."""

import random

import numpy
import pandas
import polars
import pyarrow
import pytest
import scover

RNG = random.Random(1)
WORDS = ["".join(RNG.choices("abcé", k=RNG.randint(0, 20))) for _ in range(10_000)]
COLUMNS = {
    "list": lambda words: words,
    "generator": iter,
    "numpy": lambda words: numpy.array(words, dtype=object),
    "pandas": pandas.Series,
    "pandas objects": lambda words: pandas.Series(words, dtype=object),
    "pandas categories": lambda words: pandas.Series(words, dtype="category"),
    "polars": polars.Series,
    "polars categories": lambda words: polars.Series(words, dtype=polars.Categorical),
    "sliced": lambda words: pyarrow.array(["x", *words])[1:],
    "chunked": lambda words: pyarrow.chunked_array(
        [words[:7], [], words[7:]], pyarrow.large_string()
    ),
    "view": lambda words: pyarrow.array(words, pyarrow.string_view()),
    "dictionary": lambda words: pyarrow.array(words).dictionary_encode(),
    "table": lambda words: pyarrow.table({"n": range(len(words)), "word": words}),
    "reader": lambda words: pyarrow.table({"word": words}).to_reader(100),
}
LOGS = {
    "path": lambda path: path,
    "pandas": pandas.read_csv,
    "pandas objects": lambda path: pandas.read_csv(path, dtype=object),
    "polars": lambda path: polars.read_csv(path, try_parse_dates=True),
    "pyarrow": lambda path: polars.read_csv(path).to_arrow(),
}


def cells(source, column="cover", **options):
    return [row[column] for row in scover.run(source, columns=[column], **options).to_pylist()]


@pytest.mark.parametrize("kind", COLUMNS)
def test_a_column_gives_the_commands_rows(kind, command):
    rows = command("-l", "chars", "--keep-empty", text="\n".join(WORDS) + "\n")
    table = scover.run(COLUMNS[kind]([*WORDS[:5], None, *WORDS[5:]]))
    assert table.to_pylist() == [*rows[:5], dict.fromkeys(rows[0]), *rows[5:]]


def test_a_long_column_keeps_every_row():
    assert scover.run(polars.Series(WORDS * 5)).to_pylist() == scover.run(WORDS).to_pylist() * 5
    assert cells(polars.Series([*WORDS * 3, None, "a"]), "line") == [
        *range(1, 30_001),
        None,
        30_002,
    ]


@pytest.mark.parametrize("mode", ["coverage", "primitive", "reduce"])
def test_every_mode_has_its_columns(mode, command):
    words = [word for word in WORDS[:200] if word]
    assert scover.run(words, mode, quiet=True).to_pylist() == command(
        f"--{mode}", "-l", "chars", text="\n".join(words)
    )


@pytest.mark.parametrize("kind", LOGS)
def test_a_log_gives_the_commands_rows(kind, orders, command):
    assert scover.run(LOGS[kind](orders)).to_pylist() == command(orders)
    found = scover.patterns(LOGS[kind](orders), 2)
    assert found.to_pylist() == command("--patterns", "2", orders)
    assert found._repr_svg_().startswith("<svg")
    verdicts = scover.run(LOGS[kind](orders), candidates=found, best=True, columns=["covered"])
    assert verdicts.to_pandas()["covered"].sum() == found.to_polars()["covered"].sum()


def test_items_and_ids_keep_their_types():
    lists = [[9], [1, 2, 1, 2], None, []]
    for kind in (pyarrow.list_, pyarrow.large_list, pyarrow.list_view):
        table = scover.run(pyarrow.array(lists, kind(pyarrow.int16()))[1:], columns=["cover"])
        assert pyarrow.table(table)["cover"].type.value_type == pyarrow.int16()
        assert table.to_polars()["cover"].to_list() == [[1, 2], None, []]
    assert cells(polars.Series([[1.5, 1.5]])) == [[1.5]]
    assert cells([[1, "1", (2,), 1, "1", (2,)]]) == [[1, "1", (2,)]]
    assert cells([numpy.array([1, 1])], letters="ints") == [[1]]
    odd = ["a,b", " c", '"', "[d]", "\\", "\n"]
    assert cells([odd * 2]) == [odd] and cells([odd], "is_cover", candidate=odd) == [True]
    assert cells([b"\xff\xff", b"ab"]) == [b"\xff", b"ab"]
    times = pandas.to_datetime(["2024-01-02", "2024-01-01"]).tz_localize("Asia/Tokyo")
    log = pandas.DataFrame({"order": [7, 7], "step": [1, 2], "at": times})
    table = scover.run(
        log, columns=["id", "word"], case_field="order", event_field="step", time_field="at"
    )
    assert table.to_pylist() == [{"id": 7, "word": [2, 1]}]


def test_positions_counts_and_empty_results():
    assert cells(["abca"], "uncovered", candidate="ab") == [[[3, 4]]]
    assert cells(["abab"], "witness") == [[1, 2, 1, 2]]
    assert cells(["abab"], "count") == [1]
    assert cells(["ab", None, "c"], "word", candidate="ab", select=True) == ["ab"]
    assert scover.run(["ab", "c"], candidate="ab", select=True).to_pylist()[0]["word"] == "ab"
    assert scover.run([]).to_pandas().shape == (0, 5)
    assert repr(scover.run(["aa"], columns=["cover"])) == "cover\n'a'\n[1 row]"


def test_notes_are_warnings_and_bad_records_errors():
    with pytest.warns(scover.ScoverWarning, match='case_field="case_id", event_field="activity"'):
        assert cells({"case_id": [1, 1], "activity": ["a", "a"], "time": [1, 2]}) == [["a"]]
    with pytest.raises(ValueError, match="source:2"):
        cells(["1 1", "x"], letters="ints")
    with pytest.warns(scover.ScoverWarning, match="source:2"):
        assert cells(["1 1", "x", "2"], letters="ints", strict=False) == ["1", "2"]
    with pytest.raises(FileNotFoundError, match="nowhere"):
        scover.run("nowhere.csv")


@pytest.mark.parametrize(
    ("source", "options", "error", "name"),
    [
        (5, {}, TypeError, "source"),
        (["a", 5], {}, TypeError, "source:2"),
        (["a", ["a"]], {}, TypeError, "source:2"),
        (["a"], {"mode": "x"}, ValueError, "mode"),
        (["a"], {"leters": "ints"}, TypeError, "leters"),
        (["a"], {"letters": "x"}, ValueError, "letters"),
        (["a"], {"best": True}, ValueError, "best=True needs candidate"),
        (["a"], {"best": "yes"}, TypeError, "best"),
        (["a"], {"columns": ["x"]}, ValueError, "no column"),
        (["a"], {"word_field": "x"}, ValueError, '"x"'),
        (polars.DataFrame(), {}, ValueError, "field"),
    ],
)
def test_a_wrong_argument_is_named(source, options, error, name):
    with pytest.raises(error, match=name):
        scover.run(source, **options)


def test_lines_make_one_word():
    lines = ["open\n", "read", "", None, "open", " read", "close"]
    for source in (lines, iter(lines), pandas.Series(lines), polars.Series(lines)):
        table = scover.run(source, letters="lines", columns=["cover", "length"])
        assert table.to_pylist() == [{"cover": ["open", "read", "close"], "length": 5}]
    frame = {"at": [1, 2, 3], "step": [7, 7, 8]}
    assert scover.run(frame, letters="lines", word_field="step")["cover"] == [[7, 8]]
    loop = ["open", "read", "close"]
    assert scover.patterns(loop * 50, 1, letters="lines", max_gap=1, columns=["unit"])["unit"] == [
        loop
    ]


def test_no_records_still_have_a_picture():
    assert "No pattern" in scover.patterns([], 2).to_svg()
