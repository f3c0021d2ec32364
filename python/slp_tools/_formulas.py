"""Formulas, and Lohrey's reduction from them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from os import PathLike
from typing import NamedTuple

from . import _native
from ._arguments import described, integer, natural, small
from ._kinds import warn
from ._letters import stored
from ._word import Word

_DEEPEST_TRACE = 16


def _are_universal(quantifiers: str) -> list[bool]:
    if set(quantifiers) - set("AE"):
        raise ValueError("each of quantifiers must be A (for all) or E (exists)")
    return [quantifier == "A" for quantifier in quantifiers]


class Step(NamedTuple):
    """An instruction of the proof's program, or None at the start, and the state that it leaves."""

    instruction: str | None
    state: int
    partial_sum: int
    saved_bits: list[bool]
    result: bool

    def __repr__(self) -> str:
        return described(self, *self._fields)


@dataclass(frozen=True, repr=False)
class SubsetSum:
    """`Q1 x1 ... Qn xn : w1 x1 + ... + wn xn = target`, with each `x` 0 or 1.

    `quantifiers` has an A or an E for each weight, outermost first, and is all E by default.
    """

    weights: Sequence[int]
    target: int
    quantifiers: str = ""

    def __post_init__(self) -> None:
        weights = tuple(integer("each of weights", weight) for weight in self.weights)
        object.__setattr__(self, "weights", weights)
        object.__setattr__(self, "target", integer("target", self.target))
        object.__setattr__(self, "quantifiers", self.quantifiers or "E" * len(self.weights))
        if len(_are_universal(self.quantifiers)) != len(self.weights):
            raise ValueError("quantifiers must have one letter for each of weights")

    def __repr__(self) -> str:
        return described(self, "weights", "target", "quantifiers")

    @classmethod
    def _of(cls, variables: list[tuple[bool, int]], target: int) -> SubsetSum:
        quantifiers = "".join("A" if is_universal else "E" for is_universal, _ in variables)
        return cls([weight for _, weight in variables], target, quantifiers)

    @property
    def _parts(self) -> tuple[list[tuple[bool, int]], int]:
        return list(zip(_are_universal(self.quantifiers), self.weights, strict=True)), self.target

    @classmethod
    def _load(cls, path: str | PathLike[str], is_boolean: bool, timeout: float | None) -> SubsetSum:
        parts, doubts = _native.load_formula(path, is_boolean, timeout)
        for doubt in doubts:
            warn(doubt, UserWarning)
        return cls._of(*parts)

    @classmethod
    def load(cls, path: str | PathLike[str], *, timeout: float | None = None) -> SubsetSum:
        """Opens a `.qss` file."""
        return cls._load(path, False, timeout)

    @classmethod
    def load_qbf(cls, path: str | PathLike[str], *, timeout: float | None = None) -> SubsetSum:
        """A formula as true as that of a QDIMACS or DIMACS file."""
        return cls._load(path, True, timeout)

    @classmethod
    def from_qbf(
        cls, prefix: Iterable[tuple[str, int]], clauses: Iterable[Sequence[int]]
    ) -> SubsetSum:
        """A formula as true as these clauses under a prefix such as `[("A", 1), ("E", 2)]`."""
        bound = [
            (_are_universal(quantifier) == [True], natural("a variable of prefix", variable))
            for quantifier, variable in prefix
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
        if natural("seed", seed) >= 2**64:
            raise OverflowError("seed must be below 2**64")
        variables = small("variables", variables)
        bits = small("bits", bits)
        universal = _are_universal(quantifiers)
        return cls._of(*_native.random_formula(variables, bits, seed, universal, plant))

    def save(self, path: str | PathLike[str]) -> None:
        """Writes a `.qss` file."""
        _native.save_formula(self._parts, path)

    def trace(self, depth: int = 1, *, timeout: float | None = None) -> list[Step]:
        """The states of the proof's program, with the first `depth` variables unfolded."""
        depth = small("depth", depth)
        if min(depth, len(self.weights)) > _DEEPEST_TRACE:
            raise OverflowError("depth passes the limit of 16: each level doubles the steps")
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
