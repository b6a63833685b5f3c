//! What the panels draw alike: a sensor's colour, the marked times, the bottleneck and the gap.

use crate::plot::draw::canvas::Canvas;
use crate::plot::draw::marks::{DOT, Mark};
use crate::plot::draw::palette::{BLUE, Colour, INK, ORANGE, PINK, PURPLE, RED};
use crate::plot::draw::shapes::Xy;
use crate::plot::draw::text::brief;
use crate::plot::story::need::Watch;
use crate::plot::story::{Role, Story, caption};
use crate::trusted::model::Number;

pub const CUT_OFF: &str = "cut off from the gateways";

/// A story, stopped at the moment that the picture shows.
pub struct Still<'a> {
    pub story: &'a Story<'a>,
    /// `None` without a schedule, and under a page.
    pub now: Option<Watch>,
    /// Names that moment: "at time 0".
    pub when: String,
    pub fullest: Watch,
}

impl<'a> Still<'a> {
    pub fn new(story: &'a Story<'a>, canvas: &Canvas) -> Self {
        let time = story.shown_time().filter(|_| !canvas.is_for_page());
        let when = time.as_ref().map_or(String::new(), |time| story.terms.at_time(brief(time)));
        Self { story, now: time.map(|time| story.watch_at(&time)), when, fullest: story.fullest_watch() }
    }

    /// What it means to be unwatched with every sensor on.
    pub fn blind(&self) -> &'static str {
        let need = &self.story.need;
        match need.coverage == 1 && need.places.iter().all(|place| place.demand == 1) {
            true if need.network.is_none() => "blind: no sensor sees it",
            _ => "blind: too few sensors can watch it",
        }
    }
}

pub fn colour(story: &Story, sensor: usize) -> Colour {
    match story.roles[sensor] {
        Role::Port => PURPLE,
        Role::Scarce => ORANGE,
        Role::Plain => BLUE,
    }
}

/// Adds the sensor's colour to the legend, if it stands out.
pub fn explain_role(canvas: &mut Canvas, story: &Story, sensor: usize, mark: Mark) {
    match story.roles[sensor] {
        Role::Port => canvas.legend.explain(mark, "port"),
        Role::Scarce if story.is_blocked() => canvas.legend.explain(mark, "part of the bottleneck"),
        Role::Scarce => canvas
            .legend
            .explain(mark, &format!("sees the {}", caption::bottleneck_name(story).to_lowercase())),
        Role::Plain => {}
    }
}

/// Adds to the legend what a page's script paints.
pub fn explain_playing(canvas: &mut Canvas, story: &Story) {
    canvas.legend.explain(
        Mark::Line(INK, 2.0),
        if story.need.network.is_some() { "now; way to a gateway" } else { "now" },
    );
    canvas.legend.explain(Mark::Patch(BLUE, 0.75), "on now");
    canvas.legend.explain(Mark::Patch(PINK, 1.0), "unwatched now");
    if story.need.network.is_some() {
        canvas.legend.explain(Mark::Outline(RED), CUT_OFF);
    }
}

pub fn put_bottleneck(canvas: &mut Canvas, story: &Story, at: Xy) {
    if story.is_blocked() {
        return;
    }
    canvas.record(|scene| scene.bottleneck = Some(at));
    if story.tuple.is_none() {
        canvas.put(Mark::Bottleneck.at(at, DOT));
        canvas.legend.explain(Mark::Bottleneck, &caption::bottleneck_name(story).to_lowercase());
    }
}

/// A page can go to the end of any schedule, but only an avoidable gap is marked.
pub fn put_gap(canvas: &mut Canvas, story: &Story, at: Xy) {
    canvas.record(|scene| _ = scene.gap.get_or_insert(at));
    if story.marked_gap().is_some() {
        canvas.put(Mark::Gap.at(at, DOT));
        canvas.legend.explain(Mark::Gap, "first gap");
    }
}

/// The times that get a line, in increasing order, each with its label and colour.
pub fn marked_times<'a>(story: &'a Story) -> Vec<(&'a Number, String, Colour)> {
    let lasts =
        story.gap.as_ref().map(|gap| (&gap.time, "lasts", if story.missed().is_some() { RED } else { INK }));
    let all = [
        lasts,
        story.wanted().map(|time| (time, "wanted", INK)),
        story.load_bound().map(|time| (time, "load", ORANGE)),
    ];
    let horizon = story.horizon();
    let mut shown: Vec<_> = all.into_iter().flatten().filter(|marked| *marked.0 <= horizon).collect();
    shown.sort_by_key(|marked| marked.0);
    shown.dedup_by_key(|marked| marked.0);
    let labelled = |(time, name, colour)| (time, format!("{name} {}", story.terms.time(brief(time))), colour);
    shown.into_iter().map(labelled).collect()
}
