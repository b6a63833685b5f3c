//! Pictures, through the library and the binary.
#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

mod command;
mod maps;
mod pictures;
mod timelines;

use roxmltree::{Document, Node};
use sensorcover::Plan;
use sensorcover::plot::Picture;

fn starts(starts: &[(&str, i32)]) -> Plan {
    Plan::Starts(starts.iter().copied().collect())
}

fn drawn(instance: &str, plan: &Plan) -> String {
    Picture::new(&common::instance(instance)).plan(plan).to_svg().unwrap()
}

/// Parses a picture, and sees that it has only harmless elements and finite numbers.
fn parsed(svg: &str) -> Document<'_> {
    let document = Document::parse(svg).unwrap();
    for node in document.descendants().filter(Node::is_element) {
        let tag = node.tag_name().name();
        assert!(["svg", "title", "text", "rect", "circle", "line", "path"].contains(&tag), "{tag}");
        for attribute in node.attributes() {
            let (name, value) = (attribute.name(), attribute.value());
            assert!(!value.contains("NaN") && !value.contains("inf"), "{name}={value}");
            assert!(!(["width", "height", "r"].contains(&name) && value.starts_with('-')), "{name}={value}");
        }
    }
    document
}

/// All that is written on the picture, a line at a time.
fn words(document: &Document) -> String {
    let lines =
        document.descendants().filter(|node| node.has_tag_name("text")).filter_map(|node| node.text());
    lines.map(str::trim).collect::<Vec<_>>().join(" ")
}

fn of_class<'a>(document: &'a Document, class: &str) -> Vec<Node<'a, 'a>> {
    document.descendants().filter(|node| node.attribute("class") == Some(class)).collect()
}

fn tip<'a>(node: &Node<'a, 'a>) -> &'a str {
    node.first_element_child().unwrap().text().unwrap().trim()
}

fn measure(node: &Node, attribute: &str) -> f64 {
    node.attribute(attribute).unwrap().parse().unwrap()
}
