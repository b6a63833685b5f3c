//! The formats of an instance, and how each is told from its content.

use std::fmt;

use super::numbered::content_lines;

/// A format in which an instance can be read. `docs/formats.md` describes each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// This crate's own JSON.
    Json,
    /// Sensor count, zone count, batteries, then each sensor's zones.
    Zones,
    /// DIMACS `.col` and PACE `.gr`.
    Graph,
    /// PACE hitting set.
    Hgr,
    /// OR-Library set cover.
    Orlib,
}

impl Format {
    /// Every format.
    pub const ALL: &[Format] = &[Format::Json, Format::Zones, Format::Graph, Format::Hgr, Format::Orlib];

    /// The name that `--format` takes.
    pub fn name(self) -> &'static str {
        match self {
            Format::Json => "json",
            Format::Zones => "zones",
            Format::Graph => "graph",
            Format::Hgr => "hgr",
            Format::Orlib => "orlib",
        }
    }

    pub(super) fn of(text: &str) -> Format {
        if text.trim_start().starts_with(['{', '[']) {
            return Format::Json;
        }
        let mut lines =
            content_lines(text).map(|line| line.words().take(5).map(|word| word.text).collect::<Vec<_>>());
        match lines.next().unwrap_or_default()[..] {
            ["p" | "P", kind, ..] if kind.eq_ignore_ascii_case("hs") => Format::Hgr,
            ["p" | "P" | "e", ..] => Format::Graph,
            [_] => Format::Zones,
            _ => Format::Orlib,
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
