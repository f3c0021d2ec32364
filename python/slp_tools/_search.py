"""The result of a search, and regular expressions for each kind of word."""

import re
from collections.abc import Iterator, Mapping
from functools import cached_property, partial
from typing import Any

from . import _native
from ._arguments import short
from ._letters import Spelled
from ._native import Grammar

_MATCHES_AT_ONCE = 256


class Matches:
    """What `Word.search` has found. It is true if there is a match.

    Iterating gives each match's start, from left to right and only when it is asked for. With
    records, the record's name comes before the start. With both strands, `"+"` or `"-"` follows.
    """

    count: int
    """The number of matches."""

    def __init__(
        self,
        pattern: Grammar | str,
        text: Grammar,
        settings: Mapping[str, int],
        timeout: float | None,
    ) -> None:
        self._search = partial(_native.Matches, pattern, text, dict(settings), timeout)
        self._text = text
        self._has_strands = settings["both_strands"]
        self._first = self._search()
        # The first iteration takes this search's matches, and each later one searches again.
        self._unused = [self._first]
        self.count = self._first.count

    @cached_property
    def records(self) -> list[str] | None:
        """The names of the records that have a match, or None if the text has no records."""
        indices = self._first.records
        return None if indices is None else [self._text.record_name(index) for index in indices]

    def __iter__(self) -> Iterator[Any]:
        found = self._unused.pop() if self._unused else self._search()
        has_records = self._text.record_count is not None
        while matches := found.take(_MATCHES_AT_ONCE):
            for record, start, strand in matches:
                before = (self._text.record_name(record),) if has_records else ()
                after = (strand,) if self._has_strands else ()
                yield (*before, start, *after) if before or after else start

    def __bool__(self) -> bool:
        return self.count > 0

    def __repr__(self) -> str:
        return f"<Matches: {short(self.count)}>"


def prepare(pattern: object, text: Spelled) -> tuple[str, Grammar]:
    """A regular expression, and the text with the kind of letters that gives it its syntax."""
    if isinstance(pattern, bytes):
        return "".join(chr(b) if b < 128 else f"\\x{b:02x}" for b in pattern), text.grammar
    if not isinstance(pattern, str):
        kind = type(pattern).__name__
        raise TypeError(f"with regex=True, pattern must be a string, not {kind}")
    if text.has_integers or text.grammar.lettering == "tokens":
        return pattern, text.grammar
    # The characters of a list are names too, whether or not another name is longer.
    has_atoms = re.search(r"(?<![\\?])(?<!\?P)<[^<]+>", pattern) is not None
    has_no_letters = re.fullmatch(r"([\s.()*+?|^$]|\{[0-9,]*\})*", pattern) is not None
    do_spaces_separate = has_no_letters and text.is_listed and ord(" ") not in text.alphabet()
    if text.is_listed and (has_atoms or do_spaces_separate):
        return pattern, text.with_names().grammar.as_tokens()
    return pattern, text.with_names().grammar
