//! From exact numbers to places on the page, and axes.

use super::canvas::{Canvas, FAINT, RULE, SMALL, line, shortened, text, width_of};
use crate::trusted::model::Number;

/// Room below a horizontal axis for its numbers and its name.
pub const AXIS_ROOM: f64 = 38.0;

/// Subtracts exactly, so that large coordinates with small differences are drawn well.
pub struct Scale {
    low: Number,
    high: Number,
    /// Where `low` and `high` are on the page.
    pub ends: [f64; 2],
}

impl Scale {
    pub fn new(low: &Number, high: &Number, ends: [f64; 2]) -> Self {
        Self { low: low.clone(), high: if high > low { high.clone() } else { low + Number::ONE }, ends }
    }

    /// May lie far outside the ends, but is finite.
    pub fn at(&self, value: &Number) -> f64 {
        let share = ((value - &self.low) / (&self.high - &self.low)).to_f64().clamp(-1e6, 1e6);
        self.ends[0] + share * (self.ends[1] - self.ends[0])
    }

    pub fn within(&self, value: &Number) -> f64 {
        self.at(value.clamp(&self.low, &self.high))
    }

    /// Round numbers, no closer than `room` on the page.
    fn ticks(&self, room: f64) -> Vec<(f64, String)> {
        let most = ((self.ends[1] - self.ends[0]).abs() / room).max(2.0) as i64;
        let (least, ten) = ((&self.high - &self.low) / Number::from(most), Number::from(10));
        let mut power = Number::ONE;
        while power < least {
            power = power * &ten;
        }
        while power > least {
            power = power / &ten;
        }
        let step = [1, 2, 5].map(|k| &power * Number::from(k)).into_iter().find(|step| *step >= least);
        let step = step.unwrap_or(power * ten);
        let all = std::iter::successors(Some((&self.low / &step).ceil() * &step), |tick| Some(tick + &step));
        all.take_while(|tick| *tick <= self.high).map(|tick| (self.at(&tick), brief(&tick))).collect()
    }

    /// The room that [`Scale::draw_left`] takes.
    pub fn left_room(&self) -> f64 {
        widest(&self.ticks(60.0)) + 8.0
    }

    /// Numbers below `down[1]`, and faint rules up to `down[0]`.
    pub fn draw_below(&self, canvas: &mut Canvas, down: [f64; 2], name: &str) {
        for (x, label) in self.ticks((widest(&self.ticks(60.0)) + 20.0).max(60.0)) {
            canvas.put(line([x, down[0]], [x, down[1] + 4.0], RULE));
            canvas.put(text(&label, [x, down[1] + 13.0], SMALL, "middle").set("fill", FAINT));
        }
        canvas.put(line([self.ends[0], down[1]], [self.ends[1], down[1]], FAINT));
        canvas.put(text(name, [(self.ends[0] + self.ends[1]) / 2.0, down[1] + 30.0], 12.0, "middle"));
    }

    /// Numbers left of `across[0]`, and faint rules over to `across[1]`.
    pub fn draw_left(&self, canvas: &mut Canvas, across: [f64; 2], name: &str) {
        for (y, label) in self.ticks(60.0) {
            canvas.put(line([across[0] - 4.0, y], [across[1], y], RULE));
            canvas.put(text(&label, [across[0] - 7.0, y], SMALL, "end").set("fill", FAINT));
        }
        canvas.put(line([across[0], self.ends[0]], [across[0], self.ends[1]], FAINT));
        canvas.put(text(name, [across[0], self.ends[1] - 13.0], 12.0, "start"));
    }
}

fn widest(ticks: &[(f64, String)]) -> f64 {
    ticks.iter().map(|(_, label)| width_of(label, SMALL)).fold(0.0, f64::max)
}

/// A number for a place that has little room.
pub fn brief(number: &Number) -> String {
    shortened(&number.to_string(), 15)
}
