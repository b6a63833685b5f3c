//! The skyline tree on at most 64 sensors, whose sets are single words.
//!
//! It keeps a copy of the skyline for each depth, and so has nothing to undo. The horizon may rise
//! during a walk: a leaf for one horizon is a leaf for any later one, so the proof so far stands.

use crate::solve::bits::of_word;
use crate::solve::presolve::{Time, UNUSED};
use crate::solve::work::Meter;
use crate::trusted::encode::Question;

/// A start is judged by its waste as a share of each cell's slack plus this many mean durations.
const SOFTNESS: f32 = 1.0;
/// The share of its duration that counts as waste even where a sensor overlaps nothing, since long
/// sensors leave fewer choices below them.
const BULK: f32 = 0.1;

pub enum End {
    /// A start for each sensor of the question, or `UNUSED`. The walk goes on if the horizon is raised.
    Covered(Vec<Time>),
    Exhausted,
}

/// A sensor. They are numbered by falling duration, so those that would overdraw a cell come first.
struct Sensor {
    /// Its number in the question.
    number: usize,
    duration: i32,
    twins: u64,
    token: String,
}

#[derive(Default)]
struct Node {
    reach: Vec<i32>,
    slack: Vec<i32>,
    floor: i32,
    unused: u64,
    waiting: u64,
    /// The sensor whose start made this node.
    started: usize,
    /// The cell that is branched on, or `None` before that is chosen.
    cell: Option<usize>,
    /// Its sensors that are still to be started, the next one last, each with the promise of its start.
    untried: Vec<(f32, usize)>,
}

pub struct SmallWalk {
    question: Question,
    horizon: i32,
    sensors: Vec<Sensor>,
    /// By cell.
    members: Vec<u64>,
    leaves: Vec<String>,
    softness: f32,
    /// The first `depth` are open.
    nodes: Vec<Node>,
    depth: usize,
    pub proof: String,
    pub tokens: usize,
}

impl SmallWalk {
    pub const MOST_SENSORS: usize = 64;
    /// The sum of a cell's durations then fits an `i32`.
    pub const LONGEST: Time = 1 << 24;

    pub fn new(question: Question) -> Self {
        let (count, cells, first_twins) =
            (question.durations.len(), question.cells.len(), question.first_twins());
        let mut numbers: Vec<usize> = (0..count).collect();
        numbers.sort_by_key(|&number| -question.durations[number]);
        let set = |is_in: &dyn Fn(usize) -> bool| {
            (0..count).filter(|&sensor| is_in(numbers[sensor])).fold(0, |set, sensor| set | 1 << sensor)
        };
        let sensor = |&number: &usize| Sensor {
            number,
            duration: question.durations[number] as i32,
            twins: set(&|other| first_twins[other] == first_twins[number]),
            token: format!("{} ", question.positions[number] + 1),
        };
        let mut nodes: Vec<Node> = (0..=count).map(|_| Node::default()).collect();
        nodes[0].reach = vec![0; cells];
        nodes[0].slack = (0..cells).map(|cell| question.slack(cell) as i32).collect();
        nodes[0].unused = set(&|_| true);
        Self {
            horizon: question.horizon as i32,
            sensors: numbers.iter().map(sensor).collect(),
            members: question
                .cells
                .iter()
                .map(|cell| set(&|number| cell.contains(&(number as u32))))
                .collect(),
            leaves: (1..=cells).map(|cell| format!("-{cell} ")).collect(),
            softness: SOFTNESS * question.durations.iter().sum::<i128>() as f32 / count.max(1) as f32,
            nodes,
            depth: 1,
            proof: String::new(),
            tokens: 0,
            question,
        }
    }

    pub fn question(&self) -> &Question {
        &self.question
    }

    pub fn horizon(&self) -> Time {
        self.horizon.into()
    }

    /// Goes on with a later horizon, unless the question has cut some duration down to the first one.
    pub fn raise(mut self, horizon: Time) -> Option<Self> {
        let rise = horizon as i32 - std::mem::replace(&mut self.horizon, horizon as i32);
        self.nodes.iter_mut().flat_map(|node| &mut node.slack).for_each(|slack| *slack -= rise);
        self.question.durations.iter().all(|&duration| duration < self.question.horizon).then_some(self)
    }

