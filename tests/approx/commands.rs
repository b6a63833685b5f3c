//! `approx` and `compare`.

use serde_json::json;

use crate::common::FIGURE_1;
use crate::common::cli::Folder;

fn folder() -> Folder {
    Folder::new().with("figure.json", FIGURE_1)
}

#[test]
fn approx_prints_a_schedule_that_verify_measures_alike() {
    let folder = folder();
    let run = folder.run("approx figure.json --algorithm skyline --json").expect(0);
    let report = run.json();
    assert_eq!([&report["load"], &report["guarantee"]], [&json!(4), &json!(0.8)]);
    folder.write("schedule.json", json!({"schedule": report["schedule"]}).to_string());
    assert_eq!(
        folder.run("verify figure.json schedule.json --json").expect(0).json()["lower"],
        report["lifetime"]
    );
    assert!(
        folder.run("approx figure.json --algorithm dp").expect(0).stdout.starts_with("lifetime 3, by dp\n")
    );
}

#[test]
fn approx_refuses_what_it_cannot_do() {
    let folder = folder();
    folder.run("approx figure.json --algorithm uniform").refused(&["equal durations", "use `skyline`"]);
    for epsilon in ["0", "-1", "1.5", "1e-9"] {
        folder
            .run(&format!("approx figure.json --algorithm grouping --epsilon {epsilon}"))
            .refused(&["epsilon must lie"]);
    }
    let stopped = folder.run("approx figure.json --algorithm dp --time-limit 0 --json").expect(3).json();
    assert_eq!([&stopped["lifetime"], &stopped["schedule"]], [&json!(0), &json!([])]);
}

#[test]
fn compare_sets_each_algorithm_beside_the_optima() {
    let report = folder().run("compare figure.json --json").expect(0).json();
    assert_eq!(
        [&report["optimum"], &report["preemptive"], &report["load"]],
        [&json!(3), &json!(4), &json!(4)]
    );
    let rows = report["algorithms"].as_array().unwrap();
    let names: Vec<_> = rows.iter().map(|row| row["algorithm"].as_str().unwrap()).collect();
    assert_eq!(
        names.join(" "),
        "dp ptas grouping bootstrap loglog skyline random derandomized partition constrained"
    );
    assert_eq!([&rows[0]["lifetime"], &rows[0]["ratio"]], [&json!(3), &json!(1)]);
    assert!(
        folder().run("compare figure.json").stdout.starts_with("optimum 3, preemptive optimum 4, load 4\n")
    );
}

#[test]
fn compare_claims_no_optimum_without_time() {
    let report = folder().run("compare figure.json --time-limit 0 --json").expect(3).json();
    assert!(report["optimum"].is_null() && report["algorithms"] == json!([]), "{report}");
}
