"""The Hypothesis strategy behind `testing.instances`.

Hypothesis shrinks by making each draw smaller. So a member of a family, which comes whole from a
seed, is worn down by further draws: some crop the region, and one for each sensor shortens or drops
it. Nearly all their values change nothing, so the families keep their traps until a test fails.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from hypothesis import assume
from hypothesis import strategies as st

from . import _native
from ._errors import InputError
from ._instance import Instance

Data = dict[str, Any]

# Far above any duration or coordinate of a family. Hypothesis would favour small `integers`.
_CAPS = st.sampled_from(range(500))
_SEEDS = st.integers(0, 100_000)
_LONGEST = 9
_WIDEST = 6
_MOST_RANDOM_SENSORS = 16
_SOURCES = st.sampled_from(["random", "any family", "below the load"])


@st.composite
def of_kinds(
    draw: st.DrawFn, kinds: Sequence[str], max_sensors: int, equal_durations: bool, require: Mapping[str, Any]
) -> Instance:
    kind = draw(st.sampled_from(kinds))
    data = None
    if (source := draw(_SOURCES)) != "random":
        member = _native.nasty_instance(kind, draw(_SEEDS), equal_durations, source == "below the load")
        if len(member) <= max_sensors:
            data = _worn(draw, Instance(member).to_dict())
    data = data or _random(draw, kind, min(max_sensors, _MOST_RANDOM_SENSORS), equal_durations)
    data["sensors"] = [sensor | {"id": f"s{k}"} for k, sensor in enumerate(data["sensors"], 1)]
    instance = Instance.from_dict(data)
    try:
        return instance._with(require)
    except InputError as error:
        # A region may be continuous, or have too few points to miss so many.
        assume(error.place != "require.may_miss")
        raise


def _random(draw: st.DrawFn, kind: str, max_sensors: int, equal_durations: bool) -> Data:
    width = draw(st.integers(1, _WIDEST))
    lefts = st.integers(0, width - 1)
    spans = st.tuples(lefts, lefts).map(lambda ends: [min(ends), max(ends) + 1])
    elements = [f"e{k}" for k in range(1, width + 1)]
    region: Data
    shapes: st.SearchStrategy[Data]
    if kind == "strip":
        region, shapes = {"region": [0, width]}, spans.map(lambda span: {"interval": span})
    elif kind == "plane":
        region = {"region": {"rect": [0, 0, width, min(width, 2)]}}
        heights = st.sampled_from([[0, 2], [0, 1], [1, 2]])
        shapes = st.tuples(spans, heights).map(
            lambda box: {"rect": [box[0][0], box[1][0], box[0][1], box[1][1]]}
        )
    else:
        region = {"universe": elements}
        shapes = st.sets(st.sampled_from(elements), min_size=1).map(lambda seen: {"covers": sorted(seen)})
    durations = st.just(1) if equal_durations else st.integers(1, _LONGEST)
    sensors = draw(st.lists(st.tuples(shapes, durations), min_size=1, max_size=max_sensors))
    return {"kind": kind, **region, "sensors": [shape | {"duration": length} for shape, length in sensors]}


def _worn(draw: st.DrawFn, data: Data) -> Data | None:
    data.pop("lifetime", None)
    _crop(draw, data)
    caps = [draw(_CAPS) for _ in data["sensors"]]
    capped = zip(data["sensors"], caps, strict=True)
    data["sensors"] = [sensor | {"duration": min(sensor["duration"], cap)} for sensor, cap in capped if cap]
    return data if data["sensors"] else None


def _crop(draw: st.DrawFn, data: Data) -> None:
    """Cuts the region from both ends, so that it can shrink to any one point or cell."""

    def window(low: int, high: int) -> tuple[int, int]:
        high = min(high, low + 1 + draw(_CAPS))
        return max(low, high - 1 - draw(_CAPS)), high

    def some(points: list[Any]) -> list[Any]:
        return points[slice(*window(0, len(points)))]

    region = data.get("region")
    if region is None:
        data["universe"] = some(data["universe"])
        for sensor in data["sensors"]:
            sensor["covers"] = [element for element in sensor["covers"] if element in data["universe"]]
    elif isinstance(region, list):
        data["region"] = window(*region)
    elif "targets" in region:
        region["targets"] = some(region["targets"])
    else:
        (x0, x1), (y0, y1) = window(*region["rect"][::2]), window(*region["rect"][1::2])
        region["rect"] = [x0, y0, x1, y1]
