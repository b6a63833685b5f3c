import inspect
import io
import json
import re
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sensorcover as sc
from sensorcover._reading import KEYWORDS, ReadOptions

pytestmark = pytest.mark.filterwarnings("ignore::sensorcover.InputWarning")

FENCE = {"left": [0, 0], "right": [1, 1], "battery": [0.1, 0.2]}


def command(*arguments):
    line = [sys.executable, "-m", "sensorcover", *map(str, arguments)]
    return subprocess.run(line, check=True, capture_output=True, text=True).stdout


def test_each_flag_of_solve_is_a_keyword():
    flags = {
        flag.replace("-", "_")
        for flag in re.findall(r"^ +(?:-\w, )?--([a-z-]+)", command("solve", "--help"), re.M)
    }
    assert set(ReadOptions.__annotations__) == set(KEYWORDS) < flags
    # The rest concern several files, or printing.
    assert flags - set(KEYWORDS) - set(inspect.signature(sc.solve).parameters) <= {"help", "json", "out"}


def test_a_file_a_frame_and_the_command_agree(tmp_path):
    file = tmp_path / "site.csv"
    file.write_text('Sensor ID,"East, m",North,Battery (h)\nnorth,3,12,7.5\nsouth,3,4,6\n')
    options = {"radius": 7.5, "region": (-1, 0, 6, 16), "columns": {"x": "East, m", "y": "North"}}
    printed = command("convert", file, "--radius=7.5", "--region=-1,0,6,16", "--columns=x=2,y=North")
    expected = sc.Instance.from_dict(json.loads(printed))
    frame = pd.read_csv(file)
    assert sc.read(file, **options) == sc.read(io.StringIO(file.read_text()), **options) == expected
    for table in (frame, frame.to_dict("records"), frame.to_dict("list"), frame.set_index("Sensor ID")):
        instance = sc.Instance.from_table(table, **options)
        assert (instance, instance.unit) == (expected, "hours")


@pytest.mark.parametrize(
    ("frame", "ids"),
    [
        (pd.DataFrame(FENCE | {"id": [1, 2]}), [1, 2]),
        (pd.DataFrame(FENCE | {"id": [20, 10]}, index=["p", "q"]), [20, 10]),
        (pd.DataFrame(FENCE | {"name": ["#1", 'a,"b"\nc']}), ["#1", 'a,"b"\nc']),
        (pd.DataFrame(FENCE | {"id": [(0, 1), (0, 2)]}), [(0, 1), (0, 2)]),
        (pd.DataFrame(FENCE), [0, 1]),
        (pd.DataFrame(FENCE | {"right": [1, 2]}), [0, 1]),
        (pd.DataFrame(FENCE, index=["p", "q"]), ["p", "q"]),
        (pd.DataFrame(FENCE).astype("float32"), [0, 1]),
    ],
)
def test_a_schedule_has_the_tables_ids(frame, ids):
    instance = sc.Instance.from_table(frame, region=(0, 1))
    solution = sc.solve(instance)
    assert instance.ids == ids and set(solution.schedule) == set(ids)
    assert solution.lower == Fraction(3, 10)


@pytest.mark.parametrize("bad", [np.nan, None, pd.NA, -1, np.inf, "soon"])
def test_a_bad_cell_is_named_by_its_row(bad):
    frame = pd.DataFrame(FENCE | {"name": ["two\nlines", "b"], "battery": [1, bad]}, index=[10, 20])
    with pytest.raises(sc.InputError, match=r"^row 20\b"):
        sc.Instance.from_table(frame)


def test_a_row_is_never_lost():
    with pytest.raises(sc.InputError, match="row 1: every cell is empty"):
        sc.Instance.from_table(pd.DataFrame({"left": [0, np.nan], "right": [1, np.nan]}))


def test_a_keyword_fills_a_missing_cell():
    frame = pd.DataFrame(FENCE | {"battery": [1, np.nan]})
    assert sc.Instance.from_table(frame, duration=Fraction(1, 3)).durations == {0: 1, 1: Fraction(1, 3)}


def test_lists_and_time_spans_are_cells():
    rows = [
        {"id": "a", "covers": ["front door", "x;y", 3], "duration": pd.Timedelta(minutes=1)},
        {"id": "b", "covers": ["front door"], "duration": pd.Timedelta(seconds=1.5)},
    ]
    instance = sc.Instance.from_table(pd.DataFrame(rows))
    assert [sensor.covers for sensor in instance.sensors] == [row["covers"] for row in rows]
    assert instance.durations == {"a": 60, "b": 1.5}


def test_targets_may_be_points_or_a_table():
    sensors = [{"x": 0, "y": 0}, {"x": 9, "y": 0}]
    for targets in ([(1, 0.5)], np.array([[1, 0.5]]), pd.DataFrame({"x": [1], "y": [0.5]})):
        instance = sc.Instance.from_table(sensors, radius=2, duration=1, targets=targets)
        assert instance.to_dict()["region"] == {"targets": [[1, 0.5]]}
    with pytest.raises(sc.InputError, match=r"^targets: row 1\b"):
        sc.Instance.from_table(sensors, radius=2, targets=[(1, 1), (1, np.nan)])


@pytest.mark.filterwarnings("error")
def test_a_table_that_leaves_nothing_to_assume_gives_no_warning():
    assert len(sc.Instance.from_table(pd.DataFrame({"left": [0], "right": [1], "duration": [2]}))) == 1


def test_a_note_is_a_warning_at_the_callers_line():
    with pytest.warns(sc.InputWarning, match="altitude") as caught:
        sc.Instance.from_table(FENCE | {"altitude": [5, 6]})
    assert caught[0].filename == __file__


def test_faults_speak_of_keywords(tmp_path):
    with pytest.raises(sc.InputError, match=r"`radius`.*negative"):
        sc.Instance.from_table(FENCE, radius=-1)
    with pytest.raises(TypeError, match="'radios'"):
        sc.Instance.from_table(FENCE, radios=1)
    with pytest.raises(sc.InputError, match="cannot be read") as caught:
        sc.read(tmp_path / "absent.csv")
    assert caught.value.file.endswith("absent.csv")


def test_the_flags_for_a_requirement_are_keywords():
    row = {"id": ["a", "b", "c"], "x": [0, 3, 9], "y": [0, 4, 4]}
    for sink, gateways in [((0, -1), ["a"]), ([(0, -1), (9, 9)], ["a", "c"])]:
        instance = sc.Instance.from_table(row, radius=4, coverage=2, may_miss="50%", sink=sink, link_radius=5)
        required = instance.to_dict()["require"]
        assert (required["coverage"], required["may_miss"]) == (2, 1)
        assert required["network"]["gateways"] == gateways
