//! `sensorcover verify`

mod hint;
mod verdict;

use std::path::PathBuf;

use crate::cli::input::{ReadArgs, parse_amount};
use crate::cli::outcome::Outcome;
use crate::cli::terms::Terms;
use crate::cli::{Console, Failure};
use crate::crosscheck::float_rounding;
use crate::formats::{Claim, Reading, text};
use crate::trusted::check::{Rejection, Verdict, evaluate_plan, verify};
use crate::trusted::model::{Certificate, Number};
use verdict::Report;

const EXAMPLES: &str = "\
Examples:
  sensorcover verify fence.json proof.json
  sensorcover verify fence.json rota.csv --lifetime 12
  sensorcover verify positions.csv proof.json --radius 15 --region 0,0,41,32

Give the flags for reading the instance that `solve` was given.
Exit status: 0 valid, 1 invalid, 2 unreadable or too large to check.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The instance, or - for standard input
    file: PathBuf,

    /// A certificate, JSON with a `schedule`, or CSV with id,start and perhaps end; or -
    result: PathBuf,

    /// Require the schedule to last this long
    #[arg(long, value_name = "T", value_parser = parse_amount, allow_negative_numbers = true)]
    lifetime: Option<Number>,

    #[command(flatten)]
    reading: ReadArgs,
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        if text::is_stdin(&self.file) && text::is_stdin(&self.result) {
            return Err("the instance and the result cannot both come from standard input".into());
        }
        let reading = self.reading.reading(&self.file, console)?;
        let (instance, terms) = (&reading.instance, &Terms::of(&reading));
        let claim = self.reading.read_result(&self.result, instance, console)?;
        console.progress("checking");
        let report = match claim {
            Claim::Certificate(certificate) => self.check_certificate(&reading, &certificate, terms)?,
            Claim::Unproved(_) => Report::invalid("the certificate's proof is missing".into()),
            Claim::Schedule(plan, stated) => match evaluate_plan(instance, &plan) {
                Ok(gap) => Report::measured(gap, plan.is_preemptive(), self.lifetime.max(stated), terms)?,
                Err(rejection) => Report::rejected(&rejection, terms)?,
            }
            .blaming(float_rounding(instance, &plan)),
        };
        // The process is about to end, and freeing a million sensors one by one takes a while.
        std::mem::forget(reading);
        report.print(console)
    }

    fn check_certificate(
        self,
        reading: &Reading,
        certificate: &Certificate,
        terms: &Terms,
    ) -> Result<Report, Failure> {
        let instance = &reading.instance;
        let verdict = match verify(instance, certificate) {
            Ok(verdict) => verdict,
            Err(rejection) => {
                let report = Report::rejected(&rejection, terms)?
                    .blaming(float_rounding(instance, certificate.plan()));
                return Ok(report.hinting(hint::about_flags(reading, certificate, &rejection)));
            }
        };
        // The schedule may last longer than the certificate says.
        if let Some(claimed) = self.lifetime.filter(|required| *required > verdict.lower) {
            let gap = evaluate_plan(instance, certificate.plan())?;
            if gap.time < claimed {
                return Report::rejected(&Rejection::EndsEarly { gap, claimed }, terms);
            }
        }
        Ok(Report::accepted(&verdict, Some((certificate, instance.requirement())), terms))
    }
}

/// Prints the checker's word on an outside solver's answer.
pub fn report(console: &Console, verdict: &Result<Verdict, Rejection>, terms: &Terms) -> Outcome {
    match verdict {
        Ok(verdict) => Report::accepted(verdict, None, terms),
        Err(rejection) => Report::rejected(rejection, terms)?,
    }
    .print(console)
}
