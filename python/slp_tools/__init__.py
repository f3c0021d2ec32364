"""Words of any length, kept as straight-line programs and questioned without expanding them.

>>> import slp_tools as slp
>>> u = slp.Word("01") * 10**40 + slp.Word("0")
>>> u.length == 2 * 10**40 + 1, u[10**39], u[5:10]
(True, '0', <Word "10101", 5 letters>)
>>> slp.fibonacci(141).is_subword_of(slp.thue_morse(100))
True
"""

from ._base import WordLike
from ._diff import Diff, Edit
from ._factors import Extensions
from ._families import (
    characteristic_sturmian,
    fibonacci,
    fixed_point,
    iterate_morphism,
    paperfolding,
    period_doubling,
    thue_morse,
    tribonacci,
)
from ._files import load
from ._formulas import Instance, Step, SubsetSum, reduce
from ._kinds import LetterWarning
from ._letters import Letter
from ._native import VERSION
from ._outcome import Outcome, Undecided
from ._plot import Plot, plot
from ._search import Matches
from ._subwords import check, verify_certificate
from ._word import Word

__version__ = VERSION
__all__ = [
    "Diff",
    "Edit",
    "Extensions",
    "Instance",
    "Letter",
    "LetterWarning",
    "Matches",
    "Outcome",
    "Plot",
    "Step",
    "SubsetSum",
    "Undecided",
    "Word",
    "WordLike",
    "characteristic_sturmian",
    "check",
    "fibonacci",
    "fixed_point",
    "iterate_morphism",
    "load",
    "paperfolding",
    "period_doubling",
    "plot",
    "reduce",
    "thue_morse",
    "tribonacci",
    "verify_certificate",
]
