//! Edge lists, as SNAP, KONECT, NetworkX, Gephi and spreadsheets write them.
//!
//! The vertices are those that some edge names. So a list cannot show a vertex without neighbours,
//! and only its comments can show that it is cut short.

mod comments;
mod fields;
mod layout;

use std::borrow::Cow;

use foldhash::HashMap;

use super::{Graph, note_weights};
use crate::formats::quoted;
use crate::trusted::model::{InputError, Number, limits};
use comments::Comments;
use layout::Layout;

/// How sure it is, without the user's word, that a text is an edge list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Evidence {
    /// Its headings, its comments or its edges' data say so.
    Stated,
    /// It consists of pairs of the numbers from 0 or 1 up, with none left out and no pair repeated.
    Plausible,
    None,
}

pub fn evidence(text: &str) -> Evidence {
    let Ok(layout) = Layout::sketch(text) else { return Evidence::None };
    let is_headless = layout.is_numeric && layout.header.is_none();
    let is_networkx = layout.header.is_none()
        && layout.width == 2
        && layout.is_even
        && layout.is_spaced()
        && layout.has_data();
    if is_networkx
        || layout.has_graph_headings
        || (is_headless && layout.is_even && Comments::of(text).speak_of_a_graph)
    {
        return Evidence::Stated;
    }
    let is_bare = is_headless && layout.is_even && layout.width == 2 && layout.is_spaced();
    let plausible = is_bare.then(|| List::read(&layout).ok()).flatten().is_some_and(|mut list| {
        let rows = list.rows;
        rows > 1 && list.gap().is_none() && list.graph.symmetry().edges > 0 && list.graph.arcs.len() == rows
    });
    if plausible { Evidence::Plausible } else { Evidence::None }
}

/// `is_named` says that the user gave the format, and so lets a directed graph pass.
pub fn read(
    text: &str,
    columns: &[(String, String)],
    is_named: bool,
    notes: &mut Vec<String>,
) -> Result<Graph, InputError> {
    let (layout, comments) = (Layout::settle(text, columns)?, Comments::of(text));
    let mut list = List::read(&layout)?;
    if columns.is_empty() {
        list.check_unambiguous(&layout)?;
    }
    let symmetry = list.graph.symmetry();
    comments.check(list.graph.names.len(), list.rows, symmetry.edges)?;
    if let Some(arc) = symmetry.one_way.filter(|_| comments.say_directed || list.is_directed) {
        list.graph.drop_direction(arc, (!is_named).then_some("edges"), notes)?;
    }
    if !is_named && !layout.has_graph_headings {
        notes.push("each line is read as an edge of a graph; --format names another format".into());
    }
    if let Some(gap) = list.gap().filter(|_| list.is_numbered) {
        notes.push(format!("no edge names the number {gap}, so there is no such vertex"));
    }
    if layout.width > 2 {
        note_weights("the further columns", notes);
    }
    Ok(list.graph)
}

struct List {
    graph: Graph,
    rows: usize,
    /// Whether all names are whole numbers. The vertices are then in their order.
    is_numbered: bool,
    /// Whether a row has Gephi's type `Directed`.
    is_directed: bool,
    /// The first line on which a further column is 0.
    zero: Option<usize>,
}

