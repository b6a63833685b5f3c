//! Runs a user's shell command, and leaves none of its processes behind.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

use std::io::{self, Read, Write};
use std::process::{Child, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use crate::stop::Stop;
use crate::trusted::model::limits;
#[cfg(unix)]
use unix as system;
#[cfg(windows)]
use windows as system;

/// How much of the end of standard error is quoted.
const QUOTED_BYTES: usize = 1000;
/// The longest that a stop or an exit goes unnoticed.
const LONGEST_PAUSE: Duration = Duration::from_millis(10);

/// Why a command gave no answer.
#[derive(Debug, thiserror::Error)]
pub(crate) enum ExecError {
    #[error("the command cannot be run: {0}")]
    System(#[from] io::Error),
    /// It hangs, or is slow.
    #[error("the command did not finish within {0:?}")]
    TimedOut(Duration),
    /// The caller's stop came first, which is no fault of the command.
    #[error("the command was stopped")]
    Stopped,
    #[error("the command failed ({status}){}{stderr}", if stderr.is_empty() { "" } else { ": " })]
    Crashed { status: ExitStatus, stderr: String },
    #[error("the command printed more than the limit of {} MiB", limits::FILE_BYTES >> 20)]
    TooMuchOutput,
    #[error("the command's output is not UTF-8 text")]
    NotText,
}

/// Gives `input` to the shell command `line` on standard input, and returns what it printed.
pub(crate) fn run(
    line: &str,
    input: &str,
    timeout: Option<Duration>,
    stop: &Stop,
) -> Result<String, ExecError> {
    let mut group = Group::spawn(line)?;
    let shell = &mut group.shell;
    let (stdin, stdout, stderr) = (shell.stdin.take(), shell.stdout.take(), shell.stderr.take());
    let input = input.to_owned();
    // A command need not read its input, so a broken pipe here is no error.
    background(move || stdin.map(|mut stdin| stdin.write_all(input.as_bytes())))?;
    let printed = background(move || stdout.map_or(Ok(Vec::new()), read_capped))?;
    let complaint = background(move || stderr.map(read_tail).unwrap_or_default())?;

    let deadline = stop.within(timeout);
    let (mut output, mut pause) = (None, Duration::from_micros(50));
    let (output, status) = loop {
        match (output.take(), group.poll()?) {
            (Some(output), Some(status)) => break (output, status),
            (Some(early), None) => {
                output = Some(early);
                thread::sleep(pause);
                pause = (2 * pause).min(LONGEST_PAUSE);
            }
            (None, _) => match printed.recv_timeout(LONGEST_PAUSE) {
                Ok(result) => output = Some(result?),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => Err(io::Error::other("its output was lost"))?,
            },
        }
        if deadline.is_requested() {
            return Err(timeout
                .filter(|_| !stop.is_requested())
                .map_or(ExecError::Stopped, ExecError::TimedOut));
        }
    };
    if !status.success() {
        let stderr = complaint.recv_timeout(Duration::from_secs(1)).unwrap_or_default();
        return Err(ExecError::Crashed { status, stderr });
    }
    String::from_utf8(output).map_err(|_| ExecError::NotText)
}

/// The thread is never joined: it ends when its pipe closes.
fn background<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> io::Result<Receiver<T>> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || _ = sender.send(work()))?;
    Ok(receiver)
}

fn read_capped(pipe: impl Read) -> Result<Vec<u8>, ExecError> {
    let mut bytes = Vec::new();
    pipe.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > limits::FILE_BYTES { Err(ExecError::TooMuchOutput) } else { Ok(bytes) }
}

fn read_tail(mut pipe: impl Read) -> String {
    let (mut tail, mut chunk) = (Vec::new(), [0; 8192]);
    while let Ok(count @ 1..) = pipe.read(&mut chunk) {
        tail.extend_from_slice(&chunk[..count]);
        tail.drain(..tail.len().saturating_sub(QUOTED_BYTES));
    }
    String::from_utf8_lossy(&tail).trim().into()
}

/// A shell that leads a process group of its own. Dropping it ends the whole group.
struct Group {
    shell: Child,
    descendants: system::Descendants,
    status: Option<ExitStatus>,
}

impl Group {
    fn spawn(line: &str) -> io::Result<Self> {
        let mut command = system::shell(line);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let shell = command.spawn()?;
        Ok(Self { descendants: system::Descendants::of(&shell), shell, status: None })
    }

    /// How the shell ended, if it has. What it left running is killed, or it could hold the pipes open.
    fn poll(&mut self) -> io::Result<Option<ExitStatus>> {
        if self.status.is_none() {
            self.status = self.shell.try_wait()?;
            if self.status.is_some() {
                self.kill();
            }
        }
        Ok(self.status)
    }

    fn kill(&mut self) {
        self.descendants.kill();
        _ = self.shell.kill();
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        // Once the shell has been waited for, its number may be another process's.
        if self.status.is_none() {
            self.kill();
            _ = self.shell.wait();
        }
    }
}
