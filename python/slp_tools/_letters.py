"""Between Python's letters and a grammar's.

A word whose letters are all single ASCII characters is kept as bytes, as a file of text is, and so
an ASCII character and its code are one letter. All other strings are names of letters.
"""

from __future__ import annotations

import operator
from array import array
from collections.abc import Iterable, Mapping, Sequence, Sized
from typing import Any, NamedTuple, SupportsIndex, TypeAlias

from ._native import Grammar

Letter: TypeAlias = str | int
Letters: TypeAlias = str | bytes | bytearray | Iterable[str] | Iterable[SupportsIndex]

LARGEST_LETTER = 2**32 - 1
_ASCII = [chr(code) for code in range(128)]


class Spelled(NamedTuple):
    """A grammar, and what its letters are to Python."""

    grammar: Grammar
    is_text: bool
    """Whether its bytes are ASCII characters, and not integers."""
    is_listed: bool = False
    """Whether its characters were given one by one, as names are."""

    @property
    def is_named(self) -> bool:
        """Whether the grammar has names for its letters."""
        return self.grammar.lettering in ("tokens", "chars")

    @property
    def has_integers(self) -> bool:
        """Whether the letters are integers."""
        return not (self.is_text or self.is_named)

    @property
    def has_bytes(self) -> bool:
        """Whether they are integers that came as bytes, and so may well be text."""
        return self.has_integers and self.grammar.lettering == "bytes" and self.largest < 256

    @property
    def largest(self) -> int:
        """The greatest number of a letter."""
        return self.grammar.largest_letter

    def letters(self, numbers: Sequence[int]) -> Sequence[Any]:
        """The letters with these numbers."""
        if self.is_named:
            return self.grammar.names_of(numbers)
        return bytes(numbers).decode() if self.is_text else numbers

    def alphabet(self) -> dict[Letter, int]:
        """The `identity` and the number of each letter that occurs."""
        numbers = self.grammar.letters()
        return dict(zip(map(identity, self.letters(numbers)), numbers, strict=True))

    def with_names(self) -> Spelled:
        """The same word, with names for its letters if they are or may be ASCII characters."""
        if self.is_text or (self.has_bytes and self.largest < 128):
            return Spelled(self.grammar.with_names(_ASCII, True), False, self.is_listed)
        return self

    def without_names(self) -> Spelled:
        """The same word as bytes, if its letters are all ASCII characters."""
        grammar = self.grammar.as_ascii() if self.is_named else None
        is_listed = self.is_listed or self.grammar.lettering == "tokens"
        return Spelled(grammar, True, is_listed) if grammar else self


def identity(letter: Letter) -> Letter:
    """What is equal for two letters exactly if they are the same."""
    if isinstance(letter, str) and len(letter) == 1 and letter.isascii():
        return ord(letter)
    return letter


def alike(*words: Spelled) -> list[Spelled]:
    """The same words, all with names or all without, where their letters allow that."""
    if len({word.is_named for word in words}) < 2:
        return list(words)
    if any(word.has_integers and word.grammar.length for word in words):
        unnamed = [word.without_names() for word in words]
        if not any(word.is_named for word in unnamed):
            return unnamed
    return [word.with_names() for word in words]


def joined(grammar: Grammar, parts: Sequence[Spelled]) -> Spelled:
    """A grammar that is made of the letters of `parts`, which are `alike`."""
    filled = [part for part in parts if part.grammar.length] or parts[:1]
    is_text = all(part.is_text for part in filled) and grammar.lettering == "bytes"
    return Spelled(grammar, is_text, any(part.is_listed for part in filled))


def stored(grammar: Grammar) -> Spelled:
    """A grammar from a file, whose bytes are characters if they are all ASCII."""
    return Spelled(grammar, grammar.lettering == "bytes" and grammar.largest_letter < 128)


def spell(letters: Letters, like: Spelled | None = None) -> Spelled:
    """The word of text, bytes, integers or names. Text is read as `like` was."""
    if isinstance(letters, str):
        return _text(letters, like) if like else _characters(letters)
    if isinstance(letters, bytes | bytearray | memoryview):
        return Spelled(Grammar.from_bytes(bytes(letters)), False)
    if _is_table(letters):
        raise TypeError(
            "a word is a list of letters, and this is a table: "
            "name the column of the letters with Word.from_dataframe, "
            "or make a record of each list with Word.from_records"
        )
    try:
        each = iter(letters)
    except TypeError:
        kind = type(letters).__name__
        raise TypeError(f"a word is a string, bytes or a list of letters, not {kind}") from None
    items: list[Any] = list(each)
    if items and not isinstance(items[0], str):
        return Spelled(numbered(items), False)
    if not all(isinstance(item, str) for item in items):
        raise TypeError("the letters must all be integers, or all be strings")
    are_names_wanted = like is not None and like.grammar.lettering == "tokens"
    if all(len(name) == 1 for name in items) and not are_names_wanted:
        return _characters("".join(items))._replace(is_listed=bool(items))
    return _named(items, are_characters=False)


def _is_table(value: object) -> bool:
    """Whether this is a frame or a dictionary of lists. Iterating either gives no cells."""
    if not isinstance(value, Mapping):
        return hasattr(type(value), "columns")
    return bool(value) and all(
        isinstance(name, str) and isinstance(cells, Sized) and not isinstance(cells, str | bytes)
        for name, cells in value.items()
    )


def numbered(letters: Iterable[SupportsIndex]) -> Grammar:
    """The grammar of these integers."""
    try:
        packed = array("I", map(operator.index, letters))
    except OverflowError:
        raise OverflowError("a letter that is an integer must be from 0 to 2**32 - 1") from None
    except TypeError as error:
        raise TypeError(f"the letters must all be integers, or all be strings: {error}") from None
    return Grammar.from_numbers(packed.tobytes())


def _characters(text: str) -> Spelled:
    if text.isascii():
        return Spelled(Grammar.from_bytes(text.encode()), True)
    return _named(text, are_characters=True)


def _text(text: str, like: Spelled) -> Spelled:
    if like.has_integers:
        return Spelled(Grammar.from_bytes(text.encode()), text.isascii())
    parts = text.split()
    if like.grammar.lettering == "tokens":
        is_one_part = parts == [text]
        if like.grammar.has_name(text) and (is_one_part or not _are_parts_meant(text, like)):
            return _named([text], are_characters=False)
        return Spelled(like.grammar.read(text), False)
    is_spaced = len(parts) > 1 and all(len(part) == 1 for part in parts)
    if like.is_listed and is_spaced:
        spaces = {identity(character) for character in set(text) if character.isspace()}
        # Spaces only separate the letters, unless they are letters of the word themselves.
        if spaces.isdisjoint(like.alphabet()):
            text = "".join(parts)
    return _characters(text)._replace(is_listed=like.is_listed)


def _are_parts_meant(name: str, like: Spelled) -> bool:
    """Whether a name is only left over from a longer word, while its parts do occur."""
    alphabet = like.alphabet()
    parts = [identity(part) for part in name.split()]
    return identity(name) not in alphabet and bool(parts) and all(x in alphabet for x in parts)


def _named(names: Iterable[str], are_characters: bool) -> Spelled:
    numbers: dict[str, int] = {}
    grammar = numbered([numbers.setdefault(name, len(numbers)) for name in names])
    if "" in numbers:
        raise ValueError("a letter's name cannot be empty")
    return Spelled(grammar.with_names(list(numbers), are_characters), False)
