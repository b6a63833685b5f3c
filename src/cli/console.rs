//! Standard output and standard error.
//!
//! Everything printed passes through here, so users' text can never act on a terminal.

use std::borrow::Cow;
use std::fmt::{Display, Write as _};
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::files::Files;
use super::outcome::Failure;
use super::progress::Progress;
use crate::describe::json;
use crate::solve::SolveOptions;

pub struct Console {
    /// Whether `--json` was given.
    pub json: bool,
    progress: Progress,
    /// Whether an output has taken standard output, so that the report goes to standard error.
    has_yielded: AtomicBool,
    files: Mutex<Files>,
}

impl Console {
    pub fn new(json: bool) -> Self {
        Self { json, progress: Progress::new(), has_yielded: false.into(), files: Mutex::default() }
    }

    /// Says on a terminal what the command is doing, until it prints its next output.
    pub fn progress(&self, doing: impl Display) {
        self.progress.show(|| name(&doing.to_string()).into());
    }

    /// Options under which the line of progress shows both bounds, after `label`.
    pub fn showing_bounds(&self, label: impl Display, options: SolveOptions) -> SolveOptions {
        if !self.progress.is_shown() {
            return options;
        }
        let (progress, label) = (self.progress.clone(), name(&label.to_string()).into_owned());
        progress.show(|| format!("{label}: finding the cells"));
        options.on_progress(move |lower, upper| {
            progress.show(|| format!("{label}: best schedule {lower}, none longer than {upper}"))
        })
    }

    /// Takes the line of progress off the terminal.
    pub fn end_progress(&self) {
        self.progress.end();
    }

    pub(super) fn files(&self) -> MutexGuard<'_, Files> {
        self.files.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Leaves standard output to one file.
    pub(super) fn yield_stdout(&self) -> Result<(), Failure> {
        if self.json {
            Err("a file and --json cannot both go to standard output".into())
        } else if self.has_yielded.swap(true, Relaxed) {
            Err("two files cannot both go to standard output".into())
        } else {
            Ok(())
        }
    }

    /// Prints the contents of that file, unchanged unless they would reach a terminal.
    pub(super) fn pass(&self, text: &str) -> Result<(), Failure> {
        self.end_progress();
        if io::stdout().is_terminal() {
            to_stdout(&inert(&text.replace("\r\n", "\n"), true))
        } else {
            to_stdout(text)
        }
    }

    /// Prints text for a person, and a line break.
    pub fn say(&self, text: impl Display) -> Result<(), Failure> {
        self.raw(&format!("{}\n", inert(&text.to_string(), true)))
    }

    /// Prints a first line that gives the verdict, in bold where that is welcome.
    pub fn headline(&self, text: impl Display) -> Result<(), Failure> {
        let is_styled = io::stdout().is_terminal()
            && !self.has_yielded.load(Relaxed)
            && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            && std::env::var_os("TERM").is_some_and(|term| term != "dumb");
        if is_styled {
            self.raw(&format!("\x1b[1m{}\x1b[0m\n", inert(&text.to_string(), false)))
        } else {
            self.say(text)
        }
    }

    /// Prints one line of JSON.
    pub fn emit(&self, value: &impl Serialize) -> Result<(), Failure> {
        self.emit_text(&(json::line(value) + "\n"))
    }

    /// Prints JSON text. JSON leaves some control characters bare, so they are escaped here.
    pub fn emit_text(&self, json: &str) -> Result<(), Failure> {
        let is_bare = |c: char| c >= '\x7f' && is_active(c);
        if !json.contains(is_bare) {
            return self.raw(json);
        }
        let escape = |c: char| if is_bare(c) { format!("\\u{:04x}", c as u32) } else { c.into() };
        self.raw(&json.chars().map(escape).collect::<String>())
    }

    /// Prints text whose writer has already made users' names harmless.
    pub fn raw(&self, text: &str) -> Result<(), Failure> {
        self.end_progress();
        if self.has_yielded.load(Relaxed) {
            _ = io::stderr().write_all(text.as_bytes());
            return Ok(());
        }
        to_stdout(text)
    }

    /// Prints aligned columns. The first row is the header.
    pub fn table<R: IntoIterator<Item: Display>>(
        &self,
        rows: impl IntoIterator<Item = R>,
    ) -> Result<(), Failure> {
        let texts =
            |row: R| row.into_iter().map(|cell| inert(&cell.to_string(), false).into_owned()).collect();
        let rows: Vec<Vec<String>> = rows.into_iter().map(texts).collect();
        let width =
            |column: usize| rows.iter().filter_map(|row| Some(row.get(column)?.width())).max().unwrap_or(0);
        let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
        let mut text = String::new();
        for row in &rows {
            let padded = row
                .iter()
                .zip(&widths)
                .map(|(cell, width)| format!("  {cell}{}", " ".repeat(width - cell.width())));
            _ = writeln!(text, "{}", padded.collect::<String>().trim_end());
        }
        self.raw(&text)
    }

    pub fn note(&self, text: impl Display) {
        self.aside("note", text);
    }

    pub fn warn(&self, text: impl Display) {
        self.aside("warning", text);
    }

    pub fn error(&self, text: impl Display) {
        self.aside("error", text);
    }

    fn aside(&self, label: &str, text: impl Display) {
        // There is nowhere left to report a failure here.
        self.progress.aside(|| _ = writeln!(io::stderr(), "{label}: {}", inert(&text.to_string(), true)));
    }
}

/// A closed pipe is no error: the reader has what it wanted, and the exit status still stands.
fn to_stdout(text: &str) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("standard output cannot be written: {error}").into())
        }
        _ => Ok(()),
    }
}

/// Control characters, and those that reorder the text around them.
fn is_active(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// A user's name, safe to set inside a line of ours.
pub fn name(text: &str) -> Cow<'_, str> {
    inert(text, false)
}

fn inert(text: &str, keep_lines: bool) -> Cow<'_, str> {
    let needs_escape = |c: char| is_active(c) && !(keep_lines && c == '\n');
    if !text.contains(needs_escape) {
        return text.into();
    }
    text.chars().map(|c| if needs_escape(c) { c.escape_default().to_string() } else { c.into() }).collect()
}
