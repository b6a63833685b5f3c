//! Results in a form for people and for files. No verdict depends on anything here.
//!
//! The trusted base reaches this code only through traits, and only for the wording of a result:
//! `Display` for numbers and points, `Witness` to name a point of an area, and `Diagnosis`.

#[cfg(feature = "solvers")]
mod assembly;
mod gap;
pub(crate) mod json;
pub(crate) mod load;
mod text;
mod witness;
