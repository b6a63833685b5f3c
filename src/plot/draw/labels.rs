//! Labels that never collide. Each takes, of a few free places, the one that the fewest lines cross,
//! or is left out.

use super::canvas::Canvas;
use super::shapes::{Frame, Xy};
use super::text::{text, width_of};

/// Smaller text cannot be read on paper.
const TINY: f64 = 8.0;

pub struct Labels {
    bounds: Frame,
    taken: Vec<Frame>,
    /// Segments, each with how much it harms a label that it crosses.
    lines: Vec<([Xy; 2], usize)>,
    are_all_backed: bool,
}

impl Labels {
    pub fn within(bounds: Frame) -> Self {
        Self { bounds, taken: Vec::new(), lines: Vec::new(), are_all_backed: false }
    }

    /// Keeps labels off a square around this point.
    pub fn avoid(&mut self, point: Xy, radius: f64) {
        self.taken.push(Frame::around(point, [2.0 * radius; 2]));
    }

    /// Keeps labels off a closed line, where they have a choice.
    pub fn shun(&mut self, ring: &[Xy], harm: usize) {
        self.lines.extend(ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&a, &b)| ([a, b], harm)));
    }

    /// For a picture so busy that no place is clear.
    pub fn back_all(&mut self) {
        self.are_all_backed = true;
    }

    /// Labels a symbol of this radius. A label that a line has to cross gets a pale backing.
    pub fn beside(&mut self, canvas: &mut Canvas, words: &str, size: f64, [x, y]: Xy, radius: f64) {
        let extent = extent(words, size);
        let [dx, dy] = extent.map(|side| side / 2.0 + radius + 0.5);
        let lean = extent[0] / 2.0 - size / 3.0;
        let around = [
            [0.0, -dy],
            [dx, 0.0],
            [0.0, dy],
            [-dx, 0.0],
            [lean, -dy],
            [-lean, -dy],
            [lean, dy],
            [-lean, dy],
        ];
        if let Some((label, harm)) = self.best(around.map(|[u, v]| Frame::around([x + u, y + v], extent))) {
            if harm > 0 || self.are_all_backed {
                canvas.put(label.filled("white").set("fill-opacity", 0.7).set("rx", 2));
            }
            self.put(canvas, words, size, label);
        }
    }

    /// Labels a box from within, in smaller letters if need be. Returns whether the words fit.
    pub fn inside(&mut self, canvas: &mut Canvas, words: &str, size: f64, frame: Frame) -> bool {
        let [x, y] = frame.middle();
        let place = |size: f64| {
            let extent = extent(words, size);
            if !frame.holds(Frame::around([x, y], extent)) {
                return None;
            }
            let [dx, dy] = [0, 1].map(|axis| ((frame.size()[axis] - extent[axis]) / 2.0 - 2.0).max(0.0));
            let (shares, line) = ([0.0, -0.5, 0.5, -1.0, 1.0], extent[1] + 0.5);
            let heights = [0.0, -line, line].into_iter().chain(shares[1..].iter().map(|share| share * dy));
            let all = shares
                .iter()
                .flat_map(|u| heights.clone().map(move |v| Frame::around([x + u * dx, y + v], extent)));
            Some((size, self.best(all.filter(|&label| frame.holds(label)))?.0))
        };
        let found = [size, size.min(9.5), TINY].into_iter().find_map(place);
        found.map(|(size, label)| self.put(canvas, words, size, label)).is_some()
    }

    fn best(&self, places: impl IntoIterator<Item = Frame>) -> Option<(Frame, usize)> {
        let is_free =
            |&label: &Frame| self.bounds.holds(label) && !self.taken.iter().any(|other| other.meets(label));
        let harm =
            |label: Frame| self.lines.iter().filter(|line| crosses(line.0, label)).map(|line| line.1).sum();
        places.into_iter().filter(is_free).map(|label| (label, harm(label))).min_by_key(|place| place.1)
    }

    fn put(&mut self, canvas: &mut Canvas, words: &str, size: f64, label: Frame) {
        canvas.put(text(words, label.middle(), size, "middle").set("pointer-events", "none"));
        self.taken.push(label);
    }
}

/// Labels a box that nothing else is drawn on. Returns whether the words fit.
pub fn label_box(canvas: &mut Canvas, words: &str, frame: Frame) -> bool {
    Labels::within(frame).inside(canvas, words, 11.0, frame)
}

fn extent(words: &str, size: f64) -> Xy {
    [width_of(words, size) + 2.0, size + 2.0]
}

/// A segment misses a box if an axis or its own line separates the two.
fn crosses([[x0, y0], [x1, y1]]: [Xy; 2], label: Frame) -> bool {
    let is_left = |[x, y]: Xy| (x - x0) * (y1 - y0) < (y - y0) * (x1 - x0);
    label.meets(Frame::new([x0, x1], [y0, y1])) && {
        let sides = label.corners().map(is_left);
        sides.contains(&true) && sides.contains(&false)
    }
}
