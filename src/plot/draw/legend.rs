//! What the marks and colours of a picture mean.

use std::fmt::Write;

use super::marks::{DOT, Mark};
use super::palette::{Colour, GREY};
use super::shapes::Frame;
use super::text::{SMALL, text, widest, width_of};

const LINE: f64 = 22.0;
const BETWEEN: f64 = 16.0;

#[derive(Default)]
pub struct Legend {
    /// A name, and each shade with the loads that it stands for.
    ramp: Option<(String, Vec<(Colour, String)>)>,
    keys: Vec<(Mark, String)>,
}

impl Legend {
    /// The first mark to get a meaning keeps it.
    pub fn explain(&mut self, mark: Mark, meaning: &str) {
        if self.keys.iter().all(|(_, known)| known != meaning) {
            let place = self.keys.partition_point(|(known, _)| known.rank() <= mark.rank());
            self.keys.insert(place, (mark, meaning.into()));
        }
    }

    pub fn explain_shades(&mut self, name: String, shades: Vec<(Colour, String)>) {
        self.ramp = Some((name, shades));
    }

    /// The elements of the legend, set like words in lines, and where they end.
    pub fn lay_out(&self, across: [f64; 2], top: f64) -> (String, f64) {
        let (mut elements, mut x, mut y) = (String::new(), across[0], top + LINE / 2.0);
        if let Some((name, shades)) = &self.ramp {
            _ = writeln!(elements, "{}", text(name, [x, y], SMALL, "start"));
            x += width_of(name, SMALL) + 6.0;
            let width = widest(shades.iter().map(|shade| &shade.1), 10.0).max(20.0) + 10.0;
            for (colour, loads) in shades {
                let swatch = Frame::new([x, x + width], [y - 8.0, y + 8.0]);
                let patch = swatch.filled(colour).set("stroke", GREY).set("stroke-width", 0.5);
                _ = writeln!(
                    elements,
                    "{}{}",
                    patch.set("class", "shade"),
                    text(loads, swatch.middle(), 10.0, "middle")
                );
                x += width;
            }
            x += BETWEEN;
        }
        for (mark, meaning) in &self.keys {
            let width = 22.0 + width_of(meaning, SMALL);
            if x + width > across[1] {
                (x, y) = (across[0], y + LINE);
            }
            let symbol = mark.at([x + 8.0, y], DOT).replace(" class=\"", " class=\"key-");
            _ = writeln!(elements, "{symbol}{}", text(meaning, [x + 22.0, y], SMALL, "start"));
            x += width + BETWEEN;
        }
        (elements, y + LINE / 2.0)
    }
}
