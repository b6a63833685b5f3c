import json
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sensorcover as sc
from hypothesis import given
from hypothesis import strategies as st


def one_door(*durations):
    return {"kind": "sets", "sensors": [{"covers": ["door"], "duration": d} for d in durations]}


@pytest.mark.parametrize(
    ("given", "exact"),
    [
        (0.1, Fraction(1, 10)),
        (1e-7, Fraction(1, 10**7)),
        (1e22, 10**22),
        (np.float32(0.1), Fraction(1, 10)),
        (np.float64(0.3), Fraction(3, 10)),
        (np.uint64(2**64 - 1), 2**64 - 1),
        (Decimal("1.10"), Fraction(11, 10)),
        (Decimal("1E+3"), 1000),
        (Fraction(10, 3), Fraction(10, 3)),
        ("10/3", Fraction(10, 3)),
        (10**300 + 1, 10**300 + 1),
    ],
)
def test_a_number_arrives_exactly_by_every_route(given, exact):
    routes = [
        sc.Instance.from_dict(one_door(given)),
        sc.Instance.from_matrix([[1]], [given]),
        sc.Instance.from_table([{"covers": "door", "duration": given}]),
    ]
    for instance in routes:
        solution = sc.solve(instance)
        assert type(solution.lower) is Fraction
        assert solution.lower == solution.upper == instance.to_dict()["sensors"][0]["duration"] == exact


@given(st.floats(min_value=0, allow_infinity=False))
def test_a_float_stands_for_its_shortest_decimal(value):
    assert sc.Instance.from_dict(one_door(value)).load == Fraction(repr(value))


def test_numbers_longer_than_python_will_print_come_back():
    instance, tiny = sc.Instance.from_dict(one_door(1, 1)), Fraction(1, 3**10_000)
    assert sc.evaluate(instance, {"1": 0, "2": tiny}) == 1 + tiny


@pytest.mark.parametrize(
    "duration",
    [
        float("nan"),
        float("inf"),
        np.float32("nan"),
        Decimal("NaN"),
        -1,
        None,
        True,
        "soon",
        [1],
        1j,
        object(),
        10**500,
    ],
    ids=lambda value: type(value).__name__,
)
def test_a_bad_duration_is_named_by_its_place(duration):
    with pytest.raises(sc.InputError, match=r"^sensors\[1\]"):
        sc.Instance.from_dict(one_door(1, duration))
    with pytest.raises(sc.InputError, match=r"^row 1: "):
        sc.Instance.from_matrix([[1], [1]], [1, duration])


def test_endless_input_is_refused():
    circle = {"kind": "sets"}
    circle["sensors"] = [circle]
    deep = []
    for _ in range(100_000):
        deep = [deep]
    for data in (circle, {"kind": "strip", "region": deep, "sensors": []}):
        with pytest.raises(sc.InputError, match="nested too deeply"):
            sc.Instance.from_dict(data)


KEYS = st.sampled_from(
    ["kind", "sensors", "region", "universe", "id", "covers", "duration", "require", "network"]
)
SCALARS = (
    st.none()
    | st.booleans()
    | st.integers()
    | st.floats()
    | st.sampled_from(["sets", "strip", "\ud800", b"x"])
)
JUNK = st.recursive(
    SCALARS, lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3)
)


@given(KEYS, JUNK)
def test_junk_gives_an_instance_or_an_input_error(key, junk):
    sensor = {"id": "a", "covers": ["x"]}
    for data in (
        junk,
        {"kind": "sets", "sensors": [sensor], key: junk},
        {"kind": "sets", "sensors": [sensor | {key: junk}]},
    ):
        try:
            instance = sc.Instance.from_dict(data)
        except sc.InputError as error:
            assert error.cause and "line 1" not in str(error)
        else:
            assert sc.Instance.from_dict(instance.to_dict()) == instance


def test_ids_and_elements_stay_the_users_own():
    data = {
        "kind": "sets",
        "universe": [(0, 0), "1/3"],
        "require": {
            "demands": [{"point": (0, 0), "coverage": 2}],
            "network": {"gateways": [7], "links": [[7, ("b", 1)]]},
        },
        "sensors": [
            {"id": 7, "covers": [(0, 0)], "duration": Fraction(1, 3)},
            {"id": ("b", 1), "covers": [(0, 0), "1/3"], "duration": 2},
        ],
    }
    instance = sc.Instance.from_dict(data)
    assert instance.to_dict() == data
    assert instance.sensors[1] == sc.Sensor(("b", 1), 2, covers=[(0, 0), "1/3"])
    assert sc.evaluate(instance, {7: 0, ("b", 1): 0}) == Fraction(1, 3)
    assert [sensor["id"] for sensor in json.loads(instance.to_json())["sensors"]] == ["7", "('b', 1)"]


def test_every_instance_of_the_gallery_survives_a_dict(root):
    files = [path for path in (root / "certificates").rglob("*.json") if path.name.count(".") == 1]
    assert len(files) > 15
    for instance in map(sc.read, files):
        assert sc.Instance.from_dict(instance.to_dict()) == instance


def test_a_small_instance_prints_as_code(figure1):
    assert eval(repr(figure1), {"Instance": sc.Instance}) == figure1
