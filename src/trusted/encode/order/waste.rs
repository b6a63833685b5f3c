//! A count of the overlaps in a cell that has only a little slack.
//!
//! Take the cell's sensors in order. Each one that overlaps an earlier one wastes at least a step,
//! so there are at most `slack` of them.

use std::collections::hash_map::Entry;

use foldhash::HashMap;

use super::OrderEncoding;
use crate::trusted::encode::{FormulaTooLarge, Question, Term};

/// With more slack than this, the count costs more than it prunes.
const MOST_SLACK: i128 = 3;

impl OrderEncoding {
    pub(super) fn count_waste(&mut self, question: &Question) -> Result<(), FormulaTooLarge> {
        let Self { formula, starts } = self;
        let mut overlaps: HashMap<[u32; 2], Term> = HashMap::default();
        for (cell, sensors) in question.cells.iter().enumerate() {
            let slack = question.slack(cell);
            if !(1..=MOST_SLACK).contains(&slack) {
                continue;
            }
            // `counted[j]`: more than `j` of the sensors so far overlap an earlier one.
            let mut counted = vec![Term::Known(false); slack as usize];
            for (rank, &sensor) in sensors.iter().enumerate().skip(1) {
                let first = formula.add_variables(1 + slack as usize)?;
                let wastes = Term::Literal(first);
                for pair in sensors[..rank].iter().map(|&earlier| [earlier, sensor]) {
                    if let Entry::Vacant(unnamed) = overlaps.entry(pair) {
                        let overlap = Term::Literal(formula.add_variables(1)?);
                        for time in 0..starts.horizon {
                            formula.add(
                                pair.map(|sensor| !starts.active(sensor, time)).into_iter().chain([overlap]),
                            )?;
                        }
                        unnamed.insert(overlap);
                    }
                    formula.add([!overlaps[&pair], wastes])?;
                }
                let mut fewer = Term::Known(true);
                for (count, variable) in counted.iter_mut().zip(first + 1..) {
                    formula.add([!*count, Term::Literal(variable)])?;
                    formula.add([!wastes, !fewer, Term::Literal(variable)])?;
                    fewer = std::mem::replace(count, Term::Literal(variable));
                }
                formula.add([!wastes, !fewer])?;
            }
        }
        Ok(())
    }
}
