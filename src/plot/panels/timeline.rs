//! When each sensor is on.

use foldhash::HashMap;

use super::counts::{draw_count, draw_missed};
use super::rows::{Rows, packed, put_bar};
use super::style::{marked_times, put_gap};
use crate::plot::draw::canvas::{Canvas, MARGIN};
use crate::plot::draw::labels::label_box;
use crate::plot::draw::marks::Mark;
use crate::plot::draw::palette::{GREY, MIST};
use crate::plot::draw::scale::{AXIS_ROOM, Scale};
use crate::plot::draw::scene::{Bar, Clock};
use crate::plot::draw::shapes::{Frame, dashed, px, trace};
use crate::plot::draw::text::{MEDIUM, SMALL, shortened_apart, text, width_of};
use crate::plot::story::{Role, Story};
use crate::trusted::model::Number;

/// So many named rows fit one column, at the least pitch.
const COLUMN_ROWS: usize = 64;
const LEAST_NAMED_PITCH: f64 = 10.0;
const MOST_PITCH: f64 = 26.0;
const MOST_COLUMNS: usize = 4;
/// More shared rows than this are too thin for a name in a bar.
const LABELLED_SHARED_ROWS: usize = 26;
/// More than this are too thin to see, so only their number is drawn.
const MOST_SHARED_ROWS: usize = 1200;
/// Pauses make bars too short to hold a name, so up to so many sensors still get a row each.
const PREEMPTIVE_ROWS: usize = 2000;
/// The heights of the lanes below the rows, which belong to no sensor.
const GAP_LANE: f64 = 24.0;
const MISSED_LANE: f64 = 56.0;
/// Slots that are narrower than this get no rules.
const LEAST_SLOT_WIDTH: f64 = 5.0;

pub struct Timeline<'a> {
    story: &'a Story<'a>,
    /// The runs in each row.
    rows: Vec<Vec<usize>>,
    /// Empty if sensors share rows.
    names: Vec<String>,
}

impl<'a> Timeline<'a> {
    pub fn new(story: &'a Story<'a>, canvas: &Canvas) -> Self {
        let sensor = |run: usize| story.runs[run].sensor;
        let (marked, plain): (Vec<usize>, Vec<usize>) =
            (0..story.runs.len()).partition(|&run| story.roles[sensor(run)] != Role::Plain);
        let (mut rows, mut row_of) = (Vec::<Vec<usize>>::new(), HashMap::default());
        for &run in marked.iter().chain(&plain) {
            let row = *row_of.entry(sensor(run)).or_insert(rows.len());
            rows.resize_with(row_of.len(), Vec::new);
            rows[row].push(run);
        }
        let shared = [marked, plain].map(|runs| packed(&story.runs, runs)).concat();
        let most_named = match () {
            // On a page the pointer names a bar, and the map has to stay in sight.
            () if canvas.is_for_page() => COLUMN_ROWS,
            () if story.preemptive => PREEMPTIVE_ROWS,
            () if shared.len() > LABELLED_SHARED_ROWS => MOST_COLUMNS * COLUMN_ROWS,
            () => COLUMN_ROWS,
        };
        if rows.len() > most_named {
            return Self { story, rows: shared, names: Vec::new() };
        }
        let ids: Vec<&str> = rows.iter().map(|runs| story.id(sensor(runs[0]))).collect();
        Self { story, rows, names: shortened_apart(&ids) }
    }

    /// Whether it can stand beside another panel.
    pub fn is_narrow(&self) -> bool {
        self.names.len() <= COLUMN_ROWS && self.names.iter().all(|name| width_of(name, SMALL) < 170.0)
    }

