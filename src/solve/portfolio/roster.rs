//! Which searches run, on which thread, and with what share of it.

use super::members::{MODEST_FORMULA, diving_tree, fading, member, proving_tree};
use super::patches::Patches;
use super::relaxation::Relaxation;
use super::turns::Member;
use super::{engines, general};
use crate::solve::columns::counting::Counting;
use crate::solve::exact::clauses::Clauses;
use crate::solve::exact::refinement::{Refinement, Scope};
use crate::solve::exact::sat::{Backend, Expect};
use crate::solve::exact::tree::{Descent, Restarts, Tree};
use crate::solve::heuristics::beam::Beam;
use crate::solve::heuristics::greedy::Greedy;
use crate::solve::heuristics::local::{LocalSearch, Style};
use crate::solve::heuristics::market::Market;
use crate::solve::heuristics::stacking::Stacking;
use crate::solve::heuristics::sweep::Sweeps;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::Presolved;
use crate::solve::search::Aim;
use crate::solve::{Engine, SolveError};
use crate::trusted::encode::OrderEncoding;
use crate::trusted::model::Kind;

/// SAT on a formula this small deserves a thread to itself.
const TINY_FORMULA: u128 = 10_000;
/// Up to this size, growing a core costs more than it saves.
const SMALL_FORMULA: u128 = 500_000;
/// The largest formula that is built on request.
const LARGEST_FORMULA: u128 = 40_000_000;
/// Up to this mean, in ticks, a bad move tears only a short hole.
const SHORT_DURATION: f32 = 10.0;
/// Beyond this, the master takes seconds to converge.
const MANY_SENSORS: usize = 160;
/// From this many sensors on, a cooler local search does better with long durations.
const LARGE_SITE: usize = 500;
/// Beyond this, a method that reads every cell at every node stands no chance.
const MODEST_CELLS: usize = 20_000;

/// Refuses an engine that does not suit the problem, before it spends any memory.
pub fn admit(engine: Engine, problem: &Presolved) -> Result<(), SolveError> {
    let refuse = |reason: String, instead| Err(SolveError::Unsuitable { engine, reason, instead });
    if engine == Engine::Cadical && !cfg!(feature = "cadical") {
        return refuse("this build has no CaDiCaL".into(), Engine::Varisat);
    }
    if let Some(objection) = Backend::objection().filter(|_| engine == Engine::Cadical) {
        return refuse(objection.into(), Engine::Varisat);
    }
    if matches!(engine, Engine::Cadical | Engine::Varisat) {
        let cells: Vec<u32> = (0..problem.cells.len() as u32).collect();
        let size = problem
            .question(&cells, &problem.load.into())
            .map_or(if problem.load == 0 { 0 } else { u128::MAX }, |question| OrderEncoding::size(&question));
        if size > LARGEST_FORMULA || !problem.is_exact() {
            return refuse(
                "it needs a variable for each sensor and step, and the lifetime has too many steps".into(),
                Engine::Tree,
            );
        }
    }
    engines::admit(engine, problem)
}

/// The searches that cost nothing to set up.
pub fn opening(problem: &Presolved, engine: Engine, seed: u64) -> Vec<Member> {
    match engine {
        Engine::Auto if !problem.is_plain() => general::opening(problem, seed),
        Engine::Auto => vec![member(Greedy::new(seed), 1), member(proving_tree(seed), 1)],
        _ => Vec::new(),
    }
}

/// The searches that look for schedules and never offer a proof.
pub fn finders(incumbent: &Incumbent, seed: u64) -> Vec<Member> {
    if !incumbent.problem.is_plain() {
        return general::finders(&incumbent.problem, seed);
    }
    let mut members =
        vec![member(Greedy::new(seed), 1), member(LocalSearch::new(Aim::Bottom, Style::BREAKOUT, seed), 1)];
    if is_strip(&incumbent.problem) {
        members.push(member(Beam::new(seed), 1));
    }
    members
}

