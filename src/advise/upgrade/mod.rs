//! The least extra battery that reaches a lifetime.
//!
//! The linear program says where battery is lacking, and the solver tries to make do with just that.
//! Local search completes its schedule and then takes back what it can. Where few cheaper upgrades
//! are left, the solver decides them all.

mod covering;
mod cuts;
mod exhaust;
mod runs;
mod shifting;
mod sweeping;
mod timetable;

use std::time::Duration;

use super::AdviceError;
use super::places::Places;
use crate::solve::{Solution, SolveOptions, solve};
use crate::stop::Stop;
use crate::trusted::check::{self, Rejection};
use crate::trusted::model::{Instance, Number, Plan};
use covering::Covering;
use cuts::Cuts;
use runs::{Run, Target, Time};

/// A run of the solver gets one part in this many of the time that is left, and at most this long.
const SOLVER_PARTS: u32 = 5;
const SOLVER_TIME: Duration = Duration::from_secs(10);
/// How often a refutation may add cuts to the linear program.
const MOST_REFINEMENTS: usize = 50;

/// Extra battery with which an instance reaches a lifetime.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Upgrade {
    /// The id of each sensor that gets some, and how much. The largest is first.
    pub extras: Vec<(String, Number)>,
    /// Their sum.
    pub total: Number,
    /// No upgrade with a smaller sum reaches the lifetime. This is worked out exactly, but is no part
    /// of the certificate.
    pub at_least: Number,
    /// The instance with those batteries, and with its requirement.
    pub instance: Instance,
    /// Its bounds, of which the lower reaches the lifetime.
    pub solution: Solution,
}

impl Upgrade {
    /// Whether less battery is proved not to suffice.
    pub fn is_least(&self) -> bool {
        self.total == self.at_least
    }
}

pub fn briefly(search: &SolveOptions) -> SolveOptions {
    search.clone().stop(search.stop.share(SOLVER_PARTS)).time_limit(SOLVER_TIME)
}

/// All sensors together have to meet the requirement. `given` is the solution without any upgrade.
pub fn find(
    instance: &Instance,
    places: &Places,
    given: &Solution,
    lifetime: &Number,
    search: &SolveOptions,
) -> Result<Upgrade, AdviceError> {
    if given.lower() >= lifetime {
        let (extras, total, at_least) = Default::default();
        return Ok(Upgrade { extras, total, at_least, instance: instance.clone(), solution: given.clone() });
    }
    let target = Target::new(instance, lifetime);
    let mut planner = Planner { target: &target, places, cuts: Cuts::of(instance, places), bound: 0, search };
    // Cut the moments in which extra battery is in use out of a schedule, and one without it is left.
    let missing = (lifetime - given.upper()).max(Number::ZERO);
    planner.bound = (&missing / &target.tick).ceil().to_integer().unwrap_or(0) as Time;
    let (tight, reached) = planner.first_runs(given)?;
    let roomy = planner.roomy_runs(&reached)?;
    let runs = planner.improved(tight, roomy);
    let runs = planner.exhausted(runs)?;
    // Each duration that was rounded down may have raised the bound by a tick.
    let rounding = if target.is_exact { 0 } else { 1 + instance.sensors().len() as Time };
    certified(&target, &runs, missing.max(&target.tick * Number::from(planner.bound - rounding)), search)
}

struct Planner<'a> {
    target: &'a Target<'a>,
    places: &'a Places,
    cuts: Cuts,
    /// No upgrade has fewer ticks.
    bound: Time,
    search: &'a SolveOptions,
}

