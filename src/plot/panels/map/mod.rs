//! A plane from above.

mod ground;
mod outlines;
mod view;

use super::nodes::Nodes;
use super::places::{self, demand_label};
use super::style::{Still, put_bottleneck, put_gap};
use crate::plot::draw::canvas::Canvas;
use crate::plot::draw::contour::union;
use crate::plot::draw::figure::Figure;
use crate::plot::draw::labels::Labels;
use crate::plot::draw::marks::Mark;
use crate::plot::draw::palette::INK;
use crate::plot::draw::scale::AXIS_ROOM;
use crate::plot::draw::scene::{self, Reach};
use crate::plot::draw::shading::Shading;
use crate::plot::draw::shapes::{Frame, Xy, area, ring, trace};
use crate::plot::draw::text::shortened;
use crate::plot::story::Story;
use crate::trusted::geometry::bounding_box;
use crate::trusted::model::{Point, Region, Shape};
use ground::Ground;
use view::View;

/// The sides of rectangles do not tangle, so up to so many are all outlined, and need no dots.
const PLAINLY_OUTLINED: usize = 120;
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
            other => {
                let parts =
                    other.polygons().iter().filter_map(|part| view.figure(&Shape::Polygon(part.clone())));
                union(view.frame, parts.collect())
            }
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
                Some(region) => ground.draw_area(canvas, region),
                None => {
                    ground.draw_between_targets(canvas, &shading);
                    canvas.put(frame.filled("white").set("fill-opacity", 0.5));
                }
            }
            outlines::draw(canvas, still, self.in_view().collect(), self.is_plain, &mut labels);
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
