//! Columns that qualify another: its unit, or its minutes and seconds.

use super::Profile;
use crate::formats::table::headings::{Columns, Heading, Role};
use crate::formats::units::Unit;
use crate::formats::words::is_among;

const UNIT_WORDS: &str = "unit units uom einheit unite unidad";
const COORDINATES: [Role; 8] =
    [Role::X, Role::Y, Role::X0, Role::Y0, Role::X1, Role::Y1, Role::Start, Role::End];
const RADII: [Role; 3] = [Role::Radius, Role::Rx, Role::Ry];

/// Whether nothing surer has claimed the column.
pub(super) fn is_free(heading: &Heading) -> bool {
    heading
        .role()
        .is_none_or(|role| matches!(role, Role::Unit | Role::NorthSouth | Role::EastWest | Role::Bearing))
        && !heading.is_chosen()
}

/// Finds the columns of units, and the columns that each is for.
pub fn attach_units(columns: &mut Columns, profile: &Profile) {
    for column in 0..columns.headings.len() {
        let (heading, sample) = (&columns.headings[column], &profile[column]);
        let is_chosen = heading.is_chosen() && heading.role() == Some(Role::Unit);
        if !is_chosen && (columns.is_settled(Role::Unit) || !is_free(heading)) {
            continue;
        }
        let is_named = is_chosen || heading.mentions(UNIT_WORDS);
        let owner = heading.role_without(UNIT_WORDS).filter(|role| is_named && role.is_numeric());
        let before = column.checked_sub(1).and_then(|before| columns.headings[before].role());
        // Flats are called A to D in a column "Unit" too.
        let spelt = sample.values.iter().filter(|value| value.len() > 1).find_map(|value| Unit::known(value));
        let lettered = || sample.named_unit().filter(|unit| !unit.is_draw());
        let mixed_times = || sample.named_unit().filter(|unit| unit.is_time() && sample.varies());
        let unit = match is_named {
            true => spelt.or_else(lettered),
            false => sample.named_unit().and(spelt).or_else(mixed_times),
        };
        let has_words =
            is_named && sample.all(|value| value.len() > 1 && value.chars().all(char::is_alphabetic));
        let follows_bare = |role: &Role| before == Some(*role) && columns.headings[column - 1].unit.is_none();
        let takes = |role: &Role| match (role, unit) {
            (Role::Duration, Some(unit)) => unit.is_time() || unit.is_store() || unit == Unit::Percent,
            (Role::Capacity, Some(unit)) => unit.is_store(),
            (Role::Current, Some(unit)) => unit.is_draw(),
            (Role::Bearing | Role::Fov, Some(unit)) => matches!(unit, Unit::Degree | Unit::Radian),
            (role, Some(unit)) => unit.is_length() && (RADII.contains(role) || COORDINATES.contains(role)),
            // Units that are not known lead to a refusal, but only where nothing else can be meant.
            (Role::Duration, None) => is_chosen || (has_words && sample.varies() && follows_bare(role)),
            (Role::Radius, None) => has_words && follows_bare(role),
            (_, None) => false,
        };
        let owners: Vec<Role> = match (owner, before.filter(takes)) {
            (Some(owner), _) => vec![owner],
            (_, Some(before)) if !COORDINATES.contains(&before) && !RADII[1..].contains(&before) => {
                vec![before]
            }
            (_, None) if !is_named => Vec::new(),
            _ => {
                let others = [Role::Duration, Role::Capacity, Role::Current, Role::Bearing, Role::Fov];
                let is_bare = |role: &Role| {
                    columns.first(*role).is_some_and(|owner| columns.headings[owner].unit.is_none())
                };
                others.into_iter().chain(RADII).chain(COORDINATES).filter(takes).filter(is_bare).collect()
            }
        };
        columns.unit_columns.extend(owners.into_iter().map(|owner| (owner, column)));
    }
    // A column that is next to its owner, or names it, comes before one that serves many.
    let attached = columns.unit_columns.clone();
    columns
        .unit_columns
        .sort_by_key(|(_, column)| attached.iter().filter(|other| other.1 == *column).count());
}

/// The unit that a column's heading, cells or column of units gives first.
pub fn unit_of(columns: &Columns, profile: &Profile, column: usize) -> Option<Unit> {
    let heading = &columns.headings[column];
    let attached = columns.unit_columns.iter().find(|(owner, _)| Some(*owner) == heading.role());
    let beside = || Unit::known(profile[attached?.1].values.first()?);
    heading.unit.or_else(|| profile[column].unit()).or_else(beside)
}

/// Minutes and seconds belong to whole degrees. Beside a fraction, `lat_min` is a minimum.
pub fn attach_minutes(columns: &mut Columns, profile: &Profile) {
    for [degrees, minutes, seconds] in [
        [Role::Latitude, Role::LatitudeMinutes, Role::LatitudeSeconds],
        [Role::Longitude, Role::LongitudeMinutes, Role::LongitudeSeconds],
    ] {
        // Bare headings take their angle from the column before them, as in `lat,min,sec`.
        for (owner, part, words) in
            [(degrees, minutes, "min mins minutes"), (minutes, seconds, "sec secs seconds")]
        {
            let is_bare = |&next: &usize| {
                columns
                    .headings
                    .get(next)
                    .is_some_and(|heading| is_free(heading) && is_among(&heading.words.concat(), words))
            };
            if let Some(next) = columns.first(owner).map(|column| column + 1).filter(is_bare) {
                columns.assign(part, Some(next));
            }
        }
        // After `lat_m`, `lat_s` is seconds.
        let next = columns.first(minutes).map(|column| column + 1);
        if let Some(next) =
            next.filter(|&next| columns.claims(degrees).any(|claim| claim.1 == next && claim.0 > 0))
            && columns.headings[next].mentions("s")
        {
            columns.assign(seconds, Some(next));
        }
        let is_whole = |column: usize| profile[column].all(|value| !value.contains(['.', ',']));
        if !columns.first(degrees).is_some_and(is_whole) {
            columns.assign(minutes, None);
            columns.assign(seconds, None);
        }
    }
}
