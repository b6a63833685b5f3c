//! The order encoding as DIMACS. The clauses are the ones that the checker builds for a proof.

use std::fmt::Write;

use super::legend::Legend;
use super::{Clauses, Model};
use crate::describe::json;
use crate::trusted::encode::{OrderEncoding, Term};
use crate::trusted::model::proof::Rule;

pub fn write(model: &Model, clauses: &Clauses) -> String {
    let Clauses { question, encoding: OrderEncoding { formula, starts }, .. } = clauses;
    let mut legend = Legend::new(model, question, "c");
    legend.line(&format!("Rules: {}", json::line(&Rule::ALL)));
    legend.line("Variable k of a sensor, from 0, says that it starts at step k or earlier.");
    legend.line("If none is true, it ends with the last step. Durations are in steps.");
    legend.line("Variables that are not listed say that a sensor is on at some step.");
    for sensor in 0..question.positions.len() as u32 {
        let variables = match starts.started(sensor, 0) {
            Term::Literal(first) => format!("{first}..{}", first + starts.latest_start(sensor) - 1),
            Term::Known(_) => "always on".into(),
        };
        legend.sensor(sensor as usize, &variables);
    }
    let mut text = legend.text;
    _ = writeln!(text, "p cnf {} {}", formula.variables(), formula.len());
    for clause in formula.clauses() {
        clause.iter().for_each(|literal| _ = write!(text, "{literal} "));
        text += "0\n";
    }
    text
}
