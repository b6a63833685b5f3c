//! Instances as JSON.

use serde::Serialize;

use super::{line, object, rows};
use crate::trusted::model::{
    Disk, Ellipse, Instance, Interval, Number, Point, Polygon, Rect, Region, Sensor, Shape,
};

impl Instance {
    /// The JSON form, with every default spelt out.
    pub fn to_json(&self) -> String {
        let mut fields = vec![("kind", line(&self.kind())), write_region(self.region())];
        fields.extend(write_requirement(self).map(|requirement| ("require", requirement)));
        fields.extend(self.lifetime().map(|lifetime| ("lifetime", line(lifetime))));
        if !self.ports().is_empty() {
            let ids: Vec<_> = self.ports().iter().map(|&port| self.sensors()[port].id()).collect();
            fields.push(("ports", line(&ids)));
        }
        fields.extend(self.allowed().map(|allowed| ("allowed", line(allowed))));
        fields.push((
            "sensors",
            rows(self.sensors().iter().map(|sensor| SensorRow::new(sensor, self.region()))),
        ));
        object(&fields) + "\n"
    }
}

/// `None` for the default.
fn write_requirement(instance: &Instance) -> Option<String> {
    let requirement = instance.requirement();
    let mut fields = Vec::new();
    if requirement.coverage() != 1 {
        fields.push(("coverage", line(&requirement.coverage())));
    }
    if !requirement.demands().is_empty() {
        let demand =
            |(point, demand): &(Point, u32)| format!("{{\"point\":{},\"coverage\":{demand}}}", line(point));
        let demands: Vec<String> = requirement.demands().iter().map(demand).collect();
        fields.push(("demands", format!("[{}]", demands.join(","))));
    }
    if requirement.may_miss() > 0 {
        fields.push(("may_miss", line(&requirement.may_miss())));
    }
    if let Some(network) = requirement.network() {
        let id = |sensor: usize| instance.sensors()[sensor].id();
        let gateways: Vec<&str> = network.gateways().iter().copied().map(id).collect();
        let links: Vec<[&str; 2]> = network.links().iter().map(|link| link.map(id)).collect();
        fields.push(("network", format!("{{\"gateways\":{},\"links\":{}}}", line(&gateways), line(&links))));
    }
    (!fields.is_empty()).then(|| object(&fields).replace('\n', "\n "))
}

fn write_region(region: &Region) -> (&'static str, String) {
    match region {
        Region::Interval(Interval { left, right }) => ("region", line(&[left, right])),
        Region::Rect(Rect { x0, y0, x1, y1 }) => {
            ("region", format!("{{\"rect\":{}}}", line(&[x0, y0, x1, y1])))
        }
        Region::Polygon(polygon) => ("region", line(&PolygonRow::new(polygon))),
        Region::Polygons(parts) => {
            ("region", format!("{{\"polygons\":{}}}", rows(parts.iter().map(PolygonRow::new))))
        }
        Region::Targets(targets) => ("region", format!("{{\"targets\":{}}}", line(targets))),
        Region::Universe(names) => ("universe", line(names)),
    }
}

#[derive(Serialize)]
struct SensorRow<'a> {
    id: &'a str,
    #[serde(flatten)]
    shape: ShapeRow<'a>,
    duration: &'a Number,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum ShapeRow<'a> {
    Interval([&'a Number; 2]),
    Rect([&'a Number; 4]),
    Disk([&'a Number; 3]),
    Ellipse([&'a Number; 4]),
    Covers(Vec<&'a str>),
    #[serde(untagged)]
    Polygon(PolygonRow<'a>),
}

#[derive(Serialize)]
struct PolygonRow<'a> {
    polygon: &'a [[Number; 2]],
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    holes: &'a [Vec<[Number; 2]>],
}

impl<'a> PolygonRow<'a> {
    fn new(polygon: &'a Polygon) -> Self {
        Self { polygon: polygon.outline(), holes: polygon.holes() }
    }
}

impl<'a> SensorRow<'a> {
    fn new(sensor: &'a Sensor, region: &'a Region) -> Self {
        let names = if let Region::Universe(names) = region { names.as_slice() } else { &[] };
        let shape = match &sensor.shape {
            Shape::Interval(Interval { left, right }) => ShapeRow::Interval([left, right]),
            Shape::Rect(Rect { x0, y0, x1, y1 }) => ShapeRow::Rect([x0, y0, x1, y1]),
            Shape::Disk(Disk { x, y, radius }) => ShapeRow::Disk([x, y, radius]),
            Shape::Ellipse(Ellipse { x, y, rx, ry }) => ShapeRow::Ellipse([x, y, rx, ry]),
            Shape::Polygon(polygon) => ShapeRow::Polygon(PolygonRow::new(polygon)),
            Shape::Elements(elements) => {
                ShapeRow::Covers(elements.iter().map(|&k| &*names[k as usize]).collect())
            }
        };
        Self { id: &sensor.id, shape, duration: &sensor.duration }
    }
}
