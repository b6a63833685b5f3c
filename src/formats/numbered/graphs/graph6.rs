//! McKay's graph6 and sparse6: one graph to a line, six bits to a character.

use super::Graph;
use crate::formats::numbered::lines::Line;
use crate::trusted::model::{InputError, limits};

const HEADERS: [&str; 3] = [">>graph6<<", ">>sparse6<<", ">>digraph6<<"];
/// The character that stands for six zeros. That for six ones, `~`, also marks a longer count.
const ZERO: u8 = b'?';

fn graphs(text: &str) -> impl Iterator<Item = Line<'_>> {
    let bare = |text| HEADERS.iter().find_map(|header| str::strip_prefix(text, header)).unwrap_or(text);
    let lines = (1..).zip(text.lines()).map(move |(number, text)| Line { number, text: bare(text.trim()) });
    lines.filter(|line| !line.text.is_empty())
}

/// Whether the text has a header, or consists of lines that have exactly the length of a graph.
pub fn is_evident(text: &str) -> bool {
    let is_graph = |line: Line| match line.text.strip_prefix(':') {
        Some(sparse) => split(sparse).is_some(),
        None => split(line.text)
            .is_some_and(|(vertices, body)| vertices > 1 && dense_length(vertices) == body.len() as u128),
    };
    HEADERS.iter().any(|header| text.trim_start().starts_with(header)) || graphs(text).all(is_graph)
}

/// The number of vertices, and the characters after it.
fn split(text: &str) -> Option<(u64, &[u8])> {
    let (count, body) = match text.as_bytes() {
        all if !all.iter().all(|byte| (ZERO..=b'~').contains(byte)) => None,
        [b'~', b'~', rest @ ..] => rest.split_at_checked(6),
        [b'~', rest @ ..] => rest.split_at_checked(3),
        all => all.split_at_checked(1),
    }?;
    Some((number(bits(count)), body))
}

fn dense_length(vertices: u64) -> u128 {
    (u128::from(vertices) * u128::from(vertices.saturating_sub(1)) / 2).div_ceil(6)
}

fn bits(characters: &[u8]) -> impl Iterator<Item = bool> {
    characters.iter().flat_map(|byte| (0..6).rev().map(move |place| (byte - ZERO) >> place & 1 == 1))
}

fn number(bits: impl Iterator<Item = bool>) -> u64 {
    bits.fold(0, |number, bit| 2 * number + u64::from(bit))
}

pub fn read(text: &str) -> Result<Graph, InputError> {
    let mut graphs = graphs(text);
    let line = graphs.next().ok_or_else(|| InputError::new("the file holds no graph"))?;
    if let Some(second) = graphs.next() {
        let count = 2 + graphs.count();
        return Err(second.error(format!(
            "the file holds {count} graphs, and an instance is one; give each line a file of its own"
        )));
    }
    if line.text.starts_with('&') {
        return Err(line.error("this is digraph6, and only undirected graphs are read"));
    }
    let sparse = line.text.strip_prefix(':');
    let (vertices, body) = split(sparse.unwrap_or(line.text)).ok_or_else(|| {
        line.error("expected graph6 or sparse6, which have only the characters from `?` to `~`")
    })?;
    if vertices > limits::SENSORS as u64 {
        return Err(line.error(format!("{vertices} vertices are more than the limit of {}", limits::SENSORS)));
    }
    let needed = dense_length(vertices);
    if sparse.is_none() && body.len() as u128 != needed {
        return Err(line.error(format!(
            "{vertices} vertices take {needed} characters, but the line has {}",
            body.len()
        )));
    }
    let mut graph = Graph::numbered(vertices as usize);
    if sparse.is_some() {
        read_sparse(&mut graph, vertices, body)?;
    } else {
        // The upper triangle of the adjacency matrix, column by column.
        let pairs = (1..vertices as u32).flat_map(|to| (0..to).map(move |from| (from, to)));
        pairs.zip(bits(body)).filter(|(_, bit)| *bit).try_for_each(|((from, to), _)| graph.join(from, to))?;
    }
    Ok(graph)
}

/// Each entry is a bit that advances the current vertex, and a vertex to jump to or to join it to.
fn read_sparse(graph: &mut Graph, vertices: u64, body: &[u8]) -> Result<(), InputError> {
    let width = vertices.saturating_sub(1).max(1).ilog2() as usize + 1;
    let (mut bits, mut current) = (bits(body), 0);
    for _ in 0..6 * body.len() / (1 + width) {
        current += number(bits.by_ref().take(1));
        match number(bits.by_ref().take(width)) {
            _ if current >= vertices => break,
            other if other > current => current = other,
            other => graph.join(other as u32, current as u32)?,
        }
    }
    Ok(())
}
