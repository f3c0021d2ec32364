"""How two words differ."""

from dataclasses import dataclass
from typing import NamedTuple

from ._arguments import described, short


class Edit(NamedTuple):
    """The positions `a` of the first word are replaced by the positions `b` of the second."""

    a: range
    b: range

    def __repr__(self) -> str:
        a, b = (f"range({short(side.start)}, {short(side.stop)})" for side in self)
        return f"Edit(a={a}, b={b})"


@dataclass(frozen=True, repr=False)
class Diff:
    """The edits that turn one word into another. It is true if the words differ.

    The `edits` are in order, and the words agree between them. `deleted` and `inserted` count
    their letters. `shortest` is true only if it is proved that no edits delete and insert fewer.
    """

    equal: bool
    deleted: int
    inserted: int
    shortest: bool
    edits: list[Edit]

    def __bool__(self) -> bool:
        return not self.equal

    def __repr__(self) -> str:
        return described(self, "equal", "deleted", "inserted", "shortest", "edits")