    /// Walks on until the end, until the meter runs out, or until the proof has `most_tokens`.
    pub fn run(&mut self, most_tokens: usize, meter: &mut Meter) -> Option<End> {
        while let Some(top) = self.depth.checked_sub(1) {
            if meter.is_out() || self.tokens >= most_tokens {
                return None;
            }
            let node = &mut self.nodes[top];
            let Some(cell) = node.cell else {
                if node.floor >= self.horizon {
                    return Some(End::Covered(self.starts()));
                }
                self.branch(top, meter);
                continue;
            };
            match node.untried.pop() {
                Some((_, sensor)) if node.waiting >> sensor & 1 == 0 => self.start(top, sensor),
                Some(_) => {}
                None => {
                    self.proof.push_str(&self.leaves[cell]);
                    (self.tokens, self.depth) = (self.tokens + 1, top);
                }
            }
        }
        Some(End::Exhausted)
    }

    fn starts(&self) -> Vec<Time> {
        let mut starts = vec![UNUSED; self.sensors.len()];
        for pair in self.nodes[..self.depth].windows(2) {
            starts[self.sensors[pair[1].started].number] = pair[0].floor.into();
        }
        starts
    }

    /// Opens the branch in which the sensor starts, and makes it wait in what remains of this node.
    fn start(&mut self, top: usize, started: usize) {
        let sensor = &self.sensors[started];
        self.proof.push_str(&sensor.token);
        (self.tokens, self.depth) = (self.tokens + 1, top + 2);
        let [node, child, ..] = &mut self.nodes[top..] else { return };
        child.reach.clone_from(&node.reach);
        child.slack.clone_from(&node.slack);
        let end = node.floor + sensor.duration;
        for cell in self.question.cells_of[sensor.number].iter().map(|&cell| cell as usize) {
            child.slack[cell] -= node.reach[cell].min(end) - node.floor;
            child.reach[cell] = node.reach[cell].max(end);
        }
        child.floor = child.reach.iter().copied().fold(i32::MAX, i32::min);
        child.waiting = if child.floor == node.floor { node.waiting } else { 0 };
        (child.unused, child.started, child.cell) = (node.unused & !(1 << started), started, None);
        node.waiting |= sensor.twins;
    }

    /// Picks the cell at the floor whose subtree looks smallest, and rules out the starts there that
    /// would overdraw another cell.
    fn branch(&mut self, top: usize, meter: &mut Meter) {
        let Self { sensors, members, question, softness, .. } = self;
        let Node { reach, slack, floor, unused, waiting, untried, cell, .. } = &mut self.nodes[top];
        meter.spend(180 + 5 * reach.len());
        untried.clear();
        // Only a raised horizon leaves a cell without slack.
        *cell = slack.iter().position(|&slack| slack < 0);
        if cell.is_some() {
            return;
        }
        let (available, mut overdrawn) = (*unused & !*waiting, [0_u32; Self::MOST_SENSORS]);
        let mut fitting = available;
        for (cell, ((&reach, &slack), &members)) in reach.iter().zip(&*slack).zip(&*members).enumerate() {
            if reach - *floor > slack {
                for sensor in
                    of_word(members & fitting).take_while(|&sensor| sensors[sensor].duration > slack)
                {
                    (fitting, overdrawn[sensor]) = (fitting & !(1 << sensor), cell as u32);
                }
            }
        }
        let bare = || (0..reach.len()).filter(|&cell| reach[cell] == *floor);
        let dead = bare().filter(|&cell| members[cell] & fitting == 0);
        let chosen = dead.min_by_key(|&cell| (members[cell] & available).count_ones()).unwrap_or_else(|| {
            let mut promises = [0.0; Self::MOST_SENSORS];
            for sensor in of_word(bare().fold(0, |set, cell| set | members[cell]) & fitting) {
                let Sensor { number, duration, .. } = sensors[sensor];
                let waste = question.cells_of[number].iter().map(|&cell| {
                    let overlap = (reach[cell as usize] - *floor).min(duration);
                    (overlap as f32 + BULK * duration as f32) / (slack[cell as usize] as f32 + *softness)
                });
                meter.spend(10 + 2 * waste.len());
                promises[sensor] = libm::expf(-waste.sum::<f32>());
            }
            let size =
                |cell: usize| of_word(members[cell] & fitting).map(|sensor| promises[sensor]).sum::<f32>();
            let chosen = bare().min_by_key(|&cell| size(cell).to_bits()).unwrap_or(0);
            untried.extend(of_word(members[chosen] & fitting).map(|sensor| (promises[sensor], sensor)));
            untried.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
            chosen
        });
        *cell = Some(chosen);
        for sensor in of_word(members[chosen] & available & !fitting) {
            if *waiting >> sensor & 1 == 0 {
                self.proof.push_str(&sensors[sensor].token);
                self.proof.push_str(&self.leaves[overdrawn[sensor] as usize]);
                (self.tokens, *waiting) = (self.tokens + 2, *waiting | sensors[sensor].twins);
            }
        }
    }
}
