//! Tells the format of a file from its content, and from its ending where that cannot.

use super::format::Format;
use super::numbered::{bare_format, content_lines, evident_format, is_problem};
use super::options::ReadOptions;
use super::sources::{records, tsplib, xml};
use super::table::{self, Source};
use crate::trusted::model::InputError;

/// A file's likeliest format.
#[derive(Clone, Copy)]
pub struct Guess {
    pub format: Format,
    /// Whether the file bears that format's marks. If not, a fault in it shows that it has none.
    pub is_sure: bool,
}

impl Guess {
    pub fn sure(format: Format) -> Self {
        Self { format, is_sure: true }
    }

    fn nearest(format: Format) -> Self {
        Self { format, is_sure: false }
    }

    /// Keeps a file in no known format from being called a damaged file of another.
    pub fn explain(self, error: InputError) -> InputError {
        if self.is_sure || error.file.is_some() || error.cause.starts_with("--") {
            return error;
        }
        InputError::new(match self.format {
            Format::Csv => format!("no format is recognised, and {error}"),
            Format::Json => format!(
                "no format is recognised: this is no instance in JSON, nor GeoJSON or records. As an instance, it fails so: {error}"
            ),
            format => format!(
                "no format is recognised; --format names one, and --columns a table's columns. The nearest is \
                 {format}, and read as {format} it fails so: {error}"
            ),
        })
    }
}

/// The format of an instance. `ending` is that of the file's name, in lower case.
pub fn of_instance(text: &str, ending: &str, options: &ReadOptions) -> Result<Guess, InputError> {
    if let Some(format) = evident_format(text, ending, options) {
        return Ok(Guess::sure(format));
    }
    if let Some(guess) = of_marked(text)? {
        return Ok(guess);
    }
    if content_lines(text).next().is_some_and(|line| line.text.trim_start().starts_with("p cnf ")) {
        return Err(InputError::new(
            "no format is recognised: this is a formula in DIMACS CNF, which `reduce` turns into an instance",
        ));
    }
    let guess = of_lines(text.trim_start());
    let is_bare = matches!(guess.format, Format::Zones | Format::Orlib | Format::Edges | Format::Metis);
    Ok(if !options.columns.is_empty() && (is_bare || guess.format == Format::Csv) {
        Guess::sure(Format::Csv)
    } else {
        guess
    })
}

/// The formats that begin with a mark of their own: JSON, XML and TSPLIB.
pub fn of_marked(text: &str) -> Result<Option<Guess>, InputError> {
    let text = text.trim_start();
    if text.starts_with(['{', '[']) {
        return Ok(Some(of_json(text)));
    }
    match text.starts_with('<').then(|| xml::root_name(text)).flatten().as_deref() {
        Some("kml" | "Document" | "Folder" | "Placemark") => Ok(Some(Guess::sure(Format::Kml))),
        Some("gpx") => Ok(Some(Guess::sure(Format::Gpx))),
        Some(root) if text.contains("</") || text.contains("/>") => Err(InputError::new(format!(
            "no format is recognised: this is XML or HTML that begins with <{root:.40}>, and neither KML nor GPX"
        ))),
        _ => Ok(tsplib::is_tsplib(text).then(|| Guess::sure(Format::Tsplib))),
    }
}

fn of_json(text: &str) -> Guess {
    let has_key = |key: &&str| text.contains(&format!("\"{key}\""));
    let has_member = |key: &str, values: &[&str]| {
        let quoted = format!("\"{key}\"");
        let mut members =
            text.split(&quoted).skip(1).filter_map(|after| after.trim_start().strip_prefix(':'));
        // `contains` is much the faster search, and settles it for our own files.
        text.contains(&quoted)
            && members.any(|value| values.iter().any(|start| value.trim_start().starts_with(start)))
    };
    let has_shapes =
        || ["interval", "rect", "disk", "ellipse", "polygon", "covers", "universe"].iter().any(has_key);
    let is_ours = || {
        has_member("kind", &["\"strip\"", "\"plane\"", "\"sets\""]) || (has_key(&"sensors") && has_shapes())
    };
    match () {
        () if has_member("type", &["\"Feature\"", "\"FeatureCollection\"", "\"GeometryCollection\""]) => {
            Guess::sure(Format::GeoJson)
        }
        () if text.starts_with('{') && (is_ours() || has_member("schedule", &["["])) => {
            Guess::sure(Format::Json)
        }
        () if records::is_table(text) => Guess::sure(Format::Records),
        () if has_member("type", &["\"Point", "\"Polygon", "\"Multi", "\"LineString"]) => {
            Guess::sure(Format::GeoJson)
        }
        () => Guess { format: Format::Json, is_sure: ["kind", "sensors"].iter().any(has_key) },
    }
}

/// Whatever fits no other format is a table, whose reader says what it lacks.
fn of_lines(text: &str) -> Guess {
    let mut lines =
        content_lines(text).map(|line| line.words().take(5).map(|word| word.text).collect::<Vec<_>>());
    let (first, second) = (lines.next().unwrap_or_default(), lines.next().unwrap_or_default());
    let is_whole = |word: &&str| word.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
    let has_header = || table::lists_sensors(&Source::Text(text), &[]);
    let table = || Guess { format: Format::Csv, is_sure: has_header() };
    match first[..] {
        ["p" | "P", kind, count, ..] if is_whole(&count) && !is_problem(kind) => {
            Guess::nearest(Format::Graph)
        }
        ["p" | "P", kind, ref counts @ ..] if counts.first().is_none_or(is_whole) => {
            Guess::sure(if kind.eq_ignore_ascii_case("hs") { Format::Hgr } else { Format::Graph })
        }
        // A heading such as `camera` looks like a comment.
        _ if !text.starts_with(|c: char| c.is_ascii_digit()) && has_header() => Guess::sure(Format::Csv),
        // JSON below a comment or a fence gets the message of the JSON reader.
        _ if text.lines().take(5).any(|line| line.starts_with('{')) => {
            Guess { format: Format::Json, is_sure: text.contains("\"sensors\"") }
        }
        ["e", from, _] if is_whole(&from) => Guess::sure(Format::Graph),
        _ if first.is_empty() || !first.iter().all(is_whole) => table(),
        [_] if second.len() == 1 && second.iter().all(is_whole) => Guess::nearest(Format::Zones),
        _ if !second.iter().all(|word| word.starts_with(|c: char| c.is_ascii_digit())) => table(),
        _ if let Some(format) = bare_format(text) => Guess::sure(format),
        [_, _] => Guess::nearest(Format::Orlib),
        [_] => Guess::nearest(Format::Zones),
        _ => table(),
    }
}
