"""Values are compared as Python compares them, whatever holds them."""

import datetime as dt
import io
import pickle
import random
import uuid
import warnings
from decimal import Decimal
from fractions import Fraction

import pandas
import polars
import pyarrow
import pytest
import scover

LOG = {"case_field": "case", "event_field": "event", "time_field": "none", "quiet": True}
KINDS = {
    "str": ["a", "A", " a", "a,b", '"', "1", "é", "None"],
    "bytes": [b"a", b" a", b"\xff", b"\xfe", b"\x00", b"A", b"a,b"],
    "int": [0, 1, -1, 10, 2**40, 7],
    "float": [0.5, 1.0, 1e20, -2.5, 1e-7, 0.1 + 0.2, 0.3],
    "bool": [True, False],
    "date": [dt.date(2024, 1, day) for day in range(1, 6)],
    "datetime": [dt.datetime(2024, 1, 1, 0, 0, 0, micros) for micros in (0, 1, 1000, 500_000)],
    "decimal": [Decimal(text) for text in ("1.50", "1.05", "-0.01", "100.00")],
    "uuid": [uuid.UUID(int=number) for number in range(1, 6)],
}


def columns_of(rows):
    return {name: [row[name] for row in rows] for name in rows[0]}


def as_polars(rows):
    def series(name, cells):
        is_object = any(isinstance(cell, uuid.UUID) for cell in cells)
        return polars.Series(name, cells, dtype=polars.Object if is_object else None)

    return polars.DataFrame([series(*column) for column in columns_of(rows).items()])


SOURCES = {
    "dicts": list,
    "pandas": pandas.DataFrame,
    "polars": as_polars,
    "arrow": lambda rows: pyarrow.table(columns_of(rows)),
}


def fresh(value):
    """An equal value at another address."""
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize("seed", range(120))
def test_a_log_gives_what_plain_lists_give(seed):
    rng = random.Random(seed)
    ids, letters, tags = (KINDS[rng.choice(list(KINDS))] for _ in range(3))
    # A condition on strings ignores capitals, as the command's does.
    tags = [tag for tag in tags if tag != "A"]
    # As an id, this text is what is left of a null.
    ids = [id for id in ids if id != "None"]
    rows = [
        {"case": rng.choice(ids), "event": rng.choice(letters), "tag": rng.choice([*tags, None])}
        for _ in range(40)
    ]
    rows = [{name: fresh(value) for name, value in row.items()} for row in rows]
    candidate = [fresh(rng.choice(letters)) for _ in range(rng.randint(1, 3))]
    wanted = rng.choice([None, rng.sample([*tags, None], 2)])
    words = {row["case"]: [] for row in rows}
    for row in rows:
        if wanted is None or row["tag"] in wanted:
            words[row["case"]].append(row["event"])
    expected = [
        {
            "id": id,
            "word": word,
            "candidate": candidate,
            "covered": scover.coverage(word, candidate).covered,
        }
        for id, word in words.items()
    ]
    options = {"candidates": [candidate], "where": wanted and {"tag": wanted}, **LOG}
    for name, source in SOURCES.items():
        table = scover.run(source(rows), columns=list(expected[0]), **options)
        assert table.to_pylist() == expected, name
        assert pyarrow.table(table).column("covered").to_pylist() == table["covered"], name


@pytest.mark.parametrize("kind", KINDS)
def test_a_column_of_lists_gives_what_plain_lists_give(kind):
    rng = random.Random(kind)
    words = [rng.choices(KINDS[kind], k=rng.randrange(8)) for _ in range(30)] + [None]
    candidate = KINDS[kind][:2]
    expected = [word and scover.coverage(word, candidate).covered for word in words]
    expected = [0 if cell == [] else cell for cell in expected]
    sources = [words, pandas.Series(words)]
    if kind != "uuid":
        sources += [pyarrow.array(words), polars.Series(words)]
    for source in sources:
        table = scover.run(source, candidates=[candidate], columns=["word", "covered"], quiet=True)
        assert (table["word"], table["covered"]) == (words, expected)


def covered(source, candidates, **options):
    return scover.run(source, candidates=candidates, columns=["covered"], **options)["covered"]


def test_equal_values_of_two_types_match():
    log = pandas.DataFrame({"case": [1, 1, 1], "event": [1.0, 2.0, 2.0], "amount": [5.0, 5.0, 6]})
    assert covered(log, [[1, 2]], **LOG) == [3]
    assert covered(log, [[1, 2]], where={"amount": 5}, **LOG) == [2]
    assert covered(log.astype(int), [[1.0, 2.0]], where={"amount": 5.0}, **LOG) == [2]
    assert covered(log.astype(int), [["1", "2"]], **LOG) == [0]
    days = pandas.to_datetime(["2024-01-01", "2024-01-01", "2024-01-02"])
    assert covered(log.assign(day=days), [[1, 2]], where={"day": days[0]}, **LOG) == [2]
    assert covered(log.assign(event=days), [list(days[1:])], **LOG) == [3]


def test_candidates_come_from_arrow_and_from_patterns():
    words = [["go", "stop"], ["go", "go", "stop"]]
    assert covered(words, [pyarrow.array(["go", "stop"])]) == [2, 3]
    assert covered(["abab"], pyarrow.array(["ab", "ba"])) == [4, 2]
    patterns = scover.patterns(words, 1, quiet=True)
    for table in (patterns, patterns.to_pandas(), patterns.to_polars(), pyarrow.table(patterns)):
        assert covered(words, table) == [2, 3]


