//! Workbooks of Excel and LibreOffice. A sheet is read like the CSV that it would be saved as.

use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Data, Reader, SheetType, SheetVisible, Sheets};

use super::xlsx_parts::{awaits_calculation, shown_units};
use crate::formats::table::cells::times;
use crate::formats::table::{HeldRow, Source};
use crate::formats::units::SECOND;
use crate::formats::words::{listed, quoted};
use crate::trusted::model::{InputError, limits};

/// A date before March 1900 is a length of time that was given the format of a clock.
const LONGEST_CLOCK_DAYS: f64 = 60.0;
/// A float is rounded to the 15 digits that Excel shows if at most this many are then left.
const PLAIN_DIGITS: usize = 12;

/// Which sheet to read.
pub struct Wish<'a> {
    pub name: Option<&'a str>,
    /// The flag that gives the name.
    pub flag: &'static str,
    /// Whether a sheet has the table that is sought.
    pub suits: &'a dyn Fn(&Source) -> bool,
}

/// A sheet's cells, and why they may not be used.
struct Sheet {
    source: Source<'static>,
    fault: Option<InputError>,
}

impl Sheet {
    fn chosen(self) -> Result<Source<'static>, InputError> {
        self.fault.map_or(Ok(self.source), Err)
    }
}

type Book<'a> = Sheets<Cursor<&'a [u8]>>;

fn damaged(cause: impl std::fmt::Display) -> InputError {
    InputError::new(format!(
        "the workbook cannot be read ({cause}); if it has a password, remove that, or save the sheet as CSV"
    ))
}

pub fn read(bytes: &[u8], wish: Wish, notes: &mut Vec<String>) -> Result<Source<'static>, InputError> {
    // The readers of the binary formats index into what a damaged file may lack.
    catch_unwind(AssertUnwindSafe(|| pick(bytes, wish, notes)))
        .unwrap_or_else(|_| Err(damaged("it is damaged")))
}

fn pick(
    bytes: &[u8],
    Wish { name, flag, suits }: Wish,
    notes: &mut Vec<String>,
) -> Result<Source<'static>, InputError> {
    let mut book = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(damaged)?;
    let sheets: Vec<_> =
        book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).cloned().collect();
    let all = || listed(sheets.iter().map(|sheet| quoted(&sheet.name)));
    if let Some(name) = name {
        let alike =
            || sheets.iter().find(|sheet| sheet.name.trim().to_lowercase() == name.trim().to_lowercase());
        let numbered = || sheets.get(name.parse::<usize>().ok()?.checked_sub(1)?);
        let sheet = sheets.iter().find(|sheet| sheet.name == name).or_else(alike).or_else(numbered);
        let sheet = sheet.ok_or_else(|| {
            InputError::at(flag, format!("no sheet is called {}; the sheets are {}", quoted(name), all()))
        })?;
        return cells(&mut book, bytes, &sheet.name)?.chosen();
    }
    let (mut suited, mut other) = (Vec::new(), None);
    for sheet in sheets.iter().filter(|sheet| sheet.visible == SheetVisible::Visible) {
        let read = cells(&mut book, bytes, &sheet.name)?;
        let is_empty = matches!(&read.source, Source::Grid(rows) if rows.is_empty());
        match suits(&read.source) {
            true => suited.push((&sheet.name, suited.is_empty().then_some(read))),
            false => other = other.or((!is_empty).then_some(read)),
        }
    }
    if suited.len() > 1 {
        let names = listed(suited.iter().map(|(name, _)| quoted(name)));
        return Err(InputError::new(format!(
            "each of the sheets {names} has such a table; {flag} NAME picks one"
        )));
    }
    let Some((name, Some(read))) = suited.pop() else {
        let empty = || format!("the visible sheets are empty; {flag} NAME picks one of {}", all());
        return other.ok_or_else(|| InputError::new(empty()))?.chosen();
    };
    notes.extend(
        (sheets.len() > 1)
            .then(|| format!("the sheet {} is read, out of {}; {flag} picks another", quoted(name), all())),
    );
    read.chosen()
}

