//! Columns that say on which side of the equator or of Greenwich an angle lies.

use super::Profile;
use super::companions::is_free;
use crate::formats::table::cells::angles::Hemisphere;
use crate::formats::table::headings::{Columns, Role};
use crate::trusted::model::InputError;

/// Under these, a letter of the compass belongs to a street.
const ADDRESS_WORDS: &str = "street st road lane side prefix suffix predir postdir pre post bound travel";

/// Finds the columns of hemispheres. One column may serve both angles.
pub fn attach(columns: &mut Columns, profile: &Profile) -> Result<(), InputError> {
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
    // Two columns of hemispheres, one for each angle, can be nothing else wherever they stand.
    let anywhere = |columns: &Columns, of_latitude: bool| {
        let is_alone = |&column: &usize| {
            is_compass(columns, column, of_latitude) && !is_compass(columns, column, !of_latitude)
        };
        let is_address = |&column: &usize| columns.headings[column].mentions(ADDRESS_WORDS);
        (0..columns.headings.len()).filter(is_alone).find(|column| !is_address(column))
    };
    let apart = anywhere(columns, true).zip(anywhere(columns, false));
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
        let is_latitude = angle == Role::Latitude;
        let placed =
            next.into_iter().chain(apart.map(|(north, east)| if is_latitude { north } else { east }));
        let placed = placed.filter(|&column| columns.headings[column].role().is_none());
        let headed = (0..columns.headings.len()).filter(|&column| {
            let heading = &columns.headings[column];
            heading.words.iter().any(|word| word.starts_with("hemis"))
                || (heading.mentions("sign") && heading.mentions(words))
        });
        let is_negative = |value: &str| {
            let letters: &[char] = if is_latitude { &['S', 's'] } else { &['W', 'w', 'O', 'o'] };
            value.starts_with(letters) || (value.len() == 2 && value.ends_with(letters))
        };
        let doubt = placed
            .chain(headed)
            .find(|&column| columns.headings[column].mentions("sign") || profile[column].any(is_negative));
        let is_signed = |angle: usize| {
            profile[angle].any(|value| value.starts_with(['-', '−']) || value.contains(char::is_alphabetic))
        };
        if let (None, Some(column)) = (found, doubt)
            && !columns.first(angle).is_some_and(is_signed)
        {
            return Err(InputError::new(format!(
                "{} might be the hemisphere of the {}; {} reads it so, and --columns {}=none ignores it",
                columns.name(column),
                angle.name(),
                columns.flag(role, column),
                role.name()
            )));
        }
        if found.is_none() || found != columns.first(Role::NorthSouth) {
            columns.assign(role, found);
        }
    }
    Ok(())
}
