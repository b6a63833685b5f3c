//! Branch and cut under a requirement, for the covers that cost no more than a limit.
//!
//! A search that finds none has written the steps of a `weights` proof along the way. It mirrors
//! the checker's state exactly, since a proof names only the prices and both have to ban the same
//! sensors. *Weightless* sensors are never branched on: a cover may as well hold them all.

use std::fmt::Write;

use super::relaxed::{Offer, Relaxed, Row};
use super::tree::Found;
use crate::solve::covers::blocker_against;
use crate::solve::presolve::{Active, Presolved};
use crate::solve::work::Meter;
use crate::trusted::geometry::Lists;

/// Rounds of the ascent at the root, and at a node that starts from the dues of the one before.
const FIRST_ROUNDS: usize = 300;
const ROUNDS: usize = 20;
/// Blockers that are sought to raise a bound: at the root, and in all. The checker tests each one.
const ROOT_BLOCKERS: usize = 200;
const MOST_BLOCKERS: usize = 1000;
/// A sensor whose margin is below this share of its cost counts as bought by the relaxation.
const BOUGHT: i128 = 20;
const NO_ROW: u32 = u32::MAX;

pub struct CutTree {
    /// The steps so far. They are dropped when a light cover turns up.
    pub proof: Option<String>,
    /// The listed cells' sensors, then the blockers'.
    pub cuts: Lists,
    cells: usize,
    cuts_of: Vec<Vec<u32>>,
    costs: Vec<i128>,
    /// The sensors with battery that weigh something, and the rest as a set.
    paid: Vec<u32>,
    weightless: Active,
    /// By cut: its need less its taken sensors, its weightless sensors, and its due at the last node.
    lacks: Vec<i32>,
    gifts: Vec<i32>,
    dues: Vec<f32>,
    limit: i128,
    room: i128,
    is_free: Vec<bool>,
    /// The sensors that are no longer free, in order, and whether each is taken.
    trail: Vec<(u32, bool)>,
    node: Relaxed,
    /// By row of the node: its available sensors that weigh something, and its whole price.
    choices: Vec<i32>,
    prices: Vec<i128>,
    /// By sensor, as of the last prices.
    margins: Vec<i128>,
    /// Uncovered cuts that may be missed and have no available sensor at all.
    lost: Vec<u32>,
    nodes: u64,
    is_over: bool,
}

enum Node {
    /// Closed by `-p` for this cut, or else by `!`.
    Dead(Option<u32>),
    Light,
    Branch(u32),
}

impl CutTree {
    /// For the given cells, which a proof numbers in this order. The weightless sensors have to fill
    /// all others, and in a network all have to be given.
    pub fn new(problem: &Presolved, cells: &[u32], costs: Vec<i128>, limit: i128) -> Self {
        let alive = (0..costs.len() as u32).filter(|&sensor| problem.is_alive(sensor));
        let (paid, free): (Vec<u32>, Vec<u32>) = alive.partition(|&sensor| costs[sensor as usize] > 0);
        let mut weightless = Active::new(problem);
        free.into_iter().for_each(|sensor| weightless.add(problem, sensor));
        let mut tree = Self {
            proof: None,
            cuts: Lists::default(),
            cells: cells.len(),
            cuts_of: vec![Vec::new(); costs.len()],
            is_free: vec![true; costs.len()],
            margins: costs.clone(),
            costs,
            paid,
            weightless,
            lacks: Vec::new(),
            gifts: Vec::new(),
            dues: Vec::new(),
            limit,
            room: limit,
            trail: Vec::new(),
            node: Relaxed::default(),
            choices: Vec::new(),
            prices: Vec::new(),
            lost: Vec::new(),
            nodes: 0,
            is_over: false,
        };
        cells
            .iter()
            .for_each(|&cell| tree.add_cut(&problem.cells[cell as usize], problem.demands[cell as usize]));
        tree
    }

    /// Goes on to the next light cover, which is given without the weightless sensors.
    pub fn next(&mut self, problem: &Presolved, meter: &mut Meter) -> Found {
        while !self.is_over {
            if meter.is_out() {
                return Found::NotYet;
            }
            match self.examine(problem, meter) {
                Node::Branch(sensor) => {
                    self.write(format_args!(" {}", sensor + 1));
                    self.trail.push((sensor, true));
                    self.set_taken(sensor, 1);
                }
                Node::Dead(cut) => {
                    match cut {
                        Some(cut) => self.write(format_args!(" -{}", cut + 1)),
                        None => self.write(format_args!(" !")),
                    }
                    self.ban_last_taken();
                }
                Node::Light => {
                    let found = Found::Light(self.taken().collect(), self.limit - self.room);
                    self.proof = None;
                    self.ban_last_taken();
                    return found;
                }
            }
        }
        Found::Nothing
    }

