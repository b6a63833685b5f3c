//! What a gadget's certificate says about its ports.

use super::proof::LratProof;
use super::{Number, Schedule};

/// Exactly these tuples of the ports' legal starts can be completed to `lifetime`.
#[derive(Clone, Debug)]
pub struct PortClaim {
    pub lifetime: Number,
    /// The ports' ids, in the order of the tuples.
    pub ports: Vec<String>,
    /// One schedule for each tuple that is possible. The tuple is the ports' starts in it.
    pub possible: Vec<Schedule>,
    /// Refutes `lifetime` once those tuples are set aside.
    pub proof: LratProof,
}

impl PortClaim {
    /// The ports' starts in a schedule, or a port that it leaves off.
    pub fn tuple(&self, schedule: &Schedule) -> Result<Vec<Number>, &str> {
        let starts: foldhash::HashMap<&str, &Number> =
            schedule.starts().iter().map(|entry| (entry.id(), entry.start())).collect();
        self.ports.iter().map(|port| starts.get(&**port).copied().cloned().ok_or(&**port)).collect()
    }
}
