//! Tiny instances and their optima by trying every start. Shares no code with the product.

use fastrand::Rng;
use sensorcover::{Instance, Number};

/// Each sensor is a bit mask of places and a duration.
#[derive(Clone, Debug)]
pub struct Tiny {
    pub places: u32,
    pub sensors: Vec<(u32, u32)>,
    /// The masks are runs of bits, and the instance is written as a strip.
    pub is_strip: bool,
}

impl Tiny {
    /// Sets in which each place is seen by two or three sensors: the optimum is often below the load.
    pub fn sets(rng: &mut Rng) -> Self {
        let (count, places, longest) = (rng.usize(3..=6), rng.u32(3..=9), [1, 1, 2, 3, 4][rng.usize(..5)]);
        let mut sensors: Vec<_> = (0..count).map(|_| (0, rng.u32(1..=longest))).collect();
        let depth = rng.usize(2..=3);
        for place in 0..places {
            for sensor in rng.choose_multiple(0..count, depth) {
                sensors[sensor].0 |= 1 << place;
            }
        }
        if rng.bool() {
            sensors.push((sensors[0].0, [sensors[0].1, sensors[0].1, 0, 9][rng.usize(..4)]));
        }
        Self { places, sensors, is_strip: false }
    }

    /// Half are the paper's Figure 1 with a change or two; the rest are random.
    pub fn strip(rng: &mut Rng) -> Self {
        let run = |left: u32, right: u32| (1 << right) - (1 << left);
        let random = |rng: &mut Rng| {
            let left = rng.u32(..5);
            (run(left, rng.u32(left + 1..=5)), rng.u32(1..=3))
        };
        let figure = [(0, 1, 3), (0, 3, 1), (1, 2, 2), (1, 4, 1), (2, 3, 1), (2, 5, 1), (3, 4, 2), (4, 5, 3)];
        let mut sensors: Vec<_> = figure.map(|(left, right, duration)| (run(left, right), duration)).into();
        if rng.bool() {
            sensors = (0..rng.usize(3..=7)).map(|_| random(rng)).collect();
        }
        for _ in 0..rng.usize(..=2) {
            let sensor = rng.usize(..sensors.len());
            if rng.bool() { sensors[sensor].1 += 1 } else { sensors.push((random(rng).0, 1)) }
        }
        rng.shuffle(&mut sensors);
        Self { places: 5, sensors, is_strip: true }
    }

    /// Three in four are sets.
    pub fn any(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        if seed.is_multiple_of(4) { Self::strip(&mut rng) } else { Self::sets(&mut rng) }
    }

    /// Sensor `k` has the id `k + 1`, and place `p` is the element `"p"` or the coordinate `p`.
    pub fn json(&self) -> String {
        let names = |mask: u32| {
            (0..self.places)
                .filter(|place| mask >> place & 1 == 1)
                .map(|place| place.to_string())
                .collect::<Vec<_>>()
        };
        let sensor = |&(mask, duration): &(u32, u32)| match self.is_strip {
            true => format!(
                r#"{{"interval": [{}, {}], "duration": {duration}}}"#,
                mask.trailing_zeros(),
                32 - mask.leading_zeros()
            ),
            false => format!(r#"{{"covers": {:?}, "duration": {duration}}}"#, names(mask)),
        };
        let region = match self.is_strip {
            true => format!(r#""kind": "strip", "region": [0, {}]"#, self.places),
            false => format!(r#""kind": "sets", "universe": {:?}"#, names(u32::MAX)),
        };
        format!(
            r#"{{{region}, "sensors": [{}]}}"#,
            self.sensors.iter().map(sensor).collect::<Vec<_>>().join(", ")
        )
    }

    pub fn instance(&self) -> Instance {
        Instance::from_json(&self.json()).unwrap()
    }

    pub fn load(&self) -> u32 {
        let at = |place| {
            self.sensors.iter().filter(|sensor| sensor.0 >> place & 1 == 1).map(|sensor| sensor.1).sum()
        };
        (0..self.places).map(at).min().unwrap()
    }

    pub fn optimum(&self) -> u32 {
        (1..).find(|&lifetime| !self.can_fill(0, &vec![0; lifetime as usize])).unwrap() - 1
    }

    /// Whether the sensors from `next` on can complete the places covered in each time slot.
    fn can_fill(&self, next: usize, slots: &[u32]) -> bool {
        let later = self.sensors[next..].iter().fold(0, |mask, sensor| mask | sensor.0);
        if slots.iter().any(|slot| slot | later != (1 << self.places) - 1) {
            return false;
        }
        let Some(&(mask, duration)) = self.sensors.get(next) else { return true };
        (0..slots.len()).any(|start| {
            let mut slots = slots.to_vec();
            slots.iter_mut().skip(start).take(duration as usize).for_each(|slot| *slot |= mask);
            self.can_fill(next + 1, &slots)
        })
    }

    /// How long the sensors last with these starts.
    pub fn lifetime(&self, starts: &[Option<u32>]) -> u32 {
        let on = |time: u32| {
            self.sensors.iter().zip(starts).filter(move |(sensor, start)| {
                start.is_some_and(|start| start <= time && time < start + sensor.1)
            })
        };
        (0..)
            .find(|&time| on(time).fold(0, |mask, (sensor, _)| mask | sensor.0) != (1 << self.places) - 1)
            .unwrap()
    }
}

/// How long these sets of sensors can run in turn, for any lengths of time.
/// A tableau simplex with Bland's rule, in whole numbers over a common denominator.
pub fn longest_mixture(covers: &[u32], durations: &[u32]) -> Number {
    let count = durations.len();
    let row = |k: usize| -> Vec<i64> {
        let sets = covers.iter().copied().chain((0..count).map(|idle| 1 << idle));
        sets.map(|set| i64::from(set >> k & 1)).chain([durations[k].into()]).collect()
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
