//! From exact numbers to places on the page, and axes.

use super::canvas::Canvas;
use super::palette::{FAINT, RULE};
use super::shapes::line;
use super::text::{MEDIUM, SMALL, shortened, text, widest};
use crate::trusted::model::Number;

/// Room below a horizontal axis for its numbers and its name.
pub const AXIS_ROOM: f64 = 40.0;
/// The least distance between two numbers of an axis.
const TICK_ROOM: f64 = 56.0;

/// Subtracts exactly, so that large coordinates with small differences are drawn well.
pub struct Scale {
    low: Number,
    high: Number,
    /// Where `low` and `high` are on the page.
    pub ends: [f64; 2],
    /// If given, every tick is a multiple of it.
    grain: Option<Number>,
    spelling: fn(&Number) -> String,
}

impl Scale {
    pub fn new(low: &Number, high: &Number, ends: [f64; 2]) -> Self {
        let high = if high > low { high.clone() } else { low + Number::ONE };
        Self { low: low.clone(), high, ends, grain: None, spelling: Number::to_string }
    }

    pub fn in_multiples_of(self, grain: Option<&Number>) -> Self {
        Self { grain: grain.cloned(), ..self }
    }

    pub fn spelt(self, spelling: fn(&Number) -> String) -> Self {
        Self { spelling, ..self }
    }

    /// May lie far outside the ends, but is finite.
    pub fn at(&self, value: &Number) -> f64 {
        let share = ((value - &self.low) / (&self.high - &self.low)).to_f64().clamp(-1e6, 1e6);
        self.ends[0] + share * (self.ends[1] - self.ends[0])
    }

    pub fn within(&self, value: &Number) -> f64 {
        self.at(value.clamp(&self.low, &self.high))
    }

    /// The places of the multiples of `step`.
    pub fn multiples<'a>(&'a self, step: &'a Number) -> impl Iterator<Item = (f64, Number)> + 'a {
        let all =
            std::iter::successors(Some((&self.low / step).ceil() * step), move |tick| Some(tick + step));
        all.take_while(|tick| *tick <= self.high).map(|tick| (self.at(&tick), tick))
    }

    /// Round numbers, no closer than `room` on the page.
    fn ticks(&self, room: f64) -> Vec<(f64, String)> {
        let most = ((self.ends[1] - self.ends[0]).abs() / room).max(1.0) as i64;
        let step = round_step(&((&self.high - &self.low) / Number::from(most)), self.grain.as_ref());
        self.multiples(&step).map(|(at, tick)| (at, shortened(&(self.spelling)(&tick), 15))).collect()
    }

    fn widest_tick(&self, room: f64) -> f64 {
        widest(self.ticks(room).into_iter().map(|tick| tick.1), SMALL)
    }

    /// The room that [`Scale::draw_left`] takes.
    pub fn left_room(&self) -> f64 {
        self.widest_tick(TICK_ROOM / 2.0) + 8.0
    }

    /// Numbers below `down[1]`, and faint rules up to `down[0]`.
    pub fn draw_below(&self, canvas: &mut Canvas, down: [f64; 2], name: &str) {
        for (x, label) in self.ticks((self.widest_tick(TICK_ROOM) + 16.0).max(TICK_ROOM)) {
            canvas.put(line([x, down[0]], [x, down[1]], RULE));
            canvas.put(line([x, down[1]], [x, down[1] + 4.0], FAINT));
            canvas.put(text(&label, [x, down[1] + 15.0], SMALL, "middle").set("fill", FAINT));
        }
        canvas.put(line([self.ends[0], down[1]], [self.ends[1], down[1]], FAINT));
        canvas.put(text(name, [(self.ends[0] + self.ends[1]) / 2.0, down[1] + 31.0], MEDIUM, "middle"));
    }

    /// Numbers left of `across[0]`, and faint rules over to `across[1]`.
    pub fn draw_left(&self, canvas: &mut Canvas, across: [f64; 2], name: &str) {
        let height = (self.ends[1] - self.ends[0]).abs();
        for (y, label) in self.ticks(TICK_ROOM.min(height / 4.0).max(TICK_ROOM / 2.0)) {
            canvas.put(line([across[0], y], [across[1], y], RULE));
            canvas.put(line([across[0] - 4.0, y], [across[0], y], FAINT));
            canvas.put(text(&label, [across[0] - 7.0, y], SMALL, "end").set("fill", FAINT));
        }
        canvas.put(line([across[0], self.ends[0]], [across[0], self.ends[1]], FAINT));
        canvas.put(text(name, [across[0], self.ends[1] - 14.0], MEDIUM, "start"));
    }
}

/// The least step of 1, 2 or 5 times a power of ten that reaches `least`, which is positive.
/// With a grain, it is such a whole number of grains.
pub fn round_step(least: &Number, grain: Option<&Number>) -> Number {
    if let Some(grain) = grain {
        return round_step(&(least / grain).max(Number::ONE), None) * grain;
    }
    let (mut power, ten) = (Number::ONE, Number::from(10));
    while power < *least {
        power = power * &ten;
    }
    while power > *least {
        power = power / &ten;
    }
    let step = [1, 2, 5].map(|k| &power * Number::from(k)).into_iter().find(|step| step >= least);
    step.unwrap_or(power * ten)
}
