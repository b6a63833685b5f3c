//! The network, as the searches walk it.

use crate::trusted::geometry::Lists;
use crate::trusted::model::Network;

/// Who is linked to whom, among the sensors that have battery.
pub struct Links {
    pub neighbours: Lists,
    pub gateways: Vec<u32>,
    pub is_gateway: Vec<bool>,
}

impl Links {
    pub(super) fn new(network: &Network, sensors: usize, is_alive: impl Fn(usize) -> bool) -> Self {
        let (mut neighbours, mut is_gateway) = (vec![Vec::new(); sensors], vec![false; sensors]);
        for &[a, b] in network.links().iter().filter(|&&[a, b]| a != b && is_alive(a) && is_alive(b)) {
            neighbours[a].push(b as u32);
            neighbours[b].push(a as u32);
        }
        for near in &mut neighbours {
            near.sort_unstable();
            near.dedup();
        }
        network.gateways().iter().for_each(|&gateway| is_gateway[gateway] = is_alive(gateway));
        let gateways = (0..sensors as u32).filter(|&sensor| is_gateway[sensor as usize]).collect();
        Self { neighbours: Lists::from_iter(neighbours), gateways, is_gateway }
    }
}
