//! Which starts of a gadget's ports can be completed to its lifetime.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::{AuditError, Shortage};
use crate::solve::SolveOptions;
use crate::solve::exact::sat::{self, Answer, Incremental};
use crate::solve::presolve::{Original, Presolved};
use crate::stop::Stop;
use crate::trusted::check::gadget::{Gadget, PortFormula};
use crate::trusted::check::{self, Rejection};
use crate::trusted::model::proof::{Encoding, LratProof, Rule};
use crate::trusted::model::{
    Certificate, InputError, Instance, Mode, Number, Plan, Point, PortClaim, Schedule,
};

/// The rules that keep every schedule.
const RULES: [Rule; 2] = [Rule::Overlap, Rule::Boundary];
/// The schedules of all tuples may hold this many starts, so that the certificate can be read back.
const MOST_STARTS: usize = 4_000_000;

type Tuple = Vec<Number>;

/// What [`gadget`] found. The checker has accepted all of it.
#[derive(Clone, Debug)]
pub struct GadgetAudit {
    /// `None` for a gadget that is only explored.
    allowed: Option<BTreeSet<Tuple>>,
    shortages: BTreeMap<Tuple, Shortage>,
    /// Each tuple's schedule, with the load as its upper bound.
    possible: BTreeMap<Tuple, Certificate>,
    certificate: Option<Certificate>,
}

impl GadgetAudit {
    /// Whether exactly the allowed tuples are possible. `None` if the search ended too early to say,
    /// or if the instance has no `allowed` and so claims nothing.
    pub fn holds(&self) -> Option<bool> {
        self.allowed.as_ref()?;
        if self.extra().next().is_some() {
            return Some(false);
        }
        self.certificate.as_ref().map(|_| self.missing().next().is_none())
    }

    /// The tuples found to be possible, in increasing order.
    pub fn possible(&self) -> impl Iterator<Item = &[Number]> {
        self.possible.keys().map(Vec::as_slice)
    }

    /// The tuples that are possible but not allowed.
    pub fn extra(&self) -> impl Iterator<Item = &[Number]> {
        self.possible().filter(|&tuple| self.allowed.as_ref().is_some_and(|allowed| !allowed.contains(tuple)))
    }

    /// The tuples that are allowed but proved impossible.
    pub fn missing(&self) -> impl Iterator<Item = &[Number]> {
        let is_impossible =
            |tuple: &&Tuple| self.certificate.is_some() && !self.possible.contains_key(*tuple);
        self.allowed.iter().flatten().filter(is_impossible).map(Vec::as_slice)
    }

    /// For an allowed tuple that the load at one point rules out, that point.
    pub fn shortage(&self, tuple: &[Number]) -> Option<&Shortage> {
        self.shortages.get(tuple)
    }

    /// For a possible tuple, a certificate whose schedule completes it.
    pub fn completion(&self, tuple: &[Number]) -> Option<&Certificate> {
        self.possible.get(tuple)
    }

    /// A schedule for each possible tuple, and a proof that there is no other.
    /// `None` if the search was stopped, or there are too many to list.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.certificate.as_ref()
    }
}

/// Finds every tuple of the ports' starts that can be completed to the instance's lifetime, and
/// compares them with those that it allows, if it says. Of the options, the time limit and the stop apply.
///
/// ```
/// let instance = sensorcover::Instance::from_json(r#"{
///     "kind": "sets", "sensors": [{"id": "in", "covers": ["x"]}, {"id": "out", "covers": ["x"]}],
///     "lifetime": 2, "ports": ["in", "out"], "allowed": [[0, 1], [1, 0]]
/// }"#)?;
/// let audit = sensorcover::audit::gadget(&instance, &sensorcover::SolveOptions::new())?;
/// assert_eq!(audit.holds(), Some(true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn gadget(instance: &Instance, options: &SolveOptions) -> Result<GadgetAudit, AuditError> {
    let stop = options.stop.within(options.time_limit);
    let gadget = Gadget::new(instance).map_err(InputError::new)?;
    let allowed = instance.allowed().unwrap_or_default();
    for (k, tuple) in allowed.iter().enumerate() {
        gadget.in_steps(tuple).map_err(|fault| InputError::at(format!("allowed[{k}]"), fault))?;
    }
    let mut audit = GadgetAudit {
        allowed: instance.allowed().map(|allowed| allowed.iter().cloned().collect()),
        shortages: BTreeMap::new(),
        possible: BTreeMap::new(),
        certificate: None,
    };
    let original = Arc::new(Original::new(instance)?);
    let problem = Presolved::new(&original).map_err(Rejection::from)?;
    let points = problem.witnesses(&(0..problem.cells.len() as u32).collect::<Vec<_>>());
    let live = check::witness_cells(instance, &points)?;
    let shortage = |tuple: &Tuple| Some((tuple.clone(), Shortage::find(instance, &points, &live, tuple)?));

    let search = Search { gadget, original: &original, points: points.clone(), stop };
    if search.enumerate(&mut audit.possible)? {
        audit.certificate = search.certify(&audit.possible)?;
    }
    audit.shortages =
        allowed.iter().filter(|tuple| !audit.possible.contains_key(*tuple)).filter_map(shortage).collect();
    Ok(audit)
}

