//! What an `.xlsx` says of its cells and `calamine` does not report. A cell that reads `2 days` or `80%` may
//! hold only 2 or 0.8, with the rest in its number format. A formula's value may be a placeholder.

use std::io::{Cursor, Read};

use foldhash::HashMap;
use quick_xml::Reader;
use quick_xml::events::Event;
use zip::ZipArchive;

use super::xml::{self, Element};
use crate::formats::units::Unit;

/// The numbers of Excel's own formats `0%` and `0.00%`.
const PERCENT_FORMATS: [&str; 2] = ["9", "10"];

/// By row and column, counted from 0.
pub type ShownUnits = HashMap<(u32, u32), String>;

fn part(zip: &mut ZipArchive<Cursor<&[u8]>>, name: &str) -> Option<String> {
    let mut text = String::new();
    zip.by_name(name).ok()?.read_to_string(&mut text).ok().map(|_| text)
}

/// Whether the workbook asks to have every formula calculated when it is opened.
pub fn awaits_calculation(bytes: &[u8]) -> bool {
    let text = ZipArchive::new(Cursor::new(bytes)).ok().and_then(|mut zip| part(&mut zip, "xl/workbook.xml"));
    text.and_then(|text| xml::parse(&text).ok()).is_some_and(|workbook| {
        workbook.descendants().any(|entry| matches!(entry.attribute("fullCalcOnLoad"), Some("1" | "true")))
    })
}

/// None if the workbook has no such format, or lacks one of the parts that lead to it.
pub fn shown_units(bytes: &[u8], sheet: &str) -> Option<ShownUnits> {
    let mut zip = ZipArchive::new(Cursor::new(bytes)).ok()?;
    let mut part = |name: &str| part(&mut zip, name);
    let units = units_of_styles(&xml::parse(&part("xl/styles.xml")?).ok()?);
    units.iter().flatten().next()?;
    let mut look_up = |name: &str, [key, value]: [&str; 2], wanted: &str| {
        let document = xml::parse(&part(name)?).ok()?;
        let entry = document
            .descendants()
            .find(|entry| entry.attribute(key) == Some(value.trim()) && entry.attribute(wanted).is_some())?;
        entry.attribute(wanted).map(String::from)
    };
    let relation = look_up("xl/workbook.xml", ["name", sheet], "id")?;
    let target = look_up("xl/_rels/workbook.xml.rels", ["Id", &relation], "Target")?;
    let text = part(&target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), String::from))?;

    // A sheet may be too large to hold as a tree.
    let (mut reader, mut shown) = (Reader::from_str(&text), ShownUnits::default());
    loop {
        match reader.read_event().ok()? {
            Event::Start(start) if start.local_name().as_ref() == "c" => {
                let cell = xml::begun(&start, 0).ok()?;
                let unit =
                    cell.attribute("s").and_then(|style| units.get(style.parse::<usize>().ok()?)?.clone());
                shown.extend(cell.attribute("r").and_then(position).zip(unit));
            }
            Event::Eof => return Some(shown),
            _ => {}
        }
    }
}

/// The unit of each style of cell, in the order in which cells number them.
fn units_of_styles(styles: &Element) -> Vec<Option<String>> {
    let list = |name: &'static str| {
        styles.descendants().filter(move |list| list.name == name).flat_map(|list| &list.children)
    };
    let codes: HashMap<&str, &str> = list("numFmts")
        .filter_map(|format| format.attribute("numFmtId").zip(format.attribute("formatCode")))
        .collect();
    let unit = |style: &Element| match style.attribute("numFmtId")? {
        number if PERCENT_FORMATS.contains(&number) => Some("%".into()),
        number => unit_in(codes.get(number)?),
    };
    list("cellXfs").map(unit).collect()
}

/// The unit after the digits of a format such as `0.0 "km"` or `0\ \h`.
fn unit_in(code: &str) -> Option<String> {
    let positive = code.split(';').next()?;
    let after = positive.strip_prefix("General").or_else(|| Some(positive.rsplit_once(['0', '#'])?.1))?;
    let name = after.replace(['"', '\\'], "").trim().to_owned();
    // A percent sign in quotes is only text, and does not scale the number.
    Unit::known(&name).filter(|unit| *unit != Unit::Percent || after.trim() == "%").map(|_| name)
}

/// `B3` is row 2 and column 1.
fn position(reference: &str) -> Option<(u32, u32)> {
    let (letters, digits) = reference.split_at(reference.find(|c: char| !c.is_ascii_uppercase())?);
    let column = letters.bytes().try_fold(0_u32, |so_far, letter| {
        so_far.checked_mul(26)?.checked_add(u32::from(letter - b'A') + 1)
    })?;
    Some((digits.parse::<u32>().ok()?.checked_sub(1)?, column.checked_sub(1)?))
}
