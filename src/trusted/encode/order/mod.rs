//! Start times in the order encoding. See `encodings/order.md`.
//!
//! Every sensor is used and lies wholly inside the horizon. Nothing is lost: an unused sensor
//! does no harm, and one that sticks out at the end can start earlier.

mod slack;
mod symmetry;
mod waste;

use super::{Formula, FormulaTooLarge, Question, Term};
use crate::trusted::model::limits;
use crate::trusted::model::proof::Rule;

/// Clauses that are satisfiable exactly if the answer to a [`Question`] is yes.
#[derive(Debug)]
pub struct OrderEncoding {
    pub formula: Formula,
    pub starts: StartVariables,
}

/// What the variables of an [`OrderEncoding`] mean.
#[derive(Clone, Debug)]
pub struct StartVariables {
    horizon: i32,
    sensors: Vec<SensorVariables>,
}

#[derive(Clone, Copy, Debug)]
struct SensorVariables {
    duration: i32,
    /// "Has started by time 0". Later times follow, up to the one before the latest start.
    first_started: i32,
    /// "Is active at time `duration`". Later times follow, up to the one before the latest start.
    first_active: i32,
}

impl StartVariables {
    pub fn sensor_count(&self) -> u32 {
        self.sensors.len() as u32
    }

    pub fn duration(&self, sensor: u32) -> i32 {
        self.sensors[sensor as usize].duration
    }

    pub fn latest_start(&self, sensor: u32) -> i32 {
        self.horizon - self.duration(sensor)
    }

    /// The sensor starts at `time` or earlier.
    pub fn started(&self, sensor: u32, time: i32) -> Term {
        if (0..self.latest_start(sensor)).contains(&time) {
            Term::Literal(self.sensors[sensor as usize].first_started + time)
        } else {
            Term::Known(time >= 0)
        }
    }

    /// The sensor is on during `[time, time + 1)`. Near either end, one start variable says so.
    pub fn active(&self, sensor: u32, time: i32) -> Term {
        let SensorVariables { duration, first_active, .. } = self.sensors[sensor as usize];
        if time < duration {
            self.started(sensor, time)
        } else if time >= self.latest_start(sensor) {
            !self.started(sensor, time - duration)
        } else {
            Term::Literal(first_active + time - duration)
        }
    }
}

impl OrderEncoding {
    /// A measure of the clauses before any rule adds to them, known without building them.
    pub fn size(question: &Question) -> u128 {
        let per_step = question.cells.total() + question.cells.len() + 15 * question.durations.len();
        (question.horizon as u128).saturating_mul(per_step as u128 + 1)
    }

    /// The rules' clauses follow the basic ones, in the order of [`Rule::ALL`].
    pub fn new(question: &Question, rules: &[Rule]) -> Result<Self, FormulaTooLarge> {
        if Self::size(question) > limits::FORMULA_SIZE as u128 {
            return Err(FormulaTooLarge);
        }
        let horizon = question.horizon as i32;
        let mut formula = Formula::default();
        let mut sensors = Vec::new();
        for duration in question.durations.iter().map(|&duration| duration as i32) {
            let first_started = formula.add_variables((horizon - duration) as usize)?;
            let first_active = formula.add_variables((horizon - 2 * duration).max(0) as usize)?;
            sensors.push(SensorVariables { duration, first_started, first_active });
        }
        let mut encoding = Self { formula, starts: StartVariables { horizon, sensors } };
        encoding.define_variables()?;
        encoding.cover(question)?;
        for rule in Rule::ALL.into_iter().filter(|rule| rules.contains(rule)) {
            match rule {
                Rule::Overlap => encoding.limit_overlaps(question)?,
                Rule::Boundary => encoding.hand_over_slots(question)?,
                Rule::Waste => encoding.count_waste(question)?,
                Rule::Twins => encoding.order_twins(question)?,
                Rule::Mirror => encoding.break_mirror()?,
                Rule::Slots => encoding.order_slots()?,
            }
        }
        Ok(encoding)
    }

    fn define_variables(&mut self) -> Result<(), FormulaTooLarge> {
        let Self { formula, starts } = self;
        for sensor in 0..starts.sensor_count() {
            let (duration, latest) = (starts.duration(sensor), starts.latest_start(sensor));
            for time in 1..latest {
                formula.add([!starts.started(sensor, time - 1), starts.started(sensor, time)])?;
            }
            for time in duration..latest {
                let active = starts.active(sensor, time);
                let (started, ended) =
                    (starts.started(sensor, time), starts.started(sensor, time - duration));
                formula.add([!active, started])?;
                formula.add([!active, !ended])?;
                formula.add([active, !started, ended])?;
            }
        }
        Ok(())
    }

    fn cover(&mut self, question: &Question) -> Result<(), FormulaTooLarge> {
        let Self { formula, starts } = self;
        for cell in question.cells.iter() {
            for time in 0..starts.horizon {
                formula.add(cell.iter().map(|&sensor| starts.active(sensor, time)))?;
            }
        }
        Ok(())
    }
}
