//! `sensorcover audit`

mod gadget;
mod paper;
mod reduction;

use super::reduce::Form;
use crate::audit::reduction::{nae, partition};
use crate::cli::outcome::Outcome;
use crate::cli::words::counted;
use crate::cli::{Console, Status};
use crate::reductions::{Nae3Sat, ThreePartition};

/// Where counterexamples go without `--out`. It is made only when there is one.
const DEFAULT_FOLDER: &str = "counterexamples";

const EXAMPLES: &str = "\
Examples:
  sensorcover audit gadget certificates/gadgets/clause.json --out proofs
  sensorcover audit 3partition --small-durations
  sensorcover audit nae3sat formula.cnf
  sensorcover audit nae3sat --exec 'python3 my_reduction.py'
  sensorcover audit paper

Exit status: 0 holds, 1 a counterexample was found, 2 bad usage or input, 3 undecided.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    subject: Subject,
}

#[derive(clap::Subcommand)]
enum Subject {
    /// Find exactly which starts of a gadget's ports can be completed
    #[command(after_help = EXAMPLES)]
    Gadget(Box<gadget::Args>),
    /// Test a reduction from 3-Partition: the paper's, or your own
    #[command(name = "3partition", after_help = EXAMPLES)]
    #[command(mut_arg("small_durations", |flag| flag.conflicts_with("exec")))]
    ThreePartition {
        /// Try only cases with three items to a part, each between B/4 and B/2
        #[arg(long)]
        strict: bool,

        #[command(flatten)]
        form: Form,

        #[command(flatten)]
        common: reduction::Args,
    },
    /// Test a reduction from NAE-3SAT: the paper's, or your own
    #[command(after_help = EXAMPLES)]
    Nae3sat(reduction::Args),
    /// Test the paper, claim by claim
    #[command(after_help = EXAMPLES)]
    Paper(paper::Args),
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        match self.subject {
            Subject::Gadget(args) => args.run(console),
            Subject::Paper(args) => args.run(console),
            Subject::ThreePartition { strict, form, common } => common.run(
                console,
                reduction::Problem {
                    parse: ThreePartition::from_json,
                    cases: &mut partition::cases(common.search.seed, strict),
                    reduce: &|source| source.reduce(form.durations()),
                    is_fair: if strict { partition::is_strict } else { |_| true },
                },
            ),
            Subject::Nae3sat(common) => common.run(
                console,
                reduction::Problem {
                    parse: Nae3Sat::from_dimacs,
                    cases: &mut nae::cases(common.search.seed),
                    reduce: &Nae3Sat::reduce,
                    is_fair: |_| true,
                },
            ),
        }
    }
}

fn status(holds: Option<bool>) -> Status {
    match holds {
        Some(true) => Status::Settled,
        Some(false) => Status::Refuted,
        None => Status::Undecided,
    }
}
