//! `sensorcover bench`

use std::path::PathBuf;
use std::time::Instant;

use serde::Serialize;

use crate::cli::outcome::Outcome;
use crate::cli::search_args::{TimeLimit, parse_limit};
use crate::cli::{Console, Status};
use crate::generate::suite::suite;
use crate::solve::{SolveOptions, solve};
use crate::store;
use crate::trusted::check::verify;
use crate::trusted::model::Number;

const EXAMPLES: &str = "\
Examples:
  sensorcover bench
  sensorcover bench --only tight --seed 5 --each 30
  sensorcover bench --out instances    # keep the instances, to give to another solver";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Run only the cases whose name contains this
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true)]
    only: String,

    /// Wall-clock seconds for each case, or `none`
    #[arg(long, value_name = "S", default_value = "10", value_parser = parse_limit)]
    each: TimeLimit,

    /// Threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    threads: Option<u16>,

    /// Seed of the instances
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// Save each instance in this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

#[derive(Serialize)]
struct Case {
    name: String,
    lower: Number,
    upper: Number,
    proof_kind: &'static str,
    solve_seconds: f64,
    verify_seconds: f64,
}

#[derive(Serialize)]
struct Report {
    closed: usize,
    cases: Vec<Case>,
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let stop = TimeLimit(None).start();
        let options = SolveOptions::new()
            .time_limit(self.each.0)
            .threads(self.threads.map_or(0, usize::from))
            .stop(stop.clone());
        let chosen: Vec<_> = suite().into_iter().filter(|(name, _)| name.contains(&self.only)).collect();
        if chosen.is_empty() {
            return Err(format!("no case has {:?} in its name", self.only).into());
        }
        self.out.as_deref().map(store::make_folder).transpose()?;
        let mut cases = Vec::new();
        for (name, recipe) in chosen.into_iter().take_while(|_| !stop.is_requested()) {
            let instance = recipe.seed(self.seed).build()?;
            if let Some(folder) = &self.out {
                console.output(&folder.join(format!("{name}.json")))?.write(&instance.to_json())?;
            }
            let began = Instant::now();
            let solution = solve(&instance, &console.showing_bounds(&name, options.clone()))?;
            let solve_seconds = began.elapsed().as_secs_f64();
            let verdict = verify(&instance, solution.certificate())?;
            let verify_seconds = began.elapsed().as_secs_f64() - solve_seconds;
            let proof_kind = solution.certificate().proof_kind();
            if !console.json {
                let bounds = format!("{}..{}", verdict.lower, verdict.upper);
                console.say(format!("{name:18} {bounds:14} {proof_kind:8} solve {solve_seconds:7.3} s   verify {verify_seconds:6.3} s"))?;
            }
            cases.push(Case {
                name,
                lower: verdict.lower,
                upper: verdict.upper,
                proof_kind,
                solve_seconds,
                verify_seconds,
            });
        }
        let closed = cases.iter().filter(|case| case.lower == case.upper).count();
        if console.json {
            console.emit(&Report { closed, cases })?;
        } else {
            console.headline(format!("closed {closed} of {}", cases.len()))?;
        }
        Ok(if stop.is_requested() { Status::Undecided } else { Status::Settled })
    }
}
