//! The outline of a set of a grid's cells, as polygons that stay smooth when enlarged.
//!
//! The walk keeps the set on its right and passes through the middle of each border edge, as
//! marching squares does. Ramer–Douglas–Peucker then drops the vertices that only record the grid.

use super::figure::Figure;
use super::raster::{FINE_PITCH, Grid};
use super::shapes::{Frame, Xy};

/// How far the outline may stray from the cells' border, in cells. Below a half, steps would show.
const TOLERANCE: f64 = 0.6;

pub fn outline(grid: Grid, is_in: impl Fn(usize) -> bool) -> Figure {
    let (columns, rows) = (grid.columns as isize, grid.rows as isize);
    let number = |[column, row]: [isize; 2]| (row * columns + column) as usize;
    let holds = |cell: [isize; 2]| {
        (0..columns).contains(&cell[0]) && (0..rows).contains(&cell[1]) && is_in(number(cell))
    };
    // Every ring runs along the top of some cell, eastwards.
    const EAST: [isize; 2] = [1, 0];
    let mut is_top_walked = vec![false; grid.columns * grid.rows];
    let mut rings = Vec::new();
    for start in (0..rows).flat_map(|row| (0..columns).map(move |column| [column, row])) {
        if !holds(start) || holds([start[0], start[1] - 1]) || is_top_walked[number(start)] {
            continue;
        }
        let (mut cell, mut ahead, mut border) = (start, EAST, Vec::new());
        loop {
            let left = [ahead[1], -ahead[0]];
            is_top_walked[number(cell)] |= ahead == EAST;
            border.push([0, 1].map(|axis| cell[axis] as f64 + 0.5 + left[axis] as f64 / 2.0));
            let next = [0, 1].map(|axis| cell[axis] + ahead[axis]);
            let diagonal = [0, 1].map(|axis| next[axis] + left[axis]);
            (cell, ahead) = match (holds(next), holds(diagonal)) {
                (false, _) => (cell, left.map(|step| -step)),
                (true, false) => (next, ahead),
                (true, true) => (diagonal, left),
            };
            if (cell, ahead) == (start, EAST) {
                break;
            }
        }
        let corners = simplified(border);
        if corners.len() > 2 {
            rings.push(corners.into_iter().map(|corner| grid.on_page(corner)).collect());
        }
    }
    Figure::Rings(rings)
}

/// One figure for several that may touch or overlap, without the borders between them.
pub fn union(frame: Frame, mut parts: Vec<Figure>) -> Option<Figure> {
    if parts.len() < 2 {
        return parts.pop();
    }
    let grid = Grid::over(frame, FINE_PITCH);
    let counts = grid.sum(parts.iter().map(|part| (part, 1)));
    Some(outline(grid, |cell| counts[cell] > 0))
}

fn simplified(mut border: Vec<Xy>) -> Vec<Xy> {
    let count = border.len();
    border.push(border[0]);
    let (mut kept, mut waiting) = (Vec::new(), vec![(count / 2, count), (0, count / 2)]);
    while let Some((from, to)) = waiting.pop() {
        let ([x0, y0], [x1, y1]) = (border[from], border[to]);
        // The distance from the chord, times the chord's length.
        let offset = |k: usize| ((border[k][0] - x0) * (y1 - y0) - (border[k][1] - y0) * (x1 - x0)).abs();
        let allowed = TOLERANCE * ((x1 - x0).powi(2) + (y1 - y0).powi(2)).sqrt();
        match (from + 1..to).max_by(|&a, &b| offset(a).total_cmp(&offset(b))) {
            Some(farthest) if offset(farthest) > allowed => {
                waiting.extend([(farthest, to), (from, farthest)])
            }
            _ => kept.push(border[from]),
        }
    }
    kept
}
