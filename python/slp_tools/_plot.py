"""The picture of the greedy scan."""

from os import PathLike

from . import _native
from ._base import WordLike
from ._kinds import warn
from ._subwords import as_words


class Plot:
    """A picture, which a notebook shows."""

    svg: str
    """The picture as SVG."""

    def __init__(self, svg: str) -> None:
        self.svg = svg

    def save(self, path: str | PathLike[str]) -> None:
        """Writes the picture as SVG. A name that promises another format gives a warning."""
        if doubt := _native.save_picture(self.svg, path):
            warn(doubt, UserWarning)

    def _repr_svg_(self) -> str:
        return self.svg

    def __repr__(self) -> str:
        return "<Plot: a notebook shows it, and save() writes it>"


def plot(pattern: WordLike, text: WordLike, *, timeout: float | None = None) -> Plot:
    """The picture of `slp-embed --plot`: how the greedy scan matches the pattern along the text.

    It takes as long as `check` with `exact=True`. If `timeout` seconds pass first, the picture
    shows the scan so far, and says that the pattern is undecided.

    >>> plot("ab", "acb").svg.startswith("<svg")
    True
    """
    part, whole = as_words(pattern, text)
    whole._check_one_word()
    subtitle = f"{part._length_in_words()} in {whole._length_in_words()}"
    svg, embeds = _native.plot(*part._with(whole), subtitle, timeout)
    part._answer(embeds is not False, whole)
    return Plot(svg)
