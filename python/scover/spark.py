"""The filter on a Spark frame. Every executor needs this package and pyarrow."""

import inspect
from collections.abc import Iterator, Sequence
from typing import Any, Literal

import pyarrow
from pyspark.errors import AnalysisException
from pyspark.sql import Column, DataFrame, functions
from pyspark.sql.pandas.types import from_arrow_schema, to_arrow_schema

import scover


def cases(
    log: DataFrame, case_field: str, event_field: str, time_field: str | Sequence[str]
) -> DataFrame:
    """A row for each case of an event log: its `id`, and as `word` its events in the order of time.

    Several time fields are compared one by one, and after the first a field may be text. Events that
    are still tied keep the order of the files' names, and within a file that of its rows. After a join
    or a repartition there is no such order, so add a field that has the real one, such as a serial.

    A null case, event or first time is an error, as in the command. So is a first time that is a string,
    and neither a number nor a time that Spark can read.
    """

    def field(name: str) -> Column:
        return _unless(log[_quoted(name)].isNull(), f"a {name} is null", log[_quoted(name)])

    def order(name: str, is_first: bool) -> Column:
        value = field(name) if is_first else log[_quoted(name)]
        if log.schema[log.select(_quoted(name)).columns[0]].dataType.typeName() != "string":
            return value
        number, time = (
            functions.expr(f"try_cast({_quoted(name)} as {kind})")
            for kind in ("decimal(38, 18)", "timestamp")
        )
        is_text = number.isNull() & time.isNull()
        key = functions.struct(is_text, number, time, functions.when(is_text, value))
        cause = f"a {name} is no number or time that Spark can read; convert it with to_timestamp"
        return _unless(is_text, cause, key) if is_first else key

    def events_with(*places: Column) -> DataFrame:
        names = [time_field] if isinstance(time_field, str) else time_field
        keys = [*(order(name, at == 0) for at, name in enumerate(names)), *places]
        keys.append(functions.monotonically_increasing_id())
        named = (key.alias(f"key{at}") for at, key in enumerate(keys))
        event = functions.struct(*named, field(event_field).alias("event"))
        return log.select(field(case_field).alias("id"), event.alias("event"))

    try:
        events = events_with(functions.input_file_name(), functions.input_file_block_start())
    except AnalysisException:
        # The rows of a join come from no one file.
        events = events_with()
    word = functions.array_sort(functions.collect_list("event"))["event"]
    return events.groupBy("id").agg(word.alias("word"))


def run(
    frame: DataFrame,
    mode: Literal["shortest", "coverage", "primitive", "reduce", "covers"] = "shortest",
    *,
    columns: Sequence[str] | None = None,
    **options: Any,
) -> DataFrame:
    """`scover.run` on a frame of words, such as `cases` gives. Its field `id` names each row.

    Spark's rows have no numbers, so there is no column `line`.
    """
    if "word" not in frame.columns and "word_field" not in options:
        raise ValueError(
            "the frame has no field word: give word_field, or group a log with cases()"
        )
    options = {"threads": 1, **({"id_field": "id"} if "id" in frame.columns else {}), **options}

    if options.get("per_letter") and columns is None:
        columns = [*["id"] * bool(options.get("id_field")), "position", "letter", "witness"]

    def answer(words: object) -> Any:
        return pyarrow.table(scover.run(words, mode, columns=columns, **options))

    # A run on no rows checks the options at once, and shows the result's types.
    empty = answer(_arrow_schema(frame.schema).empty_table())
    if "line" in empty.column_names:
        raise ValueError(
            "the column line would start again in each batch; number the rows yourself"
        )
    fields = [field.with_type(_narrow(field.type)) for field in empty.schema]
    schema = from_arrow_schema(pyarrow.schema(fields))
    arrow_schema = _arrow_schema(schema)

    def answer_each(batches: Any) -> Iterator[Any]:
        for batch in batches:
            yield from answer(batch).cast(arrow_schema).to_batches()

    return frame.mapInArrow(answer_each, schema)


def _quoted(name: str) -> str:
    return "`" + name.replace("`", "``") + "`"


def _unless(is_wrong: Column, cause: str, value: Column) -> Column:
    return functions.when(is_wrong, functions.raise_error(cause)).otherwise(value)


def _arrow_schema(schema: Any) -> Any:
    """Recent versions of PySpark must be told the zone of timestamps, and earlier ones cannot be."""
    has_zone = "timezone" in inspect.signature(to_arrow_schema).parameters
    zone: dict[str, Any] = {"timezone": "UTC"} if has_zone else {}
    return to_arrow_schema(schema, **zone)


def _narrow(kind: Any) -> Any:
    """PySpark 3.5 knows no lists with offsets of 64 bits."""
    if pyarrow.types.is_large_list(kind):
        return pyarrow.list_(_narrow(kind.value_type))
    return kind
