//! A camera's heading and field of view.

use super::Fallback;
use crate::formats::site::{NARROWEST_VIEW, View};
use crate::formats::table::cells::numbers::{self, is_missing, looks_numeric};
use crate::formats::table::headings::{Columns, LOOSE, Role};
use crate::formats::table::meaning::{Profile, companions};
use crate::formats::table::rows::Row;
use crate::formats::table::sheet::{Field, Sheet};
use crate::formats::units::Unit;
use crate::formats::words::squeezed;
use crate::trusted::model::{InputError, Number};

/// Clockwise from north, in sixteenths of a turn.
const COMPASS: &str = "n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw";
/// Headings that count anticlockwise, or from another axis, by their own word.
const OTHER_CONVENTIONS: &str = "ccw anticlockwise counterclockwise counter anti east x";

pub struct Cameras<'a> {
    sheet: &'a Sheet<'a>,
    fov: Fallback<'a>,
}

impl<'a> Cameras<'a> {
    /// The roles that make sectors of these sensors, if they are cameras. Half a view is refused.
    pub fn roles(
        columns: &mut Columns,
        profile: &Profile,
        has_flag: bool,
    ) -> Result<&'static [Role], InputError> {
        let is_narrow = |value: &str| !looks_numeric(value) && !value.to_lowercase().starts_with("omni");
        let is_round =
            |column: usize| !profile[column].has_number_but(360) && !profile[column].any(is_narrow);
        let has_views = columns.first(Role::Fov).is_some_and(|column| !profile[column].values.is_empty());
        // A `direction` of letters is as often a road's.
        let is_aimed = |&(rank, column): &(usize, usize)| {
            let is_sure = rank <= 2 || rank == LOOSE || columns.headings[column].mentions("facing");
            rank == 0
                || profile[column].any(|value| looks_numeric(value) || (is_sure && compass(value).is_some()))
        };
        let fov =
            columns.first(Role::Fov).filter(|&column| !is_round(column) || columns.is_chosen(Role::Fov));
        let aimed = columns.claims(Role::Bearing).filter(is_aimed).min().map(|(_, column)| column);
        let (half, column, lack) = match (columns.first(Role::Bearing), fov) {
            (Some(column), _) if fov.is_some() || has_flag => {
                fov.map_or(Ok(()), |fov| check_degrees(columns, profile, [column, fov]))?;
                let heading = &columns.headings[column];
                if heading.is_chosen() || !heading.mentions(OTHER_CONVENTIONS) {
                    return Ok(&[Role::Bearing, Role::Fov]);
                }
                let (name, flag) = (columns.name(column), columns.flag(Role::Bearing, column));
                return Err(InputError::new(format!(
                    "{name} may not count clockwise from north, as a heading has to; {flag} says that it does"
                )));
            }
            (None, Some(column)) if !columns.is_settled(Role::Bearing) => {
                (Role::Fov, column, "no heading; name its column with --columns heading=NAME")
            }
            (_, None) if !has_views && !columns.is_settled(Role::Fov) => match aimed {
                Some(column) => (
                    Role::Bearing,
                    column,
                    "no field of view; give one with --fov DEGREES or --columns fov=NAME",
                ),
                None => return Ok(&[]),
            },
            _ => return Ok(&[]),
        };
        Err(InputError::new(format!(
            "{} makes the sensors cameras, but they have {lack}. With --columns {}=none they see all round",
            columns.name(column),
            half.name()
        )))
    }

    pub fn new(sheet: &'a Sheet<'a>, flag: Option<&'a Number>) -> Self {
        Self { sheet, fov: Fallback::new(sheet, Role::Fov, flag) }
    }

    /// None for a sensor that sees all round.
    pub fn view(&mut self, row: &Row) -> Result<Option<View>, InputError> {
        let sheet = self.sheet;
        let Some(aim) = sheet.field(Role::Bearing) else { return Ok(None) };
        let is_aimed = !is_missing(row.cell(aim.column));
        let fov = match self.fov.filled(row) {
            Some(field) if row.cell(field.column).to_lowercase().starts_with("omni") => None,
            Some(field) => Some(self.degrees(row, field)?),
            None if is_aimed => self.fov.fill(sheet, row)?,
            None => None,
        };
        let Some(fov) = fov.filter(|fov| *fov != Number::from(360)) else { return Ok(None) };
        if !(NARROWEST_VIEW..=360.0).contains(&fov.to_f64()) {
            let cause = format!("the field of view {fov} is not between {NARROWEST_VIEW} and 360 degrees");
            return Err(sheet.table.error(row, cause));
        }
        if !is_aimed {
            return Err(sheet.error(row, aim, "the camera has a field of view, but no heading"));
        }
        let bearing = compass(row.cell(aim.column)).map_or_else(|| self.degrees(row, aim), Ok)?;
        if !(-360.0..=360.0).contains(&bearing.to_f64()) {
            return Err(sheet.refuse(row, aim, "is not between -360 and 360 degrees"));
        }
        Ok(Some(View { bearing, fov }))
    }

    fn degrees(&self, row: &Row, field: Field) -> Result<Number, InputError> {
        let is_own = !numbers::split_unit(row.cell(field.column)).1.is_empty();
        match self.sheet.amount(row, field)?.unwrap_or_default() {
            (value, Some(Unit::Radian)) => {
                // To nine decimals, so that the float nearest to π is half a turn.
                let degrees = libm::round(value.to_f64().to_degrees() * 1e9) / 1e9;
                numbers::from_float(degrees).ok_or_else(|| self.sheet.refuse(row, field, "is no angle"))
            }
            (value, None | Some(Unit::Degree)) => Ok(value),
            (value, Some(Unit::Other))
                if !is_own
                    && !self.sheet.columns.headings[field.column]
                        .mentions("gon grad mil mils rad radians") =>
            {
                Ok(value)
            }
            _ => Err(self.sheet.refuse(row, field, "is not in degrees or radians")),
        }
    }

    pub fn check_flag_used(&self) -> Result<(), InputError> {
        self.fov.check_flag_used(self.sheet)
    }
}

/// Refuses views without a unit whose angles all fit into one turn of radians.
fn check_degrees(columns: &Columns, profile: &Profile, [bearing, fov]: [usize; 2]) -> Result<(), InputError> {
    let is_small = |value: &str| numbers::parse_small(value).is_ok_and(|angle| angle.to_f64().abs() < 6.3);
    let is_bare = |column: usize| companions::unit_of(columns, profile, column).is_none();
    if [bearing, fov].iter().all(|&column| is_bare(column) && profile[column].all(is_small))
        && !columns.is_chosen(Role::Fov)
    {
        return Err(InputError::new(format!(
            "{} and {} look like radians; write (rad) in their headings, or read them as degrees with {}",
            columns.name(bearing),
            columns.name(fov),
            columns.flag(Role::Fov, fov)
        )));
    }
    Ok(())
}

/// The bearing of `NE` or `north-east`.
fn compass(cell: &str) -> Option<Number> {
    let letters = ["north", "east", "south", "west"]
        .iter()
        .fold(squeezed(cell), |text, word| text.replace(word, &word[..1]));
    COMPASS
        .split(' ')
        .position(|point| point == letters)
        .map(|sixteenths| Number::ratio(45 * sixteenths as i128, 2))
}
