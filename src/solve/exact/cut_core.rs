//! The core of a complete method under a requirement: blockers, added wherever a schedule fails.
//!
//! A requirement is the same as all its blockers, and a blocker is just a cell to the tree search and
//! to SAT. So they solve any requirement by lazy constraints, with the proofs that they have.

use crate::solve::covers::{Cuts, all_blockers, all_but, blocker_against};
use crate::solve::presolve::{Active, Presolved};
use crate::solve::work::Meter;
use crate::trusted::encode::Question;
use crate::trusted::geometry::Lists;
use crate::trusted::model::proof::Blockers;
use crate::trusted::model::{Number, Point};

/// The entries that the blockers of all demands may have, to be listed from the start. That is the
/// binomial encoding of "at least k", which propagates fully.
const MOST_SEEDED: usize = 60_000;
/// Moments of one schedule that give a blocker each. More make the next question larger than it need be.
const FAILURES_A_ROUND: usize = 16;

pub struct CutCore {
    cuts: Cuts,
}

impl CutCore {
    pub fn new(problem: &Presolved) -> Self {
        let (mut cuts, mut room) = (Cuts::default(), MOST_SEEDED);
        let mut demanding: Vec<u32> = (0..problem.cells.len() as u32).collect();
        demanding.retain(|&cell| problem.may_miss == 0 && problem.demands[cell as usize] > 1);
        demanding.sort_by_key(|&cell| problem.cell_load(cell) / i64::from(problem.demands[cell as usize]));
        for cell in demanding.into_iter().map(|cell| cell as usize) {
            let Some(blockers) = all_but(&problem.cells[cell], problem.demands[cell] as usize - 1, room)
            else {
                break;
            };
            room -= blockers.iter().map(Vec::len).sum::<usize>();
            blockers.into_iter().for_each(|blocker| _ = cuts.add(problem, blocker));
        }
        Self { cuts }
    }

    /// The whole requirement, so that nothing is left to refine. `None` if it outgrows `room` entries.
    pub fn whole(problem: &Presolved, room: usize) -> Option<Self> {
        let mut cuts = Cuts::default();
        if problem.has_requirement() {
            all_blockers(problem, room)?.into_iter().for_each(|blocker| _ = cuts.add(problem, blocker));
        }
        Some(Self { cuts })
    }

    pub fn entries(&self) -> usize {
        self.cuts.blockers().total()
    }

    /// The question that the checker will form from [`Self::witnesses`].
    pub fn question(&self, problem: &Presolved, horizon: &Number) -> Option<Question> {
        let firm = problem.cells.iter().filter(|_| problem.may_miss == 0).chain(self.cuts.blockers().iter());
        problem.question_on(&firm.map(|cut| cut.iter().copied()).collect::<Lists>(), horizon)
    }

    pub fn witnesses(&self, problem: &Presolved) -> (Vec<Point>, Blockers) {
        let cells: Vec<u32> = (0..problem.cells.len() as u32).collect();
        (problem.witnesses(&cells), self.cuts.blockers().iter().map(|blocker| problem.ids(blocker)).collect())
    }

    /// Adds a blocker for moments at which these starts of the question's sensors fall short, and says
    /// whether there were any. A negative start stands for a sensor that stays off.
    pub fn refine<T>(
        &mut self,
        problem: &Presolved,
        question: &Question,
        starts: &[T],
        meter: &mut Meter,
    ) -> bool
    where
        T: Copy + Into<i128>,
    {
        let spans = || {
            let spans =
                starts.iter().zip(&question.durations).map(|(&start, d)| start.into()..start.into() + d);
            spans.zip(&question.positions).filter(|(span, _)| span.start >= 0)
        };
        let mut moments: Vec<i128> = spans().map(|(span, _)| span.end).chain([0]).collect();
        moments.sort_unstable();
        moments.dedup();
        let mut failures = 0;
        for moment in moments.into_iter().take_while(|&moment| moment < question.horizon) {
            let mut active = Active::new(problem);
            for (_, &sensor) in spans().filter(|(span, _)| span.contains(&moment)) {
                if !active.is_on(sensor) {
                    active.add(problem, sensor);
                }
            }
            meter.spend(active.take_work() + 5 * starts.len());
            if !active.is_cover(problem) {
                let longest_first = |sensor: u32| -problem.durations[sensor as usize];
                self.cuts.add(problem, blocker_against(problem, active, longest_first, meter));
                failures += 1;
            }
            if failures == FAILURES_A_ROUND {
                break;
            }
        }
        failures > 0
    }
}
