//! Graphs. Each vertex is a sensor on its closed neighbourhood, so with unit durations the optimum
//! is the domatic number.

use super::draw::Draw;
use super::sets::numbered;
use crate::trusted::model::Region;

pub fn cycles(draw: &mut Draw, vertices: u32) -> Region {
    let mut near: Vec<Vec<u32>> = (0..vertices).map(|vertex| vec![vertex]).collect();
    let mut tour: Vec<u32> = (0..vertices).collect();
    for _ in 0..3 {
        draw.shuffle(&mut tour);
        for (&from, &to) in tour.iter().zip(tour.iter().cycle().skip(1)) {
            near[from as usize].push(to);
            near[to as usize].push(from);
        }
    }
    numbered(draw, vertices, near)
}

pub fn queens(draw: &mut Draw, side: u32) -> Region {
    let attacks = |from: u32, to: u32| {
        let (rows, columns) = ((from / side).abs_diff(to / side), (from % side).abs_diff(to % side));
        rows == 0 || columns == 0 || rows == columns
    };
    let squares = 0..side * side;
    numbered(
        draw,
        side * side,
        squares.clone().map(|from| squares.clone().filter(|&to| attacks(from, to)).collect()),
    )
}

pub fn cube(draw: &mut Draw, dimension: u32) -> Region {
    let near = |vertex: u32| (0..dimension).map(|bit| vertex ^ 1 << bit).chain([vertex]).collect();
    numbered(draw, 1 << dimension, (0..1 << dimension).map(near))
}

pub fn torus(draw: &mut Draw, side: u32) -> Region {
    let near = |vertex: u32| {
        let steps = [(0, 0), (0, 1), (0, side - 1), (1, 0), (side - 1, 0)];
        steps
            .map(|(down, right)| (vertex / side + down) % side * side + (vertex % side + right) % side)
            .into()
    };
    numbered(draw, side * side, (0..side * side).map(near))
}
