//! The command line. This is the only part of the crate that prints; it is not public API.

mod blind;
mod bound;
mod choice;
mod commands;
mod console;
pub mod embedding;
mod files;
mod folders;
mod input;
mod outcome;
mod output;
mod progress;
mod require_args;
mod search_args;
mod signals;
mod terms;
mod words;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use console::Console;
use outcome::{Failure, Status};

const EXAMPLES: &str = "\
Examples:
  sensorcover solve fence.json --certificate proof.json
  sensorcover verify fence.json proof.json
  sensorcover solve positions.csv --radius 15 --region 0,0,41,32
  sensorcover advise fence.json --lifetime 48
  sensorcover compare fence.json
  sensorcover audit paper

Exit status: 0 settled, 1 refuted, 2 bad usage or input, 3 undecided at the limit.";

/// Certified optimal schedules for battery-limited sensors.
#[derive(Parser)]
#[command(name = "sensorcover", version, after_help = EXAMPLES, arg_required_else_help = true)]
struct Cli {
    /// Print one JSON object on standard output, and nothing else there
    #[arg(long, global = true, display_order = 900)]
    json: bool,

    #[command(subcommand)]
    command: Command,
}

// Only the chosen command's arguments are built: all of them take longer than a small solve. A doc comment on
// a struct of arguments would replace the line that stands here.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Find the longest schedule, with a proof that none is longer
    Solve(commands::solve::Args),
    /// Check a certificate or a schedule, without any solver
    Verify(commands::verify::Args),
    /// Find the weak places, and the extra battery that reaches a lifetime
    Advise(commands::advise::Args),
    /// Draw an instance, or a schedule of it, as SVG or as a page to explore
    Plot(commands::plot::Args),
    /// Describe an instance: its size, its load and its bottleneck
    Info(commands::info::Args),
    /// Print any instance as JSON, with every default spelt out
    Convert(commands::convert::Args),
    /// Print a seeded instance of a family
    Generate(commands::generate::Args),
    /// Run one approximation algorithm, and show what its proof promises
    Approx(commands::approx::Args),
    /// Set your programs and our approximations beside the certified optimum
    Compare(commands::compare::Args),
    /// Hold an algorithm, ours or yours, against certified optima
    Crosscheck(commands::crosscheck::Args),
    /// Turn 3-Partition or NAE-3SAT into an instance, as the paper's hardness proofs do
    Reduce(commands::reduce::Args),
    /// Test a gadget, a reduction or the paper's claims against certified answers
    Audit(commands::audit::Args),
    /// Search for instances with wide gaps between the load, the preemptive optimum and the optimum
    Hunt(commands::hunt::Args),
    /// Write the question "can it last this long?" for a SAT, pseudo-Boolean or integer solver
    Encode(commands::encode::Args),
    /// Turn an outside solver's solution or LRAT proof into a certificate
    Import(commands::import::Args),
    /// Time the solver and the checker on generated families
    Bench(commands::bench::Args),
    /// Print a script that completes commands and flags in a shell
    Completions(commands::completions::Args),
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let command = || ExitCode::from(run(std::env::args_os()));
    if cfg!(windows) {
        // There the main thread has 1 MiB of stack. This is what it has on Linux.
        let thread = std::thread::Builder::new().stack_size(8 << 20).spawn(command);
        return thread.map_or_else(|_| command(), |thread| thread.join().unwrap_or(ExitCode::from(101)));
    }
    command()
}

/// Runs a command line, which begins with the program's name, and returns the exit status.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let Cli { json, command } = Cli::parse_from(arguments);
    // A write past the limit on file sizes should fail like any other, not end the process.
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Default::default());
    let console = Console::new(json);
    let outcome = match command {
        Command::Solve(args) => args.run(&console),
        Command::Verify(args) => args.run(&console),
        Command::Advise(args) => args.run(&console),
        Command::Plot(args) => args.run(&console),
        Command::Info(args) => args.run(&console),
        Command::Convert(args) => args.run(&console),
        Command::Generate(args) => args.run(&console),
        Command::Approx(args) => args.run(&console),
        Command::Compare(args) => args.run(&console),
        Command::Crosscheck(args) => args.run(&console),
        Command::Reduce(args) => args.run(&console),
        Command::Audit(args) => args.run(&console),
        Command::Hunt(args) => args.run(&console),
        Command::Encode(args) => args.run(&console),
        Command::Import(args) => args.run(&console),
        Command::Bench(args) => args.run(&console),
        Command::Completions(args) => args.run(&console),
    };
    console.end_progress();
    let status = outcome.unwrap_or_else(|failure: Failure| {
        console.error(&failure);
        Status::Unusable
    });
    status as u8
}
