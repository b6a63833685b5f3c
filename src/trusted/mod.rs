//! The trusted base: what a verdict depends on, and nothing else. It links no solver.

pub(crate) mod check;
pub(crate) mod encode;
pub(crate) mod geometry;
pub(crate) mod model;
