//! An instance: a region and the sensors that may watch it.

use std::sync::Arc;

use foldhash::{HashMap, HashMapExt};

use super::positions::Positions;
use super::{InputError, Kind, Number, Region, Requirement, Sensor, Shape, limits};

/// A region and its sensors, known to be consistent. Cloning is cheap.
///
/// ```
/// use sensorcover::{Instance, Interval, Region, Sensor, Shape};
/// let sensor = Sensor::new("A", Shape::Interval(Interval::new(0, 5)), 3);
/// let instance = Instance::new(Region::Interval(Interval::new(0, 5)), vec![sensor])?;
/// assert_eq!(instance.sensors()[0].id(), "A");
/// # Ok::<(), sensorcover::InputError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    layout: Arc<Layout>,
    requirement: Arc<Requirement>,
    lifetime: Option<Number>,
    ports: Vec<usize>,
    allowed: Option<Vec<Vec<Number>>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Layout {
    region: Region,
    sensors: Vec<Sensor>,
    positions: Positions,
    step: Number,
}

const TOO_WIDE: &str = "a number is beyond the limit of 420 digits";

fn too_wide(number: &Number) -> bool {
    number.is_wider_than(limits::INSTANCE_BITS)
}

impl Instance {
    /// Checks that the sensors suit the region and each other.
    pub fn new(region: Region, sensors: Vec<Sensor>) -> Result<Self, InputError> {
        Self::located(region, sensors, |sensor| format!("sensors[{sensor}]"))
    }

    /// As [`Instance::new`], for a reader that knows where in its file each sensor stands.
    pub(crate) fn located(
        region: Region,
        sensors: Vec<Sensor>,
        place: impl Fn(usize) -> String,
    ) -> Result<Self, InputError> {
        if sensors.len() > limits::SENSORS {
            return Err(InputError::new(format!("more sensors than the limit of {}", limits::SENSORS)));
        }
        let mut step = Number::ZERO;
        let fault = |position: usize, cause: String| {
            InputError::at(place(position), format!("sensor {:?}: {cause}", sensors[position].id))
        };
        for (position, sensor) in sensors.iter().enumerate() {
            let fail = |cause| Err(fault(position, cause));
            if let Some(cause) = sensor_fault(sensor, &region) {
                return fail(cause);
            }
            step = step.gcd(&sensor.duration);
            if too_wide(&step) {
                return fail("the durations' common denominator is beyond the limit of 420 digits".into());
            }
        }
        let positions = Positions::new(&sensors).map_err(|[first, second]| {
            fault(second, format!("the id is repeated; {} has it too", place(first)))
        })?;
        check_region(&region)?;
        if let Some((position, cause)) = region.unsuited(&sensors) {
            return Err(InputError::at(place(position), cause));
        }
        let step = if step.is_zero() { Number::ONE } else { step };
        let layout = Arc::new(Layout { region, sensors, positions, step });
        Ok(Self { layout, requirement: Arc::default(), lifetime: None, ports: Vec::new(), allowed: None })
    }

    /// Says what counts as watched, in place of one sensor at every point.
    pub fn with_requirement(self, requirement: Requirement) -> Result<Self, InputError> {
        requirement.check(self.region(), self.sensors().len())?;
        Ok(Self { requirement: requirement.into(), ..self })
    }

    pub(crate) fn without_requirement(&self) -> Self {
        Self { requirement: Arc::default(), ..self.clone() }
    }

    /// Every duration rounded down to whole slots of this positive length, which becomes the step.
    pub(crate) fn in_slots(&self, slot: &Number) -> Self {
        let mut rounded = self.clone();
        if self.step() != slot {
            let layout = Arc::make_mut(&mut rounded.layout);
            layout.sensors.iter_mut().for_each(|s| s.duration = (&s.duration / slot).floor() * slot);
            layout.step = slot.clone();
        }
        rounded
    }

    /// Attaches the lifetime that a reduction or a gadget asks about. Solving ignores it.
    pub fn with_lifetime(self, lifetime: impl Into<Number>) -> Result<Self, InputError> {
        let lifetime = lifetime.into();
        if too_wide(&lifetime) {
            return Err(InputError::at("lifetime", TOO_WIDE));
        }
        if lifetime.is_negative() {
            return Err(InputError::at("lifetime", format!("{lifetime} is negative")));
        }
        Ok(Self { lifetime: Some(lifetime), ..self })
    }

