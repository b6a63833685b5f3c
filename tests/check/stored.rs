//! Certificates of each format, which every later version has to accept. These files never change.

use std::fs;
use std::path::Path;

use sensorcover::{Certificate, verify};

use crate::common::{instance, number};

#[test]
fn format_1_still_verifies() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/check/format1");
    let stored = [
        ("room", "load", "load", "7/3"),
        ("strip", "lrat", "lrat", "3"),
        // Binary steps beside the certificate, with RAT and a deletion. All six rules write clauses.
        ("wheel", "lrat", "lrat", "2"),
        ("strip", "tree", "tree", "3"),
        ("disks", "weights", "weights", "1.5"),
        ("disks", "preemptive", "weights", "2.25"),
        ("pipe", "gadget", "load", "2"),
    ];
    for (name, variant, kind, optimum) in stored {
        let instance = instance(&fs::read_to_string(folder.join(format!("{name}.json"))).unwrap());
        let certificate = Certificate::read(folder.join(format!("{name}.{variant}.json"))).unwrap();
        let verdict = verify(&instance, &certificate).unwrap();
        for bound in [&verdict.lower, &verdict.upper, certificate.lower(), certificate.upper()] {
            assert_eq!(*bound, number(optimum), "{name}.{variant}");
        }
        assert_eq!(certificate.proof_kind(), kind);
        assert_eq!([verdict.preemptive, certificate.is_preemptive()], [variant == "preemptive"; 2]);
        assert_eq!(certificate.possible_tuples().is_some(), variant == "gadget");
    }
}

#[test]
fn format_2_still_verifies() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/check/format2");
    let stored = [
        ("relays", "tree", "tree", "4", None),
        ("relays", "lrat", "lrat", "4", None),
        ("relays", "preemptive", "weights", "4", None),
        ("mixed", "weights", "weights", "3", None),
        ("mixed", "preemptive", "weights", "3.5", None),
        ("mixed", "slots", "weights", "3", Some("1")),
        ("triangle", "tree", "tree", "2", Some("2")),
        ("triangle", "lrat", "lrat", "3", Some("1")),
    ];
    for (name, variant, kind, optimum, slot) in stored {
        let instance = instance(&fs::read_to_string(folder.join(format!("{name}.json"))).unwrap());
        let certificate = Certificate::read(folder.join(format!("{name}.{variant}.json"))).unwrap();
        let verdict = verify(&instance, &certificate).unwrap();
        assert_eq!([verdict.lower, verdict.upper], [optimum; 2].map(number), "{name}.{variant}");
        assert_eq!((certificate.proof_kind(), verdict.slot), (kind, slot.map(number)));
        assert_eq!(verdict.preemptive, variant == "preemptive" || slot.is_some());
    }
}
