//! The `crosscheck` command. Users' programs are played by shell scripts.

use sensorcover::approx::Algorithm;
use serde_json::{Value, json};

use crate::common::cli::{BINARY, Folder, Run};
use crate::common::{FIGURE_1, instance};

/// Starts every sensor at time 0.
const ALL_AT_ONCE: &str = r#"printf '{"schedule": [%s]}' "$(grep -o '"id": *"[^"]*"' | sed 's/.*/{&, "start": 0}/' | paste -sd, -)""#;

fn check(folder: &Folder, program: &str, flags: &str) -> Run {
    let arguments = ["crosscheck", "--json", "--exec", program].into_iter().chain(flags.split_whitespace());
    folder.run_with(&arguments.collect::<Vec<_>>(), "")
}

fn text<'a>(report: &'a Value, key: &str) -> &'a str {
    report[key].as_str().unwrap_or_else(|| panic!("no {key} in {report}"))
}

#[test]
fn skyline_passes_300_cases_with_no_empty_promise() {
    let folder = Folder::new();
    let report = folder.run("crosscheck --algorithm skyline --cases 300 --json").expect(0).json();
    assert_eq!(
        [&report["cases"], &report["vacuous"], &report["undecided"]],
        [&json!(300), &json!(0), &json!(0)]
    );
    assert!(report["counterexample"].is_null() && report["worst_ratio"] != json!(1), "{report}");
    assert!(folder.files().is_empty());
}

#[test]
fn every_algorithm_is_really_tested() {
    for algorithm in Algorithm::ALL {
        let report = Folder::new()
            .run(&format!("crosscheck --algorithm {algorithm} --cases 20 --json"))
            .expect(0)
            .json();
        assert!(report["tested"].as_u64() >= Some(8), "{algorithm}: {report}");
    }
}

#[test]
fn empty_promises_are_no_pass() {
    let report =
        Folder::new().run("crosscheck --algorithm grouping --family fence --cases 5 --json").expect(3).json();
    assert!(report["vacuous"] == 5 && report["worst_ratio"].is_null(), "{report}");
}

#[test]
fn a_broken_ratio_leaves_a_small_case_with_its_evidence() {
    for kind in ["strip", "plane", "sets"] {
        let folder = Folder::new();
        let report =
            check(&folder, ALL_AT_ONCE, &format!("--ratio 2 --kind {kind} --out it's")).expect(1).json();
        let file = text(&report, "counterexample");
        assert!(report["fault"] == "ratio" && instance(&folder.read(file)).sensors().len() <= 4, "{report}");
        let verify =
            |key| folder.run_with(&["verify", file, text(&report, key), "--json"], "").expect(0).json();
        let (optimum, lifetime) = (verify("certificate"), verify("schedule")["lower"].as_u64().unwrap());
        assert!(optimum["lower"] == optimum["upper"] && optimum["lower"].as_u64() > Some(2 * lifetime));
        let mut shell = std::process::Command::new("sh");
        let replayed =
            shell.args(["-c", text(&report, "replay")]).current_dir(folder.path("")).output().unwrap();
        assert_eq!(replayed.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&replayed.stdout).contains(text(&report, "reason")));
    }
}

#[test]
fn an_exact_program_passes_ratio_1_where_the_optimum_is_below_the_load() {
    let exact = format!("'{BINARY}' solve - --json --threads 1");
    let report =
        check(&Folder::new(), &exact, "--ratio 1 --family figure1,ring,subsets --cases 9").expect(0).json();
    assert_eq!([&report["tested"], &report["worst_ratio"]], [&json!(9), &json!(1)]);
}

#[test]
fn one_of_ours_can_be_held_to_a_ratio_that_it_does_not_keep() {
    let report = Folder::new().run("crosscheck --algorithm skyline --ratio 1 --json").expect(1).json();
    assert!(text(&report, "counterexample").starts_with("counterexamples/"), "{report}");
}

