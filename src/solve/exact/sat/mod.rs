//! SAT solvers that run in this process and answer with a model or an LRAT refutation.

#[cfg(feature = "cadical")]
mod cadical;
mod proof_log;
mod varisat;

use crate::solve::fault::Fault;
use crate::solve::work::Work;
use crate::stop::Stop;
use crate::trusted::encode::{Formula, StartVariables, Term};
use crate::trusted::model::proof::Steps;

pub enum Answer {
    /// By variable number; index 0 is unused.
    Model(Vec<bool>),
    /// LRAT, trimmed to the steps that are used.
    Refuted(Steps),
    Stopped,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    #[cfg(feature = "cadical")]
    Cadical,
    Varisat,
}

impl Backend {
    /// The fastest that is built in and safe to start.
    pub fn fastest() -> Self {
        #[cfg(feature = "cadical")]
        if Self::objection().is_none() {
            return Self::Cadical;
        }
        Self::Varisat
    }

    /// Why CaDiCaL may not be started, although it is built in.
    pub fn objection() -> Option<&'static str> {
        #[cfg(feature = "cadical")]
        {
            static OBJECTION: std::sync::LazyLock<Option<String>> = std::sync::LazyLock::new(|| {
                let name = cadical::meddling_variable()?;
                Some(format!("the environment variable {name} is set, and could make CaDiCaL abort"))
            });
            OBJECTION.as_deref()
        }
        #[cfg(not(feature = "cadical"))]
        None
    }
}

/// What a solver is expected to find. It changes the speed, never the answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expect {
    Either,
    Model,
    Refutation,
}

trait Solver {
    fn add(&mut self, clause: &[i32]);

    /// Answers [`Answer::Stopped`] at the stop or after about `work`. It can then be called again.
    fn solve(&mut self, stop: &Stop, work: Work, numbering: &Numbering) -> Result<Answer, Fault>;
}

/// What a refutation calls the clauses that a solver was given.
struct Numbering {
    /// In the order in which they were given.
    given: Vec<u32>,
    /// The clauses of the formula, given or not, and those added to it. Derived clauses follow.
    taken: u32,
}

/// A solver that takes more clauses between answers.
pub struct Incremental {
    solver: Box<dyn Solver>,
    numbering: Numbering,
    /// The number of a clause without literals. Solvers derive nothing from one, so no proof comes out.
    empty_clause: Option<u32>,
}

impl Incremental {
    pub fn new(formula: &Formula) -> Self {
        let mut incremental = Self::unloaded(formula, Backend::fastest(), Expect::Either, 0);
        (0..formula.len()).for_each(|index| incremental.load(formula, index));
        incremental
    }

    /// A solver for the formula that has none of its clauses yet. Whichever it is given, and in
    /// whatever order, a refutation is one of the whole formula.
    #[cfg_attr(not(feature = "cadical"), expect(unused_variables, reason = "varisat has no settings"))]
    pub fn unloaded(formula: &Formula, backend: Backend, expect: Expect, seed: u64) -> Self {
        let solver: Box<dyn Solver> = match backend {
            #[cfg(feature = "cadical")]
            Backend::Cadical => Box::new(cadical::Cadical::new(formula.variables(), expect, seed)),
            Backend::Varisat => Box::new(varisat::Varisat::new(formula.variables())),
        };
        Self {
            solver,
            numbering: Numbering { given: Vec::new(), taken: formula.len() as u32 },
            empty_clause: None,
        }
    }

    /// Gives it the formula's clause at `index`.
    pub fn load(&mut self, formula: &Formula, index: usize) {
        self.give(index as u32 + 1, formula.clause(index));
    }

    /// Gives it a further clause, which a refutation numbers after the formula's.
    pub fn add(&mut self, clause: &[i32]) {
        self.numbering.taken += 1;
        self.give(self.numbering.taken, clause);
    }

    fn give(&mut self, number: u32, clause: &[i32]) {
        self.numbering.given.push(number);
        self.empty_clause = self.empty_clause.or(clause.is_empty().then_some(number));
        self.solver.add(clause);
    }

    pub fn solve(&mut self, stop: &Stop) -> Result<Answer, Fault> {
        self.advance(stop, Work::MAX)
    }

    /// As [`Incremental::solve`], but pauses after about `work`.
    pub fn advance(&mut self, stop: &Stop, work: Work) -> Result<Answer, Fault> {
        match self.empty_clause {
            Some(id) => {
                Ok(Answer::Refuted(format!("{} 0 {id} 0\n", self.numbering.taken + 1).into_bytes().into()))
            }
            None => self.solver.solve(stop, work, &self.numbering),
        }
    }
}

pub fn decide(formula: &Formula, stop: &Stop) -> Result<Answer, Fault> {
    Incremental::new(formula).solve(stop)
}

impl StartVariables {
    /// The start of each sensor of the question in a model.
    pub fn decode(&self, model: &[bool]) -> Vec<i32> {
        let holds = |term| match term {
            Term::Known(value) => value,
            Term::Literal(literal) => model[literal.unsigned_abs() as usize] == (literal > 0),
        };
        let start = |sensor| (0..).take_while(|&time| !holds(self.started(sensor, time))).count() as i32;
        (0..self.sensor_count()).map(start).collect()
    }
}
