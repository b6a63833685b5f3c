//! The links between sensors that have no place on a map: in columns, by their hops from a gateway.

use super::nodes::Nodes;
use super::style::Still;
use crate::plot::draw::canvas::{Canvas, FULL_WIDTH};
use crate::plot::draw::labels::Labels;
use crate::plot::draw::palette::MIST;
use crate::plot::draw::shapes::Frame;
use crate::plot::draw::text::{MEDIUM, text};

const PITCH: f64 = 30.0;
const TALLEST: f64 = 340.0;

/// Draws nothing if there is no network.
pub fn draw(canvas: &mut Canvas, still: &Still, top: f64) -> f64 {
    let Some(network) = &still.story.need.network else { return top };
    let count = still.story.roles.len();
    let (is_reached, routes) = network.hear(&vec![true; count]);
    // The search meets sensors in the order of their relays, so its own links never cross.
    let (mut hops, mut columns) = (vec![0; count], vec![network.gateways.clone()]);
    for [relay, sensor] in routes {
        hops[sensor] = hops[relay] + 1;
        columns.resize_with(columns.len().max(hops[sensor] + 1), Vec::new);
        columns[hops[sensor]].push(sensor);
    }
    columns.push((0..count).filter(|&sensor| !is_reached[sensor]).collect());
    columns.retain(|column| !column.is_empty());

    let tallest = columns.iter().map(Vec::len).max().unwrap_or(0);
    let frame = Frame::new(FULL_WIDTH, [top + 26.0, top + 46.0 + (PITCH * tallest as f64).min(TALLEST)]);
    let [width, height] = frame.size();
    let mut at = vec![None; count];
    for (column, sensors) in columns.iter().enumerate() {
        for (row, &sensor) in sensors.iter().enumerate() {
            let down = (row as f64 + 0.5) / sensors.len() as f64;
            // A column bows, so that a link between two of its sensors passes through no third.
            let bow = (width / columns.len() as f64 / 2.0).min(110.0) * (1.0 - 2.0 * down).powi(2);
            let x = frame.across[0] + width * (column as f64 + 0.6) / columns.len() as f64 - bow;
            at[sensor] = Some([x, frame.down[0] + 10.0 + (height - 20.0) * down]);
        }
    }
    canvas.put(text("links, by hops from a gateway", [FULL_WIDTH[0], top + 12.0], MEDIUM, "start"));
    canvas.put(frame.filled(MIST));
    let nodes = Nodes { still, at };
    nodes.draw_links(canvas);
    nodes.draw_dots(canvas);
    nodes.draw_names(canvas, &mut Labels::within(frame));
    frame.down[1]
}
