//! No command loses a user's file, leaves a process behind, or outgrows its memory.
#![cfg(all(feature = "cli", unix))]

#[path = "../common/mod.rs"]
mod common;

mod inputs;
#[cfg(target_os = "linux")]
mod signals;
#[cfg(target_os = "linux")]
mod sizes;
mod streams;

use std::process::Command;

use common::FIGURE_1;
use common::cli::{BINARY, Folder, Run};

/// Runs a line of shell, in which `$0` is the binary.
fn shell(folder: &Folder, script: &str) -> Run {
    let output =
        Command::new("sh").args(["-c", script, BINARY]).current_dir(folder.path("")).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        status: output.status.code().unwrap_or(-1),
        stdout: text(output.stdout),
        stderr: text(output.stderr),
    }
}

/// An instance, its certificate, a solver's answer for the lifetime 1 of a door, and a table with its targets.
fn workplace() -> Folder {
    let folder = Folder::new()
        .with("figure.json", FIGURE_1)
        .with("door.json", r#"{"kind": "sets", "sensors": [{"covers": ["door"]}]}"#)
        .with("answer", "s SATISFIABLE\nv 0\n")
        .with("sensors.csv", "id,x,y,radius,duration\na,0,0,2,3\nb,1,0,2,1\n")
        .with("targets.csv", "x,y\n0,1\n1,1\n");
    folder.run("solve figure.json --certificate proof.json").expect(0);
    folder
}
