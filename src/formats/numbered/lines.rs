//! Lines of whole numbers, with errors that name the line.

use std::fmt::Display;

use crate::formats::quoted;
use crate::trusted::model::{InputError, limits};

/// One line of a file, or one word with the number of its line.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
}

/// Every line, trimmed, apart from comments. DIMACS and PACE begin a comment with `c`.
pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let all = (1..).zip(text.lines()).map(|(number, text)| Line { number, text: text.trim() });
    all.filter(|line| !line.text.starts_with(['c', 'C', '#', '%']))
}

/// The lines that are neither blank nor comments.
pub fn content_lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    lines(text).filter(|line| !line.text.is_empty())
}

pub fn ends_before(what: impl Display) -> InputError {
    InputError::new(format!("the file ends too early: {what} is missing"))
}

impl<'a> Line<'a> {
    pub fn words(self) -> impl Iterator<Item = Line<'a>> + Clone {
        self.text.split_ascii_whitespace().map(move |text| Line { text, ..self })
    }

    pub fn error(self, cause: impl Display) -> InputError {
        InputError::at(format!("line {}", self.number), cause)
    }

    /// This word as a number of `things`, before anything is allocated for them.
    pub fn count(self, things: &str, limit: usize) -> Result<usize, InputError> {
        if self.text.is_empty() || !self.text.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(self.error(format!("expected the number of {things}, found {}", quoted(self.text))));
        }
        let count = self.text.parse().ok().filter(|&count| count <= limit);
        count.ok_or_else(|| {
            self.error(format!("{:.40} {things} are more than the limit of {limit}", self.text))
        })
    }

    /// This word as one of the numbers 1 to `count`, less one.
    pub fn position(self, thing: &str, count: usize) -> Result<u32, InputError> {
        match self.text.parse::<u32>() {
            Ok(number @ 1..) if number as usize <= count => Ok(number - 1),
            _ if self.text.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit()) => {
                let word = self.text;
                Err(self.error(format!("{thing} {word:.40} does not exist; they are numbered 1 to {count}")))
            }
            _ => Err(self.error(format!("expected the number of a {thing}, found {}", quoted(self.text)))),
        }
    }
}

/// The line `p KIND VERTICES EDGES` of DIMACS and PACE.
pub struct Problem<'a> {
    pub line: Line<'a>,
    pub vertices: usize,
    pub edges: usize,
}

impl<'a> Problem<'a> {
    pub fn read(line: Option<Line<'a>>, kinds: &[&str], most_edges: usize) -> Result<Self, InputError> {
        let form = format!("`p {} VERTICES EDGES`", kinds[0]);
        let line = line.ok_or_else(|| ends_before(format!("the line {form}")))?;
        let is_one_of =
            |word: Line, names: &[&str]| names.iter().any(|name| word.text.eq_ignore_ascii_case(name));
        match line.words().take(5).collect::<Vec<_>>()[..] {
            [p, kind, vertices, edges] if is_one_of(p, &["p"]) && is_one_of(kind, kinds) => Ok(Self {
                line,
                vertices: vertices.count("vertices", limits::SENSORS)?,
                edges: edges.count("edges", most_edges)?,
            }),
            _ => Err(line.error(format!("expected {form}, found {}", quoted(line.text)))),
        }
    }

    pub fn miscount(&self, found: usize) -> InputError {
        let reason = if found < self.edges { ": it is cut short, or the header is wrong" } else { "" };
        self.line.error(format!("the header promises {} edges, but the file has {found}{reason}", self.edges))
    }
}