/// How many of the threads an engine can use.
pub fn threads(engine: Engine, available: usize) -> usize {
    if engine == Engine::Auto { available } else { 1 }
}

/// The searches of one thread out of `threads`. A stage runs once the one before it has no more to do.
pub fn stages(
    incumbent: &Incumbent,
    engine: Engine,
    seed: u64,
    thread: usize,
    threads: usize,
) -> Vec<Vec<Member>> {
    let seed = seed.wrapping_mul(1009).wrapping_add(thread as u64 + 1);
    let backend = if engine == Engine::Varisat { Backend::Varisat } else { Backend::fastest() };
    let sat = |aim, scope| {
        member(Refinement::new(Clauses::new(backend, Expect::Either, seed, LARGEST_FORMULA), aim, scope), 1)
    };
    let problem = &incumbent.problem;
    match engine {
        Engine::Tree => vec![vec![member(proving_tree(seed), 2), member(diving_tree(seed), 1)]],
        Engine::Cadical | Engine::Varisat => {
            vec![vec![sat(Aim::Top, Scope::Core), sat(Aim::Bottom, Scope::Whole)]]
        }
        Engine::Ilp | Engine::Dp => vec![
            engines::search(engine).into_iter().map(|search| Member::new(search, [1, 1])).collect(),
            vec![member(proving_tree(seed), 1), sat(Aim::Bottom, Scope::Whole)],
        ],
        Engine::Auto if !problem.is_plain() => vec![general::members(problem, seed, thread, threads)],
        Engine::Auto if threads == 1 => {
            vec![light(problem, seed, true).into_iter().chain(heavy(problem, seed, true)).collect()]
        }
        Engine::Auto if thread.is_multiple_of(2) => vec![light(problem, seed, thread == 0)],
        Engine::Auto => vec![heavy(problem, seed, thread == 1), light(problem, seed, false)],
    }
}

fn modest_sat(aim: Aim, scope: Scope, expect: Expect, seed: u64) -> Refinement<Clauses> {
    Refinement::new(Clauses::new(Backend::fastest(), expect, seed, MODEST_FORMULA), aim, scope)
}

fn is_strip(problem: &Presolved) -> bool {
    problem.original.instance.kind() == Kind::Strip
}

/// Whether a method that looks at every cell at every node stands a chance.
fn is_modest(problem: &Presolved) -> bool {
    problem.cells.len() <= MODEST_CELLS
}

/// About how large the formula for the whole problem is.
fn formula_size(problem: &Presolved) -> u128 {
    problem.load as u128 * problem.cells.total() as u128
}

fn relaxation(problem: &Presolved, seed: u64, shares: [u64; 2]) -> Option<Member> {
    Relaxation::suits(problem).then(|| Member::new(Box::new(Relaxation::new(seed)), shares))
}

/// Where durations are equal, a tree meets every order of the same covers, and seldom gets far.
fn descent(problem: &Presolved, is_first: bool) -> Option<Member> {
    let late = if problem.common_duration().is_some() { 2 } else { 30 };
    (is_first && Descent::suits(problem)).then(|| fading(Descent::default(), 12, late))
}

/// The two styles of local search that suit the durations, the likelier first.
fn styles(problem: &Presolved) -> [Style; 2] {
    if problem.common_duration().is_some() {
        [Style::LONG_WALK, Style::COOL_WALK]
    } else if problem.mean_duration() <= SHORT_DURATION {
        [Style::WALK, Style::BREAKOUT]
    } else if problem.durations.len() >= LARGE_SITE {
        [Style::COOL_BREAKOUT, Style::BREAKOUT]
    } else {
        [Style::BREAKOUT, Style::WALK]
    }
}

