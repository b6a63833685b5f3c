import pickle
from fractions import Fraction

import pandas as pd
import pytest
import sensorcover as sc

pytestmark = pytest.mark.filterwarnings("ignore::sensorcover.InputWarning")

MASTS = pd.DataFrame({"id": [7, 8], "lat": [47.3005, 47.2995], "lon": [8.5, 8.5], "Battery (h)": [12, 30]})


def site(*latitudes):
    return sc.Instance.from_table(
        MASTS, radius=100, targets={"lat": latitudes, "lon": [8.5] * len(latitudes)}
    )


def test_one_more_unit_takes_figure_1_to_4(figure1):
    advice = sc.advise(figure1, lifetime=4, places=2)
    upgrade = advice.upgrade
    assert (advice.solution.upper, [place.load for place in advice.weak]) == (3, [4, 4])
    assert (upgrade.total, upgrade.is_least, list(upgrade.extras.values())) == (1, True, [1])
    assert upgrade.instance.durations == {
        k: d + upgrade.extras.get(k, 0) for k, d in figure1.durations.items()
    }
    assert sc.verify(upgrade.instance, upgrade.solution.certificate).lower == 4


def test_advice_has_the_users_ids_and_keeps_the_requirement():
    instance = sc.Instance.from_matrix([[1], [1]], ["1/3", 5], ids=[(0, 1), 2], elements=[9], coverage=2)
    advice = sc.advise(instance, lifetime=1)
    assert advice.weak == [sc.WeakPlace(9, None, None, Fraction(16, 3), [(0, 1), 2], 2, Fraction(1, 3))]
    assert advice.upgrade.extras == {(0, 1): Fraction(2, 3)}
    assert advice.upgrade.instance.to_dict()["require"] == {"coverage": 2}


def test_a_blind_spot_is_placed_in_degrees_and_stops_any_upgrade():
    advice = sc.advise(site(47.3, 47.302), lifetime=1)
    (spot,) = advice.blind
    assert (spot.latitude, spot.longitude, spot.nearest) == (Fraction("47.302"), 8.5, 7)
    assert spot.distance == pytest.approx(0.0015 * 111_180 - 100, abs=0.5)
    assert (advice.unseen, advice.upgrade) == (0.5, None)
    assert "latitude 47.302" in advice.obstacle


def test_units_and_degrees_last_through_requirements_upgrades_and_pickles():
    upgrade = sc.advise(site(47.3).requiring(coverage=2), lifetime=20).upgrade
    solution = pickle.loads(pickle.dumps(upgrade.solution))
    assert solution.instance.unit == "hours"
    for text in (solution.explanation, solution.to_svg(), solution.to_html()):
        assert "20 hours" in text and "latitude 47.3, longitude 8.5" in text


@pytest.mark.parametrize("options", [{"lifetime": -1}, {"lifetime": float("nan")}, {"places": 101}])
def test_a_bad_setting_is_named(figure1, options):
    with pytest.raises(sc.InputError, match=f"^{next(iter(options))}: "):
        sc.advise(figure1, **options)
