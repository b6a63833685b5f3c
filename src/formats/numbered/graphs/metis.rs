//! METIS: the counts of vertices and edges, then a line of neighbours for each vertex.

use super::{EDGES, Graph, note_weights};
use crate::formats::numbered::lines::{Line, ends_before, lines};
use crate::formats::quoted;
use crate::trusted::model::{InputError, limits};

/// The line `VERTICES EDGES [FMT [NCON]]`.
struct Header {
    vertices: usize,
    edges: usize,
    /// A vertex's size and weights, which stand before its neighbours.
    leading: usize,
    has_edge_weights: bool,
}

impl Header {
    fn read(line: Line) -> Result<Self, InputError> {
        let words: Vec<Line> = line.words().take(5).collect();
        let flags = words.get(2).map_or("0", |word| word.text);
        let is_flags = flags.len() <= 3 && flags.bytes().all(|flag| matches!(flag, b'0' | b'1'));
        if !(2..=4).contains(&words.len()) || !is_flags {
            return Err(
                line.error(format!("expected `VERTICES EDGES [FMT [NCON]]`, found {}", quoted(line.text)))
            );
        }
        let has = |place: usize| flags.bytes().rev().nth(place) == Some(b'1');
        let weights = words.get(3).map(|word| word.count("vertex weights", limits::SENSORS)).transpose()?;
        Ok(Self {
            vertices: words[0].count("vertices", limits::SENSORS)?,
            edges: words[1].count("edges", 2 * EDGES)?,
            leading: usize::from(has(2)) + if has(1) { weights.unwrap_or(1).max(1) } else { 0 },
            has_edge_weights: has(0),
        })
    }
}

pub fn read(text: &str, notes: &mut Vec<String>) -> Result<Graph, InputError> {
    let mut lines = lines(text);
    let head = lines.find(|line| !line.text.is_empty()).ok_or_else(|| ends_before("the line of counts"))?;
    let Header { vertices, edges, leading, has_edge_weights } = Header::read(head)?;
    // Blank lines are spacing if the other lines are enough, and else vertices without neighbours.
    // Editors drop those at the end, which the count of edges makes harmless.
    let is_spaced = lines.clone().filter(|line| !line.text.is_empty()).count() >= vertices;
    let mut rows = lines.filter(|line| !is_spaced || !line.text.is_empty());
    let (mut arcs, mut places) = (Vec::new(), Vec::new());
    for (vertex, line) in (0..vertices as u32).zip(rows.by_ref()) {
        places.push(line);
        let mut words = line.words();
        if words.by_ref().take(leading).count() < leading {
            return Err(
                line.error(format!("vertex {} lacks the weights that the header promises", vertex + 1))
            );
        }
        while let Some(word) = words.next() {
            arcs.push([vertex, word.position("vertex", vertices)?]);
            if has_edge_weights && words.next().is_none() {
                return Err(line.error(format!("the edge to {} lacks its weight", word.text)));
            }
        }
    }
    if let Some(extra) = rows.find(|line| !line.text.is_empty()) {
        return Err(extra.error(format!("the file goes on after the last of its {vertices} vertices")));
    }
    if arcs.len() != 2 * edges {
        let found = arcs.len();
        return Err(head.error(format!("the header promises {edges} edges, each listed at both ends, but the file lists {found} neighbours")));
    }
    let mut graph = Graph::numbered(vertices);
    arcs.into_iter().try_for_each(|[from, to]| graph.join(from, to))?;
    if let Some([from, to]) = graph.symmetry().one_way {
        let (line, from, to) = (places[from as usize], from + 1, to + 1);
        return Err(
            line.error(format!("vertex {from} lists {to} as a neighbour, but {to} does not list {from}"))
        );
    }
    if leading > 0 || has_edge_weights {
        note_weights("the weights", notes);
    }
    Ok(graph)
}

/// Whether the whole text is a graph with some edge, and not just a header that no line contradicts.
pub fn fits(text: &str) -> bool {
    let Some(Ok(header)) = lines(text).find(|line| !line.text.is_empty()).map(Header::read) else {
        return false;
    };
    header.edges > 0 && header.vertices <= text.len() && read(text, &mut Vec::new()).is_ok()
}
