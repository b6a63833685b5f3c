//! The outlines of what sensors see, for as many as a map can bear.

use crate::plot::draw::canvas::Canvas;
use crate::plot::draw::figure::Figure;
use crate::plot::draw::labels::Labels;
use crate::plot::draw::marks::Mark;
use crate::plot::draw::palette::{BLUE, FAINT};
use crate::plot::draw::shapes::{Frame, Xy, ring, trace};
use crate::plot::draw::text::tip;
use crate::plot::panels::style::{Still, colour, explain_role};
use crate::plot::story::Role;

/// With more sensors than this, outlines would be a tangle, so only those that matter get one.
const ALL_OUTLINED: usize = 16;
/// The most outlines of sensors that stand out, and of sensors that are on.
const MOST_MARKED: usize = 6;
const MOST_ACTIVE: usize = 40;
const MOST_ACTIVE_AT_A_GAP: usize = 150;
const FILL_OPACITY: f64 = 0.22;

/// `is_plain` if all are rectangles, and few.
pub fn draw(
    canvas: &mut Canvas,
    still: &Still,
    mut figures: Vec<(usize, &Figure)>,
    is_plain: bool,
    labels: &mut Labels,
) {
    let Still { story, now, when, .. } = still;
    let is_on = |sensor: usize| now.as_ref().is_some_and(|now| now.is_heard[sensor]);
    let count = story.roles.len();
    let active = (0..count).filter(|&sensor| is_on(sensor)).count();
    let marked = story.roles.iter().filter(|&&role| role != Role::Plain).count();
    let are_all_outlined = is_plain || count <= ALL_OUTLINED;
    let most_active = match (&story.need.network, story.marked_gap()) {
        // Links are lines enough.
        (Some(_), _) => MOST_MARKED,
        (None, Some(_)) => MOST_ACTIVE_AT_A_GAP,
        (None, None) => MOST_ACTIVE,
    };
    figures.sort_by_key(|&(sensor, _)| (is_on(sensor), story.roles[sensor] != Role::Plain));
    for (sensor, figure) in figures {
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
            Figure::Rings(rings) if is_plain => inner_trace(sensor, rings[0][0], rings[0][2]),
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

/// The sides of rectangles often coincide, as in gadgets, so each is traced a little inside.
fn inner_trace(sensor: usize, [left, top]: Xy, [right, bottom]: Xy) -> String {
    let inset = ((right - left).min(bottom - top) / 24.0).min(2.5) * (1 + sensor % 3) as f64;
    ring(&Frame::new([left + inset, right - inset], [top + inset, bottom - inset]).corners())
}
