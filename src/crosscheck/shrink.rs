//! Simpler instances to try in place of one that fails.
//!
//! Every edit removes a sensor, shortens a duration or narrows the region, so shrinking ends.
//! Whole numbers stay whole, equal durations stay equal, and shapes in the plane stay as they are.
//! A requirement stays, for the sensors and the points that are left.

use std::ops::Range;

use crate::trusted::model::{Instance, Interval, Network, Number, Region, Requirement, Sensor, Shape};

enum Edit {
    DropSensors(Range<usize>),
    /// Drops these targets or elements.
    DropPlaces(Range<usize>),
    /// Moves one side of a strip or a rectangle inwards, by a share of the width.
    Narrow {
        side: usize,
        divisor: u32,
    },
    UnitDurations,
    Shorten(usize, Number),
}

/// Tries each edit in turn, and starts over until a whole pass has changed nothing.
pub(super) struct Shrinker {
    best: Instance,
    edits: Vec<Edit>,
    next: usize,
    has_changed: bool,
}

impl Shrinker {
    pub fn new(failing: Instance) -> Self {
        Self { edits: edits(&failing), best: failing, next: 0, has_changed: false }
    }

    /// The simplest instance that is known to fail.
    pub fn best(&self) -> &Instance {
        &self.best
    }

    pub fn propose(&mut self) -> Option<Instance> {
        loop {
            if self.next >= self.edits.len() && std::mem::take(&mut self.has_changed) {
                self.next = 0;
            }
            let edit = self.edits.get(self.next)?;
            self.next += 1;
            if let Some(simpler) = apply(edit, &self.best) {
                return Some(simpler);
            }
        }
    }

    /// The last proposal fails too.
    pub fn accept(&mut self, simpler: Instance) {
        *self = Self { next: self.next.saturating_sub(1), has_changed: true, ..Self::new(simpler) };
    }
}

/// Halves, then quarters, and so on down to single items. Never all of them.
fn chunks(count: usize) -> impl Iterator<Item = Range<usize>> {
    let sizes = std::iter::successors(Some(count / 2), |size| Some(size / 2)).take_while(|&size| size > 0);
    sizes.flat_map(move |size| (0..count).step_by(size).map(move |first| first..count.min(first + size)))
}

fn edits(instance: &Instance) -> Vec<Edit> {
    let sensors = instance.sensors();
    let mut edits: Vec<Edit> = match instance.region() {
        Region::Targets(targets) => chunks(targets.len()).map(Edit::DropPlaces).collect(),
        Region::Universe(names) => chunks(names.len()).map(Edit::DropPlaces).collect(),
        _ => [2, u32::MAX]
            .iter()
            .flat_map(|&divisor| (0..4).map(move |side| Edit::Narrow { side, divisor }))
            .collect(),
    };
    edits.extend(chunks(sensors.len()).map(Edit::DropSensors));
    edits.push(Edit::UnitDurations);
    if sensors.windows(2).any(|pair| pair[0].duration != pair[1].duration) {
        for (k, duration) in sensors.iter().map(Sensor::duration).enumerate() {
            let mut shorter = vec![Number::ONE, (duration / Number::from(2)).ceil(), duration - Number::ONE];
            shorter.dedup();
            shorter.retain(|shorter| shorter.is_positive() && shorter < duration);
            edits.extend(shorter.into_iter().map(|shorter| Edit::Shorten(k, shorter)));
        }
    }
    edits
}

/// `None` if the edit changes nothing, or leaves no instance.
fn apply(edit: &Edit, instance: &Instance) -> Option<Instance> {
    let (mut region, mut sensors) = (instance.region().clone(), instance.sensors().to_vec());
    let may_relay = instance.requirement().network().is_some();
    match (edit, &mut region) {
        (Edit::DropSensors(chunk), _) => drop(sensors.drain(chunk.clone())),
        (Edit::DropPlaces(chunk), Region::Targets(targets)) => drop(targets.drain(chunk.clone())),
        (Edit::DropPlaces(chunk), Region::Universe(names)) => {
            names.drain(chunk.clone());
            sensors.retain_mut(|sensor| drop_elements(sensor, chunk) || may_relay);
        }
        (&Edit::Narrow { side: side @ 0..2, divisor }, Region::Interval(strip)) => {
            narrow([&mut strip.left, &mut strip.right], side, divisor);
            sensors.retain_mut(|sensor| clip(sensor, strip) || may_relay);
        }
        (&Edit::Narrow { side, divisor }, Region::Rect(rect)) => {
            let ends = if side < 2 { [&mut rect.x0, &mut rect.x1] } else { [&mut rect.y0, &mut rect.y1] };
            narrow(ends, side % 2, divisor);
        }
        (Edit::UnitDurations, _) => {
            sensors.iter_mut().for_each(|sensor| sensor.duration = sensor.duration.clone().min(Number::ONE));
        }
        (Edit::Shorten(k, duration), _) => sensors[*k].duration = duration.clone(),
        _ => {}
    }
    let is_new = region != *instance.region() || sensors != instance.sensors();
    let simpler = (is_new && !sensors.is_empty()).then(|| Instance::new(region, sensors).ok())??;
    let requirement = carried_over(instance, &simpler);
    simpler.with_requirement(requirement).ok()
}

/// The requirement of `whole`, without the demands and the links that `part` has lost.
fn carried_over(whole: &Instance, part: &Instance) -> Requirement {
    let old = whole.requirement();
    let mut new = Requirement::new().with_coverage(old.coverage()).with_may_miss(old.may_miss());
    let points = part.region().listed_points().unwrap_or_default();
    for (point, demand) in old.demands().iter().filter(|(point, _)| points.contains(point)) {
        new = new.with_demand(point.clone(), *demand);
    }
    let Some(network) = old.network() else { return new };
    let moved = |&sensor: &usize| part.position(whole.sensors()[sensor].id());
    let links = network.links().iter().filter_map(|[a, b]| Some([moved(a)?, moved(b)?]));
    new.with_network(Network::new(network.gateways().iter().filter_map(moved).collect(), links.collect()))
}

fn narrow([low, high]: [&mut Number; 2], side: usize, divisor: u32) {
    let amount = ((&*high - &*low) / Number::from(divisor)).floor().max(Number::ONE);
    if side == 0 { *low += &amount } else { *high -= &amount }
}

/// Whether the sensor still sees anything.
fn clip(sensor: &mut Sensor, strip: &Interval) -> bool {
    let Shape::Interval(Interval { left, right }) = &mut sensor.shape else { return true };
    let inside = |end: &Number| end.clamp(&strip.left, &strip.right).clone();
    (*left, *right) = (inside(left), inside(right));
    left < right
}

/// Whether the sensor still sees anything.
fn drop_elements(sensor: &mut Sensor, chunk: &Range<usize>) -> bool {
    let Shape::Elements(elements) = &mut sensor.shape else { return true };
    elements.retain(|&element| !chunk.contains(&(element as usize)));
    let later = elements.iter_mut().filter(|element| **element as usize >= chunk.end);
    later.for_each(|element| *element -= chunk.len() as u32);
    !elements.is_empty()
}
