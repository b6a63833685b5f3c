//! The checker in `lean/` and the one in Rust have to agree. `.ci/lean` builds the first, and runs these tests.

mod edits;
mod files;
mod lrat;
mod shapes;
mod stored;

use crate::common::panel::Panel;
use crate::forgery::campaign;

/// The campaign holds the Rust checker to brute force. So where the two agree, neither accepts a false claim.
fn forgeries(seed: u64, tries: u32, burst: u32) {
    let mut panel = Panel::default();
    campaign(seed, tries, burst, &mut |instance, certificate| panel.add(instance, certificate));
    let tally = panel.agree();
    assert!(tally.valid >= tries / 2 && tally.invalid >= tries && tally.beyond_limit == 0, "{tally:?}");
}

#[test]
#[ignore = "needs the checker in lean/"]
fn a_sample_of_forgeries() {
    forgeries(5, 1_000, 20);
}

#[test]
#[ignore = "needs the checker in lean/"]
fn long_20_000_forgeries_of_each_kind() {
    forgeries(6, 20_000, 50);
}
