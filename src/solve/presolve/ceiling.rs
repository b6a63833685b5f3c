//! Bounds that come from counting the battery in a few cuts, as `weights` proofs of one step.

use std::fmt::Write;

use num_integer::Integer;

use crate::trusted::check::{self, Rejection};
use crate::trusted::geometry::{Cells, Lists};
use crate::trusted::model::proof::{Proof, WeightsProof};
use crate::trusted::model::{Instance, Number, Point};

/// Points with different demands get prices that give each the same due, unless it would pass this.
const LARGEST_DUE: i128 = 1 << 40;

/// A bound on preemptive schedules, which the checker has yet to see.
pub type Claim = (Number, Proof);

/// The best bound that the cells give by counting. `cells` lists the sensors with battery in each.
pub fn of_cells(instance: &Instance, region: &Cells, cells: &Lists) -> Result<Claim, Rejection> {
    let (requirement, sensors) = (instance.requirement(), instance.sensors());
    let (may_miss, demands) =
        (requirement.may_miss(), requirement.demands_at(cells.len(), |c| region.witness(c)));
    let witnesses = |cells: &[usize]| cells.iter().map(|&cell| region.witness(cell)).collect::<Vec<_>>();

    let alive: Vec<usize> =
        (0..sensors.len()).filter(|&sensor| sensors[sensor].duration().is_positive()).collect();
    let mut is_heard = vec![false; sensors.len()];
    check::heard(instance, &alive).into_iter().for_each(|sensor| is_heard[sensor] = true);
    let is_hopeless = |&cell: &usize| {
        cells[cell].iter().filter(|&&sensor| is_heard[sensor as usize]).count() < demands[cell] as usize
    };
    let hopeless: Vec<usize> = (0..cells.len()).filter(is_hopeless).take(may_miss + 1).collect();
    if hopeless.len() > may_miss {
        return Ok(of_blocker(instance, witnesses(&hopeless), &[]));
    }

    // Relative to the step, so that no duration is too large for a float.
    let durations: Vec<f64> =
        sensors.iter().map(|sensor| (sensor.duration() / instance.step()).to_f64()).collect();
    let estimate = |cell: usize| {
        let mut batteries: Vec<f64> = cells[cell].iter().map(|&sensor| durations[sensor as usize]).collect();
        // A point that may be missed can spend a long battery while others rest.
        let longest = if may_miss == 0 { demands[cell] as usize - 1 } else { 0 };
        (lanes_last(&mut batteries, demands[cell] as usize, longest), cell)
    };
    let mut weakest: Vec<(f64, usize)> = (0..cells.len()).map(estimate).collect();
    weakest.sort_by(|a, b| a.0.total_cmp(&b.0));
    // Of any j points, all but `may_miss` are watched. One more point helps while it is below the bound.
    let (mut count, mut sum) = (may_miss + 1, weakest[..=may_miss].iter().map(|weak| weak.0).sum::<f64>());
    while let Some((next, _)) = weakest.get(count).filter(|next| next.0 < sum / (count - may_miss) as f64) {
        (count, sum) = (count + 1, sum + next);
    }
    let chosen: Vec<usize> = weakest[..count].iter().map(|weak| weak.1).collect();
    let mut claim = of_points(instance, witnesses(&chosen))?;
    if let Some(network) = requirement.network() {
        let mut gateways: Vec<u32> = network.gateways().iter().map(|&gateway| gateway as u32).collect();
        gateways.sort_unstable();
        gateways.dedup();
        let at_sink = of_blocker(instance, witnesses(&chosen[..=may_miss]), &gateways);
        claim = if at_sink.0 < claim.0 { at_sink } else { claim };
    }
    Ok(claim)
}

/// How long `lanes` of these batteries can be on at once, by McNaughton's rule: one of the `longest`
/// that outlasts the rest just fills a lane.
fn lanes_last(batteries: &mut [f64], lanes: usize, longest: usize) -> f64 {
    if longest > 0 {
        batteries.sort_by(|a, b| b.total_cmp(a));
    }
    let mut rest: f64 = batteries.iter().skip(longest).sum();
    let mut least = rest / (lanes - longest) as f64;
    for (filled, battery) in batteries.iter().enumerate().take(longest).rev() {
        rest += battery;
        least = least.min(rest / (lanes - filled) as f64);
    }
    least
}

/// All but `may_miss` of these points are watched. There have to be more points than that.
pub fn of_points(instance: &Instance, points: Vec<Point>) -> Result<Claim, Rejection> {
    let requirement = instance.requirement();
    let demands = requirement.demands_at(points.len(), |k| points[k].clone());
    let common = |due: i128, &demand: &u32| due.lcm(&demand.into()).min(LARGEST_DUE);
    let due = demands.iter().fold(1, common);
    let prices: Vec<i128> = demands.iter().map(|&demand| due / i128::from(demand)).collect();
    let mut weights = vec![0; instance.sensors().len()];
    for (cell, price) in check::witness_cells(instance, &points)?.iter().zip(&prices) {
        cell.iter().for_each(|&sensor| weights[sensor as usize] += price);
    }
    let mut dues: Vec<i128> =
        prices.iter().zip(&demands).map(|(price, &demand)| price * i128::from(demand)).collect();
    dues.sort_unstable();
    let cover_weight = dues[..points.len() - requirement.may_miss()].iter().sum();
    // The scale undoes the checker's division by the grain, so that costs are weights.
    let mut steps = format!("{} [", weights.iter().fold(0, |grain, weight| weight.gcd(&grain)).max(1));
    (1..).zip(prices).for_each(|(number, price)| _ = write!(steps, " {number} {price}"));
    Ok(claim(instance, points, None, &weights, cover_weight, steps + " ] !"))
}

/// Without `blocker`, too many of these points are short.
pub fn of_blocker(instance: &Instance, points: Vec<Point>, blocker: &[u32]) -> Claim {
    let mut weights = vec![0; instance.sensors().len()];
    blocker.iter().for_each(|&sensor| weights[sensor as usize] = 1);
    let steps = format!("1 -{}", points.len() + 1);
    claim(instance, points, Some(blocker), &weights, 1, steps)
}

fn claim(
    instance: &Instance,
    points: Vec<Point>,
    blocker: Option<&[u32]>,
    weights: &[i128],
    cover_weight: i128,
    steps: String,
) -> Claim {
    let sensors = instance.sensors();
    let weighted = || sensors.iter().zip(weights).filter(|(_, weight)| **weight > 0);
    // Newton's method, from above, for the last zero of the surplus, which is concave and piecewise linear.
    let mut bound: Option<Number> = None;
    let bound = loop {
        let (mut supply, mut burn) = (Number::ZERO, cover_weight);
        for (sensor, &weight) in weighted() {
            match bound.as_ref().is_some_and(|bound| sensor.duration() > bound) {
                true => burn -= weight,
                false => supply += &(Number::from(weight) * sensor.duration()),
            }
        }
        let next = supply / Number::from(burn);
        if bound.replace(next.clone()).is_some_and(|last| last == next) {
            break next;
        }
    };
    let ids = |blocker: &[u32]| blocker.iter().map(|&sensor| sensors[sensor as usize].id.clone()).collect();
    let proof = WeightsProof {
        points,
        blockers: blocker.map(ids).into_iter().collect(),
        weights: weighted().map(|(sensor, &weight)| (sensor.id.clone(), weight.into())).collect(),
        cover_weight: cover_weight.into(),
        steps: steps.into_bytes().into(),
    };
    (bound, Proof::Weights(proof))
}
