//! Small files that stand for large instances, under a cap of 2 GB on memory.

use crate::common::cli::{Folder, Run};
use crate::shell;

fn capped(folder: &Folder, line: &str) -> Run {
    shell(folder, &format!("ulimit -v 2000000 && exec \"$0\" {line}"))
}

#[test]
fn a_header_alone_does_not_make_millions_of_vertices() {
    for text in [
        "p edge 4000000 1\ne 1 2\n",
        "p hs 4000000 1\n1 2\n",
        "%%MatrixMarket matrix coordinate pattern symmetric\n4000000 4000000 1\n2 1\n",
        "1\n4000000\n1\n1\n",
    ] {
        capped(&Folder::new().with("input", text), "solve input").refused(&["input", "only in the header"]);
    }
}

/// Listed one by one, its pairs of a sensor and a target would pass the limit.
#[test]
fn targets_that_all_have_the_same_sensors_are_one_cell() {
    let place = |k: usize| format!("{},{}", k % 100, k / 100);
    let table = |header: &str| (0..11_000).fold(header.to_owned(), |text, k| text + &place(k) + "\n");
    let folder = Folder::new().with("sensors.csv", table("x,y\n")).with("targets.csv", table("x,y\n"));
    let site = "sensors.csv --targets targets.csv --radius 200 --json";
    let result = capped(&folder, &format!("solve {site} --certificate proof.json")).expect(0).json();
    assert_eq!(result["lower"], 11_000);
    assert_eq!(capped(&folder, &format!("verify {site} proof.json")).expect(0).json()["upper"], 11_000);
}
