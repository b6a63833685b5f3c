//! `--start`, `--lifetime`, `--gap`, `--out`, the reason for ending, and saving along the way.

use sensorcover::generate::{Family, Recipe};
use sensorcover::{Engine, Number, Plan, Reason, SolveError, SolveOptions, Stop, evaluate, solve, verify};
use serde_json::json;

use crate::common::brute::Tiny;
use crate::common::cli::Folder;
use crate::common::{FIGURE_1, instance};

const TRIANGLE: &str = r#"{"kind": "sets", "sensors": [{"id": "a", "covers": ["x", "y"], "duration": 2},
    {"id": "b", "covers": ["y", "z"], "duration": 2}, {"id": "c", "covers": ["z", "x"], "duration": 2}]}"#;

fn folder() -> Folder {
    Folder::new().with("figure.json", FIGURE_1).with("triangle.json", TRIANGLE)
}

fn stopped() -> SolveOptions {
    SolveOptions::new().threads(1).stop(Stop::after_polls(0))
}

/// Its domatic number is an open problem, so no run ends by itself.
fn open_problem() -> sensorcover::Instance {
    Recipe::new(Family::Cube).size(10).build().unwrap()
}

#[test]
fn a_run_never_ends_below_its_start_and_a_certificate_needs_no_search() {
    let mut above_greedy = 0;
    for (seed, preemptive) in (0..200).zip([false, false, true].into_iter().cycle()) {
        let instance = Tiny::any(seed).instance();
        let best = solve(&instance, &SolveOptions::new().threads(1).preemptive(preemptive)).unwrap();
        let (certificate, stopped) = (best.certificate().clone(), || stopped().preemptive(preemptive));
        let started = solve(&instance, &stopped().start(certificate.plan().clone())).unwrap();
        assert_eq!((started.lower(), started.start_lifetime()), (best.lower(), Some(best.lower())));
        let resumed = solve(&instance, &stopped().resume(certificate)).unwrap();
        assert_eq!(resumed.reason(), Reason::Closed);
        assert!(verify(&instance, resumed.certificate()).unwrap().is_optimal());
        above_greedy += u32::from(solve(&instance, &stopped()).unwrap().lower() < best.lower());
    }
    assert!(above_greedy > 5, "{above_greedy}");
}

#[test]
fn a_start_off_the_steps_is_measured_as_it_is_and_then_improved() {
    let folder = folder().with("mine.csv", "id,start\na,0\nb,0\nc,0.5\n");
    let result = folder.run("solve triangle.json --start mine.csv --json").expect(0).json();
    assert_eq!(json!([result["start_lifetime"], result["lower"], result["reason"]]), json!([2, 2, "closed"]));
    assert!(
        folder
            .run("solve triangle.json --start mine.csv")
            .stdout
            .contains("The start lasts 2, so it is optimal.")
    );
    let text = folder.run("solve triangle.json --start mine.csv --preemptive").expect(0).stdout;
    assert!(text.contains("not optimal: this schedule lasts 1 more"), "{text}");
}

