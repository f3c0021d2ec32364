"""Event logs from data frames. They are read as tables in files are, and so sorted alike."""

import csv
import io
import re
from collections.abc import Hashable, Sequence
from typing import Any

from . import _native
from ._frames import Column, Frame, is_integer
from ._kinds import warn
from ._letters import LARGEST_LETTER, Spelled, numbered
from ._native import Grammar

_ROWS_SAMPLED = 20
_MAY_BE_A_DATE = re.compile(r"(?=.*\d[-/.: ]+\w)[\w :/.,+-]{5,64}", re.ASCII)
_PLACEHOLDER = re.compile(r"frame_column_\d+")


class _Table:
    """A table for the native reader. Its columns have placeholders for names, to suit any name."""

    def __init__(self) -> None:
        self._columns: dict[str, list[Any]] = {}
        self._names: dict[str, str] = {}

    @property
    def rows(self) -> int:
        return len(next(iter(self._columns.values())))

    def add(self, name: Hashable, values: list[Any]) -> str:
        """Adds a column, and returns its placeholder."""
        if self._columns and len(values) != self.rows:
            first = next(iter(self._names.values()))
            raise ValueError(
                f"the columns must have one length, but {first!r} has {self.rows:,} values "
                f"and {name!r} has {len(values):,}"
            )
        placeholder = f"frame_column_{len(self._columns)}"
        self._columns[placeholder] = values
        self._names[placeholder] = str(name)
        return placeholder

    def read(self, events: dict[str, Any]) -> Grammar:
        text = io.StringIO()
        writer = csv.writer(text)
        writer.writerow(self._columns)
        writer.writerows(zip(*self._columns.values(), strict=True))
        try:
            grammar, doubts = _native.read_table(text.getvalue().encode(), events)
        except ValueError as error:
            raise ValueError(self._with_names(str(error))) from None
        for doubt in doubts:
            warn(self._with_names(doubt), UserWarning)
        return grammar

    def _with_names(self, message: str) -> str:
        return _PLACEHOLDER.sub(lambda found: self._names.get(found[0], found[0]), message)


def of_frame(
    frame: Frame,
    column: Hashable,
    group_by: Hashable | None,
    order_by: Sequence[Hashable],
    dates: dict[str, Any],
) -> Spelled:
    """The word or the records of a frame. `dates` has the settings for reading dates."""
    table = _Table()
    events = frame.column("column", column).values()
    # Letters and groups go through the table as numbers, so that no name needs quoting.
    letters, letter_codes = _coded(events)
    settings = dict(dates, column=table.add(column, letter_codes), group_by=None)
    if group_by is not None:
        groups, group_codes = _coded(frame.column("group_by", group_by).values())
        settings["group_by"] = table.add(group_by, group_codes)
    settings["order_by"] = [
        table.add(name, frame.column("order_by", name).sort_keys()) for name in order_by
    ]
    # The reader warns if the other columns' dates show that the events are out of order.
    for name in frame.names:
        if name not in (column, group_by, *order_by) and frame.names.count(name) == 1:
            texts = _dates(frame.column("frame", name))
            if texts and len(texts) == table.rows:
                table.add(name, texts)

    grammar = table.read(settings)
    if group_by is not None:
        codes = map(grammar.record_name, range(len(groups)))
        grammar = grammar.with_record_names([groups[int(code)] for code in codes])
    names = [letters[int(code)] for code in grammar.names_of(range(len(letters)))]
    if events and all(map(_is_letter, events)):
        images = [(number, numbered([int(name)])) for number, name in enumerate(names)]
        return Spelled(grammar.replace_all(images), False)
    return Spelled(grammar.with_names(names, False), False)


def _is_letter(value: Any) -> bool:
    return is_integer(value) and 0 <= int(value) <= LARGEST_LETTER


def _coded(values: list[Any]) -> tuple[list[str], list[int]]:
    """The distinct values as text, and the index of each value among them."""
    codes: dict[str, int] = {}
    indices = [codes.setdefault(str(value), len(codes)) for value in values]
    return list(codes), indices


def _dates(column: Column) -> list[str]:
    """The column as text if it may hold dates or times, and otherwise nothing."""
    if not any(map(_as_date, column.first(_ROWS_SAMPLED))):
        return []
    return [_as_date(value) for value in column.unchecked()]


def _as_date(value: Any) -> str:
    is_time = hasattr(value, "isoformat") or type(value).__name__ == "datetime64"
    text = str(value) if is_time or isinstance(value, str) else ""
    return text if _MAY_BE_A_DATE.fullmatch(text) else ""
