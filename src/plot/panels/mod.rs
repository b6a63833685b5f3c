//! The parts of a picture, and where each goes. A panel is told where to begin, and returns where it ends.

mod counts;
mod elements;
mod map;
mod network;
mod nodes;
mod places;
mod rows;
mod strip;
pub mod style;
mod timeline;

use super::draw::canvas::{Canvas, FULL_WIDTH, MARGIN, WIDTH};
use super::draw::text::{text, width_of, wrapped};
use super::story::{Story, caption};
use crate::trusted::model::Region;
use map::Map;
use style::Still;
use timeline::Timeline;

/// Where the left panel ends, when two stand side by side.
const DIVIDE: f64 = WIDTH * 0.57;
/// The room above a panel, for the names of its axis and its lines.
const HEADROOM: f64 = 26.0;
/// A map that is less high than this for its width goes above the timeline, and not beside it.
const FLATTEST_BESIDE: f64 = 0.45;

/// Draws the whole picture, and returns its height.
pub fn draw(canvas: &mut Canvas, story: &Story, has_headline: bool) -> f64 {
    let top = HEADROOM + if has_headline { heading(canvas, story) } else { 4.0 };
    let still = Still::new(story, canvas);
    let timeline = story.gap.as_ref().map(|_| Timeline::new(story, canvas));
    let mut bottom = match (story.instance.region(), timeline) {
        (Region::Interval(region), None) => strip::intervals(canvas, &still, region, top),
        (Region::Interval(region), Some(timeline)) => {
            let bottom = strip::schedule(canvas, &still, region, top);
            // Pauses cut a sensor's rectangle into slices too thin to name.
            if story.preemptive {
                timeline.draw(canvas, FULL_WIDTH, bottom + HEADROOM, 260.0)
            } else {
                bottom
            }
        }
        (Region::Universe(names), None) => elements::batteries(canvas, &still, names, top),
        (Region::Universe(names), Some(timeline)) => {
            let tiles = |canvas: &mut Canvas, across| elements::tiles(canvas, &still, names, across, top);
            with_timeline(
                canvas,
                &timeline,
                timeline.is_narrow().then(|| MARGIN + elements::tiles_width(names).min(WIDTH * 0.42)),
                top,
                tiles,
            )
        }
        (_, None) => Map::new(story, FULL_WIDTH, top).draw(canvas, &still),
        (_, Some(timeline)) => {
            let is_beside = timeline.is_narrow() && map::tallness(story) >= FLATTEST_BESIDE;
            let map = |canvas: &mut Canvas, across| Map::new(story, across, top).draw(canvas, &still);
            with_timeline(canvas, &timeline, is_beside.then_some(DIVIDE), top, map)
        }
    };
    if matches!(story.instance.region(), Region::Interval(_) | Region::Universe(_)) {
        bottom = network::draw(canvas, &still, bottom);
    }
    if canvas.is_for_page() && story.gap.is_some() {
        style::explain_playing(canvas, story);
    }
    let (legend, bottom) = canvas.legend.lay_out(FULL_WIDTH, bottom + 8.0);
    canvas.put(legend);
    bottom + MARGIN / 2.0
}

/// Puts the timeline to the right of `divide`, or else below the other panel.
fn with_timeline(
    canvas: &mut Canvas,
    timeline: &Timeline,
    divide: Option<f64>,
    top: f64,
    other: impl FnOnce(&mut Canvas, [f64; 2]) -> f64,
) -> f64 {
    let bottom = other(canvas, [MARGIN, divide.unwrap_or(FULL_WIDTH[1])]);
    match divide {
        Some(divide) => bottom.max(timeline.draw(
            canvas,
            [divide + MARGIN, FULL_WIDTH[1]],
            top,
            (bottom - top).max(360.0),
        )),
        None => timeline.draw(canvas, FULL_WIDTH, bottom + HEADROOM, 320.0),
    }
}

fn heading(canvas: &mut Canvas, story: &Story) -> f64 {
    let (mut y, width) = (MARGIN + 4.0, WIDTH - 2.0 * MARGIN);
    for words in wrapped(&caption::headline(story), 21.0, width) {
        canvas.put(text(&words, [MARGIN, y], 20.0, "start").set("font-weight", "bold"));
        y += 27.0;
    }
    // Sentences share a line, but none is broken that would fit a line of its own.
    let mut lines: Vec<String> = Vec::new();
    for part in caption::notes(story).iter().flat_map(|note| wrapped(note, 13.0, width)) {
        match lines.last_mut().filter(|line| width_of(&format!("{line} {part}"), 13.0) < width) {
            Some(line) => line.extend([" ", &part]),
            None => lines.push(part),
        }
    }
    for words in lines {
        canvas.put(text(&words, [MARGIN, y], 13.0, "start"));
        y += 19.0;
    }
    y
}
