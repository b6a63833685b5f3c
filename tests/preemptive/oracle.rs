//! Preemptive optima of tiny instances from a list of all covers. Shares no code with the product.

use sensorcover::Number;

use crate::common::brute::Tiny;

/// Every set of living sensors that covers all places, as a bit mask.
pub fn covers(tiny: &Tiny) -> Vec<u32> {
    let seen = |set: u32| {
        let members =
            tiny.sensors.iter().enumerate().filter(|&(k, sensor)| set >> k & 1 == 1 && sensor.1 > 0);
        members.fold(0, |seen, (_, sensor)| seen | sensor.0)
    };
    (0..1 << tiny.sensors.len()).filter(|&set| seen(set) == (1 << tiny.places) - 1).collect()
}

pub fn lightest_cover(tiny: &Tiny, weights: &[u32]) -> Option<u32> {
    let weigh = |set: u32| (0..weights.len()).filter(|k| set >> k & 1 == 1).map(|k| weights[k]).sum();
    covers(tiny).into_iter().map(weigh).min()
}

/// A tableau simplex with Bland's rule, in whole numbers over a common denominator.
pub fn preemptive_optimum(tiny: &Tiny) -> Number {
    let (covers, count) = (covers(tiny), tiny.sensors.len());
    let row = |k: usize| -> Vec<i64> {
        let sets = covers.iter().copied().chain((0..count).map(|idle| 1 << idle));
        sets.map(|set| i64::from(set >> k & 1)).chain([tiny.sensors[k].1.into()]).collect()
    };
    let mut table: Vec<Vec<i64>> = (0..count).map(row).collect();
    table.push([vec![-1; covers.len()], vec![0; count + 1]].concat());
    let last = covers.len() + count;
    let (mut basis, mut denominator): (Vec<usize>, i64) = ((covers.len()..last).collect(), 1);
    while let Some(column) = table[count][..last].iter().position(|&cost| cost < 0) {
        let by_ratio = |&a: &usize, &b: &usize| {
            (table[a][last] * table[b][column], basis[a]).cmp(&(table[b][last] * table[a][column], basis[b]))
        };
        let leaving = (0..count).filter(|&k| table[k][column] > 0).min_by(by_ratio).unwrap();
        let pivot = table[leaving].clone();
        for (_, row) in table.iter_mut().enumerate().filter(|&(k, _)| k != leaving) {
            let factor = row[column];
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(x, p)| *x = (*x * pivot[column] - factor * p) / denominator);
        }
        (basis[leaving], denominator) = (column, pivot[column]);
    }
    Number::from(table[count][last]) / Number::from(denominator)
}
