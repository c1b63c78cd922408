"""The filter on a Spark frame. Every executor needs this package and pyarrow."""

from collections.abc import Iterator, Sequence
from typing import Any, Literal

import pyarrow
from pyspark.sql import Column, DataFrame, functions
from pyspark.sql.pandas.types import from_arrow_schema, to_arrow_schema

import scover


def cases(log: DataFrame, case_field: str, event_field: str, time_field: str) -> DataFrame:
    """A row for each case of an event log: its `id`, and as `word` its events in the order of time.

    Events with the same time keep the order of the files' names, and within a file that of its rows.
    A null event or time is an error, as in the command.
    """

    def field(name: str) -> Column:
        column = log["`" + name.replace("`", "``") + "`"]
        return functions.when(
            column.isNull(), functions.raise_error(f"a {name} is null")
        ).otherwise(column)

    event = functions.struct(
        field(time_field).alias("time"),
        functions.input_file_name().alias("file"),
        functions.input_file_block_start().alias("block"),
        functions.monotonically_increasing_id().alias("row"),
        field(event_field).alias("event"),
    )
    events = log.select(field(case_field).alias("id"), event.alias("event"))
    word = functions.array_sort(functions.collect_list("event"))["event"]
    return events.groupBy("id").agg(word.alias("word"))


def run(
    frame: DataFrame,
    mode: Literal["shortest", "coverage", "primitive", "reduce"] = "shortest",
    *,
    columns: Sequence[str] | None = None,
    **options: Any,
) -> DataFrame:
    """`scover.run` on a frame of words, such as `cases` gives. Its field `id` names each row."""
    if "word" not in frame.columns and "word_field" not in options:
        raise ValueError(
            "the frame has no field word: give word_field, or group a log with cases()"
        )
    options = {"threads": 1, **({"id_field": "id"} if "id" in frame.columns else {}), **options}

    def answer(words: object) -> Any:
        return pyarrow.table(scover.run(words, mode, columns=columns, **options))

    # A run on no rows checks the options at once, and shows the result's types.
    schema = from_arrow_schema(answer(to_arrow_schema(frame.schema).empty_table()).schema)
    arrow_schema = to_arrow_schema(schema)

    def answer_each(batches: Any) -> Iterator[Any]:
        for batch in batches:
            yield from answer(batch).cast(arrow_schema).to_batches()

    return frame.mapInArrow(answer_each, schema)
