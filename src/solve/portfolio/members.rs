//! What the rosters are written with.

use super::turns::Member;
use crate::solve::exact::refinement::{Refinement, Scope};
use crate::solve::exact::tree::{Restarts, Tree};
use crate::solve::search::{Aim, Search};

/// The largest formula that the portfolio builds.
pub const MODEST_FORMULA: u128 = 3_000_000;

pub fn member(search: impl Search + 'static, share: u64) -> Member {
    fading(search, share, share)
}

pub fn fading(search: impl Search + 'static, early: u64, late: u64) -> Member {
    Member::new(Box::new(search), [early, late])
}

pub fn proving_tree(seed: u64) -> Refinement<Tree> {
    Refinement::new(Tree::new(Restarts::Geometric, seed), Aim::Bottom, Scope::Whole)
}

pub fn diving_tree(seed: u64) -> Refinement<Tree> {
    Refinement::new(Tree::new(Restarts::Luby, seed), Aim::Top, Scope::Whole)
}
