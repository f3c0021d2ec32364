"""Questions on factors: stretches of consecutive letters."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from typing import Any, SupportsIndex, TypeVar

from . import _native
from ._arguments import integer, is_one_integer, natural, small
from ._base import WordBase, WordLike
from ._letters import LARGEST_LETTER
from ._search import Matches, prepare
from ._sequence import WordSequence

W = TypeVar("W", bound="Factors")


class Factors(WordSequence):
    """The part of `Word` that asks about factors, prefixes and periods."""

    __slots__ = ()

    def search(
        self,
        pattern: WordLike,
        *,
        regex: bool = False,
        degenerate: bool = False,
        ignore_case: bool = False,
        mismatches: int = 0,
        both_strands: bool = False,
        timeout: float | None = None,
    ) -> Matches:
        """The positions at which a match of `pattern` starts, as `slp-inspect find` gives them.

        With `regex`, the pattern is a regular expression. Otherwise its letters may be `degenerate`
        IUPAC nucleotide codes, up to `mismatches` of them may differ from the text's, and
        `both_strands` adds its reverse complement.

        >>> from slp_tools import Word
        >>> found = Word("GATTACA").search("TRA", degenerate=True, both_strands=True)
        >>> found.count, list(found)
        (1, [(2, '-')])
        """
        settings = dict(
            degenerate=bool(degenerate),
            ignore_case=bool(ignore_case),
            mismatches=small("mismatches", mismatches),
            both_strands=bool(both_strands),
        )
        if regex:
            for name in ("degenerate", "mismatches", "both_strands"):
                if settings[name]:
                    raise ValueError(f"regex=True cannot be combined with {name}")
            return Matches(*prepare(pattern, self._spelled), settings, timeout)
        word = self._read(pattern)
        found = Matches(*word._with(self), settings, timeout)
        word._answer(bool(found), self)
        return found

    def _find(
        self, other: WordLike, to_list: bool, timeout: float | None
    ) -> tuple[int, int | None, _native.Spans]:
        pattern = self._read(other)
        count, first, spans = _native.find(*pattern._with(self), to_list, timeout)
        pattern._answer(count > 0, self)
        return count, first, spans

    def number_of_factor_occurrences(self, other: WordLike, *, timeout: float | None = None) -> int:
        """How often the other occurs here, overlaps included."""
        count, _, _ = self._find(other, False, timeout)
        return count

    def factor_occurrences_iterator(
        self, other: WordLike, *, timeout: float | None = None
    ) -> Iterator[Any]:
        """The start of each occurrence of the other, or with records `(name, start)`."""
        _, _, spans = self._find(other, True, timeout)
        text = self._grammar
        if text.record_count is None:
            return (start for _, start, _ in spans)
        return ((text.record_name(record), start) for record, start, _ in spans)

    def first_occurrence(
        self, other: WordLike, start: int = 0, *, timeout: float | None = None
    ) -> int | None:
        """Where the other first occurs from `start` on, if it does; with records, in its own."""
        start = integer("start", start)
        pattern = self._read(other)
        text = self[start:] if start else self
        first: int | None = 0
        if pattern.length:
            _, first, _ = text._find(pattern, False, timeout)
        if first is None or start > self.length:
            return None
        # A negative start counts from the end.
        offset, _, _ = slice(start, None).indices(self.length)
        return offset + first

    def is_factor(self, other: WordLike, *, timeout: float | None = None) -> bool:
        """Whether this occurs in the other."""
        return self._read(other).first_occurrence(self, timeout=timeout) is not None

    def __contains__(self, other: WordLike | SupportsIndex) -> bool:
        if is_one_integer(other):
            letter = operator.index(other)
            return 0 <= letter <= LARGEST_LETTER and [letter] in self
        return self.first_occurrence(other) is not None  # type: ignore[arg-type]

    def number_of_factors(self, n: int, *, timeout: float | None = None) -> int:
        """How many distinct words of `n` letters occur in this word, or in its records."""
        if natural("n", n) > self.length:
            return 0
        return _native.count_factors(self._grammar, small("n", n), timeout)

    def factor_set(self: W, n: int, *, timeout: float | None = None) -> set[W]:
        """The distinct words of `n` letters that occur in this word, or in its records."""
        if natural("n", n) > self.length:
            return set()
        return set(map(self._like, _native.factors(self._grammar, small("n", n), timeout)))

    def _common_prefix(self, other: WordBase, timeout: float | None = None) -> int:
        return _native.Extensions(*self._with(other), timeout).common_prefix(0, 0)

    def longest_common_prefix(self: W, other: WordLike, *, timeout: float | None = None) -> W:
        """The longest word that both begin with."""
        theirs = self._read(other)
        length = self._common_prefix(theirs, timeout)
        theirs._answer(length > 0, self)
        return self[:length]

    def longest_common_suffix(self: W, other: WordLike, *, timeout: float | None = None) -> W:
        """The longest word that both end with."""
        theirs = self._read(other)
        length = self.reversal()._common_prefix(theirs.reversal(), timeout)
        theirs._answer(length > 0, self)
        return self[self.length - length :]

    def is_prefix(self, other: WordLike) -> bool:
        """Whether the other begins with this."""
        text = self._read(other)
        return self._answer(self._common_prefix(text) == self.length, text)

    def is_suffix(self, other: WordLike) -> bool:
        """Whether the other ends with this."""
        text = self._read(other)
        return self._answer(self.reversal()._common_prefix(text.reversal()) == self.length, text)

    def is_palindrome(self) -> bool:
        """Whether the word, or each record, is its own reversal."""
        return self == self.reversal()

    def primitive(self: W, *, timeout: float | None = None) -> W:
        """The shortest word of which this is a power."""
        return self._like(_native.primitive_root(self._grammar, timeout))

    def is_primitive(self, *, timeout: float | None = None) -> bool:
        """Whether the word is no power of a shorter word. The empty word is not primitive."""
        return 0 < self.primitive(timeout=timeout).length == self.length

    def is_conjugate_with(self, other: WordLike, *, timeout: float | None = None) -> bool:
        """Whether the other is a rotation of this word."""
        theirs = self._read(other)
        return theirs._answer(_native.are_conjugate(*self._with(theirs), timeout), self)

    def minimal_period(self, *, timeout: float | None = None) -> int:
        """The least `p` from 1 on such that any two letters that lie `p` apart are the same."""
        return _native.minimal_period(self._grammar, timeout)


class Extensions:
    """Two words, or one twice, prepared once for any number of comparisons of their suffixes.

    >>> from slp_tools import Word
    >>> Extensions(Word("abracadabra")).common_prefix(0, 7)
    4
    """

    def __init__(
        self, first: WordLike, second: WordLike | None = None, *, timeout: float | None = None
    ) -> None:
        word = WordBase(first)
        other = word if second is None else word._read(second)
        self._prepared = _native.Extensions(*word._with(other), timeout)

    def common_prefix(self, first: int, second: int) -> int:
        """The length of the longest common prefix from these two positions on."""
        return self._prepared.common_prefix(natural("first", first), natural("second", second))

    def order(self, first: int, second: int) -> int:
        """-1, 0 or 1, as the first suffix is less than the second, equal to it, or greater."""
        return self._prepared.order(natural("first", first), natural("second", second))
