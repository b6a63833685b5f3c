//! Sensors as their file places them, and the steps that make an instance of them.

use super::geometry::centre;
use super::georeference::Georeference;
use super::globe::Spot;
use super::projection::{self, Projection};
use super::sectors::{self, View};
use super::{rough, strays, wide};
use crate::formats::units::{METRE, Unit};
use crate::formats::words::{listed, quoted};
use crate::trusted::model::{InputError, Instance, Kind, Number, Rect, Region, Sensor, Shape};

/// What the positions are measured in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Frame {
    /// Lengths, in this unit if the file names one.
    Flat(Option<Unit>),
    /// Longitude as x and latitude as y. Radii are in metres.
    Degrees,
}

impl Frame {
    pub fn length_unit(self) -> Option<Unit> {
        if let Frame::Flat(unit) = self { unit } else { Some(METRE) }
    }
}

/// Sensor `k` stands in its file at this noun with `numbers[k]`, such as "line 3".
pub struct Places {
    pub noun: &'static str,
    pub numbers: Vec<usize>,
}

impl Places {
    fn of(&self, sensor: usize) -> String {
        format!("{} {}", self.noun, self.numbers[sensor])
    }
}

/// What is to be watched, in the frame of the sensors.
pub struct Watched {
    pub region: Region,
    /// What the file calls each target, if anything.
    pub names: Vec<String>,
    /// The targets or elements that need a number of sensors of their own, by position.
    pub demands: Vec<(usize, u32)>,
}

impl From<Region> for Watched {
    fn from(region: Region) -> Self {
        Self { region, names: Vec::new(), demands: Vec::new() }
    }
}

pub struct Deployment {
    pub sensors: Vec<Sensor>,
    pub places: Places,
    /// The disks that are cameras, in order.
    pub views: Vec<(usize, View)>,
    /// What is to be watched, if the file itself says.
    pub watched: Option<Watched>,
    pub sinks: Vec<[Number; 2]>,
    pub frame: Frame,
    /// Of the durations.
    pub unit: Option<Unit>,
}

/// An instance, and what its file said beside it.
pub struct Site {
    pub instance: Instance,
    /// As in [`Watched`].
    pub names: Vec<String>,
    pub demands: Vec<(usize, u32)>,
    /// Where the sensors stand in `frame`, if their shapes no longer tell.
    pub positions: Option<Vec<[Number; 2]>>,
    pub sinks: Vec<[Number; 2]>,
    pub frame: Frame,
    pub unit: Option<Unit>,
    pub georeference: Option<Georeference>,
}

impl From<Instance> for Site {
    fn from(instance: Instance) -> Self {
        let (names, demands, sinks) = (Vec::new(), Vec::new(), Vec::new());
        Self {
            instance,
            names,
            demands,
            positions: None,
            sinks,
            frame: Frame::Flat(None),
            unit: None,
            georeference: None,
        }
    }
}

impl Deployment {
    pub fn kind(&self) -> Kind {
        self.sensors.first().map_or(Kind::Plane, |sensor| sensor.shape.kind())
    }

    pub fn into_site(mut self, notes: &mut Vec<String>) -> Result<Site, InputError> {
        let is_default = self.watched.is_none();
        let Watched { mut region, names, demands } =
            self.watched.take().map_or_else(|| self.default_region(notes), Ok)?;
        let positions: Option<Vec<_>> = self.sensors.iter().map(|sensor| centre(sensor.shape())).collect();
        let extent = (self.frame == Frame::Degrees)
            .then(|| projection::extent(&self.sensors, &region, |k| self.places.of(k)))
            .transpose()?;
        let far = positions.as_deref().and_then(|positions| self.far_sensors(positions));
        notes.extend(far.clone());
        let mut georeference = None;
        match (extent.as_ref().map(Projection::over), &region) {
            (None, _) => {}
            (Some(Ok(projection)), _) => {
                self.sensors.iter_mut().for_each(|sensor| projection.shape(&mut sensor.shape));
                projection.region(&mut region);
                notes.push(projection.to_string());
                georeference = Some(Georeference::projected(projection));
            }
            (Some(Err(_)), Region::Targets(targets)) => {
                // The shapes are about to go, and with them the chance to find their faults.
                Instance::located(region.clone(), self.sensors.clone(), |k| self.places.of(k))?;
                wide::list_targets(&mut self.sensors, &std::mem::take(&mut self.views), targets)?;
                let elements = wide::element_names(&names, targets.len());
                georeference =
                    Some(Georeference::listed(elements.iter().cloned().zip(targets.iter().cloned())));
                region = Region::Universe(elements);
                notes.push("the site is too wide for a flat map, so each sensor is read as the list of targets within its true distance on WGS 84".into());
            }
            (Some(Err(cause)), _) => {
                return Err(InputError::new(
                    far.map_or(cause.clone(), |far| format!("{far}. With it, {cause}")),
                ));
            }
        }
        if !self.views.is_empty() {
            notes.push(sectors::cut(&mut self.sensors, &self.views, &region));
        }
        let Self { sensors, places, sinks, frame, unit, .. } = self;
        let instance = Instance::located(region, sensors, |k| places.of(k))?;
        let blind = if is_default { Vec::new() } else { strays::blind(&instance) };
        if !blind.is_empty() {
            notes.push(named(instance.sensors(), &places, &blind, ["sees", "see"], "nothing of the region"));
        }
        Ok(Site { instance, names, demands, positions, sinks, frame, unit, georeference })
    }

