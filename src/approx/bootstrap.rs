//! Theorem 2.8: group the shortest sensors first, so that Algorithm 1 meets few classes.

use super::Time;
use super::grouping::{Round, one_round};
use super::strip::Strip;

/// While r = d_max/d_min has log r ≥ 1/ε, a round with μ = ε/log r turns the pieces of duration up
/// to μ⁵·d_max into groups of μ⁴·d_max. Algorithm 1 comes last.
///
/// Unless ε is tiny, μ⁵·d_max falls below d_min well before log r is below 1/ε. Such a round would
/// change nothing, so the rounds end there.
pub(super) fn rounds(strip: &Strip, q: Time) -> Vec<Round> {
    let pieces = &strip.pieces;
    let longest = pieces.last().map_or(1, |piece| piece.duration);
    let mut shortest = pieces.first().map_or(1, |piece| piece.duration);
    let mut rounds: Vec<Round> = Vec::new();
    loop {
        let log_ratio = libm::log2(longest as f64 / shortest as f64);
        if log_ratio < q as f64 {
            break;
        }
        let inverse_mu = (q as f64 * log_ratio).ceil() as Time;
        let height = (longest - 1) / inverse_mu.pow(4) + 1;
        let cutoff = (height - 1) / inverse_mu + 1;
        if cutoff < shortest || height <= cutoff {
            break;
        }
        rounds.push(Round { cutoff, height, q: inverse_mu });
        let spared = pieces[pieces.partition_point(|piece| piece.duration <= cutoff)].duration;
        shortest =
            rounds.iter().map(|round| round.height).filter(|&height| height > cutoff).fold(spared, Time::min);
    }
    rounds.extend(one_round(strip, q));
    rounds
}

/// Schedules the groups of the first round by themselves, if there is a round before Algorithm 1.
///
/// It would take billions of short sensors for their groups to raise the guarantee of a whole run.
/// So only this can show that a round loses more than it may.
#[cfg(feature = "cli")]
pub(crate) fn first_round(
    mut strip: Strip,
    q: Time,
    stop: &crate::stop::Stop,
) -> Result<Option<super::Run>, super::Halt> {
    strip.pieces.sort_by_key(|piece| piece.duration);
    let [first, _, ..] = rounds(&strip, q)[..] else { return Ok(None) };
    strip.pieces.retain(|piece| piece.duration <= first.cutoff);
    super::grouping::in_rounds(strip, &[first], stop).map(Some)
}
