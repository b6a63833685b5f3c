//! The elements of a set system, which have no places of their own.

use super::places::{self, demand_label};
use super::rows::{Rows, put_bar};
use super::style::{Still, put_bottleneck, put_gap};
use crate::plot::draw::canvas::{Canvas, FULL_WIDTH};
use crate::plot::draw::labels::label_box;
use crate::plot::draw::palette::RED;
use crate::plot::draw::scale::{AXIS_ROOM, Scale};
use crate::plot::draw::scene::Bar;
use crate::plot::draw::shapes::Frame;
use crate::plot::draw::text::{MEDIUM, SMALL, shortened, shortened_apart, text, widest};
use crate::plot::story::runs::Run;
use crate::trusted::model::{Number, Point};

/// So many elements get a row of batteries.
const STACKED: usize = 32;
/// The height that the tiles of many elements are fitted to.
const TILES_HEIGHT: f64 = 420.0;
const TILE_PITCH: f64 = 26.0;
const NAME_LENGTH: usize = 20;
/// The room for a mark beside an element's name.
const MARK_ROOM: f64 = 22.0;

fn label(canvas: &mut Canvas, still: &Still, element: usize, name: String) -> String {
    demand_label(canvas, still, element).into_iter().fold(name, |name, demand| format!("{name} {demand}"))
}

/// The width that the tiles would like: that of as few columns as reach down a timeline.
pub fn tiles_width(names: &[String]) -> f64 {
    let columns = names.len().div_ceil((TILES_HEIGHT / TILE_PITCH) as usize);
    columns as f64
        * (widest(names.iter().map(|name| shortened(name, NAME_LENGTH) + " ×00"), SMALL) + 2.0 * MARK_ROOM)
}

/// Every element as a tile, in the universe's order, with its name if the tiles are large enough.
pub fn tiles(canvas: &mut Canvas, still: &Still, names: &[String], across: [f64; 2], top: f64) -> f64 {
    let story = still.story;
    let labels: Vec<String> = names
        .iter()
        .enumerate()
        .map(|(element, name)| label(canvas, still, element, shortened(name, NAME_LENGTH)))
        .collect();
    let (room, count) = (across[1] - across[0], names.len());
    let named_width = widest(&labels, SMALL) + 2.0 * MARK_ROOM;
    let fits = |width: f64, pitch: f64| {
        count.div_ceil(((room / width) as usize).max(1)) as f64 * pitch <= TILES_HEIGHT
    };
    let side = (room * TILES_HEIGHT / count as f64).sqrt().min(TILE_PITCH);
    let sizes = [
        [named_width, TILE_PITCH],
        [widest(&labels, SMALL) + 14.0, TILE_PITCH],
        [widest(&labels, 8.0) + 8.0, 15.0],
    ];
    let [width, pitch] = sizes.into_iter().find(|&[width, pitch]| fits(width, pitch)).unwrap_or([side; 2]);
    let columns = ((room / width) as usize).max(1);
    let (rows, width) = (Rows { top, pitch }, room / columns as f64);
    let tile = |element: usize| {
        let middle =
            [across[0] + ((element % columns) as f64 + 0.5) * width, rows.at(element / columns, 0.5)];
        Frame::around(middle, [width, pitch].map(|side| side - pitch / 7.0))
    };
    let frames: Vec<Frame> = (0..count).map(tile).collect();
    canvas.put(text("elements", [across[0], top - 14.0], MEDIUM, "start"));
    let shading = places::shading(canvas, still);
    places::draw(canvas, still, &shading, &frames);
    labels.iter().zip(&frames).for_each(|(label, &frame)| _ = label_box(canvas, label, frame));

    // At a tile's ends, or else its corners, where a mark hides the least of its name.
    let frame_of = |point: &Point| story.need.places.iter().position(|place| place.point == *point).map(tile);
    let [inset, drop] = if width >= named_width { [MARK_ROOM / 2.0, pitch * 3.0 / 7.0] } else { [0.0; 2] };
    if let Some(frame) = frame_of(&story.bottleneck) {
        put_bottleneck(canvas, story, [frame.across[0] + inset, frame.down[0] + drop]);
    }
    if let Some(frame) = story.gap.as_ref().and_then(|gap| frame_of(&gap.point)) {
        put_gap(canvas, story, [frame.across[1] - inset, frame.down[0] + drop]);
    }
    rows.at(count.div_ceil(columns), 0.0) + 8.0
}

/// The batteries that see each of the weakest elements, laid end to end.
pub fn batteries(canvas: &mut Canvas, still: &Still, names: &[String], top: f64) -> f64 {
    let (story, need) = (still.story, &still.story.need);
    let mut weakest: Vec<usize> = (0..names.len()).collect();
    weakest.sort_by_cached_key(|&element| {
        let place = &need.places[element];
        (place.point != story.bottleneck, &place.load / Number::from(place.demand))
    });
    weakest.truncate(STACKED);
    let shown = shortened_apart(&weakest.iter().map(|&element| &*names[element]).collect::<Vec<_>>());
    let shown: Vec<String> =
        weakest.iter().zip(shown).map(|(&element, name)| label(canvas, still, element, name)).collect();

    let rows = Rows { top, pitch: (560.0 / shown.len() as f64).min(TILE_PITCH) };
    let left = FULL_WIDTH[0] + MARK_ROOM + rows.name_room(&shown);
    let most = weakest.iter().map(|&element| &need.places[element].load).max().unwrap_or(&story.load);
    let scale = Scale::new(&Number::ZERO, most, [left, FULL_WIDTH[1] - 8.0]);
    let which = match names.len() {
        all if all > shown.len() => format!("load of the {} weakest of {all} elements", shown.len()),
        _ => "load of each element".into(),
    };
    let bottom = rows.at(shown.len(), 0.0);
    scale.draw_below(canvas, [top, bottom], &story.terms.axis(&which));
    rows.put_names(canvas, &shown, left);
    for (row, &element) in weakest.iter().enumerate() {
        let mut load = Number::ZERO;
        for sensor in need.watchers[element].iter().map(|&sensor| sensor as usize) {
            let run = Run { sensor, to: &load + story.duration(sensor), from: load };
            let frame = rows.bar(row, &scale, &run);
            put_bar(canvas, story, Bar { sensor, run: None, frame }, &story.describe_battery(sensor));
            label_box(canvas, story.id(sensor), frame);
            load = run.to;
        }
        if need.watchers[element].is_empty() {
            canvas.put(text(still.blind(), [left + 6.0, rows.at(row, 0.5)], SMALL, "start").set("fill", RED));
        }
    }
    put_bottleneck(canvas, story, [FULL_WIDTH[0] + 8.0, rows.at(0, 0.5)]);
    bottom + AXIS_ROOM
}
