//! Units and degrees in every answer, and what `verify` says about a failure.

use serde_json::{Value, json};

use crate::common::cli::Folder;

const READ: &str = "s.csv --radius 100 --targets t.csv";

fn site() -> Folder {
    Folder::new()
        .with(
            "s.csv",
            "id,lat,lon,Battery (h)\nnorth,47.3005,8.5,12\nsouth,47.2995,8.5,30\nfar,47.31,8.5,50\n",
        )
        .with("t.csv", "lat,lon\n47.3,8.5\n47.31,8.5001\n")
        .with("short.csv", "id,start\nnorth,0\nfar,0\n")
}

#[test]
fn hours_and_degrees_come_back() {
    for (line, key) in [
        (format!("solve {READ}"), "/bottleneck"),
        (format!("info {READ}"), "/bottleneck"),
        (format!("advise {READ} --lifetime 48"), "/weak/0"),
        (format!("verify {READ} short.csv"), "/gap"),
    ] {
        let text = site().run(&line).expect(0).stdout;
        assert!(text.contains("2 hours") && text.contains("latitude 47.3, longitude 8.5"), "{text}");
        let report = site().run(&format!("{line} --json")).json();
        let place = report.pointer(key).unwrap();
        assert_eq!(
            json!([report["unit"], place["latitude"], place["longitude"]]),
            json!(["hours", 47.3, 8.5])
        );
        assert!(place["point"].is_array(), "{report}");
    }
    for line in [format!("compare {READ}"), format!("approx {READ} --algorithm constrained")] {
        assert!(site().run(&line).expect(0).stdout.contains("hours"), "{line}");
        assert_eq!(site().run(&format!("{line} --json")).json()["unit"], "hours");
    }
}

#[test]
fn other_reading_flags_are_hinted_at() {
    let folder = site();
    folder.run(&format!("solve {READ} --certificate proof.json")).expect(0);
    let run = folder.run("verify s.csv proof.json --targets t.csv --radius=20").expect(1);
    assert!(
        run.stdout.contains("same reading flags") && run.stdout.contains("--radius, --targets"),
        "{run:?}"
    );
    assert!(folder.run(&format!("verify {READ} proof.json --json")).expect(0).json()["hint"].is_null());
    // No flag can be to blame where the file says everything.
    folder.write("s.json", folder.run("convert s.csv --targets t.csv --radius 20").expect(0).stdout);
    assert!(folder.run("verify s.json proof.json --json").expect(1).json()["hint"].is_null());
}

#[test]
fn float_rounding_is_named() {
    let folder = Folder::new().with("s.csv", "id,covers,duration\na,door,0.3\nb,door,0.7\n");
    for schedule in
        ["id,start\na,0\nb,0.30000000000000004\n", "id,start,end\na,0,0.3\nb,0.30000000000000004,1\n"]
    {
        folder.write("mine.csv", schedule);
        let report = folder.run("verify s.csv mine.csv --lifetime 1 --json").expect(1).json();
        assert_eq!(json!([report["lower"], report["without_rounding"]]), json!([0.3, 1]));
        assert!(folder.run("verify s.csv mine.csv").expect(0).stdout.contains("float rounding"));
    }
}

fn asking(require: Value) -> Folder {
    let sensor = |id, covers: &[&str], duration| json!({"id": id, "covers": covers, "duration": duration});
    let sensors = [
        sensor("cam", &["door", "hall"], 9),
        sensor("eye", &["door", "roof"], 4),
        sensor("r1", &[], 2),
        sensor("r2", &[], 1),
    ];
    let schedule = "id,start\ncam,0\neye,0\nr1,0\n";
    Folder::new()
        .with("s.json", json!({"kind": "sets", "sensors": sensors, "require": require}).to_string())
        .with("mine.csv", schedule)
}

fn through_relays() -> Value {
    json!({"network": {"gateways": ["r1", "r2", "eye"], "links": [["cam", "r1"], ["cam", "r2"]]}})
}

#[test]
fn verify_says_what_fails_first_and_where() {
    for (require, cause, words) in [
        (
            json!({"coverage": 2}),
            "too_few",
            "too few sensors watch element \"hall\": 1 of the 2 that it needs (cam)",
        ),
        (
            json!({"may_miss": 1}),
            "too_many_missed",
            "at time 9, when too many points are missed, 3 where 1 may be",
        ),
        (
            through_relays(),
            "cut_off",
            "at time 2, when nothing watches element \"hall\"; sensor cam sees it, but is cut off",
        ),
    ] {
        let folder = asking(require);
        let text = folder.run("verify s.json mine.csv").expect(0).stdout;
        assert!(text.contains(words), "{text}");
        assert_eq!(
            folder.run("verify s.json mine.csv --lifetime 10 --json").expect(1).json()["gap"]["cause"],
            cause
        );
    }
}

#[test]
fn info_shows_the_requirement_and_what_the_load_means() {
    let folder = asking(json!({"may_miss": 1, "coverage": 2}));
    let text = folder.run("info s.json").expect(0).stdout;
    assert!(
        text.contains("no bound") && text.contains("2 sensors at each point, at most 1 point missed"),
        "{text}"
    );
    assert!(text.contains("The lifetime is 0: even with all sensors on, too many points"), "{text}");
    assert!(asking(through_relays()).run("info s.json --json").json()["obstacle"].is_null());
    assert_eq!(asking(through_relays()).run("info s.json --json").json()["require"]["links"], 2);
}
