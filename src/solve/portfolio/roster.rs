//! Which searches run, on which thread, and with what share of it.

use super::relaxation::Relaxation;
use super::turns::Member;
use super::{engines, general};
use crate::solve::exact::clauses::Clauses;
use crate::solve::exact::refinement::{Refinement, Scope};
use crate::solve::exact::sat::{Backend, Expect};
use crate::solve::exact::tree::{Restarts, Tree};
use crate::solve::heuristics::beam::Beam;
use crate::solve::heuristics::greedy::Greedy;
use crate::solve::heuristics::local::LocalSearch;
use crate::solve::heuristics::sweep::Sweeps;
use crate::solve::incumbent::Incumbent;
use crate::solve::presolve::Presolved;
use crate::solve::search::{Aim, Search};
use crate::solve::{Engine, SolveError};
use crate::trusted::encode::OrderEncoding;
use crate::trusted::model::Kind;

/// SAT on a formula this small deserves a thread to itself.
const TINY_FORMULA: u128 = 10_000;
/// Up to this size, growing a core costs more than it saves.
const SMALL_FORMULA: u128 = 500_000;
/// The largest formula that the portfolio builds, and the largest that it builds on request.
pub(super) const MODEST_FORMULA: u128 = 3_000_000;
const LARGEST_FORMULA: u128 = 40_000_000;
const MODEST_CELLS: usize = 20_000;

pub(super) fn member(search: impl Search + 'static, share: u64) -> Member {
    fading(search, share, share)
}

pub(super) fn fading(search: impl Search + 'static, early: u64, late: u64) -> Member {
    Member::new(Box::new(search), [early, late])
}

/// Refuses an engine that does not suit the problem, before it spends any memory.
pub fn admit(engine: Engine, problem: &Presolved) -> Result<(), SolveError> {
    let refuse = |reason: String, instead| Err(SolveError::Unsuitable { engine, reason, instead });
    if engine == Engine::Cadical && !cfg!(feature = "cadical") {
        return refuse("this build has no CaDiCaL".into(), Engine::Varisat);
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
    let mut members = vec![member(Greedy::new(seed), 1), member(LocalSearch::new(Aim::Bottom, seed), 1)];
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
    let backend = if engine == Engine::Varisat { Backend::Varisat } else { Backend::FASTEST };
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
            vec![light(problem, seed).into_iter().chain(heavy(problem, seed)).collect()]
        }
        Engine::Auto if thread.is_multiple_of(2) => vec![light(problem, seed)],
        Engine::Auto => vec![heavy(problem, seed), light(problem, seed)],
    }
}

pub(super) fn proving_tree(seed: u64) -> Refinement<Tree> {
    Refinement::new(Tree::new(Restarts::Geometric, seed), Aim::Bottom, Scope::Whole)
}

pub(super) fn diving_tree(seed: u64) -> Refinement<Tree> {
    Refinement::new(Tree::new(Restarts::Luby, seed), Aim::Top, Scope::Whole)
}

fn modest_sat(aim: Aim, scope: Scope, expect: Expect, seed: u64) -> Refinement<Clauses> {
    Refinement::new(Clauses::new(Backend::FASTEST, expect, seed, MODEST_FORMULA), aim, scope)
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

fn relaxation(problem: &Presolved, seed: u64, shares: [u64; 2]) -> impl Iterator<Item = Member> {
    Relaxation::suits(problem).then(|| Member::new(Box::new(Relaxation::new(seed)), shares)).into_iter()
}

/// One half of the portfolio: the searches that are quick to answer, and those for schedules.
fn light(problem: &Presolved, seed: u64) -> Vec<Member> {
    let mut members = vec![fading(Greedy::new(seed), 3, 1)];
    if is_modest(problem) {
        members.extend([fading(proving_tree(seed), 2, 1), fading(diving_tree(seed), 2, 1)]);
    } else {
        members.push(member(Refinement::new(Tree::new(Restarts::Geometric, seed), Aim::Top, Scope::Core), 1));
    }
    if is_strip(problem) {
        members.push(fading(LocalSearch::new(Aim::Bottom, seed), 4, 2));
        members.push(member(Beam::new(seed), 2));
        let scope = if formula_size(problem) <= SMALL_FORMULA { Scope::Whole } else { Scope::Core };
        members.push(fading(modest_sat(Aim::Top, scope, Expect::Refutation, seed), 2, 20));
    } else if formula_size(problem) <= TINY_FORMULA {
        // The best schedule is soon found, so proofs get both threads.
        members.push(fading(LocalSearch::new(Aim::Bottom, seed), 4, 3));
        members.extend(relaxation(problem, seed, [11, 11]));
    } else {
        members.push(fading(LocalSearch::new(Aim::Bottom, seed), 4, 12));
        members.push(fading(LocalSearch::new(Aim::Top, seed), 2, 2));
    }
    members
}

/// The other half: the few searches that close hard instances, given most of a thread.
fn heavy(problem: &Presolved, seed: u64) -> Vec<Member> {
    let whole = |aim| modest_sat(aim, Scope::Whole, Expect::Model, seed);
    if is_strip(problem) {
        let sat = is_modest(problem).then(|| member(whole(Aim::Top), 20));
        return [member(Sweeps::default(), 20)].into_iter().chain(sat).collect();
    }
    let mut members = vec![member(modest_sat(Aim::Top, Scope::Core, Expect::Either, seed), 2)];
    if formula_size(problem) <= TINY_FORMULA {
        members.push(fading(whole(Aim::Bottom), 20, 40));
    } else if formula_size(problem) <= MODEST_FORMULA && is_modest(problem) {
        members.extend(relaxation(problem, seed, [11, 8]).chain([member(whole(Aim::Bottom), 8)]));
    } else {
        members.extend(relaxation(problem, seed, [11, 6]).chain([fading(
            LocalSearch::new(Aim::Bottom, !seed),
            4,
            12,
        )]));
    }
    members
}
