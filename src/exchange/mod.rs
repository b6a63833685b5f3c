//! Models for outside solvers, and certificates from their answers.
//!
//! A model asks whether one lifetime can be reached without preemption.
//!
//! ```
//! use sensorcover::exchange::{Model, ModelFormat};
//! let text = r#"{"kind": "sets", "sensors": [{"covers": ["door"]}, {"covers": ["door"]}]}"#;
//! let model = Model::new(&sensorcover::Instance::from_json(text)?, &2.into())?;
//! assert!(model.encode(ModelFormat::Lp)?.contains("Subject To"));
//! let certificate = model.import(b"x1 1\nx4 1\n")?;
//! assert_eq!(*certificate.lower(), 2.into());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answer;
mod dimacs;
mod import;
mod legend;
mod linear;

use std::sync::Arc;

use crate::solve::exact::cut_core::CutCore;
use crate::solve::exact::ilp::Program;
use crate::solve::presolve::{Original, Presolved};
use crate::trusted::check::Rejection;
use crate::trusted::encode::{OrderEncoding, Question};
use crate::trusted::model::proof::Rule;
use crate::trusted::model::{InputError, Instance, Number};

/// Variables, rows and nonzero coefficients. Fixed MPS has room for seven digits in a name.
const LARGEST_PROGRAM: [u128; 3] = [9_999_999, 9_999_999, 30_000_000];
/// The entries of all blockers that a requirement may take as clauses.
const MOST_BLOCKER_ENTRIES: usize = 5_000_000;

/// A file format that outside solvers read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ModelFormat {
    /// Clauses in the order encoding, for SAT solvers.
    Dimacs,
    /// The time-indexed integer program, for pseudo-Boolean solvers.
    Opb,
    /// The same program in the CPLEX LP format.
    Lp,
    /// The same program in MPS, which reads as fixed or as free.
    Mps,
}

/// Why there is no model, or no certificate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExchangeError {
    /// Every instance lasts 0, so there is nothing to ask.
    #[error("the lifetime must be above 0")]
    NoLifetime,
    /// The model is beyond a limit.
    #[error("{0}")]
    TooLarge(String),
    /// The answer is neither a solution of this model nor a proof.
    #[error(transparent)]
    Unusable(#[from] InputError),
    /// The checker refused the answer.
    #[error(transparent)]
    Rejected(#[from] Rejection),
}

fn too_large(error: impl ToString) -> ExchangeError {
    ExchangeError::TooLarge(error.to_string())
}

/// The question whether an instance can last for a lifetime.
pub struct Model {
    problem: Presolved,
    /// The integer program's.
    question: Question,
}

/// The question in clauses. They know only cells that need one sensor, so a requirement comes as its blockers.
struct Clauses {
    question: Question,
    encoding: OrderEncoding,
}

fn too_long() -> ExchangeError {
    too_large("the lifetime is beyond the limit of 2^100 steps")
}

impl Model {
    /// The lifetime is rounded up to a whole number of steps, which does not change the answer.
    pub fn new(instance: &Instance, lifetime: &Number) -> Result<Self, ExchangeError> {
        if !lifetime.is_positive() {
            return Err(ExchangeError::NoLifetime);
        }
        let problem =
            Presolved::new(&Arc::new(Original::new(instance).map_err(too_large)?)).map_err(too_large)?;
        let question =
            Program::question(&problem, &(lifetime / instance.step()).ceil()).ok_or_else(too_long)?;
        Ok(Self { problem, question })
    }

    /// The text of the model, with a legend in comments. It is plain ASCII.
    pub fn encode(&self, format: ModelFormat) -> Result<String, ExchangeError> {
        Ok(match format {
            ModelFormat::Dimacs => dimacs::write(self, &self.clauses()?),
            ModelFormat::Opb => linear::opb(self, &self.program()?),
            ModelFormat::Lp => linear::lp(self, &self.program()?),
            ModelFormat::Mps => linear::mps(self, &self.program()?),
        })
    }

    fn instance(&self) -> &Instance {
        &self.problem.original.instance
    }

    /// A number of steps as a time.
    fn time(&self, steps: impl Into<Number>) -> Number {
        steps.into() * self.instance().step()
    }

    fn blockers(&self) -> Result<CutCore, ExchangeError> {
        CutCore::whole(&self.problem, MOST_BLOCKER_ENTRIES).ok_or_else(|| {
            too_large("as clauses this requirement is beyond the limit; opb, lp and mps state it briefly")
        })
    }

    fn clauses(&self) -> Result<Clauses, ExchangeError> {
        let question =
            self.blockers()?.question(&self.problem, &self.question.horizon.into()).ok_or_else(too_long)?;
        let encoding = OrderEncoding::new(&question, &Rule::ALL).map_err(too_large)?;
        Ok(Clauses { question, encoding })
    }

    fn program(&self) -> Result<Program<'_>, ExchangeError> {
        Program::new(&self.problem, &self.question, LARGEST_PROGRAM).map_err(too_large)
    }
}

impl std::fmt::Debug for Model {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Model").field("lifetime", &self.time(self.question.horizon)).finish_non_exhaustive()
    }
}
