//! The time-indexed integer program. See `encodings/ilp.md`.

use std::ops::Range;

use super::network::Network;
use super::row::Row;
use crate::solve::presolve::Presolved;
use crate::trusted::encode::Question;
use crate::trusted::model::Number;

/// All variables are binary, and numbered from 0. First each sensor has one for each start that keeps
/// it inside the horizon. Then come those for missed cells, and then the network's.
pub struct Program<'a> {
    problem: &'a Presolved,
    question: &'a Question,
    /// Each sensor's first variable, and then the number of all starts.
    firsts: Vec<usize>,
    network: Option<Network>,
}

impl<'a> Program<'a> {
    /// All the problem's cells for `horizon` steps. In a network every sensor takes part, as a relay at least.
    pub fn question(problem: &Presolved, horizon: &Number) -> Option<Question> {
        let sensors = if problem.links.is_some() { problem.durations.len() as u32 } else { 0 };
        Question::new(&problem.original.instance, &problem.cells, &Vec::from_iter(0..sensors), horizon)
    }

    /// The program for a [`Self::question`]. If it would break one of the limits on variables, rows and
    /// nonzero coefficients, nothing is built, and the error says which.
    pub fn new(problem: &'a Presolved, question: &'a Question, limits: [u128; 3]) -> Result<Self, String> {
        let network = problem.links.as_ref().map(|links| Network::new(links, question));
        let sizes = Self::sizes(problem, question, network.as_ref());
        let mut sizes = sizes.into_iter().zip(["variables", "rows", "coefficients"]).zip(limits);
        if let Some(((size, what), limit)) = sizes.find(|((size, _), limit)| size > limit) {
            return Err(format!("the integer program would have {size} {what}, and the limit is {limit}"));
        }
        let mut firsts = vec![0];
        for (sensor, duration) in question.durations.iter().enumerate() {
            firsts.push(firsts[sensor] + (question.horizon - duration + 1) as usize);
        }
        Ok(Self { problem, question, firsts, network })
    }

    fn sizes(problem: &Presolved, question: &Question, network: Option<&Network>) -> [u128; 3] {
        let mut sizes = [0, question.durations.len() as u128, 0];
        for (&duration, cells) in question.durations.iter().zip(question.cells_of.iter()) {
            let starts = (question.horizon - duration + 1) as u128;
            let uses = if network.is_some() { 1 } else { cells.len() as u128 };
            let rows = (duration as u128).saturating_mul(uses).saturating_add(1);
            sizes[0] += starts;
            sizes[2] = sizes[2].saturating_add(starts.saturating_mul(rows));
        }
        let cells = question.cells.len();
        let misses = if problem.may_miss > 0 { [cells, 1, 2 * cells] } else { [0; 3] };
        let links = network.map_or([0; 3], Network::sizes);
        let covering = [0, cells, if network.is_some() { question.cells.total() } else { 0 }];
        let a_step = |k: usize| (misses[k] + links[k] + covering[k]) as u128;
        [0, 1, 2].map(|k| sizes[k].saturating_add(a_step(k).saturating_mul(question.horizon as u128)))
    }

    pub fn variables(&self) -> usize {
        self.of_network(self.steps().end)
    }

    /// For each sensor its variables, from the start 0 onwards. At most one of them is 1.
    pub fn choices(&self) -> impl Iterator<Item = Range<usize>> {
        self.firsts.windows(2).map(|pair| pair[0]..pair[1])
    }

    pub fn rows(&self) -> impl Iterator<Item = Row> {
        let once = |choice: Range<usize>| Row {
            family: 's',
            terms: choice.map(|start| (-1, start)).collect(),
            least: -1,
        };
        let cells = 0..self.question.cells.len();
        let coverings = cells.flat_map(move |cell| self.steps().map(move |step| self.covering(cell, step)));
        let misses = self.steps().filter(|_| self.problem.may_miss > 0).map(|step| Row {
            family: 'm',
            terms: (self.missed(step)..self.missed(step + 1)).map(|cell| (-1, cell)).collect(),
            least: -(self.problem.may_miss as i32),
        });
        let links = self.network.iter().flat_map(move |network| {
            let of_step =
                move |step| network.rows(self.of_network(step), move |sensor| self.on(sensor, step));
            self.steps().flat_map(of_step)
        });
        self.choices().map(once).chain(coverings).chain(misses).chain(links)
    }

    /// The sensors that are used, by position in the instance, each with its earliest chosen start.
    pub fn decode(&self, is_set: impl Fn(usize) -> bool) -> impl Iterator<Item = (usize, usize)> {
        let sensors = self.question.positions.iter().zip(self.choices());
        sensors
            .filter_map(move |(&position, mut starts)| Some((position as usize, starts.position(&is_set)?)))
    }

    fn covering(&self, cell: usize, step: usize) -> Row {
        let demand = self.problem.demands[cell] as i32;
        let counts = |&sensor: &u32| match self.network {
            Some(_) => self.of_network(step) + sensor as usize..self.of_network(step) + sensor as usize + 1,
            None => self.on(sensor as usize, step),
        };
        let watchers = self.question.cells[cell].iter().flat_map(counts).map(|variable| (1, variable));
        let missed = (self.problem.may_miss > 0).then(|| (demand, self.missed(step) + cell));
        Row { family: 'c', terms: watchers.chain(missed).collect(), least: demand }
    }

    fn steps(&self) -> Range<usize> {
        0..self.question.horizon as usize
    }

    /// The starts with which the sensor is on at the step.
    fn on(&self, sensor: usize, step: usize) -> Range<usize> {
        let end = self.firsts[sensor] + step + 1;
        let duration = self.question.durations[sensor] as usize;
        end.saturating_sub(duration).max(self.firsts[sensor])..end.min(self.firsts[sensor + 1])
    }

    /// The variable that says that the first cell is missed at the step.
    fn missed(&self, step: usize) -> usize {
        let cells = if self.problem.may_miss > 0 { self.question.cells.len() } else { 0 };
        self.firsts[self.firsts.len() - 1] + step * cells
    }

    /// The network's first variable for the step.
    fn of_network(&self, step: usize) -> usize {
        self.missed(self.steps().end) + step * self.network.as_ref().map_or(0, |network| network.sizes()[0])
    }
}
