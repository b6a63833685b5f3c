//! A plane from above.

use svg::node::element::Path;

use super::canvas::{
    BLUE, Canvas, FAINT, INK, ORANGE, RED, circle, put_mark, px, rectangle, shortened, text, tip, width_of,
};
use super::scale::{AXIS_ROOM, Scale, brief};
use super::story::Story;
use crate::trusted::geometry::{Overlap, bounding_box, holds, overlap};
use crate::trusted::model::{Number, Point, Rect, Region, Shape};

const TALLEST: f64 = 620.0;
/// With more sensors than this, those that play no part are only dots.
const OUTLINED: usize = 300;
/// With more sensors than this, only the ports and the bottleneck's are named.
const NAMED: usize = 120;

struct Map {
    view: Rect,
    x: Scale,
    y: Scale,
}

/// Returns where it ends.
pub fn draw(canvas: &mut Canvas, story: &Story, across: [f64; 2], top: f64) -> f64 {
    let map = Map::new(view(story), across, top);
    let (across, down) = (map.x.ends, [top, map.y.ends[0]]);
    // The picture of a failed schedule shows the moment at which it fails.
    let now = story.avoidable_gap().map_or(Number::ZERO, |gap| gap.time.clone());
    let heading = story.gap.as_ref().map_or(String::new(), |_| format!("filled: on at time {}", brief(&now)));
    map.x.draw_below(canvas, [down[1]; 2], "");
    map.y.draw_left(canvas, [across[0]; 2], &heading);

    let mut inner = Canvas::default();
    map.draw_sensors(&mut inner, story, &now);
    match story.instance.region() {
        Region::Rect(rect) => map.draw_area(&mut inner, &Shape::Rect(rect.clone())),
        Region::Polygon(polygon) => map.draw_area(&mut inner, &Shape::Polygon(polygon.clone())),
        Region::Targets(targets) => {
            let half = if targets.len() > OUTLINED { 1.2 } else { 2.2 };
            let squares = targets.iter().map(|[x, y]| map.at([x, y]).map(|at| [at - half, at + half]));
            squares.for_each(|[across, down]| inner.put(rectangle(across, down).set("class", "target")));
        }
        _ => {}
    }
    map.draw_names(&mut inner, story);
    canvas.put_clipped(inner, across, down);
    canvas.put(rectangle(across, down).set("fill", "none").set("stroke", FAINT));
    let gap = story.avoidable_gap().map(|gap| (&gap.point, RED));
    for (point, colour) in [(&story.bottleneck, ORANGE)].into_iter().chain(gap) {
        if let Point::Plane(x, y) = point {
            put_mark(canvas, map.at([x, y]), colour);
        }
    }
    down[1] + AXIS_ROOM
}

impl Map {
    /// As large as fits, with one scale for both axes.
    fn new(view: Rect, across: [f64; 2], top: f64) -> Self {
        let ratio = ((&view.y1 - &view.y0) / (&view.x1 - &view.x0)).to_f64();
        let left = across[0] + Scale::new(&view.y0, &view.y1, [TALLEST, 0.0]).left_room();
        let width = (across[1] - left).min(TALLEST / ratio);
        let x = Scale::new(&view.x0, &view.x1, [left, left + width]);
        Self { x, y: Scale::new(&view.y0, &view.y1, [top + width * ratio, top]), view }
    }

    fn at(&self, [x, y]: [&Number; 2]) -> [f64; 2] {
        [px(self.x.at(x)), px(self.y.at(y))]
    }

    /// Draws the border of the region, and fades what lies outside it.
    fn draw_area(&self, canvas: &mut Canvas, area: &Shape) {
        let outside = self.outline(&Shape::Rect(self.view.clone())) + &self.outline(area);
        canvas.put(path(outside).set("fill", "white").set("fill-opacity", 0.65));
        canvas.put(path(self.outline(area)).set("fill", "none").set("stroke", INK).set("stroke-width", 1.8));
    }

    /// The sides of rectangles often coincide, as in gadgets, so each is traced a little inside.
    fn inner_trace(&self, sensor: usize, rect: &Rect) -> String {
        let [[left, bottom], _, [right, top], _] = rect.corners().map(|corner| self.at(corner));
        let inset = ((right - left).min(bottom - top) / 24.0).min(2.5) * (1 + sensor % 3) as f64;
        let [left, right, top, bottom] = [left + inset, right - inset, top + inset, bottom - inset].map(px);
        format!("M{left} {top}H{right}V{bottom}H{left}Z")
    }

    fn outline(&self, shape: &Shape) -> String {
        let ring = |vertices: &mut dyn Iterator<Item = [&Number; 2]>| {
            let points: Vec<_> =
                vertices.map(|vertex| self.at(vertex)).map(|[x, y]| format!("{x} {y}")).collect();
            format!("M{}Z", points.join("L"))
        };
        let bounds = bounding_box(shape).unwrap_or_else(|| self.view.clone());
        match shape {
            Shape::Polygon(polygon) => polygon
                .rings()
                .iter()
                .map(|vertices| ring(&mut vertices.iter().map(|vertex| vertex.each_ref())))
                .collect(),
            Shape::Disk(_) | Shape::Ellipse(_) => {
                let [[left, bottom], _, [right, top], _] = bounds.corners().map(|corner| self.at(corner));
                let [y, rx, ry] = [bottom + top, right - left, bottom - top].map(|twice| px(twice / 2.0));
                format!("M{left} {y}A{rx} {ry} 0 0 0 {right} {y}A{rx} {ry} 0 0 0 {left} {y}Z")
            }
            _ => ring(&mut bounds.corners().into_iter()),
        }
    }

