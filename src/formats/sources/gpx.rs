//! GPX, as GPS receivers write it. Each waypoint is a row.

use super::description;
use super::xml::{self, Element};
use crate::formats::site::Geometry;
use crate::formats::table::{Named, Nouns};
use crate::formats::words::{is_among, quoted};
use crate::trusted::model::{InputError, Number};

/// What GPX says about the fix and the icon. `time` would pass for a battery.
const RECEIVER_DATA: &str =
    "ele time magvar geoidheight src link sym fix sat hdop vdop pdop ageofdgpsdata dgpsid";

pub fn read(text: &str, notes: &mut Vec<String>) -> Result<Named<'static>, InputError> {
    let document = xml::parse(text)?;
    let items = || document.children.iter().flat_map(|root| &root.children);
    let mut table = Named::new(Nouns::of_properties("line"));
    for waypoint in items().filter(|item| item.name == "wpt") {
        let angle = |name: &str| {
            let text = waypoint
                .attribute(name)
                .ok_or_else(|| waypoint.error(format!("the waypoint has no `{name}`")))?;
            text.parse::<Number>()
                .map_err(|_| waypoint.error(format!("its `{name}`, {}, is not a number", quoted(text))))
        };
        let geometry = Geometry::Points(vec![[angle("lon")?, angle("lat")?]]);
        table.push(
            waypoint.line,
            values(waypoint).into_iter().map(|(key, value)| (key, value.into())),
            Some(geometry),
        )?;
    }
    if let Some(path) = items().find(|item| is_among(&item.name, "trk rte")) {
        if table.rows.is_empty() {
            return Err(path.error("the file has tracks or routes, but no waypoints; only those are sensors"));
        }
        notes.push("the waypoints are read; tracks and routes are ignored".into());
    }
    Ok(table)
}

fn values(waypoint: &Element) -> Vec<(String, String)> {
    let extensions = waypoint.child("extensions").into_iter().flat_map(Element::descendants);
    let own = waypoint.children.iter().filter(|child| !is_among(&child.name, RECEIVER_DATA));
    let mut values: Vec<(String, String)> = Vec::new();
    for leaf in own.chain(extensions).filter(|leaf| leaf.children.is_empty() && !leaf.text().is_empty()) {
        // Garmin repeats its categories.
        if leaf.name != "Category" || values.iter().all(|(key, _)| *key != leaf.name) {
            values.push((leaf.name.clone(), leaf.text().into()));
        }
    }
    for note in ["desc", "cmt"].into_iter().filter_map(|name| waypoint.child(name)) {
        description::add_values(note.text(), &mut values);
    }
    values
}
