//! Solutions in the XML of CPLEX, and in the JSON of Gurobi and DOcplex. Of a pool, the first counts.

use quick_xml::events::Event;
use serde::Deserialize;
use serde_json::Value;

use super::{NO_SOLUTION, Values, fault, named};
use crate::trusted::model::{InputError, json};

/// Gurobi's `INFEASIBLE` and `INF_OR_UNBD`.
const INFEASIBLE: [f64; 2] = [3.0, 4.0];

pub fn read_xml(text: &str, values: &mut Values) -> Result<(), InputError> {
    let mut reader = quick_xml::Reader::from_str(text);
    let (mut line, mut counted) = (1, 0);
    loop {
        let event = reader.read_event();
        let position = (reader.buffer_position() as usize).clamp(counted, text.len());
        line += text.as_bytes()[counted..position].iter().filter(|&&byte| byte == b'\n').count();
        counted = position;
        match event.map_err(|error| fault(Some(line), format!("this is not valid XML: {error}")))? {
            Event::Start(element) | Event::Empty(element) => {
                let attribute =
                    |name| element.try_get_attribute(name).ok().flatten().map(|found| found.value);
                if attribute("solutionStatusString").is_some_and(|status| status.contains("infeasible")) {
                    return Err(fault(Some(line), NO_SOLUTION));
                }
                if let Some(variable) = attribute("name").and_then(|name| named(&name)) {
                    values.set(
                        variable,
                        attribute("value").and_then(|value| value.trim().parse().ok()),
                        Some(line),
                    )?;
                }
            }
            Event::End(element) if element.name().as_ref() == "variables" => return Ok(()),
            Event::Eof if values.entries.is_empty() => return Ok(()),
            Event::Eof => return Err(fault(Some(line), "the file ends before the list of variables does")),
            _ => {}
        }
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Document {
    #[serde(rename = "CPLEXSolution")]
    inner: Option<Box<Document>>,
    #[serde(rename = "SolutionInfo")]
    info: Value,
    #[serde(alias = "Vars")]
    variables: Vec<Variable>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Variable {
    #[serde(alias = "VarName")]
    name: String,
    #[serde(alias = "X")]
    value: Value,
}

pub fn read_json(text: &str, values: &mut Values) -> Result<(), InputError> {
    let mut document: Document = json::parse(text)?;
    let Document { info, variables, .. } = document.inner.take().map_or(document, |inner| *inner);
    // Some versions write their numbers as strings.
    let number = |value: &Value| value.as_f64().or_else(|| value.as_str()?.parse().ok());
    if number(&info["Status"]).is_some_and(|status| INFEASIBLE.contains(&status)) {
        return Err(fault(None, NO_SOLUTION));
    }
    let mut known =
        variables.iter().filter_map(|variable| Some((named(&variable.name)?, number(&variable.value))));
    known.try_for_each(|(variable, value)| values.set(variable, value, None))
}
