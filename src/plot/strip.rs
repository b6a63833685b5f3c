//! A strip: position runs to the right, and time or load upwards.

use svg::node::element::Path;

use super::canvas::{
    BLUE, Canvas, MARGIN, ORANGE, RED, WIDTH, line, put_mark, px, rectangle, text, tip, width_of,
};
use super::scale::{AXIS_ROOM, Scale, brief};
use super::story::{Run, Story};
use super::timeline::{draw_rows, packed};
use crate::trusted::model::{Interval, Number, Point};

/// Each sensor as a rectangle: its interval, during the time that it is on. Returns where it ends.
pub fn schedule(canvas: &mut Canvas, story: &Story, region: &Interval, top: f64) -> f64 {
    let bottom = top + if story.runs.len() > 40 { 520.0 } else { 340.0 };
    let time = Scale::new(&Number::ZERO, &story.horizon(), [bottom, top]);
    let moments = story.moments();
    let label_room = moments.iter().map(|moment| width_of(&moment.1, 12.0)).fold(0.0, f64::max) + 8.0;
    let across = [MARGIN + time.left_room(), WIDTH - MARGIN - label_room];
    let position = Scale::new(&region.left, &region.right, across);
    position.draw_below(canvas, [bottom, bottom], "position");
    time.draw_left(canvas, across, "time");

    let place = |run: &Run| {
        let Interval { left, right } = story.instance.sensors()[run.sensor].shape().interval()?;
        Some((
            [left, right].map(|end| position.within(end)),
            [&run.from, &run.to].map(|end| time.within(end)),
        ))
    };
    let boxes: Vec<_> = story.runs.iter().filter_map(|run| Some((run, place(run)?))).collect();
    if let Some(promised) = story.missed() {
        // Whatever stays red is unwatched.
        canvas.put(rectangle(across, [bottom, time.at(promised)]).set("fill", RED).set("fill-opacity", 0.7));
        boxes
            .iter()
            .for_each(|&(_, (across, down))| canvas.put(rectangle(across, down).set("fill", "white")));
    }
    let stroke = if boxes.len() > 200 { 0.4 } else { 1.2 };
    for &(run, (across, down)) in &boxes {
        let colour = story.colour(run.sensor);
        let shape =
            rectangle(across, down).set("fill", colour).set("fill-opacity", 0.3).set("stroke", colour);
        canvas.put(shape.set("stroke-width", stroke).set("class", "sensor").add(tip(&story.describe(run))));
    }
    let mut labelled: Vec<[f64; 2]> = Vec::new();
    for &(run, (across, down)) in boxes.iter().filter(|_| boxes.len() <= 400) {
        let (middle, id) = ([across, down].map(|[a, b]| (a + b) / 2.0), story.id(run.sensor));
        let clashes = |other: &[f64; 2]| {
            (other[0] - middle[0]).abs() < width_of(id, 13.0) && (other[1] - middle[1]).abs() < 11.0
        };
        if !labelled.iter().any(clashes) {
            canvas.label(id, across, down);
            labelled.push(middle);
        }
    }

    let mut limit = bottom;
    for (moment, label, colour) in moments {
        let y = time.at(moment);
        canvas.put(
            line([across[0], y], [across[1] + 4.0, y], colour)
                .set("stroke-width", 1.5)
                .set("stroke-dasharray", "5 3"),
        );
        canvas.put(text(&label, [across[1] + 8.0, limit.min(y)], 12.0, "start").set("fill", colour));
        limit = limit.min(y) - 14.0;
    }
    put_mark(canvas, [middle_of_cell(story, &position, &story.bottleneck), bottom], ORANGE);
    if let Some(gap) = story.avoidable_gap() {
        put_mark(canvas, [middle_of_cell(story, &position, &gap.point), time.at(&gap.time)], RED);
    }
    bottom + AXIS_ROOM
}

/// The load along the strip, above the sensors' intervals. Returns where it ends.
pub fn sensors(canvas: &mut Canvas, story: &Story, region: &Interval, top: f64) -> f64 {
    let sensors = story.instance.sensors();
    let clipped = |sensor: usize| {
        let Interval { left, right } = sensors[sensor].shape().interval()?;
        let [from, to] = [left, right].map(|end| end.clamp(&region.left, &region.right).clone());
        (from < to).then_some(Run { sensor, from, to })
    };
    let mut runs: Vec<Run> = (0..sensors.len()).filter_map(clipped).collect();
    runs.sort_by(|a, b| a.from.cmp(&b.from));
    let duration = |run: &Run| sensors[run.sensor].duration();
    let mut changes: Vec<_> =
        runs.iter().flat_map(|run| [(&run.from, duration(run).clone()), (&run.to, -duration(run))]).collect();
    changes.sort_by_key(|change| change.0);
    let mut sum = Number::ZERO;
    let level = |here: &[(&Number, Number)]| {
        here.iter().for_each(|change| sum += &change.1);
        (here[0].0.clone(), sum.clone())
    };
    let levels: Vec<_> = changes.chunk_by(|a, b| a.0 == b.0).map(level).collect();

    let floor = top + 160.0;
    let load =
        Scale::new(&Number::ZERO, levels.iter().map(|level| &level.1).max().unwrap_or(&sum), [floor, top]);
    let across = [MARGIN + load.left_room(), WIDTH - MARGIN];
    let position = Scale::new(&region.left, &region.right, across);
    let rows = packed(runs.iter());
    let down = [floor + 20.0, floor + 20.0 + (26.0 * rows.len() as f64).min(380.0)];
    position.draw_below(canvas, [top, down[1] + 4.0], "position");
    load.draw_left(canvas, across, "load");
    let steps: String =
        levels.iter().map(|(x, sum)| format!("H{}V{}", px(position.at(x)), px(load.at(sum)))).collect();
    let profile = Path::new().set("d", format!("M{} {floor}{steps}H{}Z", px(across[0]), across[1]));
    canvas.put(profile.set("fill", BLUE).set("fill-opacity", 0.2).set("stroke", BLUE));
    let words = |run: &Run| {
        [format!("{} ({})", story.id(run.sensor), brief(duration(run))), story.describe_battery(run.sensor)]
    };
    draw_rows(canvas, story, &rows, (&position, down), words);
    put_mark(canvas, [middle_of_cell(story, &position, &story.bottleneck), load.at(&story.load)], ORANGE);
    down[1] + 4.0 + AXIS_ROOM
}

/// A witness is the left end of its cell, where a mark would seem to belong to both neighbours.
fn middle_of_cell(story: &Story, position: &Scale, point: &Point) -> f64 {
    let Point::Line(x) = point else { return position.ends[0] };
    let intervals = story.instance.sensors().iter().filter_map(|sensor| sensor.shape().interval());
    let next = intervals.flat_map(|interval| [&interval.left, &interval.right]).filter(|&end| end > x).min();
    (position.at(x) + next.map_or(position.ends[1], |next| position.within(next))) / 2.0
}
