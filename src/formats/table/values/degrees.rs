//! A latitude or a longitude, with its hemisphere in its cell, in its heading or in another column.

use crate::formats::table::cells::angles::{Angle, Hemisphere, sum_of_sixtieths};
use crate::formats::table::cells::numbers::is_missing;
use crate::formats::table::headings::Role;
use crate::formats::table::rows::Row;
use crate::formats::table::sheet::{Field, Sheet};
use crate::formats::units::Unit;
use crate::trusted::model::{InputError, Number};

pub struct DegreeColumn {
    field: Field,
    /// Minutes and seconds in columns of their own.
    sixtieths: Vec<Field>,
    compass: Option<Field>,
    /// Whether `compass` is filled in for any row.
    has_letters: bool,
    /// From a heading such as `Longitude (°W)`.
    headed: Option<Hemisphere>,
}

impl DegreeColumn {
    pub const COMPANIONS: [Role; 6] = [
        Role::LatitudeMinutes,
        Role::LatitudeSeconds,
        Role::LongitudeMinutes,
        Role::LongitudeSeconds,
        Role::NorthSouth,
        Role::EastWest,
    ];

    pub fn new(sheet: &Sheet, field: Field, notes: &mut Vec<String>) -> Result<Self, InputError> {
        let (sixtieths, compass, negative, side) = match field.role {
            Role::Latitude => (&Self::COMPANIONS[..2], Role::NorthSouth, Hemisphere::South, "south"),
            _ => (&Self::COMPANIONS[2..4], Role::EastWest, Hemisphere::West, "west"),
        };
        let (heading, name) = (&sheet.columns.headings[field.column], sheet.columns.name(field.column));
        if heading.unit == Some(Unit::Radian) {
            return Err(InputError::new(format!("{name} is in radians; convert it to degrees")));
        }
        if field.role == Role::Longitude
            && heading.mentions("o")
            && heading.text.trim_end_matches([')', ']']).ends_with('O')
        {
            return Err(InputError::new(format!(
                "the O in {name} is east in German, but west in French and Spanish; write E or W"
            )));
        }
        let headed = heading.is_reversed().then_some(negative);
        if headed.is_some() {
            let has_sign = |is_negative: bool| {
                let angles =
                    sheet.table.rows().flatten().filter_map(|row| Angle::parse(row.cell(field.column)));
                angles
                    .filter(|angle| angle.hemisphere.is_none() && !angle.degrees.is_zero())
                    .any(|angle| angle.degrees.is_negative() == is_negative)
            };
            if has_sign(true) && has_sign(false) {
                return Err(InputError::new(format!(
                    "{name} counts towards the {side}, but has numbers of both signs; write {side} as negative, and take it out of the heading"
                )));
            }
            notes.push(format!("{name} is read as degrees {side}"));
        }
        // A column such as `Hemisphere`, with cells like NW, has the role of the first angle.
        let shared = sheet.field(Role::NorthSouth).filter(|_| !sheet.columns.is_settled(compass));
        let sixtieths = sixtieths.iter().map_while(|&role| sheet.field(role)).collect();
        let compass = sheet.field(compass).or(shared);
        let has_letters = compass.is_some_and(|compass| {
            sheet.table.rows().flatten().any(|row| !is_missing(row.cell(compass.column)))
        });
        Ok(Self { field, sixtieths, compass, has_letters, headed })
    }

    pub fn get(&self, sheet: &Sheet, row: &Row) -> Result<Number, InputError> {
        let (field, cell) = (self.field, row.cell(self.field.column));
        let is_on_axis =
            |hemisphere: &Hemisphere| hemisphere.is_of_latitude() == (field.role == Role::Latitude);
        let mut angle = match Angle::parse(cell) {
            Some(angle) if angle.hemisphere.is_none_or(|own| is_on_axis(&own)) => angle,
            Some(_) => {
                return Err(sheet.refuse(
                    row,
                    field,
                    &format!("is no {}; are the two coordinates swapped?", field.role.name()),
                ));
            }
            None if cell.is_empty() => return Err(sheet.error(row, field, "the cell is empty")),
            None => {
                return Err(sheet
                    .amount(row, field)
                    .err()
                    .unwrap_or_else(|| sheet.refuse(row, field, "is not a number of degrees")));
            }
        };
        if !self.sixtieths.is_empty() {
            let is_negative = cell.starts_with(['-', '−', '–']);
            let mut parts = vec![if is_negative { -&angle.degrees } else { angle.degrees }];
            for &part in &self.sixtieths {
                parts.push(sheet.number(row, part)?);
            }
            let sum = sum_of_sixtieths(&parts).ok_or_else(|| {
                sheet.error(row, self.sixtieths[0], "these are no minutes and seconds of whole degrees")
            })?;
            angle.degrees = if is_negative { -sum } else { sum };
        }
        if let Some(compass) = self.compass.filter(|compass| !is_missing(row.cell(compass.column))) {
            let all = Hemisphere::all_in(row.cell(compass.column))
                .ok_or_else(|| sheet.refuse(row, compass, "is none of N, S, E and W"))?;
            let beside = all.into_iter().find(is_on_axis);
            if beside.zip(angle.hemisphere).is_some_and(|(beside, own)| beside != own) {
                return Err(sheet.refuse(row, compass, "contradicts the hemisphere in the angle's own cell"));
            }
            angle.hemisphere = angle.hemisphere.or(beside);
        }
        angle.hemisphere = angle.hemisphere.or(self.headed);
        if let Some(compass) =
            self.compass.filter(|compass| self.has_letters && is_missing(row.cell(compass.column)))
            && angle.hemisphere.is_none()
            && angle.degrees.is_positive()
        {
            return Err(sheet.error(row, compass, "the hemisphere is missing, though other rows have one"));
        }
        angle.signed().ok_or_else(|| sheet.refuse(row, field, "is negative, but is said to be north or east"))
    }
}
