//! `sensorcover reduce`

use std::path::{Path, PathBuf};

use crate::cli::outcome::Outcome;
use crate::cli::{Console, Status};
use crate::formats::text;
use crate::reductions::{Durations, Nae3Sat, ThreePartition};
use crate::trusted::model::InputError;

const EXAMPLES: &str = r#"Examples:
  echo '{"parts": 2, "sizes": [4, 4, 5, 4, 4, 5]}' | sensorcover reduce 3partition - > strip.json
  sensorcover reduce nae3sat formula.cnf | sensorcover solve -

The instance has the key `lifetime`. It can be reached exactly if the source has a solution."#;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    source: Source,
}

#[derive(clap::Subcommand)]
enum Source {
    /// 3-Partition to a strip of uniform load (Appendix A)
    #[command(name = "3partition", after_help = EXAMPLES)]
    ThreePartition {
        /// JSON with `parts` and `sizes`, or - for standard input
        file: PathBuf,

        #[command(flatten)]
        form: Form,
    },
    /// NAE-3SAT to rectangles of duration 1 (Section 3.1)
    #[command(after_help = EXAMPLES)]
    Nae3sat {
        /// A formula in DIMACS CNF, or - for standard input
        file: PathBuf,
    },
}

#[derive(clap::Args)]
pub struct Form {
    /// Use only the durations 1 and 2
    #[arg(long)]
    small_durations: bool,
}

impl Form {
    pub fn durations(&self) -> Durations {
        if self.small_durations { Durations::Small } else { Durations::Free }
    }
}

/// Reads a source problem from a file, or from standard input for `-`.
pub fn read_source<S>(path: &Path, parse: impl Fn(&str) -> Result<S, InputError>) -> Result<S, InputError> {
    parse(&text::read(path)?).map_err(|error| error.in_file(text::name_of(path)))
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let instance = match self.source {
            Source::ThreePartition { file, form } => {
                read_source(&file, ThreePartition::from_json)?.reduce(form.durations())
            }
            Source::Nae3sat { file } => read_source(&file, Nae3Sat::from_dimacs)?.reduce(),
        };
        console.emit_text(&instance.to_json())?;
        Ok(Status::Settled)
    }
}
