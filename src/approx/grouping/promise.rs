//! The lifetime that Lemma 2.5 promises after some rounds, without forming any group.

use std::collections::BTreeSet;

use super::Round;
use super::lemmas::tree_height;
use crate::approx::Time;
use crate::approx::strip::Strip;

/// One piece, in fixed point. Every division rounds down, so the bound stays true.
const WHOLE: Time = 1 << 64;

/// A lower bound on the pieces of one duration that a sensor turns into. Losses are negative.
#[derive(Clone, Copy, PartialEq)]
struct Share {
    duration: Time,
    pieces: Time,
}

/// The last round must take all pieces. It is fastest if the pieces are sorted by duration.
///
/// The lemma's bound is linear in the number of pieces, so it can be followed sensor by sensor.
/// The shares of the sensors come first, and then the loss of each round, which every cell bears.
pub(super) fn promise(strip: &Strip, rounds: &[Round]) -> Time {
    let mut shares: Vec<Share> =
        strip.durations().map(|duration| Share { duration, pieces: WHOLE }).collect();
    for round in rounds {
        let mut classes = BTreeSet::new();
        // Neighbours mostly have one class and one share, and so one result.
        let (mut class, mut before, mut after) = (0..0, 0, 0);
        for share in shares.iter_mut().filter(|share| share.duration <= round.cutoff) {
            if !class.contains(&share.duration) || share.pieces != before {
                (class, before) = (round.class(share.duration), share.pieces);
                after = before.div_euclid(round.group_size(class.start)).div_euclid(round.q) * (round.q - 1);
                classes.insert(class.start);
            }
            *share = Share { duration: round.height, pieces: after };
        }
        let lost = (round.q + 2) * Time::from(tree_height(strip.cells)) * classes.len() as Time;
        shares.push(Share { duration: round.height, pieces: -lost * WHOLE });
    }
    let (sensors, losses) = shares.split_at(strip.pieces.len());
    let least = strip.sums(sensors.iter().map(|share| share.pieces)).into_iter().min().unwrap_or(0);
    let groups = (least + losses.iter().map(|loss| loss.pieces).sum::<Time>()).max(0);
    (groups + WHOLE - 1) / WHOLE * rounds.last().map_or(0, |round| round.height)
}
