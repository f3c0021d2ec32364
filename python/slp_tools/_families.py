"""The standard words of combinatorics on words."""

from collections.abc import Callable, Iterable
from typing import Any, SupportsIndex

from . import _native
from ._arguments import natural, small
from ._base import WordLike
from ._letters import Letter, joined, stored
from ._morphisms import Morphism, as_letter, entries
from ._word import Word

_MOST_LENGTH_BITS = 2**16


def _family(name: str, n: int, timeout: float | None) -> Word:
    return Word._of(stored(_native.family(name, small("n", n), timeout)))


def fibonacci(n: int, *, timeout: float | None = None) -> Word:
    """0 → 01, 1 → 0, applied `n` times to 0. The letters are the characters `"0"` and `"1"`."""
    return _family("fibonacci", n, timeout)


def thue_morse(n: int, *, timeout: float | None = None) -> Word:
    """0 → 01, 1 → 10, applied `n` times to 0. The letters are the characters `"0"` and `"1"`."""
    return _family("thue-morse", n, timeout)


def period_doubling(n: int, *, timeout: float | None = None) -> Word:
    """0 → 01, 1 → 00, applied `n` times to 0. The letters are the characters `"0"` and `"1"`."""
    return _family("period-doubling", n, timeout)


def tribonacci(n: int, *, timeout: float | None = None) -> Word:
    """0 → 01, 1 → 02, 2 → 0, applied `n` times to 0. The letters are characters."""
    return _family("tribonacci", n, timeout)


def paperfolding(n: int, *, timeout: float | None = None) -> Word:
    """The creases of `n` folds: 1, 110, 1101100, and so on. The letters are characters."""
    return _family("paperfolding", n, timeout)


class _Endomorphism:
    """A morphism whose images have only its own keys for letters, which are numbered."""

    def __init__(self, morphism: Morphism) -> None:
        given = entries(morphism)
        keys: list[Any] = list(given)
        are_spelled = any(isinstance(image, str) for image in given.values())
        are_characters = all(isinstance(key, str) and len(key) == 1 for key in keys)
        self.alphabet = Word("".join(keys) if are_characters and are_spelled else keys)
        self._numbers = {key: number for number, key in enumerate(keys)}
        self.images = [self.numbers(image) for image in given.values()]

    def number(self, letter: Letter) -> int:
        if letter not in self._numbers:
            twins = [key for key in self._numbers if str(key) == str(letter)]
            fix = f"write {twins[0]!r}" if twins else "give every letter an image, if only itself"
            raise ValueError(f"morphism does not map {letter!r}; {fix}")
        return self._numbers[letter]

    def numbers(self, word: WordLike) -> list[int]:
        is_text = isinstance(word, str) and self.alphabet._spelled.has_integers
        letters = Word(word) if is_text else self.alphabet._read(word)
        return [self.number(letter) for letter in letters]

    def spelled(self, numbered: _native.Grammar) -> Word:
        letters = [(number, self.alphabet[number : number + 1]) for number in numbered.letters()]
        grammar = numbered.replace_all([(number, word._grammar) for number, word in letters])
        return Word._of(joined(grammar, [self.alphabet._spelled])) if letters else self.alphabet[:0]


def iterate_morphism(
    morphism: Morphism, axiom: WordLike, n: int, *, timeout: float | None = None
) -> Word:
    """A morphism, applied `n` times to the word `axiom`. Every letter needs an image.

    >>> str(iterate_morphism("a->abc,b->ac,c->b", "a", 2))
    'abcacb'
    """
    given = entries(morphism)
    n = small("n", n)
    texts = [text for text in (*given, *given.values(), axiom) if isinstance(text, str)]
    are_all_strings = len(texts) == 2 * len(given) + 1
    is_text = are_all_strings and all(len(str(key)) == 1 for key in given)
    if is_text and "".join(texts).isascii():
        images = [(str(key), str(image)) for key, image in given.items()]
        return Word._of(stored(_native.iterate(images, str(axiom), n, timeout)))
    # Released programs may rely on this: outside ASCII, a character without an image stays.
    staying = {letter: letter for letter in "".join(texts) if is_text}
    numbered = _Endomorphism({**staying, **given})
    word = _native.iterate_numbers(numbered.images, numbered.numbers(axiom), n, timeout)
    return numbered.spelled(word)


def fixed_point(
    morphism: Morphism,
    letter: str | SupportsIndex,
    length: int,
    *,
    timeout: float | None = None,
) -> Word:
    """The first `length` letters of the morphism's fixed point that begins with `letter`.

    Every letter needs an image, and that of `letter` must begin with it.

    >>> str(fixed_point({"a": "ab", "b": "a"}, "a", 10**30)[:13])
    'abaababaabaab'
    """
    numbered = _Endomorphism(morphism)
    first = numbered.number(as_letter("letter", letter))
    length = natural("length", length)
    return numbered.spelled(_native.fixed_point(numbered.images, first, length, timeout))


def characteristic_sturmian(
    coefficients: Iterable[SupportsIndex] | Callable[[], Iterable[SupportsIndex]],
    length: int,
    *,
    timeout: float | None = None,
) -> Word:
    """The first `length` letters, `"0"` and `"1"`, of a characteristic Sturmian word.

    `coefficients` is the continued fraction of its slope, which begins with 0. It may be endless,
    and only as many are read as the length needs.

    >>> str(characteristic_sturmian([0, 2, 1, 1, 1, 1], 13))
    '0100101001001'
    """
    length = natural("length", length)
    # The lengths of the standard words are the denominators of the convergents.
    terms: list[int] = []
    shorter = 1
    longer = 0
    for term in coefficients if isinstance(coefficients, Iterable) else coefficients():
        terms.append(natural("each of coefficients", term))
        shorter, longer = longer, terms[-1] * longer + shorter
        # The native module refuses a later 0 and a word past the limit, so either ends the reading.
        is_refused = terms[-1] == 0 or longer.bit_length() > _MOST_LENGTH_BITS
        if len(terms) > 1 and (longer >= length or is_refused):
            break
    return Word._of(stored(_native.sturmian(terms, length, timeout)))
