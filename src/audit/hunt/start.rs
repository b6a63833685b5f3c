//! A user's own instances, as sketches for the local search to begin from.

use super::Settings;
use super::settings::{MOST_DURATION, MOST_LOAD};
use super::sketch::{GRID, Piece, Sketch, block, ones, span};
use crate::describe::load::bottleneck;
use crate::solve::presolve::minimal_cells;
use crate::trusted::geometry::{Cells, live_at};
use crate::trusted::model::{Instance, Kind, Number, Point};

/// A sketch has a bit for each place, and a cell a bit for each sensor.
const BITS: usize = u64::BITS as usize;
/// How many sensors and places the search may add to the largest start.
const ROOM: usize = 2;

/// A sketch with the instance's gaps, or why there is none.
pub fn sketch(instance: &Instance) -> Result<Sketch, String> {
    let sensors = instance.sensors();
    if sensors.len() > BITS {
        return Err(format!("it has more than {BITS} sensors"));
    }
    let load = bottleneck(instance).map_err(|error| error.to_string())?.1;
    let steps = |time: &Number| (time.min(&load) / instance.step()).to_integer().unwrap_or(i128::MAX);
    if steps(&load) > MOST_LOAD.into() {
        return Err(format!("its load is more than {MOST_LOAD} steps"));
    }
    let cells = Cells::of(instance).map_err(|error| error.to_string())?;
    let points: Vec<Point> = (0..cells.len()).map(|cell| cells.witness(cell)).collect();
    let live = live_at(instance, &points).map_err(|error| error.to_string())?;
    let kept = minimal_cells(&live, &live.transposed(sensors.len()), &vec![1; live.len()]);
    let places = match instance.kind() {
        Kind::Plane => on_grid(&kept.iter().map(|&cell| &points[cell as usize]).collect::<Vec<_>>())?,
        _ if kept.len() > BITS => return Err(format!("it has more than {BITS} cells")),
        _ => (0..kept.len()).collect(),
    };
    let region = places.iter().fold(0, |region, place| region | 1 << place);
    let mut pieces = Vec::new();
    for (position, sensor) in (0..).zip(sensors) {
        let seen = kept.iter().zip(&places).filter(|&(&cell, _)| live[cell as usize].contains(&position));
        let seen = seen.fold(0, |seen, (_, place)| seen | 1 << place);
        if seen != 0 && sensor.duration().is_positive() {
            let places = if instance.kind() == Kind::Plane { block_around(seen) } else { seen };
            if places & region != seen {
                return Err(format!("no rectangle sees just what sensor {:?} sees", sensor.id()));
            }
            pieces.push(Piece { places, duration: steps(sensor.duration()) as u32 });
        }
    }
    Ok(Sketch { kind: instance.kind(), pieces, region })
}

/// Places whose columns and rows are in the order of the points' coordinates.
fn on_grid(points: &[&Point]) -> Result<Vec<usize>, String> {
    let coordinates =
        points.iter().filter_map(|point| if let Point::Plane(x, y) = point { Some([x, y]) } else { None });
    let [xs, ys] = [0, 1].map(|axis| {
        let mut values: Vec<&Number> = coordinates.clone().map(|point| point[axis]).collect();
        values.sort_unstable();
        values.dedup();
        values
    });
    if xs.len().max(ys.len()) > GRID {
        return Err(format!("its cells do not fit a grid of side {GRID}"));
    }
    let rank = |values: &[&Number], value: &Number| values.partition_point(|&other| other < value);
    Ok(coordinates.map(|[x, y]| GRID * rank(&ys, y) + rank(&xs, x)).collect())
}

fn block_around(places: u64) -> u64 {
    let (columns, rows) =
        ones(places).fold((0, 0), |(xs, ys), at| (xs | 1 << (at % GRID), ys | 1 << (at / GRID)));
    block(span(columns), span(rows))
}

impl Sketch {
    /// The places of a strip, the elements of sets, or the side of the grid that is in use.
    pub fn width(&self) -> usize {
        let reach =
            |place: usize| if self.kind == Kind::Plane { (place % GRID).max(place / GRID) } else { place };
        ones(self.region).map(reach).max().map_or(1, |last| last + 1)
    }

    pub fn longest(&self) -> u32 {
        self.pieces.iter().map(|piece| piece.duration).max().unwrap_or(1)
    }
}

impl Settings {
    /// These sizes, or larger ones that hold the sketch and leave it room to grow.
    pub fn holding(self, sketch: &Sketch) -> Self {
        let widest = if self.kind == Kind::Plane { GRID } else { BITS };
        Self {
            sensors: self.sensors.max((sketch.pieces.len() + ROOM).min(BITS)),
            width: self.width.max((sketch.width() + ROOM).min(widest)),
            max_load: self.max_load.max(sketch.load()),
            max_duration: self.max_duration.max(sketch.longest().min(MOST_DURATION)),
            ..self
        }
    }
}

/// Names a list of starts in the names of files. It is FNV-1a, which no release of Rust can change.
pub fn fingerprint<'a>(instances: impl Iterator<Item = &'a Instance>) -> u32 {
    let bytes = instances.flat_map(|instance| instance.to_json().into_bytes());
    bytes.fold(0x811c_9dc5, |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}
