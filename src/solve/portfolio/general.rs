//! Which searches run under a requirement or in whole slots, and with what share of a thread.

use super::members::{MODEST_FORMULA, diving_tree, fading, member, proving_tree};
use super::relaxation::Relaxation;
use super::separators::Separators;
use super::turns::Member;
use crate::solve::columns::lp::Generation;
use crate::solve::columns::optimum;
use crate::solve::exact::clauses::Clauses;
use crate::solve::exact::refinement::{Refinement, Scope};
use crate::solve::exact::sat::{Backend, Expect};
use crate::solve::heuristics::local::CutSearch;
use crate::solve::heuristics::negotiation::Negotiation;
use crate::solve::heuristics::priced_greedy::PricedGreedy;
use crate::solve::incumbent::PreemptiveIncumbent;
use crate::solve::presolve::{Presolved, Time};
use crate::solve::search::Aim;
use crate::solve::work::{MILLISECOND, Meter, Work};
use crate::trusted::model::Number;

/// Blockers describe a requirement at great length, so complete methods close only small problems.
/// Up to this many sensors they get a large share, and up to the second number any.
const FEW_SENSORS: usize = 40;
const MODEST_SENSORS: usize = 400;

/// With preemption: the greedy's passes before column generation, and the work for separators.
const FIRST_PASSES: usize = 8;
const SEPARATING: Work = 1000 * MILLISECOND;
/// The greedy counts time in grains, of which the bound has at most about this many.
const MOST_GRAINS: i64 = 1 << 36;

/// The searches that cost nothing to set up.
pub fn opening(problem: &Presolved, seed: u64) -> Vec<Member> {
    let mut members = vec![member(PricedGreedy::new(seed), 2)];
    if problem.durations.len() <= FEW_SENSORS {
        members.push(member(proving_tree(seed), 1));
    }
    members
}

/// The searches that do not need ticks to be steps.
pub fn finders(problem: &Presolved, seed: u64) -> Vec<Member> {
    vec![
        member(PricedGreedy::new(seed), 1),
        member(CutSearch::new(Aim::Bottom, seed), 1),
        member(Separators::new(problem), 1),
    ]
}

/// The searches of one thread out of `threads`: schedules on the even ones, bounds on the odd ones.
pub fn members(problem: &Presolved, seed: u64, thread: usize, threads: usize) -> Vec<Member> {
    let sensors = problem.durations.len();
    let (is_small, is_modest) = (sensors <= FEW_SENSORS, sensors <= MODEST_SENSORS && problem.is_exact());
    let mut members = Vec::new();
    if thread.is_multiple_of(2) {
        // The greedy soon stops gaining. A table of cuts sees links only through blockers, and so learns slowly.
        let is_linked = problem.links.is_some();
        members.push(fading(PricedGreedy::new(seed), 4, 1));
        members.push(member(
            Negotiation::new(seed),
            if is_linked {
                16
            } else if problem.may_miss > 0 {
                8
            } else {
                1
            },
        ));
        members.push(member(CutSearch::new(Aim::Top, seed), if is_linked { 1 } else { 2 }));
        members.push(if is_linked {
            member(CutSearch::new(Aim::Bottom, !seed), 1)
        } else {
            fading(CutSearch::new(Aim::Bottom, !seed), 4, 8)
        });
        if is_modest {
            members.push(member(proving_tree(seed), if is_small { 4 } else { 1 }));
        }
        if is_modest && is_small {
            members.push(member(diving_tree(seed), 1));
        }
    }
    if !thread.is_multiple_of(2) || threads == 1 {
        members.push(member(Separators::new(problem), 4));
        if Relaxation::suits(problem) {
            members.push(member(Relaxation::new(seed), 12));
        } else {
            members.push(member(PricedGreedy::new(!seed), 4));
        }
        if problem.links.is_some() && !is_modest && threads > 1 {
            members.push(member(Negotiation::new(!seed), 12));
        }
        if is_modest {
            let sat = Clauses::new(Backend::fastest(), Expect::Either, seed, MODEST_FORMULA);
            members.push(fading(
                Refinement::new(sat, Aim::Bottom, Scope::Whole),
                1,
                if is_small { 12 } else { 1 },
            ));
        }
    }
    members
}

