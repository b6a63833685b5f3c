//! `sensorcover verify`

use std::path::PathBuf;

use serde::Serialize;

use crate::cli::console::name;
use crate::cli::input::{ReadArgs, parse_amount};
use crate::cli::outcome::Outcome;
use crate::cli::{Console, Status};
use crate::formats::{Claim, text};
use crate::trusted::check::{Gap, Rejection, Verdict, evaluate_plan, verify};
use crate::trusted::model::{Certificate, Instance, Number, Plan};

const EXAMPLES: &str = "\
Examples:
  sensorcover verify fence.json proof.json
  sensorcover verify fence.json rota.csv --lifetime 12
  sensorcover verify positions.csv proof.json --radius 15 --region 0,0,41,32

Give the flags for reading the instance that `solve` was given.
Exit status: 0 valid, 1 invalid, 2 unreadable or too large to check.";

/// Check a certificate or a schedule, without any solver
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

/// Holds only what the checker has established.
#[derive(Default, Serialize)]
struct Report<'a> {
    valid: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    preemptive: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    slot: Option<&'a Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lower: Option<&'a Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    upper: Option<&'a Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    gap: Option<&'a Gap>,
    #[serde(skip_serializing_if = "Option::is_none")]
    gadget: Option<Gadget<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
}

/// Exactly the `possible` tuples of the ports' legal starts can be completed to `lifetime`.
#[derive(Serialize)]
struct Gadget<'a> {
    lifetime: &'a Number,
    ports: &'a [String],
    possible: Vec<Vec<Number>>,
}

impl<'a> Gadget<'a> {
    fn new(certificate: &'a Certificate) -> Option<Self> {
        let (claim, mut possible) = (certificate.ports.as_ref()?, certificate.possible_tuples()?);
        possible.sort();
        possible.dedup();
        Some(Self { lifetime: &claim.lifetime, ports: &claim.ports, possible })
    }
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        if text::is_stdin(&self.file) && text::is_stdin(&self.result) {
            return Err("the instance and the result cannot both come from standard input".into());
        }
        let instance = self.reading.read(&self.file, console)?;
        let claim = self.reading.read_result(&self.result, &instance, console)?;
        console.progress("checking");
        match claim {
            Claim::Certificate(certificate) => self.check_certificate(console, &instance, &certificate),
            Claim::Unproved(_) => {
                invalid(console, "the certificate's proof is missing".into(), Report::default())
            }
            Claim::Schedule(plan, stated) => {
                check_schedule(console, &instance, &plan, self.lifetime.max(stated))
            }
        }
    }

    fn check_certificate(self, console: &Console, instance: &Instance, certificate: &Certificate) -> Outcome {
        let verdict = match verify(instance, certificate) {
            Ok(verdict) => verdict,
            Err(rejection) => return rejected(console, &rejection),
        };
        // The schedule may last longer than the certificate says.
        if let Some(claimed) = self.lifetime.filter(|required| *required > verdict.lower) {
            let gap = evaluate_plan(instance, certificate.plan())?;
            if gap.time < claimed {
                return rejected(console, &Rejection::EndsEarly { gap, claimed });
            }
        }
        accepted(console, &verdict, Some(certificate))
    }
}

/// Prints the checker's word on a certificate.
pub fn report(console: &Console, verdict: &Result<Verdict, Rejection>) -> Outcome {
    match verdict {
        Ok(verdict) => accepted(console, verdict, None),
        Err(rejection) => rejected(console, rejection),
    }
}

fn accepted(console: &Console, verdict: &Verdict, certificate: Option<&Certificate>) -> Outcome {
    let Verdict { lower, upper, preemptive, slot } = verdict;
    let gadget = certificate.and_then(Gadget::new);
    if console.json {
        let (preemptive, lower, upper) = (Some(*preemptive), Some(lower), Some(upper));
        console.emit(&Report {
            valid: true,
            preemptive,
            slot: slot.as_ref(),
            lower,
            upper,
            gadget,
            ..Report::default()
        })?;
        return Ok(Status::Settled);
    }
    let lifetime = match slot {
        Some(slot) => format!("lifetime in whole slots of {slot}"),
        None if *preemptive => "preemptive lifetime".into(),
        None => "lifetime".into(),
    };
    console.headline(if verdict.is_optimal() {
        format!("Valid: the optimal {lifetime} is {lower}.")
    } else {
        format!("Valid: the longest {lifetime} is between {lower} and {upper}.")
    })?;
    let proof = certificate.map_or("the".into(), |certificate| format!("the {}", certificate.proof_kind()));
    console.say(format!(
        "The schedule watches the whole region until {lower}, and {proof} proof shows that none lasts longer than {upper}."
    ))?;
    if let Some(Gadget { lifetime, ports, possible }) = gadget {
        if possible.is_empty() {
            console
                .say(format!("No legal starts of the ports can be completed to the lifetime {lifetime}."))?;
        } else {
            console.say(format!(
                "Of the ports' legal starts, exactly these can be completed to the lifetime {lifetime}:"
            ))?;
            let tuples = possible.iter().map(|tuple| tuple.iter().map(ToString::to_string).collect());
            console.table([ports.to_vec()].into_iter().chain(tuples))?;
        }
        console.say("A legal start is a multiple of the step that lets the port end within the lifetime.")?;
    }
    Ok(Status::Settled)
}

fn rejected(console: &Console, rejection: &Rejection) -> Outcome {
    match rejection {
        Rejection::BeyondLimit(limit) => Err(format!("this cannot be checked: {limit}").into()),
        Rejection::EndsEarly { gap, .. } => {
            invalid(console, rejection.to_string(), Report { gap: Some(gap), ..Report::default() })
        }
        _ => invalid(console, rejection.to_string(), Report::default()),
    }
}

fn invalid(console: &Console, reason: String, details: Report) -> Outcome {
    if console.json {
        console.emit(&Report { valid: false, reason: Some(reason), ..details })?;
    } else {
        console.headline(format!("Invalid: {}.", name(&reason)))?;
    }
    Ok(Status::Refuted)
}

fn check_schedule(console: &Console, instance: &Instance, plan: &Plan, required: Option<Number>) -> Outcome {
    let gap = match evaluate_plan(instance, plan) {
        Ok(gap) => gap,
        Err(rejection) => return rejected(console, &rejection),
    };
    let Gap { point, time, .. } = &gap;
    let preemptive = plan.is_preemptive();
    let report = Report {
        valid: true,
        preemptive: Some(preemptive),
        lower: Some(time),
        gap: Some(&gap),
        ..Report::default()
    };
    if let Some(claimed) = required.filter(|required| required > time) {
        return invalid(console, Rejection::EndsEarly { gap: gap.clone(), claimed }.to_string(), report);
    }
    if console.json {
        console.emit(&report)?;
    } else {
        console.headline(format!(
            "Valid: the {}schedule lasts {time}.",
            if preemptive { "preemptive " } else { "" }
        ))?;
        console.say(format!("It first fails at time {time}, when nothing watches {point}."))?;
        console.say("The file has no proof, so this does not say that no schedule is longer.")?;
    }
    Ok(Status::Settled)
}
