//! Small symbols. Each differs from the others in shape too, so none needs its colour to be told.

use svg::node::element::{Circle, Rectangle};

use super::palette::{Colour, INK, ORANGE, PINK, RED};
use super::shapes::{Frame, Xy, circle, dashed, line, polyline, px, ring, trace};
use super::text::{SMALL, text};

#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    Bottleneck,
    Gap,
    Dot(Colour),
    HollowDot(Colour),
    Gateway,
    Target(Colour),
    Patch(Colour, f64),
    Outline(Colour),
    Line(Colour, f64),
    Dashes(Colour),
    Words(&'static str),
}

/// The radius of a dot where there is room.
pub const DOT: f64 = 3.4;

impl Mark {
    /// Its place in the legend: the sensors, then what they watch, then what goes wrong.
    pub fn rank(self) -> u8 {
        match self {
            Mark::Bottleneck | Mark::Gap => 6,
            Mark::Patch(RED | PINK, _)
            | Mark::Target(RED | PINK)
            | Mark::Outline(RED)
            | Mark::Line(RED, _) => 5,
            Mark::Dot(_) | Mark::Patch(..) => 0,
            Mark::HollowDot(_) => 1,
            Mark::Outline(_) => 2,
            Mark::Gateway | Mark::Line(..) | Mark::Dashes(_) => 3,
            Mark::Target(_) | Mark::Words(_) => 4,
        }
    }

    /// The elements that draw it. A dot or a target is `radius` large, and what surrounds one fits that.
    pub fn at(self, middle: Xy, radius: f64) -> String {
        let [x, y] = middle;
        let halo = |radius, colour: Colour, class| {
            let ring = |colour, width| {
                circle(middle, radius).set("fill", "none").set("stroke", colour).set("stroke-width", width)
            };
            format!("{}{}", ring("white", 5.5), ring(colour, 2.5).set("class", class))
        };
        let cross = |arm: f64| {
            polyline(&[[x - arm, y - arm], [x + arm, y + arm]])
                + &polyline(&[[x - arm, y + arm], [x + arm, y - arm]])
        };
        let sample = [[x - 8.0, y], [x + 8.0, y]];
        match self {
            Mark::Bottleneck => format!("{}{}", halo(7.0, ORANGE, "bottleneck"), circle(middle, 1.6)),
            Mark::Gap => {
                let arms =
                    [("white", 3.5), (RED, 1.5)].map(|(colour, width)| trace(cross(4.5), colour, width));
                format!("{}{}{}", arms[0], halo(7.0, RED, "gap"), arms[1])
            }
            Mark::Dot(colour) => dot(middle, radius, colour, colour).to_string(),
            Mark::HollowDot(colour) => dot(middle, radius, "white", colour).to_string(),
            Mark::Gateway => {
                let arm = 1.5 * radius + 2.0;
                let corners = [[x, y - arm], [x + arm, y], [x, y + arm], [x - arm, y]];
                trace(ring(&corners), INK, 1.0).set("class", "gateway").to_string()
            }
            Mark::Words(words) => text(words, middle, SMALL, "middle").to_string(),
            Mark::Target(colour) => square(Frame::around(middle, [2.0 * radius; 2]), colour).to_string(),
            Mark::Patch(colour, opacity) => {
                Frame::around(middle, [16.0, 10.0]).filled(colour).set("fill-opacity", opacity).to_string()
            }
            Mark::Outline(colour) => {
                circle(middle, 6.0).set("fill", "none").set("stroke", colour).to_string()
            }
            Mark::Line(colour, width) => {
                line(sample[0], sample[1], colour).set("stroke-width", width).to_string()
            }
            Mark::Dashes(colour) => dashed(sample[0], sample[1], colour).to_string(),
        }
    }
}

pub fn dot(middle: Xy, radius: f64, fill: Colour, edge: Colour) -> Circle {
    circle(middle, radius).set("fill", fill).set("stroke", edge).set("stroke-width", px(radius / 3.0))
}

/// A target or an element.
pub fn square(frame: Frame, fill: Colour) -> Rectangle {
    frame.filled(fill).set("stroke", INK).set("stroke-width", px((frame.size()[1] / 10.0).min(0.7)))
}
