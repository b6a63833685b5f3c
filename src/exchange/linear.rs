//! The time-indexed integer program as OPB, LP and MPS. All three name its variables `x1`, `x2`, ….

use std::fmt::Write;

use super::Model;
use super::legend::Legend;
use crate::solve::exact::ilp::Program;
use crate::trusted::geometry::Lists;

const TERMS_A_LINE: usize = 8;

/// Row `r` says that `sign × (sum of its variables) ≥ least`.
struct Rows {
    variables: usize,
    terms: Lists,
    /// The name, sign and least value of each.
    heads: Vec<(String, char, i8)>,
}

impl Rows {
    /// No format allows an empty row, so one that nothing can cover becomes `-x1 ≥ 1`.
    fn of(program: &Program) -> Self {
        let mut rows =
            Self { variables: program.variables().max(1), terms: Lists::default(), heads: Vec::new() };
        for (number, choice) in (1..).zip(program.choices()) {
            rows.terms.push(choice.map(|variable| variable as u32));
            rows.heads.push((format!("s{number}"), '-', -1));
        }
        for (number, covering) in (1..).zip(program.coverings()) {
            let mut covering = covering.map(|variable| variable as u32).peekable();
            let is_empty = covering.peek().is_none();
            rows.terms.push(covering.chain(is_empty.then_some(0)));
            rows.heads.push((format!("c{number}"), if is_empty { '-' } else { '+' }, 1));
        }
        rows
    }
}

fn legend(model: &Model, program: &Program, marker: &'static str) -> String {
    let mut legend = Legend::new(model, marker);
    legend.line("Variable k of a sensor, from 0, is 1 if it starts at step k.");
    legend.line("The first rows let each sensor start once; the rest cover each cell and step.");
    legend.line("Durations are in steps.");
    for (sensor, choice) in program.choices().enumerate() {
        legend.sensor(sensor, &format!("x{}..x{}", choice.start + 1, choice.end));
    }
    legend.text
}

pub fn opb(model: &Model, program: &Program) -> String {
    let rows = Rows::of(program);
    // The bits in the largest sum of a row's numbers, each of which is 1 or -1.
    let bits = rows.terms.iter().map(|terms| (terms.len() + 1).ilog2() + 1).max().unwrap_or(1);
    let (variables, constraints) = (rows.variables, rows.heads.len());
    let mut text = format!("* #variable= {variables} #constraint= {constraints} #equal= 0 intsize= {bits}\n");
    text += &legend(model, program, "*");
    for ((_, sign, least), terms) in rows.heads.iter().zip(rows.terms.iter()) {
        terms.iter().for_each(|variable| _ = write!(text, "{sign}1 x{} ", variable + 1));
        _ = writeln!(text, ">= {least} ;");
    }
    text
}

pub fn lp(model: &Model, program: &Program) -> String {
    let rows = Rows::of(program);
    let mut text = legend(model, program, "\\") + "Minimize\n obj: 0 x1\nSubject To\n";
    let gap = |term: usize| if term > 0 && term.is_multiple_of(TERMS_A_LINE) { "\n  " } else { " " };
    for ((name, sign, least), terms) in rows.heads.iter().zip(rows.terms.iter()) {
        _ = write!(text, " {name}:");
        for (term, variable) in terms.iter().enumerate() {
            _ = write!(text, "{}{sign} x{}", gap(term), variable + 1);
        }
        _ = writeln!(text, " >= {least}");
    }
    text += "Binary\n";
    (0..rows.variables).for_each(|variable| _ = write!(text, "{}x{}", gap(variable), variable + 1));
    text + "\nEnd\n"
}

pub fn mps(model: &Model, program: &Program) -> String {
    let rows = Rows::of(program);
    let mut text = legend(model, program, "*") + "NAME          cover\nROWS\n N  obj\n";
    rows.heads.iter().for_each(|(name, ..)| _ = writeln!(text, " G  {name}"));
    text += "COLUMNS\n    MARKER    'MARKER'                 'INTORG'\n";
    for (variable, column) in (1..).zip(rows.terms.transposed(rows.variables).iter()) {
        for (name, sign, _) in column.iter().map(|&row| &rows.heads[row as usize]) {
            _ = writeln!(text, "    x{variable:<8} {name:<9} {sign}1");
        }
    }
    text += "    MARKER    'MARKER'                 'INTEND'\nRHS\n";
    rows.heads.iter().for_each(|(name, _, least)| _ = writeln!(text, "    rhs       {name:<9} {least}"));
    text += "BOUNDS\n";
    (1..=rows.variables).for_each(|variable| _ = writeln!(text, " UP bnd       x{variable:<8} 1"));
    text + "ENDATA\n"
}
