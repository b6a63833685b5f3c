"""An instance as the peers see it. This shares no code with `sensorcover`."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise

from suite import Instance


def members(mask: int) -> Iterator[int]:
    """A set of sensors is a bit mask."""
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


@dataclass(frozen=True)
class Bounds:
    lower: float
    upper: float
    seconds: float


@dataclass(frozen=True)
class Problem:
    durations: list[int]
    cells: list[int]
    coverage: int
    may_miss: int
    gateways: int | None
    neighbours: list[int]

    @classmethod
    def of(cls, instance: Instance) -> "Problem":
        """Takes what the suite has: strips, sets, and disks over targets, all in whole numbers."""
        sensors, require = instance["sensors"], instance.get("require", {})
        cells, may_miss = _cells(instance), require.get("may_miss", 0)
        position = {sensor["id"]: s for s, sensor in enumerate(sensors)}
        gateways, neighbours = None, [0] * len(sensors)
        if "network" in require:
            gateways = sum(1 << position[name] for name in require["network"]["gateways"])
            for a, b in require["network"]["links"]:
                neighbours[position[a]] |= 1 << position[b]
                neighbours[position[b]] |= 1 << position[a]
        durations = [sensor["duration"] for sensor in sensors]
        cells = cells if may_miss else _minimal(cells)
        return cls(durations, cells, require.get("coverage", 1), may_miss, gateways, neighbours)

    def is_plain(self) -> bool:
        return self.may_miss == 0 and self.gateways is None

    def battery(self, sensors: int) -> int:
        return sum(self.durations[s] for s in members(sensors))

    def horizon(self) -> float:
        """No schedule lasts longer: of the j weakest cells, all but `may_miss` are watched at any time."""
        sums = accumulate(sorted(self._most(cell) for cell in self.cells))
        bound = min(total / (j - self.may_miss) for j, total in enumerate(sums, 1) if j > self.may_miss)
        return bound if self.gateways is None else min(bound, self.battery(self.gateways))

    def _most(self, cell: int) -> float:
        """How long a cell can be watched. A sensor counts once at a time, however long it lasts."""
        durations = sorted((self.durations[s] for s in members(cell)), reverse=True)
        return min(sum(durations[long:]) / (self.coverage - long) for long in range(self.coverage))

    def is_met(self, active: int) -> bool:
        if self.gateways is not None:
            heard = fresh = active & self.gateways
            while fresh:
                reached = 0
                for s in members(fresh):
                    reached |= self.neighbours[s]
                fresh = reached & active & ~heard
                heard |= fresh
            active = heard
        return sum((cell & active).bit_count() < self.coverage for cell in self.cells) <= self.may_miss


def _cells(instance: Instance) -> list[int]:
    sensors = list(enumerate(instance["sensors"]))
    if instance["kind"] == "sets":
        watchers = dict.fromkeys(instance.get("universe", []), 0)
        for s, sensor in sensors:
            for element in sensor["covers"]:
                watchers[element] = watchers.get(element, 0) | 1 << s
        return list(watchers.values())
    if instance["kind"] == "strip":
        left, right = instance["region"]
        spans = [(1 << s, *sensor["interval"]) for s, sensor in sensors]
        ends = sorted({left, right, *(end for _, a, b in spans for end in (a, b) if left < end < right)})
        return [sum(bit for bit, a, b in spans if a <= x < b) for x, _ in pairwise(ends)]
    circles = [(1 << s, *sensor["disk"]) for s, sensor in sensors]
    return [
        sum(bit for bit, x, y, radius in circles if (x - u) ** 2 + (y - v) ** 2 <= radius**2)
        for u, v in instance["region"]["targets"]
    ]


def _minimal(cells: list[int]) -> list[int]:
    """A cell that contains another is watched whenever that one is."""
    kept: list[int] = []
    for cell in sorted(set(cells), key=lambda cell: (cell.bit_count(), cell)):
        if all(other & ~cell for other in kept):
            kept.append(cell)
    return kept
