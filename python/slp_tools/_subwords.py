"""Questions on subsequences, which SageMath calls subwords."""

from __future__ import annotations

import os
from collections.abc import Iterator
from typing import Any, SupportsIndex, TypeVar

from . import _native
from ._arguments import natural, percentage, size, small
from ._base import WordBase, WordLike
from ._outcome import Outcome, Undecided
from ._sequence import WordSequence

W = TypeVar("W", bound="Subwords")

_MOST_POSITIONS = 2**22
_MEMORY = 2**30
_SETTINGS = dict(
    answer_only=False,
    exact=False,
    within=None,
    engine="auto",
    start=(0, 0),
    memory=_MEMORY,
    threads=0,
    certificate=None,
)


class Subwords(WordSequence):
    """The part of `Word` that asks about subsequences.

    The *greedy scan* goes through a text, and takes each letter that the pattern wants next.
    """

    __slots__ = ()

    def is_subsequence_of(self, other: WordLike, *, timeout: float | None = None) -> bool:
        """Whether this is a subsequence of the other, or of one of its records. See `check`."""
        return _decide(self, other, timeout, answer_only=True).embeds

    def is_subword_of(self, other: WordLike, *, timeout: float | None = None) -> bool:
        """SageMath's name for `is_subsequence_of`."""
        return self.is_subsequence_of(other, timeout=timeout)

    def embedding_positions(self, other: WordLike, *, timeout: float | None = None) -> list[int]:
        """Where the greedy scan of the other puts each letter of this word, as far as it gets."""
        text = self._read(other)
        if self.length > _MOST_POSITIONS:
            raise OverflowError(
                "the pattern passes the limit of 2**22 letters: ask for one with embedding_position"
            )
        positions = _native.match_positions(*self._with(text), self.length, timeout)
        self._answer(len(positions) == self.length, text)
        return positions

    def embedding_position(
        self, other: WordLike, k: SupportsIndex, *, timeout: float | None = None
    ) -> int | None:
        """Where the greedy scan of the other puts letter `k` of this word, if it gets that far."""
        text = self._read(other)
        position = _native.embedding_position(*self._with(text), self._position("k", k), timeout)
        self._answer(position is not None, text)
        return position

    def longest_embedded_prefix(self: W, other: WordLike, *, timeout: float | None = None) -> W:
        """The longest prefix of this word that is a subsequence of the other."""
        text = self._read(other)
        length = _native.longest_embedded_prefix(*self._with(text), timeout)
        self._answer(length == self.length, text)
        return self[:length]

    def number_of_subword_occurrences(
        self, other: WordLike, *, timeout: float | None = None
    ) -> int:
        """In how many ways the other, of at most 1,024 letters, is a subsequence of this."""
        pattern = self._read(other)
        count = _native.count_embeddings(*pattern._with(self), timeout)
        pattern._answer(count > 0, self)
        return count

    def subword_positions(self, other: WordLike, *, timeout: float | None = None) -> list[int]:
        """The other's `embedding_positions` in this word."""
        return self._read(other).embedding_positions(self, timeout=timeout)

    def shortest_absent_subword(self: W, *, timeout: float | None = None) -> W:
        """A shortest word over this word's letters that is not a subsequence of it."""
        absent = _native.shortest_absent(self._grammar, timeout)
        if absent is None:
            raise ValueError("the empty word has no letters to make an absent word of")
        return self._like(absent)

    def _windows(
        self, other: WordLike, max_width: int | None, to_list: bool, timeout: float | None
    ) -> tuple[int, _native.Spans]:
        pattern = self._read(other)
        width = None if max_width is None else natural("max_width", max_width)
        count, spans = _native.windows(*pattern._with(self), width, to_list, timeout)
        pattern._answer(count > 0, self)
        return count, spans

    def number_of_minimal_windows(
        self, other: WordLike, *, max_width: int | None = None, timeout: float | None = None
    ) -> int:
        """How many stretches hold the other as a subsequence, while none within them does."""
        count, _ = self._windows(other, max_width, False, timeout)
        return count

    def minimal_windows_iterator(
        self, other: WordLike, *, max_width: int | None = None, timeout: float | None = None
    ) -> Iterator[tuple[Any, ...]]:
        """Each minimal window as `(start, end)`, or with records as `(name, start, end)`."""
        _, spans = self._windows(other, max_width, True, timeout)
        text = self._grammar
        if text.record_count is None:
            return ((start, end) for _, start, end in spans)
        return ((text.record_name(record), start, end) for record, start, end in spans)


