//! Certificates with their proofs, through the checker. No false bound may pass.
//!
//! An input is a certificate. What follows its first zero byte is the file `steps` beside it.
#![no_main]

use std::fs;
use std::sync::LazyLock;

use sensorcover::{Certificate, Instance, Number, verify};

/// Instances whose optimum is below their load, with the optimum and the preemptive optimum.
static KNOWN: LazyLock<[(Instance, [Number; 2]); 2]> = LazyLock::new(|| {
    [
        (include_str!("../../certificates/figure1.json"), ["3", "4"]),
        (include_str!("../triangle.json"), ["1", "1.5"]),
    ]
    .map(|(json, optima)| (Instance::from_json(json).unwrap(), optima.map(|text| text.parse().unwrap())))
});

fn read(bytes: &[u8]) -> Option<(Certificate, Option<tempfile::TempDir>)> {
    let Some(end) = bytes.iter().position(|&byte| byte == 0) else {
        return Some((Certificate::from_json(str::from_utf8(bytes).ok()?).ok()?, None));
    };
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("certificate.json");
    fs::write(&path, &bytes[..end]).unwrap();
    fs::write(folder.path().join("steps"), &bytes[end + 1..]).unwrap();
    Some((Certificate::read(path).ok()?, Some(folder)))
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((certificate, _folder)) = read(bytes) else { return };
    for (instance, optima) in &*KNOWN {
        if let Ok(verdict) = verify(instance, &certificate) {
            let optimum = &optima[usize::from(verdict.preemptive)];
            assert!(verdict.lower <= *optimum && *optimum <= verdict.upper, "{verdict:?}");
        }
    }
});
