import pytest
import sensorcover as sc
from hypothesis import Phase, find, given, seed, settings
from sensorcover.testing import assert_ratio, instances

KINDS = ["strip", "plane", "sets"]


def all_at_once(instance):
    return dict.fromkeys(instance.ids, 0)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("run", range(2))
@pytest.mark.parametrize("ratio", [1, 2])
def test_starting_everything_at_once_fails_with_the_fewest_sensors(kind, run, ratio):
    tried = []

    @seed(run)
    @settings(phases=[Phase.generate, Phase.shrink])
    @given(instances(kind))
    def check(instance):
        tried.append(instance)
        assert_ratio(instance, all_at_once, ratio)

    with pytest.raises(AssertionError, match=f"the ratio {ratio} is broken"):
        check()
    assert len(tried[-1]) == ratio + 1


@given(instances("strip"))
def test_the_skyline_greedy_keeps_its_ratio(instance):
    assert_ratio(instance, sc.approx(instance, "skyline"), 5)


@pytest.mark.parametrize("kind", KINDS)
def test_some_optima_lie_below_the_load(kind):
    first = settings(phases=[Phase.generate], max_examples=100)
    found = find(instances(kind), lambda instance: sc.solve(instance).upper < instance.load, settings=first)
    assert found.kind == kind


@given(instances(max_sensors=5, equal_durations=True, require={"coverage": 2}))
def test_the_strategy_keeps_to_its_settings(instance):
    assert 1 <= len(instance) <= 5
    assert set(instance.durations.values()) == {1}
    assert instance.to_dict()["require"] == {"coverage": 2}


def test_a_failure_shows_the_instance_and_both_schedules():
    instance = sc.Instance.from_matrix([[1], [1]], [1, 0.5], ids="ab")
    with pytest.raises(AssertionError) as caught:
        assert_ratio(instance, {"a": 0, "b": 0}, 1.49)
    verdict, *lines = str(caught.value).splitlines()
    assert verdict == "the ratio 149/100 is broken: the schedule lasts 1, and the optimum is 3/2"
    shown, mine, best = (
        eval(line.split(": ", 1)[1], vars(sc) | {"Fraction": type(instance.load)}) for line in lines[:3]
    )
    assert (shown, mine, sc.evaluate(instance, best)) == (instance, {"a": 0, "b": 0}, 1.5)
    assert_ratio(instance, {"a": 0, "b": 0}, 1.5)


def test_phases_are_held_against_the_preemptive_optimum(figure1):
    best = sc.solve(figure1, preemptive=True).schedule
    assert_ratio(figure1, best)
    with pytest.raises(AssertionError, match="lasts 3, and the optimum is 4"):
        assert_ratio(figure1, [(ids, length * 3 / 4) for ids, length in best])


def test_an_invalid_schedule_and_an_open_question_fail(figure1, unsolvable):
    with pytest.raises(AssertionError, match="the schedule is invalid"):
        assert_ratio(figure1, {"A": -1}, 100)
    best = sc.solve(unsolvable, gap=0.7)
    with pytest.raises(AssertionError, match="undecided"):
        assert_ratio(unsolvable, best, best.upper / best.lower * 0.99, time_limit=0)
    with pytest.raises(sc.InputError, match="at least 1"):
        assert_ratio(figure1, {}, 0.5)
