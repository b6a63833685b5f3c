//! The plainest reason why a tuple cannot be completed: at some point the batteries do not suffice.

use serde::Serialize;

use crate::trusted::geometry::Lists;
use crate::trusted::model::{Instance, Number, Point};

/// With the ports' starts fixed, a point is left for longer than its other sensors last together.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Shortage {
    /// The point.
    pub point: Point,
    /// For how much of the lifetime no port watches it.
    pub uncovered: Number,
    /// The sensors that see it, without the ports.
    pub sensors: Vec<String>,
    /// The sum of their durations, which is less than `uncovered`.
    pub battery: Number,
}

impl Shortage {
    /// The first such point. `live` has the sensors of each point, and the tuple is legal.
    pub(super) fn find(
        instance: &Instance,
        points: &[Point],
        live: &Lists,
        tuple: &[Number],
    ) -> Option<Self> {
        let (lifetime, sensors) = (instance.lifetime()?, instance.sensors());
        let mut ports: Vec<(&Number, usize)> = tuple.iter().zip(instance.ports().iter().copied()).collect();
        ports.sort_unstable();
        points.iter().zip(live.iter()).find_map(|(point, cell)| {
            let (mut uncovered, mut reach) = (lifetime.clone(), Number::ZERO);
            for &(start, port) in ports.iter().filter(|(_, port)| cell.contains(&(*port as u32))) {
                let end = (start + sensors[port].duration()).max(reach.clone());
                uncovered -= &(&end - start.max(&reach));
                reach = end;
            }
            let others = cell
                .iter()
                .map(|&sensor| sensor as usize)
                .filter(|sensor| !instance.ports().contains(sensor));
            let battery: Number = others.clone().map(|sensor| sensors[sensor].duration()).sum();
            (battery < uncovered).then(|| {
                let sensors = others.map(|sensor| sensors[sensor].id().into()).collect();
                Self { point: point.clone(), uncovered, sensors, battery }
            })
        })
    }
}
