//! A walk along one track, past every wall that crosses it, in exact order.

use std::cell::OnceCell;
use std::cmp::Ordering;

use super::scene::{Scene, Side, Track};
use super::surd::Signs;
use crate::trusted::model::Number;
use crate::trusted::model::estimate::Estimate;

/// One of the two places where a wall may meet a track.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Crossing {
    pub wall: u32,
    pub root: u8,
}

/// An open arc of a track that no wall of a nearby part meets. `None` is the path's own end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Arc {
    pub track: u32,
    pub ends: [Option<Crossing>; 2],
}

/// What a walker notices. At first no sensor is live.
pub enum Step {
    Enter(u32),
    Leave(u32),
    /// This arc is in the region, and neither the set before it nor the set after is smaller.
    Dip(Arc),
}

/// A wall that bounds some part near the track.
struct Nearby<'a> {
    /// Each side of this wall that a part needs, with that part's position in `Presence`.
    needs: &'a [(Side, usize)],
    is_positive: bool,
    exact: OnceCell<Box<Signs<Number>>>,
}

impl Scene {
    pub fn walk(&self, number: u32, mut visit: impl FnMut(Step)) {
        let track = &self.tracks[number as usize];
        let parts: Vec<_> =
            self.index.meeting(&track.hull).into_iter().map(|k| &self.parts[k as usize]).collect();
        if parts.last().is_none_or(|part| part.shape < self.region()) {
            return;
        }
        // The track's own extent counts as one more shape, after the region.
        let extent = self.shapes.len() as u32;
        let sides = parts.iter().map(|part| &part.sides).chain([&track.ends]);
        let mut needs: Vec<(Side, usize)> =
            sides.enumerate().flat_map(|(part, sides)| sides.iter().map(move |&side| (side, part))).collect();
        needs.sort_unstable_by_key(|(side, _)| side.wall);
        let mut presence = Presence::new(parts.iter().map(|part| part.shape).chain([extent]));

        let (mut walls, places) = self.crossings(track, &needs);
        for wall in &walls {
            let unmet = wall.needs.iter().filter(|(side, _)| side.positive != wall.is_positive);
            unmet.for_each(|&(_, part)| presence.count_unmet(part, 1));
        }
        let (mut changes, mut is_on_track, mut in_region) = (Vec::new(), false, 0);
        let (mut arc, mut last, mut has_dropped) = (None, None, true);
        // Passing no crossing at all reports the shapes at the start.
        for place in [Vec::new()].iter().chain(&places) {
            for &(wall, _) in place {
                let wall = &mut walls[wall];
                wall.is_positive = !wall.is_positive;
                for &(side, part) in wall.needs {
                    presence.count_unmet(part, if side.positive == wall.is_positive { -1 } else { 1 });
                }
            }
            presence.take_changes(&mut changes);
            let here = place.first().map(|&(_, crossing)| crossing);
            let ends = *arc.get_or_insert([last, here]);
            last = here;
            if changes.is_empty() && here.is_some() {
                continue;
            }
            let only_sensors =
                |entering| changes.iter().all(|&(shape, enters)| shape < self.region() && enters == entering);
            if is_on_track && in_region > 0 && has_dropped && !only_sensors(false) {
                visit(Step::Dip(Arc { track: number, ends }));
            }
            (arc, has_dropped) = (None, here.is_none() || !only_sensors(true));
            for (shape, enters) in changes.drain(..) {
                match (shape < self.region(), enters) {
                    (true, true) => visit(Step::Enter(shape)),
                    (true, false) => visit(Step::Leave(shape)),
                    (false, _) if shape == extent => is_on_track = enters,
                    (false, _) => in_region += if enters { 1 } else { -1 },
                }
            }
        }
        if is_on_track && in_region > 0 && has_dropped {
            visit(Step::Dip(Arc { track: number, ends: arc.unwrap_or([last, None]) }));
        }
    }

