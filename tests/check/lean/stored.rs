//! The gallery, the stored certificates, and the examples on the pages.

use std::fs;
use std::path::{Path, PathBuf};

use super::Panel;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn files(path: &Path) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(path) else { return vec![path.into()] };
    let mut found: Vec<PathBuf> = entries.flat_map(|entry| files(&entry.unwrap().path())).collect();
    found.sort();
    found
}

/// Each certificate `NAME.….json` under the folder, with its instance `NAME.json`.
pub fn pairs(folder: &str) -> Vec<(PathBuf, PathBuf)> {
    let pair = |path: PathBuf| {
        let (name, rest) = path.file_name()?.to_str()?.split_once('.')?;
        let instance = path.with_file_name(format!("{name}.json"));
        (rest.ends_with(".json") && rest != "source.json").then_some((instance, path))
    };
    files(&Path::new(ROOT).join(folder)).into_iter().filter_map(pair).collect()
}

/// Each instance on the pages that a certificate follows.
pub fn examples() -> Vec<(String, String)> {
    let mut found = Vec::new();
    for page in files(&Path::new(ROOT).join("encodings")) {
        let text = fs::read_to_string(page).unwrap();
        let blocks: Vec<&str> = text.split("```").filter_map(|block| block.strip_prefix("json")).collect();
        let shown = blocks.windows(2).filter(|pair| pair[1].contains("\"format\""));
        found.extend(shown.map(|pair| (pair[0].into(), pair[1].into())));
    }
    found
}

#[test]
#[ignore = "needs the checker in lean/"]
fn every_bound_in_the_gallery() {
    let (mut panel, pairs) = (Panel::default(), pairs("certificates"));
    pairs.iter().for_each(|(instance, certificate)| panel.add_files(instance, certificate));
    let tally = panel.agree();
    assert!(pairs.len() >= 29);
    assert_eq!((tally.valid as usize, tally.without_lower), (pairs.len(), 0));
}

#[test]
#[ignore = "needs the checker in lean/"]
fn the_stored_certificates_and_the_examples() {
    let (mut panel, pairs, examples) = (Panel::default(), pairs("tests/check"), examples());
    pairs.iter().for_each(|(instance, certificate)| panel.add_files(instance, certificate));
    examples.iter().for_each(|(instance, certificate)| panel.add(instance, certificate));
    assert!(pairs.len() >= 7 && examples.len() >= 8);
    assert_eq!(panel.agree().valid as usize, pairs.len() + examples.len());
}
