//! A certificate is a stranger's file.

use std::fs;
use std::path::Path;

use sensorcover::{Certificate, Rejection, verify};

use super::lrat::{ORDER, REFUTATION};
use super::{TRIANGLE, all_points, assert_beyond_limit, assert_unreadable, bound};
use crate::common::instance;

fn naming(file: &str) -> String {
    bound(false, "1", &format!(r#"{ORDER}, {}, "file": {}"#, all_points(TRIANGLE), serde_json::json!(file)))
}

/// Checks a certificate in `folder` whose proof is the file `steps` beside it.
fn check_in(folder: &Path) -> Result<(), Rejection> {
    fs::write(folder.join("proof.json"), naming("steps")).unwrap();
    verify(&instance(TRIANGLE), &Certificate::read(folder.join("proof.json")).unwrap()).map(drop)
}

pub fn replay(steps: &[u8]) -> Result<(), Rejection> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("steps"), steps).unwrap();
    check_in(folder.path())
}

#[test]
fn a_proof_is_named_by_a_bare_file_name() {
    for name in ["", ".", "..", "../steps", "/steps", "inner/steps", "..\\steps", "C:steps", "a\0b"] {
        let error = Certificate::from_json(&naming(name)).unwrap_err();
        assert!(error.cause.contains("bare file name"), "{name:?}: {error}");
    }
    assert!(Certificate::from_json(&naming("steps")).unwrap_err().cause.contains("read from its folder"));
}

#[test]
fn a_proof_is_a_regular_file_within_the_limit() {
    let folder = tempfile::tempdir().unwrap();
    let steps = folder.path().join("steps");
    assert_unreadable(check_in(folder.path()), &steps.display().to_string());
    fs::create_dir(&steps).unwrap();
    assert_unreadable(check_in(folder.path()), "not a regular file");
    fs::remove_dir(&steps).unwrap();
    if cfg!(unix) {
        // The file is sparse, and takes no room.
        fs::write(&steps, REFUTATION).unwrap();
        let resize = |bytes| fs::File::options().write(true).open(&steps).unwrap().set_len(bytes).unwrap();
        resize(64 << 30);
        assert_eq!(check_in(folder.path()), Ok(()));
        resize((64 << 30) + 1);
        assert_beyond_limit(check_in(folder.path()), "64 GiB");
    }
}

#[cfg(unix)]
#[test]
fn a_link_out_of_the_folder_is_not_followed() {
    let outer = tempfile::tempdir().unwrap();
    let inner = outer.path().join("inner");
    fs::create_dir(&inner).unwrap();
    fs::write(outer.path().join("steps"), REFUTATION).unwrap();
    std::os::unix::fs::symlink("../steps", inner.join("steps")).unwrap();
    assert_eq!(check_in(outer.path()), Ok(()));
    assert_unreadable(check_in(&inner), "not a regular file");
}

#[test]
fn a_word_may_straddle_two_reads() {
    for blanks in (1 << 16) - 4..=1 << 16 {
        let steps = " ".repeat(blanks) + &REFUTATION.replace('7', "777");
        assert_eq!(replay(steps.trim_end().as_bytes()), Ok(()));
    }
}

#[test]
fn a_malformed_certificate_is_refused_with_the_cause() {
    let good = bound(false, "2", r#""kind": "load", "points": ["x"]"#);
    let cases = [
        (r#""format": 1"#, r#""format": 3, "new": 0"#, "reads formats 1 and 2, not 3"),
        (r#""lower": 0"#, r#""lower": 0, "upper": 1"#, "duplicate field `upper`"),
        (r#""lower": 0"#, r#""lower": 0, "note": 1"#, "unknown field `note`"),
        (r#""lower": 0,"#, "", "missing field `lower`"),
        (r#""lower": 0"#, r#""lower": 1e999999999"#, "exponent"),
        ("[]", r#"[{"sensors": [], "length": 1}]"#, "`id` and `start`"),
        (r#"["x"]"#, "[]", "one point"),
        (r#"["x"]"#, r#"["x", "y"]"#, "one point"),
        (r#"["x"]"#, "[[1, 2, 3]]", "expected a point"),
        (r#"["x"]"#, &"[".repeat(200_000), "nested brackets"),
        (r#""load""#, r#""load", "steps": """#, "no other key"),
        (r#""load""#, r#""tree""#, "`steps` or `file`"),
        (r#""load""#, r#""tree", "steps": "", "file": "f""#, "not both"),
        (r#""load""#, r#""lrat", "steps": """#, "`encoding`, `rules`"),
        (r#""load""#, r#""lrat", "encoding": "order", "rules": ["trust"]"#, "unknown variant `trust`"),
        (r#""load""#, r#""weights", "steps": """#, "`cover_weight`"),
        (r#""load""#, r#""oracle""#, "unknown kind"),
        (r#""format": 1"#, r#""format": 1.0"#, "expected u32"),
        (r#""lower": 0"#, r#""lower": 0, "gadget": null"#, "null, expected a gadget's claim"),
        (r#""lower": 0"#, r#""lower": 0, "$schema": null"#, "null, expected a string"),
        (r#""load""#, r#""load", "steps": null"#, "null, expected a string"),
        (r#""load""#, r#""load", "rules": null"#, "null, expected a sequence"),
        ("[]", r#"[{"id": "a", "start": 0, "length": null}]"#, "expected a number"),
        (r#""load""#, r#""load", "file": null"#, "null, expected a string"),
        (r#""load""#, r#""load", "encoding": null"#, "null, expected a string"),
        (r#""load""#, r#""load", "weights": null"#, "null, expected a sequence"),
        (r#""load""#, r#""load", "cover_weight": null"#, "expected a number"),
        ("[]", r#"[{"id": "a", "start": 0, "sensors": null}]"#, "null, expected a sequence"),
        ("[]", r#"[{"id": null}]"#, "expected a string or a number"),
        ("[]", r#"[{"start": null}]"#, "expected a number"),
        (r#""lower": 0"#, r#""lower": 0, "gadget": [1]"#, "sequence, expected a gadget's claim"),
        (r#""lower": 0"#, r#""lower": 0, "gadget": {"proof": ["lrat"]}"#, "sequence, expected a proof"),
        (r#""lower": 0"#, r#""lower": 0, "gadget": {"possible": [[["a", 0]]]}"#, "sequence, expected {"),
        ("[]", r#"[["a", 0]]"#, "sequence, expected {"),
        (r#"{"kind": "load", "points": ["x"]}"#, r#"["load", ["x"]]"#, "sequence, expected a proof"),
        (r#""load""#, r#""lrat", "encoding": {"order": null}"#, "map, expected a string"),
        (r#""load""#, r#""lrat", "rules": [{"twins": null}]"#, "map, expected a string"),
    ];
    for (old, new, cause) in cases {
        let error = Certificate::from_json(&good.replace(old, new)).unwrap_err();
        assert!(error.cause.contains(cause), "{cause}: {error}");
    }
    for length in 0..good.len() {
        let error = Certificate::from_json(&good[..length]).unwrap_err();
        assert!(error.cause.contains(if length == 0 { "empty" } else { "ends too early" }), "{error}");
    }
}
