//! Loads sorted into a few classes, each with its shade.

use super::legend::Legend;
use super::palette::{Colour, MIST, RAMP};
use super::scale::round_step;
use super::text::brief;
use crate::trusted::model::Number;

/// The share of the region that the classes are fitted to. The heaviest rest joins the last class,
/// since it is the light places that decide the lifetime.
const FITTED: f64 = 0.9;

pub struct Shading {
    /// The least load of each class, in increasing order.
    pub floors: Vec<Number>,
    /// Every load is a multiple of it.
    step: Number,
    most: Number,
}

impl Shading {
    /// `samples` stand for loads, and `load` says for which. None is below `least`.
    pub fn fitted<T: Ord>(
        least: &Number,
        samples: &mut [T],
        load: impl Fn(&T) -> Number,
        step: &Number,
    ) -> Self {
        let most = samples.iter().max().map_or(least.clone(), &load);
        let rank = (samples.len() as f64 * FITTED) as usize;
        let usual = (rank < samples.len()).then(|| load(samples.select_nth_unstable(rank).1));
        let span = usual.filter(|usual| usual > least).unwrap_or(most.clone()) - least;
        let mut floors = vec![least.clone()];
        if span.is_positive() {
            let round = round_step(&(span / Number::from(RAMP.len() + 1)), None);
            let width = (round / step).ceil() * step;
            let breaks =
                std::iter::successors(Some((least / &width).floor() * &width), |at| Some(at + &width));
            floors.extend(breaks.skip(1).take(RAMP.len() - 1).take_while(|at| *at <= most));
        }
        Self { floors, step: step.clone(), most }
    }

    pub fn colour(&self, class: usize) -> Colour {
        match self.floors.len() - 1 {
            0 => MIST,
            last => RAMP[class * (RAMP.len() - 1).min(2 * last) / last],
        }
    }

    pub fn colour_of(&self, load: &Number) -> Colour {
        self.colour(self.floors.partition_point(|floor| floor <= load).saturating_sub(1))
    }

    pub fn explain(&self, legend: &mut Legend, name: String) {
        let loads = |class: usize| {
            let floor = &self.floors[class];
            match self.floors.get(class + 1) {
                None if self.most > *floor => format!("≥ {}", brief(floor)),
                Some(next) if next - floor > self.step => match self.step.to_integer() {
                    Some(_) => format!("{}–{}", brief(floor), brief(&(next - Number::ONE))),
                    None => format!("< {}", brief(next)),
                },
                _ => brief(floor),
            }
        };
        legend.explain_shades(
            name,
            (0..self.floors.len()).map(|class| (self.colour(class), loads(class))).collect(),
        );
    }
}
