//! Pictures of instances and schedules, as SVG or as a page to explore.
//!
//! A strip is drawn as rectangles in space and time, a plane as a map beside a timeline, and sets
//! as a timeline. `docs/pictures.md` explains the marks.

mod draw;
mod page;
mod panels;
mod story;

use crate::formats::Reading;
use crate::trusted::check::Rejection;
use crate::trusted::model::{Certificate, Instance, Number, Plan};
use draw::canvas::Canvas;
use story::terms::Terms;
use story::{Story, Subject, caption};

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
    subject: Subject<'a>,
    has_headline: bool,
}

impl<'a> Picture<'a> {
    /// The instance alone, with its bottleneck.
    pub fn new(instance: &'a Instance) -> Self {
        let subject =
            Subject { instance, plan: None, certificate: None, lifetime: None, terms: Terms::default() };
        Self { subject, has_headline: true }
    }

    /// The instance of a file, in that file's terms: its units, and its degrees if it has any.
    pub fn of_reading(reading: &'a Reading) -> Self {
        let mut picture = Self::new(&reading.instance);
        picture.subject.terms = Terms::of(reading);
        picture
    }

    /// Draws this schedule, and the gap at which it ends.
    pub fn plan(self, plan: &'a Plan) -> Self {
        Self { subject: Subject { plan: Some(plan), certificate: None, ..self.subject }, ..self }
    }

    /// Draws the certificate's schedule. Its bounds are stated only if they pass [`verify`](crate::verify).
    pub fn certificate(self, certificate: &'a Certificate) -> Self {
        Self {
            subject: Subject {
                plan: Some(certificate.plan()),
                certificate: Some(certificate),
                ..self.subject
            },
            ..self
        }
    }

    /// The lifetime that the schedule should reach. A shorter one is drawn as failed.
    pub fn lifetime(self, lifetime: impl Into<Number>) -> Self {
        Self { subject: Subject { lifetime: Some(lifetime.into()), ..self.subject }, ..self }
    }

    /// Leaves out the headline and the sentences below it, for a figure that gets a caption of its own.
    pub fn without_headline(self) -> Self {
        Self { has_headline: false, ..self }
    }

    /// The text of an SVG file. A schedule that ends early is drawn; one that is not a schedule
    /// of this instance at all is an error.
    pub fn to_svg(&self) -> Result<String, Rejection> {
        Ok(self.with_caption(Medium::Svg)?.0)
    }

    /// The text of a web page on which the schedule can be played. It needs no other file and no network.
    pub fn to_html(&self) -> Result<String, Rejection> {
        Ok(self.with_caption(Medium::Html)?.0)
    }

    /// The file's text, and the caption a sentence at a time.
    pub(crate) fn with_caption(&self, medium: Medium) -> Result<(String, Vec<String>), Rejection> {
        let story = Story::new(&self.subject)?;
        let headline = caption::headline(&story);
        let text = match medium {
            Medium::Html => page::write(&story, self.has_headline),
            Medium::Svg => {
                let mut canvas = Canvas::default();
                let height = panels::draw(&mut canvas, &story, self.has_headline);
                canvas.finish(height, &headline)
            }
        };
        Ok((text, [vec![headline], caption::notes(&story)].concat()))
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Medium {
    Svg,
    Html,
}
