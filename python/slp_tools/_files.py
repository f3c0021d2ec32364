"""Opening files."""

from collections.abc import Iterable, Mapping, Sequence
from os import PathLike

from . import _native
from ._arguments import date_settings
from ._base import loaded
from ._word import Word


def load(
    path: str | PathLike[str],
    format: str | None = None,
    *,
    records: str | None = None,
    column: str | None = None,
    group_by: str | None = None,
    order_by: str | Sequence[str] | None = None,
    where: Mapping[str, object] | None = None,
    day_first: bool | None = None,
    time_format: str | None = None,
    uppercase: bool = False,
    unpack: bool = False,
    verify: bool = True,
    mmap: bool = False,
    timeout: float | None = None,
) -> Word:
    """Opens a grammar, FASTA, FASTQ, an event log, or with `format` any other plain file.

    A directory gives a record for each file below it. `records="lines"` makes a record of each
    line, `"files"` of each file in a tar archive, and `"commits"` of each version of the file in
    its git repository.

    In a table or an XES log, `column` holds the letters, and `group_by` names the records.
    `order_by` sorts each record's events by a column, or by several with the most significant
    first. `where` keeps the events that have its value, or one of its list of values, in each of
    its columns. `day_first` says how to read a date such as 02/04/2024, and `time_format` is the
    `strftime` format of dates that are not recognised.

    The file is read into memory. With `mmap=True` a binary file is mapped instead, which saves time
    and memory, but it must then not be overwritten while the word is in use.

    If `load` or `save` is stopped while it waits for a pipe, a thread keeps that pipe open until
    the other end wakes it.
    """
    if records not in (None, "lines", "files", "commits"):
        raise ValueError('records must be "lines", "files", "commits" or None')
    for name, value in dict(format=format, column=column, group_by=group_by).items():
        if not isinstance(value, str | None):
            raise TypeError(f"{name} must be a string, and is {value!r}")
    events = dict(
        date_settings(day_first, time_format),
        column=column,
        group_by=group_by,
        order_by=_sort_columns(order_by),
    )
    settings = dict(
        format=format,
        conditions=_conditions(where),
        records=records,
        uppercase=bool(uppercase),
        unpack=bool(unpack),
        verify=bool(verify),
        map=bool(mmap),
    )
    return Word._of(loaded(_native.load(path, settings, events, timeout)))


def _sort_columns(order_by: str | Sequence[str] | None) -> list[str]:
    if order_by is None:
        return []
    names = list(order_by) if isinstance(order_by, list | tuple) else [order_by]
    if not all(isinstance(name, str) for name in names):
        raise TypeError(f"order_by must be a string or a list of strings, and is {order_by!r}")
    return [str(name) for name in names]


def _conditions(where: Mapping[str, object] | None) -> list[tuple[str, str]]:
    """Each column with each value that it may have."""
    if where is None:
        return []
    if not hasattr(where, "items"):
        raise TypeError('where must map columns to values, as {"state": "complete"} does')
    conditions = []
    for name, wanted in where.items():
        if isinstance(wanted, bytes):
            raise TypeError(f"where must have text for {name!r}, and has bytes")
        if isinstance(wanted, str) or not isinstance(wanted, Iterable):
            conditions.append((str(name), str(wanted)))
        elif alternatives := [(str(name), str(value)) for value in wanted]:
            conditions.extend(alternatives)
        else:
            raise ValueError(f"where has an empty list of values for {name!r}")
    return conditions
