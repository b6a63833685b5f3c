//! Exact numbers, instances, schedules and certificates, and their JSON form.

mod certificate;
mod error;
mod instance;
pub(crate) mod json;
pub(crate) mod limits;
mod number;
mod number_text;
mod point;
mod port_claim;
pub(crate) mod proof;
mod schedule;
mod shape;

pub use certificate::Certificate;
pub use error::InputError;
pub use instance::{Instance, Kind, Sensor};
pub use number::Number;
pub use number_text::NumberError;
pub use point::Point;
pub use schedule::{Phase, Plan, Schedule, Start};
pub use shape::{Disk, Interval, Rect, Region, Shape};

pub(crate) use port_claim::PortClaim;
