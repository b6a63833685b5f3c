//! Which column names the sensors, where the likeliest repeats its values.

use foldhash::HashMap;

use super::parts::Parts;
use crate::formats::table::headings::{Layout, Rank, Role};
use crate::formats::table::rows::{Row, Table};
use crate::formats::words::is_among;
use crate::trusted::model::InputError;

/// Keys that a GIS or a database adds. They stand in only for a column that repeats.
const KEYS: &str = "objectid oid gid uid uuid guid globalid serial serialnumber ogcfid";
/// From this rank on a heading only has `id` or `no` in it, and may be a foreign key.
const FOREIGN: Rank = 6;
const OWN_WORDS: &str = "sensor mote node camera device detector capteur";

#[derive(PartialEq)]
enum Repeats {
    Never,
    /// Rows with the same value are at different places, so they are different sensors.
    Apart,
    /// They may be one sensor, listed twice.
    Together,
}

/// Gives the ids to the surest column that tells the sensors apart. A repeat in a column that
/// plainly is the id stays there, to be refused with both its rows.
pub fn settle(
    table: &mut Table,
    layout: Layout,
    parts: &Parts,
    notes: &mut Vec<String>,
) -> Result<(), InputError> {
    let columns = &table.columns;
    let mut claims: Vec<(Rank, usize)> = columns.claims(Role::Id).collect();
    claims.sort_unstable();
    let Some(&(best, first)) = claims.first().filter(|_| !columns.is_settled(Role::Id)) else {
        return Ok(());
    };
    let heading = &columns.headings[first];
    if heading.is("id") {
        return Ok(());
    }
    let repeats = repeats(table, layout, parts, first)?;
    if repeats == Repeats::Never {
        return Ok(());
    }
    let is_own = heading.mentions(OWN_WORDS) && !heading.mentions("name type model") && best < FOREIGN;
    let is_foreign = best >= FOREIGN || (repeats == Repeats::Apart && !is_own);
    let keys = (0..columns.headings.len())
        .filter(|&column| is_among(&columns.headings[column].words.concat(), KEYS));
    let others = claims[1..].iter().filter(|(rank, column)| {
        is_foreign || *rank == best || (!is_own && columns.headings[*column].mentions(OWN_WORDS))
    });
    let mut unique = None;
    for column in others.map(|claim| claim.1).chain(keys.filter(|_| is_foreign)) {
        if self::repeats(table, layout, parts, column)? == Repeats::Never {
            unique = Some(column);
            break;
        }
    }
    if unique.is_some() || is_foreign {
        let instead = unique.map_or("their positions in the file".into(), |column| columns.name(column));
        notes.push(format!(
            "{} repeats its values, so the sensors are named by {instead}",
            columns.name(first)
        ));
        table.columns.assign(Role::Id, unique);
    }
    Ok(())
}

fn repeats(table: &Table, layout: Layout, parts: &Parts, column: usize) -> Result<Repeats, InputError> {
    // A sensor with a list may have a row for each element, so there only `Together` is safe.
    let placing: Vec<usize> = layout
        .roles()
        .iter()
        .filter(|_| layout != Layout::Lists)
        .filter_map(|&role| table.columns.first(role))
        .collect();
    let is_same_place = |one: &Row, other: &Row| {
        one.geometry == other.geometry && placing.iter().all(|&column| one.cell(column) == other.cell(column))
    };
    let (mut first_rows, mut found) = (HashMap::<_, Row>::default(), Repeats::Never);
    for row in table.rows() {
        let row = row?;
        let Some(id) = row.cells.get(column).filter(|id| !id.is_empty() && parts.of(&row).is_sensor()) else {
            continue;
        };
        match first_rows.get(id) {
            Some(first) if is_same_place(first, &row) => found = Repeats::Together,
            Some(_) => return Ok(Repeats::Apart),
            None => _ = first_rows.insert(id.clone(), row),
        }
    }
    Ok(found)
}
