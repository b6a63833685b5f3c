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
        Engine::Auto => vec![
            member(Greedy::new(seed), 1),
            member(Exact::new(Tree::new(Restarts::Doubling, seed), Aim::Bottom, Scope::Whole), 1),
        ],
        _ => Vec::new(),
    }
}

/// The searches that look for schedules and never offer a proof.
pub fn finders(board: &Board, seed: u64) -> Vec<Member> {
    let mut members = vec![member(Greedy::new(seed), 1), member(LocalSearch::new(Aim::Bottom, seed), 1)];
    if board.problem.survey.instance.kind() == Kind::Strip {
        members.push(member(Beam::new(Aim::Top, seed), 1));
    }
    members
}

/// How many of the threads an engine can use.
pub fn threads(engine: Engine, available: usize) -> usize {
    if engine == Engine::Auto { available } else { 1 }
}

/// The searches of one thread out of `threads`. A stage runs once the one before it is exhausted.
pub fn stages(board: &Board, engine: Engine, seed: u64, thread: usize, threads: usize) -> Vec<Vec<Member>> {
    let seed = seed.wrapping_mul(1009).wrapping_add(thread as u64 + 1);
    let backend = if engine == Engine::Varisat { Backend::Varisat } else { Backend::FASTEST };
    let largest = if engine == Engine::Auto { MODEST_FORMULA } else { LARGEST_FORMULA };
    let sat = |aim, scope, expect| Exact::new(Clauses::new(backend, expect, seed, largest), aim, scope);
    let tree = |aim, scope, restarts| Exact::new(Tree::new(restarts, seed), aim, scope);
    let relaxations = |share| {
        preemptive::searches(&board.problem, seed)
            .into_iter()
            .map(move |search| Member::new(search, [share; 2]))
    };
    if let Ok(names) = std::env::var("X_ONLY") {
        let mut members = Vec::new();
        for name in names.split(',') {
            match name {
                "g" => members.push(member(Greedy::new(seed), 4)),
                "w" => members.push(member(Sweeps::default(), 4)),
                "bt" => members.push(member(Beam::new(Aim::Top, seed), 4)),
                "bb" => members.push(member(Beam::new(Aim::Bottom, seed), 4)),
                "lt" => members.push(member(LocalSearch::new(Aim::Top, seed), 4)),
                "lb" => members.push(member(LocalSearch::new(Aim::Bottom, seed), 4)),
                "st" => members.push(member(sat(Aim::Top, Scope::Whole, Expect::Either), 4)),
                "stm" => members.push(member(sat(Aim::Top, Scope::Whole, Expect::Model), 4)),
                "stu" => members.push(member(sat(Aim::Top, Scope::Whole, Expect::Refutation), 4)),
                "stc" => members.push(member(sat(Aim::Top, Scope::Core, Expect::Refutation), 4)),
                "stce" => members.push(member(sat(Aim::Top, Scope::Core, Expect::Either), 4)),
                "sb" => members.push(member(sat(Aim::Bottom, Scope::Whole, Expect::Either), 4)),
                "tt" => members.push(member(tree(Aim::Top, Scope::Whole, Restarts::Luby), 4)),
                "ttc" => members.push(member(tree(Aim::Top, Scope::Core, Restarts::Doubling), 4)),
                "tb" => members.push(member(tree(Aim::Bottom, Scope::Whole, Restarts::Doubling), 4)),
                "tbl" => members.push(member(tree(Aim::Bottom, Scope::Whole, Restarts::Luby), 4)),
                "p" => members.extend(relaxations(4)),
                _ => panic!(),
            }
        }
        return vec![members];
    }
    let provers = || {
        vec![
            member(tree(Aim::Bottom, Scope::Whole, Restarts::Doubling), 1),
            member(sat(Aim::Bottom, Scope::Whole, Expect::Either), 2),
        ]
    };
    match engine {
        Engine::Tree => vec![vec![
            member(tree(Aim::Bottom, Scope::Whole, Restarts::Doubling), 2),
            member(tree(Aim::Top, Scope::Whole, Restarts::Luby), 1),
        ]],
        Engine::Cadical | Engine::Varisat => vec![vec![
            member(sat(Aim::Top, Scope::Core, Expect::Either), 1),
            member(sat(Aim::Bottom, Scope::Whole, Expect::Either), 1),
        ]],
        Engine::Ilp | Engine::Dp => vec![
            engines::search(engine).into_iter().map(|search| Member::new(search, [1, 1])).collect(),
            provers(),
        ],
        Engine::Auto => {
            let is_strip = board.problem.survey.instance.kind() == Kind::Strip;
            let finding = || {
                let mut members = vec![
                    fading(Greedy::new(seed), 3, 1),
                    fading(tree(Aim::Bottom, Scope::Whole, Restarts::Doubling), 2, 1),
                    fading(tree(Aim::Top, Scope::Whole, Restarts::Luby), 2, 1),
                    fading(LocalSearch::new(Aim::Bottom, seed), 4, if is_strip { 2 } else { 8 }),
                ];
                if is_strip {
                    members.push(fading(Beam::new(Aim::Top, seed), 2, 2));
                    members.push(fading(sat(Aim::Top, Scope::Core, Expect::Refutation), 2, 20));
                } else {
                    members.push(fading(LocalSearch::new(Aim::Top, seed), 2, 1));
                }
                members
            };
            let proving = || {
                if is_strip {
                    return vec![
                        member(Sweeps::default(), 20),
                        member(sat(Aim::Top, Scope::Whole, Expect::Model), 20),
                    ];
                }
                let clauses = [
                    member(sat(Aim::Bottom, Scope::Whole, Expect::Model), 8),
                    fading(sat(Aim::Top, Scope::Core, Expect::Either), 2, 1),
                ];
                relaxations(8).chain(clauses).collect()
            };
            match thread % 2 {
                _ if threads == 1 => vec![finding().into_iter().chain(proving()).collect()],
                0 => vec![finding()],
                _ => vec![proving(), finding()],
            }
        }
    }
}
