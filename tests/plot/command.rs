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
fn the_headline_can_be_left_out() {
    let folder = folder();
    let text = words(&parsed(&folder.run("plot fence.json --no-headline -o -").expect(0).stdout));
    assert!(!text.contains("The load") && !text.contains("is seen by"), "{text}");
    assert!(text.contains("position") && text.ends_with("bottleneck"), "{text}");
}

#[test]
fn a_picture_speaks_in_the_units_and_degrees_of_its_file() {
    let cases = [
        (
            "x (m),y (m),Battery (min)\n0,0,1\n9,9,4\n",
            &["The load is 1 minute,", "x (metres)", "load (minutes)"][..],
        ),
        (
            "lat,lon,Battery (h)\n-33.9,-70.6,5\n-33.901,-70.601,7\n",
            &["5 hours", "latitude -33.9, longitude -70.6", "33.9° S", "70.6° W", "20 m"],
        ),
        ("lat,lon\n10,179.999\n10.001,-179.999\n", &["179.999° E", "180° E", "179.999° W"]),
    ];
    for (table, expected) in cases {
        let run = Folder::new().with("site.csv", table).run("plot site.csv --radius 5 -o -").expect(0);
        let text = words(&parsed(&run.stdout));
        assert!(expected.iter().all(|words| text.contains(words)), "{expected:?}: {text}");
    }
}

#[test]
fn a_forbidden_tuple_is_named_and_not_called_optimal() {
    let folder =
        Folder::new().with("gadget.json", include_str!("../../certificates/gadgets/broken-clause.json"));
    folder.run("audit gadget gadget.json --out proofs").expect(1);
    for (result, tuple) in [("extra-1", "(0, 0, 0)"), ("extra-2", "(1, 1, 1)"), ("certificate", "(0, 0, 0)")]
    {
        let svg = folder.run(&format!("plot gadget.json proofs/{result}.json -o -")).expect(0).stdout;
        let text = words(&parsed(&svg));
        assert!(
            text.starts_with(&format!("The forbidden tuple {tuple} can be completed to lifetime 2")),
            "{text}"
        );
        assert!(!svg.contains("optimal") && text.contains("c1.3.shaft at"), "{text}");
    }
}

/// `browser/` tests what the page does.
#[test]
fn a_page_is_one_file_in_which_ids_stay_text() {
    let hostile =
        r#"{"kind": "sets", "sensors": [{"id": "</script><img src=x>{data}<!--", "covers": ["</h1>"]}]}"#;
    let folder = Folder::new().with("sets.json", hostile);
    folder.run("solve sets.json --certificate proof.json").expect(0);
    let report = folder.run("plot sets.json proof.json -o page.HTML --json").expect(0).json();
    let page = folder.read(report["picture"].as_str().unwrap());
    assert!(page.starts_with("<!doctype html>") && page.contains("<h1>The optimal lifetime is 1</h1>"));
    assert_eq!(["</script", "</h1", "<img", "<!--"].map(|markup| page.matches(markup).count()), [2, 1, 0, 0]);
    assert!(!page.replace("http://www.w3.org/2000/svg", "").contains("://"));
    let data = page.split(r#"type="application/json">"#).nth(1).unwrap().split("</script>").next().unwrap();
    let data: serde_json::Value = serde_json::from_str(data).unwrap();
    assert_eq!(data["sensors"][0]["id"], "</script><img src=x>{data}<!--");
}

#[test]
fn the_pictures_in_the_docs_tell_the_truth() {
    let pictures = [
        (FIGURE_1, include_str!("../../docs/figure1.svg")),
        (include_str!("../../docs/site.geojson"), include_str!("../../docs/site.svg")),
    ];
    for (instance, svg) in pictures {
        let folder = Folder::new().with("instance", instance);
        folder.run("solve instance --certificate proof.json").expect(0);
        let report = folder.run("plot instance proof.json -o new.svg --json").expect(0).json();
        let stated = words(&parsed(svg));
        for sentence in [0, 1].map(|k| report["caption"][k].as_str().unwrap()) {
            assert!(stated.contains(sentence), "{sentence}");
        }
    }
}
