"""The peers' models give known optima in every mode, so that the comparison is with sound rivals."""

import json
import subprocess
import sys
from itertools import combinations
from pathlib import Path

import pytest

HERE = Path(__file__).parent


def sets(covers, durations, **require):
    sensors = [
        {"id": str(s), "covers": list(c), "duration": d}
        for s, (c, d) in enumerate(zip(covers, durations, strict=True))
    ]
    return {"kind": "sets", "sensors": sensors, "require": require}


FIGURE_1 = json.loads((HERE.parent / "certificates" / "figure1.json").read_text())
TRIANGLE = list(combinations("abc", 2))
RELAYED = {"gateways": ["0"], "links": [["0", "1"], ["1", "2"], ["2", "3"]]}


@pytest.mark.parametrize("peer", ["cpsat", "highs"])
@pytest.mark.parametrize(
    ("instance", "mode", "optimum"),
    [
        (FIGURE_1, "starts", 3),
        (FIGURE_1, "slots", 4),
        (sets(TRIANGLE, [1, 1, 1]), "preemptive", 1.5),
        (sets(TRIANGLE, [130, 130, 130]), "starts", 130),
        (sets("aaa", [2, 2, 2], coverage=2), "starts", 2),
        (sets("aaa", [2, 2, 2], coverage=2), "slots", 3),
        (sets("abc", [1, 1, 1], may_miss=1), "preemptive", 1.5),
        (sets("abc", [1, 2, 3], may_miss=2), "starts", 6),
        (sets(["", "", "", "a"], [5, 2, 5, 5], network=RELAYED), "starts", 2),
        (sets(["", "", "", "a"], [5, 2, 5, 5], network=RELAYED), "preemptive", 2),
    ],
)
def test_a_peer_finds_the_optimum(peer, instance, mode, optimum, tmp_path):
    file = tmp_path / "instance.json"
    file.write_text(json.dumps(instance))
    line = [sys.executable, HERE / "peer.py", peer, file, mode, "120"]
    found = json.loads(subprocess.run(line, check=True, stdout=subprocess.PIPE).stdout.splitlines()[-1])
    assert (found["lower"], found["upper"]) == pytest.approx((optimum, optimum))
