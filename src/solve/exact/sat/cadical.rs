//! CaDiCaL, with its proof taken through a tracer.
//!
//! It numbers clauses as they arrive, derived ones among the originals. So its own LRAT output
//! would not fit the formula, and the log numbers them afresh.

use std::cell::RefCell;
use std::rc::Rc;

use cadical_sys::{CaDiCal, ProofTracer, Status, Terminator};

use super::proof_log::ProofLog;
use super::{Answer, Expect, Numbering, Solver};
use crate::solve::fault::Fault;
use crate::solve::work::{MICROSECOND, Work};
use crate::stop::Stop;

/// The variables that switch on CaDiCaL's own traces, with which a second solver aborts the process.
const TRACES: [&str; 4] =
    ["CADICAL_API_TRACE", "CADICALAPITRACE", "CADICAL_LIDRUP_TRACE", "CADICALLIDRUPTRACE"];

/// A variable of the environment that CaDiCaL would obey, if one is set. Some of its options abort
/// the process too, or print, and a library may not clear the environment.
pub fn meddling_variable() -> Option<String> {
    let is_option = |name: &str| CaDiCal::is_valid_option(&name.to_ascii_lowercase());
    // Windows ignores the case of a name.
    let names = std::env::vars_os().map(|(name, _)| name.to_string_lossy().to_ascii_uppercase());
    names
        .filter(|name| TRACES.contains(&&**name) || name.strip_prefix("CADICAL_").is_some_and(is_option))
        .min()
}

pub struct Cadical {
    solver: CaDiCal,
    variables: usize,
    log: Rc<RefCell<ProofLog>>,
    literals: u64,
}

impl Cadical {
    pub fn new(variables: usize, expect: Expect, seed: u64) -> Self {
        let mut solver = CaDiCal::new();
        // `factor` and its kin derive RAT steps, which the log cannot trim.
        for option in ["factor", "block", "cover", "condition", "lucky"] {
            solver.set(option, 0);
        }
        // On these small, regular formulas plain search is faster.
        for option in ["inprocessing", "chrono", "walk"] {
            solver.set(option, 0);
        }
        solver.set("seed", (seed % 1_000_000_007) as i32);
        if expect == Expect::Model {
            solver.configure("sat");
        }
        let log = Rc::new(RefCell::new(ProofLog::default()));
        solver.connect_proof_tracer1(log.clone(), true, false);
        solver.resize(variables as i32);
        Self { solver, variables, log, literals: 0 }
    }
}

impl Solver for Cadical {
    fn add(&mut self, clause: &[i32]) {
        self.literals += clause.len() as u64;
        clause.iter().chain(&[0]).for_each(|&literal| self.solver.add(literal));
    }

    fn solve(&mut self, stop: &Stop, work: Work, numbering: &Numbering) -> Result<Answer, Fault> {
        // A conflict costs more in a larger formula.
        let conflicts = work / MICROSECOND / (40 + self.literals.isqrt() / 4) + 10;
        self.solver.limit("conflicts", i32::try_from(conflicts).unwrap_or(-1));
        self.solver.connect_terminator(StopWatcher(stop.clone()));
        Ok(match self.solver.solve() {
            Status::SATISFIABLE => {
                Answer::Model((0..=self.variables as i32).map(|v| v > 0 && self.solver.val(v) > 0).collect())
            }
            Status::UNSATISFIABLE => Answer::Refuted(self.log.borrow().refutation(numbering)?),
            Status::UNKNOWN => Answer::Stopped,
        })
    }
}

struct StopWatcher(Stop);

impl Terminator for StopWatcher {
    fn terminated(&mut self) -> bool {
        self.0.is_requested()
    }
}

impl ProofTracer for ProofLog {
    /// A restored clause was deleted earlier, and the log still knows it by its number.
    fn add_original_clause(&mut self, id: i64, _: bool, _: &[i32], restored: bool) {
        if !restored {
            self.original(id);
        }
    }

    fn add_derived_clause(&mut self, id: i64, _: bool, _: i32, clause: &[i32], hints: &[i64]) {
        self.derived(id, clause.iter().map(|&literal| literal.into()), hints);
    }

    fn conclude_unsat(&mut self, _: i32, _: &[i64]) {}
    fn delete_clause(&mut self, _: i64, _: bool, _: &[i32]) {}
    fn weaken_minus(&mut self, _: i64, _: &[i32]) {}
    fn strengthen(&mut self, _: i64) {}
    fn finalize_clause(&mut self, _: i64, _: &[i32]) {}
    fn add_assumption(&mut self, _: i32) {}
    fn add_constraint(&mut self, _: &[i32]) {}
    fn reset_assumptions(&mut self) {}
    fn add_assumption_clause(&mut self, _: i64, _: &[i32], _: &[i64]) {}
    fn conclude_sat(&mut self, _: i32, _: &[i32]) {}
    fn conclude_unknown(&mut self, _: &[i32]) {}
}
