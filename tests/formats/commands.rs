//! `info`, `convert` and `completions`, and the flags for reading.

use serde_json::json;

use crate::common::cli::Folder;
use crate::common::{FIGURE_1, instance};

#[test]
fn info_names_the_load_and_the_bottleneck() {
    let folder =
        Folder::new().with("s.csv", "id,covers,battery\ncam1,door;hall,6\ncam2,hall,1.5\ncam3,door,0\n");
    let report = folder.run("info s.csv --json").expect(0).json();
    let fields = ["format", "kind", "sensors", "dead", "places", "step", "load"].map(|key| &report[key]);
    assert_eq!(json!(fields), json!(["csv", "sets", 3, 1, 2, 1.5, 6]));
    assert_eq!(report["bottleneck"], json!({"point": "door", "sensors": ["cam1", "cam3"]}));
    let run = folder.run("info s.csv").expect(0);
    assert!(run.stdout.starts_with("3 sensors over 2 elements. The load is 6"), "{run:?}");
    assert!(run.stderr.contains("\"battery\" as duration"), "{run:?}");
}

#[test]
fn convert_spells_out_every_default() {
    let folder = Folder::new();
    let flags = ["convert", "-", "--radius", "2.5", "--region", "-1,-1,0.1,1", "--columns", "x=2,y=1"];
    let expected = json!({"kind": "plane", "region": {"rect": [-1, -1, 0.1, 1]},
        "sensors": [{"id": "1", "disk": [4, 3, 2.5], "duration": 1}]});
    assert_eq!(folder.run_with(&flags, "3 4\n").expect(0).json(), expected);
    folder.run_with(&["convert", "-", "-o", "out.json"], FIGURE_1).expect(0);
    assert_eq!(instance(&folder.read("out.json")), instance(FIGURE_1));
}

#[test]
fn bad_flags_and_files_are_named() {
    let folder = Folder::new().with("p.csv", "x,y\n1,2\n");
    folder.run("info p.csv --radius -1").refused(&["--radius", "negative"]);
    folder.run("info p.csv --radius 1 --region 0,0,1").refused(&["--region", "x0,y0,x1,y1"]);
    folder.run("info p.csv --radius 1 --region 0,0,0,1").refused(&["region", "empty"]);
    folder.run("info p.csv --format graph").refused(&["p.csv", "line 1", "p edge"]);
    folder.run("info gone.csv").refused(&["gone.csv", "cannot be read"]);
    folder.run("info -").refused(&["standard input", "empty"]);
}

#[test]
fn ids_cannot_act_on_a_terminal() {
    let folder = Folder::new().with("s.csv", "id,covers,\x1b[2J\n\x1b]0;x\x07,\u{9b}1m,\n");
    folder.write("r.csv", "id,start\n\x1b[2J,0\n");
    for command in ["info s.csv", "info s.csv --json", "convert s.csv", "verify s.csv r.csv"] {
        let run = folder.run(command);
        assert!(!run.stdout.is_empty(), "{run:?}");
        assert!(
            !(run.stdout.clone() + &run.stderr).contains(|c: char| c.is_control() && c != '\n'),
            "{run:?}"
        );
    }
}

#[test]
fn completions_know_the_commands_and_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = Folder::new().run(&format!("completions {shell}")).expect(0).stdout;
        assert!(script.contains("verify") && script.contains("list-separator"), "{shell}");
    }
}
