//! The checker in `lean/` agrees with the one in Rust on forgeries of format 2. `.ci/lean` runs these tests.

use crate::common::panel::Panel;
use crate::forgery::campaign;

/// The campaign holds the Rust checker to brute force. So where the two agree, neither accepts a false claim.
fn forgeries(seed: u64, worlds: usize, burst: u32) {
    let mut panel = Panel::default();
    campaign(seed, worlds, burst, &mut |world, forged| {
        panel.add(&world.json().to_string(), &forged.to_string())
    });
    let tally = panel.agree();
    let least = worlds as u32 * burst;
    assert!(tally.valid >= least && tally.invalid >= least, "{tally:?}");
    assert_eq!((tally.without_lower, tally.beyond_limit), (0, 0));
}

#[test]
#[ignore = "needs the checker in lean/"]
fn a_sample_of_forgeries() {
    forgeries(3, 100, 10);
}

#[test]
#[ignore = "needs the checker in lean/"]
fn long_100_000_forgeries() {
    forgeries(4, 550, 20);
}
