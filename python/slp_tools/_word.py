"""The class `Word`, and opening files."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping
from os import PathLike
from typing import Any, SupportsIndex, TypeVar

from . import _native, _tables
from ._base import loaded
from ._factors import Factors
from ._letters import LARGEST_LETTER, identity
from ._morphisms import as_letter
from ._subwords import Subwords

W = TypeVar("W", bound="Word")

_RUNS_AT_ONCE = 2**14


class Word(Subwords, Factors):
    """An immutable word of any length, or a collection of them, kept as a grammar.

    `Word("abc")`, `Word(b"abc")`, `Word([7, 300])` and `Word(["open", "pay invoice"])` have
    characters, bytes, integers and names as letters. `+`, `*`, slices and morphisms take a pass
    over the grammar, and never expand the word.

    Where a method takes another word, it also takes what `Word` does. Against a word made from a
    list, a string is one letter if it is one of the word's names, and is otherwise split at white
    space. A `timeout` is in seconds, and raises `TimeoutError`.

    >>> word = Word("ab") * 10**30
    >>> word.number_of_factor_occurrences("ba") == 10**30 - 1
    True
    """

    __slots__ = ()

    @classmethod
    def from_dataframe(
        cls: type[W],
        frame: Any,
        column: Hashable,
        group_by: Hashable | None = None,
        order_by: Hashable | None = None,
        *,
        day_first: bool | None = None,
    ) -> W:
        """The events in a column of a pandas frame, with a record for each value of `group_by`.

        A column of integers gives integers, and any other gives names. Records' names are strings.
        `order_by` sorts each record's events, and keeps the frame's order among equal ones. If that
        column is text, it is read as numbers or dates, as `load` does.
        """
        return cls._of(_tables.of_frame(frame, column, group_by, order_by, day_first))

    def is_empty(self) -> bool:
        """Whether there is no letter."""
        return not self

    def evaluation_dict(self) -> dict[Any, int]:
        """How often each letter occurs."""
        counts = dict(_native.letter_counts(self._grammar))
        return dict(zip(self._spelled.letters(list(counts)), counts.values(), strict=True))

    def letters(self) -> list[Any]:
        """The distinct letters, in the order in which they first occur."""
        return list(self._spelled.letters(self._grammar.letters()))

    def number_of_letter_occurrences(self, letter: str | SupportsIndex) -> int:
        """How often this letter occurs."""
        key = as_letter("letter", letter)
        counts = {identity(other): count for other, count in self.evaluation_dict().items()}
        if 0 <= key <= LARGEST_LETTER if isinstance(key, int) else key:
            Word([key])._answer(identity(key) in counts, self)  # type: ignore[arg-type]
        return counts.get(identity(key), 0)

    def runs(self) -> Iterator[tuple[Any, int]]:
        """Each maximal run of one letter, as the letter and its copies."""
        position = 0
        while runs := _native.runs(self._grammar, position, _RUNS_AT_ONCE):
            numbers, copies = zip(*runs, strict=True)
            yield from zip(self._spelled.letters(numbers), copies, strict=True)
            position += sum(copies)


def load(
    path: str | PathLike[str],
    format: str | None = None,
    *,
    records: str | None = None,
    column: str | None = None,
    group_by: str | None = None,
    order_by: str | None = None,
    where: Mapping[str, object] | None = None,
    day_first: bool | None = None,
    uppercase: bool = False,
    unpack: bool = False,
    verify: bool = True,
    mmap: bool = False,
    timeout: float | None = None,
) -> Word:
    """Opens a grammar, FASTA, FASTQ, an event log, or with `format` any other plain file.

    `records="lines"` makes each line a record. In a table or an XES log, `column` holds the
    letters, `group_by` names the records, `order_by` sorts each record's events, and `where` keeps
    those that have all its values. `day_first` says how to read a date such as 02/04/2024.

    The file is read into memory. With `mmap=True` a binary file is mapped instead, which saves time
    and memory, but it must then not be overwritten while the word is in use.
    """
    if records not in (None, "lines"):
        raise ValueError('records must be "lines" or None')
    if where is not None and not hasattr(where, "items"):
        raise TypeError('where must map columns to values, as {"state": "complete"} does')
    columns = dict(column=column, group_by=group_by, order_by=order_by)
    for name, value in dict(columns, format=format).items():
        if not isinstance(value, str | None):
            raise TypeError(f"{name} must be a string, and is {value!r}")
    conditions = [(str(name), value) for name, value in (where or {}).items()]
    if any(hasattr(value, "__iter__") and not isinstance(value, str) for _, value in conditions):
        raise TypeError("where must have one value for each column")
    events = dict(columns, day_first=None if day_first is None else bool(day_first))
    settings = dict(
        format=format,
        conditions=[(name, str(value)) for name, value in conditions],
        lines=records is not None,
        uppercase=bool(uppercase),
        unpack=bool(unpack),
        verify=bool(verify),
        map=bool(mmap),
    )
    return Word._of(loaded(_native.load(path, settings, events, timeout)))