def test_a_null_keeps_its_row_and_its_id():
    rows = pyarrow.StructArray.from_arrays(
        [pyarrow.array(["abab", "cc"])], ["word"], mask=pyarrow.array([False, True])
    )
    assert scover.run(rows, columns=["cover"])["cover"] == ["ab", None]
    table = scover.run({"n": [7, 8], "word": ["aa", None]}, id_field="n", columns=["id", "cover"])
    assert table.to_pylist() == [{"id": 7, "cover": "a"}, {"id": 8, "cover": None}]


def test_an_open_file_is_its_lines(tmp_path):
    (tmp_path / "words").write_bytes(b"abab\r\ncc\n")
    for mode, words in (("r", ["abab", "cc"]), ("rb", [b"abab", b"cc"])):
        with open(tmp_path / "words", mode) as file:
            assert scover.run(file, columns=["word"])["word"] == words


def test_a_named_index_is_a_field():
    log = pandas.DataFrame({"case": [4, 5, 4], "event": list("abc")}).set_index("case")
    table = scover.run(log, columns=["id", "word"], quiet=True)
    assert table.to_pylist() == [{"id": 4, "word": ["a", "c"]}, {"id": 5, "word": ["b"]}]


def test_a_number_that_is_also_a_label_gets_a_warning():
    frame = pandas.read_csv(io.StringIO("aa,bb\n"), header=None)
    with pytest.warns(scover.ScoverWarning, match="word_field=2"):
        assert scover.run(frame, word_field=1, columns=["word"])["word"] == ["aa"]


@pytest.mark.parametrize(
    "column",
    [
        pandas.Series(pandas.cut([1, 9, 1], [0, 5, 10])),
        pandas.Series([0, 3, 0], dtype="Sparse[int]"),
        pandas.Series(pandas.to_timedelta([1, 2, 1], unit="D")),
        pandas.Series(pandas.PeriodIndex(["2024-01", "2024-02", "2024-01"], freq="M")),
        polars.Series([2**100, 1, 2**100], dtype=polars.Int128),
    ],
)
def test_rare_types_keep_their_values(column):
    one, other, _ = column.to_list()
    frame = pandas.DataFrame if isinstance(column, pandas.Series) else polars.DataFrame
    table = scover.run(frame({"case": column, "event": column}), columns=["id", "word"], **LOG)
    assert table.to_pylist() == [{"id": one, "word": [one, one]}, {"id": other, "word": [other]}]


def test_a_column_of_nulls_is_null_words():
    assert scover.run(polars.DataFrame({"word": [None, None]}))["cover"] == [None, None]


@pytest.mark.parametrize("share", [5 / 6, Fraction(5, 6)])
def test_five_of_six_meets_five_sixths(share):
    assert scover.run(["aaaaab"], min_fraction=share)["cover"] == ["a"]
    assert scover.shortest("aaaaab", min_fraction=share).cover == "a"


def test_a_count_may_have_any_number_of_digits():
    # Each copy has letters of its own, so the counts multiply.
    copies, word = 15_000, "abcadbcacbdacba"
    letters = [4 * copy + "abcd".index(letter) for copy in range(copies) for letter in word]
    count = scover.all_shortest(word).count ** copies
    assert scover.run([letters], columns=["count"])["count"] == [count] and count > 10**4300
    assert scover.all_shortest(letters, limit=1).count == count


def test_every_result_can_be_pickled(orders):
    results = [
        scover.coverage("ab", "abcab"),
        scover.shortest([1, 2, 1, 2]),
        scover.all_shortest("abcadbcacbdacba"),
        scover.reduce(b"abab"),
        scover.covers("abab"),
        scover.run([[dt.date(2024, 1, 1)] * 2, None]),
        scover.run(pandas.read_csv(orders), keep_fields="all", quiet=True),
        scover.patterns(orders, 2, quiet=True),
    ]
    assert pickle.loads(pickle.dumps(results)) == results
    assert pickle.loads(pickle.dumps(results[-1])).to_svg().startswith("<svg")


def test_a_table_has_the_habits_of_a_frame():
    table = scover.run(["abab", "c"], columns=["word", "cover"])
    assert (table.columns, table["cover"]) == (["word", "cover"], ["ab", "c"])
    assert pandas.DataFrame(table).to_dict("list") == {"word": ["abab", "c"], "cover": ["ab", "c"]}
    with pytest.raises(KeyError, match="word, cover"):
        table["covers"]


@pytest.mark.parametrize("source", SOURCES.values())
def test_kept_fields_keep_their_types_and_line_finds_the_event(source):
    day = dt.date(2024, 1, 1)
    rows = [
        {"case": 1, "event": "pay", "time": 3, "cost": 1.5, "day": day},
        {"case": 2, "event": "order", "time": 1, "cost": 0.5, "day": day},
        {"case": 1, "event": "order", "time": 1, "cost": None, "day": day},
    ]
    options = {"candidates": [["order", "pay"]], "keep_fields": ["cost", "day"], "quiet": True}
    table = scover.run(source(rows), per_letter=True, **options)
    assert table["line"] == [3, 1, 2]
    assert table["letter"] == ["order", "pay", "order"]
    assert table["witness"] == [1, 2, 0]
    assert (table["cost"], table["day"]) == ([None, 1.5, 0.5], [day] * 3)
    assert table.to_polars().schema["day"] == polars.Date
    cases = scover.run(source(rows), where_case={"cost": 1.5}, **options)
    assert (cases["id"], cases["cost"]) == ([1], [None])


def test_clean_input_gets_no_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert scover.run([{"word": "abab"}, {"word": "cc", "n": 1}])["cover"] == ["ab", "c"]
