//! Makes each sensor's shape from its row.

use super::headings::{Layout, Role};
use super::meaning::parts::Part;
use super::meaning::strangers;
use super::rows::Row;
use super::sheet::Sheet;
use super::values::{Cameras, Fallback, Footprint, Lists, Placement};
use crate::formats::options::ReadOptions;
use crate::formats::site::{Geometry, View};
use crate::trusted::model::{Disk, Ellipse, InputError, Number, Shape};

pub struct Shapes<'a> {
    sheet: &'a Sheet<'a>,
    pub placement: Placement<'a>,
    pub lists: Option<Lists<'a>>,
    radius: Fallback<'a>,
    cameras: Cameras<'a>,
    /// The least radius above 0 so far.
    reach: Option<Number>,
}

impl<'a> Shapes<'a> {
    pub fn new(
        sheet: &'a Sheet<'a>,
        layout: Layout,
        options: &'a ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<Self, InputError> {
        let lists =
            sheet.field(Role::Covers).map(|field| Lists::new(sheet, field, options.list_separator, notes));
        if lists.is_none() && options.list_separator.is_some() {
            return Err(InputError::new("--list-separator does not apply: the table has no `covers` column"));
        }
        Ok(Self {
            sheet,
            placement: Placement::new(sheet, layout, None, notes)?,
            lists,
            radius: Fallback::new(sheet, Role::Radius, options.radius.as_ref()),
            cameras: Cameras::new(sheet, options.fov.as_ref()),
            reach: None,
        })
    }

    /// A camera is a disk here, and a view.
    pub fn of(&mut self, row: &Row, part: Part) -> Result<(Shape, Option<View>), InputError> {
        if let Some(lists) = &mut self.lists {
            return Ok((lists.shape(row)?, None));
        }
        let (sheet, unit) = (self.sheet, self.placement.frame.length_unit());
        let [x, y] = match self.placement.footprint(row)? {
            Footprint::Interval(interval) => return Ok((Shape::Interval(interval), None)),
            Footprint::Rect(rect) => return Ok((Shape::Rect(rect), None)),
            Footprint::Geometry(Geometry::Points(points)) if points.len() == 1 => points[0].clone(),
            Footprint::Geometry(other) => {
                let polygon = other
                    .into_one_polygon()
                    .ok_or_else(|| sheet.table.error(row, "a sensor is one point or one polygon"))?;
                return Ok((Shape::Polygon(polygon), None));
            }
        };
        if let (Some(rx), Some(ry)) = (sheet.field(Role::Rx), sheet.field(Role::Ry)) {
            let (rx, ry) = (sheet.length(row, rx, unit)?, sheet.length(row, ry, unit)?);
            self.reaches((&rx).min(&ry));
            return Ok((Shape::Ellipse(Ellipse::new(x, y, rx, ry)), None));
        }
        let radius = match self.radius.filled(row) {
            Some(field) => sheet.length(row, field, unit)?,
            None if part == Part::Relay => strangers::confirm(sheet, row, part).map(|()| Number::ZERO)?,
            None => self.radius.fill(sheet, row)?.ok_or_else(|| {
                InputError::new("the sensors have no radius; give one with --radius R, or name its column with --columns radius=NAME")
            })?,
        };
        self.reaches(&radius);
        Ok((Shape::Disk(Disk::new(x, y, radius)), self.cameras.view(row)?))
    }

    fn reaches(&mut self, radius: &Number) {
        if radius.is_positive() && self.reach.as_ref().is_none_or(|least| radius < least) {
            self.reach = Some(radius.clone());
        }
    }

    pub fn check(&self) -> Result<(), InputError> {
        self.placement.confirm(self.reach.as_ref())?;
        self.radius.check_flag_used(self.sheet)?;
        self.cameras.check_flag_used()
    }
}
