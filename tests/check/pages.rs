//! The examples on the pages that specify the format.

use sensorcover::{Certificate, verify};

use crate::common::instance;

#[test]
fn each_page_shows_an_instance_and_a_certificate_of_its_optimum() {
    let pages = [
        ("load", include_str!("../../docs/certificates.md")),
        ("load", include_str!("../../encodings/load.md")),
        ("lrat", include_str!("../../encodings/lrat.md")),
        ("tree", include_str!("../../encodings/tree.md")),
        ("weights", include_str!("../../encodings/weights.md")),
        ("load", include_str!("../../encodings/gadget.md")),
    ];
    let examples: Vec<&str> = include_str!("../../encodings/cuts.md").split("```json").collect();
    let examples: Vec<String> =
        examples[1..].chunks(2).map(|pair| format!("```json{}```json{}", pair[0], pair[1])).collect();
    assert_eq!(examples.len(), 3);
    let in_format_2 = ["weights", "tree", "tree"].into_iter().zip(examples.iter().map(String::as_str));
    for (kind, page) in pages.into_iter().chain(in_format_2) {
        let blocks: Vec<&str> = page.split("```").filter_map(|block| block.strip_prefix("json")).collect();
        let certificate = Certificate::from_json(blocks[1]).unwrap();
        assert_eq!(certificate.proof_kind(), kind);
        assert_eq!(verify(&instance(blocks[0]), &certificate).map(|verdict| verdict.is_optimal()), Ok(true));
    }
}
