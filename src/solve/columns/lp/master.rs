//! The covers found so far, and a basis with its explicit inverse.
//!
//! There is a row for each sensor. Column `s` is the idle time of sensor `s`, and covers follow.
//! While an idle column is basic, that column of the inverse is a unit vector and is not stored.
//! So a pivot costs the number of sensors times the number of covers in the basis, at most.

use crate::solve::columns::pricing::{Cover, weigh};
use crate::solve::work::Meter;

#[derive(Clone)]
pub(super) struct Column {
    pub sensors: Cover,
    /// Its place in the basis.
    pub place: Option<usize>,
    /// Its Devex reference weight.
    pub norm: f64,
}

#[derive(Clone)]
pub struct Master {
    pub(super) batteries: Vec<f64>,
    pub(super) columns: Vec<Column>,
    /// By place: the basic column and its value.
    pub(super) basis: Vec<usize>,
    pub(super) values: Vec<f64>,
    /// By sensor, and empty while its idle column is basic.
    pub(super) inverse: Vec<Vec<f64>>,
    /// The duals, under which each basic cover weighs 1.
    pub(super) weights: Vec<f64>,
    pub(super) pivots: u64,
    /// Dual pivots since the basis was last feasible.
    pub(super) repairs: usize,
}

impl Master {
    pub fn new(batteries: Vec<f64>) -> Self {
        let idle = |sensor| Column { sensors: vec![sensor as u32], place: None, norm: 1.0 };
        let mut master = Self {
            columns: (0..batteries.len()).map(idle).collect(),
            basis: Vec::new(),
            values: Vec::new(),
            inverse: vec![Vec::new(); batteries.len()],
            weights: vec![0.0; batteries.len()],
            pivots: 0,
            repairs: 0,
            batteries,
        };
        master.start_afresh();
        master
    }

    pub fn rows(&self) -> usize {
        self.batteries.len()
    }

    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    pub fn pivots(&self) -> u64 {
        self.pivots
    }

    pub fn covers(&self) -> impl Iterator<Item = &Cover> {
        self.columns[self.rows()..].iter().map(|column| &column.sensors)
    }

    /// The basic covers with their lengths.
    pub fn schedule(&self) -> impl Iterator<Item = (&Cover, f64)> {
        let basic = self.basis.iter().zip(&self.values).filter(|&(&column, _)| column >= self.rows());
        basic.map(|(&column, &length)| (&self.columns[column].sensors, length))
    }

    pub fn lifetime(&self) -> f64 {
        self.schedule().map(|(_, length)| length).sum()
    }

    /// How much of the sensor's battery the schedule leaves.
    pub fn idle(&self, sensor: usize) -> f64 {
        self.columns[sensor].place.map_or(0.0, |place| self.values[place].max(0.0))
    }

    pub fn add(&mut self, cover: Cover) {
        self.columns.push(Column { sensors: cover, place: None, norm: 1.0 });
    }

    /// Forgets the heaviest covers once there are many, since every pivot reads them all.
    pub fn trim(&mut self) {
        let kept = 3 * self.rows() + 100;
        if self.columns.len() > self.rows() + 2 * kept {
            let mut loads: Vec<f64> = self.covers().map(|cover| weigh(cover, &self.weights)).collect();
            let heaviest = *loads.select_nth_unstable_by(kept, f64::total_cmp).1;
            let weights = self.weights.clone();
            self.retain(|cover| weigh(cover, &weights) < heaviest);
        }
    }

    /// Keeps the covers that are wanted or basic.
    pub fn retain(&mut self, is_wanted: impl Fn(&Cover) -> bool) {
        let mut covers = self.columns.split_off(self.rows());
        covers.retain(|column| column.place.is_some() || is_wanted(&column.sensors));
        self.columns.append(&mut covers);
        for (index, column) in self.columns.iter().enumerate() {
            column.place.into_iter().for_each(|place| self.basis[place] = index);
        }
    }

    /// The basis stays, though it may no longer be feasible.
    pub fn set_batteries(&mut self, batteries: Vec<f64>) {
        self.values = self.solve(batteries.iter().copied().enumerate());
        self.batteries = batteries;
    }

    /// Goes back to the empty schedule, and keeps the covers.
    pub(super) fn start_afresh(&mut self) {
        let rows = self.rows();
        for (index, column) in self.columns.iter_mut().enumerate() {
            (column.place, column.norm) = ((index < rows).then_some(index), 1.0);
        }
        (self.basis, self.values, self.repairs) = ((0..rows).collect(), self.batteries.clone(), 0);
        self.inverse.fill(Vec::new());
        self.weights.fill(0.0);
    }

