//! Rows of bars.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::HashMap;

use super::canvas::{
    BLUE, Canvas, MARGIN, ORANGE, RED, SMALL, WIDTH, line, put_mark, rectangle, shortened, text, tip,
    width_of,
};
use super::scale::{AXIS_ROOM, Scale};
use super::story::{Run, Story};
use crate::trusted::model::{Number, Shape};

/// Beyond this many, sensors share rows and their ids move into the bars.
const NAMED_ROWS: usize = 32;

/// As few rows as hold the runs side by side. The runs come in order of their starts.
pub fn packed<'a>(runs: impl Iterator<Item = &'a Run>) -> Vec<Vec<&'a Run>> {
    let (mut rows, mut ends) = (Vec::<Vec<&Run>>::new(), BinaryHeap::<Reverse<(&Number, usize)>>::new());
    for run in runs {
        let free = ends.peek().is_some_and(|first| *first.0.0 <= run.from).then(|| ends.pop()).flatten();
        let row = free.map_or(rows.len(), |first| first.0.1);
        rows.resize_with(rows.len().max(row + 1), Vec::new);
        rows[row].push(run);
        ends.push(Reverse((&run.to, row)));
    }
    rows
}

/// Draws the rows from `down[0]` to `down[1]`. `words` gives a bar's label and its tip.
pub fn draw_rows(
    canvas: &mut Canvas,
    story: &Story,
    rows: &[Vec<&Run>],
    (scale, down): (&Scale, [f64; 2]),
    words: impl Fn(&Run) -> [String; 2],
) {
    let height = (down[1] - down[0]) / rows.len() as f64;
    for (row, runs) in rows.iter().enumerate() {
        let down = [0.08, 0.92].map(|share| down[0] + (row as f64 + share) * height);
        for run in runs {
            let (left, right) = (scale.within(&run.from), scale.within(&run.to));
            // A sliver of paper keeps neighbours apart.
            let across = [left, (right - ((right - left) / 4.0).min(1.0)).max(left + 0.3)];
            let [label, description] = words(run);
            let bar = rectangle(across, down).set("fill", story.colour(run.sensor)).set("fill-opacity", 0.55);
            canvas.put(bar.set("class", "sensor").add(tip(&description)));
            canvas.label(&label, across, down);
        }
    }
}

/// Writes a name beside each row, and returns where the bars may begin.
fn name_rows(canvas: &mut Canvas, names: &[&str], left: f64, down: [f64; 2]) -> f64 {
    let names: Vec<String> = names.iter().map(|name| shortened(name, 16)).collect();
    let right = left + names.iter().map(|name| width_of(name, SMALL)).fold(0.0, f64::max);
    for (row, name) in names.iter().enumerate() {
        let y = down[0] + (row as f64 + 0.5) * (down[1] - down[0]) / names.len() as f64;
        canvas.put(text(name, [right, y], SMALL, "end"));
    }
    right + 8.0
}

/// When each sensor is on, in about `room` of the page's height. Returns where it ends.
pub fn schedule(canvas: &mut Canvas, story: &Story, across: [f64; 2], top: f64, room: f64) -> f64 {
    // Ports and the bottleneck's sensors come first.
    let (marked, plain): (Vec<&Run>, Vec<&Run>) =
        story.runs.iter().partition(|run| story.colour(run.sensor) != BLUE);
    let (mut rows, mut row_of) = (Vec::<Vec<&Run>>::new(), HashMap::default());
    for &run in marked.iter().chain(&plain) {
        let row = *row_of.entry(run.sensor).or_insert(rows.len());
        rows.resize_with(row_of.len(), Vec::new);
        rows[row].push(run);
    }
    let is_named = rows.len() <= NAMED_ROWS;
    if !is_named {
        rows = [packed(marked.into_iter()), packed(plain.into_iter())].concat();
    }
    let count = rows.len().max(1) as f64;
    let height = (room - AXIS_ROOM).clamp(if is_named { 13.0 * count } else { 0.0 }, 28.0 * count);
    let down = [top, top + height];
    let names: Vec<&str> = rows.iter().filter(|_| is_named).map(|runs| story.id(runs[0].sensor)).collect();
    let left = name_rows(canvas, &names, across[0], down);

    let time = Scale::new(&Number::ZERO, &story.horizon(), [left, across[1] - 8.0]);
    time.draw_below(canvas, down, "time");
    let label = |run: &Run| if is_named { String::new() } else { story.id(run.sensor).into() };
    draw_rows(canvas, story, &rows, (&time, down), |run| [label(run), story.describe(run)]);
    let mut limit = across[1];
    for (moment, label, colour) in story.moments().into_iter().rev() {
        let (x, width) = (time.at(moment), width_of(&label, 12.0));
        canvas.put(
            line([x, top - 5.0], [x, down[1]], colour)
                .set("stroke-width", 1.5)
                .set("stroke-dasharray", "5 3"),
        );
        let right = limit.min(x + width / 2.0);
        canvas.put(text(&label, [right - width / 2.0, top - 13.0], 12.0, "middle").set("fill", colour));
        limit = right - width - 8.0;
    }
    if let Some(gap) = story.avoidable_gap() {
        put_mark(canvas, [time.at(&gap.time), top + height / 2.0], RED);
    }
    down[1] + AXIS_ROOM
}

/// The batteries that see each of the lightest elements, laid end to end. Returns where it ends.
pub fn elements(canvas: &mut Canvas, story: &Story, names: &[String], top: f64) -> f64 {
    let mut stacks: Vec<(usize, Vec<Run>)> = (0..names.len()).map(|element| (element, Vec::new())).collect();
    let load = |stack: &[Run]| stack.last().map_or(Number::ZERO, |run| run.to.clone());
    for (k, sensor) in story.instance.sensors().iter().enumerate() {
        let Shape::Elements(elements) = sensor.shape() else { continue };
        for &element in elements {
            let stack = &mut stacks[element as usize].1;
            stack.push(Run { sensor: k, from: load(stack), to: load(stack) + sensor.duration() });
        }
    }
    stacks.sort_by_key(|(_, stack)| load(stack));
    stacks.truncate(NAMED_ROWS);

    let down = [top, top + (26.0 * stacks.len() as f64).min(560.0)];
    let shown: Vec<&str> = stacks.iter().map(|&(element, _)| &*names[element]).collect();
    let left = name_rows(canvas, &shown, MARGIN + 20.0, down);
    let most = stacks.last().map_or(Number::ZERO, |(_, stack)| load(stack));
    let scale = Scale::new(&Number::ZERO, &most, [left, WIDTH - MARGIN]);
    let which = if shown.len() < names.len() {
        format!("the {} lightest of {} elements", shown.len(), names.len())
    } else {
        "each element".into()
    };
    scale.draw_below(canvas, down, &format!("load of {which}"));
    let rows: Vec<Vec<&Run>> = stacks.iter().map(|(_, stack)| stack.iter().collect()).collect();
    draw_rows(canvas, story, &rows, (&scale, down), |run| {
        [story.id(run.sensor).into(), story.describe_battery(run.sensor)]
    });
    put_mark(canvas, [MARGIN + 8.0, top + (down[1] - top) / rows.len() as f64 / 2.0], ORANGE);
    down[1] + AXIS_ROOM
}
