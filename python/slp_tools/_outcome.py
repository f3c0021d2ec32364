"""What a check has proved."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Outcome:
    """What a check has proved about the greedy scan. It is true if the pattern embeds."""

    embeds: bool
    proof: str
    """`lengths`, `letters`, `scan` or `bounds`."""
    matched_bounds: tuple[int, int]
    """Around the length of the longest prefix of the pattern that embeds, both ends included."""
    scanned_bounds: tuple[int, int]
    """Around the letters of the text that the scan consumes."""
    record: str | None
    """The record that the figures are of: the first with a match, or else one that matches most."""
    records: list[str] | None
    """The records that the pattern embeds in, if the text has records."""

    @property
    def matched(self) -> int | None:
        """The figure, if its bounds meet."""
        return _met(self.matched_bounds)

    @property
    def scanned(self) -> int | None:
        """The figure, if its bounds meet."""
        return _met(self.scanned_bounds)

    def __bool__(self) -> bool:
        return self.embeds


def _met(bounds: tuple[int, int]) -> int | None:
    return bounds[0] if bounds[0] == bounds[1] else None


class Undecided(TimeoutError):
    """A check ran out of time. Its bounds hold, and `position` is the `start` that continues it."""

    def __init__(
        self,
        matched_bounds: tuple[int, int],
        scanned_bounds: tuple[int, int],
        position: tuple[int, int],
    ) -> None:
        super().__init__("the check is undecided: its time limit passed")
        self.matched_bounds = matched_bounds
        self.scanned_bounds = scanned_bounds
        self.position = position

    def __reduce__(self) -> tuple[type["Undecided"], tuple[tuple[int, int], ...]]:
        return type(self), (self.matched_bounds, self.scanned_bounds, self.position)
