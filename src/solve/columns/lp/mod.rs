//! The linear program over covers: run each for some length, within every sensor's battery.

mod exact;
mod generation;
mod library;
mod master;
mod simplex;
mod warm_up;

pub use exact::{exact_lengths, exact_weights};
pub use generation::Generation;
pub use library::best_lengths;
pub use master::Master;
