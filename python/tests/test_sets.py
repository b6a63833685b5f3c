from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import sensorcover as sc
from scipy import sparse

SEES = [[1, 1, 0], [0, 1, 1], [1, 0, 1], [0, 0, 0]]
FORMS = [
    list,
    np.array,
    np.asfortranarray,
    pd.DataFrame,
    sparse.csr_matrix,
    sparse.csc_array,
    sparse.dok_array,
]


@pytest.mark.parametrize(
    "form", [*FORMS, lambda sees: np.array(sees, bool), lambda sees: np.array(sees, object)]
)
def test_every_form_of_matrix_gives_one_instance(form):
    sees = SEES if form is list else form(np.array(SEES))
    instance = sc.Instance.from_matrix(sees, np.array([0.1, 2, 3, 4], np.float32))
    assert [sensor.covers for sensor in instance.sensors] == [[0, 1], [1, 2], [0, 2], []]
    assert instance.durations == {0: Fraction(1, 10), 1: 2, 2: 3, 3: 4}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("entry", [np.nan, 0.5, -1, 2])
def test_a_bad_entry_is_named(form, entry):
    rows = [[1, 1, 0], [0, 1, entry]]
    with pytest.raises(sc.InputError, match=r"^row 1, column 2: expected 0 or 1"):
        sc.Instance.from_matrix(rows if form is list else form(np.array(rows)))


@pytest.mark.parametrize(
    ("sees", "durations", "message"),
    [
        ([[1, 0], [1]], 1, "row 1: it has 1 entries, and row 0 has 2"),
        ([[1, 0], 1], 1, "row 1: expected a list"),
        ([[1], ["1"]], 1, "row 1, column 0"),
        (np.ones((2, 2, 2)), 1, "3 dimensions"),
        (np.ma.masked_equal([[1], [7]], 7), 1, "row 1, column 0"),
        (sparse.coo_array((2, 10**12)), 1, "more columns than the limit"),
        (np.broadcast_to(1, (10**10, 2)), 1, "more rows than the limit"),
        ([[1], [1]], [1], "1 durations for 2 rows"),
        ([[1], [1]], {0: 1}, "row 1: it has no duration"),
        (None, 1, "expected a matrix"),
        ([], [], "empty"),
    ],
    ids=range(11),
)
def test_a_malformed_matrix_is_refused(sees, durations, message):
    with pytest.raises(sc.InputError, match=message):
        sc.Instance.from_matrix(sees, durations)


def test_a_stored_zero_is_no_entry():
    sees = sparse.coo_array(([0, 1, 1], ([0, 1, 0], [0, 0, 1])))
    assert [sensor.covers for sensor in sc.Instance.from_matrix(sees).sensors] == [[1], [0]]


def test_a_frames_labels_name_both_sides_and_align_the_durations():
    sees = pd.DataFrame({"door": [1, 0], "hall": [1, 1]}, index=["a", "b"])
    instance = sc.Instance.from_matrix(sees, pd.Series({"b": 5, "a": 2}))
    assert instance.sensors == (
        sc.Sensor("a", 2, covers=["door", "hall"]),
        sc.Sensor("b", 5, covers=["hall"]),
    )


def test_the_petersen_graph_has_its_known_optima():
    instance = sc.Instance.from_graph(nx.petersen_graph())
    assert sc.solve(instance).upper == 2
    assert sc.solve(instance, preemptive=True).lower == Fraction(10, 3)


def test_a_schedule_has_the_graphs_own_nodes():
    graph = nx.complete_graph([1, "1", (0, 1), frozenset("a"), 2.5, object()])
    nx.set_node_attributes(graph, 1.5, "battery")
    instance = sc.Instance.from_graph(graph, duration="battery")
    solution = sc.solve(instance)
    assert set(solution.schedule) == set(graph)
    assert sc.evaluate(instance, solution.schedule) == 9


def test_directions_loops_and_total_domination():
    graph = nx.MultiDiGraph([("a", "b"), ("a", "b"), ("b", "b")])
    assert [sensor.covers for sensor in sc.Instance.from_graph(graph).sensors] == [["a", "b"], ["b"]]
    assert [sensor.covers for sensor in sc.Instance.from_graph(graph, total=True).sensors] == [["b"], []]


def test_a_bad_battery_is_named_by_its_node():
    graph = nx.path_graph("ab")
    graph.nodes["a"]["battery"] = 1
    with pytest.raises(sc.InputError, match=r"^node 'b': it has no attribute 'battery'"):
        sc.Instance.from_graph(graph, duration="battery")
    with pytest.raises(sc.InputError, match=r"^node 'b': .*negative"):
        sc.Instance.from_graph(graph, duration={"a": 1, "b": -1})


def test_requirements_are_keywords():
    graph = nx.path_graph(4)
    network = {"gateways": [0], "links": graph.edges}
    instance = sc.Instance.from_graph(graph, coverage=2, demands={3: 1}, may_miss="40%", network=network)
    require = {
        "coverage": 2,
        "demands": [{"point": 3, "coverage": 1}],
        "may_miss": 1,
        "network": {"gateways": [0], "links": [[0, 1], [1, 2], [2, 3]]},
    }
    assert instance.to_dict()["require"] == require
    assert sc.Instance.from_matrix(nx.to_numpy_array(graph) + np.eye(4), require=require) == instance
    assert instance.requiring(coverage=3).to_dict()["require"] == require | {"coverage": 3}
    with pytest.raises(sc.InputError, match=r"links\[0\]: no sensor has the id"):
        instance.requiring(network={"gateways": [0], "links": [(0, 9)]})