impl Planner<'_> {
    fn attempt(&self, extras: &[Time], options: SolveOptions) -> Result<Solution, AdviceError> {
        Ok(solve(&self.target.upgraded(extras)?, &options.lifetime(self.target.lifetime.clone()))?)
    }

    fn runs_of(&self, solution: &Solution, extras: &[Time]) -> Vec<Run> {
        self.target.runs_of(&solution.schedule().cloned().unwrap_or_default(), extras)
    }

    /// The solver's schedule for the linear program's extras, and how long it lasts. It may fall short.
    fn first_runs(&mut self, given: &Solution) -> Result<(Vec<Run>, Number), AdviceError> {
        let (target, options) = (self.target, self.search.clone().stop(self.search.stop.share(3)));
        let (mut solution, mut extras) = (given.clone(), vec![0; target.free.len()]);
        for round in 0..MOST_REFINEMENTS {
            let battery = |sensor: usize| target.free[sensor] + extras[sensor];
            let has_learnt = !self.cuts.are_complete
                && solution.upper() < target.lifetime
                && self.cuts.learn(target.instance, self.places, &solution.certificate().proof, battery);
            if round > 0 && (!has_learnt || options.stop.is_requested()) {
                break;
            }
            let Covering { extras: planned, bound } =
                covering::solve(target, &self.cuts, 0, &options.stop.share(3));
            self.bound = self.bound.max(bound);
            solution =
                self.attempt(&planned, options.clone().stop(options.stop.share(2)).time_limit(SOLVER_TIME))?;
            extras = planned;
        }
        Ok((self.runs_of(&solution, &extras), solution.lower().clone()))
    }

    /// A schedule that reaches the lifetime because the extras were planned for a longer one. With no
    /// slack at the weak places the solver may end far short, and mending that costs more than the slack.
    fn roomy_runs(&self, reached: &Number) -> Result<Option<Vec<Run>>, AdviceError> {
        let (target, stop) = (self.target, self.search.stop.share(2));
        let short = ((target.lifetime - reached) / &target.tick).ceil().to_integer().unwrap_or(0) as Time;
        let mut margins = [(short + 1) / 2, short, 2 * short].to_vec();
        margins.dedup();
        for margin in margins.into_iter().take_while(|&margin| margin > 0 && !stop.is_requested()) {
            let extras = covering::solve(target, &self.cuts, margin, &stop.share(6)).extras;
            let solution =
                self.attempt(&extras, self.search.clone().stop(stop.share(2)).time_limit(SOLVER_TIME))?;
            if solution.lower() >= target.lifetime {
                return Ok(Some(self.runs_of(&solution, &extras)));
            }
        }
        Ok(None)
    }

    /// Of two starts, the one that is cheaper after a short search goes on. Some time is left for certifying.
    fn improved(&self, tight: Vec<Run>, roomy: Option<Vec<Run>>) -> Vec<Run> {
        let (target, stop, seed) = (self.target, &self.search.stop, self.search.seed);
        let stop = stop.within(stop.remaining().map(|left| left - left / SOLVER_PARTS));
        let improve = |runs, stop: &Stop| match self.cuts.are_complete {
            true => shifting::improve(target, &self.cuts, runs, self.bound, seed, stop),
            false => sweeping::improve(target, &self.places.cells, runs, self.bound, seed, stop),
        };
        let Some(roomy) = roomy else { return improve(tight, &stop) };
        let [tight, roomy] = [tight, roomy].map(|runs| improve(runs, &stop.share(6)));
        improve(std::cmp::min_by_key(tight, roomy, |runs| target.cost(runs)), &stop)
    }

    /// More battery never hurts, so if no way to share out one tick less will do, nothing cheaper will.
    fn exhausted(&mut self, mut runs: Vec<Run>) -> Result<Vec<Run>, AdviceError> {
        let options = self.search.clone().stop(self.search.stop.share(2)).threads(1).time_limit(SOLVER_TIME);
        'cheaper: while self.target.is_exact && self.target.cost(&runs) > self.bound {
            let cost = self.target.cost(&runs);
            let Some(ways) = exhaust::ways(self.target, &self.cuts, cost - 1) else { break };
            for extras in ways {
                let solution = self.attempt(&extras, options.clone())?;
                if solution.lower() >= self.target.lifetime {
                    runs = self.runs_of(&solution, &extras);
                    continue 'cheaper;
                }
                if solution.upper() >= self.target.lifetime || options.stop.is_requested() {
                    break 'cheaper;
                }
            }
            self.bound = cost;
        }
        Ok(runs)
    }
}

fn certified(
    target: &Target,
    runs: &[Run],
    at_least: Number,
    search: &SolveOptions,
) -> Result<Upgrade, AdviceError> {
    let instance = target.upgraded(&target.extras(runs))?;
    let start = Plan::Starts(target.schedule(runs));
    let solution = solve(&instance, &briefly(search).start(start))?;
    if solution.lower() < target.lifetime {
        let gap = check::evaluate_plan(&instance, solution.certificate().plan())?;
        return Err(Rejection::EndsEarly { gap, claimed: target.lifetime.clone() }.into());
    }
    let pairs = instance
        .sensors()
        .iter()
        .zip(target.instance.sensors())
        .filter(|(new, old)| new.duration() > old.duration());
    let mut extras: Vec<(String, Number)> =
        pairs.map(|(new, old)| (new.id().into(), new.duration() - old.duration())).collect();
    extras.sort_by(|a, b| b.1.cmp(&a.1));
    let total = extras.iter().map(|(_, extra)| extra).sum();
    Ok(Upgrade { extras, total, at_least, instance, solution })
}