    /// Takes about `room` of the page's height, or more if names need it.
    pub fn draw(&self, canvas: &mut Canvas, across: [f64; 2], top: f64, room: f64) -> f64 {
        let story = self.story;
        let name_room = Rows { top, pitch: LEAST_NAMED_PITCH }.name_room(&self.names);
        let fitting = ((across[1] - across[0]) / (name_room + 150.0)) as usize;
        let columns = self.names.len().div_ceil(COLUMN_ROWS).min(fitting).clamp(1, MOST_COLUMNS);
        let count = self.rows.len().div_ceil(columns).max(1);
        let lanes = [(story.marked_gap().is_some(), GAP_LANE), (story.need.may_miss > 0, MISSED_LANE)];
        let [gap_lane, missed_lane] = lanes.map(|(is_needed, height)| if is_needed { height } else { 0.0 });
        let least = if self.names.is_empty() { 0.0 } else { LEAST_NAMED_PITCH };
        let pitch = ((room - AXIS_ROOM - gap_lane - missed_lane) / count as f64).clamp(least, MOST_PITCH);
        let rows = Rows { top, pitch };
        let rows_end = rows.at(count, 0.0);
        let down = [top, rows_end + missed_lane + gap_lane];

        let width = (across[1] - across[0] + MARGIN / 2.0) / columns as f64;
        let name_room = rows.name_room(&self.names).max(if missed_lane > 0.0 { 44.0 } else { 0.0 });
        for column in 0..columns {
            let left = across[0] + column as f64 * width;
            let time = Scale::new(&Number::ZERO, &story.horizon(), [left + name_room, left + width - MARGIN])
                .in_multiples_of(story.slot.as_ref());
            self.draw_column(
                canvas,
                column * count..self.rows.len().min((column + 1) * count),
                rows,
                &time,
                down,
            );
            if missed_lane > 0.0 && column == 0 {
                draw_missed(canvas, story, &time, [rows_end + 10.0, rows_end + missed_lane]);
            }
            draw_marked_times(canvas, story, &time, down, left);
            if let Some(gap) = story.marked_gap() {
                put_gap(canvas, story, [time.at(&gap.time), down[1] - GAP_LANE / 2.0]);
            }
            let [first, last] = time.ends.map(|x| Frame::new([x; 2], down));
            canvas.record(|scene| scene.clocks.push(Clock { first, last }));
        }
        down[1] + AXIS_ROOM
    }

    fn draw_column(
        &self,
        canvas: &mut Canvas,
        shown: std::ops::Range<usize>,
        rows: Rows,
        time: &Scale,
        down: [f64; 2],
    ) {
        let story = self.story;
        let names = self.names.get(shown.clone()).unwrap_or_default();
        // Bands lead the eye from a name to its bars.
        for row in (0..names.len()).step_by(2) {
            canvas.put(Frame::new(time.ends, [rows.at(row, 0.0), rows.at(row, 1.0)]).filled(MIST));
        }
        rows.put_names(canvas, names, time.ends[0]);
        time.draw_below(canvas, down, &story.terms.axis("time"));
        if let Some(slot) =
            story.slot.as_ref().filter(|slot| time.at(slot) - time.ends[0] >= LEAST_SLOT_WIDTH)
        {
            let rules =
                time.multiples(slot).map(|(x, _)| format!("M{} {}V{}", px(x), px(down[0]), px(down[1])));
            canvas.put(trace(rules.collect(), GREY, 0.6).set("class", "slots"));
            canvas.legend.explain(Mark::Line(GREY, 0.6), &format!("slots of {}", story.terms.time(slot)));
        }
        if names.is_empty() && self.rows.len() > MOST_SHARED_ROWS {
            return draw_count(canvas, story, time, [down[0], rows.at(self.rows.len(), 0.0)]);
        }
        for (row, runs) in self.rows[shown].iter().enumerate() {
            for &number in runs {
                let run = &story.runs[number];
                let frame = rows.bar(row, time, run);
                put_bar(
                    canvas,
                    story,
                    Bar { sensor: run.sensor, run: Some(number), frame },
                    &story.describe(run),
                );
                if names.is_empty() {
                    label_box(canvas, story.id(run.sensor), frame);
                }
            }
        }
    }
}

/// Labels are pushed apart from the right. One that would pass `left` is left out.
fn draw_marked_times(canvas: &mut Canvas, story: &Story, time: &Scale, down: [f64; 2], left: f64) {
    let mut limit = time.ends[1] + MARGIN / 3.0;
    for (marked, label, colour) in marked_times(story).into_iter().rev() {
        let (x, width) = (time.at(marked), width_of(&label, MEDIUM));
        canvas.put(dashed([x, down[0] - 5.0], [x, down[1]], colour));
        let right = limit.min((x + width / 2.0).max(left + width));
        if right - width >= left - MARGIN / 2.0 {
            canvas.put(
                text(&label, [right - width / 2.0, down[0] - 14.0], MEDIUM, "middle").set("fill", colour),
            );
            limit = right - width - 8.0;
        } else {
            canvas.legend.explain(Mark::Dashes(colour), &label);
        }
    }
}
