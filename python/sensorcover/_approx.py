"""The approximation algorithms."""

from dataclasses import dataclass, field
from fractions import Fraction

from . import _native, _search
from ._instance import Instance, native_of
from ._numbers import Number, fraction, optional_fraction
from ._schedule import Scheduled, Starts, starts_of


@dataclass(frozen=True)
class Approximation(Scheduled):
    """A schedule, with what it reaches and what was promised.

    Attributes:
        algorithm: The algorithm's name.
        lifetime: How long the schedule lasts, as the checker measured it.
        guarantee: The lifetime that the algorithm's proof promises on this instance; it may be 0.
        load: The least sum of durations at any point.
        epsilon: The ε that was used, for an algorithm that has one.
        schedule: `{id: start}`.
        instance: The instance.
    """

    algorithm: str
    lifetime: Fraction
    guarantee: Fraction
    load: Fraction
    epsilon: Fraction | None
    schedule: Starts = field(repr=False)
    instance: Instance = field(repr=False)


def algorithms(instance: Instance | None = None) -> list[str]:
    """Name the algorithms that `approx` has, or those that are made for this instance."""
    return _native.algorithms(None if instance is None else native_of(instance))


def approx(
    instance: Instance, algorithm: str, *, epsilon: Number | None = None, seed: int = 0
) -> Approximation:
    """Run one approximation algorithm, and have the checker measure its schedule.

    Args:
        instance: One outside the algorithm's domain raises `InputError`, which names another.
        algorithm: One of `algorithms()`.
        epsilon: The error parameter of `ptas`, `grouping`, `bootstrap` and `loglog`.
        seed: The seed of the random choices. No guarantee depends on it.
    """
    settings = _search.optional_text(epsilon, "epsilon"), _search.checked_seed(seed)
    found = _search.finished(_native.approx(native_of(instance), algorithm, *settings))
    return Approximation(
        algorithm,
        fraction(found["lifetime"]),
        fraction(found["guarantee"]),
        fraction(found["load"]),
        optional_fraction(found["epsilon"]),
        starts_of(instance, found["plan"]),
        instance,
    )
