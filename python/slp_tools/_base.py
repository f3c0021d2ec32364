"""What every word has: its grammar, its records, and its forms as text and as a file."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any, SupportsIndex, TypeAlias, TypeVar

from . import _native
from ._arguments import integer, small
from ._kinds import explain_join, explain_no, warn
from ._letters import Letters, Spelled, alike, joined, spell, stored
from ._native import Grammar

W = TypeVar("W", bound="WordBase")

_LONGEST_EXPANSION = 2**28
_PREVIEW = 40


class WordBase:
    """The part of `Word` that makes, shows and stores words."""

    __slots__ = ("_hash", "_spelled")
    _hash: int
    _spelled: Spelled

    def __new__(cls: type[W], letters: WordLike = "") -> W:
        """The word of text, bytes, integers or names."""
        return cls._of(letters._spelled if isinstance(letters, WordBase) else spell(letters))

    @classmethod
    def _of(cls: type[W], spelled: Spelled) -> W:
        word = object.__new__(cls)
        object.__setattr__(word, "_spelled", spelled)
        return word

    @classmethod
    def from_records(cls: type[W], records: Records) -> W:
        """A collection of words, named by the keys of a mapping or the index of a pandas Series.

        Names are strings, so the key 7 gives `"7"`. The words of a list are numbered from 1. What
        the words have in common is kept only once.
        """
        names, given = _names_and_words(records)
        words = alike(*(cls(word)._spelled for word in given))
        explain_join(*words)
        apart = Grammar.from_records([word.grammar for word in words], names)
        return cls._of(joined(apart.share(), words))

    def with_records(self: W, records: Records | WordBase) -> W:
        """This word's records and then the given ones, as `slp-convert --append` makes them.

        `records` is what `from_records` takes, or a word with records. A plain word that was here
        becomes the record `"1"`. A name that is taken raises `ValueError`.

        >>> from slp_tools import Word
        >>> Word("a draft").with_records({"v2": "a second draft"}).record_names
        ['1', 'v2']
        """
        if isinstance(records, WordBase):
            old, new = parts = alike(self._spelled, records._spelled)
            added = new.grammar
        elif isinstance(records, str | bytes):
            raise TypeError('records must be a mapping such as {"v2": "text"}, or a list of words')
        else:
            names, given = _names_and_words(records)
            old, *words = parts = alike(self._spelled, *(self._read(x)._spelled for x in given))
            if not words:
                return self
            added = Grammar.from_records([word.grammar for word in words], names)
        explain_join(*parts)
        return self._of(joined(old.grammar.append(added), parts))

    @classmethod
    def parse(
        cls: type[W], expression: str, like: WordBase | None = None, *, timeout: float | None = None
    ) -> W:
        """The word of items of the text format, such as `(0^9 1)^5`, read as `like` was."""
        model = cls("" if like is None else like)._grammar
        return cls._of(loaded(_native.parse(expression, model, timeout)))

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a word is immutable")

    def __delattr__(self, name: str) -> None:
        raise AttributeError("a word is immutable")

    @property
    def _grammar(self) -> Grammar:
        return self._spelled.grammar

    def _like(self: W, grammar: Grammar) -> W:
        return self._of(self._spelled._replace(grammar=grammar))

    def _read(self: W, other: WordLike) -> W:
        """The other word, with text read as this word was."""
        if isinstance(other, WordBase):
            return self._of(other._spelled)
        return self._of(spell(other, self._spelled))

    def _with(self, other: WordBase) -> tuple[Grammar, Grammar]:
        """This grammar and the other's, with letters that can be matched."""
        ours, theirs = alike(self._spelled, other._spelled)
        return ours.grammar, theirs.grammar

    def _answer(self, answer: bool, text: WordBase) -> bool:
        """The answer to a question on this pattern, with a warning if kinds made it a no."""
        if not answer:
            explain_no(self._spelled, text._spelled)
        return answer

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
        """The number of the grammar's rules. A power within a rule counts as a rule of its own."""
        return self._grammar.rule_count

    @property
    def size(self) -> int:
        """The sum of the lengths of the grammar's right-hand sides."""
        return self._grammar.size

    @property
    def height(self) -> int:
        """The number of rules on the grammar's longest path."""
        return self._grammar.height

    @property
    def note(self) -> str:
        """What the word's file says of where it came from."""
        return self._grammar.note

    @property
    def record_names(self) -> list[str] | None:
        """The names of the records in order, or None for one plain word."""
        count = self._grammar.record_count
        return None if count is None else [self._grammar.record_name(i) for i in range(count)]

    def record(self: W, key: str | SupportsIndex) -> W:
        """The first record of this name, or the one at this index, as a plain word."""
        if isinstance(key, str):
            return self._like(self._grammar.record(self._grammar.find_record(key)))
        count = self._grammar.record_count or 0
        index = integer("key", key)
        if not -count <= index < count:
            raise IndexError(f"key is no index of one of {count:,} records; a name is a string")
        return self._like(self._grammar.record(index % count))

    def to_chomsky(self: W) -> W:
        """The same word from rules `X -> a` and `X -> Y Z` alone."""
        return self._like(self._grammar.to_chomsky())

    def _length_in_words(self) -> str:
        noun = "letter" if self.length == 1 else "letters"
        return f"{_native.rounded(self.length)} {noun}"

    def __repr__(self) -> str:
        records = self._grammar.record_count
        if records is not None:
            shown = f"of {records:,} records"
        elif self.length > _PREVIEW:
            shown = self._grammar.preview(_PREVIEW) + "..."
        else:
            shown = self._grammar.preview(_PREVIEW)
        return f"<{type(self).__name__} {shown}, {self._length_in_words()}>"

    def _can_expand(self) -> bool:
        names = self._grammar.names_of(self._grammar.letters()) if self._spelled.is_named else []
        return self.length * max(map(len, names), default=1) <= _LONGEST_EXPANSION

    def __bytes__(self) -> bytes:
        """The word as `slp-inspect expand` writes it."""
        if not self._can_expand():
            raise OverflowError(
                "this passes the limit of 2**28 on an expansion: take a slice, iterate, or save it"
            )
        return self._grammar.expanded()

    def __str__(self) -> str:
        """All the letters, or the short text of `repr` if they would pass 2**28 characters."""
        if not self._can_expand():
            return repr(self)
        expanded = self._grammar.expanded()
        lettering = self._grammar.lettering
        is_one_word = self._grammar.record_count is None
        if is_one_word and self._spelled.has_integers:
            # The expansion has a line for each number, unless all of them fit in a byte.
            if self._spelled.largest > 255:
                return " ".join(expanded.decode().split())
            if lettering == "numbers":
                return " ".join(map(str, expanded))
        text = expanded.decode(errors="backslashreplace")
        return text.removesuffix("\n") if is_one_word and lettering == "tokens" else text

    def save(
        self,
        path: str | PathLike[str],
        format: str | None = None,
        *,
        limit: int = 2**32,
        timeout: float | None = None,
    ) -> None:
        """Writes the file whole or not at all. A plain format refuses more than `limit` letters."""
        _native.save(self._grammar, path, format, small("limit", limit), timeout)


def _names_and_words(records: Records) -> tuple[list[str] | None, list[WordLike]]:
    if not hasattr(records, "items"):
        return None, list(records)
    pairs = list(records.items())
    return [str(name) for name, _ in pairs], [word for _, word in pairs]


def loaded(result: tuple[Grammar, list[str]]) -> Spelled:
    """The word that was read, after a warning for each doubt about it."""
    grammar, doubts = result
    for doubt in doubts:
        warn(doubt, UserWarning)
    return stored(grammar)


WordLike: TypeAlias = WordBase | Letters
Records: TypeAlias = Mapping[Any, WordLike] | Iterable[WordLike]
