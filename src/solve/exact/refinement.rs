//! Counterexample-guided refinement (Clarke, Grumberg, Jha, Lu and Veith), or row generation: runs a
//! complete method on a core of cells that grows.
//!
//! A refutation for a few cells holds for the region, and is short. A schedule for them is tried
//! on the whole region, and where it fails the core grows. Under a requirement or in whole slots,
//! the core has all cells from the start, and grows by blockers.

use std::cmp::Reverse;

use super::cut_core::CutCore;
use crate::solve::fault::Fault;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::{Phases, Presolved, Time, UNUSED};
use crate::solve::search::{Aim, Search, Turn};
use crate::solve::work::{Meter, Work};
use crate::trusted::encode::Question;
use crate::trusted::model::Point;
use crate::trusted::model::proof::{Blockers, Proof, Steps};

pub enum Reply {
    /// A start for each sensor of the question, or `UNUSED`.
    Yes(Vec<Time>),
    No(Steps),
    Paused,
    /// The method can neither go on nor give a proof.
    GaveUp,
}

/// A complete method for one question at a time.
pub trait Method {
    const NAME: &'static str;

    /// The work of setting the question up, or `None` if it is too large.
    fn setup_work(&self, question: &Question) -> Option<Work>;

    /// Forgets the previous question.
    fn begin(&mut self, question: &Question);

    /// Works on the question until the meter runs out.
    fn resume(&mut self, meter: &mut Meter) -> Result<Reply, Fault>;

    fn proof(&self, points: Vec<Point>, blockers: Blockers, steps: Steps) -> Proof;
}

/// Which cells a search begins with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Whole,
    Core,
}

/// Enough cells to hold a small obstacle. The core doubles from there.
const FIRST_CORE: usize = 8;

pub struct Refinement<M> {
    method: M,
    aim: Aim,
    scope: Scope,
    core: Vec<u32>,
    cuts: Option<CutCore>,
    task: Option<Task>,
}

struct Task {
    question: Question,
    /// The core, in the question's order.
    cells: Vec<u32>,
    state: State,
}

#[derive(PartialEq, Eq)]
enum State {
    Waiting(Work),
    Running,
    Abandoned,
}

impl<M: Method> Refinement<M> {
    pub fn new(method: M, aim: Aim, scope: Scope) -> Self {
        Self { method, aim, scope, core: Vec::new(), cuts: None, task: None }
    }

    /// Even stating a question takes long on a huge problem.
    fn posing_work(&self, problem: &Presolved) -> Work {
        if !problem.is_plain() {
            let entries = problem.cells.total() + self.cuts.as_ref().map_or(0, CutCore::entries);
            let copies = if problem.pauses { problem.mean_duration() as Work } else { 1 };
            return (50 * entries as Work).saturating_mul(copies);
        }
        problem.cells.total() as Work * if self.scope == Scope::Whole { 50 } else { 5 }
    }

    fn pose(&mut self, incumbent: &Incumbent, target: Time) -> Option<Task> {
        let problem = &incumbent.problem;
        let (question, cells) = if problem.is_plain() {
            let cells = self.ordered_core(incumbent)?;
            (problem.question(&cells, &target.into())?, cells)
        } else {
            (
                self.cuts.get_or_insert_with(|| CutCore::new(problem)).question(problem, &target.into())?,
                Vec::new(),
            )
        };
        let state = self.method.setup_work(&question).map_or(State::Abandoned, State::Waiting);
        Some(Task { question, cells, state })
    }

    fn ordered_core(&mut self, incumbent: &Incumbent) -> Option<Vec<u32>> {
        let problem = &incumbent.problem;
        if self.core.is_empty() {
            self.core = match self.scope {
                Scope::Whole => (0..problem.cells.len() as u32).collect(),
                Scope::Core => grown(problem, &[incumbent.critical_cell()], FIRST_CORE, |_| true),
            };
        }
        // Symmetry is broken on the first cell, which does most good where slack is least.
        let tightest = *self
            .core
            .iter()
            .min_by_key(|&&cell| (problem.cell_load(cell), problem.cells[cell as usize].len()))?;
        Some(
            [tightest]
                .into_iter()
                .filter(|&cell| cell != self.core[0])
                .chain(self.core.iter().copied())
                .collect(),
        )
    }

    /// Offers the core's schedule, laid over the best one, and grows the core where that fails.
    fn try_everywhere(
        &mut self,
        incumbent: &Incumbent,
        question: &Question,
        core_starts: &[Time],
        meter: &mut Meter,
    ) -> Result<(), Fault> {
        let (problem, target) = (&incumbent.problem, question.horizon as Time);
        if let Some(cuts) = &mut self.cuts {
            let falls_short = cuts.refine(problem, question, core_starts, meter);
            return offer(incumbent, question, core_starts, falls_short);
        }
        let mut starts = incumbent.best().starts.clone();
        question
            .positions
            .iter()
            .zip(core_starts)
            .for_each(|(&sensor, &start)| starts[sensor as usize] = start);
        let reaches = problem.reaches(&starts);
        meter.spend(25 * problem.cells.total() + 250 * starts.len());
        if self.core.iter().any(|&cell| reaches[cell as usize] < target) {
            return Err(Fault::FalseSchedule);
        }
        if incumbent.offer_schedule(&problem.just_in_time(&starts), 0)? < target {
            let seeds = [&self.core[..], &[incumbent.critical_cell()]].concat();
            self.core = grown(problem, &seeds, 2 * self.core.len(), |cell| reaches[cell as usize] < target);
        }
        Ok(())
    }
}

