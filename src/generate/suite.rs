//! The cases of `sensorcover bench`.

use super::Family::*;
use super::Recipe;

/// Names and recipes, from cases that take a millisecond to cases that stay open.
pub(crate) fn suite() -> Vec<(String, Recipe)> {
    let mut cases = Vec::new();
    let mut add = |size: u32, suffix: &str, recipe: Recipe| {
        cases.push((format!("{}-{size}{suffix}", recipe.family), recipe))
    };
    let of = |family, sensors| Recipe::new(family).sensors(sensors);
    for sensors in [200, 2000] {
        add(sensors, "", of(Fence, sensors));
        add(sensors, "-long", of(Fence, sensors).durations(300, 3000));
    }
    for (family, sensors, load, longest) in [
        (Tight, 100, 24, 8),
        (Tight, 300, 16, 4),
        (Tight, 1000, 12, 6),
        (Snug, 150, 20, 7),
        (Snug, 400, 24, 10),
        (Planted, 200, 60, 16),
        (Planted, 300, 30, 8),
        (Planted, 1000, 20, 6),
    ] {
        add(sensors, "", of(family, sensors).load(load).durations(1, longest));
    }
    add(40, "-long", of(Tight, 40).load(1500).durations(1, 400));
    add(80, "-long", of(Planted, 80).load(3000).durations(1, 400));
    add(120, "", of(Targets, 120).depth(16).places(150).durations(1, 4));
    add(500, "", of(Targets, 500).depth(40).places(100));
    add(300, "-long", of(Targets, 300).depth(30).places(60).durations(100, 500));
    add(300, "", of(Boxes, 300).depth(25).durations(1, 5));
    add(200, "-long", of(Boxes, 200).depth(20).durations(50, 500));
    add(1000, "", of(Disks, 1000).depth(20));
    add(14, "-long", of(Sets, 14).durations(20, 200));
    add(24, "", of(Sets, 24).durations(1, 6));
    add(40, "", of(Sets, 40).depth(6).durations(1, 1));
    add(1000, "", of(Cycles, 1000));
    for (family, size) in [(Queens, 6), (Queens, 8), (Cube, 6), (Torus, 6)] {
        add(size, "", Recipe::new(family).size(size));
    }
    cases
}
