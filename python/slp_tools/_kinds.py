"""Warning where letters of different kinds are what decides an answer."""

import re
import sys
import warnings
from types import FrameType

from . import _native
from ._letters import Spelled, alike, identity, spell

_LONGEST_TYPED = 1000
_NAMES_TRIED = 20


class LetterWarning(UserWarning):
    """The answer is a no, or nothing changed, because the letters are of different kinds.

    The integer `0` is not the character `"0"`, and the name `"ab"` is not two characters.
    """


def warn(message: str, category: type[Warning] = LetterWarning) -> None:
    """Issues a warning at the place from which the package was called."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(message, category, level)


def kind(word: Spelled) -> str:
    """What messages call the word's letters."""
    if word.has_integers:
        return "integers"
    return "names" if word.grammar.lettering == "tokens" else "characters"


def explain_no(pattern: Spelled, text: Spelled) -> None:
    """After a no, warns if the kinds of the two words' letters are its likely cause."""
    if not (pattern.grammar.length and text.grammar.length):
        return
    for cause in (_digits, _integers, _names, _missing_spaces):
        if fix := cause(pattern, text):
            return warn(fix)


def explain_join(*parts: Spelled) -> None:
    """Warns if characters are about to become their codes, among integers that are no bytes."""
    filled = [part for part in parts if part.grammar.length]
    if any(part.is_text for part in filled) and any(_has_numbers(part) for part in filled):
        warn(
            'characters that are joined with integers become their codes, so "0" becomes 48: '
            "give all the letters as integers, or all as strings"
        )


def _has_numbers(word: Spelled) -> bool:
    return word.has_integers and not word.has_bytes


def _has_only_small_numbers(word: Spelled) -> bool:
    return not word.is_named and word.largest <= 9


def _cause(pattern: Spelled, text: Spelled) -> str:
    return f"the pattern's letters are {kind(pattern)}, and the text's are {kind(text)}"


def _digits(pattern: Spelled, text: Spelled) -> str | None:
    """One word has only numbers below 10, and the other has digits in their place."""
    for numbers, digits in ((pattern, text), (text, pattern)):
        if not _has_only_small_numbers(numbers) or _has_only_small_numbers(digits):
            continue
        ours = numbers.alphabet()
        theirs = digits.alphabet()
        if ours.keys().isdisjoint(theirs) and any(ord(str(x)) in theirs for x in ours):
            if numbers is pattern:
                return (
                    "the pattern's letters are integers, and the text's are characters: "
                    'write "01" for [0, 1], or map it with apply_morphism({0: "0", 1: "1"})'
                )
            return (
                "the pattern's letters are characters, and the text's are integers: "
                'write [0, 1] for "01", or map it with apply_morphism({"0": [0], "1": [1]})'
            )
    return None


def _integers(pattern: Spelled, text: Spelled) -> str | None:
    """One word has integers, and the other has strings."""
    # Bytes go with either kind.
    if pattern.has_integers == text.has_integers or pattern.has_bytes or text.has_bytes:
        return None
    if text.has_integers and pattern.grammar.length <= _LONGEST_TYPED:
        typed = "".join(pattern.letters(pattern.grammar.extract(0, _LONGEST_TYPED)))
        if re.fullmatch(r"[\s,]*[0-9][0-9\s,]*", typed):
            numbers = ", ".join(re.findall("[0-9]+", typed))
            return f"{_cause(pattern, text)}: write [{numbers}] for {typed!r}"
    if pattern.alphabet().keys() <= text.alphabet().keys():
        return None
    how = "a list of integers" if text.has_integers else "a string, or a list of strings"
    return f"{_cause(pattern, text)}: give the pattern as {how}, or map it with apply_morphism"


def _names(pattern: Spelled, text: Spelled) -> str | None:
    """A name of one word is spelled out in the other."""
    if {kind(pattern), kind(text)} != {"names", "characters"}:
        return None
    names, characters = (pattern, text) if kind(pattern) == "names" else (text, pattern)
    if characters.is_listed or pattern.alphabet().keys() <= text.alphabet().keys():
        return None
    candidates = [name for name in names.alphabet() if isinstance(name, str)]
    for name in candidates[:_NAMES_TRIED]:
        if len(name) == 1:
            continue
        spelled, whole = alike(spell(name), characters)
        occurrences, _, _ = _native.find(spelled.grammar, whole.grammar, False, None)
        if occurrences:
            return (
                f"{_cause(pattern, text)}: {name!r} is one letter in Word([{name!r}]), "
                f"and {len(name)} letters in Word({name!r})"
            )
    return None


def _missing_spaces(pattern: Spelled, text: Spelled) -> str | None:
    """The pattern is one name, which the text lacks, and each of its characters is one it has."""
    if {kind(pattern), kind(text)} != {"names"} or pattern.grammar.length > 1:
        return None
    (name,) = pattern.alphabet()
    alphabet = text.alphabet()
    if isinstance(name, int) or name in alphabet or any(identity(x) not in alphabet for x in name):
        return None
    return f"the text's letters are names, and {name!r} is none: write {' '.join(name)!r}"
