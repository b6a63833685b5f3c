//! A plane from above.

mod ground;
mod view;

use super::nodes::Nodes;
use super::places::{self, demand_label};
use super::style::{Still, colour, explain_role, put_bottleneck, put_gap};
use crate::plot::draw::canvas::Canvas;
use crate::plot::draw::figure::Figure;
use crate::plot::draw::labels::Labels;
use crate::plot::draw::marks::Mark;
use crate::plot::draw::palette::{BLUE, FAINT, INK};
use crate::plot::draw::scale::AXIS_ROOM;
use crate::plot::draw::scene::{self, Reach};
use crate::plot::draw::shading::Shading;
use crate::plot::draw::shapes::{Frame, Xy, area, ring, trace};
use crate::plot::draw::text::{shortened, tip};
use crate::plot::story::{Role, Story};
use crate::trusted::geometry::bounding_box;
use crate::trusted::model::{Point, Region, Shape};
use ground::Ground;
use view::View;

/// With more sensors than this, outlines would be a tangle, so only those that matter get one.
const ALL_OUTLINED: usize = 16;
/// The same for rectangles, whose sides do not tangle.
const PLAINLY_OUTLINED: usize = 120;
/// The most outlines of sensors that stand out, and of sensors that are on.
const MOST_MARKED: usize = 6;
const MOST_ACTIVE: usize = 40;
const MOST_ACTIVE_AT_A_GAP: usize = 150;
const FILL_OPACITY: f64 = 0.22;
/// A label had better cross this many outlines than the region's border.
const BORDER_HARM: usize = 4;
/// With more targets than this, their squares shrink, and their demands go unlabelled.
const ROOMY: usize = 150;

/// The height of the story's map over its width.
pub fn tallness(story: &Story) -> f64 {
    view::tallness(&view::extent(story.instance))
}

pub struct Map {
    view: View,
    /// What each sensor sees, if any of that is in view.
    figures: Vec<Option<Figure>>,
    /// `None` for targets.
    region: Option<Figure>,
    is_plain: bool,
}

impl Map {
    pub fn new(story: &Story, across: [f64; 2], top: f64) -> Self {
        let (view, sensors) = (View::new(story, across, top), story.instance.sensors());
        let region = match story.instance.region() {
            Region::Rect(rect) => view.figure(&Shape::Rect(rect.clone())),
            Region::Polygon(polygon) => view.figure(&Shape::Polygon(polygon.clone())),
            _ => None,
        };
        let are_rectangles = sensors.iter().all(|sensor| matches!(sensor.shape(), Shape::Rect(_)));
        let figures = sensors.iter().map(|sensor| view.figure(sensor.shape())).collect();
        Self { view, figures, region, is_plain: are_rectangles && sensors.len() <= PLAINLY_OUTLINED }
    }

    pub fn draw(&self, canvas: &mut Canvas, still: &Still) -> f64 {
        let (story, frame) = (still.story, self.view.frame);
        let place =
            |point: &Point| if let Point::Plane(x, y) = point { Some(self.view.at([x, y])) } else { None };
        let (bottleneck, gap) =
            (place(&story.bottleneck), story.gap.as_ref().and_then(|gap| place(&gap.point)));
        let mut labels = Labels::within(frame);
        bottleneck
            .into_iter()
            .chain(gap.filter(|_| story.marked_gap().is_some()))
            .for_each(|at| labels.avoid(at, 9.0));

        let has_dots = !self.is_plain || story.need.network.is_some();
        let dot = |shape| {
            let at = self.view.position(shape).or_else(|| self.view.middle(shape).filter(|_| has_dots));
            at.filter(|&at| frame.holds(Frame::around(at, [0.0; 2])))
        };
        let nodes =
            Nodes { still, at: story.instance.sensors().iter().map(|sensor| dot(sensor.shape())).collect() };
        canvas.clipped(frame, |canvas| {
            let ground = Ground::new(still, frame, &self.figures);
            let shading = places::shading(canvas, still);
            match &self.region {
                Some(region) => ground.draw_area(canvas, std::slice::from_ref(region)),
                None => {
                    ground.draw_between_targets(canvas, &shading);
                    canvas.put(frame.filled("white").set("fill-opacity", 0.5));
                }
            }
            self.draw_outlines(canvas, still, &mut labels);
            if let Some(region) = &self.region {
                region.rings().iter().for_each(|ring| labels.shun(ring, BORDER_HARM));
                canvas.put(area(ring(&frame.corners()) + &region.path(), "white").set("fill-opacity", 0.7));
                canvas.put(trace(region.path(), INK, 1.5).set("stroke-linejoin", "round"));
            }
            nodes.draw_links(canvas);
            let targets: Vec<Xy> =
                story.need.places.iter().filter_map(|target| place(&target.point)).collect();
            draw_targets(canvas, still, &shading, &targets, &mut labels);
            nodes.draw_dots(canvas);
            nodes.draw_names(canvas, &mut labels);
            for sensor in nodes.worth_naming().into_iter().filter(|&sensor| nodes.at[sensor].is_none()) {
                if let Some(bounds) = bounding_box(story.instance.sensors()[sensor].shape()) {
                    labels.inside(canvas, &shortened(story.id(sensor), 20), 10.0, self.view.box_of(&bounds));
                }
            }
        });
        self.view.draw_axes(canvas, story.terms);
        bottleneck.into_iter().for_each(|at| put_bottleneck(canvas, story, at));
        gap.into_iter().for_each(|at| put_gap(canvas, story, at));
        canvas.record(|scene| {
            scene
                .reaches
                .extend(self.in_view().map(|(sensor, figure)| Reach { sensor, path: figure.path() }));
            scene.ground = Some(scene::Ground { frame, area: self.region.as_ref().map(Figure::path) });
        });
        frame.down[1] + AXIS_ROOM
    }

