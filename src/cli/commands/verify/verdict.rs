//! The checker's word, for a person and as JSON.

use serde::Serialize;

use crate::cli::console::name;
use crate::cli::outcome::Outcome;
use crate::cli::terms::{self, GapReport, Terms};
use crate::cli::{Console, Failure, Status};
use crate::crosscheck::Rounding;
use crate::trusted::check::{Gap, Rejection, Verdict};
use crate::trusted::model::{Certificate, Number, Requirement};

/// Holds only what the checker has established, but for the hint.
#[derive(Default, Serialize)]
pub struct Report {
    valid: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    preemptive: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    slot: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lower: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    upper: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    gap: Option<GapReport>,
    #[serde(skip_serializing_if = "Option::is_none")]
    gadget: Option<Gadget>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    without_rounding: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    hint: Option<String>,
    /// The headline, and the sentences after it.
    #[serde(skip)]
    lines: Vec<String>,
}

/// Exactly the `possible` tuples of the ports' legal starts can be completed to `lifetime`.
#[derive(Serialize)]
struct Gadget {
    lifetime: Number,
    ports: Vec<String>,
    possible: Vec<Vec<Number>>,
}

impl Gadget {
    fn new(certificate: &Certificate) -> Option<Self> {
        let (claim, mut possible) = (certificate.ports.as_ref()?, certificate.possible_tuples()?);
        possible.sort();
        possible.dedup();
        Some(Self { lifetime: claim.lifetime.clone(), ports: claim.ports.clone(), possible })
    }

    fn describe(&self, console: &Console) -> Result<(), Failure> {
        let Self { lifetime, ports, possible } = self;
        if possible.is_empty() {
            console
                .say(format!("No legal starts of the ports can be completed to the lifetime {lifetime}."))?;
        } else {
            console.say(format!(
                "Of the ports' legal starts, exactly these can be completed to the lifetime {lifetime}:"
            ))?;
            let tuples = possible.iter().map(|tuple| tuple.iter().map(ToString::to_string).collect());
            console.table([ports.clone()].into_iter().chain(tuples))?;
        }
        console.say("A legal start is a multiple of the step that lets the port end within the lifetime.")
    }
}

impl Report {
    /// `checked` is the certificate, with the requirement that it was held to.
    pub fn accepted(verdict: &Verdict, checked: Option<(&Certificate, &Requirement)>, terms: &Terms) -> Self {
        let Verdict { lower, upper, preemptive, slot } = verdict.clone();
        let (certificate, requirement) = checked.unzip();
        let (lifetime, [low, high]) =
            (terms.lifetime(preemptive, slot.as_ref()), [&lower, &upper].map(|bound| terms.time(bound)));
        let headline = match verdict.is_optimal() {
            true => format!("Valid: the optimal {lifetime} is {low}."),
            false => format!("Valid: the longest {lifetime} is between {lower} and {high}."),
        };
        let proof =
            certificate.map_or("the".into(), |certificate| format!("the {}", certificate.proof_kind()));
        let asked = requirement.and_then(terms::requirement);
        let does = if asked.is_some() { "meets the requirement" } else { "watches the whole region" };
        let span = if terms.unit.is_some() { "for" } else { "until" };
        let sentence = format!(
            "The schedule {does} {span} {low}, and {proof} proof shows that none lasts longer than {high}."
        );
        Self {
            valid: true,
            preemptive: Some(preemptive),
            slot,
            lower: Some(lower),
            upper: Some(upper),
            unit: terms.unit,
            gadget: certificate.and_then(Gadget::new),
            lines: [headline, sentence]
                .into_iter()
                .chain(asked.map(|asked| format!("The requirement is {asked}.")))
                .collect(),
            ..Self::default()
        }
    }

    pub fn invalid(reason: String) -> Self {
        Self { lines: vec![format!("Invalid: {}.", name(&reason))], reason: Some(reason), ..Self::default() }
    }

    /// A check that was not carried out is an error, and no verdict.
    pub fn rejected(rejection: &Rejection, terms: &Terms) -> Result<Self, Failure> {
        Ok(match rejection {
            Rejection::BeyondLimit(limit) => return Err(format!("this cannot be checked: {limit}").into()),
            Rejection::EndsEarly { gap, claimed } => {
                let (claimed, failure, moment) =
                    (terms.time(claimed), terms.failure(gap), terms.moment(&gap.time));
                let what = if gap.shortfall.is_some() {
                    format!("{moment}, {failure}")
                } else {
                    format!("{failure} {moment}")
                };
                let invalid = Self::invalid(format!("the schedule does not last {claimed}: {what}"));
                Self { gap: Some(terms.gap_report(gap)), unit: terms.unit, ..invalid }
            }
            _ => Self::invalid(rejection.to_string()),
        })
    }

    /// A schedule without a proof, which has to last `required`.
    pub fn measured(
        gap: Gap,
        preemptive: bool,
        required: Option<Number>,
        terms: &Terms,
    ) -> Result<Self, Failure> {
        let (preemptive, lower, sort) =
            (Some(preemptive), Some(gap.time.clone()), if preemptive { "preemptive " } else { "" });
        if let Some(claimed) = required.filter(|required| *required > gap.time) {
            return Ok(Self {
                preemptive,
                lower,
                ..Self::rejected(&Rejection::EndsEarly { gap, claimed }, terms)?
            });
        }
        let lines = vec![
            format!("Valid: the {sort}schedule lasts {}.", terms.time(&gap.time)),
            format!("It first fails {}, when {}.", terms.moment(&gap.time), terms.failure(&gap)),
            "The file has no proof, so this does not say that no schedule is longer.".into(),
        ];
        Ok(Self {
            valid: true,
            preemptive,
            lower,
            unit: terms.unit,
            gap: Some(terms.gap_report(&gap)),
            lines,
            ..Self::default()
        })
    }

    pub fn hinting(self, hint: Option<String>) -> Self {
        Self { hint: self.hint.or(hint), ..self }
    }

    pub fn blaming(self, rounding: Option<Rounding>) -> Self {
        let (hint, without_rounding) =
            rounding.map(|rounding| (rounding.to_string(), rounding.lifetime)).unzip();
        Self { without_rounding, ..self }.hinting(hint)
    }

    pub fn print(&self, console: &Console) -> Outcome {
        if console.json {
            console.emit(self)?;
        } else {
            console.headline(&self.lines[0])?;
            self.lines[1..].iter().chain(&self.hint).try_for_each(|line| console.say(line))?;
            self.gadget.iter().try_for_each(|gadget| gadget.describe(console))?;
        }
        Ok(if self.valid { Status::Settled } else { Status::Refuted })
    }
}
