//! A short decimal point in the face beside an arc.

use super::decimal::{rounded, units};
use crate::trusted::geometry::area::{Arc, Crossing, Live, Scene, Step, Surd, Track};
use crate::trusted::geometry::{Hull, Witness, holds};
use crate::trusted::model::{Number, Point};

impl Witness<Arc> for Scene {
    /// Steps off the arc by ever smaller powers of ten, until the shapes themselves confirm the
    /// point. That has to happen: the foot lies on no other wall, and rounding takes back less
    /// than the step gains.
    fn witness(&self, arc: Arc) -> Point {
        let (mut live, mut wanted) = (Live::default(), Vec::new());
        self.walk(arc.track, |step| match step {
            Step::Dip(dip) if dip == arc => wanted.clone_from(&live.0),
            step => live.take(&step),
        });
        wanted.push(self.region());

        let track = &self.tracks[arc.track as usize];
        let foot = track.path.at(&between(arc.ends.map(|end| self.root(track, end?))));
        let (_, [dx, dy], _) = self.walls[track.side.wall as usize].0.near(&foot);
        let (foot, gradient) = ([foot[0].clone(), &foot[1] / &self.stretch], [dx, dy * &self.stretch]);
        let size = gradient.iter().flat_map(|part| [part.clone(), -part]).fold(Number::ZERO, Number::max);
        let away = gradient.map(|part| if track.side.positive { part / &size } else { -part / &size });

        let mut tries = units().map(|unit| [0, 1].map(|k| rounded(&(&foot[k] + &away[k] * &unit), &unit)));
        let [x, y] = tries.find(|point| self.holders(point).eq(wanted.iter().copied())).unwrap_or_default();
        Point::Plane(x, y)
    }
}

impl Scene {
    /// The value of `t` at which the crossing lies.
    fn root(&self, track: &Track, crossing: Crossing) -> Option<Surd<Number>> {
        self.signs(track, crossing.wall).roots[usize::from(crossing.root)].take()
    }

    /// The shapes that hold a point, in increasing order. All of the region counts as its first shape.
    fn holders(&self, [x, y]: &[Number; 2]) -> impl Iterator<Item = u32> {
        let stretched = [x.clone(), y * &self.stretch];
        let mut near = self.index.meeting(&Hull::of(&stretched, &stretched));
        near.iter_mut().for_each(|part| *part = self.parts[*part as usize].shape);
        near.dedup();
        near.retain(|&shape| holds(&self.shapes[shape as usize], [x, y]));
        near.iter_mut().for_each(|shape| *shape = self.region().min(*shape));
        near.dedup();
        near.into_iter()
    }
}

/// A rational strictly between two roots, where `None` stands for infinity.
fn between([low, high]: [Option<Surd<Number>>; 2]) -> Number {
    const GRAIN: i64 = 1 << 20;
    let guess = match [&low, &high].map(|end| Some(end.as_ref()?.estimate().low)) {
        [Some(low), Some(high)] => (low + high) / 2.0,
        _ => 0.0,
    };
    let mut t = Number::from((guess * GRAIN as f64) as i64) / Number::from(GRAIN);
    let (mut too_low, mut too_high) = (None, None);
    loop {
        let here = Surd::rational(t.clone());
        if low.as_ref().is_some_and(|low| here.compare(low).is_le()) {
            too_low = Some(t.clone());
        } else if high.as_ref().is_some_and(|high| here.compare(high).is_ge()) {
            too_high = Some(t.clone());
        } else {
            return t;
        }
        let stride = t.clone().max(-&t) + Number::ONE;
        t = match (&too_low, &too_high) {
            (Some(low), Some(high)) => (low + high) / Number::from(2),
            (Some(_), None) => t + stride,
            (None, _) => t - stride,
        };
    }
}
