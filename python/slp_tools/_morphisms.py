"""Morphisms: reading one, and applying it to a word."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any, SupportsIndex, TypeAlias

from ._arguments import integer
from ._base import WordBase, WordLike
from ._kinds import kind, warn
from ._letters import Letter, Spelled, alike, identity, joined, spell

Morphism: TypeAlias = Mapping[Any, WordLike | SupportsIndex] | str


def entries(morphism: Morphism) -> dict[Letter, WordLike]:
    """Each letter with its image, also from SageMath's notation `"a->ab,b->a"`."""
    pairs: list[tuple[Any, Any]] = []
    if isinstance(morphism, str):
        for entry in filter(str.strip, morphism.split(",")):
            sides = [side.strip() for side in re.split("->|→|=", entry, maxsplit=1)]
            if len(sides) < 2 or not sides[0]:
                raise ValueError(f'morphism must be such as "a->ab,b->a", and has {entry!r}')
            pairs.append((sides[0], sides[1]))
    elif hasattr(morphism, "items"):
        pairs = list(morphism.items())
    else:
        raise TypeError('morphism must be a mapping, or a string such as "a->ab,b->a"')
    images: dict[Letter, WordLike] = {}
    for key, image in pairs:
        letter = as_letter("a key of morphism", key)
        if letter in images:
            raise ValueError(f"morphism maps {letter!r} twice")
        is_letter = isinstance(image, SupportsIndex) and not hasattr(image, "__len__")
        images[letter] = [image] if is_letter else image
    return images


def as_letter(name: str, value: str | SupportsIndex) -> Letter:
    """A string as it is, and an integer of any type as Python's."""
    if isinstance(value, str):
        return str(value)
    if not isinstance(value, SupportsIndex):
        raise TypeError(f"{name} must be a string or an integer, not {type(value).__name__}")
    return integer(name, value)


def apply(word: Spelled, morphism: Morphism) -> Spelled:
    """The word with each letter replaced by its image. Only the letters that occur play a part."""
    alphabet = word.alphabet()
    given = entries(morphism)
    # Text stays bytes among bytes, but among other integers it is characters.
    like = None if word.has_integers and not word.has_bytes else word
    images: dict[Letter, Spelled] = {}
    for key, image in given.items():
        if identity(key) in images:
            raise ValueError(f"morphism maps {key!r} twice: as a character, and as its code")
        if identity(key) in alphabet:
            spelled = image._spelled if isinstance(image, WordBase) else spell(image, like)
            images[identity(key)] = spelled
    if not images:
        _explain_no_change(word, list(given))
        return word

    unmapped = [number for key, number in alphabet.items() if key not in images]
    # One letter that stays is enough to name in an error.
    staying = word.letters(unmapped[:1])
    parts = [*images.values(), word] if staying else list(images.values())
    # Bytes go with either kind.
    if len({x.has_integers for x in parts if x.grammar.length and not x.has_bytes}) > 1:
        fix = f", and {staying[0]!r} an image if it is of the other" if staying else ""
        raise ValueError(
            "morphism would give a word of both integers and strings: "
            f"give all its images letters of one kind{fix}"
        )
    parts = alike(*parts)
    if staying:
        word = parts[-1]
        alphabet = word.alphabet()
    pairs = [(alphabet[key], image.grammar) for key, image in zip(images, parts, strict=False)]
    replace = word.grammar.map if staying else word.grammar.replace_all
    return joined(replace(pairs), parts)


def _explain_no_change(word: Spelled, keys: list[Letter]) -> None:
    if not word.grammar.length:
        return
    for key in keys:
        if isinstance(key, int):
            is_foreign = not word.has_integers
            fix = f"write {str(key)!r} for {key}"
        elif word.has_integers:
            is_foreign = not word.has_bytes or len(key.encode()) > 1
            fix = f"write {key} for {key!r}" if key.isdigit() else "give the keys as integers"
        else:
            is_foreign = len(key) != 1 and kind(word) == "characters" and not word.is_listed
            fix = "a key must be one character"
        if is_foreign:
            cause = f"the word's letters are {kind(word)}, and the key {key!r} is none"
            return warn(f"the morphism changes nothing, since {cause}: {fix}")