    fn examine(&mut self, problem: &Presolved, meter: &mut Meter) -> Node {
        self.nodes += 1;
        let (mut is_priced, mut tries) = (false, if self.nodes == 1 { ROOT_BLOCKERS } else { 1 });
        loop {
            if let Some(dead) = self.gather(problem, meter) {
                return dead;
            }
            let short = self.node.rows.len() + self.lost.len();
            if short <= problem.may_miss && self.node.rows.iter().all(|row| row.may_be_missed) {
                if problem.links.is_none() || !self.separate(problem, |_, _| false, meter) {
                    return Node::Light;
                }
                is_priced = false;
            } else if std::mem::replace(&mut is_priced, true) {
                return self.branch();
            } else if self.price(problem, meter) {
                return Node::Dead(None);
            } else if problem.links.is_some() && tries > 0 && self.cuts.len() < self.cells + MOST_BLOCKERS {
                tries -= 1;
                is_priced = !self.separate(problem, |margin, cost| margin <= cost / BOUGHT, meter);
            }
        }
    }

    /// Lists the node's rows and offers, or says how it can be closed.
    fn gather(&mut self, problem: &Presolved, meter: &mut Meter) -> Option<Node> {
        let mut row_of = vec![NO_ROW; self.lacks.len()];
        let (mut beyond_help, mut node) = (0, std::mem::take(&mut self.node));
        node.rows.clear();
        self.choices.clear();
        self.lost.clear();
        let mut dead = None;
        for cut in (0..self.lacks.len()).filter(|&cut| self.lacks[cut] > self.gifts[cut]) {
            let choices = self.cuts[cut].iter().filter(|&&sensor| self.is_on_offer(sensor)).count() as i32;
            meter.spend(10 + 2 * self.cuts[cut].len());
            let may_be_missed = problem.may_miss > 0 && cut < self.cells;
            let is_beyond_help = choices + self.gifts[cut] < self.lacks[cut];
            beyond_help += usize::from(is_beyond_help);
            if is_beyond_help && (!may_be_missed || beyond_help > problem.may_miss) {
                dead = Some(Node::Dead((!may_be_missed).then_some(cut as u32)));
                break;
            } else if choices + self.gifts[cut] == 0 {
                self.lost.push(cut as u32);
                continue;
            }
            row_of[cut] = node.rows.len() as u32;
            let (lack, gifts) = (self.lacks[cut] as f32, self.gifts[cut] as f32);
            node.rows.push(Row {
                cut: cut as u32,
                lack,
                paid: 1.0 - gifts / lack,
                may_be_missed,
                is_capped: false,
            });
            self.choices.push(if is_beyond_help { i32::MAX } else { choices });
        }
        node.offers.clear();
        node.entries.clear();
        let unit = self.limit.max(1) as f32;
        for &sensor in self.paid.iter().filter(|&&sensor| dead.is_none() && self.is_on_offer(sensor)) {
            let (first, cuts) = (node.entries.len(), &self.cuts_of[sensor as usize]);
            node.entries.extend(cuts.iter().map(|&cut| row_of[cut as usize]).filter(|&row| row != NO_ROW));
            let cost = self.costs[sensor as usize] as f32 / unit;
            node.offers.push(Offer { sensor, cost, rows: first..node.entries.len() });
            meter.spend(15 + 2 * cuts.len());
        }
        meter.spend(100 + self.lacks.len() + self.paid.len());
        self.node = node;
        dead
    }

    /// Finds prices, bans the sensors that they rule out, and says whether they close the node.
    fn price(&mut self, problem: &Presolved, meter: &mut Meter) -> bool {
        let Self { node, dues, prices, .. } = self;
        let unit = self.limit.max(1) as f32;
        node.misses = problem.may_miss.saturating_sub(self.lost.len()) as f32;
        node.dues = node.rows.iter().map(|row| dues[row.cut as usize]).collect();
        let is_first = dues.iter().all(|&due| due == 0.0);
        node.rows.iter_mut().for_each(|row| row.is_capped = row.may_be_missed && node.misses > 0.0);
        if is_first {
            node.share();
        }
        node.ascend(self.room as f32 / unit, if is_first { FIRST_ROUNDS } else { ROUNDS }, meter);
        node.rows.iter().zip(&node.dues).for_each(|(row, &due)| dues[row.cut as usize] = due);
        prices.clear();
        let whole = |(row, due): (&Row, &f32)| ((due / row.lack * unit) as i128).min(self.limit);
        prices.extend(node.rows.iter().zip(&node.dues).map(whole));

        let (bound, dearest) = self.exact_bound(problem);
        meter.spend(2 * self.node.entries.len() + 20 * self.node.offers.len() + 30 * self.prices.len());
        let before = self.trail.len();
        for &Offer { sensor, .. } in &self.node.offers {
            if bound + self.margins[sensor as usize].max(0) > self.room {
                self.is_free[sensor as usize] = false;
                self.trail.push((sensor, false));
            }
        }
        let is_closed = bound > self.room;
        if let Some(proof) = self.proof.as_mut().filter(|_| is_closed || self.trail.len() > before) {
            let priced = self.node.rows.iter().map(|row| row.cut).zip(self.prices.iter().copied());
            proof.push_str("\n[");
            for (cut, price) in priced.chain(self.lost.iter().map(|&cut| (cut, dearest))).filter(|p| p.1 > 0)
            {
                _ = write!(proof, " {} {price}", cut + 1);
            }
            proof.push_str(" ]");
        }
        is_closed
    }

