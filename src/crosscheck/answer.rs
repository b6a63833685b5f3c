//! What a user's program answers, once the checker has measured it.

use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::float_rounding;
use crate::audit::exec::ExecError;
use crate::audit::program::Program;
use crate::stop::Stop;
use crate::trusted::check::{self, Rejection};
use crate::trusted::model::{InputError, Instance, Number, Plan, json};

/// How much of a program's rubbish is quoted.
const QUOTED_CHARACTERS: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum FaultKind {
    Hang,
    Crash,
    Rubbish,
    Invalid,
    Lifetime,
    Guarantee,
    Ratio,
}

pub(crate) struct Fault {
    pub kind: FaultKind,
    pub reason: String,
    /// What the subject answered, if it did.
    pub answer: Option<String>,
}

/// A valid schedule.
pub(crate) struct Answer {
    pub text: String,
    pub lifetime: Number,
    /// The program's own time, without the checker's.
    pub took: Duration,
}

/// What an answer may say of its own schedule. `lower` is how `solve` says it.
#[derive(Deserialize)]
struct Stated {
    lifetime: Option<Number>,
    lower: Option<Number>,
}

impl Fault {
    pub(super) fn invalid(why: &Rejection, answer: Option<String>) -> Self {
        Self { kind: FaultKind::Invalid, reason: format!("the schedule is invalid: {why}"), answer }
    }

    /// Says so, if float rounding is what spoils the answer.
    pub(crate) fn explained(mut self, instance: &Instance) -> Self {
        let plan = self.answer.as_deref().and_then(|text| Plan::from_json(text).ok());
        if let Some(rounding) = plan.and_then(|plan| float_rounding(instance, &plan)) {
            self.reason += &format!(". {rounding}");
        }
        self
    }
}

/// The error is a stop, or a command that cannot be started. Neither is a fault of the program.
pub(crate) fn ask(
    program: &Program,
    instance: &Instance,
    stop: &Stop,
) -> Result<Result<Answer, Fault>, ExecError> {
    let (input, began) = (instance.to_json(), Instant::now());
    let error = match program.run(&input, stop) {
        Ok(text) => return Ok(measure(instance, text, began.elapsed())),
        Err(error) => error,
    };
    let (kind, what) = match error {
        ExecError::Stopped | ExecError::System(_) => return Err(error),
        ExecError::TimedOut(_) => (FaultKind::Hang, "hangs"),
        ExecError::Crashed { .. } => (FaultKind::Crash, "crashes"),
        ExecError::TooMuchOutput | ExecError::NotText => (FaultKind::Rubbish, "prints rubbish"),
    };
    Ok(Err(Fault { kind, reason: format!("the program {what}: {error}"), answer: None }))
}

fn measure(instance: &Instance, text: String, took: Duration) -> Result<Answer, Fault> {
    let (plan, stated) = match read(&text) {
        Ok(claims) => claims,
        Err(why) => {
            let reason = format!("the program prints rubbish: {why}");
            return Err(Fault { kind: FaultKind::Rubbish, reason, answer: Some(text) });
        }
    };
    let lifetime = match check::evaluate_plan(instance, &plan) {
        Ok(gap) => gap.time,
        Err(why) => return Err(Fault::invalid(&why, Some(text))),
    };
    match stated.filter(|stated| *stated > lifetime) {
        Some(stated) => {
            let reason = format!("the stated lifetime is false: the schedule lasts {lifetime}, not {stated}");
            Err(Fault { kind: FaultKind::Lifetime, reason, answer: Some(text) })
        }
        None => Ok(Answer { text, lifetime, took }),
    }
}

/// The schedule, and the lifetime that is claimed for it.
fn read(text: &str) -> Result<(Plan, Option<Number>), String> {
    const EXPECTED: &str = r#"expected {"schedule": [{"id": …, "start": …}, …]}"#;
    let beginning: String = text.trim().chars().take(QUOTED_CHARACTERS).collect();
    let both = || Ok::<_, InputError>((Plan::from_json(text)?, json::parse::<Stated>(text)?));
    match both() {
        Ok((Plan::Phases(_), _)) => Err(format!("{EXPECTED}, but the schedule is preemptive")),
        Ok((plan, stated)) => Ok((plan, stated.lifetime.max(stated.lower))),
        Err(_) if beginning.is_empty() => Err(format!("{EXPECTED}, but the output is empty")),
        Err(why) => Err(format!("{EXPECTED}, but the output begins {beginning:?} ({why})")),
    }
}
