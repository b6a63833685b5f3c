//! Arbitrary sets.

use super::draw::Draw;
use crate::trusted::model::{Region, Shape};

/// Elements are named by number, from 1.
pub fn numbered(draw: &mut Draw, elements: u32, covers: impl IntoIterator<Item = Vec<u32>>) -> Region {
    covers.into_iter().for_each(|covers| draw.add(Shape::Elements(covers)));
    Region::Universe((1..=elements).map(|element| element.to_string()).collect())
}

pub fn random(draw: &mut Draw, sensors: u32, depth: u32, elements: u32) -> Region {
    let mut covers = vec![Vec::new(); sensors as usize];
    let mut deck: Vec<u32> = (0..sensors).collect();
    for element in 0..elements {
        for drawn in 0..depth.min(sensors) {
            deck.swap(drawn as usize, draw.rng.u32(drawn..sensors) as usize);
            covers[deck[drawn as usize] as usize].push(element);
        }
    }
    numbered(draw, elements, covers)
}
