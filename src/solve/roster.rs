//! Which searches run, on which thread, and with what share of it.

use super::board::Board;
use super::problem::Problem;
use super::sat::{Backend, Expect};
use super::search::beam::Beam;
use super::search::clauses::Clauses;
use super::search::exact::{Exact, Scope};
use super::search::greedy::Greedy;
use super::search::local::LocalSearch;
use super::search::sweep::Sweeps;
use super::search::tree::{Restarts, Tree};
use super::search::{Aim, Search};
use super::turns::Member;
use super::{Engine, SolveError, engines, preemptive};
use crate::encode::OrderEncoding;
use crate::model::Kind;

/// The largest formula that the portfolio builds, and the largest that it builds on request.
const MODEST_FORMULA: u128 = 3_000_000;
const LARGEST_FORMULA: u128 = 40_000_000;
const MODEST_CELLS: usize = 20_000;

fn member(search: impl Search + 'static, share: u64) -> Member {
    fading(search, share, share)
}

fn fading(search: impl Search + 'static, early: u64, late: u64) -> Member {
    Member::new(Box::new(search), [early, late])
}

/// Refuses an engine that does not suit the problem, before it spends any memory.
pub fn admit(engine: Engine, problem: &Problem) -> Result<(), SolveError> {
    let refuse = |reason: String, instead| Err(SolveError::Unsuitable { engine, reason, instead });
    if engine == Engine::Cadical && !cfg!(feature = "cadical") {
        return refuse("this build has no CaDiCaL".into(), Engine::Varisat);
    }
    if matches!(engine, Engine::Cadical | Engine::Varisat) {
        let cells: Vec<u32> = (0..problem.cells.len() as u32).collect();
        let size = problem
            .question(&cells, &problem.load.into())
            .map_or(0, |question| OrderEncoding::size(&question));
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
pub fn opening(engine: Engine, seed: u64) -> Vec<Member> {
    match engine {
        Engine::Auto => vec![member(Greedy::new(seed), 1), member(proving_tree(seed), 1)],
        _ => Vec::new(),
    }
}

/// The searches that look for schedules and never offer a proof.
pub fn finders(board: &Board, seed: u64) -> Vec<Member> {
    let mut members = vec![member(Greedy::new(seed), 1), member(LocalSearch::new(Aim::Bottom, seed), 1)];
    if is_strip(&board.problem) {
        members.push(member(Beam::new(seed), 1));
    }
    members
}

/// How many of the threads an engine can use.
pub fn threads(engine: Engine, available: usize) -> usize {
    if engine == Engine::Auto { available } else { 1 }
}

/// The searches of one thread out of `threads`. A stage runs once the one before it has no more to do.
pub fn stages(board: &Board, engine: Engine, seed: u64, thread: usize, threads: usize) -> Vec<Vec<Member>> {
    let seed = seed.wrapping_mul(1009).wrapping_add(thread as u64 + 1);
    let backend = if engine == Engine::Varisat { Backend::Varisat } else { Backend::FASTEST };
    let sat = |aim, scope| {
        member(Exact::new(Clauses::new(backend, Expect::Either, seed, LARGEST_FORMULA), aim, scope), 1)
    };
    let problem = &board.problem;
    match engine {
        Engine::Tree => vec![vec![member(proving_tree(seed), 2), member(diving_tree(seed), 1)]],
        Engine::Cadical | Engine::Varisat => {
            vec![vec![sat(Aim::Top, Scope::Core), sat(Aim::Bottom, Scope::Whole)]]
        }
        Engine::Ilp | Engine::Dp => vec![
            engines::search(engine).into_iter().map(|search| Member::new(search, [1, 1])).collect(),
            vec![member(proving_tree(seed), 1), sat(Aim::Bottom, Scope::Whole)],
        ],
        Engine::Auto if threads == 1 => {
            vec![light(problem, seed).into_iter().chain(heavy(problem, seed)).collect()]
        }
        Engine::Auto if thread.is_multiple_of(2) => vec![light(problem, seed)],
        Engine::Auto => vec![heavy(problem, seed), light(problem, seed)],
    }
}

fn proving_tree(seed: u64) -> Exact<Tree> {
    Exact::new(Tree::new(Restarts::Doubling, seed), Aim::Bottom, Scope::Whole)
}

fn diving_tree(seed: u64) -> Exact<Tree> {
    Exact::new(Tree::new(Restarts::Luby, seed), Aim::Top, Scope::Whole)
}

fn modest_sat(aim: Aim, scope: Scope, expect: Expect, seed: u64) -> Exact<Clauses> {
    Exact::new(Clauses::new(Backend::FASTEST, expect, seed, MODEST_FORMULA), aim, scope)
}

fn is_strip(problem: &Problem) -> bool {
    problem.survey.instance.kind() == Kind::Strip
}

/// Whether a method that looks at every cell at every step stands a chance.
fn is_modest(problem: &Problem) -> bool {
    problem.cells.len() <= MODEST_CELLS
}

/// One half of the portfolio: the searches that are quick to answer, and those for schedules.
fn light(problem: &Problem, seed: u64) -> Vec<Member> {
    let mut members = vec![fading(Greedy::new(seed), 3, 1)];
    if is_modest(problem) {
        members.extend([fading(proving_tree(seed), 2, 1), fading(diving_tree(seed), 2, 1)]);
    } else {
        members.push(member(Exact::new(Tree::new(Restarts::Doubling, seed), Aim::Top, Scope::Core), 1));
    }
    if is_strip(problem) {
        members.push(fading(LocalSearch::new(Aim::Bottom, seed), 4, 2));
        members.push(member(Beam::new(seed), 2));
        members.push(fading(modest_sat(Aim::Top, Scope::Core, Expect::Refutation, seed), 2, 20));
    } else {
        members.push(fading(LocalSearch::new(Aim::Bottom, seed), 4, 12));
        members.push(fading(LocalSearch::new(Aim::Top, seed), 2, 1));
    }
    members
}

/// The other half: the few searches that settle hard instances, given most of a thread.
fn heavy(problem: &Problem, seed: u64) -> Vec<Member> {
    let mut members = Vec::new();
    if is_strip(problem) {
        members.push(member(Sweeps::default(), 20));
        members.extend(
            is_modest(problem).then(|| member(modest_sat(Aim::Top, Scope::Whole, Expect::Model, seed), 20)),
        );
    } else {
        members.extend(
            preemptive::searches(problem, seed).into_iter().map(|search| Member::new(search, [16, 12])),
        );
        members.extend(
            is_modest(problem)
                .then(|| fading(modest_sat(Aim::Bottom, Scope::Whole, Expect::Model, seed), 8, 12)),
        );
        members.push(fading(modest_sat(Aim::Top, Scope::Core, Expect::Either, seed), 2, 1));
    }
    members
}
