//! Where the edges of a list stand: its header, its columns, and which lines are comments.

use std::borrow::Cow;

use super::fields::Separator;
use super::whole;
use crate::formats::numbered::lines::{Line, ends_before};
use crate::formats::quoted;
use crate::trusted::model::InputError;

/// Headings of an edge's two ends, in lower case and without punctuation. The first six are a
/// graph's beyond doubt. `from,to` is also an interval.
const ENDS: [[&str; 2]; 16] = [
    ["source", "target"],
    ["src", "dst"],
    ["node1", "node2"],
    ["vertex1", "vertex2"],
    ["fromnodeid", "tonodeid"],
    ["fromnode", "tonode"],
    ["from", "to"],
    ["source", "destination"],
    ["src", "dest"],
    ["sourceid", "targetid"],
    ["nodea", "nodeb"],
    ["id1", "id2"],
    ["v1", "v2"],
    ["tail", "head"],
    ["u", "v"],
    ["i", "j"],
];
const CERTAIN_ENDS: usize = 6;
/// Further columns that say nothing about whether there is an edge. The first is that of pandas.
const LABELS: [&str; 9] = ["", "id", "key", "index", "label", "type", "time", "timeset", "timestamp"];
const WEIGHTS: [&str; 5] = ["weight", "value", "cost", "length", "distance"];
/// How many rows are looked at to tell a header from an edge.
const SAMPLE_ROWS: usize = 1000;

type Row<'a> = (Line<'a>, Vec<Cow<'a, str>>);

pub struct Layout<'a> {
    text: &'a str,
    separator: Separator,
    /// The number of the header's line, and its headings.
    pub header: Option<(usize, Vec<String>)>,
    /// The columns of an edge's ends.
    pub ends: [usize; 2],
    pub width: usize,
    /// Whether the first edges join whole numbers.
    pub is_numeric: bool,
    /// Whether the first rows are equally long.
    pub is_even: bool,
    /// Whether the headings could be those of nothing but a graph.
    pub has_graph_headings: bool,
}

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let all = (1..)
        .zip(text.lines())
        .map(|(number, text)| Line { number, text: text.trim_matches(' ').trim_end() });
    all.filter(|line| !line.text.is_empty() && !line.text.starts_with("sep="))
}

fn is_marked(line: &Line) -> bool {
    line.text.trim_start().starts_with(['#', '%'])
}

