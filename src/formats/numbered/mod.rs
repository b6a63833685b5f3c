//! The formats of benchmarks and of graphs, whose sensors and elements are mostly numbered from 1.

mod detect;
mod graphs;
mod hgr;
mod lines;
mod orlib;
mod zones;

use std::sync::Arc;

use super::{Format, ReadOptions};
use crate::trusted::model::{InputError, Instance, Number, Region, Sensor, Shape};
pub(super) use detect::{bare_format, evident_format, is_problem};
use graphs::{dimacs, edges, graph6, matrix_market, metis};
pub(super) use lines::content_lines;

/// The most vertices, sensors or elements that a header may add to those that the file can mention.
/// Each takes hundreds of bytes, so a line of text could otherwise ask for gigabytes.
const UNMENTIONED: usize = 1_000_000;

/// Reads a text in one of these formats.
pub(super) fn read(
    format: Format,
    text: &str,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Instance, InputError> {
    let is_named = options.format.is_some();
    if !is_named {
        detect::check_unambiguous(format, text)?;
    }
    let graph = match format {
        Format::Zones => return zones::read(text, notes),
        Format::Hgr => return hgr::read(text),
        Format::Orlib => return orlib::read(text, notes),
        Format::Edges => edges::read(text, &options.columns, is_named, notes),
        Format::Metis => metis::read(text, notes),
        Format::Mtx => matrix_market::read(text, is_named, notes),
        Format::Graph6 => graph6::read(text),
        _ => dimacs::read(text, notes),
    };
    graph?.into_instance(options.total)
}

fn check_mentioned(count: usize, things: &str, mentions: usize) -> Result<(), InputError> {
    match count.saturating_sub(mentions) {
        ..=UNMENTIONED => Ok(()),
        left => Err(InputError::new(format!(
            "at least {left} of the {count} {things} stand only in the header, which is more than the limit of {UNMENTIONED}"
        ))),
    }
}

fn numbers(count: usize) -> Vec<String> {
    (1..=count).map(|number| number.to_string()).collect()
}

/// The instance whose sensor `k + 1` covers the positions `covers[k]`.
fn instance(
    elements: usize,
    covers: Vec<Vec<u32>>,
    duration: impl Fn(usize) -> Number,
) -> Result<Instance, InputError> {
    let pairs = covers.iter().map(Vec::len).sum();
    check_mentioned(covers.len(), "sensors", pairs)?;
    check_mentioned(elements, "elements", pairs)?;
    let sensors = covers.into_iter().enumerate().map(|(k, covers)| ((k + 1).to_string().into(), covers));
    named_instance(numbers(elements), sensors, duration)
}

fn named_instance(
    universe: Vec<String>,
    sensors: impl Iterator<Item = (Arc<str>, Vec<u32>)>,
    duration: impl Fn(usize) -> Number,
) -> Result<Instance, InputError> {
    let sensor = |(k, (id, covers))| Sensor::with_id(id, Shape::Elements(covers), duration(k));
    Instance::new(Region::Universe(universe), sensors.enumerate().map(sensor).collect())
}
