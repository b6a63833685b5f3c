//! Which searches run, on which thread, and with what share of it.

use super::board::Board;
use super::sat::{Backend, Expect};
use super::search::clauses::Clauses;
use super::search::exact::{Exact, Scope};
use super::search::greedy::Greedy;
use super::search::local::LocalSearch;
use super::search::tree::{Restarts, Tree};
use super::search::{Aim, Search};
use super::{Engine, preemptive};

/// A search and its share of each round.
pub struct Member {
    pub search: Box<dyn Search>,
    pub share: u64,
}

fn member(search: impl Search + 'static, share: u64) -> Member {
    Member { search: Box::new(search), share }
}

/// The searches of one thread out of `threads`.
pub fn members(board: &Board, engine: Engine, seed: u64, thread: usize, threads: usize) -> Vec<Member> {
    let seed = seed.wrapping_mul(1009).wrapping_add(thread as u64);
    let backend = if engine == Engine::Varisat { Backend::Varisat } else { Backend::FASTEST };
    let sat = |aim, scope, expect| Exact::new(Clauses::new(backend, expect, seed, 4_000_000), aim, scope);
    let tree = |aim, scope, restarts| Exact::new(Tree::new(restarts, seed), aim, scope);
    if let Ok(names) = std::env::var("X_ONLY") {
        let mut members = Vec::new();
        for name in names.split(',') {
            match name {
                "g" => members.push(member(Greedy::new(seed), 4)),
                "lt" => members.push(member(LocalSearch::new(Aim::Top, seed), 4)),
                "lb" => members.push(member(LocalSearch::new(Aim::Bottom, seed), 4)),
                "st" => members.push(member(sat(Aim::Top, Scope::Whole, Expect::Either), 4)),
                "stm" => members.push(member(sat(Aim::Top, Scope::Whole, Expect::Model), 4)),
                "stc" => members.push(member(sat(Aim::Top, Scope::Core, Expect::Refutation), 4)),
                "sb" => members.push(member(sat(Aim::Bottom, Scope::Whole, Expect::Either), 4)),
                "tt" => members.push(member(tree(Aim::Top, Scope::Whole, Restarts::Luby), 4)),
                "ttc" => members.push(member(tree(Aim::Top, Scope::Core, Restarts::Doubling), 4)),
                "tb" => members.push(member(tree(Aim::Bottom, Scope::Whole, Restarts::Doubling), 4)),
                "p" => members.extend(
                    preemptive::searches(&board.problem, seed)
                        .into_iter()
                        .map(|search| Member { search, share: 4 }),
                ),
                _ => panic!(),
            }
        }
        return members;
    }
    let mut members = Vec::new();
    let (finds, proves) = (threads == 1 || thread % 2 == 0, threads == 1 || thread % 2 == 1);
    match engine {
        Engine::Tree => members.push(member(tree(Aim::Bottom, Scope::Core, Restarts::Doubling), 4)),
        Engine::Cadical | Engine::Varisat => {
            members.push(member(sat(Aim::Bottom, Scope::Core, Expect::Either), 4))
        }
        _ => {
            if finds {
                members.push(member(Greedy::new(seed), 1));
                members.push(member(tree(Aim::Bottom, Scope::Whole, Restarts::Doubling), 1));
                members.push(member(tree(Aim::Top, Scope::Whole, Restarts::Luby), 1));
                members.push(member(LocalSearch::new(Aim::Bottom, seed), 3));
            }
            if proves {
                members.extend(
                    preemptive::searches(&board.problem, seed)
                        .into_iter()
                        .map(|search| Member { search, share: 2 }),
                );
                members.push(member(sat(Aim::Top, Scope::Whole, Expect::Either), 4));
                members.push(member(sat(Aim::Top, Scope::Core, Expect::Refutation), 1));
            }
        }
    }
    members
}