    /// Works out the margins, and returns the checker's B. That is with the lost cuts at the second
    /// value, a price at which each uses up a miss.
    fn exact_bound(&mut self, problem: &Presolved) -> (i128, i128) {
        let (mut bound, mut optional) = (0, Vec::new());
        for (row, &price) in self.node.rows.iter().zip(&self.prices) {
            let due = price * i128::from(self.lacks[row.cut as usize]);
            bound += due - price * i128::from(self.gifts[row.cut as usize]);
            optional.extend(row.may_be_missed.then_some(due));
        }
        optional.sort_unstable_by(|a, b| b.cmp(a));
        bound -= optional.iter().take(problem.may_miss - self.lost.len()).sum::<i128>();
        for offer in &self.node.offers {
            let paid: i128 =
                self.node.entries[offer.rows.clone()].iter().map(|&row| self.prices[row as usize]).sum();
            self.margins[offer.sensor as usize] = self.costs[offer.sensor as usize] - paid;
            bound += self.margins[offer.sensor as usize].min(0);
        }
        (bound, optional.first().copied().unwrap_or(0))
    }

    /// The sensor with the least margin, in the row that leaves the fewest choices.
    fn branch(&self) -> Node {
        let spare = |k: usize| self.choices[k] - (self.node.rows[k].lack * self.node.rows[k].paid) as i32;
        let row = (0..self.choices.len()).filter(|&k| self.choices[k] < i32::MAX).min_by_key(|&k| spare(k));
        let sensors = row.into_iter().flat_map(|k| &self.cuts[self.node.rows[k].cut as usize]);
        let sensor = sensors.filter(|&&s| self.is_on_offer(s)).min_by_key(|&&s| self.margins[s as usize]);
        sensor.map_or(Node::Dead(None), |&sensor| Node::Branch(sensor))
    }

    /// Takes the sensors that are taken or weightless, and those on offer that are `bought` at their
    /// margin and cost. If they cover the cells and only the network fails, adds a blocker that they miss.
    fn separate(
        &mut self,
        problem: &Presolved,
        bought: impl Fn(i128, i128) -> bool,
        meter: &mut Meter,
    ) -> bool {
        let is_bought =
            |&s: &u32| self.is_on_offer(s) && bought(self.margins[s as usize], self.costs[s as usize]);
        let mut active = self.weightless.clone();
        self.taken().chain(self.paid.iter().copied().filter(is_bought)).for_each(|s| active.add(problem, s));
        meter.spend(active.take_work() + 3 * self.costs.len());
        let is_bare = |&&cell: &&u32| {
            let on = problem.cells[cell as usize].iter().filter(|&&sensor| active.is_on(sensor));
            on.count() < problem.demands[cell as usize] as usize
        };
        if active.is_cover(problem) || active.short_cells().iter().filter(is_bare).count() > problem.may_miss
        {
            return false;
        }
        let rank = |sensor: u32| (!self.is_on_offer(sensor), self.margins[sensor as usize]);
        let blocker = blocker_against(problem, active, rank, meter);
        self.add_cut(&blocker, 1);
        true
    }

    /// No sensor of it may be taken.
    fn add_cut(&mut self, sensors: &[u32], need: u32) {
        sensors.iter().for_each(|&sensor| self.cuts_of[sensor as usize].push(self.lacks.len() as u32));
        self.cuts.push(sensors.iter().copied());
        self.lacks.push(need as i32);
        self.gifts.push(sensors.iter().filter(|&&sensor| self.costs[sensor as usize] == 0).count() as i32);
        self.dues.push(0.0);
    }

    /// Available, and not weightless.
    fn is_on_offer(&self, sensor: u32) -> bool {
        self.is_free[sensor as usize] && (1..=self.room).contains(&self.costs[sensor as usize])
    }

    fn taken(&self) -> impl Iterator<Item = u32> {
        self.trail.iter().filter(|entry| entry.1).map(|entry| entry.0)
    }

    /// `change` is 1 to take the sensor, and -1 to give it back. Either way it is not free.
    fn set_taken(&mut self, sensor: u32, change: i32) {
        self.is_free[sensor as usize] = false;
        self.room -= i128::from(change) * self.costs[sensor as usize];
        self.cuts_of[sensor as usize].iter().for_each(|&cut| self.lacks[cut as usize] -= change);
    }

    fn ban_last_taken(&mut self) {
        while let Some((sensor, is_taken)) = self.trail.pop() {
            if is_taken {
                self.set_taken(sensor, -1);
                return self.trail.push((sensor, false));
            }
            self.is_free[sensor as usize] = true;
        }
        self.is_over = true;
    }

    fn write(&mut self, step: std::fmt::Arguments) {
        if let Some(proof) = &mut self.proof {
            _ = proof.write_fmt(step);
        }
    }
}
