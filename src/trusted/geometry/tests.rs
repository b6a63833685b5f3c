//! The parts of the geometry that only the crate can call.

use super::{Cells, Lists, Members, holds, hole, live_at};
use crate::trusted::model::{Disk, Ellipse, Requirement};
use crate::trusted::model::{Instance, Interval, Number, Point, Rect, Region, Sensor, Shape};

fn unit_sensors(region: Region, shapes: impl IntoIterator<Item = Shape>) -> Instance {
    let sensors =
        shapes.into_iter().zip(0..).map(|(shape, k): (_, u32)| Sensor::new(k.to_string(), shape, 1));
    Instance::new(region, sensors.collect()).unwrap()
}

/// On so coarse a grid many points lie on a boundary, or a hair to one side. Some of the grids are
/// finer than floats can tell, or beyond their range.
#[test]
fn the_tree_of_points_agrees_with_exact_tests() {
    let mut rng = fastrand::Rng::with_seed(2);
    for grid in ["0 1", "4500000.12345678901234 0.1", "1 1e-20", "-1e200 1e200", "0 1e-200"] {
        let [origin, unit]: [Number; 2] =
            <[_; 2]>::from(grid.split_once(' ').unwrap()).map(|n| n.parse().unwrap());
        let hair = &unit / Number::from(10_i128.pow(20));
        let length = |rng: &mut fastrand::Rng| Number::from(rng.i32(0..6)) * &unit;
        let shapes: Vec<Shape> = (0..8)
            .flat_map(|_| {
                let [x, y, a, b] = [(); 4].map(|()| length(&mut rng));
                let (x, y) = (x + &origin, y + &origin);
                [
                    Shape::Rect(Rect::new(x.clone(), y.clone(), &x + &a, &y + &b)),
                    Shape::Disk(Disk::new(x.clone(), y.clone(), a.clone())),
                    Shape::Ellipse(Ellipse::new(x, y, a, b)),
                ]
            })
            .collect();
        let mut coordinate = |()| length(&mut rng) + &origin + Number::from(rng.i32(-2..=2) / 2) * &hair;
        let targets: Vec<[Number; 2]> = (0..40).map(|_| [(); 2].map(&mut coordinate)).collect();
        let points: Vec<Point> = targets.iter().map(|[x, y]| Point::Plane(x.clone(), y.clone())).collect();
        let seen =
            |[x, y]: &[Number; 2]| Vec::from_iter((0..24).filter(|&k| holds(&shapes[k as usize], [x, y])));
        let expected: Lists = targets.iter().map(seen).collect();
        assert!(expected.total() > 80, "{grid}");
        let instance = unit_sensors(Region::Targets(targets), shapes);
        assert_eq!(live_at(&instance, &points), Ok(expected), "{grid}");
        assert_eq!(live_at(&instance, &[]), Ok(Lists::default()));
    }
}

#[test]
fn targets_become_one_cell_only_if_the_requirement_cannot_tell_them_apart() {
    let targets = Region::Targets((0..5).map(|x| [x.into(), 0.into()]).collect());
    let instance = unit_sensors(targets, vec![Shape::Disk(Disk::new(0, 0, 9)); 300]);
    let count = |requirement| count_cells(&instance.clone().with_requirement(requirement).unwrap());
    assert_eq!(count(Requirement::new().with_coverage(2)), 1);
    assert_eq!(count(Requirement::new().with_may_miss(1)), 5);
    assert_eq!(count(Requirement::new().with_demand(Point::Plane(3.into(), 0.into()), 2)), 5);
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
