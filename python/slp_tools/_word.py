"""The questions on words, under SageMath's names where it has them."""

from __future__ import annotations

from collections.abc import Iterator
from os import PathLike

from . import _native
from ._letters import Letter, stored
from ._outcome import Outcome, Undecided
from ._sequence import WordLike, WordSequence

_MOST_POSITIONS = 2**22
_RUNS_AT_ONCE = 2**14


class Word(WordSequence):
    """An immutable word of any length, or a collection of them, kept as a grammar.

    `Word("abc")`, `Word(b"abc")`, `Word([7, 300])` and `Word(["open", "pay invoice"])` have
    characters, bytes, integers and names as letters. `+`, `*`, slices and morphisms take a pass
    over the grammar, and never expand the word. Where a method takes another word, it also takes
    what `Word` does, with text read as this word was. A `timeout` is in seconds, and raises
    `TimeoutError`.

    >>> word = Word("ab") * 10**30
    >>> word.number_of_factor_occurrences("ba") == 10**30 - 1
    True
    """

    __slots__ = ()

    def is_subword_of(self, other: WordLike, *, timeout: float | None = None) -> bool:
        """Whether this is a subsequence of the other, or of one of its records. See `check`."""
        return check(self, other, timeout=timeout).embeds

    def number_of_subword_occurrences(
        self, other: WordLike, *, timeout: float | None = None
    ) -> int:
        """In how many ways the other, of at most 1,024 letters, is a subsequence of this."""
        text, pattern = self._with(other)
        return _native.count_embeddings(pattern, text, timeout)

    def subword_positions(self, other: WordLike, *, timeout: float | None = None) -> list[int]:
        """Where the greedy scan of this word puts each letter of the other that it finds."""
        text, pattern = self._with(other)
        if pattern.length > _MOST_POSITIONS:
            raise OverflowError("the pattern passes the limit of 2**22 letters")
        return _native.match_positions(pattern, text, pattern.length, timeout)

    def shortest_absent_subword(self, *, timeout: float | None = None) -> Word:
        """A shortest word over this word's letters that is not a subsequence of it."""
        absent = _native.shortest_absent(self._grammar, timeout)
        if absent is None:
            raise ValueError("the empty word has no letters to make an absent word of")
        return self._like(absent)

    def number_of_minimal_windows(
        self, other: WordLike, *, max_width: int | None = None, timeout: float | None = None
    ) -> int:
        """How many stretches hold the other as a subsequence, while none within them does."""
        text, pattern = self._with(other)
        return _native.windows(pattern, text, max_width, False, timeout)[0]

    def minimal_windows_iterator(
        self, other: WordLike, *, max_width: int | None = None, timeout: float | None = None
    ) -> Iterator[tuple[int, int] | tuple[str, int, int]]:
        """The start and the end of each minimal window, after any record's name."""
        text, pattern = self._with(other)
        spans = _native.windows(pattern, text, max_width, True, timeout)[1]
        if text.record_count is None:
            return ((start, end) for _, start, end in spans)
        return ((text.record_name(record), start, end) for record, start, end in spans)

    def number_of_factor_occurrences(self, other: WordLike, *, timeout: float | None = None) -> int:
        """How often the other occurs here, overlaps included."""
        text, pattern = self._with(other)
        return _native.find(pattern, text, False, timeout)[0]

    def factor_occurrences_iterator(
        self, other: WordLike, *, timeout: float | None = None
    ) -> Iterator[int | tuple[str, int]]:
        """Where each occurrence of the other starts, after any record's name."""
        text, pattern = self._with(other)
        spans = _native.find(pattern, text, True, timeout)[2]
        if text.record_count is None:
            return (start for _, start, _ in spans)
        return ((text.record_name(record), start) for record, start, _ in spans)

    def first_occurrence(
        self, other: WordLike, start: int = 0, *, timeout: float | None = None
    ) -> int | None:
        """Where the other first occurs from `start` on, if it does; with records, in its own."""
        text, pattern = (self[start:] if start else self)._with(other)
        first = _native.find(pattern, text, False, timeout)[1] if pattern.length else 0
        offset = slice(start, None).indices(self.length)[0]
        return None if first is None or start > self.length else offset + first

    def is_factor(self, other: WordLike, *, timeout: float | None = None) -> bool:
        """Whether this occurs in the other."""
        return Word._of(self._read(other)).first_occurrence(self, timeout=timeout) is not None

    def __contains__(self, other: WordLike | int) -> bool:
        return self.first_occurrence([other] if isinstance(other, int) else other) is not None

    def longest_common_prefix(self, other: WordLike, *, timeout: float | None = None) -> Word:
        """The longest word that both begin with."""
        return self[: Extensions(self, other, timeout=timeout).common_prefix(0, 0)]

    def longest_common_suffix(self, other: WordLike, *, timeout: float | None = None) -> Word:
        """The longest word that both end with."""
        reversal = Word._of(self._read(other)).reversal()
        return self.reversal().longest_common_prefix(reversal, timeout=timeout).reversal()

    def is_prefix(self, other: WordLike) -> bool:
        """Whether the other begins with this."""
        return self.longest_common_prefix(other).length == self.length

    def is_suffix(self, other: WordLike) -> bool:
        """Whether the other ends with this."""
        return self.longest_common_suffix(other).length == self.length

    def is_palindrome(self) -> bool:
        """Whether the word, or each record, is its own reversal."""
        return self == self.reversal()

    def is_empty(self) -> bool:
        """Whether there is no letter."""
        return not self

    def evaluation_dict(self) -> dict[Letter, int]:
        """How often each letter occurs."""
        counts = dict(_native.letter_counts(self._grammar))
        return dict(zip(self._spelled.letters(list(counts)), counts.values(), strict=True))

    def letters(self) -> list[Letter]:
        """The distinct letters, in the order in which they first occur."""
        return list(self._spelled.letters(self._grammar.letters()))

    def number_of_letter_occurrences(self, letter: Letter) -> int:
        """How often this letter occurs."""
        return self.evaluation_dict().get(letter, 0)

    def runs(self) -> Iterator[tuple[Letter, int]]:
        """Each maximal run of one letter, as the letter and its copies."""
        position = 0
        while runs := _native.runs(self._grammar, position, _RUNS_AT_ONCE):
            numbers, copies = zip(*runs, strict=True)
            yield from zip(self._spelled.letters(numbers), copies, strict=True)
            position += sum(copies)


