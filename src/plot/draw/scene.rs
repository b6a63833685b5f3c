//! Where the panels put things. The page's script paints over these places, so there is one layout.
//!
//! `page/types.js` describes the same fields from the other side.

use serde::Serialize;

use super::shapes::{Frame, Xy};

#[derive(Default, Serialize)]
pub struct Scene {
    pub bars: Vec<Bar>,
    pub dots: Vec<Dot>,
    pub reaches: Vec<Reach>,
    pub tiles: Vec<Tile>,
    pub clocks: Vec<Clock>,
    pub ground: Option<Ground>,
    pub bottleneck: Option<Xy>,
    pub gap: Option<Xy>,
}

/// A box that stands for a sensor, or for one of its runs.
#[derive(Serialize)]
pub struct Bar {
    pub sensor: usize,
    pub run: Option<usize>,
    pub frame: Frame,
}

#[derive(Serialize)]
pub struct Dot {
    pub sensor: usize,
    pub at: Xy,
}

/// The outline of what a sensor sees, as path data.
#[derive(Serialize)]
pub struct Reach {
    pub sensor: usize,
    pub path: String,
}

/// A target or an element.
#[derive(Serialize)]
pub struct Tile {
    pub point: usize,
    pub frame: Frame,
}

/// The line that marks the present, at time 0 and at the horizon.
#[derive(Serialize)]
pub struct Clock {
    pub first: Frame,
    pub last: Frame,
}

/// The panel that shows the reaches.
#[derive(Serialize)]
pub struct Ground {
    pub frame: Frame,
    /// The outline of the region, unless that is separate targets.
    pub area: Option<String>,
}
