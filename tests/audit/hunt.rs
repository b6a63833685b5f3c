//! `hunt`: its three methods, shards, resuming and merging.

use std::collections::BTreeSet;
use std::process::Command;

use sensorcover::{Certificate, Number, load, verify};
use serde_json::{Value, json};

use crate::common::cli::{BINARY, Folder};
use crate::common::number;
use crate::{in_gallery, lists_below, read_instance};

const STRIPS: &str = "--kind strip --gap load:optimum";

fn hunt(folder: &Folder, flags: &str) -> Value {
    folder.run(&format!("hunt {flags} --time-limit none --json")).expect(0).json()
}

fn examined(report: &Value) -> u64 {
    report["searches"][0]["examined"].as_u64().unwrap()
}

/// The reported ratio, once it has been worked out again from the saved files.
fn certified(folder: &Folder, report: &Value) -> Number {
    let path = |key: &str| report[key].as_str().map(|name| folder.path(name));
    let instance = read_instance(path("instance").unwrap());
    let measure = |key: &str| {
        let verdict = verify(&instance, &Certificate::read(path(key)?).unwrap()).unwrap();
        assert!(verdict.is_optimal());
        Some(verdict.lower)
    };
    let larger = measure("preemptive_certificate").unwrap_or_else(|| load(&instance).unwrap());
    let ratio = larger / measure("certificate").unwrap();
    assert_eq!(ratio, number(report["ratio"].to_string().trim_matches('"')));
    ratio
}

#[test]
fn random_starts_find_four_thirds() {
    for seed in 0..3 {
        let folder = Folder::new();
        let report = hunt(&folder, &format!("{STRIPS} --until 4/3 --rounds 1000 --seed {seed}"));
        assert!(certified(&folder, &report) >= number("4/3"));
    }
}

#[test]
fn the_sweep_finds_ten_sevenths() {
    let folder = Folder::new();
    let narrow = hunt(&folder, &format!("{STRIPS} --method sweep --max-load 5 --depth 5"));
    assert_eq!(certified(&folder, &narrow), number("4/3"));
    assert_eq!(narrow["searches"][0]["closed"], json!([[2, 2], [3, 3], [5, 4]]));
    let wide = hunt(&folder, &format!("{STRIPS} --method sweep"));
    assert_eq!(certified(&folder, &wide), number("10/7"));
}

#[test]
fn each_kind_and_pair_gets_a_certified_record() {
    // Three sensors that meet in pairs have load 2, preemptive optimum 3/2 and optimum 1.
    for (gap, triangle) in [("load:optimum", "2"), ("load:preemptive", "4/3"), ("preemptive:optimum", "3/2")]
    {
        for (kind, expected) in [("sets", triangle), ("plane", triangle), ("strip", "1")] {
            for method in ["exhaustive", "local --rounds 12"] {
                let folder = Folder::new();
                let sizes = "--sensors 3 --width 3 --max-load 2 --max-duration 1";
                let report = hunt(&folder, &format!("--kind {kind} --gap {gap} {sizes} --method {method}"));
                assert_eq!(certified(&folder, &report), number(expected), "{kind} {gap} {method}");
            }
        }
    }
}

#[test]
fn a_gap_that_is_known_to_be_1_is_not_searched() {
    for flags in ["--kind strip --gap load:preemptive", "--kind strip --gap load:optimum --max-duration 1"] {
        let folder = Folder::new();
        let report = hunt(&folder, flags);
        assert_eq!((examined(&report), certified(&folder, &report)), (0, number("1")));
        assert!(folder.run(&format!("hunt {flags}")).expect(0).stdout.contains("always 1"));
    }
}

fn with_start(name: &str) -> Folder {
    Folder::new().with("mine.json", std::fs::read(in_gallery(name)).unwrap())
}

#[test]
fn a_given_instance_is_the_record_to_beat() {
    let run = with_start("gaps/strip-load-7.json").run("hunt --start mine.json --rounds 0").expect(0);
    assert!(run.stdout.starts_with("load/optimum = 7/5: load 7, optimum 5"), "{run:?}");
    let folder = with_start("gaps/strip-load-10.json");
    let run = folder.run("hunt --start mine.json --rounds 1 --json").expect(0);
    assert!(run.stderr.contains("more than 64 sensors") && run.json()["fraction"] == "10/7", "{run:?}");
    folder.run("hunt --start mine.json --kind sets").refused(&["mine.json", "\"strip\""]);
    folder.run("hunt --start mine.json --method sweep").refused(&["only --method local"]);
}

#[test]
fn the_search_varies_a_given_instance_of_each_kind() {
    for name in ["figure1.json", "gaps/plane-load-optimum.json", "gaps/sets-load-optimum.json"] {
        // A dead sensor is the first thing that any search drops.
        let given = read_instance(in_gallery(name));
        let mut sensors = given.sensors().to_vec();
        sensors.push(sensorcover::Sensor::new("idle", sensors[0].shape().clone(), 0));
        let padded = sensorcover::Instance::new(given.region().clone(), sensors).unwrap();
        let folder = Folder::new().with("mine.json", padded.to_json());
        let [before, after] = [0, 1].map(|rounds| {
            let report = hunt(&folder, &format!("--start mine.json --rounds {rounds}"));
            let record = read_instance(folder.path(report["instance"].as_str().unwrap()));
            (certified(&folder, &report), std::cmp::Reverse(record.sensors().len()))
        });
        assert!(after > before && before.0 > number("1"), "{name}: {before:?} {after:?}");
    }
}

#[test]
fn sets_come_once_for_each_class() {
    // The antichains that cover n unlabelled points number 1, 2, 5, 20, 180.
    let report = hunt(
        &Folder::new(),
        "--kind sets --gap load:optimum --method exhaustive --sensors 5 --max-duration 1",
    );
    assert_eq!(examined(&report), 1 + 2 + 5 + 20 + 180);
}

