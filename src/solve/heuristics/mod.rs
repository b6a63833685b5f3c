//! Whatever only finds schedules.

pub mod beam;
pub mod deep_strip;
pub mod diving;
pub mod greedy;
pub mod local;
pub mod market;
pub mod negotiation;
pub mod priced_greedy;
pub mod stacking;
pub mod sweep;