struct Search<'a> {
    gadget: Gadget<'a>,
    original: &'a Original,
    points: Vec<Point>,
    stop: Stop,
}

impl Search<'_> {
    /// Asks for a schedule, sets its tuple aside, and asks again. Returns whether that ran dry.
    fn enumerate(&self, possible: &mut BTreeMap<Tuple, Certificate>) -> Result<bool, AuditError> {
        let instance = &self.original.instance;
        let mut formula = self.gadget.formula(&self.points, &RULES)?;
        let mut solver = Incremental::new(&formula.encoding.formula);
        while possible.len() * formula.question.positions.len() < MOST_STARTS && !self.stop.is_requested() {
            let starts = match solver.solve(&self.stop).map_err(AuditError::search)? {
                Answer::Model(model) => formula.encoding.starts.decode(&model),
                Answer::Refuted(_) => return Ok(true),
                Answer::Stopped => break,
            };
            let time = |sensor: usize| Number::from(starts[sensor]) * instance.step();
            let tuple: Tuple = formula.ports.iter().map(|&port| time(port as usize)).collect();
            let positions = formula.question.positions.iter().enumerate();
            let schedule =
                Schedule::from_positions(instance, positions.map(|(k, &at)| (at as usize, time(k))));

            let completion = self.bounds(schedule, self.gadget.lifetime.clone());
            check::check_lower(instance, &self.original.cells, &completion.plan, &completion.lower)?;
            self.set_aside(&mut formula, &tuple)?;
            solver.add(formula.encoding.formula.clause(formula.encoding.formula.len() - 1));
            possible.insert(tuple, completion);
        }
        Ok(false)
    }

    /// Refutes the formula that the checker will build, and has it check the whole claim.
    fn certify(&self, possible: &BTreeMap<Tuple, Certificate>) -> Result<Option<Certificate>, AuditError> {
        let mut formula = self.gadget.formula(&self.points, &RULES)?;
        possible.keys().try_for_each(|tuple| self.set_aside(&mut formula, tuple))?;
        let steps = match sat::decide(&formula.encoding.formula, &self.stop).map_err(AuditError::search)? {
            Answer::Refuted(steps) => steps,
            Answer::Stopped => return Ok(None),
            Answer::Model(_) => return Err(AuditError::search("the SAT solver contradicted itself")),
        };
        let schedule = |completion: &Certificate| match &completion.plan {
            Plan::Starts(schedule) => Some(schedule.clone()),
            Plan::Phases(_) => None,
        };
        let claim = PortClaim {
            lifetime: self.gadget.lifetime.clone(),
            ports: self.gadget.port_ids(),
            possible: possible.values().filter_map(schedule).collect(),
            proof: LratProof {
                blockers: Vec::new(),
                points: self.points.clone(),
                encoding: Encoding::Order,
                rules: RULES.into(),
                steps,
            },
        };
        let first = possible.values().next().cloned();
        let bounds = first.unwrap_or_else(|| self.bounds(Schedule::default(), Number::ZERO));
        let certificate = Certificate { ports: Some(claim), ..bounds };
        check::verify(&self.original.instance, &certificate)?;
        Ok(Some(certificate))
    }

    fn set_aside(&self, formula: &mut PortFormula, tuple: &[Number]) -> Result<(), Rejection> {
        formula.set_aside(&self.gadget.in_steps(tuple)?)
    }

    fn bounds(&self, schedule: Schedule, lower: Number) -> Certificate {
        let (upper, proof) = (self.original.load.value().clone(), self.original.load.proof().clone());
        Certificate::new(
            &self.original.instance,
            &Mode::Starts,
            [lower, upper],
            Plan::Starts(schedule),
            proof,
        )
    }
}
