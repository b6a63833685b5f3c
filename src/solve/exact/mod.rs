//! Complete methods: given time, they decide whether a lifetime can be reached.

pub mod clauses;
pub mod cut_core;
pub mod dp;
pub mod ilp;
pub mod refinement;
pub mod sat;
pub mod tree;
pub mod unrounded;