/// The rows that are not empty. Columns count from A, as the user sees them.
fn cells(book: &mut Book, bytes: &[u8], sheet: &str) -> Result<Sheet, InputError> {
    let (mut rows, mut size, mut fault) = (Vec::<HeldRow>::new(), 0, None);
    let mut put = |row: usize, column: usize, text: String| {
        if text.trim().is_empty() {
            return Ok(());
        }
        if rows.last().is_none_or(|last| last.number != row + 1) {
            rows.push(HeldRow { number: row + 1, cells: Vec::new(), geometry: None });
        }
        let last = rows.len() - 1;
        let cells = &mut rows[last].cells;
        size += (column + 1).saturating_sub(cells.len()) + text.len() / size_of::<String>();
        if size > limits::JSON_ITEMS || column >= limits::COLUMNS {
            return Err(InputError::new(format!(
                "the sheet has more cells than the limit of {}",
                limits::JSON_ITEMS
            )));
        }
        cells.resize(cells.len().max(column + 1), "".into());
        cells[column] = text.into();
        Ok(())
    };
    if let Sheets::Xlsx(book) = book {
        let units = shown_units(bytes, sheet).unwrap_or_default();
        let is_stale = awaits_calculation(bytes);
        // Cell by cell, since a stray one far down would make the full grid huge.
        let mut cells = book.worksheet_cells_reader(sheet).map_err(damaged)?;
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            let ((row, column), value) = (cell.pos, Data::from(cell.value));
            // Libraries that write workbooks calculate nothing, and leave no value or a 0.
            if cell.formula.is_some() && (value == Data::Empty || is_stale && value == Data::Float(0.0)) {
                fault = fault.or_else(|| Some(uncalculated(sheet, row, column)));
            }
            let shown = match (value, units.get(&(row, column))) {
                (Data::Float(share), Some(unit)) if unit == "%" => format!("{}%", decimal(share * 100.0)),
                (Data::Float(number), Some(unit)) => format!("{} {unit}", decimal(number)),
                (value, _) => text(&value),
            };
            put(row as usize, column as usize, shown)?;
        }
    } else {
        let range = book.worksheet_range(sheet).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        range.used_cells().try_for_each(|(row, column, value)| {
            put(top as usize + row, left as usize + column, text(value))
        })?;
    }
    // A row ends at its last value, and the header has to be as wide as any.
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    if width.saturating_mul(rows.len()) <= limits::JSON_ITEMS {
        rows.iter_mut().for_each(|row| row.cells.resize(width, "".into()));
    }
    Ok(Sheet { source: Source::Grid(rows), fault })
}

fn uncalculated(sheet: &str, row: u32, column: u32) -> InputError {
    InputError::at(
        format!("sheet {}, row {}, column {}", quoted(sheet), row + 1, column + 1),
        "the formula was saved without its value; recalculate the workbook in a spreadsheet program and save it again",
    )
}

fn text(value: &Data) -> String {
    match value {
        Data::Float(number) => decimal(*number),
        Data::DateTime(time)
            if time.as_f64() >= 0.0 && (time.is_duration() || time.as_f64() < LONGEST_CLOCK_DAYS) =>
        {
            clock(time.as_f64() * 86_400.0)
        }
        Data::DateTime(time) => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
        Data::DurationIso(period) => {
            let seconds = times::compound(period).and_then(|(value, unit)| Some(value * unit.ratio(SECOND)?));
            seconds.map_or_else(|| period.clone(), |seconds| clock(seconds.to_f64()))
        }
        other => other.to_string(),
    }
}

/// The shortest decimal of a float, but 0.3 for the 0.30000000000000004 that a formula leaves.
fn decimal(number: f64) -> String {
    let shown = format!("{number:.14e}");
    let digits =
        shown.split('e').next().unwrap_or_default().trim_end_matches('0').matches(char::is_numeric).count();
    shown
        .parse()
        .ok()
        .filter(|_| digits <= PLAIN_DIGITS && number.fract() != 0.0)
        .unwrap_or(number)
        .to_string()
}

/// To the millisecond.
fn clock(seconds: f64) -> String {
    let all = libm::round(seconds * 1000.0) as u64;
    let fraction = if all.is_multiple_of(1000) { String::new() } else { format!(".{:03}", all % 1000) };
    format!("{}:{:02}:{:02}{fraction}", all / 3_600_000, all / 60_000 % 60, all / 1000 % 60)
}
