//! Exact numbers, instances, schedules and certificates, and their JSON form.

mod certificate;
mod error;
pub(crate) mod estimate;
mod instance;
pub(crate) mod json;
mod kind;
pub(crate) mod limits;
mod mode;
mod number;
mod number_text;
mod point;
pub(crate) mod polygon;
mod port_claim;
mod positions;
pub(crate) mod proof;
mod region;
mod requirement;
mod schedule;
mod sensor;
mod shape;
#[cfg(test)]
mod tests;

pub use certificate::Certificate;
pub use error::InputError;
pub use instance::Instance;
pub use kind::Kind;
pub use number::Number;
pub use number_text::NumberError;
pub use point::Point;
pub use polygon::Polygon;
pub use region::Region;
pub use requirement::{Network, Requirement};
pub use schedule::{Phase, Plan, Schedule, Start};
pub use sensor::Sensor;
pub use shape::{Disk, Ellipse, Interval, Rect, Shape};

pub(crate) use mode::{Mode, Version};
pub(crate) use port_claim::PortClaim;
