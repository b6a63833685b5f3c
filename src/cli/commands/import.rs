//! `sensorcover import`

use std::path::{Path, PathBuf};

use super::{encode, verify};
use crate::cli::input::{ReadArgs, parse_amount};
use crate::cli::outcome::Outcome;
use crate::cli::terms::Terms;
use crate::cli::{Console, Failure};
use crate::exchange::ExchangeError;
use crate::trusted::check::{self, Verdict};
use crate::trusted::model::{Certificate, Instance, Number, json};

const EXAMPLES: &str = "\
Examples:
  sensorcover encode fence.json --lifetime 12 --to lp > fence.lp
  cbc fence.lp solve solution fence.sol
  sensorcover import fence.json --lifetime 12 fence.sol --certificate reached.json

  sensorcover encode fence.json --lifetime 13 --to dimacs > fence.cnf
  cadical --lrat fence.cnf fence.lrat
  sensorcover import fence.json --lifetime 13 fence.lrat --with reached.json --certificate optimal.json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The instance, or - for standard input
    file: PathBuf,

    /// The solver's solution or LRAT proof, or - for standard input
    answer: PathBuf,

    /// The lifetime that was given to `encode` [default: the instance's `lifetime`]
    #[arg(long, value_name = "T", value_parser = parse_amount)]
    lifetime: Option<Number>,

    /// Save the certificate, for `verify`; - is standard output
    #[arg(long, value_name = "OUT.json")]
    certificate: Option<PathBuf>,

    /// An earlier certificate for this instance, whose bounds are kept where they are better
    #[arg(long, value_name = "EARLIER.json")]
    with: Option<PathBuf>,

    #[command(flatten)]
    reading: ReadArgs,
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let is_piped = self.answer == Path::new("-");
        if is_piped && self.file == self.answer {
            return Err("the instance and the answer cannot both come from standard input".into());
        }
        let reading = self.reading.reading(&self.file, console)?;
        let (terms, instance) = (&Terms::of(&reading), reading.instance);
        console.input(&self.answer)?;
        let output = console.optional_output(self.certificate.as_deref())?;
        let earlier = self.with.as_deref().map(|path| read_earlier(&instance, path, console)).transpose()?;
        let model = encode::model(&instance, self.lifetime.as_ref())?;
        console.progress("checking the answer");
        let imported = if is_piped {
            model.import(&json::read_limited(std::io::stdin())?)
        } else {
            model.import_file(&self.answer)
        };
        let mut certificate = match imported {
            Err(ExchangeError::Rejected(rejection)) => {
                return verify::report(console, &Err(rejection), terms);
            }
            other => other?,
        };
        if let Some(earlier) = earlier {
            if earlier.lower > certificate.lower {
                (certificate.lower, certificate.plan) = (earlier.lower, earlier.plan);
            }
            if earlier.upper < certificate.upper {
                (certificate.upper, certificate.proof) = (earlier.upper, earlier.proof);
            }
        }
        output.map(|output| output.save(&certificate)).transpose()?;
        let Certificate { lower, upper, .. } = certificate;
        verify::report(console, &Ok(Verdict { lower, upper, preemptive: false, slot: None }), terms)
    }
}

fn read_earlier(instance: &Instance, path: &Path, console: &Console) -> Result<Certificate, Failure> {
    console.input(path)?;
    let earlier = Certificate::read(path)?;
    console.input_proofs(&earlier)?;
    if earlier.is_preemptive() {
        return Err(
            format!("{}: it is about preemptive schedules, and the model is not", path.display()).into()
        );
    }
    check::verify(instance, &earlier).map_err(|reason| format!("{}: not valid: {reason}", path.display()))?;
    Ok(earlier)
}
