//! The `advise` command.

use serde_json::{Value, json};

use crate::common::FIGURE_1;
use crate::common::cli::Folder;

fn folder() -> Folder {
    Folder::new().with("figure.json", FIGURE_1)
}

fn weak(report: &Value, key: &str) -> Value {
    report["weak"].as_array().unwrap().iter().map(|place| place[key].clone()).collect()
}

#[test]
fn one_more_unit_takes_figure_1_to_4() {
    let folder = folder();
    let report = folder
        .run("advise figure.json --lifetime 4 -o new.json --certificate proof.json --json")
        .expect(0)
        .json();
    let numbers = ["lower", "upper", "extra", "extra_at_least"].map(|key| &report[key]);
    assert_eq!(json!([numbers, report["upgrades"][0]["extra"]]), json!([[3, 3, 1, 1], 1]));
    assert_eq!(folder.run("verify new.json proof.json --json").expect(0).json()["lower"], 4);
    folder.run("verify figure.json proof.json").expect(1);
    assert!(
        folder.run("advise figure.json --lifetime 4").stdout.contains("less than 1 of extra battery cannot")
    );
}

#[test]
fn a_lifetime_that_is_reached_already_costs_nothing() {
    let folder = folder();
    let report = folder
        .run("advise figure.json --lifetime 3 -o new.json --certificate proof.json --json")
        .expect(0)
        .json();
    assert_eq!([&report["extra"], &report["upgrades"]], [&json!(0), &json!([])]);
    folder.run("verify new.json proof.json --lifetime 3").expect(0);
}

#[test]
fn weak_places_come_worst_first_and_do_not_repeat() {
    let table = "id,covers,duration\na,door hall twin,2\nb,hall roof,7\nc,roof yard,1\nd,yard,4\n";
    let report = Folder::new().with("s.csv", table).run("advise s.csv --json").expect(0).json();
    assert_eq!(weak(&report, "point"), json!(["door", "yard", "roof"]));
    assert_eq!(weak(&report, "load"), json!([2, 5, 8]));
    assert_eq!(weak(&report, "sensors"), json!([["a"], ["c", "d"], ["b", "c"]]));
}

#[test]
fn on_an_area_the_places_lie_apart() {
    let folder = Folder::new().with("museum.json", include_str!("../../docs/museum.json"));
    let report = folder.run("advise museum.json --places 5 --json").expect(0).json();
    let sets: Vec<Vec<String>> = serde_json::from_value(weak(&report, "sensors")).unwrap();
    assert_eq!((sets.len(), &report["weak"][0]["load"]), (5, &json!(9)));
    for (k, set) in sets.iter().enumerate() {
        let shared = |other: &Vec<String>| other.iter().filter(|id| set.contains(id)).count();
        assert!(sets[..k].iter().all(|other| 2 * shared(other) <= set.len().max(other.len())), "{sets:?}");
    }
}

#[test]
fn the_input_is_never_written_over() {
    folder().run("advise figure.json --lifetime 4 -o figure.json").refused(&["figure.json"]);
}
