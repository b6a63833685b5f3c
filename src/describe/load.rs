//! The least watched point of a region. On an area it is found without listing any cells.

use crate::trusted::check::Rejection;
use crate::trusted::geometry::{Cells, Layout, Members, TooLarge};
use crate::trusted::model::{Instance, Number, Point, Sensor};

/// The least sum of durations at any point of the region. No schedule lasts longer, unless
/// the requirement lets points be missed.
pub fn load(instance: &Instance) -> Result<Number, Rejection> {
    Ok(bottleneck(instance)?.1)
}

/// A point where the durations add up to the least, and that sum: the instance's load.
pub fn bottleneck(instance: &Instance) -> Result<(Point, Number), TooLarge> {
    let Some(layout) = Layout::of(instance.region(), instance.sensors().iter().map(Sensor::shape)) else {
        let cells = Cells::of(instance)?;
        let (cell, load) = cells.lightest(instance);
        return Ok((cells.witness(cell), load));
    };
    let in_steps = |sensor: &Sensor| (sensor.duration() / instance.step()).to_big().to_integer();
    let (point, steps) = layout.lightest(&instance.sensors().iter().map(in_steps).collect::<Vec<_>>());
    Ok((point, Number::from_big(steps.into()) * instance.step()))
}

impl Cells {
    /// The first cell whose durations add up to the least, and that sum: the instance's load.
    pub fn lightest(&self, instance: &Instance) -> (usize, Number) {
        let mut loads = vec![Number::ZERO; self.len() + 1];
        let durations = instance.sensors().iter().map(|sensor| sensor.duration());
        match self.members() {
            Members::Ranges(ranges) => {
                for (range, duration) in ranges.iter().zip(durations) {
                    loads[range.start as usize] += duration;
                    loads[range.end as usize] -= duration;
                }
                for cell in 1..self.len() {
                    loads[cell] = &loads[cell] + &loads[cell - 1];
                }
            }
            Members::Lists(lists) => {
                for (cells, duration) in lists.iter().zip(durations) {
                    cells.iter().for_each(|&cell| loads[cell as usize] += duration);
                }
            }
        }
        let cell = (0..self.len()).min_by_key(|&cell| &loads[cell]).unwrap_or(0);
        (cell, loads.swap_remove(cell))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::model::{Rect, Region, Shape};

    #[test]
    fn the_load_of_an_area_is_in_time_and_not_in_steps() {
        let square = Rect::new(0, 0, 1, 1);
        let sensor = |(id, duration)| Sensor::new(id, Shape::Rect(square.clone()), duration);
        let instance = Instance::new(Region::Rect(square.clone()), [("a", 4), ("b", 6)].map(sensor).into());
        assert_eq!(bottleneck(&instance.unwrap()).unwrap().1, 10.into());
    }
}
