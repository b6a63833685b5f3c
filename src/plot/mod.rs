//! Pictures of instances and schedules, as SVG.
//!
//! A strip is drawn as rectangles in space and time, a plane as a map beside a timeline, and sets
//! as a timeline. `docs/pictures.md` explains the marks.

mod canvas;
mod caption;
mod map;
mod scale;
mod story;
mod strip;
mod timeline;

use crate::trusted::check::Rejection;
use crate::trusted::model::{Certificate, Instance, Number, Plan, Region};
use canvas::{Canvas, MARGIN, WIDTH};
use story::Story;

/// What to draw. Every figure that the picture states comes from the checker.
///
/// ```
/// use sensorcover::{SolveOptions, formats, plot::Picture, solve};
/// let instance = formats::read("certificates/figure1.json")?.instance;
/// let solution = solve(&instance, &SolveOptions::new())?;
/// let svg = Picture::new(&instance).certificate(solution.certificate()).to_svg()?;
/// assert!(svg.contains("The optimal lifetime is 3"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Picture<'a> {
    instance: &'a Instance,
    plan: Option<&'a Plan>,
    certificate: Option<&'a Certificate>,
    lifetime: Option<Number>,
}

impl<'a> Picture<'a> {
    /// The instance alone, with its bottleneck.
    pub fn new(instance: &'a Instance) -> Self {
        Self { instance, plan: None, certificate: None, lifetime: None }
    }

    /// Draws this schedule, and the gap at which it ends.
    pub fn plan(self, plan: &'a Plan) -> Self {
        Self { plan: Some(plan), certificate: None, ..self }
    }

    /// Draws the certificate's schedule. Its bounds are stated only if they pass [`verify`](crate::verify).
    pub fn certificate(self, certificate: &'a Certificate) -> Self {
        Self { plan: Some(certificate.plan()), certificate: Some(certificate), ..self }
    }

    /// The lifetime that the schedule should reach. A shorter one is drawn as failed.
    pub fn lifetime(self, lifetime: impl Into<Number>) -> Self {
        Self { lifetime: Some(lifetime.into()), ..self }
    }

    /// The text of an SVG file. A schedule that ends early is drawn; one that is not a schedule
    /// of this instance at all is an error.
    pub fn to_svg(&self) -> Result<String, Rejection> {
        Ok(draw(&Story::new(self)?))
    }

    /// The picture, and its caption a sentence at a time.
    #[cfg(feature = "cli")]
    pub(crate) fn with_caption(&self) -> Result<(String, Vec<String>), Rejection> {
        let story = Story::new(self)?;
        let notes = caption::notes(&story).into_iter().map(|(_, text)| text);
        Ok((draw(&story), [caption::headline(&story)].into_iter().chain(notes).collect()))
    }
}

fn draw(story: &Story) -> String {
    let mut canvas = Canvas::default();
    let top = caption::draw(&mut canvas, story);
    let (across, middle) = ([MARGIN, WIDTH - MARGIN], WIDTH * 0.54);
    let bottom = match (story.instance.region(), story.gap.is_some()) {
        (Region::Interval(region), true) => strip::schedule(&mut canvas, story, region, top),
        (Region::Interval(region), false) => strip::sensors(&mut canvas, story, region, top),
        (Region::Universe(_), true) => timeline::schedule(&mut canvas, story, across, top, 440.0),
        (Region::Universe(names), false) => timeline::elements(&mut canvas, story, names, top),
        (_, false) => map::draw(&mut canvas, story, across, top),
        (_, true) => {
            let bottom = map::draw(&mut canvas, story, [across[0], middle], top);
            let room = (bottom - top).max(300.0);
            bottom.max(timeline::schedule(&mut canvas, story, [middle + MARGIN, across[1]], top, room))
        }
    };
    canvas.finish(bottom + MARGIN / 2.0, &caption::headline(story))
}
