//! Debian's solvers read our models, and agree with brute force.

use std::process::Command;

use crate::awkward_ids;
use crate::common::FIGURE_1;
use crate::common::brute::Tiny;
use crate::common::cli::Folder;

/// `c` and `d` are heard through the gateways, which last 3 in all. They could hear each other for 9.
const RELAYED: &str = r#"{"kind": "sets", "universe": ["x", "y"], "sensors": [
    {"id": "a", "covers": [], "duration": 2}, {"id": "b", "covers": []},
    {"id": "c", "covers": ["x"], "duration": 9}, {"id": "d", "covers": ["x"], "duration": 9}],
    "require": {"coverage": 2, "may_miss": 1,
        "network": {"gateways": ["a", "b"], "links": [["a", "c"], ["b", "d"], ["c", "d"]]}}}"#;

/// `command` reads `model.FORMAT` and writes `answer`.
fn agrees(format: &str, command: &str) {
    let unseen = r#"{"kind": "sets", "universe": ["a", "b"], "sensors": [{"covers": ["a"]}]}"#;
    let mut cases = vec![(FIGURE_1.to_string(), 3), (awkward_ids(), 1), (unseen.into(), 0)];
    cases.push((RELAYED.into(), 3));
    cases.extend((1..9).map(Tiny::any).map(|tiny| (tiny.json(), tiny.optimum())));
    for (json, optimum) in cases {
        for lifetime in optimum.max(1)..=optimum + 1 {
            let folder = Folder::new().with("instance.json", &json);
            let model = folder.run(&format!("encode instance.json --lifetime {lifetime} --to {format}"));
            folder.write(&format!("model.{format}"), model.expect(0).stdout);
            let output =
                Command::new("sh").args(["-c", command]).current_dir(folder.path("")).output().unwrap();
            assert!(folder.path("answer").exists(), "{command}: {output:?}");
            let run = folder.run(&format!("import instance.json --lifetime {lifetime} answer --json"));
            if lifetime <= optimum {
                assert_eq!(run.expect(0).json()["lower"], optimum, "{command} on {json}");
            } else if format == "dimacs" && folder.read("model.dimacs").lines().any(|clause| clause == "0") {
                assert_eq!(run.expect(0).json()["upper"], optimum, "{command} on {json}");
            } else {
                run.refused(&["the solver says that there is no solution"]);
            }
        }
    }
}

#[test]
#[ignore = "needs cadical"]
fn cadical_agrees() {
    agrees("dimacs", "cadical model.dimacs > answer");
}

#[test]
#[ignore = "needs cbc"]
fn cbc_agrees() {
    agrees("lp", "cbc model.lp solve solution answer");
    agrees("mps", "cbc model.mps solve solution answer");
    agrees("lp", "cbc model.lp solve printingOptions special solution answer");
}

#[test]
#[ignore = "needs glpsol"]
fn glpsol_agrees() {
    agrees("lp", "glpsol --lp model.lp -o answer");
    agrees("lp", "glpsol --lp model.lp -w answer");
    agrees("mps", "glpsol --mps model.mps -w answer");
    agrees("mps", "glpsol --freemps model.mps -o answer");
}
