//! 3-Partition as a source: its own search, small cases, and simpler cases.

use std::cmp::Reverse;

use super::{Source, alternating, is_yes, without_runs};
use crate::reductions::ThreePartition;
use crate::stop::Stop;

impl Source for ThreePartition {
    type Witness = Vec<usize>;
    const EXTENSION: &'static str = "json";

    fn text(&self) -> String {
        self.to_json()
    }

    /// Backtracks over the items, largest first. Parts with equal sums so far are interchangeable.
    fn search(&self, stop: &Stop) -> Option<Option<Vec<usize>>> {
        let (sizes, bound) = (self.sizes(), self.bound());
        let mut order: Vec<usize> = (0..sizes.len()).collect();
        order.sort_by_key(|&item| Reverse(sizes[item]));
        let (mut partition, mut sums) = (vec![0; sizes.len()], vec![0; self.parts()]);
        let (mut placed, mut first_untried) = (0, 0);
        while let Some(&item) = order.get(placed) {
            if stop.is_requested() {
                return None;
            }
            let is_open =
                |&part: &usize| sums[part] + sizes[item] <= bound && !sums[..part].contains(&sums[part]);
            if let Some(part) = (first_untried..sums.len()).find(is_open) {
                sums[part] += sizes[item];
                (partition[item], placed, first_untried) = (part, placed + 1, 0);
            } else if placed == 0 {
                return Some(None);
            } else {
                placed -= 1;
                sums[partition[order[placed]]] -= sizes[order[placed]];
                first_untried = partition[order[placed]] + 1;
            }
        }
        Some(Some(partition))
    }

    fn simpler(&self) -> impl Iterator<Item = Option<Self>> {
        let (parts, sizes) = (self.parts(), self.sizes());
        let halved = sizes.iter().map(|size| size / 2).collect();
        // Lowering two sizes by `parts` in all keeps the sum divisible. One that reaches 0 is dropped.
        let lowered = (0..sizes.len()).flat_map(move |first| {
            (0..sizes.len()).map(move |second| {
                let mut sizes = sizes.to_vec();
                sizes[first] = sizes[first].saturating_sub(parts as u32 - 1);
                sizes[second] = sizes[second].saturating_sub(1);
                sizes.retain(|&size| size > 0);
                sizes
            })
        });
        let lists = without_runs(sizes).chain([halved]).chain(lowered);
        lists.flat_map(move |sizes| [Self::new(parts - 1, sizes.clone()).ok(), Self::new(parts, sizes).ok()])
    }
}

/// Whether there are three items to a part, each strictly between a quarter and a half of its sum.
pub fn is_strict(source: &ThreePartition) -> bool {
    let bound = source.bound();
    source.sizes().len() == 3 * source.parts()
        && source.sizes().iter().all(|size| 2 * size < bound && bound < 4 * size)
}

/// Small cases, yes and no in turn. No item is larger than a part, which would be an easy no.
pub fn cases(seed: u64, strict: bool) -> impl Iterator<Item = ThreePartition> {
    alternating(seed, move |rng, number, wanted| {
        let largest_sum = (8 + number as u32).min(20);
        loop {
            let (parts, count, sizes) = match strict {
                true => (2, 6, rng.u32(3..=4)..=7),
                false => (rng.usize(2..=3), rng.usize(3..=6), 1..=6),
            };
            let sizes: Vec<u32> = (0..count).map(|_| rng.u32(sizes.clone())).collect();
            let is_small = sizes.iter().sum::<u32>() <= largest_sum;
            if let Ok(case) = ThreePartition::new(parts, sizes)
                && if strict { is_strict(&case) } else { is_small }
                && case.sizes().iter().all(|&size| size <= case.bound())
                && is_yes(&case) == wanted
            {
                return case;
            }
        }
    })
}
