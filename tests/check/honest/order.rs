//! A second order encoding, from `encodings/order.md`.

use std::collections::BTreeMap;

use super::question::Question;

pub const RULES: [&str; 6] = ["overlap", "boundary", "waste", "twins", "mirror", "slots"];
const TRUE: i64 = i64::MAX;

pub struct Clauses<'a> {
    question: &'a Question,
    /// For each sensor, its first variable.
    firsts: Vec<i64>,
    pub variables: i64,
    pub all: Vec<Vec<i64>>,
}

impl<'a> Clauses<'a> {
    pub fn new(question: &'a Question, rules: &[&str]) -> Self {
        let mut this = Self { question, firsts: Vec::new(), variables: 0, all: Vec::new() };
        for (s, &duration) in question.durations.iter().enumerate() {
            let latest = this.latest(s);
            this.firsts.push(this.variables + 1);
            this.variables += latest + (latest - duration).max(0);
            (1..latest).for_each(|t| this.add(vec![-this.started(s, t - 1), this.started(s, t)]));
            for t in duration..latest {
                let (active, started, ended) =
                    (this.active(s, t), this.started(s, t), this.started(s, t - duration));
                this.all.extend([
                    vec![-active, started],
                    vec![-active, -ended],
                    vec![active, -started, ended],
                ]);
            }
        }
        for cell in &question.cells {
            (0..question.horizon).for_each(|t| this.add(cell.iter().map(|&s| this.active(s, t)).collect()));
        }
        let writers = [Self::overlap, Self::boundary, Self::waste, Self::twins, Self::mirror, Self::slots];
        RULES
            .iter()
            .zip(writers)
            .filter(|(rule, _)| rules.contains(rule))
            .for_each(|(_, write)| write(&mut this));
        this
    }

    pub fn add(&mut self, mut terms: Vec<i64>) {
        terms.retain(|&term| term != -TRUE);
        self.all.extend((!terms.contains(&TRUE)).then_some(terms));
    }

    pub fn latest(&self, s: usize) -> i64 {
        self.question.horizon - self.question.durations[s]
    }

    pub fn started(&self, s: usize, t: i64) -> i64 {
        match t {
            ..0 => -TRUE,
            _ if t >= self.latest(s) => TRUE,
            _ => self.firsts[s] + t,
        }
    }

    fn active(&self, s: usize, t: i64) -> i64 {
        match t - self.question.durations[s] {
            ..0 => self.started(s, t),
            earlier if t >= self.latest(s) => -self.started(s, earlier),
            earlier => self.firsts[s] + self.latest(s) + earlier,
        }
    }

    fn fresh(&mut self) -> i64 {
        self.variables += 1;
        self.variables
    }

    fn overlap(&mut self) {
        let Question { horizon, durations, cells, .. } = self.question;
        for (a, b) in (0..durations.len()).flat_map(|a| (a + 1..durations.len()).map(move |b| (a, b))) {
            let shared = cells.iter().filter(|cell| cell.contains(&a) && cell.contains(&b));
            let least = shared.map(|cell| self.question.slack(cell).max(0)).min();
            let Some(k) = least.filter(|&k| k < durations[a].min(durations[b])) else { continue };
            for t in 0..horizon - k {
                let rests = |s: usize| match k {
                    0 => vec![-self.active(s, t)],
                    _ => vec![-self.started(s, t), self.started(s, t + k - durations[s])],
                };
                self.add([rests(a), rests(b)].concat());
            }
        }
    }

    fn boundary(&mut self) {
        let question = self.question;
        let pairs = question.cells.windows(2).flat_map(|pair| [(&pair[0], &pair[1]), (&pair[1], &pair[0])]);
        for (tight, other) in pairs.filter(|(tight, _)| question.slack(tight) == 0) {
            for &s in tight.iter().filter(|s| !other.contains(s)) {
                for t in 0..question.horizon {
                    let entering = other.iter().filter(|e| !tight.contains(e)).map(|&e| self.active(e, t));
                    self.add([-self.active(s, t)].into_iter().chain(entering).collect());
                }
            }
        }
    }

    fn waste(&mut self) {
        let (question, mut meets) = (self.question, BTreeMap::new());
        for cell in question.cells.iter().filter(|cell| (1..=3).contains(&question.slack(cell))) {
            let k = question.slack(cell) as usize;
            let mut before = [vec![TRUE], vec![-TRUE; k]].concat();
            for (rank, &s) in cell.iter().enumerate().skip(1) {
                let wastes = self.fresh();
                let after: Vec<i64> = (0..=k).map(|j| if j == 0 { TRUE } else { self.fresh() }).collect();
                for &e in &cell[..rank] {
                    let meet = *meets.entry((e, s)).or_insert_with(|| {
                        let meet = self.fresh();
                        (0..question.horizon)
                            .for_each(|t| self.add(vec![-self.active(e, t), -self.active(s, t), meet]));
                        meet
                    });
                    self.add(vec![-meet, wastes]);
                }
                for j in 1..=k {
                    self.add(vec![-before[j], after[j]]);
                    self.add(vec![-wastes, -before[j - 1], after[j]]);
                }
                self.add(vec![-wastes, -before[k]]);
                before = after;
            }
        }
    }

    fn twins(&mut self) {
        for s in 0..self.firsts.len() {
            if let Some(previous) = (0..s).rfind(|&other| self.question.are_twins(other, s)) {
                (0..self.latest(s))
                    .for_each(|t| self.add(vec![-self.started(s, t), self.started(previous, t)]));
            }
        }
    }

    fn movable(&self) -> Vec<usize> {
        (0..self.firsts.len()).filter(|&s| self.latest(s) > 0).collect()
    }

    fn mirror(&mut self) {
        if let Some(&s) = self.movable().first() {
            self.add(vec![self.started(s, self.latest(s) / 2)]);
        }
    }

    fn slots(&mut self) {
        let (movable, horizon) = (self.movable(), self.question.horizon);
        if movable.iter().all(|&s| self.question.durations[s] == 1) {
            for (rank, &s) in movable.iter().enumerate().take(2 * horizon as usize) {
                for t in 1..horizon {
                    let earlier = movable[..rank].iter().map(|&e| self.active(e, t - 1));
                    self.add([-self.active(s, t)].into_iter().chain(earlier).collect());
                }
            }
        }
    }
}
