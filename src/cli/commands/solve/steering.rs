//! The flags that say where a search begins and what is enough.

use std::path::{Path, PathBuf};

use crate::cli::input::{ReadArgs, parse_amount};
use crate::cli::terms::Terms;
use crate::cli::{Console, Failure, Status};
use crate::formats::{Claim, text};
use crate::solve::start::Start;
use crate::solve::{Reason, Solution, SolveError, SolveOptions};
use crate::trusted::model::{Instance, Number};

#[derive(clap::Args)]
#[command(next_help_heading = "Steering")]
pub struct SteeringArgs {
    /// Begin from this schedule, result or certificate, and never end below it
    #[arg(long, value_name = "FILE")]
    pub start: Option<PathBuf>,

    /// Stop once this lifetime is reached (exit status 0) or refuted (1)
    #[arg(long, value_name = "T", value_parser = parse_amount, allow_negative_numbers = true)]
    lifetime: Option<Number>,

    /// Stop, with exit status 0, once (upper − lower) / upper is at most this, such as 2%
    #[arg(long, value_name = "P%", value_parser = parse_gap, allow_hyphen_values = true)]
    gap: Option<Number>,
}

/// A bare 0.5 could mean a half or half a percent, so it is refused.
fn parse_gap(text: &str) -> Result<Number, String> {
    let percent = text.trim().strip_suffix('%');
    let share = parse_amount(percent.unwrap_or(text))? / Number::from(100);
    if share > Number::ONE || (percent.is_none() && !share.is_zero()) {
        return Err("expected a percentage from 0% to 100%, with its sign, such as 2.5%".into());
    }
    Ok(share)
}

impl SteeringArgs {
    pub fn apply(&self, options: SolveOptions) -> SolveOptions {
        SolveOptions { lifetime: self.lifetime.clone(), gap: self.gap.clone(), ..options }
    }

    /// Reads the start, which needs the instance.
    pub fn with_start(
        &self,
        options: SolveOptions,
        reading: &ReadArgs,
        instance: &Instance,
        console: &Console,
    ) -> Result<SolveOptions, Failure> {
        let Some(path) = &self.start else { return Ok(options) };
        Ok(options.starting(match reading.read_result(path, instance, console)? {
            Claim::Certificate(certificate) => Start::Certificate(certificate),
            Claim::Schedule(plan, stated) => Start::Plan(plan, stated),
            Claim::Unproved(_) => {
                return Err(format!("{}: the certificate's proof is missing", text::name_of(path)).into());
            }
        }))
    }

    /// The start's file, if the error lies there.
    pub fn blamed(&self, error: &SolveError) -> Option<&Path> {
        self.start.as_deref().filter(|_| matches!(error, SolveError::InvalidStart(_)))
    }

    pub fn status(&self, solution: &Solution) -> Status {
        match solution.reason() {
            _ if self.lifetime.as_ref().is_some_and(|lifetime| solution.upper() < lifetime) => {
                Status::Refuted
            }
            Reason::Closed | Reason::Lifetime | Reason::Gap => Status::Settled,
            Reason::Interrupted | Reason::TimeLimit | Reason::Exhausted => Status::Undecided,
        }
    }

    /// Sentences on how the start fared, on the lifetime that was asked about, and on why the run ended.
    pub fn remarks(&self, solution: &Solution, terms: &Terms) -> impl Iterator<Item = String> {
        let (lower, upper) = (solution.lower(), solution.upper());
        let start = solution.start_lifetime().map(|start| match terms.time(start) {
            time if start == upper => format!("The start lasts {time}, so it is optimal."),
            time if start == lower => format!("The start lasts {time}, and no longer schedule was found."),
            time => format!(
                "The start lasts {time}, so it is not optimal: this schedule lasts {} more.",
                terms.time(&(lower - start))
            ),
        });
        let lifetime = self.lifetime.as_ref().map(|lifetime| match terms.time(lifetime) {
            time if lower >= lifetime => format!("The lifetime {time} is reached."),
            time if upper < lifetime => format!("The lifetime {time} cannot be reached."),
            time => format!("Whether the lifetime {time} can be reached is still open."),
        });
        let ending = match solution.reason() {
            Reason::Closed | Reason::Lifetime => None,
            Reason::Gap => Some("The bounds are within the gap that was asked for."),
            Reason::Interrupted => Some(
                "The search was interrupted before the bounds met. --start goes on from a saved certificate.",
            ),
            Reason::TimeLimit => {
                Some("The search was stopped before the bounds met. A longer --time-limit may close the gap.")
            }
            Reason::Exhausted => Some(
                "The bounds did not meet, and no search of this run can do more, however long it is given.",
            ),
        };
        [start, lifetime, ending.map(String::from)].into_iter().flatten()
    }
}
