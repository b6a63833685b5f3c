//! The files that a counterexample leaves.

use std::path::{Path, PathBuf};

use crate::audit::program::Program;
use crate::cli::{Console, Failure};
use crate::crosscheck::answer::FaultKind;
use crate::crosscheck::campaign::Counterexample;
use crate::crosscheck::trial::{Judge, Subject};
use crate::store;

pub struct Evidence {
    pub instance: PathBuf,
    /// The bad schedule, or the rubbish.
    pub answer: Option<PathBuf>,
    pub certificate: Option<PathBuf>,
    /// A shell command that fails in the same way.
    pub replay: Option<String>,
}

impl Evidence {
    pub fn of_file(instance: &Path) -> Self {
        Self { instance: instance.into(), answer: None, certificate: None, replay: None }
    }

    pub fn save(
        found: &Counterexample,
        judge: &Judge,
        folder: &Path,
        stem: &str,
        console: &Console,
    ) -> Result<Self, Failure> {
        store::make_folder(folder)?;
        let path = |ending: &str| folder.join(format!("{stem}.{ending}"));
        let write = |ending, text: &str| console.output(&path(ending))?.write(text).map(|()| path(ending));
        let instance = write("json", &found.instance.to_json())?;
        let ending = if found.fault.kind == FaultKind::Rubbish { "output.txt" } else { "schedule.json" };
        let answer = found.fault.answer.as_deref().map(|text| write(ending, text)).transpose()?;
        let certificate = path("certificate.json");
        console.output(&certificate)?.save(judge.certify(&found.instance)?.certificate())?;
        let replay = replay_line(judge, found.seed, &instance);
        write("replay.sh", &format!("{replay}\n"))?;
        Ok(Self { instance, answer, certificate: Some(certificate), replay: Some(replay) })
    }

    pub fn describe(&self, console: &Console) -> Result<(), Failure> {
        let Some(replay) = &self.replay else { return Ok(()) };
        let files = [
            ("instance", Some(&self.instance)),
            ("its answer", self.answer.as_ref()),
            ("optimum", self.certificate.as_ref()),
        ];
        let rows =
            files.into_iter().filter_map(|(label, path)| Some([label.into(), path?.display().to_string()]));
        console.table(rows.chain([["replay".into(), replay.clone()]]))
    }
}

fn replay_line(judge: &Judge, seed: u64, instance: &Path) -> String {
    let mut flags = Vec::new();
    match &judge.subject {
        Subject::Algorithm(algorithm, options) => {
            flags.extend([("algorithm", algorithm.to_string()), ("seed", seed.to_string())]);
            flags.extend(options.epsilon.as_ref().map(|epsilon| ("epsilon", epsilon.to_string())));
        }
        Subject::Program(Program { line, timeout, .. }) => {
            let seconds = timeout.map_or("none".into(), |timeout| timeout.as_secs_f64().to_string());
            flags.extend([("exec", line.clone()), ("exec-timeout", seconds), ("time-limit", "none".into())]);
        }
    }
    flags.extend(judge.ratio.as_ref().map(|ratio| ("ratio", ratio.to_string())));
    flags.push(("instance", instance.display().to_string()));
    let program =
        std::env::args_os().next().map_or("sensorcover".into(), |name| name.to_string_lossy().into_owned());
    let flag = |(flag, value): (&str, String)| {
        format!(" --{flag}{}{}", if value.starts_with('-') { "=" } else { " " }, quoted(&value))
    };
    format!("{} crosscheck{}", quoted(&program), flags.into_iter().map(flag).collect::<String>())
}

/// One word for a POSIX shell, or for `cmd` on Windows.
fn quoted(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_./".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        word.into()
    } else if cfg!(windows) {
        format!("\"{}\"", word.replace('"', "\"\""))
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}
