//! Rows of bars.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::style::{colour, explain_role};
use crate::plot::draw::canvas::Canvas;
use crate::plot::draw::marks::Mark;
use crate::plot::draw::scale::Scale;
use crate::plot::draw::scene::Bar;
use crate::plot::draw::shapes::Frame;
use crate::plot::draw::text::{SMALL, text, tip, widest};
use crate::plot::story::Story;
use crate::plot::story::runs::Run;
use crate::trusted::model::Number;

/// Dark text can be read on a bar of this strength.
pub const BAR_OPACITY: f64 = 0.45;

/// As few rows as hold the chosen runs side by side. They come in order of their starts.
pub fn packed(runs: &[Run], chosen: impl IntoIterator<Item = usize>) -> Vec<Vec<usize>> {
    let (mut rows, mut ends) = (Vec::<Vec<usize>>::new(), BinaryHeap::<Reverse<(&Number, usize)>>::new());
    for run in chosen {
        let free =
            ends.peek().is_some_and(|first| *first.0.0 <= runs[run].from).then(|| ends.pop()).flatten();
        let row = free.map_or(rows.len(), |first| first.0.1);
        rows.resize_with(rows.len().max(row + 1), Vec::new);
        rows[row].push(run);
        ends.push(Reverse((&runs[run].to, row)));
    }
    rows
}

/// Rows of equal height.
#[derive(Clone, Copy)]
pub struct Rows {
    pub top: f64,
    pub pitch: f64,
}

impl Rows {
    /// Where a row begins, or a share of the way into it.
    pub fn at(self, row: usize, share: f64) -> f64 {
        self.top + (row as f64 + share) * self.pitch
    }

    pub fn bar(self, row: usize, scale: &Scale, run: &Run) -> Frame {
        let (left, right) = (scale.within(&run.from), scale.within(&run.to));
        // A sliver of paper keeps neighbours apart.
        let across = [left, (right - ((right - left) / 4.0).min(1.0)).max(left + 0.6)];
        Frame::new(across, [0.08, 0.92].map(|share| self.at(row, share)))
    }

    /// The room that [`Rows::put_names`] takes.
    pub fn name_room(self, names: &[String]) -> f64 {
        widest(names, self.text_size()) + 6.0
    }

    /// Writes a name left of each row's beginning.
    pub fn put_names(self, canvas: &mut Canvas, names: &[String], beginning: f64) {
        for (row, name) in names.iter().enumerate() {
            canvas.put(text(name, [beginning - 6.0, self.at(row, 0.5)], self.text_size(), "end"));
        }
    }

    fn text_size(self) -> f64 {
        (self.pitch - 1.5).min(SMALL)
    }
}

pub fn put_bar(canvas: &mut Canvas, story: &Story, bar: Bar, description: &str) {
    let colour = colour(story, bar.sensor);
    let shape = bar.frame.filled(colour).set("fill-opacity", BAR_OPACITY);
    canvas.put(shape.set("class", "sensor").add(tip(description)));
    explain_role(canvas, story, bar.sensor, Mark::Patch(colour, BAR_OPACITY));
    canvas.record(|scene| scene.bars.push(bar));
}
