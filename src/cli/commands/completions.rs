//! `sensorcover completions`

use clap::CommandFactory;
use clap_complete::Shell;
use serde::Serialize;

use crate::cli::outcome::Outcome;
use crate::cli::{Cli, Console, Status};

const EXAMPLES: &str = "\
Examples:
  sensorcover completions bash > ~/.local/share/bash-completion/completions/sensorcover
  sensorcover completions zsh > ~/.zfunc/_sensorcover
  sensorcover completions fish > ~/.config/fish/completions/sensorcover.fish";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell
    shell: Shell,
}

#[derive(Serialize)]
struct Report<'a> {
    script: &'a str,
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "sensorcover", &mut script);
        let script = &String::from_utf8(script)?;
        if console.json { console.emit(&Report { script }) } else { console.raw(script) }?;
        Ok(Status::Settled)
    }
}
