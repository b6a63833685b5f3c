//! An XML document as a tree. Prefixes are dropped, since exports often leave them undeclared.

use std::borrow::Cow;

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::trusted::model::{InputError, limits};

#[derive(Default)]
pub struct Element {
    pub name: String,
    pub line: usize,
    attributes: Vec<(String, String)>,
    text: String,
    pub children: Vec<Element>,
}

impl Element {
    pub fn text(&self) -> &str {
        self.text.trim()
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| own == name).map(|(_, value)| value.trim())
    }

    pub fn child(&self, name: &str) -> Option<&Element> {
        self.children.iter().find(|child| child.name == name)
    }

    /// The elements inside it, at any depth, in the order of the file.
    pub fn descendants(&self) -> impl Iterator<Item = &Element> {
        let mut open = vec![self.children.iter()];
        std::iter::from_fn(move || {
            loop {
                match open.last_mut()?.next() {
                    Some(element) => {
                        open.push(element.children.iter());
                        return Some(element);
                    }
                    None => _ = open.pop(),
                }
            }
        })
    }

    pub fn error(&self, cause: impl std::fmt::Display) -> InputError {
        InputError::at(format!("line {}", self.line), cause)
    }
}

/// The name of the outermost element, if the text begins as XML does.
pub fn root_name(text: &str) -> Option<String> {
    let mut reader = Reader::from_str(text);
    loop {
        match reader.read_event().ok()? {
            Event::Start(start) | Event::Empty(start) => return Some(start.local_name().as_ref().into()),
            Event::Text(text) if !text.trim().is_empty() => return None,
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// The document, whose children are the outermost elements.
pub fn parse(text: &str) -> Result<Element, InputError> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let (mut current, mut open) = (Element::default(), Vec::new());
    let (mut line, mut counted, mut elements) = (1, 0, 0);
    loop {
        let position = (reader.buffer_position() as usize).clamp(counted, text.len());
        line += text.as_bytes()[counted..position].iter().filter(|&&byte| byte == b'\n').count();
        counted = position;
        let fail = |cause: &dyn std::fmt::Display| {
            InputError::at(format!("line {line}"), format!("{:.200}", cause.to_string()))
        };
        match reader.read_event().map_err(|cause| fail(&cause))? {
            Event::Start(_) if open.len() == limits::JSON_DEPTH || elements == limits::JSON_OBJECTS => {
                let (depth, count) = (limits::JSON_DEPTH, limits::JSON_OBJECTS);
                return Err(fail(&format!(
                    "more nested elements than the limit of {depth}, or more in all than that of {count}"
                )));
            }
            Event::Start(start) => {
                let element = begun(&start, line).map_err(|cause| fail(&cause))?;
                open.push(std::mem::replace(&mut current, element));
                elements += 1;
            }
            Event::End(_) => {
                let parent = open.pop().ok_or_else(|| fail(&"an element is closed that was never opened"))?;
                let closed = std::mem::replace(&mut current, parent);
                current.children.push(closed);
            }
            Event::Text(piece) => current.text += &piece,
            Event::CData(piece) => current.text += &piece,
            Event::GeneralRef(name) => {
                let entity = format!("&{};", &*name);
                current.text += &unescape(&entity).unwrap_or(Cow::Borrowed(&entity));
            }
            Event::Eof if open.is_empty() => return Ok(current),
            Event::Eof => {
                return Err(
                    current.error(format!("<{}> is never closed: the file ends too early", current.name))
                );
            }
            _ => {}
        }
    }
}

/// An element with its attributes, and nothing inside it yet.
pub fn begun(start: &BytesStart, line: usize) -> Result<Element, quick_xml::Error> {
    let mut element = Element { name: start.local_name().as_ref().into(), line, ..Element::default() };
    for attribute in start.attributes() {
        let attribute = attribute?;
        let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
        element.attributes.push((attribute.key.local_name().as_ref().into(), value.into()));
    }
    Ok(element)
}
