//! Columns that qualify another: its unit, its hemisphere, its minutes and seconds.

use super::Profile;
use crate::formats::table::cells::angles::Hemisphere;
use crate::formats::table::headings::{Columns, Heading, Role};
use crate::formats::units::Unit;
use crate::formats::words::quoted;
use crate::trusted::model::InputError;

const UNIT_WORDS: &str = "unit units uom einheit unite unidad";
const COORDINATES: [Role; 8] =
    [Role::X, Role::Y, Role::X0, Role::Y0, Role::X1, Role::Y1, Role::Start, Role::End];
const RADII: [Role; 3] = [Role::Radius, Role::Rx, Role::Ry];

fn is_free(heading: &Heading) -> bool {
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
        let unit = if is_named { spelt.or_else(lettered) } else { sample.named_unit().and(spelt) };
        let takes = |role: &Role| match (role, unit) {
            (Role::Duration, Some(unit)) => unit.is_time() || unit.is_store() || unit == Unit::Percent,
            (Role::Capacity, Some(unit)) => unit.is_store(),
            (Role::Current, Some(unit)) => unit.is_draw(),
            (Role::Bearing | Role::Fov, Some(unit)) => matches!(unit, Unit::Degree | Unit::Radian),
            (role, Some(unit)) => unit.is_length() && (RADII.contains(role) || COORDINATES.contains(role)),
            // Units that are not known lead to a refusal, but only where nothing else can be meant.
            (role, None) => is_chosen && *role == Role::Duration,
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

/// Finds the columns of hemispheres. One column may serve both angles.
pub fn attach_hemispheres(columns: &mut Columns, profile: &Profile) -> Result<(), InputError> {
    let is_compass = |columns: &Columns, column: usize, of_latitude: bool| {
        let fits = |value: &str| {
            let on_axis = |all: Vec<Hemisphere>| all.iter().any(|one| one.is_of_latitude() == of_latitude);
            Hemisphere::all_in(value).is_some_and(on_axis) || (!of_latitude && value == "O")
        };
        columns.headings.get(column).is_some_and(is_free) && profile[column].all(fits)
    };
    let after = |columns: &Columns, roles: [Role; 3]| {
        let next = roles.iter().filter_map(|&role| columns.first(role)).max()? + 1;
        is_compass(columns, next, roles[0] == Role::Latitude).then_some(next)
    };
    let north = after(columns, [Role::Latitude, Role::LatitudeMinutes, Role::LatitudeSeconds]);
    let east = after(columns, [Role::Longitude, Role::LongitudeMinutes, Role::LongitudeSeconds]);
    for (role, angle, next, words) in [
        (Role::NorthSouth, Role::Latitude, north, "lat latitude ns"),
        (Role::EastWest, Role::Longitude, east, "lon lng long longitude ew"),
    ] {
        if columns.is_settled(role) {
            continue;
        }
        let is_named = |&column: &usize| {
            let heading = &columns.headings[column];
            let names_it = heading.mentions(words) || heading.mentions("hem hemi hemisphere hemispheres");
            heading.role() == Some(role) || (names_it && is_compass(columns, column, angle == Role::Latitude))
        };
        let is_paired = north.is_some() && east.is_some();
        let found = (0..columns.headings.len()).find(is_named).or(next.filter(|_| is_paired));
        // A road's direction or a camera's is written with the same letters.
        if let (None, Some(next)) = (found, next.filter(|&next| columns.headings[next].role().is_none()))
            && !columns
                .first(angle)
                .is_some_and(|angle| profile[angle].any(|value| value.starts_with(['-', '−'])))
            && let Some(value) =
                profile[next].values.iter().find(|value| value.contains(['S', 's', 'W', 'w']))
        {
            return Err(InputError::new(format!(
                "{} in {} might be the hemisphere of the {}; {} reads it so, and --columns {}=none ignores it",
                quoted(value),
                columns.name(next),
                angle.name(),
                columns.flag(role, next),
                role.name()
            )));
        }
        if found.is_none() || found != columns.first(Role::NorthSouth) {
            columns.assign(role, found);
        }
    }
    Ok(())
}
