//! The paper's hardness reductions, with witnesses mapped both ways.
//!
//! Each gives an instance whose [`lifetime`](crate::Instance::lifetime) can be reached exactly if
//! the source problem has a solution.
//!
//! ```
//! use sensorcover::reductions::{Durations, ThreePartition};
//! let source = ThreePartition::new(2, vec![1, 1, 2])?;
//! let instance = source.reduce(Durations::Free);
//! let solution = sensorcover::solve(&instance, &sensorcover::SolveOptions::new())?;
//! assert_eq!(Some(solution.lower()), instance.lifetime());
//! let parts = solution.schedule().and_then(|schedule| source.partition(schedule)).unwrap();
//! assert!(parts[0] == parts[1] && parts[1] != parts[2]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod nae;
mod partition;

use foldhash::HashMap;

use crate::trusted::model::{Instance, Number, Region, Schedule, Sensor};
pub use nae::Nae3Sat;
pub use partition::{Durations, ThreePartition};

fn reduced(region: Region, sensors: Vec<Sensor>, lifetime: u32) -> Instance {
    Instance::new(region, sensors)
        .and_then(|instance| instance.with_lifetime(lifetime))
        .expect("a source within its limits gives a consistent instance")
}

fn starts_by_id(schedule: &Schedule) -> HashMap<&str, &Number> {
    schedule.starts().iter().map(|entry| (entry.id(), entry.start())).collect()
}