    /// Attaches a gadget's ports, and the tuples of their starts that it is meant to allow.
    pub fn with_ports(
        self,
        ids: &[impl AsRef<str>],
        allowed: Option<Vec<Vec<Number>>>,
    ) -> Result<Self, InputError> {
        let mut ports = Vec::new();
        let mut taken = vec![false; self.sensors().len()];
        for (k, id) in ids.iter().map(AsRef::as_ref).enumerate() {
            let fail = |cause: String| InputError::at(format!("ports[{k}]"), cause);
            let port = self.position(id).ok_or_else(|| fail(format!("no sensor has the id {id:?}")))?;
            if std::mem::replace(&mut taken[port], true) {
                return Err(fail(format!("the port {id:?} is repeated")));
            }
            ports.push(port);
        }
        if let Some(k) = allowed.iter().flatten().position(|tuple| tuple.len() != ports.len()) {
            let cause = format!("a tuple needs one start for each of the {} ports", ports.len());
            return Err(InputError::at(format!("allowed[{k}]"), cause));
        }
        Ok(Self { ports, allowed, ..self })
    }

    /// Strip, plane or sets.
    pub fn kind(&self) -> Kind {
        self.region().kind()
    }

    /// What has to be watched.
    pub fn region(&self) -> &Region {
        &self.layout.region
    }

    /// The sensors, in the order given.
    pub fn sensors(&self) -> &[Sensor] {
        &self.layout.sensors
    }

    /// What counts as watched.
    pub fn requirement(&self) -> &Requirement {
        &self.requirement
    }

    /// Where the sensor with this id stands in [`Instance::sensors`].
    pub fn position(&self, id: &str) -> Option<usize> {
        self.layout.positions.of(id, self.sensors())
    }

    /// The greatest common divisor of the durations, or 1 if all are 0.
    /// Without preemption, the optimum is a whole multiple of it.
    pub fn step(&self) -> &Number {
        &self.layout.step
    }

    /// The lifetime that a reduction or a gadget asks about.
    pub fn lifetime(&self) -> Option<&Number> {
        self.lifetime.as_ref()
    }

    /// A gadget's ports, as positions in [`Instance::sensors`].
    pub fn ports(&self) -> &[usize] {
        &self.ports
    }

    /// The tuples of the ports' starts that a gadget is meant to allow.
    pub fn allowed(&self) -> Option<&[Vec<Number>]> {
        self.allowed.as_deref()
    }
}

fn sensor_fault(sensor: &Sensor, region: &Region) -> Option<String> {
    if too_wide(&sensor.duration) || sensor.shape.any_number(too_wide) {
        return Some(TOO_WIDE.into());
    }
    if sensor.duration.is_negative() {
        return Some(format!("the duration {} is negative", sensor.duration));
    }
    if sensor.shape.kind() != region.kind() {
        return Some(format!(
            "its shape belongs to kind \"{}\", not \"{}\"",
            sensor.shape.kind(),
            region.kind()
        ));
    }
    if let (Shape::Elements(elements), Region::Universe(names)) = (&sensor.shape, region)
        && let Some(stray) = elements.iter().find(|&&element| element as usize >= names.len())
    {
        return Some(format!("the universe has no element at position {stray}"));
    }
    sensor.shape.fault()
}

fn check_region(region: &Region) -> Result<(), InputError> {
    let (key, places) = match region {
        Region::Universe(names) => ("universe", names.len()),
        Region::Targets(targets) => ("region", targets.len()),
        _ => ("region", 1),
    };
    if places > limits::PLACES {
        return Err(InputError::at(key, format!("more places than the limit of {}", limits::PLACES)));
    }
    if region.any_number(too_wide) {
        return Err(InputError::at(key, TOO_WIDE));
    }
    if let Region::Universe(names) = region {
        let mut seen = HashMap::with_capacity(names.len());
        if let Some(k) = names.iter().position(|name| seen.insert(name, ()).is_some()) {
            return Err(InputError::at(
                format!("universe[{k}]"),
                format!("the element {:?} is repeated", names[k]),
            ));
        }
    }
    region.fault().map_or(Ok(()), |cause| Err(InputError::at(key, cause)))
}
