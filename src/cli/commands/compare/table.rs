//! Many reports as one table: a row for each instance, and one of means.

use super::contest::{Report, Row};
use crate::cli::words::counted;
use crate::cli::{Console, Failure};
use crate::trusted::model::Number;

#[derive(Clone)]
pub enum Cell {
    Missing,
    Exact(Number),
    Measured(f64),
    /// The flag says that the optimum is open, so that this is only a bound.
    Ratio(f64, bool),
}

pub struct Column {
    /// The contestant, unless the column is about the instance.
    pub owner: Option<String>,
    pub heading: &'static str,
    /// One for each of the table's labels.
    pub cells: Vec<Cell>,
}

pub struct Table {
    /// The files, then `mean`, and then `counted` if some mean is not over all the files.
    pub labels: Vec<String>,
    pub files: usize,
    pub columns: Vec<Column>,
}

/// A bound is rounded up, so that it stays one.
pub fn ratio_text(ratio: f64, is_bound: bool) -> String {
    match is_bound {
        _ if ratio.is_infinite() => "∞".into(),
        true => format!("≤ {:.3}", (ratio * 1e3).ceil() / 1e3),
        false => format!("{ratio:.3}"),
    }
}

impl Cell {
    fn value(&self) -> Option<f64> {
        match self {
            Cell::Missing => None,
            Cell::Exact(number) => Some(number.to_f64()),
            Cell::Measured(value) | Cell::Ratio(value, _) => Some(*value),
        }
    }

    pub fn text(&self) -> String {
        match self {
            Cell::Missing => "-".into(),
            Cell::Exact(number) => number.to_string(),
            Cell::Measured(value) => format!("{value:.3}"),
            Cell::Ratio(ratio, is_bound) => ratio_text(*ratio, *is_bound),
        }
    }
}

impl Column {
    fn new(owner: Option<&str>, heading: &'static str, cells: impl Iterator<Item = Option<Cell>>) -> Self {
        let mut cells: Vec<Cell> = cells.map(|cell| cell.unwrap_or(Cell::Missing)).collect();
        let values: Vec<f64> = cells.iter().filter_map(Cell::value).collect();
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        let mean = match heading {
            _ if values.is_empty() => Cell::Missing,
            "ratio" => Cell::Ratio(mean, cells.iter().any(|cell| matches!(cell, Cell::Ratio(_, true)))),
            _ => Cell::Measured(mean),
        };
        cells.extend([mean, Cell::Exact(values.len().into())]);
        Self { owner: owner.map(String::from), heading, cells }
    }
}

impl Table {
    /// A contestant that applies to none of the instances gets no columns.
    pub fn new(reports: &[Report], contestants: &[&str]) -> Self {
        let of_instance =
            |heading, cell: fn(&Report) -> Option<Cell>| Column::new(None, heading, reports.iter().map(cell));
        let mut columns = vec![
            of_instance("sensors", |report| Some(Cell::Exact(report.sensors.into()))),
            of_instance("lower", |report| Some(Cell::Exact(report.bounds.as_ref()?[0].clone()))),
            of_instance("upper", |report| Some(Cell::Exact(report.bounds.as_ref()?[1].clone()))),
            of_instance("seconds", |report| report.seconds.map(Cell::Measured)),
        ];
        for &name in contestants.iter().filter(|name| reports.iter().any(|report| report.has_entered(name))) {
            let of_contestant = |heading, cell: fn(&Report, &Row) -> Option<Cell>| {
                let cells = reports.iter().map(|report| cell(report, report.row_of(name)?));
                Column::new(Some(name), heading, cells)
            };
            columns.extend([
                of_contestant("lifetime", |_, row| Some(Cell::Exact(row.lifetime.clone()))),
                of_contestant("ratio", |report, row| {
                    Some(Cell::Ratio(report.ratio_of(row)?, report.optimum.is_none()))
                }),
                of_contestant("seconds", |_, row| Some(Cell::Measured(row.seconds))),
            ]);
        }
        let files = reports.len();
        let is_patchy =
            columns.iter().any(|column| column.cells[..files].iter().any(|cell| cell.value().is_none()));
        let label = |report: &Report| match report.unit {
            Some(unit) => format!("{} ({unit})", report.file),
            None => report.file.clone(),
        };
        let summary = ["mean"].into_iter().chain(is_patchy.then_some("counted")).map(String::from);
        Self { labels: reports.iter().map(label).chain(summary).collect(), files, columns }
    }

    /// For a terminal, which has room for one measure at a time.
    pub fn describe(&self, console: &Console) -> Result<(), Failure> {
        let [lower, upper] = [1, 2].map(|column| &self.columns[column].cells[..self.files]);
        let is_closed =
            |pair: &(&Cell, &Cell)| matches!(pair, (Cell::Exact(low), Cell::Exact(high)) if low == high);
        let closed = lower.iter().zip(upper).filter(is_closed).count();
        console
            .headline(format!("{}, {closed} with a certified optimum", counted(self.files, "instance")))?;
        for measure in ["lifetime", "ratio", "seconds"] {
            let is_shown = |column: &&Column| {
                column.heading == measure
                    || (measure == "lifetime" && ["lower", "upper"].contains(&column.heading))
            };
            let columns: Vec<&Column> = self.columns.iter().filter(is_shown).collect();
            let title = |column: &&Column| match (&column.owner, column.heading) {
                (Some(name), _) => name.clone(),
                (None, "seconds") => "solve".into(),
                (None, heading) => heading.into(),
            };
            let header: Vec<String> = [measure.into()].into_iter().chain(columns.iter().map(title)).collect();
            let row = |(k, label): (usize, &String)| {
                [label.clone()]
                    .into_iter()
                    .chain(columns.iter().map(|column| column.cells[k].text()))
                    .collect()
            };
            if !columns.is_empty() {
                console.say("")?;
                console.table([header].into_iter().chain(self.labels.iter().enumerate().map(row)))?;
            }
        }
        Ok(())
    }
}
