//! What a gadget's certificate says about its ports.

use super::proof::LratProof;
use super::{Number, Schedule};

/// Exactly these tuples of the ports' starts can be completed to `lifetime`.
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
