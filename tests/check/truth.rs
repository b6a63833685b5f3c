//! What is really true of a [`Tiny`] instance, by brute force.

use std::collections::BTreeMap;

use crate::claim::{Claim, Row};
use crate::common::brute::Tiny;

/// The optima of an instance.
pub struct Truth {
    pub optimum: i64,
    pub preemptive: Program,
}

/// The solved linear program over all covers. Every number is to be divided by `denominator`.
pub struct Program {
    pub denominator: i64,
    pub optimum: i64,
    pub phases: Vec<Row>,
    /// Under these every cover weighs at least 1.
    pub weights: Vec<i64>,
}

pub fn step(tiny: &Tiny) -> i64 {
    let divides_all = |&step: &u32| tiny.sensors.iter().all(|sensor| sensor.1 % step == 0);
    (1..=tiny.sensors.iter().map(|sensor| sensor.1).max().unwrap()).rfind(divides_all).unwrap_or(1).into()
}

fn covers(tiny: &Tiny, sensors: impl Iterator<Item = usize>) -> bool {
    sensors.fold(0, |mask, sensor| mask | tiny.sensors[sensor].0) == (1 << tiny.places) - 1
}

impl Truth {
    pub fn of(tiny: &Tiny) -> Self {
        let optimum = (1..).find(|&time| completion(tiny, time, &[]).is_none()).unwrap() - 1;
        Self { optimum, preemptive: simplex(tiny) }
    }

    /// Whether all that the claim says is so, whatever its proofs are worth.
    pub fn bears_out(&self, tiny: &Tiny, claim: &Claim) -> bool {
        let (top, bottom) = match claim.is_preemptive {
            true => (self.preemptive.optimum, self.preemptive.denominator),
            false => (self.optimum, 1),
        };
        let lasts = |rows: &[Row], time| lifetime(tiny, claim, rows).is_some_and(|lasts| lasts >= time);
        let gadget_holds = claim.gadget.as_ref().is_none_or(|gadget| {
            let tuple =
                |rows: &Vec<Row>| [0, 1].map(|port| rows.iter().find(|row| row.0 == [port]).map(|row| row.1));
            let mut listed: Vec<_> = gadget.possible.iter().map(tuple).collect();
            listed.sort();
            let possible = tuples(tiny, gadget.lifetime, claim.ticks_per_unit);
            listed.into_iter().eq(possible.keys().map(|tuple| tuple.map(Some)))
                && gadget.possible.iter().all(|rows| lasts(rows, gadget.lifetime))
        });
        claim.upper * bottom >= top * claim.ticks_per_unit
            && lasts(&claim.schedule, claim.lower)
            && gadget_holds
    }
}

/// How many ticks a schedule lasts, unless it breaks a rule.
pub fn lifetime(tiny: &Tiny, claim: &Claim, rows: &[Row]) -> Option<i64> {
    let battery = |sensor: usize| i64::from(tiny.sensors[sensor].1) * claim.ticks_per_unit;
    let is_fair = |sensor: usize| {
        let uses = |row: &Row| row.0.iter().filter(|&&other| other == sensor).count() as i64;
        match claim.is_preemptive {
            true => {
                rows.iter().all(|row| uses(row) <= 1)
                    && rows.iter().map(|row| uses(row) * row.1).sum::<i64>() <= battery(sensor)
            }
            false => rows.iter().map(uses).sum::<i64>() <= 1,
        }
    };
    let is_known = |row: &Row| row.1 >= 0 && row.0.iter().all(|&sensor| sensor < tiny.sensors.len());
    if !rows.iter().all(is_known) || !(0..tiny.sensors.len()).all(is_fair) {
        return None;
    }
    if claim.is_preemptive {
        let good = rows.iter().take_while(|row| row.1 == 0 || covers(tiny, row.0.iter().copied()));
        return Some(good.map(|row| row.1).sum());
    }
    (0..).find(|time| {
        let on = rows.iter().filter(|row| (row.1..row.1 + battery(row.0[0])).contains(time));
        !covers(tiny, on.map(|row| row.0[0]))
    })
}

