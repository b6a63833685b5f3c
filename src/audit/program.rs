//! A user's program, which tells a command line that is wrong from a program that is.

use std::io;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use super::exec::{self, ExecError};
use crate::stop::Stop;

/// What shells exit with when a command is not executable or not found. The last is that of `cmd`.
const NOT_STARTED: [i32; 3] = [126, 127, 9009];

pub(crate) struct Program {
    pub line: String,
    pub timeout: Option<Duration>,
    has_answered: AtomicBool,
}

impl Program {
    pub fn new(line: &str, timeout: Option<Duration>) -> Self {
        Self { line: line.into(), timeout, has_answered: AtomicBool::new(false) }
    }

    /// As [`exec::run`], but a command that cannot be started gives [`ExecError::System`].
    /// One that has answered before can be started, however it fails later.
    pub fn run(&self, input: &str, stop: &Stop) -> Result<String, ExecError> {
        let unstarted =
            |cause: &str| ExecError::System(io::Error::other(format!("`{}`: {cause}", self.line)));
        if self.line.trim().is_empty() {
            return Err(unstarted("it is empty"));
        }
        match exec::run(&self.line, input, self.timeout, stop) {
            Err(ExecError::Crashed { status, stderr })
                if !self.has_answered.load(Relaxed) && self.never_began(status.code(), &stderr) =>
            {
                Err(unstarted(&stderr))
            }
            result => result.inspect(|_| self.has_answered.store(true, Relaxed)),
        }
    }

    fn never_began(&self, code: Option<i32>, stderr: &str) -> bool {
        let is_bad_syntax = stderr.starts_with("/bin/sh:") && stderr.to_lowercase().contains("syntax error");
        (code.is_some_and(|code| NOT_STARTED.contains(&code)) && !stderr.is_empty())
            || is_bad_syntax
            || self.missing_script().is_some_and(|script| stderr.contains(script))
    }

    /// Interpreters share no exit status for a script that is not there, but they all name it.
    fn missing_script(&self) -> Option<&str> {
        let mut words = self.line.split_whitespace().map(|word| word.trim_matches(['\'', '"']));
        let script = words.by_ref().skip(1).find(|word| !word.starts_with('-'))?.trim_start_matches("./");
        let is_plain = script.chars().all(|c| c.is_alphanumeric() || "._-/\\".contains(c));
        let ending = Path::new(script).extension()?.to_str()?;
        (is_plain && ending.starts_with(char::is_alphabetic) && !Path::new(script).exists()).then_some(script)
    }
}
