//! DIMACS `.col` and PACE `.gr`. Each vertex watches itself and its neighbours.

use super::lines::{Problem, content_lines};
use crate::formats::quoted;
use crate::trusted::model::{InputError, Instance, Number, limits};

pub fn read(text: &str, notes: &mut Vec<String>) -> Result<Instance, InputError> {
    let mut lines = content_lines(text);
    let kinds = ["edge", "edges", "col", "ds", "tw", "tdp", "td", "cep", "vc"];
    let problem = Problem::read(lines.next(), &kinds, limits::INCIDENCES / 2)?;
    let mut near: Vec<Vec<u32>> = (0..problem.vertices as u32).map(|vertex| vec![vertex]).collect();
    let (mut listed, mut has_weights) = (0, false);
    for line in lines {
        if line.text.starts_with("n ") {
            has_weights = true;
            continue;
        }
        let mut words = line.words().peekable();
        words.next_if(|word| word.text.eq_ignore_ascii_case("e"));
        let (Some(from), Some(to), None) = (words.next(), words.next(), words.next()) else {
            return Err(line.error(format!("expected an edge of two vertices, found {}", quoted(line.text))));
        };
        let (from, to) = (from.position("vertex", near.len())?, to.position("vertex", near.len())?);
        near[from as usize].push(to);
        near[to as usize].push(from);
        listed += 1;
    }
    // Some files list each edge in both directions and count it once.
    if listed != problem.edges && (listed != 2 * problem.edges || distinct_edges(&mut near) != problem.edges)
    {
        return Err(problem.miscount(listed));
    }
    if has_weights {
        notes.push("the vertex weights on the `n` lines are ignored: each sensor has duration 1".into());
    }
    super::instance(near.len(), near, |_| Number::ONE)
}

fn distinct_edges(near: &mut [Vec<u32>]) -> usize {
    let degree = |neighbours: &mut Vec<u32>| {
        neighbours.sort_unstable();
        neighbours.dedup();
        neighbours.len() - 1
    };
    near.iter_mut().map(degree).sum::<usize>() / 2
}
