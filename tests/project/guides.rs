//! The guides, followed as a reader would follow them.
//!
//! A block whose language is followed by a name is saved under that name. In a `console` block each `$`
//! line is run by the shell, and the lines after it are its output, in which `...` stands for any lines.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::ROOT;
use crate::common::cli::{BINARY, Folder};

fn follow(guide: &str) {
    let (page, folder) =
        (fs::read_to_string(Path::new(ROOT).join("docs/guides").join(guide)).unwrap(), Folder::new());
    let path = format!("{}:{}", Path::new(BINARY).parent().unwrap().display(), env::var("PATH").unwrap());
    let mut count = 0;
    for (info, block) in page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap()) {
        if let Some((_, name)) = info.split_once(' ') {
            folder.write(name, block);
            continue;
        }
        for command in format!("\n{block}").split("\n$ ").skip(1) {
            let (line, shown) = command.split_once('\n').unwrap_or((command, ""));
            let run = Command::new("sh")
                .args(["-c", line])
                .env("PATH", &path)
                .current_dir(folder.path(""))
                .output()
                .unwrap();
            let status = line.split_once("# exits with ").map_or(0, |(_, status)| status.parse().unwrap());
            let [printed, complaint] = [&run.stdout, &run.stderr].map(|bytes| String::from_utf8_lossy(bytes));
            let [shown, lines] = [shown, &printed].map(|text| text.lines().collect::<Vec<_>>());
            assert!(
                run.status.code() == Some(status) && fits(&shown, &lines),
                "{line}\n{printed}{complaint}"
            );
            count += 1;
        }
    }
    assert!(count >= 6, "{count}");
}

fn fits(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        ["...", rest @ ..] => (0..=printed.len()).any(|skipped| fits(rest, &printed[skipped..])),
        [line, rest @ ..] => printed.first() == Some(line) && fits(rest, &printed[1..]),
    }
}

#[test]
fn the_engineer_gets_an_upgrade() {
    follow("engineer.md");
}

#[test]
#[ignore = "needs Python"]
fn the_student_gets_a_table() {
    follow("student.md");
}

#[test]
fn the_theorist_gets_a_proof() {
    follow("theorist.md");
}