#[test]
fn strips_come_once_for_each_mirror_pair() {
    let mut classes = BTreeSet::new();
    for (width, load) in (1..=3).flat_map(|width| [(width, 2), (width, 3)]) {
        let ends = lists_below(&[width, width, load - 1]).into_iter().filter(|bar| bar[0] <= bar[1]);
        let bars: Vec<[usize; 3]> = ends.map(|bar| [bar[0], bar[1], bar[2] + 1]).collect();
        for choice in lists_below(&[bars.len() + 1; 5]).into_iter().filter(|choice| choice.is_sorted()) {
            let strip: Vec<[usize; 3]> = choice.iter().filter_map(|&k| bars.get(k).copied()).collect();
            let at = |x| {
                strip.iter().filter(|bar| (bar[0]..=bar[1]).contains(&x)).map(|bar| bar[2]).sum::<usize>()
            };
            if (0..width).map(at).min() == Some(load)
                && (0..width).all(|x| strip.iter().any(|bar| bar[0] == x))
                && strip.iter().all(|bar| at(bar[0]).max(at(bar[1])) < load + bar[2])
            {
                let mut forms = [
                    strip.clone(),
                    strip.iter().map(|bar| [width - 1 - bar[1], width - 1 - bar[0], bar[2]]).collect(),
                ];
                forms.iter_mut().for_each(|form| form.sort());
                classes.insert(forms.into_iter().min());
            }
        }
    }
    let report =
        hunt(&Folder::new(), &format!("{STRIPS} --method exhaustive --sensors 5 --width 3 --max-load 3"));
    assert_eq!(examined(&report), classes.len() as u64);
}

const EXHAUSTIVE: &str =
    "--kind strip --gap load:optimum --method exhaustive --sensors 7 --width 5 --max-load 4";

#[test]
fn shards_share_the_work_exactly_and_merge() {
    let folder = Folder::new();
    let whole = hunt(&folder, &format!("{EXHAUSTIVE} --out whole"));
    for shard in ["1/3 --out a", "2/3 --out a"] {
        assert!(examined(&hunt(&folder, &format!("{EXHAUSTIVE} --shard {shard}"))) > examined(&whole) / 6);
    }
    assert_eq!(folder.run("hunt --merge a --json").expect(3).json()["searches"][0]["present"], 2);
    hunt(&folder, &format!("{EXHAUSTIVE} --shard 0/3 --out b"));
    let merged = hunt(&folder, "--merge a b a --out all");
    assert_eq!((examined(&merged), certified(&folder, &merged)), (examined(&whole), number("4/3")));
}

#[test]
fn a_local_search_resumes_where_it_stopped() {
    let (once, twice) = (Folder::new(), Folder::new());
    hunt(&twice, &format!("{STRIPS} --rounds 15"));
    let [straight, resumed] = [&once, &twice].map(|folder| hunt(folder, &format!("{STRIPS} --rounds 40")));
    assert_eq!(straight, resumed);
    let name = straight["instance"].as_str().unwrap();
    assert_eq!(once.read(name), twice.read(name));
}

#[test]
fn a_killed_shard_resumes_without_loss_or_repeat() {
    let (folder, flags) = (Folder::new(), format!("hunt {EXHAUSTIVE} --max-duration 4 --out killed"));
    let mut child = folder.command(&flags.split(' ').collect::<Vec<_>>()).spawn().unwrap();
    // A record is announced after the progress has been saved.
    std::io::Read::read_exact(child.stderr.as_mut().unwrap(), &mut [0]).unwrap();
    child.kill().and_then(|()| child.wait()).unwrap();
    let resumed = hunt(&folder, &flags["hunt ".len()..]);
    assert_eq!(examined(&resumed), examined(&hunt(&folder, EXHAUSTIVE)));
    assert_eq!(certified(&folder, &resumed), number("4/3"));
}

#[test]
#[ignore = "needs GNU Parallel"]
fn the_parallel_recipe_of_the_manual_works() {
    let page = include_str!("../../docs/hunt.md");
    let recipe = page.split("```sh").find(|block| block.trim_start().starts_with("parallel")).unwrap();
    let script = format!("set -e\n{}", recipe.split("```").next().unwrap().replace("sensorcover", BINARY));
    let folder = Folder::new();
    let run = Command::new("sh")
        .args(["-c", &script])
        .current_dir(folder.path(""))
        .env("HOME", folder.path(""))
        .output();
    assert!(run.as_ref().unwrap().status.success(), "{run:?}");
    let merged = hunt(&folder, "--merge records");
    assert!(merged["searches"][0]["finished"] == true && merged["searches"][0]["present"] == 4);
    assert_eq!(certified(&folder, &merged), number("4/3"));
}

#[test]
fn bad_requests_are_refused() {
    let folder = Folder::new();
    folder.run(&format!("hunt {STRIPS} --shard 3/2")).refused(&["I/N"]);
    folder.run(&format!("hunt {STRIPS} --sensors 65")).refused(&["--sensors", "64"]);
    folder.run("hunt --kind sets --gap load:optimum --method sweep").refused(&["only --kind strip"]);
    folder.run("hunt --merge .").refused(&["no shard"]);
    hunt(&folder, &format!("{STRIPS} --rounds 1 --out ."));
    hunt(&folder, "--kind sets --gap load:optimum --sensors 3 --method exhaustive --out .");
    folder.run("hunt --merge .").refused(&["choose with --kind"]);
    hunt(&folder, "--merge . --kind strip");
    folder.write("cut.progress.json", "{\"format\": 1,");
    folder.run("hunt --merge .").refused(&["cut.progress.json", "ends too early"]);
}
