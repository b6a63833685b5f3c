//! Exact numbers, instances, schedules and certificates, and their JSON form.

mod certificate;
mod error;
mod instance;
pub(crate) mod json;
pub(crate) mod limits;
mod mode;
mod number;
mod number_text;
mod point;
pub(crate) mod polygon;
mod port_claim;
pub(crate) mod proof;
mod requirement;
mod schedule;
mod shape;
#[cfg(test)]
mod tests;

pub use certificate::Certificate;
pub use error::InputError;
pub use instance::{Instance, Kind, Sensor};
pub use number::Number;
pub use number_text::NumberError;
pub use point::Point;
pub use polygon::Polygon;
pub use requirement::{Network, Requirement};
pub use schedule::{Phase, Plan, Schedule, Start};
pub use shape::{Disk, Ellipse, Interval, Rect, Region, Shape};

pub(crate) use mode::{Mode, Version};
pub(crate) use port_claim::PortClaim;
