"""The columns of a data frame: of pandas, Polars or Arrow, or a dictionary of lists.

None of those packages is imported. Each is known by what its objects can do.
"""

from collections.abc import Hashable
from datetime import date, datetime, time, timezone
from numbers import Integral
from typing import Any


class Frame:
    """A table whose columns are asked for by name."""

    def __init__(self, frame: Any) -> None:
        is_lazy = hasattr(type(frame), "collect_schema") and hasattr(type(frame), "collect")
        self._frame = frame.collect() if is_lazy else frame
        # The `columns` of an Arrow table are the values, and not their names.
        has_arrays = hasattr(type(frame), "column_names")
        names = frame.column_names if has_arrays else getattr(self._frame, "columns", frame)
        self.names: list[Hashable] = list(names)

    def column(self, argument: str, name: Hashable) -> "Column":
        """The column that the caller's `argument` names."""
        if name not in self.names:
            raise KeyError(f"{argument}: there is no column {name!r}; the columns are {self.names}")
        if self.names.count(name) > 1:
            raise ValueError(f"{argument}: several columns are called {name!r}")
        return Column(self._frame[name], f"{argument}: the column {name!r}")


class Column:
    """The cells of one column."""

    def __init__(self, cells: Any, subject: str) -> None:
        self._cells = cells
        self.subject = subject
        """What an error about this column begins with."""

    def first(self, count: int) -> list[Any]:
        """The first values, as they are. Whatever is not a sequence has none."""
        cells = getattr(self._cells, "iloc", self._cells)
        try:
            return _listed(cells[:count])
        except (TypeError, KeyError):
            return []

    def unchecked(self) -> list[Any]:
        """All values, as they are."""
        try:
            return _listed(self._cells)
        except TypeError:
            kind = type(self._cells).__name__
            raise TypeError(f"{self.subject} must be a list of values, not {kind}") from None

    def values(self) -> list[Any]:
        """All values, with bytes as text. None may be missing."""
        values = self.unchecked()
        try:
            distinct = set(values)
        except TypeError as error:
            cause = f"{self.subject} must have one value in each row ({error})"
            raise TypeError(f"{cause}; give each item a row with explode") from None
        if any(map(is_missing, distinct)):
            row = next(row for row, value in enumerate(values) if is_missing(value))
            raise ValueError(
                f"{self.subject} has {values[row]!r} at position {row}; "
                "drop such rows with dropna, or fill them with fillna"
            )
        kinds = set(map(type, values))
        if any(issubclass(kind, bytes) for kind in kinds):
            values = [self._decoded(value, row) for row, value in enumerate(values)]
        if len(kinds) > 1:
            values = _with_one_spelling(values)
        return values

    def _decoded(self, value: Any, row: int) -> Any:
        try:
            return value.decode() if isinstance(value, bytes) else value
        except UnicodeDecodeError:
            cause = f"{self.subject} has {value!r} at position {row}, which is not UTF-8"
            raise ValueError(f"{cause}; decode the column first") from None

    def sort_keys(self) -> list[Any]:
        """Values that the reader of tables sorts as this column sorts.

        Text, dates and times stay what they are, so that the reader can tell a date without its
        time. Any other value becomes its rank.
        """
        values = self.values()
        if (codes := self._category_codes()) is not None:
            return codes
        if all(isinstance(value, str) for value in values):
            return values
        values = [_in_utc(value) for value in values]
        distinct = set(values)
        # Python's dates end at microseconds, so values that differ in the frame may be equal here.
        ticks = self._ticks()
        if ticks is not None and len(set(ticks)) > len(distinct):
            return ticks
        try:
            ranks = {value: rank for rank, value in enumerate(sorted(distinct))}
        except TypeError as error:
            raise TypeError(f"{self.subject} cannot be sorted: {error}") from None
        if all(isinstance(value, date | time) for value in distinct):
            return values
        return [ranks[value] for value in values]

    def _category_codes(self) -> list[int] | None:
        """Each value's place among the column's categories, if those have an order."""
        cells = self._cells
        if type(getattr(cells, "dtype", None)).__name__ == "Enum":
            return _listed(cells.to_physical())
        if getattr(getattr(cells, "dtype", None), "ordered", False):
            return _listed(getattr(cells, "cat", cells).codes)
        if getattr(_arrow_type(cells), "ordered", False):
            return _listed(_in_one_array(cells).indices)
        return None

    def _ticks(self) -> list[int] | None:
        """The integers in which Polars or Arrow keep a column of times."""
        cells = self._cells
        if hasattr(type(cells), "to_physical") and cells.dtype.is_temporal():
            return _listed(cells.to_physical())
        if getattr(_arrow_type(cells), "unit", None) == "ns":
            return _listed(cells.cast("int64"))
        return None


def _arrow_type(cells: Any) -> Any:
    return cells.type if hasattr(type(cells), "to_pylist") else None


def _in_one_array(cells: Any) -> Any:
    return cells.combine_chunks() if hasattr(cells, "combine_chunks") else cells


def _listed(cells: Any) -> list[Any]:
    for method in ("to_pylist", "tolist", "to_list"):
        if hasattr(type(cells), method):
            return list(getattr(cells, method)())
    return list(cells)


def is_integer(value: Any) -> bool:
    """Whether this is an integer of any type, and not a truth value."""
    return isinstance(value, Integral) and not isinstance(value, bool)


def is_missing(value: Any) -> bool:
    """Whether this stands for no value at all."""
    if isinstance(value, str | bytes):
        return not value
    try:
        return value is None or bool(value != value)
    except TypeError:
        # pandas' NA is neither equal to itself nor unequal.
        return True


def _with_one_spelling(values: list[Any]) -> list[Any]:
    """The same values, in which a number such as 1.0 is written as 1 if that occurs too."""
    integers = {value: value for value in values if is_integer(value)}
    return [value if isinstance(value, bool) else integers.get(value, value) for value in values]


def _in_utc(value: Any) -> Any:
    """Python compares times of one zone by their clock, which shows an hour twice in autumn."""
    has_zone = isinstance(value, datetime) and value.utcoffset() is not None
    return value.astimezone(timezone.utc) if has_zone else value
