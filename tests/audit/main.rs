//! Reductions, audits, the hunt and the gallery, through the library and the binary.
#![cfg(all(feature = "cli", unix))]

#[path = "../common/mod.rs"]
mod common;

mod faults;
mod gadgets;
mod gallery;
mod hunt;
mod paper;
mod port_claims;
mod reductions;
mod sources;

use std::path::{Path, PathBuf};

use sensorcover::Instance;

fn in_gallery(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("certificates").join(name)
}

fn read_instance(path: impl AsRef<Path>) -> Instance {
    common::instance(&std::fs::read_to_string(path).unwrap())
}

/// Every list with `list[k] < limits[k]`.
fn lists_below(limits: &[usize]) -> Vec<Vec<usize>> {
    limits.iter().fold(vec![Vec::new()], |lists, &limit| {
        lists.iter().flat_map(|list| (0..limit).map(move |last| [&list[..], &[last]].concat())).collect()
    })
}
