"""A word as an immutable Python sequence."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import total_ordering
from os import PathLike
from typing import SupportsIndex, TypeAlias, TypeVar, overload

from . import _native
from ._letters import Letter, Letters, Spelled, spell, stored
from ._native import Grammar

W = TypeVar("W", bound="WordSequence")

_LONGEST_EXPANSION = 2**28
_LONGEST_STEPPED = 2**22
_LARGEST_BLOCK = 2**16
_PREVIEW = 40


@total_ordering
class WordSequence:
    """The part of `Word` that makes, reads and stores words."""

    __slots__ = ("_spelled",)
    _spelled: Spelled

    def __new__(cls: type[W], letters: WordLike = "") -> W:
        """The word of text, bytes, integers or names."""
        return cls._of(letters._spelled if isinstance(letters, WordSequence) else spell(letters))

    @classmethod
    def _of(cls: type[W], spelled: Spelled) -> W:
        word = object.__new__(cls)
        object.__setattr__(word, "_spelled", spelled)
        return word

    @classmethod
    def from_records(cls: type[W], records: Mapping[str, WordLike] | Iterable[WordLike]) -> W:
        """A collection of words under these names, or else numbered from 1."""
        names = list(records) if isinstance(records, Mapping) else None
        words = [
            cls(word)._spelled
            for word in (records.values() if isinstance(records, Mapping) else records)
        ]
        named = next((word for word in words if word.is_named), None)
        grammars = [(word.beside(named) if named else word).grammar for word in words]
        return cls._of(
            Spelled(Grammar.from_records(grammars, names), all(word.is_text for word in words))
        )

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a word is immutable")

    def __delattr__(self, name: str) -> None:
        raise AttributeError("a word is immutable")

    @property
    def _grammar(self) -> Grammar:
        return self._spelled.grammar

    def _like(self: W, grammar: Grammar) -> W:
        return self._of(self._spelled._replace(grammar=grammar))

    def _read(self, other: WordLike) -> Spelled:
        return other._spelled if isinstance(other, WordSequence) else spell(other, self._spelled)

    def _with(self, other: WordLike) -> tuple[Grammar, Grammar]:
        """This grammar and the other's, with letters that can be matched."""
        theirs = self._read(other)
        return self._spelled.beside(theirs).grammar, theirs.beside(self._spelled).grammar

    def _check_one_word(self) -> None:
        if self._grammar.record_count not in (None, 1):
            raise ValueError(
                "this takes one word, and there are several records: take one with record()"
            )

    @property
    def length(self) -> int:
        """The number of letters, which unlike `len` may have any size."""
        return self._grammar.length

    @property
    def rule_count(self) -> int:
        """The number of the grammar's rules."""
        return self._grammar.figures[0]

    @property
    def size(self) -> int:
        """The sum of the lengths of the grammar's right-hand sides."""
        return self._grammar.figures[1]

    @property
    def height(self) -> int:
        """The number of rules on the grammar's longest path."""
        return self._grammar.figures[2]

    @property
    def note(self) -> str:
        """What the word's file says of where it came from."""
        return self._grammar.note

    @property
    def record_names(self) -> list[str] | None:
        """The names of the records in order, or None for one plain word."""
        count = self._grammar.record_count
        return None if count is None else [self._grammar.record_name(i) for i in range(count)]

    def record(self: W, key: str | int) -> W:
        """The first record of this name, or the one at this index, as a plain word."""
        count = self._grammar.record_count or 0
        index = self._grammar.find_record(key) if isinstance(key, str) else range(count)[key]
        return self._like(self._grammar.record(index))

    def __len__(self) -> int:
        return self.length

    def __bool__(self) -> bool:
        return self.length > 0

    @overload
    def __getitem__(self, key: SupportsIndex) -> Letter: ...
    @overload
    def __getitem__(self: W, key: slice) -> W: ...
    def __getitem__(self: W, key: SupportsIndex | slice) -> Letter | W:
        self._check_one_word()
        if not isinstance(key, slice):
            position = operator.index(key)
            if not -self.length <= position < self.length:
                raise IndexError("word index out of range")
            return self._spelled.letters([self._grammar.letter_at(position % self.length)])[0]
        start, stop, step = key.indices(self.length)
        if step == 1:
            return self._like(self._grammar.slice(start, max(start, stop)))
        if step == -1:
            return self._like(self._grammar.slice(stop + 1, max(start, stop) + 1).reverse())
        positions = range(start, stop, step)
        if positions[_LONGEST_STEPPED:]:
            raise OverflowError(
                "a slice with a step is expanded, and passes the limit of 2**22 letters"
            )
        letters = self._spelled.letters([self._grammar.letter_at(at) for at in positions])
        return self[:0] + self._of(self._read(list(letters) if self._spelled.is_named else letters))  # type: ignore[arg-type]

    def __iter__(self) -> Iterator[Letter]:
        self._check_one_word()
        position, block = 0, 64
        while numbers := self._grammar.extract(position, block):
            yield from self._spelled.letters(numbers)
            position, block = position + len(numbers), min(4 * block, _LARGEST_BLOCK)

    def __reversed__(self) -> Iterator[Letter]:
        return iter(self.reversal())

    def __add__(self: W, other: WordLike) -> W:
        theirs = self._read(other)
        ours = self._spelled.beside(theirs)
        grammar = ours.grammar.concat(theirs.beside(ours).grammar)
        filled = [word for word in (ours, theirs) if word.grammar.length] or [ours]
        return self._of(
            Spelled(grammar, all(word.is_text for word in filled) and not ours.is_named)
        )

    def __radd__(self: W, other: Letters) -> W:
        return self._of(self._read(other)) + self

    def concatenate(self: W, other: WordLike) -> W:
        """This word and then the other, as `+` does. Records are appended."""
        return self + other

    def __mul__(self: W, copies: SupportsIndex) -> W:
        return self._like(self._grammar.repeat(max(operator.index(copies), 0)))

    __rmul__ = __mul__

    def reversal(self: W) -> W:
        """The word from right to left; with records, each of them."""
        return self._like(self._grammar.reverse())

    def apply_morphism(self: W, morphism: Mapping[Letter, WordLike]) -> W:
        """The word with each letter replaced by its image. A letter without one stays."""
        keys = [self._read([key]) for key in morphism]  # type: ignore[arg-type]
        images = [self._read(image) for image in morphism.values()]
        named = next(
            (word for word in (self._spelled, *keys, *images) if word.is_named), self._spelled
        )
        pairs = [
            (key.beside(named).grammar, image.beside(named).grammar)
            for key, image in zip(keys, images, strict=True)
        ]
        word = self._spelled.beside(named)
        is_text = word.is_text and all(
            image.is_text or not image.grammar.length for image in images
        )
        return self._of(Spelled(word.grammar.map(pairs), is_text))

    def to_chomsky(self: W) -> W:
        """The same word from rules `X -> a` and `X -> Y Z` alone."""
        return self._like(self._grammar.to_chomsky())

    @classmethod
    def parse(cls: type[W], expression: str, like: WordSequence | None = None) -> W:
        """The word of items of the text format, such as `(0^9 1)^5`, read as `like` was."""
        return cls._of(
            stored(_native.parse(expression, cls("" if like is None else like)._grammar))
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, WordSequence):
            return NotImplemented
        ours, theirs = self._spelled.beside(other._spelled), other._spelled.beside(self._spelled)
        if self.length != other.length or self.length and ours.is_named != theirs.is_named:
            return False
        return _native.compare(ours.grammar, theirs.grammar, None)[0]

    def __lt__(self, other: WordSequence) -> bool:
        if not isinstance(other, WordSequence):
            return NotImplemented
        return _native.Extensions(*self._with(other), None).order(0, 0) < 0

    def __hash__(self) -> int:
        # Equal words may have their ASCII characters as names or as bytes.
        first = self._spelled.letters(self._grammar.extract(0, _PREVIEW))
        return hash(
            (self.length, *(ord(x) if isinstance(x, str) and len(x) == 1 else x for x in first))
        )

    def __repr__(self) -> str:
        letters, length = self._grammar.preview(_PREVIEW)
        records = self._grammar.record_count
        shown = (
            f"{letters}{'...' * (self.length > _PREVIEW)}"
            if records is None
            else f"of {records:,} records"
        )
        return f"<{type(self).__name__} {shown}, {length} letter{'s' * (self.length != 1)}>"

    def _expanded(self) -> bytes:
        names = (
            self._grammar.names_of([letter for letter, _ in _native.letter_counts(self._grammar)])
            if self._spelled.is_named
            else []
        )
        if self.length * max(map(len, names), default=1) > _LONGEST_EXPANSION:
            raise OverflowError(
                "this passes the limit of 2**28 on an expansion: take a slice, iterate, or save it"
            )
        return self._grammar.written(False)

    def __bytes__(self) -> bytes:
        """The word as `slp-inspect expand` writes it."""
        return self._expanded()

    def __str__(self) -> str:
        if self._grammar.record_count is not None:
            return self._expanded().decode(errors="backslashreplace")
        if (
            self._grammar.lettering == "numbers"
            or not self._spelled.is_named
            and self._grammar.figures[3] > 255
        ):
            expanded = self._expanded()
            return " ".join(
                map(str, expanded) if self._grammar.figures[3] < 256 else expanded.decode().split()
            )
        text = self._expanded().decode(errors="backslashreplace")
        return text.removesuffix("\n") if self._grammar.lettering == "tokens" else text

    def __reduce__(self: W) -> tuple[Callable[..., W], tuple[type[W], bytes, bool]]:
        return _unpickle, (type(self), self._grammar.written(True), self._spelled.is_text)

    def save(
        self,
        path: str | PathLike[str],
        format: str | None = None,
        *,
        limit: int = 2**32,
        timeout: float | None = None,
    ) -> None:
        """Writes the file whole or not at all. A plain format refuses more than `limit` letters."""
        _native.save(self._grammar, path, format, limit, timeout)


def _unpickle(cls: type[W], grammar: bytes, is_text: bool) -> W:
    return cls._of(Spelled(_native.unpickle(grammar), is_text))


WordLike: TypeAlias = WordSequence | Letters
