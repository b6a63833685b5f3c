//! The part of the integer program that says who is heard during one step.
//!
//! A heard sensor that is no gateway has a heard parent of a smaller depth, which rules out circles
//! (Miller, Tucker and Zemlin). Depths are written in bits, since OPB has only binary variables.

use std::ops::Range;

use super::row::{Row, Term};
use crate::solve::presolve::Links;
use crate::trusted::encode::Question;
use crate::trusted::geometry::Lists;

/// Its variables are one for each sensor that says it is heard, then the bits of each sensor's depth,
/// then one for each sensor and possible parent.
pub struct Network {
    /// By the question's sensors. A gateway has none.
    parents: Lists,
    is_gateway: Vec<bool>,
    bits: usize,
}

impl Network {
    pub fn new(links: &Links, question: &Question) -> Self {
        let mut numbers = vec![0; links.is_gateway.len()];
        (0..).zip(&question.positions).for_each(|(number, &position)| numbers[position as usize] = number);
        let is_gateway: Vec<bool> =
            question.positions.iter().map(|&s| links.is_gateway[s as usize]).collect();
        let parents = question.positions.iter().zip(&is_gateway).map(|(&position, &is_gateway)| {
            let near = if is_gateway { &[] } else { &links.neighbours[position as usize] };
            near.iter().map(|&other| numbers[other as usize])
        });
        let bits = is_gateway.len().next_power_of_two().ilog2() as usize;
        Self { parents: parents.collect(), is_gateway, bits }
    }

    /// Its variables, its rows, and the coefficients of its own variables.
    pub fn sizes(&self) -> [usize; 3] {
        let (sensors, arcs) = (self.parents.len(), self.parents.total());
        let others = self.is_gateway.iter().filter(|&&is_gateway| !is_gateway).count();
        [
            sensors * (1 + self.bits) + arcs,
            sensors + others + 2 * arcs,
            sensors + others + arcs * (4 + 2 * self.bits),
        ]
    }

    /// With its variables numbered from `first`. A sensor is on if one of the variables `on` is 1.
    pub fn rows(&self, first: usize, on: impl Fn(usize) -> Range<usize>) -> Vec<Row> {
        let sensors = self.parents.len();
        let depth = |sensor: usize, sign: i32| {
            (0..self.bits).map(move |bit| (sign << bit, first + sensors + sensor * self.bits + bit))
        };
        let (mut rows, mut next_arc) = (Vec::new(), first + sensors * (1 + self.bits));
        let mut row = |terms: Vec<Term>, least| rows.push(Row { family: 'n', terms, least });
        for (sensor, parents) in self.parents.iter().enumerate() {
            let needs = |any: Range<usize>| any.map(|one| (1, one)).chain([(-1, first + sensor)]).collect();
            let arcs = next_arc..next_arc + parents.len();
            next_arc = arcs.end;
            row(needs(on(sensor)), 0);
            if !self.is_gateway[sensor] {
                row(needs(arcs.clone()), 0);
            }
            for (parent, arc) in parents.iter().map(|&parent| parent as usize).zip(arcs) {
                let span = 1 << self.bits;
                row(vec![(1, first + parent), (-1, arc)], 0);
                row(depth(sensor, 1).chain(depth(parent, -1)).chain([(-span, arc)]).collect(), 1 - span);
            }
        }
        rows
    }
}
