//! Every contestant on one instance, and the certified bounds beside them.

use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

use serde::Serialize;

use crate::approx::{Algorithm, ApproxError, ApproxOptions, Prepared};
use crate::audit::exec::ExecError;
use crate::audit::program::Program;
use crate::cli::{Console, Failure, Status};
use crate::crosscheck::answer::{self, Answer, FaultKind};
use crate::crosscheck::{float_rounding, plain_bound};
use crate::formats::Reading;
use crate::solve::{SolveError, SolveOptions, solve, workers};
use crate::stop::Stop;
use crate::trusted::model::{Instance, Number, Plan};

pub struct Contest {
    pub programs: Vec<(String, Program)>,
    pub algorithms: Vec<Algorithm>,
    /// Whether the user named the algorithms, and so is told of one that does not apply.
    pub are_named: bool,
    /// A table does not show the preemptive optimum, so there it is sought only to tighten the bound.
    pub wants_preemptive: bool,
    pub options: ApproxOptions,
    pub search: SolveOptions,
}

#[derive(Default, Serialize)]
pub struct Report {
    pub file: String,
    pub sensors: usize,
    pub unit: Option<&'static str>,
    pub load: Option<Number>,
    /// `None` unless the bounds meet.
    pub optimum: Option<Number>,
    pub bounds: Option<[Number; 2]>,
    /// The solver's time for `bounds`.
    pub seconds: Option<f64>,
    preemptive: Option<Number>,
    pub preemptive_bounds: Option<[Number; 2]>,
    pub algorithms: Vec<Row>,
    pub unfinished: Vec<Unfinished>,
    #[serde(skip)]
    was_stopped: bool,
}

#[derive(Serialize)]
pub struct Row {
    pub algorithm: String,
    pub lifetime: Number,
    /// 0 for a user's program.
    pub guarantee: Number,
    /// The upper bound over the lifetime. `None` if the lifetime is 0.
    ratio: Option<Number>,
    /// The lower bound over the lifetime.
    least_ratio: Option<Number>,
    pub seconds: f64,
}

/// A contestant that gave no schedule.
#[derive(Serialize)]
pub struct Unfinished {
    pub algorithm: String,
    pub reason: String,
    /// What a user's program did wrong. Being slow is no fault here.
    pub fault: Option<FaultKind>,
}

fn seconds_since(began: Instant) -> f64 {
    began.elapsed().as_micros() as f64 / 1e6
}

impl Contest {
    /// In the order of a table's columns.
    pub fn names(&self) -> Vec<&str> {
        let programs = self.programs.iter().map(|(name, _)| name.as_str());
        programs.chain(self.algorithms.iter().map(|ours| ours.name())).collect()
    }

    /// The programs have their own timeout. The rest is done in this file's share of the time.
    pub fn run(
        &self,
        file: &Path,
        reading: &Reading,
        files_left: usize,
        console: &Console,
    ) -> Result<Report, Failure> {
        let (file, instance, unit) = (file.display().to_string(), &reading.instance, reading.unit);
        let mut report = Report { file, unit, sensors: instance.sensors().len(), ..Report::default() };
        for (name, program) in &self.programs {
            console.progress(format_args!("{}: running {name}", report.file));
            report.add_program(name, program, instance, &self.search.stop, console)?;
        }
        let (stop, owned) = (self.search.stop.share(files_left as u32), instance.clone());
        let in_file = |error: &dyn std::fmt::Display| format!("{}: {error}", report.file);
        let load = workers::run_one(&stop, move || crate::describe::load::load(&owned)).transpose();
        let Some(load) = load.map_err(|error| in_file(&error))? else { return Ok(report) };
        let mut prepared = None;
        for &algorithm in &self.algorithms {
            match algorithm.check_domain(instance) {
                Ok(()) => {
                    console.progress(format_args!("{}: running {algorithm}", report.file));
                    if prepared.is_none() {
                        prepared = Some(Arc::new(Prepared::new(instance)?));
                    }
                    let options = self.options.clone().stop(stop.share(4));
                    prepared
                        .iter()
                        .try_for_each(|ready| report.add_algorithm(algorithm, ready, options.clone()))?;
                }
                Err(why) if self.are_named => report.give_up(algorithm.name(), why.to_string(), None),
                Err(_) => {}
            }
        }
        let search = console.showing_bounds(&report.file, self.search.clone().stop(stop));
        report.add_optima(instance, load, search, self.wants_preemptive, console)?;
        Ok(report)
    }
}

impl Report {
    pub fn status(&self) -> Status {
        if self.algorithms.iter().any(|row| row.lifetime < row.guarantee)
            || self.unfinished.iter().any(|entry| entry.fault.is_some())
        {
            Status::Refuted
        } else if self.optimum.is_none() || self.was_stopped {
            Status::Undecided
        } else {
            Status::Settled
        }
    }

    pub fn row_of(&self, name: &str) -> Option<&Row> {
        self.algorithms.iter().find(|row| row.algorithm == name)
    }

    pub fn has_entered(&self, name: &str) -> bool {
        self.row_of(name).is_some() || self.unfinished.iter().any(|entry| entry.algorithm == name)
    }

