//! Each row of `flags.tsv` is a command, a flag or none for an argument, and the values that it took.

use crate::common::cli::Folder;

/// The command line is parsed up to `--help`, so an unknown flag or value before it is an error.
#[test]
fn every_flag_and_every_named_value_is_still_taken() {
    let folder = Folder::new();
    for row in include_str!("flags.tsv").lines() {
        let mut cells = row.split('\t');
        let [command, flag, values] = [(); 3].map(|()| cells.next().unwrap_or_default());
        for value in values.split(' ') {
            let value = match (flag, value) {
                ("--region", _) => "0,1",
                ("--columns", _) => "id=1",
                ("--shard", _) => "1/2",
                (_, "VALUE") => "1",
                _ => value,
            };
            folder.run(&format!("{command} {flag} {value} --help")).expect(0);
        }
    }
    folder.run("solve --engine oracle --help").refused(&["oracle"]);
    folder.run("solve --oracle --help").refused(&["oracle"]);
}
