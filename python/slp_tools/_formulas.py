"""Formulas, and Lohrey's reduction from them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from os import PathLike
from typing import NamedTuple

from . import _native
from ._letters import stored
from ._word import Word

_DEEPEST_TRACE = 16


def _are_universal(quantifiers: str) -> list[bool]:
    if set(quantifiers) - set("AE"):
        raise ValueError("a quantifier is A (for all) or E (exists)")
    return [quantifier == "A" for quantifier in quantifiers]


class Step(NamedTuple):
    """An instruction of the proof's program, or None at the start, and the state that it leaves."""

    instruction: str | None
    state: int
    partial_sum: int
    saved_bits: list[bool]
    result: bool


@dataclass(frozen=True)
class SubsetSum:
    """`Q1 x1 ... Qn xn : w1 x1 + ... + wn xn = target`, with each `x` 0 or 1.

    `quantifiers` has an A or an E for each weight, outermost first, and is all E by default.
    """

    weights: Sequence[int]
    target: int
    quantifiers: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "weights", tuple(self.weights))
        object.__setattr__(self, "quantifiers", self.quantifiers or "E" * len(self.weights))
        if len(_are_universal(self.quantifiers)) != len(self.weights):
            raise ValueError("each variable needs one quantifier and one weight")

    @classmethod
    def _of(cls, variables: list[tuple[bool, int]], target: int) -> SubsetSum:
        quantifiers = "".join("A" if is_universal else "E" for is_universal, _ in variables)
        return cls([weight for _, weight in variables], target, quantifiers)

    @property
    def _parts(self) -> tuple[list[tuple[bool, int]], int]:
        return list(zip(_are_universal(self.quantifiers), self.weights, strict=True)), self.target

    @classmethod
    def load(cls, path: str | PathLike[str]) -> SubsetSum:
        """Opens a `.qss` file."""
        return cls._of(*_native.load_formula(path, False))

    @classmethod
    def load_qbf(cls, path: str | PathLike[str]) -> SubsetSum:
        """A formula as true as that of a QDIMACS or DIMACS file."""
        return cls._of(*_native.load_formula(path, True))

    @classmethod
    def from_qbf(
        cls, prefix: Iterable[tuple[str, int]], clauses: Iterable[Sequence[int]]
    ) -> SubsetSum:
        """A formula as true as these clauses under a prefix such as `[("A", 1), ("E", 2)]`."""
        bound = [
            (_are_universal(quantifier) == [True], variable) for quantifier, variable in prefix
        ]
        return cls._of(*_native.encode_qbf(bound, list(clauses)))

    @classmethod
    def random(
        cls,
        variables: int,
        bits: int,
        seed: int = 0,
        *,
        quantifiers: str = "E",
        plant: bool = False,
    ) -> SubsetSum:
        """The formula of `slp-gen random`, the same on every platform."""
        return cls._of(
            *_native.random_formula(variables, bits, seed, _are_universal(quantifiers), plant)
        )

    def save(self, path: str | PathLike[str]) -> None:
        """Writes a `.qss` file."""
        _native.save_formula(self._parts, path)

    def trace(self, depth: int = 1, *, timeout: float | None = None) -> list[Step]:
        """The states of the proof's program, with the first `depth` variables unfolded."""
        if min(depth, len(self.weights)) > _DEEPEST_TRACE:
            raise OverflowError("the depth passes the limit of 16: each level doubles the steps")
        return [Step(*step) for step in _native.trace(self._parts, depth, timeout)]


class Instance(NamedTuple):
    """The paper's two words."""

    pattern: Word
    text: Word


def reduce(formula: SubsetSum) -> Instance:
    """Two words, of which the first is a subsequence of the second exactly if `formula` is true.

    >>> pattern, text = reduce(SubsetSum([1, 1], 1, "AE"))
    >>> pattern.length, pattern.is_subword_of(text)
    (1538, True)
    """
    return Instance(*(Word._of(stored(grammar)) for grammar in _native.reduce(formula._parts)))
