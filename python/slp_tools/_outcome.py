"""What a check has proved."""

import html
from dataclasses import dataclass, fields
from typing import Any

from ._arguments import described
from ._native import rounded


@dataclass(frozen=True, repr=False)
class Outcome:
    """What a check has proved about the greedy scan. It is true if the pattern embeds.

    The scan goes through the text, and takes each letter that the pattern wants next. `embeds` is
    the verdict, and `proof` is its argument: `lengths`, `letters`, `scan` or `bounds`.
    `matched_bounds` and `scanned_bounds` lie around `matched` and `scanned`, both ends included.

    If the text has records, `records` names those that the pattern embeds in. `record` names the
    one that the figures are of: the first with a match, or else one that matches most. It is
    None if the verdict does not show which that is.

    A notebook shows an outcome in the lines that `slp-embed` prints.
    """

    embeds: bool
    proof: str
    matched_bounds: tuple[int, int]
    scanned_bounds: tuple[int, int]
    record: str | None
    records: list[str] | None

    @classmethod
    def _of(cls, values: dict[str, Any], lines: str) -> "Outcome":
        outcome = cls(**values)
        # The lines are no field, so that they play no part in comparing or unpacking outcomes.
        object.__setattr__(outcome, "_lines", lines)
        return outcome

    @property
    def matched(self) -> int | None:
        """The length of the longest prefix of the pattern that is a subsequence of the text.

        It is None if the verdict was proved without it. To get it, call `check` with `exact=True`.
        """
        return _met(self.matched_bounds)

    @property
    def scanned(self) -> int | None:
        """The letters of the text that the scan consumes; on a yes, up to the pattern's last.

        It is None if the verdict was proved without it. To get it, call `check` with `exact=True`.
        """
        return _met(self.scanned_bounds)

    def __bool__(self) -> bool:
        return self.embeds

    def __repr__(self) -> str:
        return described(self, *(field.name for field in fields(self)))

    def _for_people(self) -> str:
        lines: str = getattr(self, "_lines", "")
        return lines.rstrip("\n") or repr(self)

    def _repr_pretty_(self, printer: Any, is_cycle: bool) -> None:
        printer.text(self._for_people())

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(self._for_people())}</pre>"


def _met(bounds: tuple[int, int]) -> int | None:
    low, high = bounds
    return low if low == high else None


class Undecided(TimeoutError):
    """A check ran out of time before its verdict.

    `matched_bounds` and `scanned_bounds` hold as those of an `Outcome` do. To go on with the exact
    scan, pass `position` to `check` as `start`.
    """

    def __init__(
        self,
        matched_bounds: tuple[int, int],
        scanned_bounds: tuple[int, int],
        position: tuple[int, int],
    ) -> None:
        matched = " to ".join(map(rounded, matched_bounds))
        scanned = " to ".join(map(rounded, scanned_bounds))
        super().__init__(
            "the check is undecided: its time limit passed; "
            f"matched is from {matched}, and scanned from {scanned}"
        )
        self.matched_bounds = matched_bounds
        self.scanned_bounds = scanned_bounds
        self.position = position

    def __reduce__(self) -> tuple[type["Undecided"], tuple[tuple[int, int], ...]]:
        return type(self), (self.matched_bounds, self.scanned_bounds, self.position)
