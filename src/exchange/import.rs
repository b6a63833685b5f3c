//! From an outside solver's answer to a certificate that the checker has accepted.

use std::path::Path;

use super::answer::{Values, is_proof};
use super::{ExchangeError, Model};
use crate::solve::proved::ProvedBound;
use crate::trusted::check::{self, Rejection};
use crate::trusted::model::proof::{Encoding, LratProof, Proof, Rule, Steps};
use crate::trusted::model::{Certificate, Mode, Number, Plan, Schedule, json};

impl Model {
    /// Turns a solution of this model, or an LRAT refutation of its clauses, into a certificate.
    ///
    /// A solution gives the lower bound, and the load is then the upper one. A proof gives the
    /// upper bound, and the lower one is then 0. The checker has accepted what is returned.
    pub fn import(&self, answer: &[u8]) -> Result<Certificate, ExchangeError> {
        if is_proof(answer).map_err(Rejection::from)? {
            self.import_proof(answer.to_vec().into())
        } else {
            self.import_solution(&Values::read(&String::from_utf8_lossy(answer))?)
        }
    }

    /// As [`Model::import`]. A proof is streamed, and the certificate refers to its file.
    pub fn import_file(&self, path: impl AsRef<Path>) -> Result<Certificate, ExchangeError> {
        let path = path.as_ref();
        if let Ok(steps) = path.canonicalize().map(Steps::File)
            && steps.open().and_then(is_proof).unwrap_or(false)
        {
            return self.import_proof(steps);
        }
        self.import(&json::read_file(path)?).map_err(|error| match error {
            ExchangeError::Unusable(error) => error.in_file(path.display()).into(),
            other => other,
        })
    }

    fn import_proof(&self, steps: Steps) -> Result<Certificate, ExchangeError> {
        let points = self.problem.witnesses(&self.cells);
        let proof = Proof::Lrat(LratProof {
            blockers: Vec::new(),
            points,
            encoding: Encoding::Order,
            rules: Rule::ALL.into(),
            steps,
        });
        let upper = ProvedBound::check(self.instance(), self.time(self.question.horizon - 1), proof, false)?;
        Ok(self.certificate(Number::ZERO, Schedule::default(), &upper))
    }

    fn import_solution(&self, values: &Values) -> Result<Certificate, ExchangeError> {
        let starts = self.starts(values)?.into_iter().map(|(sensor, start)| (sensor, self.time(start)));
        let schedule = Schedule::from_positions(self.instance(), starts);
        let gap = check::first_gap(self.instance(), &self.problem.original.cells, &schedule)?;
        let claimed = self.time(self.question.horizon);
        if gap.time < claimed {
            return Err(Rejection::EndsEarly { gap, claimed }.into());
        }
        Ok(self.certificate(gap.time, schedule, &self.problem.original.load))
    }

    /// The sensors that are used, by position, each with its start in steps.
    fn starts(&self, values: &Values) -> Result<Vec<(usize, usize)>, ExchangeError> {
        if values.is_dimacs {
            let encoding = self.clauses()?;
            let starts = encoding.starts.decode(&values.assignment(encoding.formula.variables())?);
            let sensors = self.question.positions.iter().zip(starts);
            return Ok(sensors.map(|(&position, start)| (position as usize, start as usize)).collect());
        }
        let program = self.program()?;
        let assignment = values.assignment(program.variables().max(1))?;
        Ok(program.decode(|variable| assignment[variable + 1]).collect())
    }

    fn certificate(&self, lower: Number, schedule: Schedule, upper: &ProvedBound) -> Certificate {
        let (plan, proof) = (Plan::Starts(schedule), upper.proof().clone());
        Certificate::new(self.instance(), &Mode::Starts, [lower, upper.value().clone()], plan, proof)
    }
}