/// One half of the portfolio: the searches that are quick to answer, and those for schedules.
/// Those that use no chance run only if the thread `is_first` of its half.
fn light(problem: &Presolved, seed: u64, is_first: bool) -> Vec<Member> {
    let [likelier, other] = styles(problem);
    let local = |aim, style, early, late| fading(LocalSearch::new(aim, style, seed), early, late);
    let mut members = vec![fading(Greedy::new(seed), 3, 1)];
    if is_modest(problem) {
        members.extend([fading(proving_tree(seed), 2, 1), fading(diving_tree(seed), 2, 1)]);
    } else {
        members.push(member(Refinement::new(Tree::new(Restarts::Geometric, seed), Aim::Top, Scope::Core), 1));
    }
    if is_strip(problem) {
        members.extend([local(Aim::Bottom, Style::WALK, 4, 1), fading(Beam::new(seed), 2, 8)]);
        let scope = if formula_size(problem) <= SMALL_FORMULA { Scope::Whole } else { Scope::Core };
        members.push(fading(modest_sat(Aim::Top, scope, Expect::Refutation, seed), 2, 20));
    } else if formula_size(problem) <= TINY_FORMULA {
        // The best schedule is soon found, so proofs get both threads: SAT has the other to itself.
        members.push(local(Aim::Bottom, likelier, 4, 3));
        members.extend(relaxation(problem, seed, [11, 11]));
        members.extend(descent(problem, is_first));
    } else {
        let has_long_durations =
            problem.mean_duration() > SHORT_DURATION && problem.common_duration().is_none();
        members.push(local(Aim::Bottom, likelier, 4, 16));
        members.push(local(Aim::Bottom, other, 1, if has_long_durations { 2 } else { 10 }));
        members.push(local(Aim::Top, if has_long_durations { likelier } else { Style::WALK }, 2, 2));
        members.extend((is_first && Market::suits(problem)).then(|| fading(Market::default(), 8, 30)));
    }
    members
}

/// The other half: the few searches that close hard instances, given most of a thread.
fn heavy(problem: &Presolved, seed: u64, is_first: bool) -> Vec<Member> {
    let whole = |aim| modest_sat(aim, Scope::Whole, Expect::Model, seed);
    let mut members = Vec::new();
    if is_strip(problem) || formula_size(problem) > TINY_FORMULA {
        members.extend(descent(problem, is_first));
    }
    if is_strip(problem) {
        if is_first {
            members.extend([member(Sweeps::default(), 20), member(Stacking, 10)]);
        }
        members.extend(is_modest(problem).then(|| member(whole(Aim::Top), 20)));
        members.push(fading(Beam::new(!seed), 1, 4));
        return members;
    }
    members.extend((is_first && Counting::suits(problem)).then(|| fading(Counting::default(), 4, 8)));
    members.extend((is_first && Patches::suits(problem)).then(|| fading(Patches::new(seed), 2, 4)));
    members.push(fading(modest_sat(Aim::Top, Scope::Core, Expect::Either, seed), 2, 1));
    let local = LocalSearch::new(Aim::Bottom, styles(problem)[0], !seed);
    if formula_size(problem) <= TINY_FORMULA {
        members.push(fading(whole(Aim::Bottom), 20, 40));
    } else if formula_size(problem) <= MODEST_FORMULA && is_modest(problem) {
        // With many sensors the master is slow, and neither it nor SAT is likely to end in time.
        let is_large = problem.durations.len() > MANY_SENSORS;
        members.extend(relaxation(problem, seed, [11, if is_large { 6 } else { 16 }]));
        members.push(fading(whole(Aim::Bottom), 8, if is_large { 1 } else { 4 }));
        members.push(fading(local, 1, if is_large { 12 } else { 2 }));
        if is_large && problem.common_duration().is_some() {
            members.push(fading(LocalSearch::new(Aim::Bottom, styles(problem)[1], !seed), 1, 12));
        }
    } else {
        members.extend(relaxation(
            problem,
            seed,
            [11, if problem.durations.len() > MANY_SENSORS { 3 } else { 12 }],
        ));
        members.push(fading(local, 4, 12));
    }
    members
}
