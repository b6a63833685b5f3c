"""How to make a site last longer."""

import json
from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from . import _native, _search
from ._instance import Instance, native_of
from ._numbers import Number, checked, fraction, number_text, optional_fraction, whole
from ._solve import Progress, Reporter, Solution, solution_of

_MOST_PLACES = 100


@dataclass(frozen=True)
class Place:
    """A point of the region.

    Attributes:
        point: A position on a strip, `(x, y)` in the plane, or an element.
        latitude: Where that is, if the file or table gave degrees.
        longitude: The same.
    """

    point: Any
    latitude: Fraction | None
    longitude: Fraction | None


@dataclass(frozen=True)
class WeakPlace(Place):
    """A place, and what its sensors can do for it.

    Attributes:
        load: The sum of its sensors' durations.
        sensors: The ids of those that see it.
        demand: How many of them have to be active.
        lasts: It cannot stay watched for longer. For a demand of 1 this is the load.
    """

    load: Fraction
    sensors: list[Hashable]
    demand: int
    lasts: Fraction


@dataclass(frozen=True)
class BlindSpot(Place):
    """A place inside a target, stretch or patch that no sensor with a battery sees.

    Attributes:
        size: A count, a length or an estimated area.
        nearest: The sensor that comes closest to seeing the place, if distances have a meaning.
        distance: By how much it misses.
        dead: The sensors that would see it if they had a battery.
    """

    size: float
    nearest: Hashable | None
    distance: float | None
    dead: list[Hashable]


@dataclass(frozen=True)
class Upgrade:
    """Extra battery with which an instance reaches a lifetime.

    Attributes:
        extras: How much each sensor gets, by id. The largest is first.
        total: Their sum.
        at_least: No smaller sum is enough. That is proved, but is no part of the certificate.
        instance: The instance with those batteries.
        solution: Its schedule, bounds and certificate.
    """

    extras: dict[Hashable, Fraction]
    total: Fraction
    at_least: Fraction
    instance: Instance = field(repr=False)
    solution: Solution = field(repr=False)

    @property
    def is_least(self) -> bool:
        """Whether less battery is proved not to suffice. If not, this is only the best found."""
        return self.total == self.at_least


@dataclass(frozen=True)
class Advice:
    """What `advise` found. It pickles.

    Attributes:
        solution: The bounds for the instance as it is.
        weak: The distinct weak places, the worst first.
        unseen: The share of the region that no sensor sees. For an area it is an estimate.
        blind: Up to a hundred of those spots, the largest first.
        upgrade: `None` if no lifetime was asked for, or if no battery can reach it.
        obstacle: Why none can: what fails even with all sensors on.
    """

    solution: Solution
    weak: list[WeakPlace]
    unseen: float
    blind: list[BlindSpot]
    upgrade: Upgrade | None
    obstacle: str | None


def advise(
    instance: Instance,
    *,
    lifetime: Number | None = None,
    places: int = 10,
    time_limit: Number | None = 10,
    threads: int | None = None,
    seed: int = 0,
    progress: Progress | None = None,
) -> Advice:
    """Find the weak places and the blind spots, and little extra battery that reaches a lifetime.

    Args:
        instance: The instance. Its sensors run without a break.
        lifetime: The lifetime to reach, if any.
        places: How many weak places to list, up to 100.
        time_limit: Seconds, or `None`. However short, an upgrade reaches `lifetime`; more makes it smaller.
        threads: As for `solve`.
        seed: As for `solve`.
        progress: As for `solve`, with the bounds for the instance as it is.
    """
    count = whole(places, "places", 0, _MOST_PLACES)
    wanted = None if lifetime is None else number_text(checked(lifetime, "lifetime"))
    options, reporter = _search.options(time_limit, threads, seed), progress and Reporter(progress)
    found = _search.finished(_native.advise(native_of(instance), wanted, options, reporter))
    # Every number stays text until it is known what it stands for.
    report = json.loads(found["report"], parse_float=str, parse_int=str)
    upgrade = None
    if found["upgraded"] is not None:
        native, solved = found["upgraded"]
        upgraded = Instance(native, instance._ids, instance._elements)
        extras = {instance._ids.label(row["id"]): fraction(row["extra"]) for row in report["upgrades"]}
        total, at_least = fraction(report["extra"]), fraction(report["extra_at_least"])
        upgrade = Upgrade(extras, total, at_least, upgraded, solution_of(upgraded, solved))
    blind = report["blind"] or {"share": 0, "spots": []}
    return Advice(
        solution_of(instance, found["solved"]),
        [_weak_place(instance, row) for row in report["weak"][:count]],
        float(blind["share"]),
        [_blind_spot(instance, row) for row in blind["spots"]],
        upgrade,
        found["obstacle"],
    )


def _place(instance: Instance, row: dict[str, Any]) -> tuple[Any, Fraction | None, Fraction | None]:
    point = row["point"]
    if instance.kind == "sets":
        point = instance._elements.label(point)
    else:
        point = tuple(map(fraction, point)) if instance.kind == "plane" else fraction(point)
    return point, optional_fraction(row.get("latitude")), optional_fraction(row.get("longitude"))


def _weak_place(instance: Instance, row: dict[str, Any]) -> WeakPlace:
    sensors = instance._ids.labels(row["sensors"])
    load, lasts = fraction(row["load"]), fraction(row["lasts"])
    return WeakPlace(*_place(instance, row), load, sensors, int(row["demand"]), lasts)


def _blind_spot(instance: Instance, row: dict[str, Any]) -> BlindSpot:
    nearest, distance = row["nearest"], row["distance"]
    return BlindSpot(
        *_place(instance, row),
        float(row["size"]),
        None if nearest is None else instance._ids.label(nearest),
        None if distance is None else float(distance),
        instance._ids.labels(row["dead"]),
    )
