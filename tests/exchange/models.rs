//! What `encode` writes.

use sensorcover::exchange::{Model, ModelFormat};

use crate::common::brute::Tiny;
use crate::common::cli::Folder;
use crate::common::opb::solve_opb;
use crate::common::{FIGURE_1, instance};
use crate::{PAIR, awkward_ids};

const FORMATS: [&str; 4] = ["dimacs", "opb", "lp", "mps"];

#[test]
fn the_program_is_feasible_exactly_up_to_the_optimum() {
    for tiny in (0..120).map(Tiny::any).filter(|tiny| tiny.optimum() <= 3) {
        for lifetime in 1..=tiny.optimum() + 1 {
            let model = Model::new(&tiny.instance(), &lifetime.into()).unwrap();
            let answer = solve_opb(&model.encode(ModelFormat::Opb).unwrap());
            assert_eq!(answer.is_some(), lifetime <= tiny.optimum(), "{tiny:?} at {lifetime}");
            if let Some(answer) = answer {
                assert!(*model.import(answer.as_bytes()).unwrap().lower() >= lifetime.into());
            }
        }
    }
}

#[test]
fn the_page_shows_the_models_that_encode_writes() {
    let model = Model::new(&instance(PAIR), &3.into()).unwrap();
    for format in [ModelFormat::Opb, ModelFormat::Lp, ModelFormat::Mps] {
        let text = model.encode(format).unwrap();
        assert!(include_str!("../../encodings/ilp.md").contains(&format!("```text\n{text}```")), "{text}");
    }
}

#[test]
fn ids_stay_inside_comments() {
    let folder = Folder::new().with("odd.json", awkward_ids());
    for (format, marker) in FORMATS.into_iter().zip(["c ", "* ", "\\ ", "* "]) {
        let text = folder.run(&format!("encode odd.json --lifetime 1 --to {format}")).expect(0).stdout;
        assert!(text.bytes().all(|byte| byte == b'\n' || (b' '..=b'~').contains(&byte)));
        assert!(text.lines().all(|line| line.len() <= 80));
        assert_eq!(
            text.lines().filter(|line| line.starts_with(marker) && line.contains(", sensor ")).count(),
            4
        );
        assert!(!text.lines().any(|line| !line.starts_with(marker) && line.contains("long")));
    }
}

#[test]
fn a_lifetime_is_rounded_up_to_a_step() {
    let encode = |lifetime: &str| {
        Model::new(&instance(FIGURE_1), &lifetime.parse().unwrap())
            .unwrap()
            .encode(ModelFormat::Dimacs)
            .unwrap()
    };
    assert_eq!(encode("3.01"), encode("4"));
    assert_ne!(encode("3"), encode("4"));
}

#[test]
fn models_beyond_the_limits_are_refused() {
    let folder = Folder::new().with("pair.json", PAIR);
    for format in FORMATS {
        folder.run(&format!("encode pair.json --lifetime 1e12 --to {format}")).refused(&["limit"]);
    }
    folder.run("encode pair.json --lifetime 1e40 --to lp").refused(&["2^100 steps"]);
    folder.run("encode pair.json --lifetime 0 --to lp").refused(&["above 0"]);
    folder.run("encode pair.json --to lp").refused(&["--lifetime"]);
}
