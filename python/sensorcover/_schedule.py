"""Schedules in the user's own ids."""

from __future__ import annotations

import reprlib
from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _native
from ._errors import InputError
from ._instance import Instance, native_of
from ._numbers import Number, fraction, number_text

if TYPE_CHECKING:
    from pandas import DataFrame as _DataFrame

Starts: TypeAlias = dict[Any, Fraction]
Phases: TypeAlias = list[tuple[list[Any], Fraction]]

Schedule: TypeAlias = Mapping[Any, Number] | Iterable[tuple[Iterable[Any], Number]]
"""`{id: start}`, or `[(ids, length)]` for phases that run one after another."""


def to_native(instance: Instance, schedule: Any) -> _native.Plan:
    name = instance._ids.name
    if hasattr(schedule, "items") and not hasattr(schedule, "columns"):
        starts = [(name(label), start) for label, start in schedule.items()]
        return _native.Plan.from_starts(
            [(known, number_text(start, f"the start of {known!r}")) for known, start in starts]
        )
    if isinstance(schedule, str) or hasattr(schedule, "columns") or not isinstance(schedule, Iterable):
        raise InputError(f"a schedule is {{id: start}} or [(ids, length)], not {reprlib.repr(schedule)}")
    phases = []
    for position, phase in enumerate(schedule):
        place = f"phase {position}"
        is_pair = isinstance(phase, tuple | list) and len(phase) == 2
        if not is_pair or isinstance(phase[0], str) or not isinstance(phase[0], Iterable):
            cause = f"expected (ids, length), not {reprlib.repr(phase)}; start times go in a dict by id"
            raise InputError(cause, place)
        phases.append(([name(label) for label in phase[0]], number_text(phase[1], place)))
    return _native.Plan.from_phases(phases)


def starts_of(instance: Instance, plan: _native.Plan) -> Starts:
    return {instance._ids.label(name): fraction(start) for name, start in plan.starts()}


def from_native(instance: Instance, plan: _native.Plan) -> Starts | Phases:
    if plan.is_preemptive():
        return [(instance._ids.labels(names), fraction(length)) for names, length in plan.phases()]
    return starts_of(instance, plan)


def evaluate(instance: Instance, schedule: Schedule) -> Fraction:
    """Say how long a schedule lasts. Sensors that it leaves out stay off.

    Raises:
        InvalidSchedule: It has an unknown id or a negative time, or it overdraws a battery.
    """
    return fraction(_native.evaluate(native_of(instance), to_native(instance, schedule)))


def to_table(instance: Instance, schedule: Schedule) -> list[dict[str, Any]]:
    """Give a row with `id`, `start` and `end` for each time that a sensor is on."""
    plan = to_native(instance, schedule)
    _native.evaluate(native_of(instance), plan)
    found = from_native(instance, plan)
    rows: list[tuple[Hashable, Fraction, Fraction]] = []
    if isinstance(found, dict):
        durations = instance.durations
        rows += [(label, start, start + durations[label]) for label, start in found.items()]
    else:
        start = Fraction(0)
        for labels, length in found:
            rows += [(label, start, start + length) for label in labels]
            start += length
    return [{"id": label, "start": start, "end": end} for label, start, end in rows]


def to_svg(instance: Instance, schedule: Schedule | None = None) -> str:
    """Draw an instance, or a schedule with the gap at which it ends."""
    return _draw(instance, schedule, as_page=False)


def to_html(instance: Instance, schedule: Schedule | None = None) -> str:
    """As `to_svg`, but as one web page that plays the schedule and needs no network."""
    return _draw(instance, schedule, as_page=True)


def _draw(instance: Instance, schedule: Schedule | None, as_page: bool) -> str:
    native = native_of(instance)
    return _native.draw(native, None if schedule is None else to_native(instance, schedule), as_page=as_page)


class Scheduled:
    """A result that holds a schedule. In a notebook it draws itself."""

    instance: Instance
    schedule: Any

    def to_table(self) -> list[dict[str, Any]]:
        """Give a row with `id`, `start` and `end` for each time that a sensor is on."""
        return to_table(self.instance, self.schedule)

    def to_frame(self) -> _DataFrame:
        """Give the rows of `to_table` as a pandas frame. The times stay fractions."""
        import pandas

        return pandas.DataFrame(self.to_table(), columns=["id", "start", "end"])

    def to_svg(self) -> str:
        """Draw the schedule, with its bounds if it has any."""
        return self._draw(as_page=False)

    def to_html(self) -> str:
        """Give one web page that plays the schedule and needs no network."""
        return self._draw(as_page=True)

    def _draw(self, as_page: bool) -> str:
        return _draw(self.instance, self.schedule, as_page)

    def _repr_svg_(self) -> str:
        return self.to_svg()
