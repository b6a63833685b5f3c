//! Which schedules a claim speaks of, and the format that it is in.

use super::Number;

/// The schedules that are allowed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Each sensor runs once, without a break.
    Starts,
    /// Sensors may pause at any time.
    Preemptive,
    /// Every phase lasts a whole multiple of this positive number.
    Slots(Number),
}

impl Mode {
    pub fn new(preemptive: bool, slot: Option<Number>) -> Self {
        slot.map_or(if preemptive { Mode::Preemptive } else { Mode::Starts }, Mode::Slots)
    }
}

/// The version of the certificate format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    One = 1,
    /// Adds requirements, blockers and whole slots.
    Two = 2,
}
