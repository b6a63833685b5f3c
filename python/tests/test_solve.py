import json
from fractions import Fraction
from xml.etree import ElementTree

import pytest
import sensorcover as sc


def test_a_certificate_goes_to_a_file_and_back(figure1, tmp_path):
    solution = sc.solve(figure1)
    assert (solution.lower, solution.upper, solution.load, solution.reason) == (3, 3, 4, "closed")
    solution.certificate.save(tmp_path / "proof.json")
    assert sc.verify(figure1, sc.Certificate.load(tmp_path / "proof.json")) == sc.Verdict(3, 3, False)


@pytest.mark.parametrize(
    ("forgery", "reason"),
    [({"lower": 4, "upper": 4}, "does not last 4"), ({"lower": 2, "upper": 2}, "proof")],
)
def test_a_false_certificate_is_rejected(figure1, tmp_path, forgery, reason):
    file = tmp_path / "proof.json"
    sc.solve(figure1, certificate=file)
    file.write_text(json.dumps(json.loads(file.read_text()) | forgery))
    with pytest.raises(sc.Rejected, match=reason):
        sc.verify(figure1, sc.Certificate.load(file))


def test_schedules_of_both_sorts_are_measured_and_tabled():
    instance = sc.Instance.from_matrix([[1], [1]], [1.5, 2], ids="ab")
    assert sc.evaluate(instance, {"a": 0, "b": 1.5}) == Fraction(7, 2)
    phases = [(["b"], 1), (["a", "b"], "1/3")]
    assert sc.evaluate(instance, phases) == Fraction(4, 3)
    rows = [("b", 0, 1), ("a", 1, Fraction(4, 3)), ("b", 1, Fraction(4, 3))]
    assert [tuple(row.values()) for row in sc.to_table(instance, phases)] == rows
    solution = sc.solve(instance)
    frame = solution.to_frame().set_index("id")
    assert frame["start"].to_dict() == solution.schedule
    assert (frame["end"] - frame["start"]).to_dict() == instance.durations


@pytest.mark.parametrize(
    ("schedule", "message"),
    [
        ({"Z": 0}, 'no sensor with the id "Z"'),
        ({"A": -1}, "before time 0"),
        ({"A": float("nan")}, "the start of 'A': .*NaN"),
        ([(["A"], 99)], "longer than its battery"),
        ([("A", 0)], "phase 0: .*start times go in a dict"),
        (7, "a schedule is"),
    ],
)
def test_a_bad_schedule_is_refused(figure1, schedule, message):
    with pytest.raises(sc.InputError, match=message):
        sc.evaluate(figure1, schedule)


def test_a_preemptive_schedule_is_a_list_of_phases(figure1):
    solution = sc.solve(figure1, preemptive=True)
    assert sum(length for _, length in solution.schedule) == sc.evaluate(figure1, solution.schedule) == 4
    assert sc.verify(figure1, solution.certificate).preemptive


def test_a_run_begins_from_any_form_of_start(figure1, tmp_path):
    files = {"certificate": tmp_path / "proof.json", "schedule": tmp_path / "starts.csv"}
    first = sc.solve(figure1, **files)
    for start in (first, first.certificate, first.schedule, *files.values()):
        assert sc.solve(figure1, start=start).start_lifetime == 3
    with pytest.raises(sc.InvalidSchedule, match='"Z"'):
        sc.solve(figure1, start={"Z": 0})


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"time_limit": 0.05}, "time_limit"),
        ({"lifetime": 1}, "lifetime"),
        ({"gap": "90%"}, "gap"),
        ({"gap": 0.9}, "gap"),
    ],
)
def test_a_run_says_why_it_ended(unsolvable, options, reason):
    solution = sc.solve(unsolvable, **options)
    assert (solution.reason, solution.is_optimal) == (reason, False)
    assert sc.verify(unsolvable, solution.certificate) == sc.Verdict(solution.lower, solution.upper, False)


@pytest.mark.parametrize(
    "options",
    [
        {"time_limit": -1},
        {"time_limit": float("nan")},
        {"threads": 0},
        {"threads": 10**30},
        {"seed": -1},
        {"engine": "magic"},
        {"gap": 5},
        {"lifetime": "soon"},
        {"slot": 0},
        {"slot": float("nan")},
    ],
)
def test_a_bad_setting_is_named(figure1, options):
    with pytest.raises(sc.InputError, match=f"^{next(iter(options))}: "):
        sc.solve(figure1, **options)


def test_a_file_that_cannot_be_written_fails_before_the_search(unsolvable, tmp_path):
    with pytest.raises(FileNotFoundError, match="absent"):
        sc.solve(unsolvable, time_limit=None, certificate=tmp_path / "absent" / "proof.json")


def test_results_draw_themselves(figure1):
    assert "The optimal lifetime is 3" in sc.solve(figure1)._repr_svg_()
    for result in (figure1, sc.approx(figure1, "skyline")):
        assert ElementTree.fromstring(result._repr_svg_()).tag.endswith("svg")


def test_each_approximation_keeps_its_guarantee(figure1):
    assert {"skyline", "ptas"} <= set(sc.algorithms(figure1)) < set(sc.algorithms())
    for name in sc.algorithms(figure1):
        found = sc.approx(figure1, name)
        assert found.guarantee <= found.lifetime == sc.evaluate(figure1, found.schedule) <= 3
    assert sc.approx(figure1, "ptas", epsilon=0.1).epsilon == Fraction(1, 10)
    with pytest.raises(sc.InputError, match="equal durations"):
        sc.approx(figure1, "uniform")


def test_a_reduction_maps_witnesses_both_ways():
    source = sc.reductions.Nae3Sat(3, [[1, 2, 3], [1, -2, 3]])
    schedule = source.schedule([True, False, False])
    assert sc.evaluate(source.reduce(), schedule) == source.reduce().lifetime == 2
    assert source.assignment(schedule) == [True, False, False]
    assert source.schedule([True, True, True]) is None
    source = sc.reductions.ThreePartition(2, [1, 1, 2], small_durations=True)
    assert set(source.reduce().durations.values()) == {1, 2}
    assert sc.evaluate(source.reduce(), source.schedule([0, 0, 1])) == source.reduce().lifetime
    with pytest.raises(sc.InputError, match=r"clauses\[0\]"):
        sc.reductions.Nae3Sat(1, [[2]])


def test_the_gadget_audit_tells_sound_from_broken(root):
    sound, broken = (
        sc.read(root / "certificates" / "gadgets" / f"{name}.json") for name in ("clause", "broken-clause")
    )
    audit = sc.audit_gadget(sound)
    assert audit and sorted(map(tuple, sound.to_dict()["allowed"])) == audit.possible
    sc.verify(sound, audit.certificate)
    audit = sc.audit_gadget(broken)
    assert not audit and audit.holds is False
    assert sc.evaluate(broken, audit.completions[audit.extra[0]]) >= broken.lifetime
