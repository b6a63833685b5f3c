//! From an outside solver's answer to a certificate that the checker has accepted.

use std::path::Path;

use super::answer::Values;
use super::answer::proofs::{self, Head};
use super::{Clauses, ExchangeError, Model};
use crate::solve::proved::ProvedBound;
use crate::trusted::check::{self, Rejection};
use crate::trusted::model::proof::{Encoding, LratProof, Proof, Rule, Steps};
use crate::trusted::model::{Certificate, InputError, Mode, Number, Plan, Schedule, json};

impl Model {
    /// Turns a solution of this model, or an LRAT refutation of its clauses, into a certificate.
    ///
    /// A solution gives the lower bound, and the load is then the upper one. A proof gives the
    /// upper bound, and the lower one is then 0. The checker has accepted what is returned.
    pub fn import(&self, answer: &[u8]) -> Result<Certificate, ExchangeError> {
        // Some shells save a program's output as UTF-16.
        if let Some((encoding, _)) = encoding_rs::Encoding::for_bom(answer) {
            return self.import_bare(encoding.decode(answer).0.as_bytes());
        }
        self.import_bare(answer)
    }

    fn import_bare(&self, answer: &[u8]) -> Result<Certificate, ExchangeError> {
        let head = Head::of(answer).map_err(Rejection::from)?;
        if head.is_proof(answer.len() as u64) {
            return self.import_proof(answer.to_vec().into(), &head);
        }
        match Values::read(answer) {
            Ok(values) => self.import_solution(&values),
            Err(fault) if head.denies_a_solution() => self.evident_refutation().ok_or(fault)?,
            Err(fault) => Err(fault.into()),
        }
    }

    /// As [`Model::import`]. A proof is streamed, and the certificate refers to its file.
    pub fn import_file(&self, path: impl AsRef<Path>) -> Result<Certificate, ExchangeError> {
        let path = path.as_ref();
        let import = || {
            if let Ok(steps) = path.canonicalize().map(Steps::File)
                && let (Ok(head), Ok(found)) = (steps.open().and_then(Head::of), path.metadata())
                && head.is_proof(found.len())
            {
                return self.import_proof(steps, &head);
            }
            self.import(&json::read_file(path)?)
        };
        import().map_err(|error| match error {
            ExchangeError::Unusable(error) => error.in_file(path.display()).into(),
            other => other,
        })
    }

    /// Only a proof that the checker has refused is asked whether it is DRAT.
    fn import_proof(&self, steps: Steps, head: &Head) -> Result<Certificate, ExchangeError> {
        self.refutation(steps).or_else(|refusal| {
            let fault = if head.is_drat() { InputError::new(proofs::DRAT).into() } else { refusal };
            self.evident_refutation().ok_or(fault)?
        })
    }

    /// A solver derives nothing from a formula that has the empty clause, so its proof lacks the one
    /// step that the checker needs.
    fn evident_refutation(&self) -> Option<Result<Certificate, ExchangeError>> {
        let formula = self.clauses().ok()?.encoding.formula;
        let empty = formula.clauses().position(|clause| clause.is_empty())?;
        Some(self.refutation(format!("{} 0 {} 0\n", formula.len() + 1, empty + 1).into_bytes().into()))
    }

    fn refutation(&self, steps: Steps) -> Result<Certificate, ExchangeError> {
        let (points, blockers) = self.blockers()?.witnesses(&self.problem);
        let proof = Proof::Lrat(LratProof {
            blockers,
            points,
            encoding: Encoding::Order,
            rules: Rule::ALL.into(),
            steps,
        });
        let upper =
            ProvedBound::check(self.instance(), self.time(self.question.horizon - 1), proof, &Mode::Starts)?;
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
            let Clauses { question, encoding } = self.clauses()?;
            let starts = encoding.starts.decode(&values.assignment(encoding.formula.variables())?);
            let sensors = question.positions.iter().zip(starts);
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
