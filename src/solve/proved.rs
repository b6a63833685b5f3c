//! Upper bounds that the checker has accepted.

use crate::trusted::check::{self, Rejection};
use crate::trusted::model::proof::Proof;
use crate::trusted::model::{Instance, Mode, Number, Plan, Point, Schedule, Version};

/// An upper bound with its proof. The only way to make one leads through the checker.
#[derive(Clone, Debug)]
pub struct ProvedBound {
    value: Number,
    proof: Proof,
    mode: Mode,
}

impl ProvedBound {
    pub fn check(instance: &Instance, value: Number, proof: Proof, mode: &Mode) -> Result<Self, Rejection> {
        check::check_upper(instance, &proof, &value, mode, Version::needed(instance, mode))?;
        Ok(Self { value, proof, mode: mode.clone() })
    }

    /// From a bound on preemptive schedules. In another mode the optimum is a whole number of steps.
    pub fn rounded(instance: &Instance, value: Number, proof: Proof, mode: &Mode) -> Result<Self, Rejection> {
        let whole = (&value / instance.step()).floor() * instance.step();
        Self::check(instance, if *mode == Mode::Preemptive { value } else { whole }, proof, mode)
    }

    /// The sum of the durations at a point, which bounds schedules of both sorts.
    pub fn load_at(instance: &Instance, point: Point) -> Result<Self, Rejection> {
        let cells = check::witness_cells(instance, std::slice::from_ref(&point))?;
        let load = cells[0].iter().map(|&sensor| instance.sensors()[sensor as usize].duration()).sum();
        Self::check(instance, load, Proof::Load(point), &Mode::Preemptive)
    }

    pub fn value(&self) -> &Number {
        &self.value
    }

    pub fn proof(&self) -> &Proof {
        &self.proof
    }

    /// Whether the proof has been checked for schedules of this mode, or for more.
    pub fn binds(&self, mode: &Mode) -> bool {
        self.mode == *mode || self.mode == Mode::Preemptive
    }
}

/// What a run ends with. The plan has yet to be checked.
#[derive(Clone)]
pub struct Findings {
    pub plan: Plan,
    pub upper: ProvedBound,
    pub warnings: Vec<String>,
}

impl Findings {
    /// No schedule yet, and the given bound.
    pub fn nothing(preemptive: bool, upper: ProvedBound) -> Self {
        let plan = if preemptive { Plan::Phases(Vec::new()) } else { Plan::Starts(Schedule::default()) };
        Self { plan, upper, warnings: Vec::new() }
    }
}
