//! Numbers that change over time, as steps along a timeline.

use super::rows::BAR_OPACITY;
use crate::plot::draw::canvas::Canvas;
use crate::plot::draw::marks::Mark;
use crate::plot::draw::palette::{BLUE, FAINT, PINK, RED};
use crate::plot::draw::scale::Scale;
use crate::plot::draw::shapes::{area, line, px};
use crate::plot::draw::text::{SMALL, text};
use crate::plot::story::Story;
use crate::plot::story::need::Watch;
use crate::trusted::model::Number;

/// A count for each spell up to the horizon, with the place on the page at which the spell ends.
fn counts(story: &Story, time: &Scale, count: impl Fn(Watch) -> usize) -> Vec<(usize, f64)> {
    let spells = story.spells(&Number::ZERO, &story.horizon());
    spells.iter().map(|[from, to]| (count(story.watch_at(from)), time.at(to))).collect()
}

/// Path data for the counts as steps, where `full` reaches the top.
fn steps(counts: &[(usize, f64)], full: usize, left: f64, [top, floor]: [f64; 2]) -> String {
    let level = |count: usize| floor - (floor - top) * (count as f64 / full as f64).min(1.0);
    let steps: String =
        counts.iter().map(|&(count, end)| format!("V{}H{}", px(level(count)), px(end))).collect();
    format!("M{} {}{steps}V{1}Z", px(left), px(floor))
}

pub fn draw_count(canvas: &mut Canvas, story: &Story, time: &Scale, down: [f64; 2]) {
    let counts = counts(story, time, |watch| watch.is_on.iter().filter(|&&is_on| is_on).count());
    let most = counts.iter().map(|count| count.0).fold(1, usize::max);
    canvas.put(area(steps(&counts, most, time.ends[0], down), BLUE).set("fill-opacity", BAR_OPACITY));
    canvas.legend.explain(Mark::Patch(BLUE, BAR_OPACITY), &format!("number of sensors on, up to {most}"));
}

/// How many places are missed at each time, against how many may be. Twice that fills the lane.
pub fn draw_missed(canvas: &mut Canvas, story: &Story, time: &Scale, down: [f64; 2]) {
    let (allowed, limit, [left, right]) = (story.need.may_miss, (down[0] + down[1]) / 2.0, time.ends);
    let missed = steps(&counts(story, time, |watch| watch.missed()), 2 * allowed, left, down);
    canvas.put(area(missed, PINK).set("class", "missed-count"));
    canvas.put(line([left, limit], [right, limit], RED));
    canvas.put(text("missed", [left - 6.0, limit - 14.0], SMALL, "end"));
    canvas.put(text(&allowed.to_string(), [left - 6.0, limit], SMALL, "end").set("fill", FAINT));
    canvas.legend.explain(Mark::Patch(PINK, 1.0), &format!("number of {}s missed", story.noun()));
    canvas.legend.explain(Mark::Line(RED, 1.0), "most that may be missed");
}
