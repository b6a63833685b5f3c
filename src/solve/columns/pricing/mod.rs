//! Weighted set cover: finding covers that weigh little, and proving that there are none.

mod cut_tree;
mod local;
mod prices;
mod proving;
mod rebuilding;
mod relaxed;
mod tree;

pub use local::LocalSearch;
pub use proving::{Outcome, Prover};
pub use tree::{Found, Tree};

pub use crate::solve::presolve::Cover;

pub fn weigh(cover: &[u32], weights: &[f64]) -> f64 {
    cover.iter().map(|&sensor| weights[sensor as usize]).sum()
}
