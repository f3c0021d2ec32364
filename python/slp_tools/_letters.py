"""Between Python's letters and a grammar's."""

import operator
from collections.abc import Iterable, Sequence
from typing import NamedTuple, SupportsIndex, TypeAlias

from ._native import Grammar

Letter: TypeAlias = str | int
Letters: TypeAlias = str | bytes | bytearray | Iterable[str] | Iterable[SupportsIndex]

_ASCII = [chr(code) for code in range(128)]


class Spelled(NamedTuple):
    """A grammar, and whether its bytes are ASCII characters to Python or numbers."""

    grammar: Grammar
    is_text: bool

    @property
    def is_named(self) -> bool:
        """Whether the letters have names."""
        return self.grammar.lettering in ("tokens", "chars")

    def letters(self, numbers: Sequence[int]) -> Sequence[Letter]:
        """The letters with these numbers."""
        if self.is_named:
            return self.grammar.names_of(numbers)
        return bytes(numbers).decode() if self.is_text else numbers

    def beside(self, other: "Spelled") -> "Spelled":
        """The same word, with its characters as names if the other's letters have names."""
        if self.is_text and other.is_named:
            return Spelled(self.grammar.with_names(_ASCII, True), False)
        return self


def stored(grammar: Grammar) -> Spelled:
    """A grammar from a file, whose bytes are characters if they are all ASCII."""
    return Spelled(grammar, grammar.lettering == "bytes" and grammar.figures[3] < 128)


def spell(letters: Letters, like: Spelled | None = None) -> Spelled:
    """The word of text, bytes, integers or names. Text is read as `like` was."""
    if isinstance(letters, str):
        if like and like.grammar.lettering == "tokens":
            return _named(letters.split(), are_characters=False)
        if letters.isascii() or like and not (like.is_named or like.is_text):
            return Spelled(Grammar.from_bytes(letters.encode()), letters.isascii())
        return _named(letters, are_characters=True)
    if isinstance(letters, bytes | bytearray | memoryview):
        return Spelled(Grammar.from_bytes(bytes(letters)), False)
    items: list[str | SupportsIndex] = list(letters)
    names = [item for item in items if isinstance(item, str)]
    if not names and items:
        numbers = [operator.index(item) for item in items if not isinstance(item, str)]
        return Spelled(Grammar.from_numbers(numbers), False)
    if len(names) < len(items):
        raise TypeError("the letters must all be integers, or all be names")
    if all(len(name) == 1 for name in names) and not (like and like.is_named):
        return spell("".join(names))
    return _named(names, are_characters=False)


def _named(names: Iterable[str], are_characters: bool) -> Spelled:
    numbers: dict[str, int] = {}
    letters = [numbers.setdefault(name, len(numbers)) for name in names]
    if "" in numbers:
        raise ValueError("a letter's name cannot be empty")
    return Spelled(Grammar.from_numbers(letters).with_names(list(numbers), are_characters), False)
