//! Every way to share out a few ticks of battery that leaves no cut short.

use super::cuts::Cuts;
use super::runs::{Target, Time};
use crate::trusted::geometry::Lists;

/// Each way costs a run of the solver, which takes about a millisecond where ways are this few.
const MOST_WAYS: usize = 2000;
/// Looks at a cut, before the listing gives up.
const MOST_WORK: usize = 5_000_000;
/// The listing recurses once for each sensor.
const MOST_SENSORS: usize = 200;

struct Listing<'a> {
    target: &'a Target<'a>,
    cuts: &'a Cuts,
    cuts_of: Lists,
    lacks: Vec<Time>,
    extras: Vec<Time>,
    ways: Vec<Vec<Time>>,
    work_left: usize,
}

/// The extras that add up to exactly `total`. `None` if they are too many to list.
pub fn ways(target: &Target, cuts: &Cuts, total: Time) -> Option<Vec<Vec<Time>>> {
    let (sensors, lacks) = (target.free.len(), cuts.lacks(target, |sensor| target.free[sensor]));
    let (cuts_of, extras, ways) = (cuts.sensors.transposed(sensors), Vec::new(), Vec::new());
    let mut listing = Listing { target, cuts, cuts_of, lacks, extras, ways, work_left: MOST_WORK };
    (sensors <= MOST_SENSORS).then(|| listing.share(total))??;
    Some(listing.ways)
}

impl Listing<'_> {
    fn share(&mut self, left: Time) -> Option<()> {
        let sensor = self.extras.len();
        self.work_left = self.work_left.checked_sub(1 + self.lacks.len())?;
        let is_lost = |(sensors, &lack): (&[u32], &Time)| {
            lack > if sensors.last().is_some_and(|&last| last as usize >= sensor) { left } else { 0 }
        };
        if self.cuts.sensors.iter().zip(&self.lacks).any(is_lost) {
            return Some(());
        }
        let Some(free) = self.target.free.get(sensor) else {
            self.ways.extend((left == 0).then(|| self.extras.clone()));
            return (self.ways.len() <= MOST_WAYS).then_some(());
        };
        for extra in 0..=left.min(self.target.horizon - free) {
            self.extras.push(extra);
            self.cuts_of[sensor].iter().for_each(|&cut| self.lacks[cut as usize] -= extra);
            self.share(left - extra)?;
            self.cuts_of[sensor].iter().for_each(|&cut| self.lacks[cut as usize] += extra);
            self.extras.pop();
        }
        Some(())
    }
}
