//! A strip: position runs to the right, and time or load upwards.

use super::rows::{BAR_OPACITY, Rows, packed, put_bar};
use super::style::{Still, colour, explain_role, marked_times, put_bottleneck, put_gap};
use crate::plot::draw::canvas::{Canvas, FULL_WIDTH};
use crate::plot::draw::labels::{Labels, label_box};
use crate::plot::draw::marks::Mark;
use crate::plot::draw::palette::{BLUE, FAINT, PINK, RAMP, RED};
use crate::plot::draw::scale::{AXIS_ROOM, Scale};
use crate::plot::draw::scene::{Bar, Clock, Ground, Reach};
use crate::plot::draw::shapes::{Frame, area, dashed, px, ring};
use crate::plot::draw::text::{MEDIUM, SMALL, brief, text, tip, widest};
use crate::plot::story::Story;
use crate::plot::story::need::Watch;
use crate::plot::story::runs::Run;
use crate::trusted::model::{Interval, Number, Point};

/// With more rectangles than this, none is labelled.
const LABELLED: usize = 400;
/// An unwatched stretch is drawn at least this wide.
const LEAST_WIDTH: f64 = 1.0;
const BAND_HEIGHT: f64 = 30.0;
const BOX_OPACITY: f64 = 0.22;

/// Each sensor as a rectangle: its interval, during the time that it is on.
pub fn schedule(canvas: &mut Canvas, still: &Still, region: &Interval, top: f64) -> f64 {
    let story = still.story;
    let floor = top + if story.runs.len() > 40 && !story.preemptive { 460.0 } else { 320.0 };
    let time = Scale::new(&Number::ZERO, &story.horizon(), [floor, top]).in_multiples_of(story.slot.as_ref());
    let marked = marked_times(story);
    let label_room = widest(marked.iter().map(|marked| &marked.1), MEDIUM) + 8.0;
    let across = [FULL_WIDTH[0] + time.left_room(), FULL_WIDTH[1] - label_room];
    let position = Scale::new(&region.left, &region.right, across);
    time.draw_left(canvas, across, &story.terms.axis("time"));
    let spans = spans(story, region);
    let bottom = if canvas.is_for_page() { put_band(canvas, &spans, &position, floor + 14.0) } else { floor };
    position.draw_below(canvas, [bottom; 2], &story.terms.length_axis("position"));

    let boxed = |(number, run): (usize, &Run)| {
        let interval = story.instance.sensors()[run.sensor].shape().interval()?;
        let across = [&interval.left, &interval.right].map(|end| position.within(end));
        let frame = Frame::new(across, [&run.from, &run.to].map(|end| time.within(end)));
        Some(Bar { sensor: run.sensor, run: Some(number), frame })
    };
    let bars: Vec<Bar> = story.runs.iter().enumerate().filter_map(boxed).collect();
    // The more rectangles lie on top of each other, the paler each is.
    let ink: f64 = bars.iter().map(|bar| bar.frame.size().iter().product::<f64>()).sum();
    let depth = ink / ((across[1] - across[0]) * (floor - top));
    let opacity = px((BOX_OPACITY / depth.max(1.0)).max(0.01));
    for bar in &bars {
        let (colour, run) = (colour(story, bar.sensor), &story.runs[bar.run.unwrap_or_default()]);
        let shape = bar.frame.filled(colour).set("fill-opacity", opacity).set("stroke", colour);
        let shape = shape.set("stroke-width", if bars.len() > 200 { 0.4 } else { 1.0 });
        canvas.put(shape.set("class", "sensor").add(tip(&story.describe(run))));
        canvas.legend.explain(Mark::Patch(BLUE, BOX_OPACITY), "what a sensor sees while it is on");
        explain_role(canvas, story, bar.sensor, Mark::Patch(colour, BOX_OPACITY));
    }
    if let (Some(gap), Some(promised)) = (&story.gap, story.missed()) {
        let holes = story.spells(&gap.time, promised).into_iter().flat_map(|spell| {
            let down = spell.each_ref().map(|end| time.within(end));
            unwatched(story, &story.watch_at(&spell[0]), &spans, region, &position, down)
        });
        put_holes(canvas, holes.collect(), PINK, "unwatched", "unwatched too soon");
    }

    let mut labels = Labels::within(Frame::new(across, [top, floor]));
    let gap =
        story.gap.as_ref().map(|gap| [middle_of_cell(&spans, &position, &gap.point), time.at(&gap.time)]);
    let bottleneck = [middle_of_cell(&spans, &position, &story.bottleneck), floor - 11.0];
    gap.into_iter().chain([bottleneck]).for_each(|mark| labels.avoid(mark, 9.0));
    let mut smallest_first: Vec<&Bar> = bars.iter().filter(|_| bars.len() <= LABELLED).collect();
    smallest_first.sort_by_key(|bar| bar.frame.size().iter().product::<f64>() as u64);
    smallest_first.iter().for_each(|bar| labels.shun(&bar.frame.corners(), 1));
    marked.iter().for_each(|marked| labels.shun(&across.map(|x| [x, time.at(marked.0)]), 1));
    for bar in smallest_first {
        labels.inside(canvas, story.id(bar.sensor), if bars.len() > 40 { 10.0 } else { 13.0 }, bar.frame);
    }
    let mut limit = floor;
    for (marked, label, colour) in marked {
        let y = time.at(marked);
        canvas.put(dashed([across[0], y], [across[1] + 4.0, y], colour));
        canvas.put(text(&label, [across[1] + 8.0, limit.min(y)], MEDIUM, "start").set("fill", colour));
        limit = limit.min(y) - 15.0;
    }
    put_bottleneck(canvas, story, bottleneck);
    gap.into_iter().for_each(|gap| put_gap(canvas, story, gap));
    let [first, last] = time.ends.map(|y| Frame::new(across, [y; 2]));
    canvas.record(|scene| {
        scene.clocks.push(Clock { first, last });
        scene.bars.extend(bars);
    });
    bottom + AXIS_ROOM
}

