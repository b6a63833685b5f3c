//! The page, its colours, and text that stays text.

use std::fmt::{Display, Write};

use svg::node::Blob;
use svg::node::element::{Circle, Line, Rectangle, SVG, Text, Title};

pub const WIDTH: f64 = 960.0;
pub const MARGIN: f64 = 24.0;
pub const SMALL: f64 = 11.0;

// These stay apart under the common kinds of colour blindness.
pub const INK: &str = "#1f2933";
pub const FAINT: &str = "#7b8794";
pub const RULE: &str = "#e4e7eb";
pub const BLUE: &str = "#2b7bba";
pub const ORANGE: &str = "#e08a00";
pub const PURPLE: &str = "#7d3c98";
pub const RED: &str = "#c81e3a";

/// Elements are written out as they come, since a tree of them takes far more memory.
#[derive(Default)]
pub struct Canvas(String);

impl Canvas {
    pub fn put(&mut self, element: impl Display) {
        _ = writeln!(self.0, "{element}");
    }

    /// Adds what another canvas shows inside a box.
    pub fn put_clipped(&mut self, inner: Canvas, [left, right]: [f64; 2], [top, bottom]: [f64; 2]) {
        let [x, y, width, height] = [left, top, right - left, bottom - top].map(px);
        let window = SVG::new().set("x", x).set("y", y).set("width", width).set("height", height);
        self.put(window.set("viewBox", (x, y, width, height)).add(Blob::new(inner.0)));
    }

    /// Writes a label in the middle of a box, if it fits there.
    pub fn label(&mut self, label: &str, across: [f64; 2], down: [f64; 2]) {
        let size = ((down[1] - down[0]).abs() - 1.0).min(13.0);
        let fits = |size: &f64| *size >= 8.0 && width_of(label, *size) + 2.0 <= across[1] - across[0];
        if let Some(size) = [size, size.min(9.0)].into_iter().find(fits) {
            let middle = [across, down].map(|[a, b]| (a + b) / 2.0);
            self.put(text(label, middle, size, "middle").set("pointer-events", "none"));
        }
    }

    pub fn finish(self, height: f64, title: &str) -> String {
        let height = height.ceil();
        let page = SVG::new().set("width", WIDTH).set("height", height).set("viewBox", (0, 0, WIDTH, height));
        let page =
            page.set("font-family", "Helvetica, Arial, sans-serif").set("fill", INK).set("role", "img");
        let paper = rectangle([0.0, WIDTH], [0.0, height]).set("fill", "white");
        format!("{}\n", page.add(tip(title)).add(paper).add(Blob::new(self.0)))
    }
}

pub fn px(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

pub fn rectangle(across: [f64; 2], down: [f64; 2]) -> Rectangle {
    let [(x, width), (y, height)] = [across, down].map(|[a, b]| (px(a.min(b)), px((b - a).abs())));
    Rectangle::new().set("x", x).set("y", y).set("width", width).set("height", height)
}

pub fn line([x1, y1]: [f64; 2], [x2, y2]: [f64; 2], colour: &str) -> Line {
    Line::new().set("x1", px(x1)).set("y1", px(y1)).set("x2", px(x2)).set("y2", px(y2)).set("stroke", colour)
}

pub fn circle([x, y]: [f64; 2], radius: f64) -> Circle {
    Circle::new().set("cx", px(x)).set("cy", px(y)).set("r", px(radius))
}

/// One line, whose middle is level with `y`.
pub fn text(words: &str, [x, y]: [f64; 2], size: f64, anchor: &str) -> Text {
    let placed = Text::new(printable(words)).set("x", px(x)).set("y", px(y + 0.35 * size));
    placed.set("font-size", px(size)).set("text-anchor", anchor)
}

/// What a viewer shows when the pointer rests on an element.
pub fn tip(words: &str) -> Title {
    Title::new(printable(words))
}

/// XML cannot hold most control characters even when escaped, and some others reorder a line.
fn printable(words: &str) -> String {
    let is_unfit = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    words.chars().map(|c| if is_unfit(c) { c.escape_default().to_string() } else { c.into() }).collect()
}

/// A generous guess, since the viewer chooses the font.
pub fn width_of(words: &str, size: f64) -> f64 {
    let width = |c: char| match c {
        ' ' | '.' | ',' | ':' | 'i' | 'l' | 't' | 'f' | 'r' | '(' | ')' => 0.38,
        'A'..='Z' => 0.74,
        'm' | 'w' | '\u{1100}'.. => 1.0,
        _ => 0.63,
    };
    size * printable(words).chars().map(width).sum::<f64>()
}

/// Cuts out the middle, since names and numbers often differ only at their ends.
pub fn shortened(words: &str, most: usize) -> String {
    let chars: Vec<char> = words.chars().collect();
    if chars.len() <= most {
        return words.into();
    }
    chars[..most / 2].iter().chain(&['…']).chain(&chars[chars.len() - (most - 1) / 2..]).collect()
}

/// The ring round a point of interest. A gap's ring is crossed, so it needs no colour to be told.
pub fn put_mark(canvas: &mut Canvas, [x, y]: [f64; 2], colour: &str) {
    let is_gap = colour == RED;
    let radius = if is_gap { 8.0 } else { 6.0 };
    let ring = |colour, width| {
        circle([x, y], radius).set("fill", "none").set("stroke", colour).set("stroke-width", width)
    };
    canvas.put(ring("white", 5.5));
    canvas.put(ring(colour, 2.5).set("class", if is_gap { "gap" } else { "bottleneck" }));
    if is_gap {
        for [dx, dy] in [[-1.0, -1.0], [-1.0, 1.0], [1.0, -1.0], [1.0, 1.0]] {
            let arm = line([x + 2.0 * dx, y + 2.0 * dy], [x + 5.5 * dx, y + 5.5 * dy], colour);
            canvas.put(arm.set("stroke-width", 1.5));
        }
    } else {
        canvas.put(circle([x, y], 1.8));
    }
}
