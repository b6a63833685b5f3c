//! Which part of the plane a map shows, and where on the page.

use crate::overlap::{Overlap, overlap};
use crate::plot::draw::canvas::Canvas;
use crate::plot::draw::figure::Figure;
use crate::plot::draw::palette::{FAINT, INK};
use crate::plot::draw::scale::{Scale, round_step};
use crate::plot::draw::shapes::{Frame, Xy, polyline, trace};
use crate::plot::draw::text::{SMALL, text};
use crate::plot::story::Story;
use crate::plot::story::terms::Terms;
use crate::trusted::geometry::{bounding_box, holds};
use crate::trusted::model::{Instance, Number, Rect, Region, Sensor, Shape};

const TALLEST: f64 = 560.0;
/// A polygon is a camera's sector if its vertices are this nearly as far from the first as each other.
const SECTOR_SPREAD: f64 = 1.05;

pub struct View {
    extent: Rect,
    scales: [Scale; 2],
    /// Longitude and latitude, for a site that was given in those.
    degrees: Option<[Scale; 2]>,
    pub frame: Frame,
}

impl View {
    /// As large as fits, with one scale for both axes.
    pub fn new(story: &Story, across: [f64; 2], top: f64) -> Self {
        let extent = extent(story.instance);
        let [low, _, high, _] = extent.corners();
        let in_degrees = story.terms.degrees(low).zip(story.terms.degrees(high));
        let over = |frame: Frame| {
            let ends = [frame.across, [frame.down[1], frame.down[0]]];
            let degrees = in_degrees.as_ref().map(|([west, south], [east, north])| {
                let east = if east < west { east + Number::from(360) } else { east.clone() };
                [
                    Scale::new(west, &east, ends[0]).spelt(longitude),
                    Scale::new(south, north, ends[1]).spelt(latitude),
                ]
            });
            let scales = [0, 1].map(|axis| Scale::new(low[axis], high[axis], ends[axis]));
            Self { extent: extent.clone(), scales, degrees, frame }
        };
        let tallness = tallness(&extent);
        let fitted = |left: f64| {
            let width = (across[1] - left).min(TALLEST / tallness);
            let left = (left + across[1] - width) / 2.0;
            over(Frame::new([left, left + width], [top, top + width * tallness]))
        };
        fitted(across[0] + fitted(across[0]).axes()[1].left_room())
    }

    fn axes(&self) -> &[Scale; 2] {
        self.degrees.as_ref().unwrap_or(&self.scales)
    }

    pub fn draw_axes(&self, canvas: &mut Canvas, terms: &Terms) {
        let Frame { across: [left, right], down: [top, bottom] } = self.frame;
        let names = if self.degrees.is_some() {
            ["longitude", "latitude"].map(String::from)
        } else {
            ["x", "y"].map(|axis| terms.length_axis(axis))
        };
        self.axes()[0].draw_below(canvas, [bottom; 2], &names[0]);
        self.axes()[1].draw_left(canvas, [left; 2], &names[1]);
        canvas.put(self.frame.filled("none").set("stroke", FAINT));
        // Degrees say nothing of distances, so a bar does.
        if self.degrees.is_some() && right - left > 220.0 {
            let metres = round_step(&((&self.extent.x1 - &self.extent.x0) / Number::from(10)), None);
            let (start, y) = (right - (self.scales[0].at(&(&self.extent.x0 + &metres)) - left), top - 11.0);
            canvas.put(trace(
                polyline(&[[start, y - 5.0], [start, y], [right, y], [right, y - 5.0]]),
                INK,
                1.0,
            ));
            let kilometres = &metres / Number::from(1000);
            let length =
                if kilometres < Number::ONE { format!("{metres} m") } else { format!("{kilometres} km") };
            canvas.put(text(&length, [start - 6.0, y - 3.0], SMALL, "end"));
        }
    }

    pub fn at(&self, point: [&Number; 2]) -> Xy {
        [0, 1].map(|axis| self.scales[axis].at(point[axis]))
    }

    pub fn box_of(&self, rect: &Rect) -> Frame {
        let [[left, bottom], [right, top]] =
            [[&rect.x0, &rect.y0], [&rect.x1, &rect.y1]].map(|corner| self.at(corner));
        Frame::new([left, right], [top, bottom])
    }