    fn draw_sensors(&self, canvas: &mut Canvas, story: &Story, now: &Number) {
        let sensors = story.instance.sensors();
        let (mut is_used, mut is_on) = (vec![story.gap.is_none(); sensors.len()], vec![false; sensors.len()]);
        for run in &story.runs {
            is_used[run.sensor] = true;
            is_on[run.sensor] |= (&run.from..&run.to).contains(&now);
        }
        let is_crowded = sensors.len() > OUTLINED;
        let mut order: Vec<usize> = (0..sensors.len()).collect();
        order.sort_by_key(|&k| (story.colour(k) != BLUE, is_on[k]));
        for k in order {
            let (shape, is_marked) = (sensors[k].shape(), story.colour(k) != BLUE);
            let colour = if is_used[k] || is_marked { story.colour(k) } else { FAINT };
            let is_round = matches!(shape, Shape::Disk(_) | Shape::Ellipse(_));
            let (fill, stroke) = match (is_on[k], is_marked) {
                (true, _) => (0.22, 0.9),
                (false, true) => (if story.gap.is_none() && !is_crowded { 0.1 } else { 0.0 }, 0.8),
                _ if story.gap.is_none() => {
                    (if is_crowded { 0.02 } else { 0.05 }, if is_crowded { 0.15 } else { 0.5 })
                }
                _ if is_crowded && is_round => (0.0, 0.0),
                _ => (0.0, if is_crowded { 0.15 } else { 0.3 }),
            };
            let description = tip(&story.describe_battery(k));
            if stroke > 0.0 && overlap(shape, &self.view) != Overlap::Misses {
                if fill > 0.0 {
                    let inside = path(self.outline(shape)).set("fill", colour).set("fill-opacity", fill);
                    canvas.put(inside.add(description.clone()));
                }
                let trace = match shape {
                    Shape::Rect(rect) if sensors.len() <= NAMED => self.inner_trace(k, rect),
                    _ => self.outline(shape),
                };
                let trace =
                    path(trace).set("fill", "none").set("stroke", colour).set("stroke-opacity", stroke);
                canvas.put(trace.set("class", "sensor").add(description.clone()));
            }
            if let Some(centre) = self.centre(shape).filter(|_| is_round) {
                canvas.put(
                    circle(centre, if is_crowded { 1.4 } else { 3.0 }).set("fill", colour).add(description),
                );
            }
        }
    }

    /// Names as many sensors as it can without one name covering another.
    fn draw_names(&self, canvas: &mut Canvas, story: &Story) {
        let sensors = story.instance.sensors();
        let (marked, plain): (Vec<usize>, Vec<usize>) =
            (0..sensors.len()).partition(|&k| story.colour(k) != BLUE);
        let mut taken: Vec<([f64; 2], f64)> = Vec::new();
        for k in marked.into_iter().take(NAMED).chain(plain.into_iter().filter(|_| sensors.len() <= NAMED)) {
            let Some([x, y]) = self.centre(sensors[k].shape()) else { continue };
            let name = shortened(story.id(k), 16);
            let half = width_of(&name, 10.0) / 2.0;
            let x = x.max(self.x.ends[0] + half).min(self.x.ends[1] - half);
            let is_free = |y: &f64| {
                taken.iter().all(|([u, v], other)| (x - u).abs() > half + other || (y - v).abs() > 10.0)
            };
            if let Some(y) = [y - 12.0, y + 13.0].into_iter().find(is_free) {
                canvas.put(text(&name, [x, y], 10.0, "middle").set("pointer-events", "none"));
                taken.push(([x, y], half));
            }
        }
    }

    /// `None` if it is out of view.
    fn centre(&self, shape: &Shape) -> Option<[f64; 2]> {
        let [x, y] = bounding_box(shape)?.middle();
        let Rect { x0, y0, x1, y1 } = &self.view;
        ((x0..=x1).contains(&&x) && (y0..=y1).contains(&&y)).then(|| self.at([&x, &y]))
    }
}

fn path(data: String) -> Path {
    Path::new().set("d", data).set("fill-rule", "evenodd")
}

/// The region and the sensors near it, with a margin, and never very thin.
fn view(story: &Story) -> Rect {
    let mut points: Vec<[Number; 2]> = match story.instance.region() {
        Region::Rect(rect) => rect.corners().map(|corner| corner.map(Number::clone)).into(),
        Region::Polygon(polygon) => polygon.outline().into(),
        Region::Targets(targets) => targets.clone(),
        _ => Vec::new(),
    };
    let longer_side = |rect: &Rect| (&rect.x1 - &rect.x0).max(&rect.y1 - &rect.y0);
    let region = Rect::around(&points);
    let near = Shape::Rect(grown(&region, &(longer_side(&region) / Number::from(4))));
    for bounds in story.instance.sensors().iter().filter_map(|sensor| bounding_box(sensor.shape())) {
        let centre = bounds.middle();
        if longer_side(&region).is_zero() {
            points.extend(bounds.corners().map(|corner| corner.map(Number::clone)));
        } else if holds(&near, centre.each_ref()) {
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
