//! `sensorcover audit paper`

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::{DEFAULT_FOLDER, counted, status};
use crate::audit::paper::{CLAIMS, Judgement, Verdict};
use crate::cli::Console;
use crate::cli::outcome::Outcome;
use crate::cli::search_args::SearchArgs;
use crate::store;

#[derive(clap::Args)]
pub struct Args {
    /// Test only the claims whose name has this text, such as "Lemma 3.7"
    #[arg(long, value_name = "TEXT")]
    only: Option<String>,

    /// Save counterexamples here [default: counterexamples]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    #[command(flatten)]
    search: SearchArgs,
}

#[derive(Serialize)]
struct Report {
    claims: Vec<Judgement>,
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let (options, wanted) = (self.search.start(), self.only.unwrap_or_default());
        let chosen: Vec<_> = CLAIMS
            .iter()
            .filter(|claim| claim.name.to_lowercase().contains(&wanted.to_lowercase()))
            .collect();
        if chosen.is_empty() {
            return Err(format!("--only: no claim has {wanted:?} in its name").into());
        }
        self.out.as_deref().map(store::make_folder).transpose()?;
        let folder = self.out.as_deref().unwrap_or(Path::new(DEFAULT_FOLDER));
        let mut claims = Vec::new();
        for claim in &chosen {
            console.progress(format_args!("claim {} of {}: {}", claims.len() + 1, chosen.len(), claim.name));
            claims.push(claim.judge(&options, folder)?);
        }

        let count = |verdict| claims.iter().filter(|claim| claim.verdict == verdict).count();
        let [holding, refuted, undecided] = [Verdict::Holds, Verdict::Refuted, Verdict::Undecided].map(count);
        if console.json {
            console.emit(&Report { claims })?;
        } else {
            let all = counted(claims.len(), "claim");
            console
                .headline(format!("{all}: {holding} holding, {refuted} refuted, {undecided} undecided"))?;
            console.say("\"holds\" means on the instances tried. It is no proof.\n")?;
            for Judgement { name, verdict, evidence, counterexample } in &claims {
                let label = match verdict {
                    Verdict::Holds => "holds",
                    Verdict::Refuted => "REFUTED",
                    Verdict::Undecided => "undecided",
                };
                console.say(format!("{label:<10}{name}\n{:12}{evidence}", ""))?;
                counterexample
                    .iter()
                    .try_for_each(|path| console.say(format!("{:12}saved as {path}", "")))?;
            }
        }
        Ok(status((refuted > 0 || undecided == 0).then_some(refuted == 0)))
    }
}
