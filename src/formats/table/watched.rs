//! Gathers the rows that are to be watched, with their demands.

use super::cells::numbers::is_missing;
use super::headings::Role;
use super::rows::Row;
use super::sheet::Sheet;
use super::values::Footprint;
use crate::formats::site::{Geometry, Watched};
use crate::trusted::model::{InputError, Number, Polygon, Region, limits};

pub fn demand(sheet: &Sheet, row: &Row) -> Result<Option<u32>, InputError> {
    let Some(field) = sheet.field(Role::Demand).filter(|field| !is_missing(row.cell(field.column))) else {
        return Ok(None);
    };
    let count = sheet
        .number(row, field)
        .ok()
        .filter(|_| field.unit.is_none_or(|unit| unit.name().is_none()))
        .and_then(|count| count.to_integer());
    match count.filter(|count| (1..=limits::SENSORS as i128).contains(count)) {
        Some(count) => Ok(Some(count as u32)),
        None => Err(sheet.refuse(row, field, "is no number of sensors, which is whole and at least 1; --columns coverage=none ignores the column")),
    }
}

/// The rows so far that are to be watched.
pub struct Gathered<'a> {
    sheet: &'a Sheet<'a>,
    targets: Vec<[Number; 2]>,
    names: Vec<String>,
    demands: Vec<(usize, u32)>,
    polygons: Vec<Polygon>,
    strip: Option<Region>,
}

impl<'a> Gathered<'a> {
    pub fn new(sheet: &'a Sheet<'a>) -> Self {
        Self {
            sheet,
            targets: Vec::new(),
            names: Vec::new(),
            demands: Vec::new(),
            polygons: Vec::new(),
            strip: None,
        }
    }

    pub fn push(&mut self, row: &Row, footprint: Footprint) -> Result<(), InputError> {
        let (sheet, demand) = (self.sheet, demand(self.sheet, row)?);
        match footprint {
            Footprint::Geometry(Geometry::Points(points)) => {
                for point in points {
                    self.demands.extend(demand.map(|demand| (self.targets.len(), demand)));
                    self.names.push(sheet.field(Role::Id).map_or("", |field| row.cell(field.column)).into());
                    self.targets.push(point);
                }
            }
            _ if demand.is_some_and(|demand| demand > 1) => {
                let cause = "only a point has a demand of its own; --coverage sets one for a whole region, and --columns coverage=none ignores the column";
                return Err(sheet.table.error(row, cause));
            }
            Footprint::Geometry(Geometry::Polygons(polygons)) => self.polygons.extend(polygons),
            Footprint::Rect(rect) => {
                self.polygons.push(Polygon::new(rect.corners().map(|corner| corner.map(Number::clone))))
            }
            Footprint::Interval(_) if self.strip.is_some() => {
                return Err(sheet
                    .table
                    .error(row, "this is a second interval to watch, and a strip is only one"));
            }
            Footprint::Interval(interval) => self.strip = Some(Region::Interval(interval)),
        }
        if !self.targets.is_empty() && !self.polygons.is_empty() {
            return Err(sheet.table.error(row, "a region is polygons or points, not both"));
        }
        Ok(())
    }

    pub fn finish(self) -> Option<Watched> {
        let Self { targets, names, demands, mut polygons, strip, .. } = self;
        match polygons.len() {
            0 if targets.is_empty() => strip.map(Watched::from),
            0 => Some(Watched { region: Region::Targets(targets), names, demands }),
            1 => polygons.pop().map(|polygon| Region::Polygon(polygon).into()),
            _ => Some(Region::Polygons(polygons).into()),
        }
    }
}
