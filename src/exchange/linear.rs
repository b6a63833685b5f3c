//! The time-indexed integer program as OPB, LP and MPS. All three name its variables `x1`, `x2`, ….

use std::fmt::Write;

use super::Model;
use super::legend::Legend;
use crate::solve::exact::ilp::{Program, Row};

const TERMS_A_LINE: usize = 8;

/// The rows with their names, and with variables numbered from 1.
///
/// No format allows an empty row, so one that nothing can cover becomes `-x1 ≥ 1`.
fn named_rows(program: &Program) -> impl Iterator<Item = (String, Row)> {
    program.rows().scan((' ', 0), |(family, number), mut row| {
        (*family, *number) = (row.family, if row.family == *family { *number + 1 } else { 1 });
        if row.terms.is_empty() {
            row.terms.push((-1, 0));
        }
        row.terms.iter_mut().for_each(|(_, variable)| *variable += 1);
        Some((format!("{family}{number}"), row))
    })
}

fn variables(program: &Program) -> usize {
    program.variables().max(1)
}

fn legend(model: &Model, program: &Program, marker: &'static str) -> String {
    let mut legend = Legend::new(model, &model.question, marker);
    legend.line("Variable k of a sensor, from 0, is 1 if it starts at step k.");
    legend.line("The first rows let each sensor start once; the rest cover each cell and step.");
    if program.variables() > program.choices().last().map_or(0, |choice| choice.end) {
        legend.line("Variables that are not listed say who is missed or heard at each step.");
    }
    legend.line("Durations are in steps.");
    for (sensor, choice) in program.choices().enumerate() {
        legend.sensor(sensor, &format!("x{}..x{}", choice.start + 1, choice.end));
    }
    legend.text
}

pub fn opb(model: &Model, program: &Program) -> String {
    // `bits` is for the largest sum of the magnitudes of a row's numbers.
    let (mut body, mut constraints, mut bits) = (String::new(), 0, 1);
    for (_, Row { terms, least, .. }) in named_rows(program) {
        terms.iter().for_each(|(factor, variable)| _ = write!(body, "{factor:+} x{variable} "));
        _ = writeln!(body, ">= {least} ;");
        let sum: u64 =
            terms.iter().map(|term| term.0).chain([least]).map(|n| u64::from(n.unsigned_abs())).sum();
        (constraints, bits) = (constraints + 1, bits.max(sum.ilog2() + 1));
    }
    let variables = variables(program);
    let header = format!("* #variable= {variables} #constraint= {constraints} #equal= 0 intsize= {bits}\n");
    header + &legend(model, program, "*") + &body
}

pub fn lp(model: &Model, program: &Program) -> String {
    let mut text = legend(model, program, "\\") + "Minimize\n obj: 0 x1\nSubject To\n";
    let gap = |term: usize| if term > 0 && term.is_multiple_of(TERMS_A_LINE) { "\n  " } else { " " };
    for (name, Row { terms, least, .. }) in named_rows(program) {
        _ = write!(text, " {name}:");
        for (term, (factor, variable)) in terms.into_iter().enumerate() {
            _ = write!(text, "{}{}", gap(term), if factor < 0 { '-' } else { '+' });
            if factor.abs() != 1 {
                _ = write!(text, " {}", factor.abs());
            }
            _ = write!(text, " x{variable}");
        }
        _ = writeln!(text, " >= {least}");
    }
    text += "Binary\n";
    (0..variables(program)).for_each(|variable| _ = write!(text, "{}x{}", gap(variable), variable + 1));
    text + "\nEnd\n"
}

pub fn mps(model: &Model, program: &Program) -> String {
    let (mut heads, mut columns) = (Vec::new(), vec![Vec::<(u32, i32)>::new(); variables(program)]);
    for (index, (name, row)) in (0..).zip(named_rows(program)) {
        row.terms.iter().for_each(|&(factor, variable)| columns[variable - 1].push((index, factor)));
        heads.push((name, row.least));
    }
    let mut text = legend(model, program, "*") + "NAME          cover\nROWS\n N  obj\n";
    heads.iter().for_each(|(name, _)| _ = writeln!(text, " G  {name}"));
    text += "COLUMNS\n    MARKER    'MARKER'                 'INTORG'\n";
    for (variable, column) in (1..).zip(&columns) {
        // A column has to be declared, even if no row holds it.
        if column.is_empty() {
            _ = writeln!(text, "    x{variable:<8} obj       0");
        }
        for &(row, factor) in column {
            _ = writeln!(text, "    x{variable:<8} {:<9} {factor:+}", heads[row as usize].0);
        }
    }
    text += "    MARKER    'MARKER'                 'INTEND'\nRHS\n";
    heads.iter().for_each(|(name, least)| _ = writeln!(text, "    rhs       {name:<9} {least}"));
    text += "BOUNDS\n";
    (1..=columns.len()).for_each(|variable| _ = writeln!(text, " UP bnd       x{variable:<8} 1"));
    text + "ENDATA\n"
}