    fn far_sensors(&self, positions: &[[Number; 2]]) -> Option<String> {
        let in_degrees = self.frame == Frame::Degrees;
        let in_space = |at: &[Number; 2]| {
            if in_degrees { Spot::at(at).in_space } else { [rough(&at[0]), rough(&at[1]), 0.0] }
        };
        let reach = strays::extent(self.sensors.first()?.shape()).1;
        let mut far = strays::far(&positions.iter().map(in_space).collect::<Vec<_>>(), reach);
        // A position that was never filled in is often written as 0, 0.
        let is_null = |sensor: &usize| positions[*sensor].iter().all(Number::is_zero);
        if in_degrees && positions.iter().flatten().any(|angle| rough(angle).abs() > 1.0) {
            far.extend((0..positions.len()).filter(is_null));
            far.sort_unstable();
            far.dedup();
        }
        let fault = "far from the others; look for a lost minus sign, or for swapped or missing coordinates";
        (!far.is_empty()).then(|| named(&self.sensors, &self.places, &far, ["lies", "lie"], fault))
    }

    fn default_region(&self, notes: &mut Vec<String>) -> Result<Watched, InputError> {
        if let Some(span) = Region::span(&self.sensors) {
            return Ok(span.into());
        }
        let shapes = || self.sensors.iter().map(Sensor::shape);
        if shapes().all(|shape| matches!(shape, Shape::Disk(_) | Shape::Ellipse(_))) {
            notes.push(
                "the targets are the sensors' own positions; --region or --targets gives others".into(),
            );
            let names = self.sensors.iter().map(|sensor| sensor.id().into()).collect();
            return Ok(Watched { names, ..Region::Targets(shapes().filter_map(centre).collect()).into() });
        }
        let rects =
            shapes().map(|shape| if let Shape::Rect(rect) = shape { Some(rect.clone()) } else { None });
        let hull =
            |a: Rect, b: Rect| Rect::new(a.x0.min(b.x0), a.y0.min(b.y0), a.x1.max(b.x1), a.y1.max(b.y1));
        let Some(Some(hull)) = rects.reduce(|a, b| Some(hull(a?, b?))) else {
            return Err(InputError::new(
                "nothing says what is to be watched; give --region or --targets, or mark a polygon with the `role` \
                 \"region\" (in KML, a folder of that name does too)",
            ));
        };
        let Rect { x0, y0, x1, y1 } = &hull;
        notes.push(format!(
            "the region is the sensors' bounding box, {x0},{y0},{x1},{y1}; --region gives another"
        ));
        Ok(Region::Rect(hull).into())
    }
}

/// A sentence about some sensors, which gives each its place in the file.
fn named(sensors: &[Sensor], places: &Places, which: &[usize], [does, do_]: [&str; 2], rest: &str) -> String {
    let all = listed(which.iter().map(|&k| format!("{} ({})", quoted(sensors[k].id()), places.of(k))));
    if which.len() == 1 {
        format!("sensor {all} {does} {rest}")
    } else {
        format!("sensors {all} {do_} {rest}")
    }
}
