//! The sheet that the panels draw on.

use std::fmt::{Display, Write};

use svg::node::Blob;
use svg::node::element::SVG;

use super::legend::Legend;
use super::palette::INK;
use super::scene::Scene;
use super::shapes::Frame;
use super::text::tip;

pub const WIDTH: f64 = 960.0;
pub const MARGIN: f64 = 24.0;
/// From the left margin to the right one.
pub const FULL_WIDTH: [f64; 2] = [MARGIN, WIDTH - MARGIN];

#[derive(Default)]
pub struct Canvas {
    /// Elements are written out as they come, since a tree of them takes far more memory.
    elements: String,
    /// Whoever draws a mark explains it here, so the legend has what the picture has and no more.
    pub legend: Legend,
    /// Where things were drawn, if a page is to paint over them.
    pub scene: Option<Scene>,
}

impl Canvas {
    pub fn for_page() -> Self {
        Self { scene: Some(Scene::default()), ..Self::default() }
    }

    /// A page paints whatever changes with time, so the picture under it shows no one moment.
    pub fn is_for_page(&self) -> bool {
        self.scene.is_some()
    }

    pub fn record(&mut self, note: impl FnOnce(&mut Scene)) {
        self.scene.as_mut().map(note);
    }

    pub fn put(&mut self, element: impl Display) {
        _ = writeln!(self.elements, "{element}");
    }

    /// Keeps only that part of what `draw` draws which lies in the frame.
    pub fn clipped(&mut self, frame: Frame, draw: impl FnOnce(&mut Self)) {
        let before = std::mem::take(&mut self.elements);
        draw(self);
        let inside = std::mem::replace(&mut self.elements, before);
        let [x, y, width, height] = frame.rounded();
        let window = SVG::new().set("x", x).set("y", y).set("width", width).set("height", height);
        self.put(window.set("viewBox", (x, y, width, height)).add(Blob::new(inside)));
    }

    pub fn finish(self, height: f64, title: &str) -> String {
        let height = height.ceil();
        let page = SVG::new().set("width", WIDTH).set("height", height).set("viewBox", (0, 0, WIDTH, height));
        let page =
            page.set("font-family", "Helvetica, Arial, sans-serif").set("fill", INK).set("role", "img");
        let paper = Frame::new([0.0, WIDTH], [0.0, height]).filled("white");
        format!("{}\n", page.add(tip(title)).add(paper).add(Blob::new(self.elements)))
    }
}
