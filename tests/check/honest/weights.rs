//! A search for a light cover, from `encodings/weights.md`, with prices drawn at random.

use fastrand::Rng;

use crate::claim::Proof;
use crate::common::brute::Tiny;

struct Search<'a> {
    /// For each sensor, its cost and the mask of the points that it sees.
    sensors: Vec<(i64, u32)>,
    words: Vec<String>,
    rng: &'a mut Rng,
}

/// Where the search finds a light cover, it bluffs with a leaf.
pub fn exhaust(tiny: &Tiny, proof: &Proof, rng: &mut Rng) -> Vec<String> {
    let divides_all = |&grain: &i64| proof.weights.iter().all(|weight| weight % grain == 0);
    let grain = (1..=*proof.weights.iter().max().unwrap()).rfind(divides_all).unwrap_or(1);
    let scale = rng.i64(1..=6);
    let seen = |mask: u32| proof.points.iter().enumerate().map(|(k, place)| (mask >> place & 1) << k).sum();
    let sensors =
        tiny.sensors.iter().zip(&proof.weights).map(|(s, y)| (scale * y / grain, seen(s.0))).collect();
    let mut search = Search { sensors, words: vec![scale.to_string()], rng };
    let alive = (0..tiny.sensors.len()).filter(|&sensor| tiny.sensors[sensor].1 > 0).collect();
    search.visit(alive, (1 << proof.points.len()) - 1, scale * ((proof.cover_weight - 1) / grain));
    search.words
}

fn bits(mask: u32) -> impl Iterator<Item = usize> {
    (0..(32 - mask.leading_zeros()) as usize).filter(move |bit| mask >> bit & 1 == 1)
}

impl Search<'_> {
    fn visit(&mut self, mut available: Vec<usize>, uncovered: u32, room: i64) {
        available.retain(|&sensor| self.sensors[sensor].0 <= room);
        if self.rng.bool() {
            self.price(&mut available, uncovered, room);
        }
        let reached = available.iter().fold(0, |mask, &sensor| mask | self.sensors[sensor].1);
        if let Some(point) = bits(uncovered & !reached).next().or((uncovered == 0).then_some(0)) {
            return self.words.push(format!("-{}", point + 1));
        }
        let first = uncovered.trailing_zeros();
        let sensor =
            available.remove(available.iter().position(|&s| self.sensors[s].1 >> first & 1 == 1).unwrap());
        self.words.push((sensor + 1).to_string());
        let (cost, seen) = self.sensors[sensor];
        self.visit(available.clone(), uncovered & !seen, room - cost);
        self.visit(available, uncovered, room);
    }

    fn price(&mut self, available: &mut Vec<usize>, uncovered: u32, room: i64) {
        let offers =
            || available.iter().map(|&sensor| (self.sensors[sensor].0, self.sensors[sensor].1 & uncovered));
        let mut prices = [0; 32];
        for point in bits(uncovered) {
            let there = offers().filter(|(_, seen)| seen >> point & 1 == 1);
            prices[point] = there.map(|(cost, seen)| cost / i64::from(seen.count_ones())).min().unwrap_or(0);
        }
        if self.rng.bool() {
            self.words.push("*".into());
        } else {
            self.words.push("[".into());
            for point in bits(uncovered) {
                prices[point] = (prices[point] + self.rng.i64(-1..=2)).max(0);
                if prices[point] > 0 || self.rng.bool() {
                    self.words.extend([(point + 1).to_string(), prices[point].to_string()]);
                }
            }
            self.words.push("]".into());
        }
        let margin =
            |(cost, seen): (i64, u32)| cost - bits(seen & uncovered).map(|point| prices[point]).sum::<i64>();
        let least = prices.iter().sum::<i64>() + offers().map(|offer| margin(offer).min(0)).sum::<i64>();
        available.retain(|&sensor| least + margin(self.sensors[sensor]).max(0) <= room);
    }
}
