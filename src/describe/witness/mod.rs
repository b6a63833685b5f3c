//! A point for each face of an area, in decimals that are short enough to read.

mod arcs;
mod decimal;

use crate::trusted::geometry::Witness;
use crate::trusted::geometry::rectangles::Grid;
use crate::trusted::model::Point;

/// A box of the grid is known by its lower left corner.
impl Witness<[usize; 2]> for Grid {
    fn witness(&self, corner: [usize; 2]) -> Point {
        let [x, y] = [0, 1].map(|axis| {
            decimal::between(&self.lines[axis][corner[axis]], &self.lines[axis][corner[axis] + 1])
        });
        Point::Plane(x, y)
    }
}
