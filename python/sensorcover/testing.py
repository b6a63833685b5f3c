"""Hold your own algorithm against certified optima, in pytest.

    @given(instances(kind="strip"))
    def test_my_heuristic(instance):
        assert_ratio(instance, my_heuristic(instance), 2)

`instances` needs Hypothesis, and `assert_ratio` needs nothing.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import InputError, InvalidSchedule
from ._instance import Instance
from ._numbers import Number, checked, fraction, number_text, whole
from ._requirement import Requirement
from ._schedule import Schedule, Scheduled, evaluate, from_native, to_native
from ._solve import Solution, solve

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

__all__ = ["assert_ratio", "instances"]

_KINDS = ("strip", "plane", "sets")


def instances(
    kind: str | None = None,
    *,
    max_sensors: int = 40,
    equal_durations: bool = False,
    require: Requirement | None = None,
) -> SearchStrategy[Instance]:
    """Give a Hypothesis strategy for small instances, in whole numbers.

    Some are random. The others come from the families of `sensorcover crosscheck`: those without
    slack, gadgets, and those whose optimum lies below the load. A case that fails shrinks to few
    sensors with short durations over a small region.

    Args:
        kind: `"strip"`, `"plane"` or `"sets"`. By default, all three.
        max_sensors: No instance has more.
        equal_durations: Every sensor lasts 1.
        require: A requirement for each instance, such as `{"coverage": 2}`.
    """
    from ._strategies import of_kinds

    if kind is not None and kind not in _KINDS:
        raise InputError(f"expected one of {', '.join(_KINDS)}, not {kind!r}", "kind")
    most = whole(max_sensors, "max_sensors", 1, _native.MOST_SENSORS)
    return of_kinds(_KINDS if kind is None else (kind,), most, equal_durations, require or {})


def assert_ratio(
    instance: Instance,
    schedule: Schedule | Scheduled | Callable[[Instance], Schedule],
    ratio: Number = 1,
    *,
    slot: Number | None = None,
    time_limit: Number | None = 60,
) -> None:
    """Assert that a schedule is valid, and that its lifetime times `ratio` reaches the optimum.

    A schedule of phases is held against the preemptive optimum. A failure shows the instance and
    both schedules. If the time limit leaves the question open, that is a failure too: such a case
    has not been tested.

    Args:
        instance: The instance.
        schedule: `{id: start}`, `[(ids, length)]`, or a function that makes one from the instance.
        ratio: At least 1. With 1, the schedule has to be optimal.
        slot: Hold it against the optimum in whole slots of this length, to which it has to keep.
        time_limit: Seconds for the solver.
    """
    __tracebackhide__ = True
    factor = checked(ratio, "ratio")
    if factor < 1:
        raise InputError(f"it is the optimum over the lifetime, so at least 1, not {ratio}", "ratio")
    given = schedule(instance) if callable(schedule) else schedule
    plan = to_native(instance, given.schedule if isinstance(given, Scheduled) else given)
    mine = from_native(instance, plan)

    def optimum(enough: Fraction | None = None) -> Solution:
        pauses = plan.is_preemptive()
        return solve(
            instance, preemptive=pauses, slot=slot, lifetime=enough, threads=1, time_limit=time_limit
        )

    try:
        lifetime = evaluate(instance, mine)
        if slot is not None:
            # A start is checked against the slots, and the lifetime 0 leaves nothing to search for.
            solve(instance, slot=slot, start=mine, lifetime=0, threads=1)
    except InvalidSchedule as fault:
        raise AssertionError(_report(f"the schedule is invalid: {fault}", mine, optimum())) from None
    allowed = lifetime * factor
    # Refuting anything above what is allowed is often far easier than finding the optimum.
    step = fraction(instance._native.step()) if slot is None else checked(slot, "slot")
    best = optimum(None if plan.is_preemptive() and slot is None else (allowed // step + 1) * step)
    if best.upper <= allowed:
        return
    if best.lower <= allowed:
        verdict = (
            f"undecided: the schedule lasts {lifetime}, and the optimum is from {best.lower} to {best.upper}"
        )
    else:
        best = best if best.is_optimal else max(optimum(), best, key=lambda found: found.lower)
        other = "the optimum is" if best.is_optimal else "another lasts"
        verdict = f"the ratio {factor} is broken: the schedule lasts {lifetime}, and {other} {best.lower}"
    raise AssertionError(_report(verdict, mine, best))


def _report(verdict: str, mine: Any, best: Solution) -> str:
    lines = [
        verdict,
        f"instance: Instance.from_dict({best.instance.to_dict()!r})",
        f"your schedule: {_shown(mine)}",
        f"{'optimal' if best.is_optimal else 'best known'} schedule: {_shown(best.schedule)}",
    ]
    return "\n".join(lines)


def _shown(schedule: Any) -> str:
    """As Python that `evaluate` takes, with whole numbers left plain."""

    def time(value: Fraction) -> int | str:
        return value.numerator if value.denominator == 1 else number_text(value)

    if isinstance(schedule, Mapping):
        return repr({label: time(start) for label, start in schedule.items()})
    return repr([(labels, time(length)) for labels, length in schedule])
