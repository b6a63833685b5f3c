use crate::common::FIGURE_1;
use crate::common::cli::Folder;
use crate::{parsed, words};

fn folder() -> Folder {
    Folder::new().with("fence.json", FIGURE_1)
}

#[test]
fn every_kind_of_result_is_drawn() {
    let folder = folder().with("rota.csv", "id,start\nA,0\nC,0\nF,0\n");
    folder.write("out.json", folder.run("solve fence.json --json --certificate proof.json").expect(0).stdout);
    let headlines = [
        ("", "The load is 4, so no schedule lasts longer"),
        ("proof.json", "The optimal lifetime is 3"),
        ("out.json", "The schedule lasts 3"),
        ("rota.csv", "The schedule lasts 1"),
        ("rota.csv --lifetime 2", "The schedule fails at time 1, before 2"),
    ];
    for (result, headline) in headlines {
        let report = folder.run(&format!("plot fence.json {result} -o fence.svg --json")).expect(0).json();
        assert_eq!((&report["picture"], &report["caption"][0]), (&"fence.svg".into(), &headline.into()));
        let svg = folder.read("fence.svg");
        assert!(words(&parsed(&svg)).starts_with(headline));
        assert_eq!(folder.run(&format!("plot fence.json {result} -o -")).expect(0).stdout, svg);
    }
}

#[test]
fn bad_requests_write_nothing() {
    let folder = folder().with("stray.json", r#"{"schedule": [{"id": "Z", "start": 0}]}"#);
    folder.run("plot fence.json stray.json -o a.svg").refused(&["stray.json", "no sensor with the id \"Z\""]);
    folder.run("plot fence.json -o fence.json").refused(&["end in .svg"]);
    folder.run("plot fence.json -o missing/a.svg").refused(&["missing/a.svg", "cannot be written"]);
    folder.run("plot fence.json -o - --json").refused(&["both go to standard output"]);
    folder.run("plot - - -o a.svg").refused(&["both come from standard input"]);
    assert_eq!((folder.files().len(), folder.read("fence.json")), (2, FIGURE_1.into()));
}

#[test]
fn the_pictures_in_the_docs_tell_the_truth() {
    let pictures = [
        (FIGURE_1, include_str!("../../docs/figure1.svg")),
        (include_str!("../../docs/museum.json"), include_str!("../../docs/museum.svg")),
    ];
    for (instance, svg) in pictures {
        let folder = Folder::new().with("instance.json", instance);
        folder.run("solve instance.json --certificate proof.json").expect(0);
        let report = folder.run("plot instance.json proof.json -o new.svg --json").expect(0).json();
        let stated = words(&parsed(svg));
        for sentence in [0, 1].map(|k| report["caption"][k].as_str().unwrap()) {
            assert!(stated.contains(sentence), "{sentence}");
        }
    }
}