impl List {
    fn read(layout: &Layout) -> Result<Self, InputError> {
        let (mut positions, mut graph) = (HashMap::<Cow<str>, u32>::default(), Graph::numbered(0));
        let (mut rows, mut is_directed, mut zero) = (0, false, None);
        for row in layout.rows() {
            let (line, fields) = row?;
            let mut ends = [0; 2];
            for (end, column) in ends.iter_mut().zip(layout.ends) {
                let next = positions.len();
                let name = fields
                    .get(column)
                    .filter(|name| !(name.is_empty() || layout.is_numeric && is_missing(name)));
                let name = name.ok_or_else(|| {
                    line.error(format!("expected an edge of two vertices, found {}", quoted(line.text)))
                })?;
                *end = *positions.entry(name.clone()).or_insert(next as u32);
            }
            if fields.len() > layout.width || (layout.header.is_none() && fields.len() < layout.width) {
                let (found, width) = (fields.len(), layout.width);
                return Err(line.error(format!("this line has {found} fields, and the first has {width}; an edge list has one edge to a line")));
            }
            if positions.len() > limits::SENSORS {
                return Err(line.error(format!("more vertices than the limit of {}", limits::SENSORS)));
            }
            let further = || (0..).zip(&fields).filter(|(column, _)| !layout.ends.contains(column));
            is_directed |= further().any(|(_, field)| field.eq_ignore_ascii_case("directed"));
            let is_off = |field: &str| field.eq_ignore_ascii_case("false") || field.parse::<f64>() == Ok(0.0);
            zero = zero.or(further()
                .any(|(column, field)| layout.may_weigh(column) && is_off(field))
                .then_some(line.number));
            graph.join(ends[0], ends[1])?;
            rows += 1;
        }
        graph.names = vec![String::new(); positions.len()];
        positions.into_iter().for_each(|(name, position)| graph.names[position as usize] = name.into());
        let is_numbered = sort_by_number(&mut graph);
        Ok(Self { graph, rows, is_numbered, is_directed, zero })
    }

    /// The least number, from 1 on, that is no vertex although a greater one is.
    fn gap(&self) -> Option<usize> {
        let names = self.graph.names.iter().skip_while(|name| *name == "0");
        (1..).zip(names).find(|(number, name)| **name != number.to_string()).map(|(number, _)| number)
    }

    /// Refuses a list that could mean another graph, until `--columns` says that it does not.
    fn check_unambiguous(&self, layout: &Layout) -> Result<(), InputError> {
        let [from, to] = layout.ends.map(|column| column + 1);
        let settled = format!("--format edges --columns from={from},to={to}");
        if let Some(line) = self.zero {
            let cause =
                format!("a further column is 0, so this may be no edge; {settled} reads every row as one");
            return Err(InputError::at(format!("line {line}"), cause));
        }
        let Some((first, fields)) = layout.rows().next().transpose()?.filter(|_| layout.header.is_none())
        else {
            return Ok(());
        };
        let count = |column: usize| fields[column].parse::<usize>().ok();
        let is_within = |vertices| {
            let others = self.graph.names.iter().filter(|name| **name != fields[1]);
            others.clone().all(|name| name.parse::<usize>().is_ok_and(|number| number <= vertices))
        };
        if self.rows > 2 && count(1) == Some(self.rows - 1) && count(0).is_some_and(is_within) {
            return Err(first.error(format!(
                "this could be the counts of vertices and edges; if so, write `p edge` before it, and if it is an edge, give {settled}"
            )));
        }
        let degree = |vertex: u32| self.graph.arcs.iter().flatten().filter(|&&end| end == vertex).count();
        if !self.is_numbered && self.graph.names.len() < 2 * self.rows && degree(0) == 1 && degree(1) == 1 {
            return Err(first.error(format!(
                "this could be a header or an edge; --format edges --columns from={},to={} says the first, and {settled} the second",
                quoted(&fields[0]),
                quoted(&fields[1])
            )));
        }
        Ok(())
    }
}

/// How R, pandas and databases write an empty cell.
fn is_missing(name: &str) -> bool {
    ["NA", "N/A", "#N/A", "NaN", "null", "None"].iter().any(|word| word.eq_ignore_ascii_case(name))
}

/// A whole number, however a program prints it: `7`, `07`, `7.0` or `7.000e+00`.
fn whole(name: &str) -> Option<i128> {
    name.parse().ok().or_else(|| name.parse::<Number>().ok()?.to_integer())
}

/// If all names are whole numbers, puts the vertices in their order, and makes equal ones one.
fn sort_by_number(graph: &mut Graph) -> bool {
    let Some(numbers) = graph.names.iter().map(|name| whole(name)).collect::<Option<Vec<_>>>() else {
        return false;
    };
    let mut sorted = numbers.clone();
    sorted.sort_unstable();
    sorted.dedup();
    let ranks: Vec<u32> =
        numbers.iter().map(|number| sorted.partition_point(|other| other < number) as u32).collect();
    graph.arcs.iter_mut().flatten().for_each(|end| *end = ranks[*end as usize]);
    graph.arcs.retain(|[from, to]| from != to);
    graph.names = sorted.iter().map(i128::to_string).collect();
    true
}
