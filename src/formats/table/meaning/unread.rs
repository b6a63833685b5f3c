//! Refuses a table in which a column that is not read could change the answer.

use super::Profile;
use super::profile::Sample;
use crate::formats::table::cells::numbers::looks_numeric;
use crate::formats::table::cells::{lists, times};
use crate::formats::table::headings::{Heading, Layout, Role};
use crate::formats::table::sheet::Sheet;
use crate::trusted::model::InputError;

/// Refuses the columns that say what no instance can state.
pub fn check(sheet: &Sheet, profile: &Profile, layout: Layout) -> Result<(), InputError> {
    let columns = sheet.columns;
    let is_flat = layout == Layout::Positions;
    let has_axes = layout == Layout::Rectangles || sheet.field(Role::Rx).is_some();
    let is_utm = columns.headings.iter().any(|heading| heading.mentions("utm easting"));
    for column in sheet.ignored() {
        let (heading, sample) = (&columns.headings[column], &profile[column]);
        let is_zone = heading.is("zone")
            && is_utm
            && !columns.is_settled(Role::UtmZone)
            && sample.all(|value| utm_zone(value).is_some());
        let Some(role) = heading.role().or(is_zone.then_some(Role::UtmZone)) else { continue };
        let has_entries = || {
            sample.any(|value| value.contains(|c| matches!(c, '1'..='9')) && lists::inside(value) != Some(""))
        };
        let (fault, cure) = match role {
            Role::Gaps if layout != Layout::Lists && has_entries() => (
                "gives gaps in what a sensor sees, and a shape has none",
                "list the stretches that each sees under `covers`",
            ),
            Role::Quantity if sample.has_number_but(1) => {
                ("makes a row stand for several sensors", "give each its own row")
            }
            Role::InnerRadius if sample.has_number_but(0) => {
                ("leaves a blind zone around a sensor", "give such sensors as polygons with a hole")
            }
            Role::Rotation if (has_axes || heading.mentions("start")) && sample.has_number_but(0) => {
                ("turns the shapes", "give them as polygons, or cameras by `heading` and `fov`")
            }
            Role::Z if is_flat && sample.varies() && sample.has_number_but(0) => (
                "is a third coordinate, and distances are measured in the plane",
                "list what each sensor sees under `covers`",
            ),
            Role::UtmZone if is_flat && has_several_zones(sample) => (
                "has several UTM zones, whose coordinates do not fit together",
                "give latitude and longitude",
            ),
            _ => continue,
        };
        let (name, role) = (columns.name(column), role.name());
        return Err(InputError::new(format!(
            "{name} {fault}; {cure}, or ignore the column with --columns {role}=none"
        )));
    }
    Ok(())
}

/// The number in `32`, `32N` or `32T`.
fn utm_zone(value: &str) -> Option<u8> {
    value.trim_end_matches(char::is_alphabetic).trim().parse().ok().filter(|zone| (1..=60).contains(zone))
}

fn has_several_zones(sample: &Sample) -> bool {
    sample.any(|value| utm_zone(value) != utm_zone(&sample.values[0]))
}

/// The note that each duration is 1, unless a column looks too much like the battery for that.
pub fn default_duration(sheet: &Sheet, profile: &Profile) -> Result<String, InputError> {
    let columns = sheet.columns;
    let is_amount = |value: &str| {
        looks_numeric(value) || times::clock(value).is_some() || times::compound(value).is_some()
    };
    let is_open =
        |heading: &Heading| heading.role().is_none_or(|role| matches!(role, Role::Capacity | Role::Current));
    let unknown = sheet.ignored().filter(|&column| {
        let first = profile[column].values.iter().find(|value| value.contains(|c: char| c.is_ascii_digit()));
        !columns.is_settled(Role::Duration)
            && is_open(&columns.headings[column])
            && first.is_some_and(|first| is_amount(first))
    });
    let might_be_battery = |&column: &usize| {
        let (heading, sample) = (&columns.headings[column], &profile[column]);
        // `3D` and `12H` are as often codes.
        let is_spelt = |value: &str| value.contains(' ') || value.matches(char::is_alphabetic).count() > 1;
        let compound = || sample.values.iter().find_map(|value| Some(times::compound(value)?.1));
        let unit = sample.unit().or_else(compound).filter(|_| sample.all(is_spelt));
        let beside =
            || profile.get(column + 1).filter(|next| next.any(|value| value.len() > 1))?.named_unit();
        heading.hints_at_battery(unit.or_else(beside))
    };
    let candidates: Vec<usize> = unknown.collect();
    if let Some(column) = candidates.iter().copied().find(might_be_battery) {
        let (name, flag) = (columns.name(column), columns.flag(Role::Duration, column));
        return Err(InputError::new(format!(
            "{name} might be the battery; {flag} uses it as the duration, and --duration 1 ignores it"
        )));
    }
    Ok(match candidates.first() {
        Some(&column) => {
            let (name, flag) = (columns.name(column), columns.flag(Role::Duration, column));
            format!("each sensor has duration 1; if {name} is the battery, add {flag}")
        }
        None => "each sensor has duration 1; --duration gives another".into(),
    })
}
