//! Random figures on a coarse grid, where tangents, shared edges and triple points abound.

use fastrand::Rng;
use sensorcover::{Disk, Ellipse, Instance, Number, Point, Polygon, Rect, Region, Sensor, Shape, load};

use crate::common::number;
use crate::gap_of;
use crate::slabs::{Figure, minimal_cells};

/// Takes `(x, y)` to `(shift + scale[0] · x, shift + scale[1] · y)`, which changes no cell.
struct Frame {
    shift: Number,
    scale: [Number; 2],
}

impl Frame {
    fn new(shift: &str, scale: [&str; 2]) -> Self {
        Self { shift: number(shift), scale: scale.map(number) }
    }

    fn point(&self, point: [i32; 2]) -> [Number; 2] {
        [0, 1].map(|axis| &self.shift + &self.scale[axis] * Number::from(point[axis]))
    }

    fn shape(&self, figure: &Figure) -> Shape {
        match *figure {
            Figure::Disk([x, y, radius]) => {
                let ([x, y], [rx, ry]) =
                    (self.point([x, y]), self.scale.clone().map(|k| k * Number::from(radius)));
                if rx == ry {
                    Shape::Disk(Disk::new(x, y, rx))
                } else {
                    Shape::Ellipse(Ellipse::new(x, y, rx, ry))
                }
            }
            Figure::Rect([x0, y0, x1, y1]) => {
                let ([x0, y0], [x1, y1]) = (self.point([x0, y0]), self.point([x1, y1]));
                Shape::Rect(Rect { x0, y0, x1, y1 })
            }
            Figure::Rings(ref rings) => {
                let mut rings = rings.iter().map(|ring| ring.iter().map(|&vertex| self.point(vertex)));
                let outline = Polygon::new(rings.next().unwrap());
                Shape::Polygon(rings.fold(outline, Polygon::with_hole))
            }
        }
    }

    fn region(&self, figure: &Figure) -> Region {
        match self.shape(figure) {
            Shape::Rect(rect) => Region::Rect(rect),
            Shape::Polygon(polygon) => Region::Polygon(polygon),
            other => panic!("{other:?} is no region"),
        }
    }
}

fn polygon(rng: &mut Rng, low: i32, high: i32) -> Figure {
    let with_hole = rng.u8(..4) == 0;
    loop {
        let mut ring =
            |most| (0..rng.usize(3..=most)).map(|_| [(); 2].map(|_| rng.i32(low..=high))).collect();
        let figure = Figure::Rings(if with_hole { vec![ring(4), ring(3)] } else { vec![ring(6)] });
        if Instance::new(Frame::new("0", ["1", "1"]).region(&figure), vec![]).is_ok() {
            return figure;
        }
    }
}

/// `kinds` is a range within 0 for rectangles, 1 for polygons and 2 for disks.
fn figures(rng: &mut Rng, kinds: std::ops::Range<u8>) -> (Figure, Vec<Figure>) {
    let region = if kinds.end > 1 && rng.bool() { polygon(rng, 0, 7) } else { Figure::Rect([0, 0, 6, 6]) };
    let sensor = |_| match rng.u8(kinds.clone()) {
        0 => {
            let [x, y] = [(); 2].map(|_| rng.i32(-3..5));
            Figure::Rect([x, y, x + rng.i32(0..9), y + rng.i32(0..9)])
        }
        1 => polygon(rng, -2, 8),
        _ => Figure::Disk([rng.i32(-2..9), rng.i32(-2..9), if rng.bool() { 5 } else { rng.i32(0..6) }]),
    };
    (region, (0..if kinds.contains(&1) { 12 } else { 24 }).map(sensor).collect())
}

/// Whether the point is in the shape, by the product's test for targets.
fn sees(shape: &Shape, point: &Point) -> bool {
    let Point::Plane(x, y) = point.clone() else { panic!("{point} is not in the plane") };
    let instance = Instance::new(Region::Targets(vec![[x, y]]), vec![Sensor::new("a", shape.clone(), 1)]);
    load(&instance.unwrap()).unwrap().is_positive()
}

