//! `audit paper`

use crate::common::cli::Folder;
use crate::read_instance;

#[test]
fn every_claim_holds_but_lemma_3_7_as_stated() {
    let folder = Folder::new();
    let report = folder.run("audit paper --json --out found --time-limit none --threads 1").expect(1).json();
    let claims = report["claims"].as_array().unwrap();
    let others: Vec<_> = claims.iter().filter(|claim| claim["verdict"] != "holds").collect();
    assert!(claims.len() >= 30 && others.len() == 1, "{others:#?}");
    assert!(
        others[0]["verdict"] == "refuted"
            && others[0]["name"].as_str().unwrap().starts_with("Lemma 3.7 as stated")
    );

    for (name, mechanism) in [
        ("Theorem 2.8", "groups before Algorithm 1"),
        ("Theorem 2.10", "in the small class"),
        ("by random starts", "400 runs"),
    ] {
        let claim = claims.iter().find(|claim| claim["name"].as_str().unwrap().contains(name)).unwrap();
        assert!(claim["evidence"].as_str().unwrap().contains(mechanism), "{claim}");
    }

    let path = others[0]["counterexample"].as_str().unwrap();
    assert_eq!(sensorcover::load(&read_instance(folder.path(path))), Ok(1000.into()));
    let stem = path.strip_suffix(".json").unwrap();
    let half = folder.run(&format!("verify {stem}.part.json {stem}.part.certificate.json --json")).expect(0);
    assert_eq!(half.json()["upper"], 500);
}

#[test]
fn claims_can_be_picked() {
    let folder = Folder::new();
    let report = folder.run("audit paper --only figure --json").expect(0).json();
    assert!(report["claims"].as_array().unwrap().len() == 2 && folder.files().is_empty());
    folder.run("audit paper --only fermat").refused(&["no claim", "fermat"]);
}

#[test]
fn without_time_nothing_holds() {
    let report = Folder::new().run("audit paper --time-limit 0 --json").expect(3).json();
    assert!(report["claims"].as_array().unwrap().iter().all(|claim| claim["verdict"] == "undecided"));
}
