"""The class `Word`."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import Any, SupportsIndex, TypeVar

from . import _native, _tables
from ._arguments import date_settings
from ._base import WordLike
from ._diff import Diff, Edit
from ._factors import Factors
from ._frames import Frame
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
        order_by: Hashable | list[Any] | None = None,
        *,
        day_first: bool | None = None,
        time_format: str | None = None,
    ) -> W:
        """The events in a column of a frame, with a record for each value of `group_by`.

        The frame is one of pandas, Polars or Arrow, or a dictionary of lists. A column of integers
        gives integers, and any other gives names. Records' names are strings.

        `order_by` is a column, or a list of them with the most significant first. It sorts each
        record's events, and keeps the frame's order among equal ones. If such a column is text, it
        is read as numbers or dates, as `load` does. Events that are left out of the order of the
        frame's dates give a warning.
        """
        if not isinstance(order_by, list):
            order_by = [] if order_by is None else [order_by]
        dates = date_settings(day_first, time_format)
        return cls._of(_tables.of_frame(Frame(frame), column, group_by, order_by, dates))

    def diff(self, other: WordLike, *, timeout: float | None = None) -> Diff:
        """The edits that turn this word into the other, as `slp-inspect diff` finds them.

        >>> Word("colour").diff("color").edits
        [Edit(a=range(4, 5), b=range(4, 4))]
        """
        theirs = self._read(other)
        deleted, inserted, shortest, ends = _native.diff(*self._with(theirs), timeout)
        edits = [Edit(range(*a), range(*b)) for a, b in ends]
        has_letters_in_common = deleted < self.length
        theirs._answer(has_letters_in_common, self)
        return Diff(not edits, deleted, inserted, shortest, edits)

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
        could_be_a_letter = 0 <= key <= LARGEST_LETTER if isinstance(key, int) else key != ""
        if could_be_a_letter:
            # This warns if the letter is absent only because it is of another kind.
            Word([key])._answer(identity(key) in counts, self)  # type: ignore[arg-type]
        return counts.get(identity(key), 0)

    def runs(self) -> Iterator[tuple[Any, int]]:
        """Each maximal run of one letter, as the letter and its copies."""
        position = 0
        while runs := _native.runs(self._grammar, position, _RUNS_AT_ONCE):
            numbers, copies = zip(*runs, strict=True)
            yield from zip(self._spelled.letters(numbers), copies, strict=True)
            position += sum(copies)