    /// The walls with their signs at the start, and the places where they meet the path, in
    /// order. A place lists each crossing there with its wall's position in the first list.
    fn crossings<'a>(
        &self,
        track: &Track,
        needs: &'a [(Side, usize)],
    ) -> (Vec<Nearby<'a>>, Vec<Vec<(usize, Crossing)>>) {
        let rough_path = track.path.estimate();
        let (mut walls, mut roots) = (Vec::new(), Vec::new());
        for needs in needs.chunk_by(|a, b| a.0.wall == b.0.wall) {
            let (wall, exact) = (needs[0].0.wall, OnceCell::new());
            let (is_positive, estimates) = if wall == track.side.wall {
                (track.side.positive, [None, None])
            } else if let Some(rough) = Signs::of(self.walls[wall as usize].1.along(&rough_path)) {
                (rough.starts_positive, rough.roots.map(|root| Some(root?.estimate())))
            } else {
                let signs = exact.get_or_init(|| Box::new(self.signs(track, wall)));
                (signs.starts_positive, signs.roots.each_ref().map(|root| Some(root.as_ref()?.estimate())))
            };
            let numbered = estimates.into_iter().flatten().zip(0..);
            roots.extend(numbered.map(|(estimate, root)| (estimate, (walls.len(), Crossing { wall, root }))));
            walls.push(Nearby { needs, is_positive, exact });
        }
        let exact = |(wall, crossing): (usize, Crossing)| {
            let signs = walls[wall].exact.get_or_init(|| Box::new(self.signs(track, crossing.wall)));
            signs.roots[usize::from(crossing.root)].as_ref()
        };
        let order = |a: &(Estimate, _), b: &(Estimate, _)| {
            a.0.compare(&b.0).or_else(|| Some(exact(a.1)?.compare(exact(b.1)?))).unwrap_or(Ordering::Equal)
        };
        roots.sort_by(order);
        let places = roots.chunk_by(|a, b| order(a, b).is_eq());
        let places = places.map(|place| place.iter().map(|root| root.1).collect()).collect();
        (walls, places)
    }

    pub fn signs(&self, track: &Track, wall: u32) -> Signs<Number> {
        Signs::of(self.walls[wall as usize].0.along(&track.path)).expect("an exact number knows its sign")
    }
}

/// Which of the parts near a track hold the walker, and so which shapes do.
struct Presence {
    /// For each part, how many of its sides the walker is not on, and its shape's position below.
    parts: Vec<(i32, usize)>,
    /// For each shape, its number, and whether it holds the walker: now, and at the last report.
    shapes: Vec<(u32, bool, bool)>,
    touched: Vec<usize>,
}

impl Presence {
    /// Takes each part's shape, in increasing order. The walker starts out in every part.
    fn new(owners: impl Iterator<Item = u32>) -> Self {
        let (mut parts, mut shapes) = (Vec::new(), Vec::<(u32, bool, bool)>::new());
        for owner in owners {
            match shapes.last_mut() {
                Some((shape, holds, _)) if *shape == owner => *holds = !*holds,
                _ => shapes.push((owner, true, false)),
            }
            parts.push((0, shapes.len() - 1));
        }
        Self { touched: (0..shapes.len()).collect(), parts, shapes }
    }

    fn count_unmet(&mut self, part: usize, change: i32) {
        let (unmet, shape) = &mut self.parts[part];
        if *unmet == 0 || *unmet + change == 0 {
            self.shapes[*shape].1 ^= true;
            self.touched.push(*shape);
        }
        *unmet += change;
    }

    /// Adds each shape that has been entered (`true`) or left since the last report.
    fn take_changes(&mut self, changes: &mut Vec<(u32, bool)>) {
        for touched in self.touched.drain(..) {
            let (shape, holds, held) = &mut self.shapes[touched];
            if std::mem::replace(held, *holds) != *holds {
                changes.push((*shape, *holds));
            }
        }
    }
}
