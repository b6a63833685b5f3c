//! The cells that rectangles cut out of a rectangular region.
//!
//! Rectangles are closed, so a point on a side sees every sensor that the open faces beside it
//! see. Only open faces matter, then, and they lie in slabs between neighbouring vertical sides.

use std::collections::BTreeSet;

use foldhash::HashSet;

use super::{Cells, Lists, Members, TooLarge};
use crate::model::{Number, Point, Rect, Sensor, Shape};

/// A sensor's part of the region, as ranks of coordinates.
struct Piece {
    sensor: u32,
    xs: [usize; 2],
    ys: [usize; 2],
}

pub(super) fn cells(region: &Rect, sensors: &[Sensor]) -> Result<Cells, TooLarge> {
    let mut clipped = Vec::new();
    for (sensor, shape) in (0..).zip(sensors.iter().map(Sensor::shape)) {
        let Shape::Rect(rect) = shape else { return Err(TooLarge) };
        let xs = [(&rect.x0).max(&region.x0), (&rect.x1).min(&region.x1)];
        let ys = [(&rect.y0).max(&region.y0), (&rect.y1).min(&region.y1)];
        if xs[0] < xs[1] && ys[0] < ys[1] {
            clipped.push((sensor, xs, ys));
        }
    }
    let xs = distinct(clipped.iter().flat_map(|piece| piece.1).chain([&region.x0, &region.x1]));
    let ys = distinct(clipped.iter().flat_map(|piece| piece.2).chain([&region.y0, &region.y1]));
    let ranks =
        |all: &[&Number], ends: [&Number; 2]| ends.map(|end| all.partition_point(|&other| other < end));
    let pieces: Vec<Piece> = clipped
        .iter()
        .map(|&(sensor, x, y)| Piece { sensor, xs: ranks(&xs, x), ys: ranks(&ys, y) })
        .collect();

    let mut changes = vec![Vec::new(); xs.len()];
    for piece in &pieces {
        piece.xs.iter().for_each(|&x| changes[x].push(piece));
    }
    let middle = |all: &[&Number], k: usize| (all[k] + all[k + 1]) / Number::from(2);
    let (mut witnesses, mut found, mut known) = (Vec::new(), Lists::default(), HashSet::default());
    // The horizontal sides in the slab: (y, whether it is a bottom side, sensor).
    let mut sides = BTreeSet::new();
    for (slab, changes) in changes[..xs.len() - 1].iter().enumerate() {
        let mut ended = Vec::new();
        for piece in changes {
            let own = [(piece.ys[0], true, piece.sensor), (piece.ys[1], false, piece.sensor)];
            if piece.xs[0] == slab {
                sides.extend(own);
            } else {
                own.iter().for_each(|side| _ = sides.remove(side));
                ended.push(piece.ys);
            }
        }
        if slab > 0 && ended.is_empty() {
            continue;
        }
        local_minima(&sides, ys.len() - 1, |[low, high], live| {
            // Unless a rectangle has just ended beside it, the face on its left sees no more.
            if slab == 0 || ended.iter().any(|ys| ys[0] < high && low < ys[1]) {
                let cell: Vec<u32> = live.iter().copied().collect();
                if !known.contains(&cell) {
                    witnesses.push(Point::Plane(middle(&xs, slab), middle(&ys, low)));
                    found.try_push(cell.iter().copied())?;
                    known.insert(cell);
                }
            }
            Ok(())
        })?;
    }
    Ok(Cells { witnesses, members: Members::Lists(found.transposed(sensors.len())) })
}

fn distinct<'a>(numbers: impl Iterator<Item = &'a Number>) -> Vec<&'a Number> {
    numbers.collect::<BTreeSet<_>>().into_iter().collect()
}

/// Visits each face of a slab that has a top side (or the floor) below it and a bottom side (or
/// the ceiling) above it. Every other face sees all that one of its two neighbours sees.
fn local_minima(
    sides: &BTreeSet<(usize, bool, u32)>,
    ceiling: usize,
    mut visit: impl FnMut([usize; 2], &BTreeSet<u32>) -> Result<(), TooLarge>,
) -> Result<(), TooLarge> {
    let sides: Vec<_> = sides.iter().copied().collect();
    let mut live = BTreeSet::new();
    let mut candidate = Some(0);
    for level in sides.chunk_by(|a, b| a.0 == b.0) {
        let y = level[0].0;
        if y > 0
            && (y == ceiling || level.iter().any(|side| side.1))
            && let Some(low) = candidate.take()
        {
            visit([low, y], &live)?;
        }
        for &(_, is_bottom, sensor) in level {
            if is_bottom {
                live.insert(sensor);
            } else {
                live.remove(&sensor);
                candidate = (y < ceiling).then_some(y);
            }
        }
    }
    candidate.map_or(Ok(()), |low| visit([low, ceiling], &live))
}
