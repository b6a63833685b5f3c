//! The checker alone. These tests need no feature and no solver.

#[path = "../common/mod.rs"]
mod common;

mod claim;
mod false_proofs;
mod forgery;
mod honest;
mod instances;
mod lean;
mod numbers;
mod pages;
mod schedules;
mod stored;
mod truth;
