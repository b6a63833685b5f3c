//! `sensorcover encode`

use std::path::PathBuf;

use clap::builder::PossibleValue;
use serde::Serialize;

use crate::cli::choice::{Choice, one_of};
use crate::cli::input::{ReadArgs, parse_amount};
use crate::cli::outcome::Outcome;
use crate::cli::{Console, Failure, Status};
use crate::exchange::{Model, ModelFormat};
use crate::trusted::model::{Instance, Number};

const EXAMPLES: &str = "\
Examples:
  sensorcover encode fence.json --lifetime 12 --to dimacs > fence.cnf
  sensorcover encode fence.json --lifetime 12 --to lp > fence.lp

The model has a solution exactly if some schedule without preemption lasts that long.
`sensorcover import` turns the solver's answer into a certificate.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The instance, or - for standard input
    file: PathBuf,

    /// The lifetime to ask for [default: the instance's `lifetime`]
    #[arg(long, value_name = "T", value_parser = parse_amount)]
    lifetime: Option<Number>,

    /// The model's format
    #[arg(long, value_name = "FORMAT", value_parser = one_of::<ModelFormat>())]
    to: ModelFormat,

    #[command(flatten)]
    reading: ReadArgs,
}

impl Choice for ModelFormat {
    const CHOICES: &[Self] = &[Self::Dimacs, Self::Opb, Self::Lp, Self::Mps];

    fn value(self) -> PossibleValue {
        let (name, help) = match self {
            Self::Dimacs => ("dimacs", "Clauses, for SAT solvers; an LRAT proof of them can be imported"),
            Self::Opb => ("opb", "The integer program, for pseudo-Boolean solvers"),
            Self::Lp => ("lp", "The integer program in the CPLEX LP format"),
            Self::Mps => ("mps", "The integer program in MPS"),
        };
        PossibleValue::new(name).help(help)
    }
}

#[derive(Serialize)]
struct Report<'a> {
    model: &'a str,
}

/// The model for the lifetime that was given, or else for the instance's own.
pub fn model(instance: &Instance, lifetime: Option<&Number>) -> Result<Model, Failure> {
    let lifetime =
        lifetime.or(instance.lifetime()).ok_or("the instance names no lifetime; give --lifetime T")?;
    Ok(Model::new(instance, lifetime)?)
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let instance = self.reading.read(&self.file, console)?;
        let text = model(&instance, self.lifetime.as_ref())?.encode(self.to)?;
        if console.json { console.emit(&Report { model: &text }) } else { console.raw(&text) }?;
        Ok(Status::Settled)
    }
}
