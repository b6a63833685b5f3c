//! A certificate for a [`Tiny`] instance, in a form that is easy to write and to change.

use sensorcover::{Certificate, Instance, Rejection, Verdict, verify};

use crate::common::brute::Tiny;

/// Sensors are positions from 0. Every time is a number of ticks.
#[derive(Clone, Debug, Default)]
pub struct Claim {
    pub ticks_per_unit: i64,
    pub is_preemptive: bool,
    pub lower: i64,
    pub upper: i64,
    pub schedule: Vec<Row>,
    pub proof: Proof,
    pub gadget: Option<Gadget>,
}

/// One sensor and its start, or the sensors of a phase and its length.
pub type Row = (Vec<usize>, i64);

#[derive(Clone, Debug, Default)]
pub struct Proof {
    pub kind: &'static str,
    pub points: Vec<u32>,
    pub rules: Vec<&'static str>,
    pub weights: Vec<i64>,
    pub cover_weight: i64,
    pub words: Vec<String>,
}

/// The ports are the first two sensors.
#[derive(Clone, Debug)]
pub struct Gadget {
    pub lifetime: i64,
    pub possible: Vec<Vec<Row>>,
    pub proof: Proof,
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(","))
}

impl Claim {
    fn time(&self, ticks: i64) -> String {
        format!("\"{ticks}/{}\"", self.ticks_per_unit)
    }

    pub fn rows(&self, rows: &[Row]) -> String {
        list(rows.iter().map(|(sensors, ticks)| {
            let (ids, time) = (sensors.iter().map(|sensor| (sensor + 1).to_string()), self.time(*ticks));
            match self.is_preemptive {
                true => format!(r#"{{"sensors":{},"length":{time}}}"#, list(ids)),
                false => format!(r#"{{"id":{},"start":{time}}}"#, sensors[0] + 1),
            }
        }))
    }

    pub fn json(&self, tiny: &Tiny) -> String {
        let gadget = self.gadget.as_ref().map_or(String::new(), |gadget| {
            format!(
                r#","gadget":{{"lifetime":{},"ports":[1,2],"possible":{},"proof":{}}}"#,
                self.time(gadget.lifetime),
                list(gadget.possible.iter().map(|rows| self.rows(rows))),
                gadget.proof.json(tiny)
            )
        });
        format!(
            r#"{{"format":1,"preemptive":{},"lower":{},"upper":{},"schedule":{},"proof":{}{gadget}}}"#,
            self.is_preemptive,
            self.time(self.lower),
            self.time(self.upper),
            self.rows(&self.schedule),
            self.proof.json(tiny)
        )
    }

    /// `instance` is `tiny`'s. A gadget's lifetime and ports are added to it.
    pub fn verify(&self, tiny: &Tiny, instance: &Instance) -> Result<Verdict, Rejection> {
        let mut instance = instance.clone();
        if let Some(gadget) = &self.gadget {
            let lifetime = crate::common::number(self.time(gadget.lifetime).trim_matches('"'));
            instance = instance.with_lifetime(lifetime).unwrap().with_ports(&["1", "2"], None).unwrap();
        }
        verify(&instance, &Certificate::from_json(&self.json(tiny)).unwrap())
    }
}

impl Proof {
    fn json(&self, tiny: &Tiny) -> String {
        let point = |place: &u32| if tiny.is_strip { format!("[{place}]") } else { format!("\"{place}\"") };
        let steps = format!(r#","steps":"{}""#, self.words.join(" "));
        let rest = match self.kind {
            "load" => String::new(),
            "tree" => steps,
            "lrat" => format!(r#","encoding":"order","rules":{:?}{steps}"#, self.rules),
            _ => {
                let weights = list(self.weights.iter().zip(1..).map(|(y, id)| format!("[\"{id}\",{y}]")));
                format!(r#","weights":{weights},"cover_weight":{}{steps}"#, self.cover_weight)
            }
        };
        format!(r#"{{"kind":"{}","points":{}{rest}}}"#, self.kind, list(self.points.iter().map(point)))
    }
}