fn plain(heading: &str) -> String {
    heading.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

fn named_ends(headings: &[String], among: &[[&str; 2]]) -> Option<[usize; 2]> {
    let column = |sought: &str| headings.iter().position(|heading| heading == sought);
    among.iter().find_map(|[from, to]| Some([column(from)?, column(to)?]))
}

impl<'a> Layout<'a> {
    /// The layout as far as the first rows show it.
    pub fn sketch(text: &'a str) -> Result<Self, InputError> {
        let first = lines(text).find(|line| !is_marked(line));
        let is_numeric = first.is_some();
        let first = first.or_else(|| lines(text).last()).ok_or_else(|| ends_before("the first edge"))?;
        let separator = Separator::of(first.text);
        let mut layout = Self {
            text,
            separator,
            header: None,
            ends: [0, 1],
            width: separator.split(first)?.len(),
            is_numeric,
            is_even: true,
            has_graph_headings: false,
        };
        let sample: Vec<Row> = layout.rows().take(SAMPLE_ROWS).collect::<Result<_, _>>()?;
        let [(line, fields), rest @ ..] = &sample[..] else { return Err(ends_before("the first edge")) };
        let headings: Vec<String> = fields.iter().map(|field| plain(field)).collect();
        let named = named_ends(&headings, &ENDS)
            .filter(|ends| !ends.iter().any(|&end| rest.iter().any(|(_, row)| row.contains(&fields[end]))));
        (layout.ends, layout.width) = (named.unwrap_or([0, 1]), fields.len());
        layout.is_even = rest.iter().all(|(_, row)| row.len() == fields.len());
        let ends = layout.ends;
        let numbers = |row: &[Cow<str>]| {
            ends.iter().filter(|&&end| row.get(end).and_then(|name| whole(name)).is_some()).count()
        };
        // A few cells may be missing or mistyped.
        layout.is_numeric = 2 * rest.iter().filter(|(_, row)| numbers(row) == 2).count() > rest.len()
            || (rest.is_empty() && numbers(fields) == 2);
        if named.is_some() || (layout.is_numeric && numbers(fields) == 0) {
            let is_known = |(column, heading): (usize, &String)| {
                ends.contains(&column) || LABELS.contains(&&**heading) || WEIGHTS.contains(&&**heading)
            };
            // Sources that are never targets may be sensors, each with what it sees.
            let is_target = |name: &Cow<str>| rest.iter().any(|(_, row)| row.get(ends[1]) == Some(name));
            let is_one_side = headings[ends[0]] != "source"
                || rest.iter().any(|(_, row)| row.get(ends[0]).is_some_and(is_target));
            layout.has_graph_headings = named_ends(&headings, &ENDS[..CERTAIN_ENDS]).is_some()
                && named.is_some()
                && is_one_side
                && headings.iter().enumerate().all(is_known);
            layout.header = Some((line.number, headings));
        }
        Ok(layout)
    }

    /// The layout once `--columns` has had its say. A column that is given by its heading shows a header.
    pub fn settle(text: &'a str, columns: &[(String, String)]) -> Result<Self, InputError> {
        let mut layout = Self::sketch(text)?;
        let header = layout.header.take();
        let (line, fields) = layout.rows().next().ok_or_else(|| ends_before("the first edge"))??;
        let headings: Vec<String> = fields.iter().map(|field| plain(field)).collect();
        (layout.header, layout.width) = (header, fields.len());
        for (role, column) in columns {
            let fail = |cause: String| InputError::at("--columns", cause);
            let end = ENDS.iter().find_map(|ends| ends.iter().position(|end| *end == plain(role)));
            let end =
                end.ok_or_else(|| fail(format!("an edge list has the roles `from` and `to`, not {role:?}")))?;
            let numbered = column.parse::<usize>().ok().filter(|number| (1..=fields.len()).contains(number));
            layout.ends[end] = match (numbered, headings.iter().position(|heading| *heading == plain(column)))
            {
                (Some(number), _) => number - 1,
                (None, Some(position)) => {
                    layout.header = Some((line.number, headings.clone()));
                    position
                }
                _ => return Err(fail(format!("there is no column {column:?} in {}", quoted(line.text)))),
            };
        }
        if layout.ends[0] == layout.ends[1] {
            return Err(InputError::at("--columns", "both ends of an edge are in one column"));
        }
        let is_unnamed = |(_, headings): &&(usize, Vec<String>)| {
            headings.len() > 2 && named_ends(headings, &ENDS).is_none()
        };
        if columns.is_empty() && layout.header.iter().any(|header| is_unnamed(&header)) {
            return Err(line.error("the headings do not say which columns are an edge's ends; give --columns from=1,to=2 or the like"));
        }
        Ok(layout)
    }

    /// Whether the first row ends in a dictionary, as only NetworkX writes it.
    pub fn has_data(&self) -> bool {
        self.rows().next().is_some_and(|row| row.is_ok_and(|(line, _)| line.text.ends_with('}')))
    }

    pub fn is_spaced(&self) -> bool {
        matches!(self.separator, Separator(None | Some('\t')))
    }

    /// Whether a 0 in this further column could mean that there is no edge.
    pub fn may_weigh(&self, column: usize) -> bool {
        match &self.header {
            Some((_, headings)) => !LABELS.contains(&&*headings[column]),
            None => column == 2,
        }
    }

    /// The rows after any header. Among named vertices, `#tag` is a name and `# text` a comment.
    pub fn rows(&self) -> impl Iterator<Item = Result<Row<'a>, InputError>> {
        let (separator, is_numeric, width) = (self.separator, self.is_numeric, self.width);
        let after = self.header.as_ref().map_or(0, |header| header.0);
        let is_comment = move |line: &Line| {
            let is_edge = |fields: Vec<Cow<str>>| {
                fields.len() == width
                    && fields[0].chars().nth(1).is_some_and(char::is_alphanumeric)
                    && named_ends(&fields.iter().map(|field| plain(field)).collect::<Vec<_>>(), &ENDS)
                        .is_none()
            };
            is_marked(line) && (is_numeric || !separator.split(*line).is_ok_and(is_edge))
        };
        let lines = lines(self.text).filter(move |line| line.number > after && !is_comment(line));
        let rows = lines.map(move |line| Ok((line, separator.split(line)?)));
        rows.filter(|row| !matches!(row, Ok((_, fields)) if fields.is_empty()))
    }
}
