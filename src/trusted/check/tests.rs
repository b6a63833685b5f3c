//! The paths that no small certificate reaches.

use fastrand::Rng;

use super::{Coverage, Rejection, check_lower, gap_by_any_means};
use crate::trusted::geometry::{Cells, TooLarge, live_at};
use crate::trusted::model::{
    Instance, Network, Number, Phase, Plan, Rect, Region, Requirement, Sensor, Shape,
};

/// Rectangles that often reach a side of the region, so that a few of them cover it.
fn area(rng: &mut Rng) -> Instance {
    let sensor = |k: i32| {
        let [x0, y0, x1, y1] = [-6..2, -6..2, 2..10, 2..10].map(|range| rng.i32(range));
        Sensor::new(k.to_string(), Shape::Rect(Rect::new(x0, y0, x1, y1)), rng.i32(1..=3))
    };
    Instance::new(Region::Rect(Rect::new(0, 0, 4, 4)), (0..12).map(sensor).collect()).unwrap()
}

#[test]
fn an_area_gives_the_same_lifetime_with_and_without_its_cells() {
    let mut lifetimes = std::collections::BTreeSet::new();
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        let instance = area(&mut rng);
        let (cells, sensors) = (Cells::of(&instance).unwrap(), instance.sensors());
        let starts: Vec<Number> = sensors.iter().map(|_| Number::ratio(rng.i128(-3..9).max(0), 2)).collect();
        let plans = [
            Plan::Starts(sensors.iter().map(Sensor::id).zip(starts.clone()).collect()),
            Plan::Phases(sensors.chunks(4).map(|on| Phase::new(on.iter().map(Sensor::id), 1)).collect()),
        ];
        let gaps = plans.map(|plan| {
            let gap = gap_by_any_means(&instance, Err(&TooLarge), &plan).unwrap();
            assert_eq!(check_lower(&instance, &cells, &plan, &gap.time), Ok(()), "seed {seed}");
            let longer = check_lower(&instance, &cells, &plan, &(&gap.time + Number::ratio(1, 4)));
            assert!(matches!(longer, Err(Rejection::EndsEarly { .. })), "seed {seed}");
            gap
        });
        let [gap, _] = gaps;
        let is_on = |&sensor: &u32| {
            let start = &starts[sensor as usize];
            *start <= gap.time && gap.time < start + sensors[sensor as usize].duration()
        };
        assert!(!live_at(&instance, std::slice::from_ref(&gap.point)).unwrap()[0].iter().any(is_on));
        lifetimes.insert(gap.time);
    }
    assert!(lifetimes.len() > 6, "{lifetimes:?}");
}

#[test]
fn an_area_without_its_cells_is_held_to_the_requirement() {
    let chain = Network::new(vec![0, 4, 8], (1..12).map(|k| [k - 1, k]).collect());
    for requirement in [Requirement::new().with_coverage(2), Requirement::new().with_network(chain)] {
        let mut shortened = 0;
        for seed in 0..30 {
            let plain = area(&mut Rng::with_seed(seed));
            let instance = plain.clone().with_requirement(requirement.clone()).unwrap();
            let plan = Plan::Starts(plain.sensors().iter().map(|sensor| (sensor.id(), 0)).collect());
            let lifetime = |instance, cells| gap_by_any_means(instance, cells, &plan).unwrap().time;
            let cells = Cells::of(&instance).unwrap();
            let found = lifetime(&instance, Err(&TooLarge));
            assert_eq!(found, lifetime(&instance, Ok(&cells)), "seed {seed}");
            shortened += usize::from(found.is_positive() && found < lifetime(&plain, Err(&TooLarge)));
        }
        assert!(shortened >= 3, "{requirement:?}");
    }
}

fn one_element() -> Instance {
    Instance::from_json(r#"{"kind": "sets", "sensors": [{"covers": [1]}, {"covers": [1]}]}"#).unwrap()
}

#[test]
fn only_an_area_can_be_checked_without_its_cells() {
    let gap = gap_by_any_means(&one_element(), Err(&TooLarge), &Plan::Phases(Vec::new()));
    assert_eq!(gap, Err(TooLarge.into()));
}

#[test]
fn uncovered_cells_are_counted() {
    let cells = Cells::of(&one_element()).unwrap();
    let mut coverage = Coverage::new(&cells, &[1]);
    for (sensor, on, expected) in [(0, true, 0), (1, true, 0), (0, false, 0), (1, false, 1)] {
        coverage.switch(sensor, on);
        assert!(matches!(coverage, Coverage::Counts { short, .. } if short == expected));
    }
}

#[test]
fn ranges_are_counted_as_lists_are() {
    use crate::trusted::geometry::Members;
    use crate::trusted::model::Point;
    let (mut rng, mut covered) = (Rng::with_seed(1), 0);
    for len in (1..=17).cycle().take(200) {
        let ends = |_| [rng.u32(..=len + 4).saturating_sub(4), rng.u32(..=len + 4).min(len)];
        let ranges: Vec<_> = (0..24).map(ends).map(|[a, b]| a.min(b)..a.max(b)).collect();
        let cells = [Members::Lists(ranges.iter().cloned().collect()), Members::Ranges(ranges)]
            .map(|members| Cells::at((0..len).map(|x| Point::Line(x.into())).collect(), members));
        let demands: Vec<u32> = (0..len).map(|_| rng.u32(1..=2)).collect();
        let (mut both, mut is_on) =
            (cells.each_ref().map(|cells| Coverage::new(cells, &demands)), [false; 24]);
        for sensor in (0..100).map(|_| rng.usize(..24)) {
            is_on[sensor] ^= true;
            let [lists, ranges] = both.each_mut().map(|coverage| {
                coverage.switch(sensor, is_on[sensor]);
                (coverage.first_uncovered(), coverage.has_more_short_than(0))
            });
            assert_eq!(lists, ranges);
            covered += usize::from(!lists.1);
        }
    }
    assert!((2000..18_000).contains(&covered), "{covered}");
}
