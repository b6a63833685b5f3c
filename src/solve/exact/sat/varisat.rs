//! Varisat, the solver in pure Rust.
//!
//! It cannot be interrupted, except by a proof writer that fails, and that ends it for good. So
//! it starts afresh each time its allowance has doubled, which wastes at most half the work.

use std::io::{self, Write};

use varisat::{CnfFormula, ExtendFormula, Lit};
use varisat_lrat::WriteLrat;

use super::proof_log::ProofLog;
use super::{Answer, Numbering, Solver};
use crate::solve::fault::Fault;
use crate::solve::work::{MICROSECOND, Work};
use crate::stop::Stop;
use crate::trusted::check::lrat::{Reader, Step};

/// Varisat cannot be paused, so its work is told from the proof that it writes.
const WORK_A_BYTE: Work = 250;
/// The most proof that one attempt keeps in memory.
const MOST_BYTES: u64 = 2 << 30;

pub struct Varisat {
    formula: CnfFormula,
    /// Work granted since the last attempt, and what that attempt was allowed.
    saved: Work,
    last_allowance: Work,
}

impl Varisat {
    pub fn new(variables: usize) -> Self {
        let mut formula = CnfFormula::new();
        formula.set_var_count(variables);
        Self { formula, saved: 0, last_allowance: 0 }
    }

    fn trimmed(&self, proof: &[u8]) -> io::Result<ProofLog> {
        let mut log = ProofLog::default();
        (1..=self.formula.len() as i64).for_each(|id| log.original(id));
        let (mut reader, mut step) = (Reader::new(proof)?, Step::default());
        while reader.next(&mut step)? {
            if let Some(id) = step.id {
                log.derived(id, step.literals.iter().copied(), &step.clauses);
            }
        }
        Ok(log)
    }
}

impl Solver for Varisat {
    fn add(&mut self, clause: &[i32]) {
        // A repeated literal breaks its proofs.
        let mut literals: Vec<Lit> =
            clause.iter().map(|&literal| Lit::from_dimacs(literal as isize)).collect();
        literals.sort_unstable();
        literals.dedup();
        self.formula.add_clause(&literals);
    }

    fn solve(&mut self, stop: &Stop, work: Work, numbering: &Numbering) -> Result<Answer, Fault> {
        self.saved = self.saved.saturating_add(work);
        if self.saved < self.last_allowance.saturating_mul(2).max(self.formula.len() as Work * MICROSECOND) {
            return Ok(Answer::Stopped);
        }
        self.last_allowance = std::mem::take(&mut self.saved);
        let room = (self.last_allowance / WORK_A_BYTE).min(MOST_BYTES);
        let mut proof = Proof { bytes: Vec::new(), room: room as usize, stop, was_cut: false };

        let mut writer = WriteLrat::new(&mut proof, true);
        let mut solver = varisat::Solver::new();
        solver.add_proof_processor(&mut writer);
        solver.add_formula(&self.formula);
        let outcome = solver.solve().map(|_| solver.model());
        let closed = solver.close_proof();
        drop(solver);
        drop(writer);

        let failed = |error: &dyn std::error::Error| Fault::Failed(error.to_string());
        match outcome {
            Ok(Some(literals)) => {
                // More clauses make a new question, which may be an easy one.
                self.last_allowance = 0;
                let mut model = vec![false; self.formula.var_count() + 1];
                literals.iter().for_each(|literal| model[literal.index() + 1] = literal.is_positive());
                Ok(Answer::Model(model))
            }
            _ if proof.was_cut && (room < MOST_BYTES || stop.is_requested()) => Ok(Answer::Stopped),
            Ok(None) => {
                closed.map_err(|error| failed(&error))?;
                Ok(Answer::Refuted(
                    self.trimmed(&proof.bytes).map_err(|error| failed(&error))?.refutation(numbering)?,
                ))
            }
            Err(error) => Err(failed(&error)),
        }
    }
}

struct Proof<'a> {
    bytes: Vec<u8>,
    room: usize,
    stop: &'a Stop,
    was_cut: bool,
}

impl Write for Proof<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.was_cut |= self.bytes.len() > self.room || self.stop.is_requested();
        if self.was_cut {
            Err(io::Error::other("its proof was too large to keep"))
        } else {
            self.bytes.write(bytes)
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
