//! 3-Partition, and its reduction to strips (Appendix A).

mod timeline;

use serde::{Deserialize, Serialize};

use super::{reduced, starts_by_id};
use crate::describe;
use crate::trusted::model::{InputError, Instance, Interval, Number, Region, Schedule, Sensor, Shape, json};
use timeline::Timeline;

/// The reduction is unary: it makes up to twelve sensors for each unit of size.
const LARGEST_SUM: u64 = 300_000;

/// Which durations a reduction from 3-Partition may use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Durations {
    /// Each item is one sensor that lasts its size.
    #[default]
    Free,
    /// Every duration is 1 or 2. Each item is a chain of unit sensors.
    Small,
}

/// Can the items be split into parts of equal sum? A part may hold any number of items.
///
/// A *partition* gives each item its part, counted from 0.
///
/// ```
/// use sensorcover::reductions::{Durations, ThreePartition};
/// let source = ThreePartition::from_json(r#"{"parts": 2, "sizes": [4, 4, 5, 4, 4, 5]}"#)?;
/// let instance = source.reduce(Durations::Small);
/// let schedule = source.schedule(Durations::Small, &[0, 0, 0, 1, 1, 1]).unwrap();
/// assert_eq!(Some(&sensorcover::evaluate(&instance, &schedule)?.time), instance.lifetime());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ThreePartition {
    parts: usize,
    sizes: Vec<u32>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object with `parts` and `sizes`")]
struct Fields {
    parts: usize,
    sizes: Vec<u32>,
}

impl ThreePartition {
    /// Checks that the sizes are positive, and that `parts` divides their sum.
    pub fn new(parts: usize, sizes: Vec<u32>) -> Result<Self, InputError> {
        let sum: u64 = sizes.iter().copied().map(u64::from).sum();
        if parts == 0 {
            return Err(InputError::at("parts", "there must be at least one part"));
        }
        if let Some(item) = sizes.iter().position(|&size| size == 0) {
            return Err(InputError::at(format!("sizes[{item}]"), "a size must be at least 1"));
        }
        let cause = match sum {
            0 => "there must be at least one item".into(),
            _ if sum > LARGEST_SUM => format!("the sum {sum} is beyond the limit of {LARGEST_SUM}"),
            _ if !sum.is_multiple_of(parts as u64) => format!("{parts} parts do not divide the sum {sum}"),
            _ => return Ok(Self { parts, sizes }),
        };
        Err(InputError::at("sizes", cause))
    }

    /// Reads `{"parts": 2, "sizes": [4, 4, 5, 4, 4, 5]}`.
    pub fn from_json(text: &str) -> Result<Self, InputError> {
        json::parse(text).and_then(|Fields { parts, sizes }| Self::new(parts, sizes))
    }

    /// The form that [`ThreePartition::from_json`] reads.
    pub fn to_json(&self) -> String {
        describe::json::line(&Fields { parts: self.parts, sizes: self.sizes.clone() }) + "\n"
    }

    /// How many parts there are to be.
    pub fn parts(&self) -> usize {
        self.parts
    }

    /// The items' sizes.
    pub fn sizes(&self) -> &[u32] {
        &self.sizes
    }

    /// What each part has to add up to: the paper's B.
    pub(crate) fn bound(&self) -> u32 {
        self.sizes.iter().sum::<u32>() / self.parts as u32
    }

    /// Whether the partition gives all parts the same sum.
    pub fn is_solved_by(&self, partition: &[usize]) -> bool {
        self.offsets(partition).is_some()
    }

    /// A strip of uniform load, which lasts that load exactly if there is a solution.
    pub fn reduce(&self, durations: Durations) -> Instance {
        let timeline = Timeline::of(self, durations);
        let sensors = timeline.stays.iter().map(|stay| {
            Sensor::new(&stay.id, Shape::Interval(Interval::new(stay.arrival, stay.departure)), stay.size)
        });
        reduced(Region::Interval(Interval::new(0, timeline.end)), sensors.collect(), timeline.storage)
    }

    /// A schedule of the reduced instance that reaches its lifetime. `None` unless the partition is a solution.
    pub fn schedule(&self, durations: Durations, partition: &[usize]) -> Option<Schedule> {
        let offsets = self.offsets(partition)?;
        let stays = Timeline::of(self, durations).stays.into_iter();
        Some(stays.map(|stay| (stay.id, stay.slot + stay.item.map_or(0, |item| offsets[item]))).collect())
    }

    /// The solution that a schedule of the reduced instance, in either form, stands for.
    /// There is one whenever the schedule reaches the lifetime.
    pub fn partition(&self, schedule: &Schedule) -> Option<Vec<usize>> {
        let starts = starts_by_id(schedule);
        let start = |id: String| starts.get(&*id).copied();
        let barrier = |part: usize| start(timeline::barrier_id(part as u32 * (self.bound() + 1)));
        let mut barriers: Vec<&Number> = (1..=self.parts).map(barrier).collect::<Option<_>>()?;
        barriers.sort_unstable();
        // Time may run backwards. Then no item lies before the first barrier, and some lie after the last.
        let part = |item| {
            let time = start(timeline::item_id(item)).or_else(|| start(timeline::link_id(item, 1)))?;
            Some(barriers.partition_point(|&barrier| barrier < time) % self.parts)
        };
        let partition: Vec<usize> = (0..self.sizes.len()).map(part).collect::<Option<_>>()?;
        self.is_solved_by(&partition).then_some(partition)
    }

    /// Where each item starts when every part fills its own block. `None` if one does not fit.
    fn offsets(&self, partition: &[usize]) -> Option<Vec<u32>> {
        let (bound, mut filled) = (self.bound(), vec![0; self.parts]);
        let place = |(&part, &size): (&usize, &u32)| {
            let sum = filled.get_mut(part)?;
            *sum += size;
            (*sum <= bound).then(|| part as u32 * (bound + 1) + *sum - size)
        };
        (partition.len() == self.sizes.len())
            .then(|| partition.iter().zip(&self.sizes).map(place).collect())?
    }
}