    /// `None` if the shape is out of sight.
    pub fn figure(&self, shape: &Shape) -> Option<Figure> {
        let bounds = self.box_of(&bounding_box(shape)?);
        if !self.frame.holds(bounds) {
            match overlap(shape, &self.extent) {
                Overlap::Misses => return None,
                // It may be too large for the page's numbers.
                Overlap::Contains => {
                    return Some(Figure::of_frame(Frame::around(
                        self.frame.middle(),
                        self.frame.size().map(|side| side + 8.0),
                    )));
                }
                Overlap::Crosses => {}
            }
        }
        let placed = |ring: &Vec<[Number; 2]>| ring.iter().map(|vertex| self.at(vertex.each_ref())).collect();
        Some(match shape {
            Shape::Polygon(polygon) => Figure::Rings(polygon.rings().iter().map(placed).collect()),
            Shape::Rect(_) => Figure::of_frame(bounds),
            _ => Figure::Oval(bounds),
        })
    }

    /// Where a sensor stands, if its shape tells: at the centre of a disk, or at the tip of a sector.
    pub fn position(&self, shape: &Shape) -> Option<Xy> {
        match shape {
            Shape::Rect(_) => None,
            Shape::Polygon(polygon) => {
                let (tip, arc) = polygon.outline().split_first().filter(|(_, arc)| arc.len() > 3)?;
                let [x, y] = self.at(tip.each_ref());
                let distances =
                    arc.iter().map(|vertex| self.at(vertex.each_ref())).map(|[u, v]| (u - x).hypot(v - y));
                let (least, most) = distances.fold((f64::MAX, 0.0_f64), |(least, most), distance| {
                    (least.min(distance), most.max(distance))
                });
                (most <= least * SECTOR_SPREAD).then_some([x, y])
            }
            _ => self.middle(shape),
        }
    }

    pub fn middle(&self, shape: &Shape) -> Option<Xy> {
        Some(self.at(bounding_box(shape)?.middle().each_ref()))
    }
}

/// Height over width.
pub fn tallness(rect: &Rect) -> f64 {
    ((&rect.y1 - &rect.y0) / (&rect.x1 - &rect.x0)).to_f64()
}

fn latitude(angle: &Number) -> String {
    if angle.is_negative() { format!("{}° S", -angle) } else { format!("{angle}° N") }
}

/// An axis that crosses the date line runs on past 180.
fn longitude(angle: &Number) -> String {
    let angle = if *angle > Number::from(180) { angle - Number::from(360) } else { angle.clone() };
    if angle.is_negative() { format!("{}° W", -angle) } else { format!("{angle}° E") }
}

/// The region and the sensors near it, with a margin, and never very thin.
pub fn extent(instance: &Instance) -> Rect {
    let mut points: Vec<[Number; 2]> = match instance.region() {
        Region::Rect(rect) => rect.corners().map(|corner| corner.map(Number::clone)).into(),
        Region::Targets(targets) => targets.clone(),
        other => other.polygons().iter().flat_map(|part| part.outline()).cloned().collect(),
    };
    let longer_side = |rect: &Rect| (&rect.x1 - &rect.x0).max(&rect.y1 - &rect.y0);
    let region = Rect::around(&points);
    let near = Shape::Rect(grown(&region, &(longer_side(&region) / Number::from(4))));
    for shape in instance.sensors().iter().map(Sensor::shape) {
        let Some(bounds) = bounding_box(shape) else { continue };
        // The middle of a rectangle is nobody's position, but any sensor may be a relay.
        let is_linked = instance.requirement().network().is_some();
        let centre = bounds.middle();
        if longer_side(&region).is_zero() {
            points.extend(bounds.corners().map(|corner| corner.map(Number::clone)));
        } else if is_linked || (!matches!(shape, Shape::Rect(_)) && holds(&near, centre.each_ref())) {
            points.push(centre);
        }
    }
    let all = Rect::around(&points);
    let side = Some(longer_side(&all)).filter(Number::is_positive).unwrap_or(Number::ONE);
    let [x, y] = all.middle();
    let core = grown(&Rect::new(x.clone(), y.clone(), x, y), &(&side / Number::from(10)));
    points.extend(core.corners().map(|corner| corner.map(Number::clone)));
    grown(&Rect::around(&points), &(side / Number::from(20)))
}

fn grown(rect: &Rect, margin: &Number) -> Rect {
    Rect::new(&rect.x0 - margin, &rect.y0 - margin, &rect.x1 + margin, &rect.y1 + margin)
}