/// The strip itself, on which a page shows what is watched at present.
fn put_band(canvas: &mut Canvas, spans: &[Run], position: &Scale, top: f64) -> f64 {
    let down = [top, top + BAND_HEIGHT];
    let frame = Frame::new(position.ends, down);
    canvas.put(frame.filled("none").set("stroke", FAINT));
    canvas.put(text("now", [frame.across[1] + 8.0, frame.middle()[1]], SMALL, "start"));
    let reach = |span: &Run| {
        // Taller than the band, so that only its ends are outlined.
        let frame =
            Frame::new([&span.from, &span.to].map(|end| position.at(end)), [down[0] - 4.0, down[1] + 4.0]);
        Reach { sensor: span.sensor, path: ring(&frame.corners()) }
    };
    canvas.record(|scene| {
        scene.reaches.extend(spans.iter().map(reach));
        scene.ground = Some(Ground { frame, area: Some(ring(&frame.corners())) });
    });
    down[1]
}

/// The load along the strip, above the sensors' intervals.
pub fn intervals(canvas: &mut Canvas, still: &Still, region: &Interval, top: f64) -> f64 {
    let story = still.story;
    let spans = spans(story, region);
    let levels = levels(region, spans.iter().map(|span| (span, story.duration(span.sensor).clone())));
    let floor = top + 160.0;
    let most = levels.iter().map(|level| &level.1).max().unwrap_or(&story.load);
    let load = Scale::new(&Number::ZERO, most, [floor, top]);
    let across = [FULL_WIDTH[0] + load.left_room(), FULL_WIDTH[1] - 8.0];
    let position = Scale::new(&region.left, &region.right, across);
    let packed = packed(&spans, 0..spans.len());
    let rows = Rows { top: floor + 20.0, pitch: (380.0 / packed.len() as f64).min(24.0) };
    let bottom = rows.at(packed.len(), 0.0) + 4.0;
    position.draw_below(canvas, [top, bottom], &story.terms.length_axis("position"));
    load.draw_left(canvas, across, &story.terms.axis("load"));

    let step = |(x, sum): &(&Number, Number)| format!("H{}V{}", px(position.at(x)), px(load.at(sum)));
    let steps: String = levels.iter().map(step).collect();
    let profile = area(format!("M{} {}{steps}Z", px(across[0]), px(floor)), RAMP[3]);
    canvas.put(profile.set("fill-opacity", 0.7).set("stroke", FAINT).set("stroke-width", 0.8));
    canvas.legend.explain(Mark::Patch(RAMP[3], 0.7), "load");
    let blind = unwatched(story, &still.fullest, &spans, region, &position, [top, floor]);
    put_holes(canvas, blind, RED, "blind", still.blind());
    for (row, span) in
        packed.iter().enumerate().flat_map(|(row, members)| members.iter().map(move |&span| (row, span)))
    {
        let (sensor, frame) = (spans[span].sensor, rows.bar(row, &position, &spans[span]));
        canvas.legend.explain(Mark::Patch(BLUE, BAR_OPACITY), "sensor (duration)");
        put_bar(canvas, story, Bar { sensor, run: None, frame }, &story.describe_battery(sensor));
        let full = format!("{} ({})", story.id(sensor), story.terms.time(brief(story.duration(sensor))));
        _ = label_box(canvas, &full, frame) || label_box(canvas, story.id(sensor), frame);
    }
    put_bottleneck(
        canvas,
        story,
        [middle_of_cell(&spans, &position, &story.bottleneck), load.at(&story.load)],
    );
    bottom + AXIS_ROOM
}

