//! Boxes, and the plain elements of SVG.

use serde::{Serialize, Serializer};
use svg::node::element::{Circle, Line, Path, Rectangle};

use super::palette::Colour;

pub type Xy = [f64; 2];

/// A box: from left to right, and from top to bottom.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub across: [f64; 2],
    pub down: [f64; 2],
}

impl Frame {
    /// The ends may come in either order.
    pub fn new(across: [f64; 2], down: [f64; 2]) -> Self {
        let [across, down] = [across, down].map(|[a, b]| [a.min(b), a.max(b)]);
        Self { across, down }
    }

    pub fn around([x, y]: Xy, [width, height]: Xy) -> Self {
        Self::new([x - width / 2.0, x + width / 2.0], [y - height / 2.0, y + height / 2.0])
    }

    pub fn size(self) -> Xy {
        [self.across, self.down].map(|[a, b]| b - a)
    }

    pub fn middle(self) -> Xy {
        [self.across, self.down].map(|[a, b]| (a + b) / 2.0)
    }

    /// Clockwise from the top left.
    pub fn corners(self) -> [Xy; 4] {
        let Self { across: [left, right], down: [top, bottom] } = self;
        [[left, top], [right, top], [right, bottom], [left, bottom]]
    }

    pub fn meets(self, other: Self) -> bool {
        [(self.across, other.across), (self.down, other.down)].iter().all(|(a, b)| a[0] < b[1] && b[0] < a[1])
    }

    pub fn holds(self, other: Self) -> bool {
        [(self.across, other.across), (self.down, other.down)]
            .iter()
            .all(|(a, b)| a[0] <= b[0] && b[1] <= a[1])
    }

    /// `x`, `y`, `width` and `height`.
    pub fn rounded(self) -> [f64; 4] {
        let [width, height] = self.size();
        [self.across[0], self.down[0], width, height].map(px)
    }

    pub fn filled(self, colour: Colour) -> Rectangle {
        let [x, y, width, height] = self.rounded();
        Rectangle::new().set("x", x).set("y", y).set("width", width).set("height", height).set("fill", colour)
    }
}

impl Serialize for Frame {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.rounded().serialize(serializer)
    }
}

pub fn px(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

pub fn line([x1, y1]: Xy, [x2, y2]: Xy, colour: Colour) -> Line {
    Line::new().set("x1", px(x1)).set("y1", px(y1)).set("x2", px(x2)).set("y2", px(y2)).set("stroke", colour)
}

pub fn dashed(from: Xy, to: Xy, colour: Colour) -> Line {
    line(from, to, colour).set("stroke-width", 1.5).set("stroke-dasharray", "5 3")
}

pub fn circle([x, y]: Xy, radius: f64) -> Circle {
    Circle::new().set("cx", px(x)).set("cy", px(y)).set("r", px(radius))
}

/// A ring inside another is a hole.
pub fn area(data: String, colour: Colour) -> Path {
    Path::new().set("d", data).set("fill", colour).set("fill-rule", "evenodd")
}

pub fn trace(data: String, colour: Colour, width: f64) -> Path {
    Path::new().set("d", data).set("fill", "none").set("stroke", colour).set("stroke-width", width)
}

/// Path data for a line through the points.
pub fn polyline(points: &[Xy]) -> String {
    let points: Vec<String> = points.iter().map(|&[x, y]| format!("{} {}", px(x), px(y))).collect();
    format!("M{}", points.join(" "))
}

/// Path data for a closed line.
pub fn ring(points: &[Xy]) -> String {
    polyline(points) + "Z"
}
