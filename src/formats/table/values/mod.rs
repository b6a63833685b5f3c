//! From the cells of a row to what the model needs: a place, a radius, a battery, a view, a list.

mod batteries;
mod cameras;
mod degrees;
mod fallback;
mod frames;
mod lengths;
mod lists;
mod pairs;
mod placement;

pub use batteries::Batteries;
pub use cameras::Cameras;
pub use fallback::Fallback;
pub use lists::Lists;
pub use placement::{Footprint, Placement};
