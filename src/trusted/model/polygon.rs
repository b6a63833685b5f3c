//! Simple polygons, with or without holes.

use std::cmp::Ordering;

use super::Number;
use super::estimate::{Estimate, Scalar};

/// Vertices in one polygon, holes included. Testing that it is simple may take quadratic time.
const MOST_VERTICES: usize = 10_000;

/// A point of the plane, borrowed.
pub(crate) type Xy<'a> = [&'a Number; 2];

/// A closed polygon: its outline belongs to it, and so do the rims of its holes.
///
/// It need not be convex, and may run either way round. [`Instance::new`](super::Instance::new)
/// refuses one whose edges touch or cross anywhere but at a shared vertex of neighbours.
///
/// ```
/// let yard = sensorcover::Polygon::new([[0, 0], [9, 0], [9, 9], [0, 9], [0, 0]])
///     .with_hole([[3, 3], [6, 3], [3, 6]]);
/// assert_eq!((yard.outline().len(), yard.holes().len()), (4, 1));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polygon {
    /// The outline, then the holes. No vertex of a ring equals the next, going round.
    rings: Vec<Vec<[Number; 2]>>,
}

impl Polygon {
    /// The polygon with these vertices. The first may be given again at the end.
    pub fn new<N: Into<Number>>(vertices: impl IntoIterator<Item = [N; 2]>) -> Self {
        Self { rings: Vec::with_capacity(1) }.with_hole(vertices)
    }

    /// Cuts out a hole, which has to lie inside the outline and apart from the other holes.
    pub fn with_hole<N: Into<Number>>(mut self, vertices: impl IntoIterator<Item = [N; 2]>) -> Self {
        let mut ring: Vec<[Number; 2]> = vertices.into_iter().map(|vertex| vertex.map(N::into)).collect();
        ring.dedup();
        if ring.len() > 1 && ring.first() == ring.last() {
            ring.pop();
        }
        self.rings.push(ring);
        self
    }

    /// The vertices of the outer boundary, each once.
    pub fn outline(&self) -> &[[Number; 2]] {
        &self.rings[0]
    }

    /// The vertices of each hole.
    pub fn holes(&self) -> &[Vec<[Number; 2]>] {
        &self.rings[1..]
    }

    pub(crate) fn rings(&self) -> &[Vec<[Number; 2]>] {
        &self.rings
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = [Xy<'_>; 2]> {
        self.rings.iter().flat_map(|ring| ring_edges(ring))
    }

    pub(crate) fn holds(&self, point: Xy) -> bool {
        encloses(self.edges(), point) || self.edges().any(|edge| lies_on(edge, point))
    }

    /// Why this is not a simple polygon, if it is not.
    pub(super) fn fault(&self) -> Option<String> {
        if self.rings.iter().any(|ring| ring.len() < 3) {
            return Some("a polygon, and each hole in it, needs at least three different vertices".into());
        }
        if self.rings.iter().map(Vec::len).sum::<usize>() > MOST_VERTICES {
            return Some(format!("the polygon has more vertices than the limit of {MOST_VERTICES}"));
        }
        if let Some(edges) = self.clashing_edges() {
            let [one, other] = edges.map(|[[a, b], [c, d]]| format!("from ({a}, {b}) to ({c}, {d})"));
            return Some(format!(
                "the polygon crosses or touches itself: the edge {one} meets the edge {other}"
            ));
        }
        // No two rings meet, so one vertex shows where a whole ring lies.
        (1..self.rings.len()).find_map(|hole| {
            let vertex = self.rings[hole][0].each_ref();
            let misplaced = |ring: usize| encloses(ring_edges(&self.rings[ring]), vertex) != (ring == 0);
            let ring = (0..self.rings.len()).find(|&ring| ring != hole && misplaced(ring))?;
            let place = if ring == 0 { "outside its outline".into() } else { format!("inside hole {ring}") };
            Some(format!("hole {hole} of the polygon lies {place}"))
        })
    }

    fn clashing_edges(&self) -> Option<[[Xy<'_>; 2]; 2]> {
        let mut edges = Vec::new();
        for (number, ring) in self.rings.iter().enumerate() {
            let ends = |k: usize| [(number, k), (number, (k + 1) % ring.len())];
            edges.extend(ring_edges(ring).enumerate().map(|(k, edge)| (edge, ends(k))));
        }
        edges.sort_by_key(|([from, to], _)| from[0].min(to[0]));
        for (k, &(one, [start, end])) in edges.iter().enumerate() {
            let right = one[0][0].max(one[1][0]);
            let near = edges[k + 1..].iter().take_while(|([from, to], _)| from[0].min(to[0]) <= right);
            for &(other, [other_start, other_end]) in near {
                let doubles_back =
                    |[first, second]: [[Xy; 2]; 2]| lies_on(first, second[1]) || lies_on(second, first[0]);
                let clash = match (end == other_start, other_end == start) {
                    (true, _) => doubles_back([one, other]),
                    (_, true) => doubles_back([other, one]),
                    _ => segments_meet(one, other),
                };
                if clash {
                    return Some([one, other]);
                }
            }
        }
        None
    }
}

fn ring_edges(ring: &[[Number; 2]]) -> impl Iterator<Item = [Xy<'_>; 2]> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(from, to)| [from.each_ref(), to.each_ref()])
}

/// `Greater` if the point is on the left of the directed line, `Equal` if it is on the line.
pub(crate) fn side_of([from, to]: [Xy; 2], point: Xy) -> Ordering {
    let [start, end, at] = [from, to, point].map(|xy| xy.map(Estimate::of));
    let rough = (end[0] - start[0]) * (at[1] - start[1]) - (end[1] - start[1]) * (at[0] - start[0]);
    rough.sign().unwrap_or_else(|| {
        ((to[0] - from[0]) * (point[1] - from[1])).cmp(&((to[1] - from[1]) * (point[0] - from[0])))
    })
}

fn boxes_meet([a, b]: [Xy; 2], [c, d]: [Xy; 2]) -> bool {
    (0..2).all(|k| a[k].min(b[k]) <= c[k].max(d[k]) && c[k].min(d[k]) <= a[k].max(b[k]))
}

fn lies_on(edge: [Xy; 2], point: Xy) -> bool {
    boxes_meet(edge, [point, point]) && side_of(edge, point).is_eq()
}

fn segments_meet(one: [Xy; 2], other: [Xy; 2]) -> bool {
    let reaches = |line: [Xy; 2], [from, to]: [Xy; 2]| {
        let side = side_of(line, from);
        side.is_eq() || side != side_of(line, to)
    };
    boxes_meet(one, other) && reaches(one, other) && reaches(other, one)
}

/// Whether a ray to the right crosses the edges an odd number of times. A vertex on the ray
/// counts as below it.
fn encloses<'a>(edges: impl Iterator<Item = [Xy<'a>; 2]>, point: Xy) -> bool {
    let crosses = |&[from, to]: &[Xy; 2]| {
        let rises = to[1] > point[1];
        (from[1] > point[1]) != rises && side_of([from, to], point).is_gt() == rises
    };
    edges.filter(crosses).count() % 2 == 1
}
