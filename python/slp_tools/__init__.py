"""Words of any length, kept as straight-line programs and questioned without expanding them.

>>> import slp_tools as slp
>>> u = slp.Word("01") * 10**40 + slp.Word("0")
>>> u.length == 2 * 10**40 + 1, u[10**39], u[5:10]
(True, '0', <Word "10101", 5 letters>)
>>> slp.fibonacci(141).is_subword_of(slp.thue_morse(100))
True
"""

from ._families import (
    fibonacci,
    iterate_morphism,
    paperfolding,
    period_doubling,
    thue_morse,
    tribonacci,
)
from ._formulas import Instance, Step, SubsetSum, reduce
from ._native import VERSION
from ._outcome import Outcome, Undecided
from ._word import Extensions, Word, check, load

__version__ = VERSION
__all__ = [
    "Extensions",
    "Instance",
    "Outcome",
    "Step",
    "SubsetSum",
    "Undecided",
    "Word",
    "check",
    "fibonacci",
    "iterate_morphism",
    "load",
    "paperfolding",
    "period_doubling",
    "reduce",
    "thue_morse",
    "tribonacci",
]
