//! Every certificate in `certificates/` is valid, and its index tells the truth.

use std::path::{Path, PathBuf};

use sensorcover::reductions::{Durations, Nae3Sat, ThreePartition};
use sensorcover::{Certificate, Number, load, verify};

use crate::common::number;
use crate::{in_gallery, read_instance};

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

/// The table rows of the index: the instance that each links to, and its other columns.
fn rows() -> Vec<(String, Vec<String>)> {
    let row = |line: &str| {
        let name = line.strip_prefix("| [")?.split_once("](")?.1.split_once(".json)")?.0;
        Some((name.into(), line.split('|').skip(2).map(|column| column.trim().into()).collect()))
    };
    std::fs::read_to_string(in_gallery("README.md")).unwrap().lines().filter_map(row).collect()
}

#[test]
fn every_certificate_is_valid_and_listed() {
    let (root, rows, mut count) = (in_gallery(""), rows(), 0);
    for path in files(&root) {
        let name = path.strip_prefix(&root).unwrap().to_str().unwrap();
        let stem = name.split('.').next().unwrap();
        assert!(name == "README.md" || rows.iter().any(|row| row.0 == stem), "{name} is not in the index");
        if name.ends_with(".certificate.json") {
            let verdict =
                verify(&read_instance(root.join(format!("{stem}.json"))), &Certificate::read(&path).unwrap());
            assert!(verdict.as_ref().is_ok_and(|verdict| verdict.is_optimal()), "{name}: {verdict:?}");
            count += 1;
        }
    }
    assert!(count >= rows.len());
}

#[test]
fn the_index_gives_the_certified_numbers() {
    for (name, columns) in rows() {
        let instance = read_instance(in_gallery(&format!("{name}.json")));
        let certificate = |suffix: &str| {
            Certificate::read(in_gallery(&format!("{name}{suffix}.certificate.json"))).unwrap()
        };
        if name.starts_with("gadgets/") {
            let possible = certificate("").possible_tuples().unwrap();
            assert_eq!(columns[0], possible.len().to_string(), "{name}");
            assert_eq!(columns[1] == "holds", instance.allowed() == Some(&possible[..]), "{name}");
            continue;
        }
        let optimum = certificate("");
        let mut certified =
            vec![instance.sensors().len().into(), load(&instance).unwrap(), optimum.lower().clone()];
        assert!(!optimum.is_preemptive());
        if !name.starts_with("reductions/") && !name.starts_with("graphs/") {
            let preemptive = certificate(".preemptive");
            assert!(preemptive.is_preemptive());
            certified.insert(2, preemptive.lower().clone());
        }
        let listed: Vec<Number> = columns[..certified.len()].iter().map(|text| number(text)).collect();
        assert_eq!(listed, certified, "{name}");
    }
}

#[test]
fn the_reduced_instances_come_from_their_sources() {
    for answer in ["yes", "no"] {
        let text = |name: String| std::fs::read_to_string(in_gallery(&format!("reductions/{name}"))).unwrap();
        let items = ThreePartition::from_json(&text(format!("3partition-{answer}.source.json"))).unwrap();
        assert_eq!(items.reduce(Durations::Free).to_json(), text(format!("3partition-{answer}.json")));
        let formula = Nae3Sat::from_dimacs(&text(format!("nae3sat-{answer}.source.cnf"))).unwrap();
        assert_eq!(formula.reduce().to_json(), text(format!("nae3sat-{answer}.json")));
    }
}
