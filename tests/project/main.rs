//! The project keeps its word: the README's commands, the docs' links, and the order of imports.
#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

#[cfg(unix)]
mod guides;
mod imports;
mod layers;
mod trusted;

use std::fs;
use std::path::{Path, PathBuf};

use common::cli::Folder;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn files(path: &Path, extension: &str) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path(), extension)).collect(),
        Err(_) => {
            Vec::from_iter(path.extension().is_some_and(|found| found == extension).then(|| path.into()))
        }
    }
}

/// Each `$` line is run. The lines after it begin its output, up to a line of three dots.
#[test]
fn the_readme_shows_what_its_commands_print() {
    let (readme, folder) = (fs::read_to_string(Path::new(ROOT).join("README.md")).unwrap(), Folder::new());
    let blocks = readme.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let mut count = 0;
    for command in blocks.flat_map(|block| block.split("$ sensorcover ").skip(1)) {
        let (line, shown) = command.split_once('\n').unwrap();
        for input in line.split(' ').filter(|word| word.contains('/')) {
            fs::create_dir_all(folder.path(input).parent().unwrap()).unwrap();
            fs::copy(Path::new(ROOT).join(input), folder.path(input)).unwrap();
        }
        let printed = folder.run(line).expect(0).stdout;
        match shown.strip_suffix("...\n") {
            Some(start) => assert!(printed.starts_with(start), "{line}:\n{printed}"),
            None => assert_eq!(printed, shown, "{line}"),
        }
        count += 1;
    }
    assert!(count >= 8);
}

#[test]
fn every_link_between_pages_leads_to_a_file() {
    let pages = ["README.md", "docs", "encodings", "certificates"]
        .map(|path| files(&Path::new(ROOT).join(path), "md"));
    for page in pages.concat() {
        let text = fs::read_to_string(&page).unwrap();
        let prose = text.split('`').step_by(2).collect::<String>();
        for link in prose.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap()) {
            assert!(
                link.contains("://") || page.parent().unwrap().join(link).exists(),
                "{}: {link}",
                page.display()
            );
        }
    }
}
