//! A second way to find cells, which shares nothing with the product: cut the plane into upright
//! slabs in floats, and sample between the curves in each. On small whole coordinates no face is
//! narrow enough to escape it.

use std::collections::BTreeSet;

#[derive(Clone, Debug)]
pub enum Figure {
    Disk([i32; 3]),
    Rect([i32; 4]),
    Rings(Vec<Vec<[i32; 2]>>),
}

type Edge = [[f64; 2]; 2];

impl Figure {
    fn edges(&self) -> Vec<Edge> {
        let rings = match *self {
            Figure::Disk(_) => vec![],
            Figure::Rect([x0, y0, x1, y1]) => vec![vec![[x0, y0], [x1, y0], [x1, y1], [x0, y1]]],
            Figure::Rings(ref rings) => rings.clone(),
        };
        let edge =
            |ring: &[[i32; 2]], k: usize| [ring[k], ring[(k + 1) % ring.len()]].map(|end| end.map(f64::from));
        rings.iter().flat_map(|ring| (0..ring.len()).map(move |k| edge(ring, k))).collect()
    }

    fn circle(&self) -> Option<[f64; 3]> {
        if let Figure::Disk(disk) = self { Some(disk.map(f64::from)) } else { None }
    }

    /// Where the upright line at `x` crosses the boundary.
    fn heights(&self, x: f64) -> Vec<f64> {
        if let Some([cx, cy, r]) = self.circle() {
            let half = (r * r - (x - cx).powi(2)).sqrt();
            return if half > 0.0 { vec![cy - half, cy + half] } else { vec![] };
        }
        let crossed = self.edges().into_iter().filter(|[a, b]| (a[0] < x) != (b[0] < x));
        crossed.map(|[a, b]| a[1] + (b[1] - a[1]) * (x - a[0]) / (b[0] - a[0])).collect()
    }
}

/// Includes every x at which a curve begins, ends or meets another.
fn critical(figures: &[&Figure]) -> Vec<f64> {
    let edges: Vec<Edge> = figures.iter().flat_map(|figure| figure.edges()).collect();
    let circles: Vec<_> = figures.iter().filter_map(|figure| figure.circle()).collect();
    let mut xs: Vec<f64> = edges.iter().map(|edge| edge[0][0]).collect();
    // Lines as a x + b y = c: those of the edges, and the common chords of the circles.
    let line = |&[p, q]: &Edge| [q[1] - p[1], p[0] - q[0], q[1] * p[0] - q[0] * p[1]];
    let mut lines: Vec<[f64; 3]> = edges.iter().map(line).collect();
    for [a, b, c] in &lines {
        xs.extend(lines.iter().map(|[d, e, f]| (c * e - b * f) / (a * e - b * d)));
    }
    let power = |[x, y, r]: [f64; 3]| x * x + y * y - r * r;
    let straight = lines.len();
    for &own @ [x, y, r] in &circles {
        lines.truncate(straight);
        lines.extend(
            circles
                .iter()
                .map(|&other| [2.0 * (other[0] - x), 2.0 * (other[1] - y), power(other) - power(own)]),
        );
        xs.extend([x - r, x + r]);
        for [a, b, c] in &lines {
            let (norm, miss) = (a * a + b * b, c - a * x - b * y);
            let reach = (r * r * norm - miss * miss).sqrt();
            xs.extend([-reach, reach].map(|reach| x + (a * miss + b * reach) / norm));
        }
    }
    xs
}

fn middles(mut values: Vec<f64>) -> Vec<f64> {
    values.retain(|value| value.is_finite());
    values.sort_by(f64::total_cmp);
    values.windows(2).filter(|pair| pair[1] - pair[0] > 1e-11).map(|pair| (pair[0] + pair[1]) / 2.0).collect()
}

/// The minimal live sets, as bit masks.
pub fn minimal_cells(region: &Figure, sensors: &[Figure]) -> Vec<u32> {
    let figures: Vec<&Figure> = [region].into_iter().chain(sensors).collect();
    let mut cells = BTreeSet::new();
    for x in middles(critical(&figures)) {
        let heights: Vec<Vec<f64>> = figures.iter().map(|figure| figure.heights(x)).collect();
        for y in middles(heights.concat()) {
            let parity = |heights: &Vec<f64>| heights.iter().filter(|&&height| height > y).count() as u32 % 2;
            let mask = heights.iter().rev().fold(0, |mask, heights| 2 * mask + parity(heights));
            cells.extend((mask % 2 == 1).then_some(mask / 2));
        }
    }
    cells
        .iter()
        .copied()
        .filter(|&cell| !cells.iter().any(|&other| other != cell && other & !cell == 0))
        .collect()
}
