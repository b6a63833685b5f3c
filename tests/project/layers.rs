//! Imports run one way: up the table in `docs/architecture.md`, and never in a circle.

use std::fs;
use std::path::Path;

use crate::imports::{Crate, Module};
use crate::{ROOT, files};

fn module(path: &str) -> Module {
    path.split('/').filter(|name| !["", "mod", "lib"].contains(name)).map(String::from).collect()
}

fn library() -> Crate {
    let (source, mut library) = (Path::new(ROOT).join("src"), Crate::default());
    for file in files(&source, "rs") {
        let name = file.strip_prefix(&source).unwrap().with_extension("");
        let module = module(&name.to_string_lossy().replace('\\', "/"));
        if module != ["main"] && !module.iter().any(|name| name == "tests") {
            library.add(&module, &fs::read_to_string(file).unwrap());
        }
    }
    library
}

/// Each module of the first table, with its row.
fn rows() -> Vec<(Module, usize)> {
    let page = fs::read_to_string(Path::new(ROOT).join("docs/architecture.md")).unwrap();
    let table = page.lines().skip_while(|line| !line.starts_with("|---")).skip(1);
    let cells = table.take_while(|line| !line.is_empty()).map(|line| line.split('|').nth(1).unwrap());
    let named = cells
        .enumerate()
        .flat_map(|(row, cell)| cell.split('`').skip(1).step_by(2).map(move |name| (module(name), row)));
    named.collect()
}

#[test]
fn modules_import_only_from_the_rows_above_them() {
    let (rows, imports) = (rows(), library().imports());
    let place = |module: &Module| {
        let listed = rows.iter().filter(|(listed, _)| module.starts_with(listed));
        listed.max_by_key(|(listed, _)| listed.len())
    };
    // The root and `trusted` hold nothing but the list of their parts.
    let is_index = |module: &Module| module.is_empty() || *module == ["trusted"];
    let mut faults = Vec::new();
    for (from, to) in imports.iter().filter(|(from, _)| !is_index(from)) {
        let pair = format!("{} imports {}", from.join("/"), to.join("/"));
        match (place(from), place(to)) {
            (Some(own), Some(other)) if own == other || other.1 < own.1 => {}
            (Some(_), Some(_)) => faults.push(format!("{pair}, which is not in a row above it")),
            _ => faults.push(format!("{pair}, and the table lacks one of them")),
        }
    }
    assert!(faults.is_empty() && imports.len() > 500, "{faults:#?}");
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let circles = library().circles();
    assert!(circles.is_empty(), "{circles:#?}");
}

fn sample(code_of_low: &str) -> Crate {
    let mut sample = Crate::default();
    let root = "mod high; mod base; pub use high::Tower; pub use high::more::*; use crate::high as alias;";
    for (path, code) in [
        ("", root),
        ("high", "pub mod more; use crate::base::low::Stone; pub struct Tower; pub fn build() {}"),
        ("high/more", "pub fn extra() { super::build() }"),
        ("base", "pub mod low;"),
        ("base/low", &format!("pub struct Stone; {code_of_low}")),
    ] {
        sample.add(&module(path), code);
    }
    sample
}

#[test]
fn every_form_of_import_is_seen() {
    let reaches_high = |code: &str| {
        sample(code)
            .imports()
            .iter()
            .any(|(from, to)| from.starts_with(&module("base/low")) && to.starts_with(&module("high")))
    };
    for code in [
        "use crate::high;",
        "use crate::high::Tower as _;",
        "use crate::high::*;",
        "use crate::{base, high::{self}};",
        "use {std::fmt, crate :: high :: build};",
        "use super::super::high::build;",
        "use crate::Tower;",
        "use crate::extra;",
        "use crate::alias::build;",
        "use crate as root; fn f() { root::high::build() }",
        "use crate::*; fn f() { high::build() }",
        "fn f() { use crate::high::build; }",
        "fn f() -> Vec<crate::Tower> { todo!() }",
        "fn f() { println!(\"{:?}\", crate::high::build()) }",
        "macro_rules! m { () => { $crate::high::build() } }",
        "mod inner { use super::super::super::high; }",
        "#[cfg(test)] mod tests {} use crate::high;",
    ] {
        assert!(reaches_high(code), "{code}");
    }
    for code in [
        "// use crate::high;\nconst NAME: &str = \"crate::high\";",
        "#[cfg(test)] mod tests { use crate::high; }",
        "use other::high::build;",
    ] {
        assert!(!reaches_high(code), "{code}");
    }
}

#[test]
fn a_circle_is_found_and_a_folder_is_none() {
    assert_eq!(sample("").circles(), [""; 0]);
    assert_eq!(sample("use crate::Tower;").circles(), ["base/low -> high -> base/low"]);
}
