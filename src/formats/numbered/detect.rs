//! Tells these formats apart. Several are bare numbers, so a text is taken to be in one of those only
//! if all of it fits, and is refused if it fits two.

use super::graphs::edges::{self, Evidence};
use super::graphs::{dimacs, graph6, matrix_market, metis};
use super::lines::content_lines;
use super::orlib;
use crate::formats::{Format, ReadOptions};
use crate::trusted::model::InputError;

/// The format of a graph that the text or the file's ending, in lower case, leaves no doubt of.
pub(in crate::formats) fn evident_format(text: &str, ending: &str, options: &ReadOptions) -> Option<Format> {
    let mut head = content_lines(text).next().into_iter().flat_map(|line| line.words());
    let (first, length) = (head.next().map_or("", |word| word.text), 1 + head.count());
    let is_bare = first.starts_with(|c: char| c.is_ascii_digit());
    let is_other = first.starts_with(['{', '[', '<']) || (first.eq_ignore_ascii_case("p") && length == 4);
    match ending {
        _ if matrix_market::banner(text).is_some() => Some(Format::Mtx),
        _ if graph6::is_evident(text) => Some(Format::Graph6),
        "g6" | "s6" | "graph6" if length == 1 => Some(Format::Graph6),
        _ if is_other => None,
        "mtx" if is_bare && length == 3 => Some(Format::Mtx),
        "metis" if is_bare => Some(Format::Metis),
        "graph" if is_bare && (fits(Format::Metis, text) || bare_format(text).is_none()) => {
            Some(Format::Metis)
        }
        "edges" | "edgelist" | "el" | "ncol" => Some(Format::Edges),
        _ if !options.columns.is_empty() => None,
        _ => (edges::evidence(text) == Evidence::Stated
            && !fits(Format::Orlib, text)
            && !fits(Format::Metis, text))
        .then_some(Format::Edges),
    }
}

/// The first of the formats without a signature that the whole text fits.
pub(in crate::formats) fn bare_format(text: &str) -> Option<Format> {
    [Format::Metis, Format::Orlib, Format::Edges].into_iter().find(|&format| fits(format, text))
}

/// Whether a line `p KIND …` begins a file that is read here.
pub(in crate::formats) fn is_problem(kind: &str) -> bool {
    dimacs::KINDS.iter().chain(&["hs"]).any(|known| known.eq_ignore_ascii_case(kind))
}

fn fits(format: Format, text: &str) -> bool {
    match format {
        Format::Orlib => orlib::fits(text),
        Format::Metis => metis::fits(text),
        _ => edges::evidence(text) != Evidence::None,
    }
}

/// A small edge list can be a set cover by chance. METIS checks too much to fit by chance.
pub(super) fn check_unambiguous(format: Format, text: &str) -> Result<(), InputError> {
    if format == Format::Orlib && fits(Format::Edges, text) {
        return Err(InputError::new("these numbers fit two formats; give --format edges or --format orlib"));
    }
    Ok(())
}