def as_words(pattern: WordLike, text: WordLike) -> tuple[WordBase, WordBase]:
    """Both as words. One that is not a word yet is read as the other was."""
    if isinstance(pattern, WordBase) and not isinstance(text, WordBase):
        return pattern, pattern._read(text)
    whole = WordBase(text)
    return whole._read(pattern), whole


def check(
    pattern: WordLike,
    text: WordLike,
    *,
    exact: bool = False,
    within: float | None = None,
    engine: str = "auto",
    start: tuple[int, int] = (0, 0),
    memory: int | str = _MEMORY,
    threads: int | None = None,
    certificate: str | os.PathLike[str] | None = None,
    timeout: float | None = None,
) -> Outcome:
    """Decides whether `pattern` is a subsequence of `text`, as `slp-embed` does.

    It ends as soon as it has proved yes or no. The outcome's `matched`, the length of the longest
    prefix of the pattern that embeds, is then often known only to lie within `matched_bounds`, and
    is None. Pass `exact=True` to compute it, or `within=1` for bounds within 1% of each other.

    `memory` bounds the caches, in bytes or as text such as `"4GiB"`. If `timeout` seconds pass
    before the verdict, this raises `Undecided`, whose `position` is the `start` to go on from.

    `certificate` is a file to write a proof of the verdict to, for `verify_certificate` or the
    command `slp-check`. An undecided check leaves no file.
    """
    if exact and (within is not None or engine == "bounds"):
        raise ValueError('exact=True cannot be combined with within, or with engine="bounds"')
    if not hasattr(start, "__len__") or len(start) != 2:
        raise TypeError("start must be a pair: the letters matched, and the letters scanned")
    if certificate is not None and not isinstance(certificate, str | os.PathLike):
        raise TypeError("certificate must be the path of a file to write")
    if certificate is not None and any(start):
        raise ValueError("certificate cannot be combined with start: a proof covers the whole scan")
    return _decide(
        pattern,
        text,
        timeout,
        exact=bool(exact),
        within=None if within is None else percentage("within", within),
        engine=str(engine),
        start=tuple(natural("start", place) for place in start),
        memory=size("memory", memory),
        threads=small("threads", threads or 0),
        certificate=certificate,
    )


def _decide(
    pattern: WordLike, text: WordLike, timeout: float | None, **settings: object
) -> Outcome:
    part, whole = as_words(pattern, text)
    fields = _native.check(*part._with(whole), {**_SETTINGS, **settings}, timeout)
    position = fields.pop("position")
    lines = fields.pop("lines")
    if fields["embeds"] is None:
        raise Undecided(fields["matched_bounds"], fields["scanned_bounds"], position)
    part._answer(fields["embeds"], whole)
    return Outcome._of(fields, lines)


def verify_certificate(
    pattern: WordLike,
    text: WordLike,
    path: str | os.PathLike[str],
    *,
    timeout: float | None = None,
) -> bool:
    """Whether `pattern` is a subsequence of `text`, as the certificate at `path` proves.

    If the file proves nothing about these two words, this raises `ValueError`, which names the line
    and the condition that fails. The checker shares no code with the engines behind `check`.
    """
    part, whole = as_words(pattern, text)
    return part._answer(_native.verify_certificate(*part._with(whole), path, timeout), whole)
