//! The master's basis in exact fractions.
//!
//! Each solve with the floating-point inverse yields some more bits of the solution, because the
//! residual is kept exactly (Wan's iterative refinement). Continued fractions then recover the
//! denominator, and a solution is returned only once it satisfies the system exactly.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{FromPrimitive, One, Signed, ToPrimitive, Zero};

use super::Master;
use crate::solve::columns::pricing::Cover;
use crate::solve::work::Meter;
use crate::trusted::model::Number;

/// Well within what the floating-point inverse gets right.
const BITS_A_ROUND: u64 = 20;
/// Enough for denominators of 10,000 bits.
const MOST_ROUNDS: u32 = 1024;
/// Each repair removes an overdraft, and a few nearly always do.
const MOST_REPAIRS: u32 = 100;

/// Numerators over a common, positive denominator.
type Fractions = (Vec<BigInt>, BigInt);

/// The duals as whole numbers, and what they make each basic cover weigh.
/// `None` if they are too wide for a proof.
pub fn exact_weights(master: &Master, meter: &mut Meter) -> Option<(Vec<i128>, i128)> {
    let profits: Vec<BigInt> = master.basis.iter().map(|&c| u8::from(c >= master.rows()).into()).collect();
    let apply = |weights: &[BigInt]| {
        let weigh = |&c: &usize| master.columns[c].sensors.iter().map(|&s| &weights[s as usize]).sum();
        master.basis.iter().map(weigh).collect()
    };
    let (weights, cover_weight) = refine(&profits, apply, |rest| master.solve_transposed(rest), meter)?;
    let narrow = |value: &BigInt| value.to_i128().filter(|_| value.bits() <= 90).map(|value| value.max(0));
    Some((weights.iter().map(narrow).collect::<Option<_>>()?, narrow(&cover_weight)?))
}

/// The basic covers with their lengths, for batteries that are whole numbers.
///
/// The basis may overdraw a battery by less than a float can tell. The exact overdraft is then
/// magnified, and dual pivots remove it. That spoils the master's own values, so pass a copy.
pub fn exact_lengths(
    master: &mut Master,
    batteries: &[BigInt],
    meter: &mut Meter,
) -> Option<Vec<(Cover, Number)>> {
    for _ in 0..MOST_REPAIRS {
        let apply = |values: &[BigInt]| {
            let mut drawn = vec![BigInt::ZERO; master.rows()];
            for (&column, value) in master.basis.iter().zip(values) {
                master.columns[column].sensors.iter().for_each(|&sensor| drawn[sensor as usize] += value);
            }
            drawn
        };
        let estimate = |rest: &[f64]| master.solve(rest.iter().copied().enumerate());
        let (values, denominator) = refine(batteries, apply, estimate, meter)?;
        let overdraft = -values.iter().min()?;
        if !overdraft.is_positive() {
            let covers = master.basis.iter().zip(values).filter(|(c, _)| **c >= master.rows());
            let length = |value| Number::from_big(BigRational::new(value, denominator.clone()));
            return Some(
                covers.map(|(&c, value)| (master.columns[c].sensors.clone(), length(value))).collect(),
            );
        }
        let magnified = |value| BigRational::new_raw(value, overdraft.clone()).to_f64().unwrap_or(0.0);
        master.values = values.into_iter().map(|value| magnified(value).min(1e3) * 1e-3).collect();
        while !meter.is_out() && master.dual_pivot(meter) {}
    }
    None
}

/// Solves `apply(x) = target`, given a way to estimate solutions.
fn refine(
    target: &[BigInt],
    apply: impl Fn(&[BigInt]) -> Vec<BigInt>,
    estimate: impl Fn(&[f64]) -> Vec<f64>,
    meter: &mut Meter,
) -> Option<Fractions> {
    // Throughout, apply(scaled) + rest = target · 2^precision.
    let (mut scaled, mut rest, mut precision) = (vec![BigInt::ZERO; target.len()], target.to_vec(), 0);
    for round in 1..=MOST_ROUNDS {
        meter.spend(target.len() * (500 + target.len() / 2));
        if meter.is_out() {
            break;
        }
        let width = rest.iter().map(BigInt::bits).max()?;
        if width <= BITS_A_ROUND {
            scaled.iter_mut().chain(&mut rest).for_each(|value| *value <<= BITS_A_ROUND);
            precision += BITS_A_ROUND;
        }
        let dropped = width.saturating_sub(60);
        let leading: Vec<f64> =
            rest.iter().map(|value| (value >> dropped).to_f64()).collect::<Option<_>>()?;
        let whole = |value: f64| Some(BigInt::from_f64(value.round())? << dropped);
        let correction: Vec<BigInt> = estimate(&leading).into_iter().map(whole).collect::<Option<_>>()?;
        rest.iter_mut().zip(apply(&correction)).for_each(|(rest, applied)| *rest -= applied);
        scaled.iter_mut().zip(correction).for_each(|(value, correction)| *value += correction);
        if round.is_power_of_two() && precision > 0 {
            let (numerators, denominator) = reconstruct(&scaled, precision);
            if apply(&numerators).iter().zip(target).all(|(got, wanted)| *got == wanted * &denominator) {
                return Some((numerators, denominator));
            }
        }
    }
    None
}

/// Fractions near `scaled / 2^precision`, with a denominator of less than half as many bits.
fn reconstruct(scaled: &[BigInt], precision: u64) -> Fractions {
    let one = BigInt::one() << precision;
    let mut denominator = BigInt::one();
    for value in scaled {
        let widest = (precision / 2).saturating_sub(denominator.bits() + 1);
        let (mut top, mut bottom) = (one.clone(), (value * &denominator).mod_floor(&one));
        let (mut previous, mut convergent) = (BigInt::ZERO, BigInt::one());
        while !bottom.is_zero() {
            let (quotient, remainder) = top.div_rem(&bottom);
            let next = quotient * &convergent + &previous;
            if next.bits() > widest {
                break;
            }
            (top, bottom, previous, convergent) = (bottom, remainder, convergent, next);
        }
        denominator *= convergent;
    }
    let half = &one >> 1;
    (scaled.iter().map(|value| (value * &denominator + &half) >> precision).collect(), denominator)
}
