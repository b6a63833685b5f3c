//! From sensors as their file places them to an instance: the region, the projection, the sectors.

mod deployment;
mod geometry;
mod georeference;
mod globe;
mod nearby;
mod projection;
mod sectors;
mod strays;
mod wide;

pub use deployment::{Deployment, Frame, Places, Site, Watched};
pub use geometry::{Geometry, centre, is_geographic_crs, is_mercator_crs};
pub use georeference::{Degrees, Georeference};
pub use globe::Spot;
pub use nearby::{Nearby, rough};
pub use projection::range_fault;
pub use sectors::{NARROWEST_VIEW, View};