impl<M: Method> Search for Refinement<M> {
    fn name(&self) -> &'static str {
        M::NAME
    }

    fn advance(&mut self, incumbent: &Incumbent, meter: &mut Meter) -> Result<Turn, Fault> {
        while meter.may_go_on() {
            let target = self.aim.target(incumbent);
            let current = self.task.take().filter(|task| task.question.horizon == target.into());
            if current.is_none() && !meter.afford(self.posing_work(&incumbent.problem)) {
                break;
            }
            let Some(mut task) = current.or_else(|| self.pose(incumbent, target)) else {
                return Ok(Turn::Exhausted);
            };
            if let State::Waiting(setup) = task.state
                && meter.afford(setup)
            {
                self.method.begin(&task.question);
                task.state = State::Running;
            }
            if task.state != State::Running {
                let turn = if task.state == State::Abandoned { Turn::Idle } else { Turn::Again };
                self.task = Some(task);
                return Ok(turn);
            }
            match self.method.resume(meter)? {
                Reply::Paused => self.task = Some(task),
                Reply::GaveUp => self.task = Some(Task { state: State::Abandoned, ..task }),
                Reply::Yes(starts) => self.try_everywhere(incumbent, &task.question, &starts, meter)?,
                Reply::No(steps) => {
                    let problem = &incumbent.problem;
                    let (points, blockers) = (self.cuts.as_ref()).map_or_else(
                        || (problem.witnesses(&task.cells), Vec::new()),
                        |cuts| cuts.witnesses(problem),
                    );
                    incumbent.offer_bound(target - 1, self.method.proof(points, blockers, steps))?
                }
            }
        }
        Ok(Turn::Again)
    }
}

/// Offers the answer to a question on cuts. Unless it `falls_short`, it has to last until the horizon.
fn offer(
    incumbent: &Incumbent,
    question: &Question,
    starts: &[Time],
    falls_short: bool,
) -> Result<(), Fault> {
    let (problem, target) = (&incumbent.problem, question.horizon as Time);
    let used = question.positions.iter().zip(starts).filter(|&(_, start)| (0..target).contains(start));
    if !problem.pauses {
        let mut starts = vec![UNUSED; problem.durations.len()];
        used.for_each(|(&sensor, &start)| starts[sensor as usize] = start);
        incumbent.offer_schedule(&problem.just_in_time(&starts), if falls_short { 0 } else { target })?;
    } else if !falls_short {
        let mut phases: Phases = vec![(Vec::new(), 1); target as usize];
        used.for_each(|(&sensor, &slot)| phases[slot as usize].0.push(sensor));
        // Two copies of a sensor follow each other, and may share a slot.
        phases.iter_mut().for_each(|(cover, _)| cover.dedup());
        incumbent.offer_phases(phases)?;
    }
    Ok(())
}

/// The seeds and their neighbours, ring by ring, until there are `size` cells, in increasing order.
/// Within a ring, cells that `fails` come first, then those that share most sensors with the core.
fn grown(problem: &Presolved, seeds: &[u32], size: usize, fails: impl Fn(u32) -> bool) -> Vec<u32> {
    let count = problem.cells.len();
    if 4 * size >= 3 * count {
        return (0..count as u32).collect();
    }
    let (mut in_core, mut shared) = (vec![false; count], vec![0_u32; count]);
    let mut is_reached = vec![false; problem.durations.len()];
    let (mut core, mut fringe, mut newest) = (Vec::new(), Vec::new(), seeds.to_vec());
    loop {
        for cell in newest {
            if std::mem::replace(&mut in_core[cell as usize], true) {
                continue;
            }
            core.push(cell);
            for &sensor in &problem.cells[cell as usize] {
                if !std::mem::replace(&mut is_reached[sensor as usize], true) {
                    for &other in &problem.cells_of[sensor as usize] {
                        fringe.extend((shared[other as usize] == 0).then_some(other));
                        shared[other as usize] += 1;
                    }
                }
            }
        }
        if core.len() >= size {
            core.sort_unstable();
            return core;
        }
        fringe.retain(|&cell| !in_core[cell as usize]);
        if fringe.is_empty() {
            // The core is a part on its own, so another part has to join it.
            fringe.extend(
                (0..count as u32)
                    .filter(|&cell| !in_core[cell as usize])
                    .min_by_key(|&cell| (!fails(cell), problem.cell_load(cell))),
            );
        }
        let outside = |cell: u32| problem.cells[cell as usize].len() as u32 - shared[cell as usize];
        fringe.sort_by_cached_key(|&cell| (Reverse(fails(cell)), outside(cell), problem.cell_load(cell)));
        newest = fringe.iter().copied().take((size - core.len()).min(1 + core.len() / 4)).collect();
    }
}