    /// Infinite for a lifetime of 0, and `None` if that is all that can be had.
    pub fn ratio_of(&self, row: &Row) -> Option<f64> {
        let [_, upper] = self.bounds.as_ref().filter(|[_, upper]| upper.is_positive())?;
        Some(if row.lifetime.is_zero() { f64::INFINITY } else { (upper / &row.lifetime).to_f64() })
    }

    fn add(&mut self, name: &str, lifetime: Number, guarantee: Number, seconds: f64) {
        let (algorithm, ratio, least_ratio) = (name.into(), None, None);
        self.algorithms.push(Row { algorithm, lifetime, guarantee, ratio, least_ratio, seconds });
    }

    fn give_up(&mut self, name: &str, reason: String, fault: Option<FaultKind>) {
        self.unfinished.push(Unfinished { algorithm: name.into(), reason, fault });
    }

    fn run_out(&mut self, name: &str, reason: &str) {
        self.was_stopped = true;
        self.give_up(name, reason.into(), None);
    }

    fn add_program(
        &mut self,
        name: &str,
        program: &Program,
        instance: &Instance,
        stop: &Stop,
        console: &Console,
    ) -> Result<(), Failure> {
        match answer::ask(program, instance, stop) {
            Ok(Ok(Answer { text, lifetime, took })) => {
                if let Some(rounding) = float_rounding(instance, &Plan::from_json(&text)?) {
                    console
                        .note(format!("{}: the schedule of {name} lasts {lifetime}. {rounding}", self.file));
                }
                self.add(name, lifetime, Number::ZERO, took.as_micros() as f64 / 1e6);
            }
            Ok(Err(fault)) if fault.kind == FaultKind::Hang => {
                self.run_out(name, "--exec-timeout came first")
            }
            Ok(Err(fault)) => {
                let fault = fault.explained(instance);
                self.give_up(name, fault.reason, Some(fault.kind));
            }
            Err(ExecError::Stopped) => self.run_out(name, "--time-limit came first"),
            Err(error) => return Err(format!("--exec {name}: {error}").into()),
        }
        Ok(())
    }

    fn add_algorithm(
        &mut self,
        algorithm: Algorithm,
        prepared: &Arc<Prepared>,
        options: ApproxOptions,
    ) -> Result<(), Failure> {
        let (prepared, stop, began) = (prepared.clone(), options.stop.clone(), Instant::now());
        let outcome = workers::run_one(&stop, move || prepared.run(algorithm, &options));
        match outcome.unwrap_or(Err(ApproxError::Stopped)) {
            Ok(found) => self.add(algorithm.name(), found.lifetime, found.guarantee, seconds_since(began)),
            Err(ApproxError::Unsuitable { reason, .. } | ApproxError::TooLarge(reason)) => {
                self.give_up(algorithm.name(), reason, None)
            }
            Err(ApproxError::Stopped) => self.run_out(algorithm.name(), "its share of the time ran out"),
            Err(error) => return Err(error.into()),
        }
        Ok(())
    }

    /// The checker has accepted every bound that meets here: the rows' lifetimes, the load and the
    /// solver's two. A schedule is a preemptive one too, so each optimum also bounds the other.
    fn add_optima(
        &mut self,
        instance: &Instance,
        load: Number,
        search: SolveOptions,
        wants_preemptive: bool,
        console: &Console,
    ) -> Result<(), Failure> {
        let tighten = |[lower, upper]: [Number; 2], options: SolveOptions| match solve(instance, &options) {
            Ok(found) => Ok([lower.max(found.lower().clone()), upper.min(found.upper().clone())]),
            Err(SolveError::TooLarge(reason)) => {
                console.warn(format!("{}: the solver cannot take this instance: {reason}", self.file));
                Ok([lower, upper])
            }
            Err(error) => Err(error),
        };
        let best = self.algorithms.iter().map(|row| &row.lifetime).max().cloned().unwrap_or_default();
        let (began, bound) = (Instant::now(), plain_bound(instance, load.clone()));
        let [lower, upper] = tighten([best, bound.clone()], search.clone().stop(search.stop.share(2)))?;
        let (seconds, mut relaxed) = (seconds_since(began), [lower.clone(), bound.clone()]);
        if lower < bound && (wants_preemptive || lower < upper) {
            relaxed = tighten(relaxed, search.preemptive(true))?;
        }
        let upper = upper.min((&relaxed[1] / instance.step()).floor() * instance.step());
        for row in self.algorithms.iter_mut().filter(|row| row.lifetime.is_positive()) {
            [row.least_ratio, row.ratio] = [&lower, &upper].map(|bound| Some(bound / &row.lifetime));
        }
        self.optimum = (lower == upper).then(|| lower.clone());
        self.preemptive = (relaxed[0] == relaxed[1]).then(|| relaxed[0].clone());
        self.was_stopped |= wants_preemptive && self.preemptive.is_none();
        (self.load, self.seconds) = (Some(load), Some(seconds));
        (self.bounds, self.preemptive_bounds) = (Some([lower, upper]), Some(relaxed));
        Ok(())
    }
}