#[test]
fn a_broken_program_is_told_how_it_broke() {
    for (program, fault, words) in [
        ("sleep 60", "hang", "hangs"),
        ("echo oops >&2; exit 7", "crash", "oops"),
        ("echo hello", "rubbish", "begins \"hello\""),
        ("true", "rubbish", "empty"),
        (r#"echo '{"schedule": [{"sensors": [], "length": 1}]}'"#, "rubbish", "preemptive"),
        (r#"echo '{"schedule": [{"id": "nobody", "start": 0}]}'"#, "invalid", "nobody"),
        (r#"echo '{"schedule": []}'"#, "ratio", "lasts 0"),
    ] {
        let timeout = if fault == "hang" { "0.2" } else { "none" };
        let report =
            check(&Folder::new(), program, &format!("--ratio 9 --exec-timeout {timeout}")).expect(1).json();
        assert!(report["fault"] == fault && text(&report, "reason").contains(words), "{report}");
    }
}

#[test]
fn a_false_lifetime_fails_though_the_ratio_holds() {
    let stating =
        |lifetime: &str| format!("'{BINARY}' solve - --json | sed 's/^{{/{{\"lifetime\": {lifetime},/'");
    let report = check(&Folder::new(), &stating("9999"), "--ratio 2 --cases 3").expect(1).json();
    assert!(report["fault"] == "lifetime" && text(&report, "reason").contains("not 9999"), "{report}");
    check(&Folder::new(), &stating("0"), "--ratio 1 --cases 3").expect(0);
}

#[test]
fn a_command_that_cannot_start_is_no_counterexample() {
    let folder = Folder::new().with("plain.txt", "true");
    for program in ["no-such-program-here", "./plain.txt", "sh missing.sh", "echo 'open", " "] {
        check(&folder, program, "--ratio 2").refused(&["cannot be run"]);
        folder.run_with(&["audit", "nae3sat", "--exec", program], "").refused(&["cannot be run"]);
    }
    assert_eq!(folder.files(), ["plain.txt"]);
    let only_once = format!("test -e ran && exec no-such-program-here; touch ran; '{BINARY}' solve - --json");
    assert_eq!(check(&folder, &only_once, "--ratio 2").expect(1).json()["fault"], "crash");
}

#[test]
fn a_folder_is_tried_file_by_file() {
    let easy = r#"{"kind": "strip", "sensors": [{"id": "only", "interval": [0, 1]}]}"#;
    let folder = Folder::new().with("a.json", easy).with("b.json", FIGURE_1).with("c.json", easy);
    assert_eq!(check(&folder, ALL_AT_ONCE, "--ratio 3 --instance .").expect(0).json()["tested"], 3);
    let report = check(&folder, ALL_AT_ONCE, "--ratio 1 --instance c.json .").expect(1).json();
    assert!(report["cases"] == 3 && text(&report, "counterexample").ends_with("b.json"), "{report}");
    folder.write("d.json", "{");
    check(&folder, ALL_AT_ONCE, "--ratio 3 --instance .").refused(&["d.json"]);
}

#[test]
fn float_rounding_is_named_as_the_cause() {
    let tenths = r#"{"kind": "sets", "sensors": [{"covers": [1], "duration": 0.3}, {"covers": [1], "duration": 0.7}]}"#;
    let program = r#"echo '{"schedule": [{"id": 1, "start": 0}, {"id": 2, "start": 0.30000000000000004}]}'"#;
    let report =
        check(&Folder::new().with("t.json", tenths), program, "--ratio 2 --instance t.json").expect(1).json();
    let reason = text(&report, "reason");
    assert!(reason.contains("float rounding") && reason.contains("would last 1."), "{reason}");
}

#[test]
fn generated_cases_take_the_requirement_flags() {
    for (flags, require) in
        [("--coverage 2", json!({"coverage": 2})), ("--may-miss 1", json!({"may_miss": 1}))]
    {
        let folder = Folder::new();
        let report = check(&folder, ALL_AT_ONCE, &format!("--ratio 1 --kind sets {flags}")).expect(1).json();
        let file = text(&report, "counterexample");
        assert_eq!(serde_json::from_str::<Value>(&folder.read(file)).unwrap()["require"], require);
        let lasts = |key| {
            let verdict =
                folder.run(&format!("verify {file} {} --json", text(&report, key))).expect(0).json();
            verdict["lower"].as_u64().unwrap()
        };
        assert!(lasts("schedule") < lasts("certificate"), "{report}");
    }
    let exact = format!("{BINARY} solve - --json --threads 1");
    check(&Folder::new(), &exact, "--ratio 1 --kind plane --may-miss 1 --cases 4").expect(0);
    check(&Folder::new(), &exact, "--ratio 1 --may-miss 1").refused(&["suit none", "targets or elements"]);
    check(&Folder::new(), &exact, "--ratio 1 --radius 5").refused(&["--radius does not apply"]);
    Folder::new().run("crosscheck --algorithm skyline --coverage 2").refused(&["require"]);
}

#[test]
fn a_stopped_run_is_undecided() {
    let report = Folder::new().run("crosscheck --algorithm skyline --time-limit 0 --json").expect(3).json();
    assert_eq!(report["cases"], 0);
}

#[test]
fn bad_usage_is_refused() {
    let folder = Folder::new().with("figure.json", FIGURE_1);
    for (flags, words) in [
        ("", "--algorithm"),
        ("--exec true", "--ratio"),
        ("--exec true --ratio 0.5", "at least 1"),
        ("--algorithm skyline --kind sets", "`derandomized` does"),
        ("--algorithm uniform --family figure1", "never equal"),
        ("--algorithm uniform --instance figure.json", "equal durations"),
        ("--algorithm skyline --cases 0", "--cases"),
        ("--algorithm skyline --out figure.json", "cannot be written"),
    ] {
        folder.run(&format!("crosscheck {flags}")).refused(&[words]);
    }
}

#[test]
fn each_case_carries_the_requirement_that_is_asked_for() {
    let exact = format!("tee -a seen | '{BINARY}' solve - --json --threads 1");
    for (flags, keys) in [
        ("--coverage 2", &["coverage"][..]),
        ("--kind sets --may-miss 1", &["may_miss"]),
        ("--kind plane --sink 1,1 --link-radius 4", &["network"]),
        (
            "--kind sets --require coverage,demands,may_miss,network",
            &["coverage", "demands", "may_miss", "network"],
        ),
    ] {
        let folder = Folder::new();
        let report = check(&folder, &exact, &format!("--ratio 1 --cases 5 {flags}")).expect(0).json();
        assert_eq!([&report["tested"], &report["worst_ratio"]], [&json!(5), &json!(1)], "{flags}");
        let seen = folder.read("seen");
        let seen: Vec<Value> =
            serde_json::Deserializer::from_str(&seen).into_iter().map(Result::unwrap).collect();
        let has_keys = |case: &Value| keys.iter().all(|key| !case["require"][key].is_null());
        assert!(seen.len() == 5 && seen.iter().all(has_keys), "{flags}: {seen:?}");
    }
}

#[test]
fn a_program_that_overlooks_the_requirement_fails() {
    let (folder, plain) = (Folder::new(), format!("'{BINARY}' solve - --coverage 1 --json --threads 1"));
    let report = check(&folder, &plain, "--ratio 1 --require coverage").expect(1).json();
    assert_eq!(report["fault"], "lifetime");
    assert!(instance(&folder.read(text(&report, "counterexample"))).requirement().coverage() > 1);

    check(&folder, &plain, "--ratio 1 --require demands").refused(&["--kind", "need targets or elements"]);
    check(&folder, &plain, "--ratio 1 --coverage 999").refused(&["fall short"]);
}
