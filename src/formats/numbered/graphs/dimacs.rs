//! DIMACS `.col` and PACE `.gr`.

use super::{EDGES, Graph, note_weights};
use crate::formats::numbered::lines::{Problem, content_lines};
use crate::formats::quoted;
use crate::trusted::model::{InputError, Number};

/// The kinds of DIMACS come first, and then those of PACE.
pub const KINDS: [&str; 10] = ["edge", "edges", "col", "band", "ds", "tw", "tdp", "td", "cep", "vc"];

pub fn read(text: &str, notes: &mut Vec<String>) -> Result<Graph, InputError> {
    let mut lines = content_lines(text);
    let problem = Problem::read(lines.next(), &KINDS, 2 * EDGES)?;
    let mut graph = Graph::numbered(problem.vertices);
    let (mut listed, mut tagged, mut has_vertex_weights, mut has_edge_weights) = (0, 0, false, false);
    for line in lines {
        let mut words = line.words().peekable();
        let tag = words.next_if(|word| matches!(word.text, "e" | "E" | "n" | "d" | "v" | "x"));
        match tag.map(|tag| tag.text) {
            Some("n") => has_vertex_weights = true,
            // How the graph was made: its dimension, its vertices' positions, and parameters.
            Some("d" | "v" | "x") => {}
            _ => {
                let ends = words.next().zip(words.next());
                has_edge_weights |=
                    words.next_if(|word| tag.is_some() && word.text.parse::<Number>().is_ok()).is_some();
                let (Some((from, to)), None) = (ends, words.next()) else {
                    return Err(
                        line.error(format!("expected an edge of two vertices, found {}", quoted(line.text)))
                    );
                };
                graph.join(
                    from.position("vertex", problem.vertices)?,
                    to.position("vertex", problem.vertices)?,
                )?;
                (listed, tagged) = (listed + 1, tagged + usize::from(tag.is_some()));
            }
        }
    }
    if listed != problem.edges {
        let distinct = graph.symmetry().edges;
        let lists_twice = listed == 2 * problem.edges && distinct == problem.edges;
        // A file that is cut in the middle has the same count, but mostly leaves some vertex out.
        let counts_twice = 2 * tagged == problem.edges && distinct == listed && !graph.has_isolated_vertex();
        if counts_twice {
            notes.push(format!(
                "the header says {} edges, which counts each of the {listed} twice",
                problem.edges
            ));
        } else if !lists_twice {
            return Err(problem.miscount(listed));
        }
    }
    if has_vertex_weights {
        notes.push("the vertex weights on the `n` lines are ignored: each sensor has duration 1".into());
    }
    if has_edge_weights {
        note_weights("the edges' weights", notes);
    }
    Ok(graph)
}
