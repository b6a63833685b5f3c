//! The sizes that `docs/trust.md` gives for the trusted base are its sizes.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use crate::{ROOT, files};

/// The figures are rounded, so that not every edit outdates them.
const TOLERANCE: usize = 100;

/// The sources of a folder, of a file, or of `folder/{one,other}.rs`.
fn sources(pattern: &str) -> Vec<PathBuf> {
    let paths = match pattern.split(['{', '}']).collect::<Vec<_>>()[..] {
        [folder, names, ending] => names.split(',').map(|name| [folder, name, ending].concat()).collect(),
        _ => vec![pattern.to_owned()],
    };
    let found = paths.iter().flat_map(|path| files(&Path::new(ROOT).join("src/trusted").join(path), "rs"));
    found.filter(|file| !file.ends_with("tests.rs")).collect()
}

#[test]
fn each_claim_trusts_as_many_lines_as_the_docs_say() {
    let page = fs::read_to_string(Path::new(ROOT).join("docs/trust.md")).unwrap();
    let table = page.lines().skip_while(|line| !line.starts_with("| Row |")).skip(2);
    let (mut rows, mut faults) = (Vec::<BTreeSet<PathBuf>>::new(), Vec::new());
    for row in table.take_while(|line| !line.is_empty()) {
        let [_, number, _, needs, own, lines, _] = row.split('|').map(str::trim).collect::<Vec<_>>()[..]
        else {
            panic!("{row}")
        };
        let needed = needs.split_whitespace().flat_map(|other| &rows[other.parse::<usize>().unwrap() - 1]);
        let all: BTreeSet<_> =
            own.split('`').skip(1).step_by(2).flat_map(sources).chain(needed.cloned()).collect();
        let counted: usize = all.iter().map(|file| fs::read_to_string(file).unwrap().lines().count()).sum();
        if counted.abs_diff(lines.replace(',', "").parse().unwrap()) > TOLERANCE {
            faults.push(format!("row {number} has {counted} lines, not {lines}"));
        }
        rows.push(all);
    }
    assert!(faults.is_empty(), "{faults:#?}");
    assert_eq!(rows.last(), Some(&BTreeSet::from_iter(sources(""))));
}