fn agrees_with_slabs(cases: u64, kinds: std::ops::Range<u8>, frame: Frame) {
    for seed in 0..cases {
        let rng = &mut Rng::with_seed(seed);
        let (region, figures) = figures(rng, kinds.clone());
        let durations: Vec<u32> = figures.iter().map(|_| rng.u32(1..100)).collect();
        let sensor = |k: usize| Sensor::new(k.to_string(), frame.shape(&figures[k]), durations[k]);
        let instance =
            Instance::new(frame.region(&region), (0..figures.len()).map(sensor).collect()).unwrap();
        let cells = minimal_cells(&region, &figures);
        let context = format!("seed {seed}: {region:?} under {figures:?}");

        let weight = |cell: &u32| (0..figures.len()).map(|k| (cell >> k & 1) * durations[k]).sum::<u32>();
        assert_eq!(load(&instance).unwrap(), cells.iter().map(weight).min().unwrap().into(), "{context}");
        for cell in &cells {
            let gap = gap_of(&instance, |k| cell >> k & 1 == 0);
            assert!(gap.time.is_zero(), "cell {cell:b} is missed, {context}");
            assert!(sees(&frame.shape(&region), &gap.point), "{gap:?} is outside, {context}");
            for (k, sensor) in instance.sensors().iter().enumerate() {
                assert_eq!(sees(sensor.shape(), &gap.point), cell >> k & 1 == 1, "{gap:?}, {context}");
            }
        }
        let chosen = rng.u32(..) | rng.u32(..);
        let is_cover = cells.iter().all(|cell| cell & chosen != 0);
        assert_eq!(gap_of(&instance, |k| chosen >> k & 1 == 1).time.is_positive(), is_cover, "{context}");
    }
}

#[test]
fn a_region_of_several_polygons_has_the_cells_of_each() {
    let (frame, mut needed_by_later_parts) = (Frame::new("0", ["1", "1"]), 0);
    for seed in 0..50 {
        let rng = &mut Rng::with_seed(seed);
        let (_, figures) = figures(rng, 0..3);
        let parts = [(); 3].map(|()| polygon(rng, 0, 7));
        let polygons = parts.iter().map(|part| match frame.shape(part) {
            Shape::Polygon(polygon) => polygon,
            other => panic!("{other:?} is no polygon"),
        });
        let sensor = |k: usize| Sensor::new(k.to_string(), frame.shape(&figures[k]), 1);
        let instance =
            Instance::new(Region::Polygons(polygons.collect()), (0..figures.len()).map(sensor).collect())
                .unwrap();
        assert_eq!(Instance::from_json(&instance.to_json()).unwrap(), instance);
        let each = parts.each_ref().map(|part| Vec::from_iter(minimal_cells(part, &figures)));
        let (cells, context) = (each.concat(), format!("seed {seed}: {parts:?} under {figures:?}"));
        assert_eq!(
            load(&instance).unwrap(),
            cells.iter().map(|cell| cell.count_ones()).min().unwrap().into(),
            "{context}"
        );
        for cell in &cells {
            let gap = gap_of(&instance, |k| cell >> k & 1 == 0);
            assert!(gap.time.is_zero(), "cell {cell:b} is missed, {context}");
            assert!(
                parts.iter().any(|part| sees(&frame.shape(part), &gap.point)),
                "{gap:?} is outside, {context}"
            );
            needed_by_later_parts += usize::from(each[0].iter().all(|first| first & !cell != 0));
        }
        let chosen = rng.u32(..) | rng.u32(..);
        let is_cover = cells.iter().all(|cell| cell & chosen != 0);
        assert_eq!(gap_of(&instance, |k| chosen >> k & 1 == 1).time.is_positive(), is_cover, "{context}");
    }
    assert!(needed_by_later_parts > 15, "{needed_by_later_parts}");
}

#[test]
fn rectangles() {
    agrees_with_slabs(500, 0..1, Frame::new("0", ["1", "1"]));
}

#[test]
fn disks() {
    agrees_with_slabs(200, 2..3, Frame::new("0", ["1", "1"]));
}

#[test]
fn all_shapes_mixed() {
    agrees_with_slabs(300, 0..3, Frame::new("0", ["0.1", "0.1"]));
}

#[test]
fn ellipses_of_equal_proportions() {
    agrees_with_slabs(40, 0..3, Frame::new("-1", ["3", "1/7"]));
}

#[test]
fn coordinates_that_floats_cannot_tell_apart() {
    agrees_with_slabs(6, 0..3, Frame::new("100000000000000000000", ["1", "1"]));
    agrees_with_slabs(20, 0..3, Frame::new("5000000", ["0.001", "0.001"]));
}

#[test]
fn coordinates_whose_squares_leave_the_range_of_floats() {
    agrees_with_slabs(1, 0..3, Frame::new("0", ["1e160", "1e160"]));
    agrees_with_slabs(1, 0..3, Frame::new("0", ["1e-170", "1e-170"]));
}