/// With preemption. The greedy often reaches the first bound, in a fraction of the master's time.
pub fn run_preemptive(problem: &Presolved, incumbent: &PreemptiveIncumbent, seed: u64) {
    let (mut greedy, mut meter) = (PricedGreedy::new(seed), Meter::new(&incumbent.stop, Work::MAX));
    let mut passes = |count: usize, meter: &mut Meter| {
        let (instance, upper) = (&problem.original.instance, incumbent.upper());
        let grain = instance.step().gcd(&upper).max(incumbent.grid(MOST_GRAINS));
        let grains = |time: &Number| (time.min(&upper) / &grain).floor().to_integer().unwrap_or(0) as Time;
        let durations: Vec<Time> =
            instance.sensors().iter().map(|sensor| grains(sensor.duration())).collect();
        let mut reached = 0;
        for _ in (0..count).take_while(|_| !incumbent.stop.is_requested()) {
            let aim = greedy.aim(reached + 1, grains(&upper));
            let phases = greedy.phases(problem, &durations, aim, meter);
            reached = reached.max(phases.iter().map(|(_, length)| length).sum());
            incumbent.offer_schedule(
                phases.into_iter().map(|(cover, length)| (cover, Number::from(length) * &grain)).collect(),
            );
        }
    };
    passes(FIRST_PASSES, &mut meter);
    let (mut separators, first_bound) = (Separators::new(problem), incumbent.upper());
    meter.within(&mut { SEPARATING }, |meter| {
        while !separators.is_done() && meter.may_go_on() {
            let most = (incumbent.upper() / &problem.tick).floor().to_integer().unwrap_or(0) as Time;
            if let Some((bound, proof)) = separators.next(problem, most, meter) {
                incumbent.offer_bound(bound, proof);
            }
        }
    });
    if incumbent.upper() < first_bound {
        passes(FIRST_PASSES, &mut meter);
    }
    let mut negotiation = Negotiation::new(seed);
    if problem.durations.len() > MODEST_SENSORS {
        negotiation.run_preemptive(problem, incumbent, &mut meter);
    }
    while !Generation::suits(problem) && meter.may_go_on() {
        passes(FIRST_PASSES, &mut meter);
        negotiation.run_preemptive(problem, incumbent, &mut meter);
    }
    if meter.may_go_on() {
        optimum::run(problem, incumbent, seed, &incumbent.stop);
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use serde_json::json;

    use super::*;
    use crate::solve::SolveOptions;
    use crate::solve::incumbent::Incumbent;
    use crate::solve::presolve::Original;
    use crate::solve::search::Search;
    use crate::stop::Stop;
    use crate::trusted::model::{Instance, Mode};

    /// Two doors with four cameras each, behind three layers of relays. The middle layer lasts 6.
    fn corridor() -> Instance {
        let layers = [vec![3, 2, 2, 1], vec![1, 2, 3], vec![2, 2, 3], vec![4, 3, 3, 2, 4, 3, 3, 2]];
        let ids = |layer: usize| (0..layers[layer].len()).map(move |k| format!("{layer}.{k}"));
        let sensors = (0..4).flat_map(|layer| {
            let sees = move |k: usize| if layer == 3 { vec![k / 4] } else { vec![] };
            let sensor =
                move |((k, id), duration)| json!({"id": id, "covers": sees(k), "duration": duration});
            ids(layer).enumerate().zip(&layers[layer]).map(sensor)
        });
        let links = (0..3)
            .flat_map(|layer| ids(layer).flat_map(move |a| ids(layer + 1).map(move |b| [a.clone(), b])));
        let network = json!({"gateways": Vec::from_iter(ids(0)), "links": Vec::from_iter(links)});
        let site =
            json!({"kind": "sets", "require": {"network": network}, "sensors": Vec::from_iter(sensors)});
        Instance::from_json(&site.to_string()).unwrap()
    }

    fn bounds<S: Search>(mode: &Mode, search: impl Fn(&Presolved) -> S) -> (Time, Time) {
        let original = Arc::new(Original::in_mode(&corridor(), mode.clone()).unwrap());
        let incumbent =
            Incumbent::new(Presolved::new(&original).unwrap(), &SolveOptions::new(), &Stop::new());
        let (mut search, mut meter) = (search(&incumbent.problem), Meter::new(&incumbent.stop, 0));
        for _ in 0..4 {
            meter.grant(2 * MILLISECOND);
            search.advance(&incumbent, &mut meter).unwrap();
        }
        (incumbent.lower(), incumbent.upper())
    }

    /// In the portfolio, the others would hide a search that finds nothing.
    #[test]
    fn each_search_does_its_part_on_its_own() {
        for mode in [Mode::Starts, Mode::Slots(1.into())] {
            assert_eq!(bounds(&mode, |_| PricedGreedy::new(0)), (6, 8));
            assert_eq!(bounds(&mode, |_| Negotiation::new(0)), (6, 8));
            assert_eq!(bounds(&mode, |_| CutSearch::new(Aim::Bottom, 0)), (6, 8));
            assert_eq!(bounds(&mode, Separators::new), (0, 6));
            assert_eq!(bounds(&mode, |_| Relaxation::new(0)), (6, 6));
        }
    }
}