/// The part of each sensor's interval that lies in the region, from left to right.
fn spans(story: &Story, region: &Interval) -> Vec<Run> {
    let clipped = |sensor: usize| {
        let Interval { left, right } = story.instance.sensors()[sensor].shape().interval()?;
        let [from, to] = [left, right].map(|end| end.clamp(&region.left, &region.right).clone());
        (from < to).then_some(Run { sensor, from, to })
    };
    let mut spans: Vec<Run> = (0..story.roles.len()).filter_map(clipped).collect();
    spans.sort_by(|a, b| a.from.cmp(&b.from));
    spans
}

/// The sum of the spans' weights from each place on at which it may change, the region's ends included.
fn levels<'a>(
    region: &'a Interval,
    spans: impl Iterator<Item = (&'a Run, Number)>,
) -> Vec<(&'a Number, Number)> {
    let mut changes: Vec<_> =
        spans.flat_map(|(span, weight)| [(&span.to, -&weight), (&span.from, weight)]).collect();
    changes.extend([&region.left, &region.right].map(|end| (end, Number::ZERO)));
    changes.sort_by_key(|change| change.0);
    let mut sum = Number::ZERO;
    let level = |here: &[(&'a Number, Number)]| {
        here.iter().for_each(|change| sum += &change.1);
        (here[0].0, sum.clone())
    };
    changes.chunk_by(|a, b| a.0 == b.0).map(level).collect()
}

/// A box for each stretch that has too few heard sensors.
fn unwatched(
    story: &Story,
    watch: &Watch,
    spans: &[Run],
    region: &Interval,
    position: &Scale,
    down: [f64; 2],
) -> Vec<Frame> {
    let heard = spans.iter().filter(|span| watch.is_heard[span.sensor]);
    let mut counts = levels(region, heard.map(|span| (span, Number::ONE)));
    let is_short = |count: &Number| *count < Number::from(story.need.coverage);
    counts.dedup_by(|next, last| next.0 != &region.right && is_short(&next.1) == is_short(&last.1));
    let boxed = |pair: &[(&Number, Number)]| {
        let [left, right] = [pair[0].0, pair[1].0].map(|end| position.at(end));
        Frame::new([left, right.max(left + LEAST_WIDTH)], down)
    };
    counts.windows(2).filter(|pair| is_short(&pair[0].1)).map(boxed).collect()
}

fn put_holes(canvas: &mut Canvas, holes: Vec<Frame>, colour: &'static str, class: &str, meaning: &str) {
    if !holes.is_empty() {
        let shape = area(holes.iter().map(|hole| ring(&hole.corners())).collect(), colour);
        canvas.put(shape.set("fill-rule", "nonzero").set("class", class));
        canvas.legend.explain(Mark::Patch(colour, 1.0), meaning);
    }
}

/// A witness is the left end of its cell, where a mark would seem to belong to both neighbours.
fn middle_of_cell(spans: &[Run], position: &Scale, point: &Point) -> f64 {
    let Point::Line(x) = point else { return position.ends[0] };
    let next = spans.iter().flat_map(|span| [&span.from, &span.to]).filter(|&end| end > x).min();
    (position.at(x) + next.map_or(position.ends[1], |next| position.at(next))) / 2.0
}
