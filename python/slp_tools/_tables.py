"""Event logs from data frames. They are read as tables in files are, and so sorted alike."""

import csv
import io
from collections.abc import Hashable
from numbers import Integral
from typing import Any

from . import _native
from ._base import loaded
from ._letters import LARGEST_LETTER, Spelled, numbered


def of_frame(
    frame: Any,
    column: Hashable,
    group_by: Hashable | None,
    order_by: Hashable | None,
    day_first: bool | None,
) -> Spelled:
    """The word or the records of a frame, which only has to give its columns by name."""
    events = _values(frame, "column", column)
    are_integers = all(_is_letter(event) for event in set(events))
    # Letters and groups go through the table as numbers, so that no name needs quoting.
    letters, letter_codes = _coded(events)
    table: dict[str, list[Any]] = {"letter": letter_codes}
    if group_by is not None:
        groups, table["group"] = _coded(_values(frame, "group_by", group_by))
    if order_by is not None:
        table["order_by"] = _sort_keys(frame, order_by)

    text = io.StringIO()
    csv.writer(text).writerows([list(table), *zip(*table.values(), strict=True)])
    settings = dict(
        column="letter",
        group_by="group" if "group" in table else None,
        order_by="order_by" if "order_by" in table else None,
        day_first=None if day_first is None else bool(day_first),
    )
    grammar = loaded(_native.read_table(text.getvalue().encode(), settings)).grammar
    if group_by is not None:
        codes = map(grammar.record_name, range(len(groups)))
        grammar = grammar.with_record_names([groups[int(code)] for code in codes])
    names = [letters[int(code)] for code in grammar.names_of(range(len(letters)))]
    if are_integers and names:
        images = [(number, numbered([int(name)])) for number, name in enumerate(names)]
        return Spelled(grammar.replace_all(images), False)
    return Spelled(grammar.with_names(names, False), False)


def _values(frame: Any, argument: str, name: Hashable) -> list[Any]:
    columns = list(getattr(frame, "columns", frame))
    if name not in columns:
        raise KeyError(f"{argument}: there is no column {name!r}; the columns are {columns}")
    if columns.count(name) > 1:
        raise ValueError(f"{argument}: several columns are called {name!r}")
    cells = frame[name]
    values: list[Any] = cells.tolist() if hasattr(cells, "tolist") else list(cells)
    if missing := [value for value in set(values) if _is_missing(value)]:
        row = next(row for row, value in enumerate(values) if _is_missing(value))
        raise ValueError(
            f"{argument}: the column {name!r} has {missing[0]!r} at position {row}; "
            "drop such rows with dropna, or fill them with fillna"
        )
    return values


def _is_letter(value: Any) -> bool:
    is_integer = isinstance(value, Integral) and not isinstance(value, bool)
    return is_integer and 0 <= int(value) <= LARGEST_LETTER


def _is_missing(value: Any) -> bool:
    try:
        return value is None or bool(value != value or value == "")
    except TypeError:
        # pandas' NA is neither equal to itself nor unequal.
        return True


def _coded(values: list[Any]) -> tuple[list[str], list[int]]:
    """The distinct values as text, and the index of each value among them."""
    codes: dict[str, int] = {}
    indices = [codes.setdefault(str(value), len(codes)) for value in values]
    return list(codes), indices


def _sort_keys(frame: Any, name: Hashable) -> list[Any]:
    """Text as it is, to be read as numbers or dates, and the rank of any other value."""
    values = _values(frame, "order_by", name)
    categories = getattr(frame[name], "cat", None)
    if getattr(categories, "ordered", False):
        return list(frame[name].cat.codes)
    if all(isinstance(value, str) for value in values):
        return values
    try:
        ranks = {value: rank for rank, value in enumerate(sorted(set(values)))}
    except TypeError as error:
        raise TypeError(f"order_by: the column {name!r} cannot be sorted: {error}") from None
    return [ranks[value] for value in values]
