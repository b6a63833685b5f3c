//! A shape as it lies on the page.

use std::f64::consts::TAU;

use super::shapes::{Frame, Xy, px, ring};

pub enum Figure {
    /// The ellipse that fills a box.
    Oval(Frame),
    /// A polygon and its holes.
    Rings(Vec<Vec<Xy>>),
}

impl Figure {
    pub fn of_frame(frame: Frame) -> Self {
        Figure::Rings(vec![frame.corners().into()])
    }

    /// Path data for its outline.
    pub fn path(&self) -> String {
        match self {
            Figure::Oval(frame) => {
                let ([left, right], y) = (frame.across.map(px), px(frame.middle()[1]));
                let [rx, ry] = frame.size().map(|side| px(side / 2.0));
                format!("M{left} {y}A{rx} {ry} 0 0 0 {right} {y}A{rx} {ry} 0 0 0 {left} {y}Z")
            }
            Figure::Rings(rings) => rings.iter().map(|vertices| ring(vertices)).collect(),
        }
    }

    /// Its outline as polygons, near enough to keep labels off it.
    pub fn rings(&self) -> Vec<Vec<Xy>> {
        const SIDES: u8 = 32;
        match self {
            Figure::Oval(frame) => {
                let ([x, y], [width, height]) = (frame.middle(), frame.size());
                let turns = (0..SIDES).map(|side| libm::sincos(TAU * f64::from(side) / f64::from(SIDES)));
                vec![
                    turns.map(|(sine, cosine)| [x + cosine * width / 2.0, y + sine * height / 2.0]).collect(),
                ]
            }
            Figure::Rings(rings) => rings.clone(),
        }
    }

    /// Calls `inside` with a row and the ends of a stretch of it, for each that lies in the figure.
    /// `rows_in` gives the rows from one height up to another, each with its own height.
    pub fn scan<R: Iterator<Item = (usize, f64)>>(
        &self,
        rows_in: impl Fn([f64; 2]) -> R,
        mut inside: impl FnMut(usize, [f64; 2]),
    ) {
        match self {
            Figure::Oval(frame) => {
                let ([x, y], [rx, ry]) = (frame.middle(), frame.size().map(|side| side / 2.0));
                for (row, height) in rows_in(frame.down) {
                    let half = rx * (1.0 - ((height - y) / ry).powi(2)).max(0.0).sqrt();
                    inside(row, [x - half, x + half]);
                }
            }
            Figure::Rings(rings) => {
                let mut crossings = Vec::new();
                for (&a, &b) in rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1))) {
                    // From the top down, so that two polygons agree on an edge that they share.
                    let [[x0, y0], [x1, y1]] = if a[1] < b[1] { [a, b] } else { [b, a] };
                    let crossing = |(row, y): (usize, f64)| (row, x0 + (x1 - x0) * (y - y0) / (y1 - y0));
                    crossings.extend(rows_in([y0, y1]).map(crossing));
                }
                crossings.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
                crossings.chunks_exact(2).for_each(|pair| inside(pair[0].0, [pair[0].1, pair[1].1]));
            }
        }
    }
}
