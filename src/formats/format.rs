//! The formats of an instance, and how each is told from its content.

use std::fmt;

use super::numbered::{bare_format, content_lines};
use super::table;

/// A format in which an instance can be read. `docs/formats.md` describes each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// This crate's own JSON.
    Json,
    /// A table with one sensor to a row.
    Csv,
    /// GeoJSON points and polygons.
    GeoJson,
    /// Sensor count, zone count, batteries, then each sensor's zones.
    Zones,
    /// DIMACS `.col` and PACE `.gr`.
    Graph,
    /// PACE hitting set.
    Hgr,
    /// OR-Library set cover.
    Orlib,
    /// A graph as a list of edges.
    Edges,
    /// A graph in the format of METIS.
    Metis,
    /// A graph as a matrix in the Matrix Market format.
    Mtx,
    /// A graph in graph6 or sparse6.
    Graph6,
}

impl Format {
    /// Every format.
    pub const ALL: &[Format] = &[
        Format::Json,
        Format::Csv,
        Format::GeoJson,
        Format::Zones,
        Format::Graph,
        Format::Hgr,
        Format::Orlib,
        Format::Edges,
        Format::Metis,
        Format::Mtx,
        Format::Graph6,
    ];

    /// The name that `--format` takes.
    pub fn name(self) -> &'static str {
        match self {
            Format::Json => "json",
            Format::Csv => "csv",
            Format::GeoJson => "geojson",
            Format::Zones => "zones",
            Format::Graph => "graph",
            Format::Hgr => "hgr",
            Format::Orlib => "orlib",
            Format::Edges => "edges",
            Format::Metis => "metis",
            Format::Mtx => "mtx",
            Format::Graph6 => "graph6",
        }
    }

    pub(super) fn is_graph(self) -> bool {
        matches!(self, Format::Graph | Format::Edges | Format::Metis | Format::Mtx | Format::Graph6)
    }

    /// The likeliest format. Whatever fits no other is a table, whose reader says what it lacks.
    pub(super) fn of(text: &str) -> Format {
        let text = text.trim_start();
        if text.starts_with(['{', '[']) {
            return if has_geojson_type(text) { Format::GeoJson } else { Format::Json };
        }
        let mut lines =
            content_lines(text).map(|line| line.words().take(5).map(|word| word.text).collect::<Vec<_>>());
        let (first, second) = (lines.next().unwrap_or_default(), lines.next().unwrap_or_default());
        let is_whole = |word: &&str| word.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
        match first[..] {
            ["p" | "P", kind, ref counts @ ..] if counts.first().is_none_or(is_whole) => {
                if kind.eq_ignore_ascii_case("hs") { Format::Hgr } else { Format::Graph }
            }
            // A heading such as `camera` looks like a comment.
            _ if !text.starts_with(|c: char| c.is_ascii_digit()) && table::has_header(text) => Format::Csv,
            // JSON below a comment or a fence gets the message of the JSON reader.
            _ if text.lines().take(5).any(|line| line.starts_with('{')) => Format::Json,
            ["e", from, _] if is_whole(&from) => Format::Graph,
            _ if first.is_empty() || !first.iter().all(is_whole) => Format::Csv,
            [_] if second.len() == 1 && second.iter().all(is_whole) => Format::Zones,
            _ if !second.iter().all(|word| word.starts_with(|c: char| c.is_ascii_digit())) => Format::Csv,
            _ if let Some(format) = bare_format(text) => format,
            [_, _] => Format::Orlib,
            [_] => Format::Zones,
            _ => Format::Csv,
        }
    }
}

/// Whether some key `type` names a GeoJSON object. Our own JSON has no such key.
fn has_geojson_type(text: &str) -> bool {
    const KEY: &str = "\"type\"";
    // `contains` is much the faster search, and settles it for our own files.
    text.contains(KEY)
        && text.split(KEY).skip(1).filter_map(|after| after.trim_start().strip_prefix(':')).any(|value| {
            ["\"Feature", "\"Point", "\"Polygon", "\"Multi"]
                .iter()
                .any(|kind| value.trim_start().starts_with(kind))
        })
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