class Extensions:
    """Two words, or one twice, prepared once for any number of comparisons of their suffixes.

    >>> Extensions(Word("abracadabra")).common_prefix(0, 7)
    4
    """

    def __init__(
        self, first: Word, second: WordLike | None = None, *, timeout: float | None = None
    ) -> None:
        self._prepared = _native.Extensions(
            *first._with(first if second is None else second), timeout
        )

    def common_prefix(self, first: int, second: int) -> int:
        """The length of the longest common prefix from these two positions on."""
        return self._prepared.common_prefix(first, second)

    def order(self, first: int, second: int) -> int:
        """-1, 0 or 1, as the first suffix is less than the second, equal to it, or greater."""
        return self._prepared.order(first, second)


def check(
    pattern: WordLike,
    text: WordLike,
    *,
    exact: bool = False,
    within: float | None = None,
    engine: str = "auto",
    start: tuple[int, int] = (0, 0),
    memory: int = 2**30,
    threads: int | None = None,
    timeout: float | None = None,
) -> Outcome:
    """Decides whether `pattern` is a subsequence of `text`, as `slp-embed` does.

    It ends with the verdict, unless it is to compute the `exact` figures or bounds `within` so many
    percent. If the time limit passes first it raises `Undecided`.
    """
    if exact and (within is not None or engine == "bounds"):
        raise ValueError("exact figures cannot be combined with within, or with the bounds engine")
    if not isinstance(text, WordSequence):
        text = Word._of(pattern._read(text)) if isinstance(pattern, WordSequence) else Word(text)
    whole, part = text._with(pattern)
    settings = dict(
        exact=exact,
        within=within,
        engine=engine,
        start=start,
        memory=memory,
        threads=threads or 0,
        timeout=timeout,
    )
    fields = _native.check(part, whole, settings)
    position = fields.pop("position")
    if fields["embeds"] is None:
        raise Undecided(fields["matched_bounds"], fields["scanned_bounds"], position)
    return Outcome(**fields)


def load(
    path: str | PathLike[str],
    format: str | None = None,
    *,
    records: str | None = None,
    column: str | None = None,
    group_by: str | None = None,
    uppercase: bool = False,
    unpack: bool = False,
    verify: bool = True,
    timeout: float | None = None,
) -> Word:
    """Opens whatever the commands do. `format` is their `--from`, and the rest are their flags."""
    if records not in (None, "lines"):
        raise ValueError('records must be "lines" or None')
    switches = [records is not None, uppercase, unpack, verify]
    return Word._of(stored(_native.load(path, format, column, group_by, switches, timeout)))
