//! Clauses that follow from counting battery, which a SAT solver is slow to do by itself.
//!
//! A cell's sensors run for `horizon + slack` steps in all, every one of them inside the horizon.
//! So in a schedule that covers the cell, exactly `slack` of those steps are spare.

use std::collections::BTreeMap;

use super::OrderEncoding;
use crate::trusted::encode::{FormulaTooLarge, Question};

impl OrderEncoding {
    /// Two sensors overlap for no longer than the least slack of a cell that holds both.
    pub(super) fn limit_overlaps(&mut self, question: &Question) -> Result<(), FormulaTooLarge> {
        let Self { formula, starts } = self;
        let slacks: Vec<i128> = (0..question.cells.len()).map(|cell| question.slack(cell).max(0)).collect();
        for (first, cells) in (0..).zip(question.cells_of.iter()) {
            let mut allowances = BTreeMap::new();
            for &cell in cells.iter().filter(|&&cell| slacks[cell as usize] < starts.duration(first).into()) {
                let slack = slacks[cell as usize] as i32;
                for &second in &question.cells[cell as usize] {
                    if second > first && slack < starts.duration(second) {
                        let least = allowances.entry(second).or_insert(slack);
                        *least = slack.min(*least);
                    }
                }
            }
            for (second, slack) in allowances {
                // Not both are on from `time` to `time + slack`, inclusive.
                for time in 0..starts.horizon - slack {
                    if slack == 0 {
                        formula.add([first, second].map(|sensor| !starts.active(sensor, time)))?;
                    } else {
                        formula.add([first, second].into_iter().flat_map(|sensor| {
                            [
                                !starts.started(sensor, time),
                                starts.started(sensor, time + slack - starts.duration(sensor)),
                            ]
                        }))?;
                    }
                }
            }
        }
        Ok(())
    }

    /// In a cell without slack an active sensor is alone. If the next or previous cell lacks it,
    /// that cell is covered just then by a sensor that the first one lacks.
    pub(super) fn hand_over_slots(&mut self, question: &Question) -> Result<(), FormulaTooLarge> {
        let Self { formula, starts } = self;
        let only_in = |cell: usize, other: usize| -> Vec<u32> {
            let absent = |sensor: &u32| question.cells[other].binary_search(sensor).is_err();
            question.cells[cell].iter().copied().filter(absent).collect()
        };
        let neighbours = (1..question.cells.len()).flat_map(|cell| [(cell - 1, cell), (cell, cell - 1)]);
        for (tight, other) in neighbours.filter(|&(tight, _)| question.slack(tight) == 0) {
            let entering = only_in(other, tight);
            for leaving in only_in(tight, other) {
                for time in 0..starts.horizon {
                    let successors = entering.iter().map(|&sensor| starts.active(sensor, time));
                    formula.add([!starts.active(leaving, time)].into_iter().chain(successors))?;
                }
            }
        }
        Ok(())
    }
}
