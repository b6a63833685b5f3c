//! The nodes of a TSPLIB file, as positions.

use std::borrow::Cow;

use crate::formats::table::{Named, Nouns};
use crate::formats::words::{is_among, quoted};
use crate::trusted::model::{InputError, Number};

const KEYWORDS: &str = "name type comment dimension capacity edge_weight_type edge_weight_format edge_data_format \
                        node_coord_type display_data_type node_coord_section";

/// A line's keyword and what follows it.
fn entry(line: &str) -> (&str, &str) {
    let (keyword, value) = line.trim().split_once([':', ' ', '\t']).unwrap_or((line.trim(), ""));
    (keyword, value.trim_start_matches([':', ' ', '\t']))
}

/// Whether the text begins with keywords, among them one that only TSPLIB has.
pub fn is_tsplib(text: &str) -> bool {
    let keywords = text.lines().filter(|line| !line.trim().is_empty()).map(|line| entry(line).0);
    keywords.take_while(|keyword| is_among(keyword, KEYWORDS)).any(|keyword| keyword.contains('_'))
}

pub fn read<'a>(text: &'a str, notes: &mut Vec<String>) -> Result<Named<'a>, InputError> {
    let mut table = Named::new(Nouns::of_grid("line"));
    let (mut dimension, mut is_geographic, mut is_in_nodes) = (None, false, false);
    for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()) {
        let fail = |cause: String| InputError::at(format!("line {number}"), cause);
        let (keyword, value) = entry(line);
        if keyword.starts_with(char::is_alphabetic) {
            is_in_nodes = keyword.eq_ignore_ascii_case("NODE_COORD_SECTION");
            match &*keyword.to_uppercase() {
                "EOF" => break,
                "DIMENSION" => {
                    dimension = Some(
                        value
                            .parse::<usize>()
                            .map_err(|_| fail(format!("{} is no number of nodes", quoted(value))))?,
                    )
                }
                "EDGE_WEIGHT_TYPE" if !table.rows.is_empty() => {
                    return Err(fail("EDGE_WEIGHT_TYPE has to come before the nodes".into()));
                }
                "EDGE_WEIGHT_TYPE" if is_among(value, "EUC_2D CEIL_2D ATT GEO") => {
                    is_geographic = is_among(value, "GEO")
                }
                "EDGE_WEIGHT_TYPE" => {
                    return Err(fail(format!(
                        "distances of the type {} are not read, only EUC_2D, CEIL_2D, ATT and GEO",
                        quoted(value)
                    )));
                }
                section if section.ends_with("_SECTION") && !is_in_nodes => {
                    notes.push(format!("{} is ignored", quoted(keyword)))
                }
                _ if is_in_nodes || is_among(keyword, KEYWORDS) || line.contains(':') => {}
                _ => return Err(fail(format!("{} is no keyword of TSPLIB", quoted(keyword)))),
            }
        } else if is_in_nodes {
            let words: Vec<&str> = line.split_whitespace().take(4).collect();
            let no_node = || {
                fail(format!("expected a node's number and two coordinates, found {}", quoted(line.trim())))
            };
            let [id, one, other] = words[..] else { return Err(no_node()) };
            let [Ok(first), Ok(second)] = [one, other].map(str::parse::<Number>) else {
                return Err(no_node());
            };
            let cells: [(&str, Cow<str>); 3] = match is_geographic {
                true => [
                    ("id", id.into()),
                    ("latitude", degrees(&first).into()),
                    ("longitude", degrees(&second).into()),
                ],
                false => [("id", id.into()), ("x", one.into()), ("y", other.into())],
            };
            table.push(number, cells, None)?;
        }
    }
    if let Some(dimension) = dimension.filter(|&dimension| dimension != table.rows.len()) {
        return Err(InputError::new(format!(
            "DIMENSION is {dimension}, but NODE_COORD_SECTION lists {} nodes",
            table.rows.len()
        )));
    }
    notes.push(match is_geographic {
        true => "the coordinates are read as latitude and longitude in degrees and minutes, DDD.MM".into(),
        false => "distances are exact and Euclidean, not rounded or scaled as in TSPLIB".into(),
    });
    table.is_planar = true;
    Ok(table)
}

/// TSPLIB writes 38° 24' as 38.24.
fn degrees(written: &Number) -> String {
    let whole = if written.is_negative() { written.ceil() } else { written.floor() };
    ((written - &whole) * Number::ratio(100, 60) + whole).to_string()
}