#[test]
fn an_invalid_start_is_refused_with_its_cause() {
    let folder = folder();
    folder.run("solve triangle.json --certificate c.json").expect(0);
    folder.run("solve triangle.json --preemptive --certificate p.json").expect(0);
    let a = r#"{"id": "a", "start": 0}"#;
    for (start, cause) in [
        (r#"{"schedule": [{"id": "d", "start": 0}]}"#.into(), "\"d\""),
        (format!(r#"{{"schedule": [{a}, {a}]}}"#), "\"a\""),
        (format!(r#"{{"lower": 2, "schedule": [{a}]}}"#), "z"),
        (folder.read("c.json").replace("\"upper\": 2", "\"upper\": 1"), "not valid"),
        (folder.read("p.json"), "pauses"),
    ] {
        folder.write("start.json", &start);
        folder.run("solve triangle.json --start start.json").refused(&["start.json", cause]);
    }
    folder.run("solve figure.json --start c.json").refused(&["c.json", "not valid"]);
    folder.run("solve triangle.json figure.json --start c.json").refused(&["one instance at a time"]);
    let unknown = Plan::Starts([("nobody", 0)].into_iter().collect());
    let refusal = solve(&instance(FIGURE_1), &SolveOptions::new().start(unknown)).unwrap_err();
    assert!(matches!(refusal, SolveError::InvalidStart(_)), "{refusal}");
}

#[test]
fn a_bound_without_preemption_does_not_bind_a_preemptive_run() {
    let folder = folder();
    folder.run("solve triangle.json --engine tree --certificate c.json").expect(0);
    let run = folder.run("solve triangle.json --preemptive --start c.json --json").expect(0);
    assert_eq!(json!([run.json()["start_lifetime"], run.json()["upper"]]), json!([2, 3]));
    assert!(run.stderr.contains("bound of 2 was left out"), "{run:?}");
}

#[test]
fn a_lifetime_is_reached_with_status_0_or_refuted_with_status_1() {
    let folder = folder();
    for (flags, status) in [("2", 0), ("2.5", 1), ("9", 1), ("2.5 --preemptive", 0), ("3.1 --preemptive", 1)]
    {
        let result =
            folder.run(&format!("solve triangle.json --json --lifetime {flags}")).expect(status).json();
        assert!(result["lower"].as_f64().unwrap() >= 2.0, "{result}");
    }
    let solution = solve(&open_problem(), &SolveOptions::new().time_limit(None).lifetime(4)).unwrap();
    assert!(solution.reason() == Reason::Lifetime && *solution.lower() >= 4.into());
    folder.run("solve figure.json --lifetime 4 --time-limit 0").expect(3);
}

#[test]
fn a_gap_ends_the_run_with_status_0() {
    let folder = folder().with("cube.json", open_problem().to_json());
    for sort in ["", "--preemptive"] {
        let result = folder.run(&format!("solve cube.json --gap 70% --json {sort}")).expect(0).json();
        assert_eq!(json!([result["status"], result["reason"]]), json!(["bounded", "gap"]));
        assert!(result["lower"].as_f64().unwrap() >= 0.3 * result["upper"].as_f64().unwrap());
    }
    for gap in ["5", "101%", "-1%", "some"] {
        folder.run(&format!("solve figure.json --gap {gap}")).refused(&["--gap"]);
    }
}

#[test]
fn the_reason_tells_a_limit_from_an_interruption_and_from_having_no_more_to_do() {
    let figure = instance(FIGURE_1);
    assert_eq!(solve(&figure, &stopped()).unwrap().reason(), Reason::Interrupted);
    let folder = folder();
    assert_eq!(
        folder.run("solve figure.json --json --time-limit 0").expect(3).json()["reason"],
        "time_limit"
    );
    // No proof can speak of so many steps.
    folder.write(
        "fine.json",
        TRIANGLE.replacen("\"duration\": 2", &format!("\"duration\": 2.{}1", "0".repeat(40)), 1),
    );
    assert_eq!(folder.run("solve fine.json --json").expect(3).json()["reason"], "exhausted");
    assert!(!folder.run("solve fine.json").stdout.contains("--time-limit"));
}

#[test]
fn a_run_that_is_cut_short_has_a_greedy_schedule_on_every_engine() {
    let fence = Recipe::new(Family::Fence).sensors(60).durations(1, 3).build().unwrap();
    let sets = Recipe::new(Family::Sets).sensors(30).durations(1, 3).build().unwrap();
    let engines = [Engine::Auto, Engine::Tree, Engine::Varisat, Engine::Ilp, Engine::Dp];
    let engines = engines.into_iter().chain(cfg!(feature = "cadical").then_some(Engine::Cadical));
    let runs = engines.map(|engine| (&fence, stopped().engine(engine)));
    for (instance, options) in runs.chain([&fence, &sets].map(|one| (one, stopped().preemptive(true)))) {
        let solution = solve(instance, &options).unwrap();
        let verdict = verify(instance, solution.certificate()).unwrap();
        assert!(verdict.lower * Number::from(3) >= verdict.upper, "{options:?}");
    }
}

#[test]
fn an_engine_for_a_preemptive_run_is_not_ignored_in_silence() {
    let run = folder().run("solve triangle.json --preemptive --engine tree").expect(0);
    assert!(run.stderr.contains("the tree engine was not used"), "{run:?}");
}

#[test]
fn a_checkpoint_is_a_certificate_that_verifies() {
    let (cube, stop, (sender, receiver)) = (open_problem(), Stop::new(), std::sync::mpsc::channel());
    let options =
        SolveOptions::new().threads(1).time_limit(None).stop(stop.clone()).on_checkpoint(move |solution| {
            _ = sender.send(solution.clone());
            stop.request();
        });
    let (last, saved) = (solve(&cube, &options).unwrap(), receiver.try_recv().unwrap());
    verify(&cube, saved.certificate()).unwrap();
    assert_eq!(evaluate(&cube, saved.schedule().unwrap()).unwrap().time, *saved.lower());
    assert!(saved.lower().is_positive() && saved.lower() <= last.lower());
}

#[test]
fn a_killed_run_leaves_a_certificate_to_go_on_from() {
    let folder = folder().with("cube.json", open_problem().to_json());
    let mut child =
        folder.command(&["solve", "cube.json", "--threads", "1", "--certificate", "c.json"]).spawn().unwrap();
    while !folder.path("c.json").exists() {
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    assert!(child.try_wait().unwrap().is_none(), "it was saved only at the end");
    child.kill().and_then(|()| child.wait()).unwrap();
    let saved = folder.run("verify cube.json c.json --json").expect(0).json();
    let result = folder.run("solve cube.json --start c.json --time-limit 0 --json").expect(3).json();
    assert_eq!((&result["start_lifetime"], &result["upper"]), (&saved["lower"], &saved["upper"]));
}

#[test]
fn each_of_many_files_gets_a_certificate_of_its_own() {
    let folder = folder().with("figure.txt", TRIANGLE).with("bad.json", "{");
    let run = folder.run("solve figure.json bad.json figure.txt --out proofs").expect(2);
    let lines: Vec<serde_json::Value> =
        run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    for (line, name, sensors) in [(&lines[0], "figure", 8), (&lines[2], "figure-2", 3)] {
        let (file, certificate) = (line["file"].as_str().unwrap(), line["certificate"].as_str().unwrap());
        assert!(
            certificate.ends_with(&format!("{name}.certificate.json")) && line["seconds"].is_f64(),
            "{line}"
        );
        assert_eq!(line["sensors"], sensors);
        folder.run(&format!("verify {file} {certificate}")).expect(0);
    }
    assert_eq!(std::fs::read_dir(folder.path("proofs")).unwrap().count(), 2);
}

#[cfg(feature = "cadical")]
#[test]
fn no_variable_of_cadical_can_abort_a_run() {
    let folder = folder();
    let solve = |variable: &str, engine: &str| {
        let arguments = ["solve", "figure.json", "--json", "--engine", engine];
        let output = folder.command(&arguments).env(variable, "1").output().unwrap();
        (output.status.code(), String::from_utf8(output.stderr).unwrap())
    };
    for variable in ["CADICAL_API_TRACE", "CADICALLIDRUPTRACE", "CADICAL_FACTOR", "CADICAL_CHECK"] {
        let (status, error) = solve(variable, "cadical");
        assert!(status == Some(2) && error.contains(variable) && error.contains("varisat"), "{error}");
        // This engine leaves its bound to the usual searches, SAT among them.
        let (status, warning) = solve(variable, "dp");
        assert!(status == Some(0) && warning.contains(variable), "{warning}");
    }
    assert_eq!(solve("CADICAL_HOME", "cadical"), (Some(0), String::new()));
}
