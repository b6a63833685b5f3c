//! The formats of an instance.

use std::fmt;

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
    /// A workbook: `.xlsx`, `.xls`, `.xlsb` or `.ods`.
    Xlsx,
    /// KML placemarks, zipped as KMZ or not.
    Kml,
    /// GPX waypoints.
    Gpx,
    /// A JSON array of objects, one for each sensor.
    Records,
    /// The nodes of a TSPLIB file.
    Tsplib,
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
        Format::Xlsx,
        Format::Kml,
        Format::Gpx,
        Format::Records,
        Format::Tsplib,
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
            Format::Xlsx => "xlsx",
            Format::Kml => "kml",
            Format::Gpx => "gpx",
            Format::Records => "records",
            Format::Tsplib => "tsplib",
        }
    }

    pub(super) fn is_graph(self) -> bool {
        matches!(self, Format::Graph | Format::Edges | Format::Metis | Format::Mtx | Format::Graph6)
    }

    /// Whether it has a sensor to a row, which `table` makes sense of.
    pub(super) fn is_table(self) -> bool {
        use Format::*;
        matches!(self, Csv | GeoJson | Xlsx | Kml | Gpx | Records | Tsplib)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
