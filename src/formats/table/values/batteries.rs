//! Durations: in any units of time, or as a capacity over a current.

use super::Fallback;
use crate::formats::table::cells::numbers::is_missing;
use crate::formats::table::cells::times;
use crate::formats::table::headings::{Columns, LOOSE, Role};
use crate::formats::table::meaning::{Profile, companions, lifetimes};
use crate::formats::table::rows::Row;
use crate::formats::table::sheet::{Field, Sheet};
use crate::formats::units::{HOUR, METRE, MINUTE, Unit};
use crate::formats::words::squeezed;
use crate::trusted::model::{InputError, Number};

/// Gathers the durations row by row. Their common unit is known only after the last.
pub struct Batteries<'a> {
    sheet: &'a Sheet<'a>,
    duration: Fallback<'a>,
    amounts: Vec<(Number, Option<Unit>)>,
    /// Each unit that occurs, with the first row that has it.
    units: Vec<(Option<Unit>, Row<'a>)>,
}

impl<'a> Batteries<'a> {
    /// The roles that give the durations: a column of them, or else a capacity and a current.
    pub fn roles(
        columns: &mut Columns,
        profile: &Profile,
        has_flag: bool,
    ) -> Result<&'static [Role], InputError> {
        const QUOTIENT: &[Role] = &[Role::Capacity, Role::Current];
        if QUOTIENT.iter().any(|&role| columns.is_chosen(role)) {
            columns.assign(Role::Duration, None);
        }
        // `Battery` is a capacity if its cells say mAh.
        if let Some(column) = columns.first(Role::Duration).filter(|_| !columns.is_chosen(Role::Duration))
            && companions::unit_of(columns, profile, column).is_some_and(Unit::is_store)
        {
            columns.headings[column].guess =
                (!columns.is_settled(Role::Capacity)).then_some((Role::Capacity, 1));
            columns
                .unit_columns
                .iter_mut()
                .filter(|pair| pair.0 == Role::Duration)
                .for_each(|pair| pair.0 = Role::Capacity);
        }
        if has_flag && columns.rank(Role::Duration) >= Some(LOOSE) {
            columns.withdraw(Role::Duration);
        }
        let is_given = |role: Role, test: fn(Unit) -> bool| {
            columns.is_chosen(role)
                || columns
                    .first(role)
                    .and_then(|column| companions::unit_of(columns, profile, column))
                    .is_some_and(test)
        };
        let is_wanted = QUOTIENT.iter().any(|&role| columns.is_chosen(role))
            || !(has_flag || columns.is_settled(Role::Duration));
        if columns.rank(Role::Duration).is_some()
            || !(is_wanted
                && is_given(Role::Capacity, Unit::is_store)
                && is_given(Role::Current, Unit::is_draw))
        {
            return Ok(&[Role::Duration]);
        }
        let scales = |&column: &usize| {
            columns.headings[column].hints_at_share() && profile[column].has_number_but(100)
        };
        if let (Some(share), Some(capacity)) =
            ((0..columns.headings.len()).find(scales), columns.first(Role::Capacity))
            && !columns.is_chosen(Role::Capacity)
        {
            let (name, flag) = (columns.name(share), columns.flag(Role::Capacity, capacity));
            return Err(InputError::new(format!(
                "{name} might change how long a capacity lasts; add a column `duration`, or ignore it with {flag}"
            )));
        }
        Ok(QUOTIENT)
    }

    pub fn new(sheet: &'a Sheet<'a>, flag: Option<&'a Number>) -> Self {
        Self {
            sheet,
            duration: Fallback::new(sheet, Role::Duration, flag),
            amounts: Vec::new(),
            units: Vec::new(),
        }
    }

    pub fn push(&mut self, row: &Row<'a>) -> Result<(), InputError> {
        let pair = self.sheet.field(Role::Capacity).zip(self.sheet.field(Role::Current));
        let is_filled = |(capacity, current): &(Field, Field)| {
            self.duration.flag.is_none()
                || [capacity, current].iter().all(|field| !is_missing(row.cell(field.column)))
        };
        let (value, unit) = match (self.duration.filled(row), pair.filter(is_filled)) {
            (Some(field), _) => self.time(row, field)?,
            (_, Some((capacity, current))) => self.quotient(row, capacity, current)?,
            _ => {
                let value = self.duration.fill(self.sheet, row)?.unwrap_or(Number::ONE);
                let stated =
                    self.duration.field.and_then(|field| self.sheet.columns.headings[field.column].unit);
                self.amounts.push((value, stated));
                return Ok(());
            }
        };
        if (unit.is_some() || !value.is_zero()) && self.units.iter().all(|(known, _)| *known != unit) {
            self.units.push((unit, row.clone()));
        }
        self.amounts.push((value, unit));
        Ok(())
    }

    fn time(&self, row: &Row, field: Field) -> Result<(Number, Option<Unit>), InputError> {
        let (sheet, cell) = (self.sheet, row.cell(field.column));
        let heading = &sheet.columns.headings[field.column];
        if let Some(wholes) = times::clock(cell) {
            let stated = sheet.stated_unit(row, field);
            return match stated {
                None | Some(HOUR) => Ok((wholes, Some(HOUR))),
                Some(MINUTE) if squeezed(&heading.text).ends_with("mss") => Ok((wholes, stated)),
                _ => Err(sheet.refuse(row, field, "is hours and minutes, but its column names another unit; write (h:mm) or (mm:ss) in the heading")),
            };
        }
        match sheet.amount(row, field) {
            Ok(Some((_, Some(unit)))) if !unit.may_be_time() && !heading.is_chosen() => {
                let flag = sheet.columns.flag(Role::Duration, field.column);
                Err(sheet.refuse(
                    row,
                    field,
                    &format!("is not a number of hours or another time; {flag} uses it all the same"),
                ))
            }
            Ok(amount) => Ok(amount.unwrap_or_default()),
            Err(error) => times::compound(cell).map(|(value, unit)| (value, Some(unit))).ok_or(error),
        }
    }

    fn quotient(
        &self,
        row: &Row,
        capacity: Field,
        current: Field,
    ) -> Result<(Number, Option<Unit>), InputError> {
        let sheet = self.sheet;
        let amount =
            |field| sheet.amount(row, field)?.ok_or_else(|| sheet.error(row, field, "the cell is empty"));
        let ((store, store_unit), (draw, draw_unit)) = (amount(capacity)?, amount(current)?);
        if !draw.is_positive() {
            return Err(sheet.refuse(row, current, "is not above 0, so the battery would never run out"));
        }
        match store_unit.zip(draw_unit).and_then(|(store, draw)| store.hours_at(draw)) {
            Some(hours) => Ok((store / draw * hours, Some(HOUR))),
            None if capacity.unit.and(current.unit).is_none() && store_unit == capacity.unit && draw_unit == current.unit => Ok((store / draw, None)),
            None => Err(sheet.refuse(row, current, "does not go with the capacity: mAh needs mA, and Wh or J needs W. \
                                                    Add a column `duration`, or choose one with --columns duration=…")),
        }
    }

    /// The durations in the smallest unit that occurs, and that unit.
    pub fn finish(
        mut self,
        profile: &Profile,
        notes: &mut Vec<String>,
    ) -> Result<(Vec<Number>, Option<Unit>), InputError> {
        let sheet = self.sheet;
        self.duration.check_flag_used(sheet)?;
        let Some(field) = self.duration.field.or(sheet.field(Role::Capacity)) else {
            notes.extend(
                self.duration
                    .flag
                    .is_none()
                    .then(|| lifetimes::default_duration(sheet, profile))
                    .transpose()?,
            );
            return Ok((self.amounts.into_iter().map(|(value, _)| value).collect(), None));
        };
        lifetimes::check_durations(sheet, profile, field, self.units.iter().any(|(unit, _)| unit.is_some()))?;
        // Among hours and seconds, `m` cannot be months.
        let is_brief = |unit: &Option<Unit>| {
            unit.and_then(|unit| unit.ratio(HOUR)).is_some_and(|hours| hours <= Number::ONE)
        };
        if self.units.len() > 1 && self.units.iter().all(|(unit, _)| *unit == Some(METRE) || is_brief(unit)) {
            let units = self
                .units
                .iter_mut()
                .map(|pair| &mut pair.0)
                .chain(self.amounts.iter_mut().map(|pair| &mut pair.1));
            units.filter(|unit| **unit == Some(METRE)).for_each(|unit| *unit = Some(MINUTE));
        }
        if let Some((_, row)) =
            self.units.iter().find(|(unit, _)| unit.is_none()).filter(|_| self.units.len() > 1)
        {
            return Err(sheet.refuse(
                row,
                field,
                "has no unit, but others in its column have; name one in the heading",
            ));
        }
        let first = self.units.first().map_or(field.unit, |(unit, _)| *unit);
        let is_alien = |(unit, _): &&(Option<Unit>, Row)| {
            unit.zip(first).is_some_and(|(unit, first)| unit.ratio(first).is_none())
        };
        if let Some((_, row)) = self.units.iter().find(is_alien) {
            let other = sheet.table.nouns.place(self.units[0].1.number);
            return Err(sheet.refuse(
                row,
                field,
                &format!("is in a unit that cannot be converted to that of {other}"),
            ));
        }
        let unit = times::smallest(self.units.iter().filter_map(|(unit, _)| *unit)).or(first);
        let name = unit.filter(|unit| unit.is_time()).and_then(Unit::name);
        match (name, field.role) {
            (Some(name), Role::Capacity) => {
                notes.push(format!("each duration is the capacity over the current, in {name}"))
            }
            (Some(name), _) if self.units.len() > 1 => {
                notes.push(format!("the durations are converted to {name}, the smallest of their units"))
            }
            _ => {}
        }
        let converted =
            |(value, own): (Number, Option<Unit>)| match own.zip(unit).filter(|(own, unit)| own != unit) {
                Some((own, unit)) => value * own.ratio(unit).unwrap_or(Number::ONE),
                None => value,
            };
        Ok((self.amounts.into_iter().map(converted).collect(), unit.filter(|unit| unit.is_time())))
    }
}
