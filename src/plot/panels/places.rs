//! Targets and elements as boxes, shaded by their loads.

use super::style::Still;
use crate::plot::draw::canvas::Canvas;
use crate::plot::draw::marks::{Mark, square};
use crate::plot::draw::palette::{PINK, RED};
use crate::plot::draw::scene::Tile;
use crate::plot::draw::shading::Shading;
use crate::plot::draw::shapes::Frame;
use crate::plot::draw::text::tip;
use crate::trusted::model::Number;

/// A place that needs more sensors than most gets an edge this thick, where its box allows.
const DEMANDING_EDGE: f64 = 1.6;

/// Classes for the loads of the places that are not blind.
pub fn shading(canvas: &mut Canvas, Still { story, fullest, .. }: &Still) -> Shading {
    let seen = story.need.places.iter().zip(&fullest.is_missed).filter(|(_, is_blind)| !**is_blind);
    let mut loads: Vec<&Number> = seen.map(|(place, _)| &place.load).collect();
    let least = loads.iter().min().map_or(Number::ZERO, |&least| least.clone());
    let shading = Shading::fitted(&least, &mut loads, |&load| load.clone(), story.instance.step());
    if !loads.is_empty() {
        shading.explain(&mut canvas.legend, story.terms.axis("load"));
    }
    shading
}

/// Draws each place in its frame.
pub fn draw(canvas: &mut Canvas, still: &Still, shading: &Shading, frames: &[Frame]) {
    let Still { story, now, when, fullest } = still;
    let places = &story.need.places;
    let missed = format!("missed {when}");
    for (number, (place, &frame)) in places.iter().zip(frames).enumerate() {
        let (fill, class, meaning) = match now {
            _ if fullest.is_missed[number] => (RED, "target blind", Some(still.blind())),
            Some(now) if now.is_missed[number] => (PINK, "target missed", Some(&*missed)),
            _ => (shading.colour_of(&place.load), "target", None),
        };
        let mut tile = square(frame, fill).set("class", class).add(tip(&story.describe_place(number)));
        if place.demand > story.need.coverage {
            tile = tile.set("stroke-width", DEMANDING_EDGE.min(frame.size()[1] / 4.0) as f32);
        }
        canvas.put(tile);
        meaning.into_iter().for_each(|meaning| canvas.legend.explain(Mark::Target(fill), meaning));
        canvas.record(|scene| scene.tiles.push(Tile { point: number, frame }));
    }
}

/// "×3" for a place whose demand is its own.
pub fn demand_label(canvas: &mut Canvas, still: &Still, place: usize) -> Option<String> {
    let need = &still.story.need;
    let demand = Some(need.places[place].demand).filter(|&demand| demand != need.coverage)?;
    canvas.legend.explain(Mark::Words("×k"), "needs k sensors at a time");
    Some(format!("×{demand}"))
}
