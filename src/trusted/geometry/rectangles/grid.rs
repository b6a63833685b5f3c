//! The grid that the sides of rectangles span.

use crate::trusted::model::{Number, Rect};

/// Rectangles are closed, so a point on a side sees all that the open boxes beside it see. Only
/// the open boxes of this grid matter, then. Box `[x, y]` has that corner at its lower left.
pub struct Grid {
    pub lines: [Vec<Number>; 2],
    /// For each sensor, its columns and its rows, as half-open ranges.
    pub spans: Vec<[[usize; 2]; 2]>,
    /// `(x, sensor)` for the left and the right side of each sensor that holds a box, in order.
    pub sides: Vec<(usize, usize)>,
}

impl Grid {
    pub fn new(region: &Rect, sensors: &[&Rect]) -> Self {
        let mut spans = vec![[[0; 2]; 2]; sensors.len()];
        let lines = [0, 1].map(|axis| {
            let [low, high] = ends(region, axis);
            let all = sensors.iter().flat_map(|rect| ends(rect, axis)).chain([low, high]);
            let mut sorted: Vec<_> = all.map(|end| end.clamp(low, high)).zip(0..).collect();
            sorted.sort_unstable_by_key(|&(end, _)| end);
            let mut lines = Vec::new();
            for equal in sorted.chunk_by(|a, b| a.0 == b.0) {
                let of_sensors = equal.iter().filter(|(_, k)| k / 2 < sensors.len());
                of_sensors.for_each(|(_, k)| spans[k / 2][axis][k % 2] = lines.len());
                lines.push(equal[0].0.clone());
            }
            lines
        });
        let solid = spans.iter().zip(0..).filter(|(span, _)| span.iter().all(|[low, high]| low < high));
        let mut sides: Vec<_> =
            solid.flat_map(|([columns, _], sensor)| columns.map(|x| (x, sensor))).collect();
        sides.sort_unstable();
        Self { lines, spans, sides }
    }

    /// The number of columns and of rows.
    pub fn size(&self) -> [usize; 2] {
        self.lines.each_ref().map(|lines| lines.len() - 1)
    }

    /// For each vertical line from left to right, the sensors that begin on it and that end on it.
    pub fn sweep(&self) -> impl Iterator<Item = (usize, Vec<usize>, Vec<usize>)> {
        let mut rest = &self.sides[..];
        (0..self.lines[0].len()).map(move |x| {
            let here;
            (here, rest) = rest.split_at(rest.iter().take_while(|side| side.0 == x).count());
            let (begin, end) =
                here.iter().map(|side| side.1).partition(|&sensor| self.spans[sensor][0][0] == x);
            (x, begin, end)
        })
    }
}

fn ends(rect: &Rect, axis: usize) -> [&Number; 2] {
    if axis == 0 { [&rect.x0, &rect.x1] } else { [&rect.y0, &rect.y1] }
}