    /// The inverse times a vector that is given by sensor. The result is by place.
    pub(super) fn solve(&self, entries: impl Iterator<Item = (usize, f64)>) -> Vec<f64> {
        let mut result = vec![0.0; self.rows()];
        for (sensor, factor) in entries {
            match self.columns[sensor].place {
                Some(place) => result[place] += factor,
                None => result.iter_mut().zip(&self.inverse[sensor]).for_each(|(sum, x)| *sum += factor * x),
            }
        }
        result
    }

    /// A vector that is given by place, times the inverse. The result is by sensor.
    pub(super) fn solve_transposed(&self, entries: &[f64]) -> Vec<f64> {
        let entry = |sensor: usize| match self.columns[sensor].place {
            Some(place) => entries[place],
            None => self.inverse[sensor].iter().zip(entries).map(|(a, b)| a * b).sum(),
        };
        (0..self.rows()).map(entry).collect()
    }

    /// How fast each basic value falls as the column enters.
    pub(super) fn direction(&self, column: usize, meter: &mut Meter) -> Vec<f64> {
        let sensors = &self.columns[column].sensors;
        meter.spend(self.rows() * (4 + sensors.len()) / 3);
        self.solve(sensors.iter().map(|&sensor| (sensor as usize, 1.0)))
    }

    /// The row of the inverse at this place, by sensor.
    pub(super) fn inverse_row(&self, place: usize) -> Vec<f64> {
        let entry = |(sensor, column): (usize, &Vec<f64>)| {
            column.get(place).copied().unwrap_or(f64::from(self.basis[place] == sensor))
        };
        self.inverse.iter().enumerate().map(entry).collect()
    }

    /// The lifetime gained for each unit of the column that enters.
    pub(super) fn gain(&self, column: usize) -> f64 {
        f64::from(column >= self.rows()) - weigh(&self.columns[column].sensors, &self.weights)
    }

    /// Puts the column in the basis at this place, with the value `length`.
    pub(super) fn pivot(
        &mut self,
        column: usize,
        place: usize,
        along: &[f64],
        length: f64,
        meter: &mut Meter,
    ) {
        let (rows, gain, leaving) = (self.rows(), self.gain(column), self.basis[place]);
        if leaving < rows {
            self.inverse[leaving] = vec![0.0; rows];
            self.inverse[leaving][place] = 1.0;
        }
        for (entries, weight) in self.inverse.iter_mut().zip(&mut self.weights) {
            let Some(entry) = entries.get(place).filter(|entry| entry.abs() > 1e-14) else { continue };
            let factor = entry / along[place];
            entries.iter_mut().zip(along).for_each(|(entry, rate)| *entry -= factor * rate);
            entries[place] = factor;
            *weight += gain * factor;
            meter.spend(5 + rows / 3);
        }
        if column < rows {
            (self.inverse[column], self.weights[column]) = (Vec::new(), 0.0);
        }
        self.values.iter_mut().zip(along).for_each(|(value, rate)| *value -= length * rate);
        (self.values[place], self.basis[place]) = (length, column);
        (self.columns[leaving].place, self.columns[column].place) = (None, Some(place));
        self.pivots += 1;
        meter.spend(100 + 3 * rows);
    }

    /// Builds the inverse anew if rounding errors have piled up in it.
    pub(super) fn refresh(&mut self, meter: &mut Meter) {
        let is_accurate = |&column: &usize| self.gain(column).abs() < 1e-10;
        if self.basis.iter().all(is_accurate) {
            return;
        }
        let rows = self.rows();
        let was_tight: Vec<bool> = self.columns[..rows].iter().map(|idle| idle.place.is_none()).collect();
        let covers: Vec<usize> = self.basis.iter().copied().filter(|&column| column >= rows).collect();
        self.start_afresh();
        for column in covers {
            let along = self.direction(column, meter);
            let open = (0..rows).filter(|&place| self.basis[place] == place && was_tight[place]);
            let place = open.max_by(|&a, &b| along[a].abs().total_cmp(&along[b].abs()));
            if let Some(place) = place.filter(|&place| along[place].abs() > 1e-7) {
                self.pivot(column, place, &along, self.values[place] / along[place], meter);
            }
        }
    }
}