    fn in_view(&self) -> impl Iterator<Item = (usize, &Figure)> {
        self.figures.iter().enumerate().filter_map(|(sensor, figure)| Some((sensor, figure.as_ref()?)))
    }

    fn draw_outlines(&self, canvas: &mut Canvas, still: &Still, labels: &mut Labels) {
        let Still { story, now, when, .. } = still;
        let is_on = |sensor: usize| now.as_ref().is_some_and(|now| now.is_heard[sensor]);
        let count = self.figures.len();
        let active = (0..count).filter(|&sensor| is_on(sensor)).count();
        let marked = story.roles.iter().filter(|&&role| role != Role::Plain).count();
        let are_all_outlined = self.is_plain || count <= ALL_OUTLINED;
        let most_active = match (&story.need.network, story.marked_gap()) {
            // Links are lines enough.
            (Some(_), _) => MOST_MARKED,
            (None, Some(_)) => MOST_ACTIVE_AT_A_GAP,
            (None, None) => MOST_ACTIVE,
        };
        let mut order: Vec<(usize, &Figure)> = self.in_view().collect();
        order.sort_by_key(|&(sensor, _)| (is_on(sensor), story.roles[sensor] != Role::Plain));
        for (sensor, figure) in order {
            let (own, stands_out) = (colour(story, sensor), story.roles[sensor] != Role::Plain);
            let (colour, width, strength) = if is_on(sensor) && (active <= most_active || are_all_outlined) {
                let mark =
                    if story.tuple.is_some() { Mark::Patch(BLUE, FILL_OPACITY) } else { Mark::Outline(BLUE) };
                canvas.legend.explain(mark, &format!("seen by a sensor {when}"));
                if active > MOST_ACTIVE { (own, 0.5, 0.6) } else { (own, 0.9, 0.75) }
            } else if stands_out && (are_all_outlined || (marked <= MOST_MARKED && now.is_none())) {
                explain_role(canvas, story, sensor, Mark::Outline(own));
                (own, 1.0, if now.is_some() { 0.5 } else { 0.9 })
            } else if are_all_outlined {
                (FAINT, 0.6, 0.5)
            } else {
                continue;
            };
            let path = match figure {
                Figure::Rings(rings) if self.is_plain => inner_trace(sensor, rings[0][0], rings[0][2]),
                _ => figure.path(),
            };
            let mut shape = trace(path, colour, width).set("stroke-opacity", strength).set("class", "sensor");
            if is_on(sensor) && story.tuple.is_some() {
                shape = shape.set("fill", colour).set("fill-opacity", FILL_OPACITY);
            }
            figure.rings().iter().for_each(|ring| labels.shun(ring, 1));
            canvas.put(shape.add(tip(&story.describe_battery(sensor))));
        }
    }
}

fn draw_targets(canvas: &mut Canvas, still: &Still, shading: &Shading, targets: &[Xy], labels: &mut Labels) {
    if targets.is_empty() {
        return;
    }
    let side = (10.0 * (ROOMY as f64 / targets.len() as f64).powf(0.3)).clamp(1.5, 10.0);
    canvas.legend.explain(Mark::Target("white"), "target");
    places::draw(
        canvas,
        still,
        shading,
        &targets.iter().map(|&at| Frame::around(at, [side; 2])).collect::<Vec<_>>(),
    );
    if targets.len() <= 4 * ROOMY {
        targets.iter().for_each(|&at| labels.avoid(at, side / 2.0));
        for (target, &at) in targets.iter().enumerate() {
            if let Some(demand) = demand_label(canvas, still, target) {
                labels.beside(canvas, &demand, 9.0, at, side / 2.0);
            }
        }
    }
}

/// The sides of rectangles often coincide, as in gadgets, so each is traced a little inside.
fn inner_trace(sensor: usize, [left, top]: Xy, [right, bottom]: Xy) -> String {
    let inset = ((right - left).min(bottom - top) / 24.0).min(2.5) * (1 + sensor % 3) as f64;
    ring(&Frame::new([left + inset, right - inset], [top + inset, bottom - inset]).corners())
}
