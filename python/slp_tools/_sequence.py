"""A word as an immutable Python sequence."""

from __future__ import annotations

import operator
import sys
from collections.abc import Callable, Iterator
from fractions import Fraction
from numbers import Rational
from typing import Any, SupportsIndex, TypeVar, overload

from . import _morphisms, _native
from ._arguments import integer, is_one_integer, natural
from ._base import WordBase, WordLike
from ._kinds import explain_join
from ._letters import Letters, Spelled, alike, joined, numbered
from ._morphisms import Morphism

W = TypeVar("W", bound="WordSequence")

_LONGEST_STEPPED = 2**22
_LARGEST_BLOCK = 2**16


class WordSequence(WordBase):
    """The part of `Word` that reads, cuts, joins and compares words.

    A letter is a `str` or an `int`, as the word was made. Only that tells which, so its type is
    `Any`.
    """

    __slots__ = ()
    # NumPy then leaves `numpy.int64(2) * word` to the word, and does not make an array of it.
    __array_ufunc__ = None

    def __len__(self) -> int:
        if self.length > sys.maxsize:
            raise OverflowError("the word is too long for len and list: use length, or a slice")
        return self.length

    def __bool__(self) -> bool:
        return self.length > 0

    @overload
    def __getitem__(self, key: SupportsIndex) -> Any: ...
    @overload
    def __getitem__(self: W, key: slice) -> W: ...
    def __getitem__(self: W, key: SupportsIndex | slice) -> Any:
        self._check_one_word()
        if not isinstance(key, slice):
            position = self._position("the index", key)
            return self._spelled.letters([self._grammar.letter_at(position)])[0]
        start, stop, step = key.indices(self.length)
        if step == 1:
            return self._like(self._grammar.slice(start, max(start, stop)))
        if step == -1:
            return self._like(self._grammar.slice(stop + 1, max(start, stop) + 1).reverse())
        positions = range(start, stop, step)
        # `len` would fail on a range of more than 2**63 positions.
        if positions[_LONGEST_STEPPED:]:
            raise OverflowError(
                "a slice with a step is expanded, and passes the limit of 2**22 letters"
            )
        letters = numbered([self._grammar.letter_at(at) for at in positions])
        return self._like(letters.with_lettering_of(self._grammar))

    def _position(self, name: str, index: SupportsIndex) -> int:
        position = integer(name, index)
        if not -self.length <= position < self.length:
            raise IndexError(f"{name} is out of range for the word")
        return position % self.length

    def __iter__(self) -> Iterator[Any]:
        self._check_one_word()
        position = 0
        # The blocks start small, since a caller may want only the first few letters.
        block = 64
        while numbers := self._grammar.extract(position, block):
            yield from self._spelled.letters(numbers)
            position += len(numbers)
            block = min(4 * block, _LARGEST_BLOCK)

    def __reversed__(self) -> Iterator[Any]:
        return iter(self.reversal())

    def __add__(self: W, other: WordLike) -> W:
        ours, theirs = parts = alike(self._spelled, self._read(other)._spelled)
        grammar = ours.grammar.concat(theirs.grammar)
        explain_join(*parts)
        return self._of(joined(grammar, parts))

    def __radd__(self: W, other: Letters) -> W:
        return self._read(other) + self

    def concatenate(self: W, other: WordLike) -> W:
        """This word and then the other, as `+` does. Records are appended."""
        return self + other

    def __mul__(self: W, other: SupportsIndex | WordLike) -> W:
        """So many copies of the word, or as in SageMath, this word and then the other."""
        if is_one_integer(other):
            return self._like(self._grammar.repeat(max(operator.index(other), 0)))
        return self + other if hasattr(other, "__iter__") else NotImplemented  # type: ignore[operator]

    def __rmul__(self: W, other: SupportsIndex | Letters) -> W:
        if is_one_integer(other):
            return self * other
        return self._read(other) + self if hasattr(other, "__iter__") else NotImplemented  # type: ignore[arg-type]

    def __pow__(self: W, exponent: SupportsIndex | Fraction) -> W:
        """So many copies. As in SageMath, a fraction may end within the last of them."""
        if isinstance(exponent, SupportsIndex) or not isinstance(exponent, Rational):
            return self * natural("the exponent", exponent)
        length, rest = divmod(self.length * exponent.numerator, exponent.denominator)
        if rest or exponent < 0:
            raise ValueError(
                "the exponent times the word's length must be a whole number from 0 on"
            )
        whole_copies = exponent.numerator // exponent.denominator
        return (self * (whole_copies + 1))[:length]

    def reversal(self: W) -> W:
        """The word from right to left; with records, each of them."""
        return self._like(self._grammar.reverse())

    def apply_morphism(self: W, morphism: Morphism) -> W:
        """The word with each letter replaced by its image. A letter without one stays.

        The morphism is a mapping from letters to words, or a string such as `"a->ab,b->a"`. If
        every letter has an image, the result has the images' kind of letter.
        """
        return self._of(_morphisms.apply(self._spelled, morphism))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, WordSequence):
            return NotImplemented
        if self.length != other.length:
            return False
        ours, theirs = alike(self._spelled, other._spelled)
        if self.length and ours.is_named != theirs.is_named:
            return False
        return _native.are_equal(ours.grammar, theirs.grammar)

    def __lt__(self, other: WordSequence) -> bool:
        if not isinstance(other, WordSequence):
            return NotImplemented
        return _native.Extensions(*self._with(other), None).order(0, 0) < 0

    def __le__(self, other: WordSequence) -> bool:
        if not isinstance(other, WordSequence):
            return NotImplemented
        return self < other or self == other

    def __gt__(self, other: WordSequence) -> bool:
        if not isinstance(other, WordSequence):
            return NotImplemented
        return not self <= other

    def __ge__(self, other: WordSequence) -> bool:
        if not isinstance(other, WordSequence):
            return NotImplemented
        return not self < other

    def __hash__(self) -> int:
        if not hasattr(self, "_hash"):
            object.__setattr__(self, "_hash", hash((self.length, self._grammar.fingerprint())))
        return self._hash

    def __reduce__(self: W) -> tuple[Callable[..., W], tuple[type[W], bytes, bool, bool]]:
        grammar, is_text, is_listed = self._spelled
        return _unpickle, (type(self), grammar.packed(), is_text, is_listed)


def _unpickle(cls: type[W], grammar: bytes, is_text: bool, is_listed: bool = False) -> W:
    # Stored pickles name this function and its module.
    return cls._of(Spelled(_native.unpickle(grammar), is_text, is_listed))
