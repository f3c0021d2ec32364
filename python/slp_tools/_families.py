"""The standard test words, as `slp-gen word` writes them."""

from collections.abc import Mapping

from . import _native
from ._letters import stored
from ._word import Word


def _family(name: str, n: int) -> Word:
    return Word._of(stored(_native.family(name, n)))


def fibonacci(n: int) -> Word:
    """0 → 01, 1 → 0, applied `n` times to 0."""
    return _family("fibonacci", n)


def thue_morse(n: int) -> Word:
    """0 → 01, 1 → 10, applied `n` times to 0."""
    return _family("thue-morse", n)


def period_doubling(n: int) -> Word:
    """0 → 01, 1 → 00, applied `n` times to 0."""
    return _family("period-doubling", n)


def tribonacci(n: int) -> Word:
    """0 → 01, 1 → 02, 2 → 0, applied `n` times to 0."""
    return _family("tribonacci", n)


def paperfolding(n: int) -> Word:
    """The creases of `n` folds: 1, 110, 1101100, and so on."""
    return _family("paperfolding", n)


def iterate_morphism(morphism: Mapping[str, str], axiom: str, n: int) -> Word:
    """A morphism on characters, applied `n` times to `axiom`. Every character needs an image."""
    if "".join([*morphism, *morphism.values(), axiom]).isascii():
        return Word._of(stored(_native.iterate(list(morphism.items()), axiom, n)))
    # The native iteration spells UTF-8, where a word of text has a letter for each character.
    word = Word(axiom)
    images: dict[str | int, Word] = {letter: Word(image) for letter, image in morphism.items()}
    for _ in range(n):
        word = word.apply_morphism(images)
    return word
