"""The instances: five of each kind, drawn from a seed."""

import json
import math
import random
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations
from typing import Any, Literal

Instance = dict[str, Any]
Mode = Literal["starts", "preemptive", "slots"]
Maker = Callable[[str, int], Instance]
"""Makes an instance, given the `sensorcover` command and a seed."""

SIDE = 1000


@dataclass(frozen=True)
class Case:
    name: str
    kind: str
    make: Maker
    mode: Mode = "starts"


def generated(arguments: str) -> Maker:
    """A family of `sensorcover generate`."""

    def make(command: str, seed: int) -> Instance:
        line = [command, "generate", *arguments.split(), "--seed", str(seed)]
        instance: Instance = json.loads(subprocess.run(line, check=True, capture_output=True).stdout)
        return instance

    return make


def scatter(rng: random.Random, count: int) -> list[list[int]]:
    places = rng.sample(range(SIDE * SIDE), count)
    return [list(divmod(place, SIDE)) for place in places]


def disks(
    rng: random.Random,
    centres: list[list[int]],
    radius: int,
    durations: tuple[int, int],
    targets: list[list[int]],
) -> Instance:
    sensors = [
        {"id": f"s{k}", "disk": [*centre, radius], "duration": rng.randint(*durations)}
        for k, centre in enumerate(centres)
    ]
    return {"kind": "plane", "region": {"targets": targets}, "sensors": sensors}


def planned(size: int, durations: tuple[int, int]) -> Maker:
    """Sensors near the nodes of a square grid. The targets keep clear of its edge, so none is weak."""
    spacing, radius, margin = 100, 210, 150

    def make(_: str, seed: int) -> Instance:
        rng = random.Random(seed)
        nodes = range(0, size * spacing, spacing)
        centres = [[x + rng.randint(-20, 20), y + rng.randint(-20, 20)] for x in nodes for y in nodes]
        inner = range(margin, nodes[-1] - margin + 1, spacing // 2)
        return disks(rng, centres, radius, durations, [[x, y] for x in inner for y in inner])

    return make


def network(nodes: int, density: float, durations: tuple[int, int]) -> Maker:
    """A random graph, in which each node watches itself and its neighbours."""

    def make(_: str, seed: int) -> Instance:
        rng = random.Random(seed)
        sees = [[str(node)] for node in range(nodes)]
        for a, b in combinations(range(nodes), 2):
            if rng.random() < density:
                sees[a].append(str(b))
                sees[b].append(str(a))
        sensors = [
            {"id": str(node), "covers": covers, "duration": rng.randint(*durations)}
            for node, covers in enumerate(sees)
        ]
        return {"kind": "sets", "sensors": sensors}

    return make


def field(
    sensors: int, targets: int, radius: int, coverage: int = 1, may_miss: int = 0, link: int | None = None
) -> Maker:
    """Random disks over random targets, with a requirement. With `link`, a sink stands in the middle."""

    def make(_: str, seed: int) -> Instance:
        rng = random.Random(seed)
        centres = scatter(rng, sensors)
        instance = disks(rng, centres, radius, (1, 5), scatter(rng, targets))
        instance["require"] = {"coverage": coverage, "may_miss": may_miss}
        if link is not None:
            sink = (SIDE / 2, SIDE / 2)
            pairs = combinations(range(sensors), 2)
            instance["require"]["network"] = {
                "gateways": [f"s{k}" for k, centre in enumerate(centres) if math.dist(centre, sink) <= link],
                "links": [[f"s{a}", f"s{b}"] for a, b in pairs if math.dist(centres[a], centres[b]) <= link],
            }
        return instance

    return make


CASES = [
    Case("fence-2000", "easy", generated("fence --sensors 2000")),
    Case("targets-500", "easy", generated("targets --sensors 500 --depth 40 --places 100")),
    Case("tight-100", "easy", generated("tight --sensors 100 --load 24 --durations 1,8")),
    Case("sets-14-long", "easy", generated("sets --sensors 14 --durations 20,200")),
    Case("sets-24", "easy", generated("sets --sensors 24 --durations 1,6")),
    Case("planned-10", "hard", planned(10, (2, 6))),
    Case("planned-14-long", "hard", planned(14, (300, 900))),
    Case("network-100", "hard", network(100, 0.25, (1, 6))),
    Case("sets-30-long", "hard", generated("sets --sensors 30 --depth 6 --durations 20,200")),
    Case("planted-400", "hard", generated("planted --sensors 400 --load 200 --durations 1,40")),
    Case("double-200", "require", field(200, 60, 280, coverage=2)),
    Case("connected-80", "require", field(80, 20, 280, link=280)),
    Case("partial-120", "require", field(120, 40, 220, may_miss=4), "preemptive"),
    Case("all-three-120", "require", field(120, 30, 280, coverage=2, may_miss=2, link=250), "preemptive"),
    Case("slots-100", "require", field(100, 50, 400, coverage=2), "slots"),
]
