use sensorcover::generate::{Family, Recipe};

use crate::common::FIGURE_1;
use crate::common::cli::{BINARY, Folder};

/// Its refutation by varisat is too long to stand inside the certificate.
fn with_a_large_proof() -> Folder {
    let sets = Recipe::new(Family::Sets).sensors(22).depth(6).places(60).durations(1, 1).build().unwrap();
    let folder = Folder::new().with("sets.json", sets.to_json()).with("figure.json", FIGURE_1);
    folder.run("solve sets.json --engine varisat --certificate c.json").expect(0);
    assert_eq!(folder.files().iter().filter(|name| name.ends_with(".proof")).count(), 1);
    folder
}

#[test]
fn a_large_proof_lies_beside_its_certificate_and_goes_when_that_is_replaced() {
    let folder = with_a_large_proof();
    folder.run("verify sets.json c.json").expect(0);
    folder.run("solve sets.json --engine varisat --certificate c.json").expect(0);
    folder.run("verify sets.json c.json").expect(0);
    folder.run("solve figure.json --certificate c.json").expect(0);
    assert_eq!(folder.files(), ["c.json", "figure.json", "sets.json"]);
}

#[test]
fn an_unwritable_path_is_refused_before_the_search() {
    let folder =
        Folder::new().with("cube.json", Recipe::new(Family::Cube).size(10).build().unwrap().to_json());
    for flag in ["--certificate", "--schedule"] {
        for (path, cause) in
            [("missing/c.json", "No such file"), (".", "folder"), ("cube.json", "reads or writes that file")]
        {
            let run = folder.run(&format!("solve cube.json --time-limit none {flag} {path}"));
            assert_eq!(run.stdout, "");
            run.refused(&[path, cause]);
        }
    }
    assert_eq!(folder.files(), ["cube.json"]);
}

/// A limit on the size of files stands in for a full disk.
#[test]
#[cfg(unix)]
fn a_write_that_fails_leaves_the_earlier_certificate_whole() {
    let folder = with_a_large_proof();
    let (files, earlier) = (folder.files(), folder.read("c.json"));
    for instance in ["figure.json", "sets.json --engine varisat"] {
        let script = format!("ulimit -f 0; exec '{BINARY}' solve {instance} --certificate c.json");
        let output = std::process::Command::new("sh")
            .args(["-c", &script])
            .current_dir(folder.path(""))
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(2), "{output:?}");
        assert!(String::from_utf8(output.stdout).unwrap().contains("sensor  start  end"));
        assert!(String::from_utf8(output.stderr).unwrap().contains("cannot be written"));
        assert_eq!((folder.files(), folder.read("c.json")), (files.clone(), earlier.clone()));
    }
    folder.run("verify sets.json c.json").expect(0);
}

#[test]
#[cfg(unix)]
fn a_link_is_written_through() {
    let folder = Folder::new().with("figure.json", FIGURE_1).with("real.json", "");
    std::os::unix::fs::symlink("real.json", folder.path("link.json")).unwrap();
    folder.run("solve figure.json --certificate link.json").expect(0);
    assert!(folder.path("link.json").is_symlink());
    folder.run("verify figure.json real.json").expect(0);
}

#[test]
#[cfg(unix)]
fn a_certificate_that_is_reached_through_a_link_keeps_its_proof() {
    let folder = with_a_large_proof();
    std::fs::create_dir(folder.path("elsewhere")).unwrap();
    std::os::unix::fs::symlink("../c.json", folder.path("elsewhere/soft.json")).unwrap();
    folder.run("verify sets.json elsewhere/soft.json").expect(0);
    folder.run("solve sets.json --engine varisat --certificate elsewhere/soft.json").expect(0);
    for name in ["elsewhere/soft.json", "c.json"] {
        folder.run(&format!("verify sets.json {name}")).expect(0);
    }
    std::fs::hard_link(folder.path("c.json"), folder.path("hard.json")).unwrap();
    folder.run("solve figure.json --certificate c.json").expect(0);
    folder.run("verify sets.json hard.json").expect(0);
}
