//! The comments at the head of a model.
//!
//! Solvers' readers are fragile, so comments are short lines of printable ASCII whatever the ids.

use std::fmt::Write;

use super::Model;
use crate::trusted::encode::Question;

/// Fixed MPS allows no more.
const WIDTH: usize = 80;

pub struct Legend<'a> {
    model: &'a Model,
    question: &'a Question,
    /// What begins a comment.
    marker: &'static str,
    pub text: String,
}

impl<'a> Legend<'a> {
    /// Begins with the question.
    pub fn new(model: &'a Model, question: &'a Question, marker: &'static str) -> Self {
        let mut legend = Self { model, question, marker, text: String::new() };
        let steps = question.horizon;
        legend.line("sensorcover: solvable exactly if some schedule reaches the lifetime.");
        legend.line(&format!("Lifetime: {}", model.time(steps)));
        legend.line(&format!("Step: {}", model.instance().step()));
        legend.line(&format!("Steps: {steps}. Cells: {}.", question.cells.len()));
        legend
    }

    pub fn line(&mut self, text: &str) {
        let room = WIDTH - self.marker.len() - 1;
        let (kept, cut) = if text.len() > room { (&text[..room - 3], "...") } else { (text, "") };
        _ = writeln!(self.text, "{} {kept}{cut}", self.marker);
    }

    /// Says which variables belong to a sensor of the question.
    pub fn sensor(&mut self, sensor: usize, variables: &str) {
        let position = self.question.positions[sensor] as usize;
        let id = self.model.instance().sensors()[position].id().chars().take(WIDTH);
        let id: String = id.flat_map(char::escape_default).collect();
        let duration = self.question.durations[sensor];
        self.line(&format!("{variables}: duration {duration}, sensor {} \"{id}\"", position + 1));
    }
}
