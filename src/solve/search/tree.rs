//! The skyline tree search: start a sensor where coverage first fails, or make it wait.
//!
//! Its cost does not grow with the size of the durations. A search that fails has written its own
//! `tree` proof along the way; `check::tree` gives the rules that both follow.

use super::{Effort, Fault, Search, Turn};
use crate::encode::Question;
use crate::model::proof::{Proof, TreeProof};
use crate::solve::board::Board;
use crate::solve::problem::{Time, UNUSED};

#[derive(Default)]
pub struct TreeSearch {
    walk: Option<Walk>,
}

impl Search for TreeSearch {
    fn name(&self) -> &'static str {
        "tree search"
    }

    fn advance(&mut self, board: &Board, effort: Effort) -> Result<Turn, Fault> {
        let problem = &board.problem;
        let all: Vec<u32> = (0..problem.cells.len() as u32).collect();
        let mut budget = effort as i64 * 300;
        while budget > 0 && !board.stop.is_requested() {
            let target = *board.open().start();
            if self.walk.as_ref().is_none_or(|walk| walk.horizon != target) {
                self.walk = problem.question(&all, &target.into()).map(Walk::new);
            }
            let Some(walk) = &mut self.walk else { return Ok(Turn::Exhausted) };
            match (0..100).find_map(|_| walk.step(&mut budget)) {
                None => {}
                Some(true) => {
                    let mut starts = vec![UNUSED; problem.durations.len()];
                    walk.question
                        .positions
                        .iter()
                        .zip(&walk.starts)
                        .for_each(|(&s, &start)| starts[s as usize] = start);
                    board.offer_schedule(&starts, target)?;
                }
                Some(false) => {
                    let steps = std::mem::take(&mut walk.proof).into_bytes().into();
                    board.offer_bound(
                        target - 1,
                        Proof::Tree(TreeProof { points: problem.witnesses(&all), steps }),
                    )?;
                }
            }
        }
        Ok(Turn::Again)
    }
}

struct Walk {
    question: Question,
    horizon: Time,
    twins: Vec<u32>,
    reach: Vec<Time>,
    starts: Vec<Time>,
    waiting: Vec<Time>,
    stack: Vec<(usize, Vec<Time>, Vec<Time>)>,
    proof: String,
}

impl Walk {
    fn new(question: Question) -> Self {
        let sensors = question.durations.len();
        Self {
            horizon: question.horizon as Time,
            twins: question.first_twins(),
            reach: vec![0; question.cells.len()],
            starts: vec![UNUSED; sensors],
            waiting: vec![UNUSED; sensors],
            stack: Vec::new(),
            proof: String::new(),
            question,
        }
    }

    /// Visits one node, and returns the answer once there is one.
    fn step(&mut self, budget: &mut i64) -> Option<bool> {
        *budget -= self.question.cells.total() as i64;
        let floor = self.reach.iter().copied().min()?;
        if floor >= self.horizon {
            return Some(true);
        }
        let unused = |cell: usize| {
            self.question.cells[cell].iter().map(|&s| s as usize).filter(|&s| self.starts[s] == UNUSED)
        };
        let slack = |cell: usize| {
            self.reach[cell] + unused(cell).map(|s| self.question.durations[s] as Time).sum::<Time>()
                - self.horizon
        };
        let cell =
            (0..self.reach.len()).min_by_key(|&cell| (slack(cell) >= 0, self.reach[cell], slack(cell)))?;
        match unused(cell).find(|&s| slack(cell) >= 0 && self.waiting[self.twins[s] as usize] != floor) {
            Some(sensor) => {
                self.proof += &format!("{} ", self.question.positions[sensor] + 1);
                self.stack.push((sensor, self.reach.clone(), self.waiting.clone()));
                self.starts[sensor] = floor;
                for &cell in &self.question.cells_of[sensor] {
                    let reach = &mut self.reach[cell as usize];
                    *reach = (floor + self.question.durations[sensor] as Time).max(*reach);
                }
            }
            None => {
                self.proof += &format!("-{} ", cell + 1);
                let Some((sensor, reach, waiting)) = self.stack.pop() else { return Some(false) };
                (self.reach, self.waiting) = (reach, waiting);
                self.waiting[self.twins[sensor] as usize] =
                    std::mem::replace(&mut self.starts[sensor], UNUSED);
            }
        }
        None
    }
}
