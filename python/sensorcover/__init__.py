"""Certified optimal schedules for battery-limited sensors.

>>> import sensorcover as sc
>>> instance = sc.Instance.from_matrix([[1, 0], [0, 1], [1, 1]], [2, 2, 0.5])
>>> solution = sc.solve(instance)
>>> solution.lower, solution.is_optimal
(Fraction(5, 2), True)
>>> sc.verify(instance, solution.certificate).upper
Fraction(5, 2)

Numbers are exact: a float stands for its shortest decimal, and results are fractions.
`sensorcover.testing` holds your own algorithm against the optimum.
"""

from . import reductions
from ._advise import Advice, BlindSpot, Place, Upgrade, WeakPlace, advise
from ._approx import Approximation, algorithms, approx
from ._certificate import Certificate, Verdict, verify
from ._errors import InputError, InputWarning, InvalidSchedule, Rejected
from ._gadget import GadgetAudit, audit_gadget
from ._instance import Instance, Sensor, read
from ._native import VERSION as _VERSION
from ._schedule import Schedule, evaluate, to_html, to_svg, to_table
from ._solve import Solution, solve

__version__ = _VERSION

__all__ = [
    "Advice",
    "Approximation",
    "BlindSpot",
    "Certificate",
    "GadgetAudit",
    "InputError",
    "InputWarning",
    "Instance",
    "InvalidSchedule",
    "Place",
    "Rejected",
    "Schedule",
    "Sensor",
    "Solution",
    "Upgrade",
    "Verdict",
    "WeakPlace",
    "advise",
    "algorithms",
    "approx",
    "audit_gadget",
    "evaluate",
    "read",
    "reductions",
    "solve",
    "to_html",
    "to_svg",
    "to_table",
    "verify",
]
