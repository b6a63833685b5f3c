//! Matrix Market: a square matrix, whose entries other than 0 are the edges.

use super::{EDGES, Graph, note_weights};
use crate::formats::numbered::lines::{Line, content_lines, ends_before};
use crate::formats::quoted;
use crate::trusted::model::{InputError, Number, limits};

/// The words of the banner, in lower case. Some collections begin it with a single `%`.
pub fn banner(text: &str) -> Option<Vec<String>> {
    let mut words =
        text.trim_start().lines().next()?.strip_prefix('%')?.trim_start_matches('%').split_whitespace();
    words.next()?.eq_ignore_ascii_case("MatrixMarket").then(|| words.take(4).map(str::to_lowercase).collect())
}

/// `is_named` says that the user gave the format, and so lets a directed graph pass.
pub fn read(text: &str, is_named: bool, notes: &mut Vec<String>) -> Result<Graph, InputError> {
    let banner = banner(text).unwrap_or_default();
    let says = |word: &str| banner.iter().any(|own| own == word);
    let is_general = !["symmetric", "skew-symmetric", "hermitian"].into_iter().any(says);
    let width =
        if says("complex") { 2 } else { usize::from(says("real") || says("integer") || says("array")) };

    let mut lines = content_lines(text);
    let head = lines.next().ok_or_else(|| ends_before("the line of sizes"))?;
    let sizes: Vec<Line> = head.words().take(4).collect();
    if sizes.len() != if says("array") { 2 } else { 3 } {
        let form = if says("array") { "ROWS COLUMNS" } else { "ROWS COLUMNS ENTRIES" };
        return Err(head.error(format!("expected `{form}`, found {}", quoted(head.text))));
    }
    let (order, columns) =
        (sizes[0].count("rows", limits::SENSORS)?, sizes[1].count("columns", limits::SENSORS)?);
    if order != columns {
        return Err(head.error(format!("the matrix is {order} by {columns}, and that of a graph is square")));
    }
    // An array runs down each column, and leaves out what its symmetry gives.
    let below = usize::from(says("skew-symmetric"));
    let promised = match sizes.get(2) {
        Some(entries) => entries.count("entries", 2 * EDGES)? as u64,
        None => (0..order).map(|column| if is_general { order } else { order - column - below } as u64).sum(),
    };
    let listed = lines.clone().count() as u64;
    if listed != promised {
        let reason = if listed < promised { ": it is cut short, or the header is wrong" } else { "" };
        return Err(
            head.error(format!("the header promises {promised} entries, but the file has {listed}{reason}"))
        );
    }
    let mut dense = (0..order as u32).flat_map(|column| {
        (if is_general { 0 } else { column + below as u32 }..order as u32).map(move |row| (row, column))
    });

    let (mut graph, mut has_weights) = (Graph::numbered(order), false);
    for line in lines {
        let mut words = line.words();
        let mut index = || {
            words.next().ok_or_else(|| line.error("expected a row and a column"))?.position("vertex", order)
        };
        let (row, column) =
            if says("array") { dense.next().unwrap_or_default() } else { (index()?, index()?) };
        let values: Vec<Number> = words.take(3).map(value).collect::<Result<_, _>>()?;
        if !(width..=2).contains(&values.len()) {
            return Err(line.error(format!("the entry {} does not fit the banner", quoted(line.text))));
        }
        if values.is_empty() || !values.iter().all(Number::is_zero) {
            has_weights |= values.iter().any(|value| *value != Number::ONE);
            graph.join(row, column)?;
        }
    }
    // Where no entry has its mirror image, the file gives each edge once.
    let symmetry = graph.symmetry();
    if let Some(arc) = symmetry.one_way.filter(|_| is_general && symmetry.has_pairs) {
        graph.drop_direction(arc, (!is_named).then_some("mtx"), notes)?;
    }
    if has_weights {
        note_weights("the entries' values, other than 0,", notes);
    }
    Ok(graph)
}

fn value(word: Line) -> Result<Number, InputError> {
    word.text.parse().map_err(|cause| word.error(cause))
}
