//! Random instances of the shapes that the paper's claims speak of.

use fastrand::Rng;

use super::compose::{Bar, numbered, stretch, strip, universe};
use crate::trusted::model::{Instance, Rect, Region, Shape};

pub fn random_strip(rng: &mut Rng, width: usize, sensors: usize, durations: &[u32]) -> Instance {
    // One sensor sees everything, so that the load is positive.
    let mut bar =
        |k| (if k == 0 { 0..width } else { stretch(rng, width) }, durations[rng.usize(..durations.len())]);
    strip(width, (0..sensors).map(&mut bar).collect::<Vec<_>>())
}

/// A strip with many short sensors on the left and a tenth as many long ones on the right. Up to
/// 65,536 sensors, the short ones are in the small class of Theorem 2.10 and the long ones are not.
pub fn two_sided_strip(rng: &mut Rng, short: usize) -> Instance {
    let mut bar = |k: usize| {
        let (from, unit) = if k < short { (0, 1) } else { (6, 256) };
        let places = stretch(rng, 8);
        (from + places.start..from + places.end, unit << rng.u32(..3))
    };
    strip(14, (0..short + short / 10).map(&mut bar).collect::<Vec<_>>())
}

/// A strip whose load is the same everywhere: what ends at a place is replaced there, cut anew.
fn uniform_bars(rng: &mut Rng, width: usize, load: u32) -> Vec<Bar> {
    let mut bars: Vec<Bar> = Vec::new();
    for place in 0..width {
        let mut lack = load;
        for (places, duration) in bars.iter_mut().filter(|bar| bar.0.end == place) {
            if rng.bool() {
                places.end += 1;
                lack -= *duration;
            }
        }
        while lack > 0 {
            let duration = rng.u32(1..=lack.min(load - 1));
            bars.push((place..place + 1, duration));
            lack -= duration;
        }
    }
    bars
}

/// Storage allocation by brute force: whether the rest of the bars fit below `height` without overlap.
fn can_pack(bars: &[Bar], height: u32, taken: &mut [u32]) -> bool {
    let Some(((places, size), rest)) = bars.split_first() else { return true };
    (0..=height - size).map(|bottom| ((1 << size) - 1) << bottom).any(|slots| {
        if taken[places.clone()].iter().any(|used| used & slots != 0) {
            return false;
        }
        taken[places.clone()].iter_mut().for_each(|used| *used ^= slots);
        let fits = can_pack(rest, height, taken);
        taken[places.clone()].iter_mut().for_each(|used| *used ^= slots);
        fits
    })
}

/// Strips of uniform load, each with whether it can be packed that high. In turn they can and cannot.
pub fn tight_strips(rng: &mut Rng, count: usize) -> Vec<(Instance, bool)> {
    let mut draw = |wanted: bool| loop {
        let (width, load) = (rng.usize(5..=8), rng.u32(4..=6));
        let bars = uniform_bars(rng, width, load);
        if can_pack(&bars, load, &mut vec![0; width]) == wanted {
            return (strip(width, bars), wanted);
        }
    };
    (0..count).map(|k| draw(k % 2 == 0)).collect()
}

/// Each sensor has each element with probability 1/2.
pub fn random_sets(rng: &mut Rng, elements: u32, sensors: usize, longest: u32) -> Instance {
    let mut sensor =
        |_| (Shape::Elements((0..elements).filter(|_| rng.bool()).collect()), rng.u32(1..=longest));
    numbered(universe(elements), (0..sensors).map(&mut sensor))
}

/// Squares of duration 1, or rectangles about that size, scattered evenly over a region twice as wide.
pub fn random_boxes(rng: &mut Rng, sensors: usize, are_squares: bool) -> Instance {
    const SIDE: i32 = 20;
    let mut sensor = |_| {
        let [x, y] = [(); 2].map(|()| rng.i32(-SIDE..2 * SIDE));
        let [width, height] = [(); 2].map(|()| if are_squares { SIDE } else { rng.i32(SIDE..2 * SIDE) });
        (Shape::Rect(Rect::new(x, y, x + width, y + height)), 1)
    };
    numbered(Region::Rect(Rect::new(0, 0, 2 * SIDE, 2 * SIDE)), (0..sensors).map(&mut sensor))
}
