//! Refuses positions that were read as lengths, but may well be something else.

use super::frames::{Spread, mercator};
use crate::formats::site::{Frame, is_geographic_crs, is_mercator_crs};
use crate::formats::table::cells::positions::is_wkt;
use crate::formats::table::headings::{Layout, Role};
use crate::formats::table::sheet::Sheet;
use crate::formats::units::{METRE, Unit};
use crate::formats::words::squeezed;
use crate::trusted::model::{InputError, Number};

/// Coordinates of a national grid are larger than this, and those of a local plan seldom are.
pub const GRID_SIZE: f64 = 20_000.0;

/// `reach` is the least radius.
pub fn confirm(
    sheet: &Sheet,
    layout: Layout,
    frame: Frame,
    spread: &Spread,
    reach: f64,
) -> Result<(), InputError> {
    let columns = sheet.columns;
    let placing: Vec<usize> = layout.roles().iter().filter_map(|&role| columns.first(role)).collect();
    let flag = |roles: &[Role]| {
        let choices: Vec<String> =
            roles.iter().zip(&placing).map(|(&role, &column)| columns.choice(role, column)).collect();
        format!("--columns {}", choices.join(","))
    };
    let is_in_cell = matches!(layout, Layout::Cell(_));
    let has_pairs = || sheet.table.rows().flatten().any(|row| !is_wkt(row.cell(placing[0])));
    let (as_degrees, as_lengths): (&[Role], &[Role]) = match is_in_cell {
        true if spread.size(0) <= 90.0 && has_pairs() => (&[Role::LatLon], &[Role::Xy]),
        true => (&[Role::LonLat], &[Role::Xy]),
        false if spread.size(1) > 90.0 => (&[Role::Latitude, Role::Longitude], &[Role::X, Role::Y]),
        false => (&[Role::Longitude, Role::Latitude], &[Role::X, Role::Y]),
    };
    let (names, as_lengths) = (columns.list(placing.iter().copied()), flag(as_lengths));
    let is_long = |unit: &Unit| unit.ratio(METRE).is_some_and(|metres| metres >= Number::from(1000));
    let long_unit = sheet.field(Role::Radius).and_then(|field| field.unit).filter(is_long);
    let is_headed = |words: &str| placing.iter().any(|&column| columns.headings[column].mentions(words));
    let system = reference_system(sheet);

    let is_said =
        is_headed("wgs wgs84 4326 epsg4326 gps deg degree degrees") || system.is_some_and(is_geographic_crs);
    if spread.is_suspect(reach, is_in_cell)
        || (is_said && spread.may_be_degrees())
        || (long_unit.is_some() && spread.is_fine_and_far())
    {
        return Err(InputError::new(format!(
            "the positions in {names} look like degrees; {} reads them so, with radii in metres, and {as_lengths} reads them as lengths",
            flag(as_degrees)
        )));
    }
    if is_headed("3857 epsg3857 mercator") || system.map_or(spread.looks_like_mercator(), is_mercator_crs) {
        return Err(InputError::new(mercator(&names, &as_lengths)));
    }
    match long_unit.filter(|_| frame == Frame::Flat(None)).and_then(Unit::name) {
        Some(unit) if spread.size(0).min(spread.size(1)) > GRID_SIZE => Err(InputError::new(format!(
            "the radii are in {unit}, but {names} look like metres or feet; name their unit in the headings, or read them as {unit} with {as_lengths}"
        ))),
        _ => Ok(()),
    }
}

/// The number that a column such as `crs` gives in the first row.
fn reference_system(sheet: &Sheet) -> Option<u32> {
    let first = sheet.table.rows().flatten().next()?;
    let headings = sheet.columns.headings.iter().enumerate();
    headings.filter(|(_, heading)| heading.mentions("crs srid srs epsg wkid datum")).find_map(
        |(column, _)| {
            let cell = first.cell(column);
            if squeezed(cell) == "wgs84" { Some(4326) } else { cell.rsplit(':').next()?.parse().ok() }
        },
    )
}
