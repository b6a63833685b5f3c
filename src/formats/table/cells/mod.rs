//! What one cell can say. Nothing here knows of rows or columns.

pub mod angles;
pub mod lists;
pub mod numbers;
pub mod positions;
pub mod times;
