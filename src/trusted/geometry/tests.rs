//! The parts of the geometry that only the crate can call.

use super::{Cells, Lists, Members, holds, hole, live_at};
use crate::trusted::model::{Disk, Ellipse};
use crate::trusted::model::{Instance, Interval, Number, Point, Rect, Region, Sensor, Shape};

fn unit_sensors(region: Region, shapes: impl IntoIterator<Item = Shape>) -> Instance {
    let sensors =
        shapes.into_iter().zip(0..).map(|(shape, k): (_, u32)| Sensor::new(k.to_string(), shape, 1));
    Instance::new(region, sensors.collect()).unwrap()
}

#[test]
fn the_index_of_points_misses_none() {
    let mut rng = fastrand::Rng::with_seed(2);
    let mut draw = |_| [(); 4].map(|_| rng.i32(0..6));
    let shapes: Vec<Shape> = (0..12)
        .map(&mut draw)
        .flat_map(|[x, y, a, b]| {
            [Shape::Rect(Rect::new(x, y, x + a, y + b)), Shape::Ellipse(Ellipse::new(x, y, a, b))]
        })
        .collect();
    let targets: Vec<[Number; 2]> = (0..30).map(draw).map(|[x, y, ..]| [x.into(), y.into()]).collect();
    let points: Vec<Point> = targets.iter().map(|[x, y]| Point::Plane(x.clone(), y.clone())).collect();
    let seen =
        |[x, y]: &[Number; 2]| (0..24).filter(|&k| holds(&shapes[k as usize], [x, y])).collect::<Vec<_>>();
    let expected: Lists = targets.iter().map(seen).collect();
    let instance = unit_sensors(Region::Targets(targets), shapes);
    assert_eq!(live_at(&instance, &points), Ok(expected));
    assert_eq!(live_at(&instance, &[]), Ok(Lists::default()));
}

/// Each listed cell has to be exactly the sensors that are live at its witness. Returns how many there are.
fn count_cells(instance: &Instance) -> usize {
    let cells = Cells::of(instance).unwrap();
    let witnesses: Vec<Point> = (0..cells.len()).map(|cell| cells.witness(cell)).collect();
    let members = match cells.members() {
        Members::Lists(lists) => lists.clone(),
        Members::Ranges(ranges) => ranges.iter().cloned().collect(),
    };
    assert_eq!(super::first_outside(instance.region(), &witnesses), None);
    assert_eq!(live_at(instance, &witnesses), Ok(members.transposed(cells.len())));
    assert!(format!("{cells:?}").contains(&cells.len().to_string()));
    cells.len()
}

/// The counts are frozen: more cells would be sound but slower.
#[test]
fn cells_are_true_to_their_witnesses_and_few() {
    let mut counts = [0; 3];
    for seed in 0..25 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let draws: Vec<[i32; 4]> =
            (0..6).map(|_| [-2..7, -2..7, 0..6, 0..6].map(|range| rng.i32(range))).collect();
        let intervals = draws.iter().map(|&[x, _, width, _]| Shape::Interval(Interval::new(x, x + width)));
        let rects =
            draws.iter().map(|&[x, y, width, height]| Shape::Rect(Rect::new(x, y, x + width, y + height)));
        let disks = draws[..2].iter().map(|&[y, x, radius, _]| Shape::Disk(Disk::new(x, y, radius)));
        let square = Region::Rect(Rect::new(0, 0, 6, 6));
        counts[0] += count_cells(&unit_sensors(Region::Interval(Interval::new(0, 6)), intervals));
        counts[1] += count_cells(&unit_sensors(square.clone(), rects.clone()));
        counts[2] += count_cells(&unit_sensors(square, rects.take(3).chain(disks)));
    }
    assert_eq!(counts, [61, 47, 55]);
}

#[test]
fn a_hole_is_named_only_when_all_the_sensors_leave_it() {
    let slats = (0..100).map(|x| Shape::Rect(Rect::new(x, 0, x + 1, 1)));
    let instance = unit_sensors(Region::Rect(Rect::new(0, 0, 100, 1)), slats);
    let without = |left_out| hole(&instance, &(0..100).filter(|&k| k != left_out).collect::<Vec<_>>(), 1);
    assert_eq!(without(100), None);
    assert_eq!(without(70).unwrap().to_string(), "(70.5, 0.5)");
}
