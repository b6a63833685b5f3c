from fractions import Fraction

import networkx as nx
import pytest
import sensorcover as sc
from sensorcover.testing import assert_ratio

pytestmark = pytest.mark.filterwarnings("ignore::sensorcover.InputWarning")

# Only the camera sees the door. The relays lie between it and a sink at (20, 0).
YARD = {"id": ["cam", 1, 2], "x": [0, 10, 10], "y": [0, 1, -1], "duration": [9, 2, 3]}


@pytest.mark.parametrize("mode", [{}, {"preemptive": True}, {"slot": 1}])
@pytest.mark.parametrize(
    ("requirement", "optimum"),
    [
        ({}, 5),
        ({"coverage": 2}, 2),
        ({"demands": {"hall": 2}}, 2),
        ({"may_miss": "50%"}, 9),
        ({"network": {"gateways": [2], "links": [(0, 2), (1, 2)]}}, 2),
        ({"coverage": 3}, 0),
    ],
)
def test_each_requirement_is_certified_in_each_mode(requirement, optimum, mode):
    sees = [[1, 0], [1, 1], [0, 1]]
    instance = sc.Instance.from_matrix(sees, [4, 3, 2], elements=["door", "hall"], **requirement)
    solution = sc.solve(instance, **mode)
    verdict = sc.Verdict(optimum, optimum, bool(mode), mode.get("slot"))
    assert sc.verify(instance, solution.certificate) == verdict
    assert sc.evaluate(instance, solution.schedule) == optimum


@pytest.mark.parametrize("sink", [(20, 0), [(20, 0), (99, 99)]])
def test_a_sink_is_a_keyword_and_the_bound_names_the_relays(sink):
    instance = sc.Instance.from_table(YARD, radius=1, targets=[(0, 0)], sink=sink, link_radius=11)
    solution = sc.solve(instance)
    assert solution.upper == 5 and set(solution.schedule) == {"cam", 1, 2}
    assert "relays 1, 2" in solution.explanation


def test_targets_bring_demands_and_unseen_ones_are_named():
    targets = {"x": [10, 50], "y": [0, 50], "demand": [2, 1]}
    with pytest.warns(sc.InputWarning, match=r"\(50, 50\)"):
        instance = sc.Instance.from_table(YARD, radius=1, targets=targets, skip_unseen=True)
    assert sc.solve(instance).upper == 2


def test_whole_slots_lie_below_free_preemption():
    instance = sc.Instance.from_graph(nx.petersen_graph())
    free, slotted = sc.solve(instance, preemptive=True), sc.solve(instance, slot=1)
    assert (free.lower, slotted.upper, slotted.certificate.slot) == (Fraction(10, 3), 2, 1)
    assert_ratio(instance, slotted, slot=1)
    with pytest.raises(AssertionError, match="lasts 1, and the optimum is 2"):
        assert_ratio(instance, slotted.schedule[:1], slot=1)
    with pytest.raises(AssertionError, match=r"invalid.*slot"):
        assert_ratio(instance, free, slot=1)


def test_a_proof_does_not_pass_for_a_weaker_requirement(figure1):
    with pytest.raises(sc.Rejected):
        sc.verify(figure1, sc.solve(figure1.requiring(coverage=2)).certificate)
    with pytest.raises(sc.InputError, match="require"):
        sc.approx(figure1.requiring(coverage=2), "skyline")
