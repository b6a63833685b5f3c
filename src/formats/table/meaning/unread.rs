//! Refuses a table in which a column that is not read could change what a sensor sees.

use super::Profile;
use super::profile::Sample;
use crate::formats::table::cells::lists;
use crate::formats::table::cells::numbers::{looks_numeric, parse_small, split_unit};
use crate::formats::table::headings::{Layout, Role};
use crate::formats::table::sheet::Sheet;
use crate::trusted::model::InputError;

/// Refuses the columns that say what no instance can state.
pub fn check(sheet: &Sheet, profile: &Profile, layout: Layout, has_disks: bool) -> Result<(), InputError> {
    let columns = sheet.columns;
    let is_flat = layout == Layout::Positions;
    let has_axes = layout == Layout::Rectangles || sheet.field(Role::Rx).is_some();
    let is_strip = matches!(layout, Layout::Intervals | Layout::Spans);
    let is_round = sheet.field(Role::Bearing).is_none()
        && has_disks
        && ![Role::Bearing, Role::Fov, Role::Rotation].iter().any(|&role| columns.is_settled(role));
    let is_utm = columns.headings.iter().any(|heading| heading.mentions("utm easting"));
    for column in sheet.ignored() {
        let (heading, sample) = (&columns.headings[column], &profile[column]);
        let is_zone = heading.is("zone")
            && is_utm
            && !columns.is_settled(Role::UtmZone)
            && sample.all(|value| utm_zone(value).is_some());
        let is_gap = is_strip && heading.hints_at_gaps() && !columns.is_settled(Role::Gaps);
        let is_view = is_round && heading.hints_at_view() && sample.any(is_partial_turn);
        let hinted = [(is_zone, Role::UtmZone), (is_gap, Role::Gaps), (is_view, Role::Fov)];
        let hinted = hinted.into_iter().find(|(is_it, _)| *is_it).map(|(_, role)| role);
        let Some(role) = hinted.filter(|_| !heading.is_chosen()).or(heading.role()) else { continue };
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
            Role::Bearing if has_axes && sample.has_number_but(0) => {
                ("turns the shapes", "give them as polygons")
            }
            Role::Fov if is_view => (
                "might narrow what the sensors see",
                "name a camera's columns with --columns heading=NAME,fov=NAME",
            ),
            Role::X | Role::Longitude if heading.mentions("target") && sample.any(looks_numeric) => {
                ("places targets beside the sensors", "give them with --targets")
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
        let flag = match columns.first(role).filter(|_| sheet.field(role).is_some()) {
            Some(used) => columns.flag(role, used),
            None => format!("--columns {}=none", role.name()),
        };
        return Err(InputError::new(format!(
            "{} {fault}; {cure}, or ignore the column with {flag}",
            columns.name(column)
        )));
    }
    Ok(())
}

fn is_partial_turn(value: &str) -> bool {
    parse_small(split_unit(value).0).is_ok_and(|angle| !angle.is_zero() && angle != 360.into())
}

/// The number in `32`, `32N` or `32T`.
fn utm_zone(value: &str) -> Option<u8> {
    value.trim_end_matches(char::is_alphabetic).trim().parse().ok().filter(|zone| (1..=60).contains(zone))
}

fn has_several_zones(sample: &Sample) -> bool {
    sample.any(|value| utm_zone(value) != utm_zone(&sample.values[0]))
}