/// Whole starts for all sensors that last `time` and begin with `fixed`, if there are any.
pub fn completion(tiny: &Tiny, time: i64, fixed: &[i64]) -> Option<Vec<i64>> {
    // Bit `t` of `slots[place]` says that the place is covered at time `t`.
    let mut slots = vec![0_u64; tiny.places as usize];
    let mut batteries = vec![0; tiny.places as usize];
    for (sensor, &(mask, duration)) in tiny.sensors.iter().enumerate() {
        for place in (0..slots.len()).filter(|place| mask >> place & 1 == 1) {
            match fixed.get(sensor) {
                Some(start) => slots[place] |= (((1 << duration) - 1) << start) & ((1 << time) - 1),
                None => batteries[place] += duration,
            }
        }
    }
    if slots.iter().zip(batteries).any(|(slots, left)| i64::from(slots.count_ones() + left) < time) {
        return None;
    }
    let Some(&(_, duration)) = tiny.sensors.get(fixed.len()) else { return Some(fixed.to_vec()) };
    (0..=(time - i64::from(duration)).max(0))
        .find_map(|start| completion(tiny, time, &[fixed, &[start]].concat()))
}

pub fn as_rows(starts: &[i64], ticks_per_unit: i64) -> Vec<Row> {
    starts.iter().enumerate().map(|(sensor, start)| (vec![sensor], start * ticks_per_unit)).collect()
}

/// The legal starts of the first two sensors that can be completed, each with a schedule. In ticks.
pub fn tuples(tiny: &Tiny, lifetime: i64, ticks_per_unit: i64) -> BTreeMap<[i64; 2], Vec<Row>> {
    let legal = |port: usize| {
        (0..=lifetime / ticks_per_unit - i64::from(tiny.sensors[port].1)).step_by(step(tiny) as usize)
    };
    let completed = |tuple: [i64; 2]| {
        let starts = completion(tiny, (lifetime + ticks_per_unit - 1) / ticks_per_unit, &tuple)?;
        Some((tuple.map(|start| start * ticks_per_unit), as_rows(&starts, ticks_per_unit)))
    };
    legal(0).flat_map(|a| legal(1).map(move |b| [a, b])).filter_map(completed).collect()
}

/// The simplex method in whole numbers, with Bland's rule.
fn simplex(tiny: &Tiny) -> Program {
    let count = tiny.sensors.len();
    let members = |set: u32| (0..count).filter(move |sensor| set >> sensor & 1 == 1);
    let is_minimal_cover = |&set: &u32| {
        covers(tiny, members(set)) && members(set).all(|sensor| !covers(tiny, members(set ^ 1 << sensor)))
    };
    let sets: Vec<u32> = (0..1 << count).filter(is_minimal_cover).collect();
    let columns: Vec<u32> = sets.iter().copied().chain((0..count).map(|sensor| 1 << sensor)).collect();
    let row =
        |s: usize| columns.iter().map(|set| set >> s & 1).chain([tiny.sensors[s].1]).map(i64::from).collect();
    let mut table: Vec<Vec<i64>> = (0..count).map(row).collect();
    table.push((0..=columns.len()).map(|column| -i64::from(column < sets.len())).collect());
    let (mut basis, mut denominator, last): (Vec<usize>, _, _) =
        ((sets.len()..columns.len()).collect(), 1, columns.len());
    while let Some(entering) = table[count].iter().position(|&cost| cost < 0) {
        let by_ratio = |&a: &usize, &b: &usize| {
            (table[a][last] * table[b][entering], basis[a])
                .cmp(&(table[b][last] * table[a][entering], basis[b]))
        };
        let leaving = (0..count).filter(|&row| table[row][entering] > 0).min_by(by_ratio).unwrap();
        let pivot = table[leaving].clone();
        for (_, row) in table.iter_mut().enumerate().filter(|(row, _)| *row != leaving) {
            let factor = row[entering];
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(x, p)| *x = (*x * pivot[entering] - factor * p) / denominator);
        }
        (basis[leaving], denominator) = (entering, pivot[entering]);
    }
    let phase = |row: usize| Some((members(*sets.get(basis[row])?).collect(), table[row][last]));
    Program {
        denominator,
        optimum: table[count][last],
        phases: (0..count).filter_map(phase).collect(),
        weights: table[count][sets.len()..last].to_vec(),
    }
}
