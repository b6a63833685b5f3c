//! Families of sets.

use crate::generate::compose::universe;
use crate::generate::draw::Draw;
use crate::trusted::model::{Instance, Shape};

/// Each element is given as the sensors that see it.
fn from_cells(draw: &mut Draw, sensors: usize, cells: &[Vec<usize>]) -> Instance {
    let mut sets = vec![Vec::new(); sensors];
    for (element, cell) in (0..).zip(cells) {
        cell.iter().for_each(|&sensor| sets[sensor].push(element));
    }
    sets.into_iter().filter(|set| !set.is_empty()).for_each(|set| draw.add(Shape::Elements(set)));
    draw.finish(universe(cells.len() as u32))
}

fn scatter(draw: &mut Draw, sensors: usize, elements: usize, depths: [usize; 2]) -> Instance {
    let mut cell = |_| {
        let depth = draw.rng.usize(depths[0]..=depths[1]);
        draw.rng.choose_multiple(0..sensors, depth)
    };
    let cells: Vec<_> = (0..elements).map(&mut cell).collect();
    from_cells(draw, sensors, &cells)
}

pub(super) fn random(draw: &mut Draw) -> Instance {
    let (sensors, elements) = (draw.rng.usize(5..=12), draw.rng.usize(3..=10));
    scatter(draw, sensors, elements, [sensors / 2, sensors - 2])
}

pub(super) fn deep(draw: &mut Draw) -> Instance {
    let (sensors, elements) = (draw.rng.usize(200..=600), draw.rng.usize(3..=12));
    scatter(draw, sensors, elements, [sensors / 3, sensors / 2])
}

/// Each element has two or three sensors, like a not-all-equal clause. The load is often out of reach.
pub(super) fn clauses(draw: &mut Draw) -> Instance {
    let sensors = draw.rng.usize(4..=8);
    let depth = draw.rng.usize(2..=3);
    scatter(draw, sensors, 2 * sensors, [depth; 2])
}

/// An element for every k of the sensors, which puts the optimum far below the load.
pub(super) fn subsets(draw: &mut Draw) -> Instance {
    let sensors = draw.rng.usize(3..=7);
    let size = draw.rng.u32(2..sensors as u32);
    let masks = (0_u32..1 << sensors).filter(|mask| mask.count_ones() == size);
    let cells: Vec<_> =
        masks.map(|mask| (0..sensors).filter(|sensor| mask >> sensor & 1 == 1).collect()).collect();
    from_cells(draw, sensors, &cells)
}

/// No slack: partitions of the universe, one on top of another.
pub(super) fn layers(draw: &mut Draw) -> Instance {
    let elements = draw.rng.u32(4..=10);
    for _ in 0..draw.rng.usize(2..=5) {
        let (duration, mut parts) = (draw.duration(), [const { Vec::new() }; 3]);
        (0..elements).for_each(|element| parts[draw.rng.usize(..3)].push(element));
        let sets = parts.into_iter().filter(|part| !part.is_empty());
        draw.sensors.extend(sets.map(|set| (Shape::Elements(set), duration)));
    }
    draw.finish(universe(elements))
}
