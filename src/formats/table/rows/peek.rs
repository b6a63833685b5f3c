//! Finds the columns that hold a whole position in each cell. Their headings alone do not tell:
//! `Location` is as often an address, and WKT goes by any name.

use super::body::Body;
use super::records::{Delimiter, Row};
use crate::formats::table::cells::numbers::is_missing;
use crate::formats::table::cells::positions;
use crate::formats::table::headings::{Columns, Role};
use crate::formats::words::is_among;

/// How many rows below a header are searched for a position in one cell.
const PEEKED_ROWS: usize = 16;
/// Under a heading with one of these words, a pair of numbers is a position.
const POSITION_WORDS: &str = "location position pos loc point coordinates coordinate coords coord geo geolocation \
                              geopoint georeference geometry geom gps centre center centroid koordinaten standort \
                              coordonnees coordenadas";

pub fn with_positions(mut columns: Columns, body: &Body) -> Columns {
    if columns.is_settled(Role::Position) {
        return columns;
    }
    let rows: Vec<Row> = body.clone().map_while(Result::ok).take(PEEKED_ROWS).collect();
    let (width, delimiter) = (columns.headings.len(), body.delimiter());
    for (column, heading) in
        columns.headings.iter_mut().enumerate().filter(|(_, heading)| !heading.is_chosen())
    {
        let aligned = rows.iter().filter(|row| row.cells.len() <= width && !row.is_blank());
        // Any of them counts, or a row with a faulty position would pass for the header.
        let cells = aligned.map(|row| row.cell(column)).filter(|cell| !is_missing(cell));
        // Split at the wrong delimiter, two columns of numbers look like one of pairs.
        let may_be_two = match delimiter {
            Some(_) if width == 1 => {
                let is_one_name = heading.role().is_some_and(Role::is_position)
                    || heading.words.iter().all(|word| is_among(word, POSITION_WORDS));
                heading.text.contains([',', ';', '|', '\t']) || !is_one_name
            }
            Some(Delimiter::Blanks) => heading.text.contains([',', ';', '|']),
            _ => false,
        };
        let is_pair = || !may_be_two && cells.clone().any(|cell| positions::parse(cell).is_ok());
        match heading.role() {
            Some(role) if role.is_position() => heading.guess = heading.guess.filter(|_| is_pair()),
            _ if cells.clone().any(positions::is_wkt) => heading.guess = Some((Role::Position, 1)),
            // `Site location` would head the ids if its cells were names.
            None | Some(Role::Id)
                if heading.mentions(POSITION_WORDS) && !heading.mentions("id") && is_pair() =>
            {
                heading.guess = Some((Role::Position, 2));
            }
            _ => {}
        }
    }
    columns
}
