//! The ground of a map: shaded by its load, with what is blind or unwatched on it.

use crate::plot::draw::canvas::Canvas;
use crate::plot::draw::contour::outline;
use crate::plot::draw::figure::Figure;
use crate::plot::draw::marks::Mark;
use crate::plot::draw::palette::{PINK, RED};
use crate::plot::draw::raster::{FINE_PITCH, Grid};
use crate::plot::draw::shading::Shading;
use crate::plot::draw::shapes::{Frame, area};
use crate::plot::panels::style::Still;
use crate::plot::story::need::Watch;
use crate::trusted::model::Number;

/// With more sensors than this the grid grows coarser, since the load changes at every step, and a
/// fine grid would fill the file with specks.
const FINELY_SHADED: f64 = 250.0;
const COARSEST_PITCH: f64 = 4.0;
/// The weights of all sensors have to add up in 64 bits.
const MOST_WEIGHT: i64 = 1 << 40;

pub struct Ground<'a> {
    still: &'a Still<'a>,
    figures: &'a [Option<Figure>],
    grid: Grid,
    /// Loads are counted in these. It is the instance's step, unless that is too fine.
    quantum: Number,
}

impl<'a> Ground<'a> {
    pub fn new(still: &'a Still<'a>, frame: Frame, figures: &'a [Option<Figure>]) -> Self {
        let (story, step) = (still.story, still.story.instance.step());
        let pitch = FINE_PITCH * (figures.len() as f64 / FINELY_SHADED).sqrt();
        let longest = (0..figures.len()).map(|sensor| story.duration(sensor)).max().unwrap_or(step);
        let quantum = (longest / Number::from(MOST_WEIGHT) / step).ceil().max(Number::ONE) * step;
        Self { still, figures, grid: Grid::over(frame, pitch.clamp(FINE_PITCH, COARSEST_PITCH)), quantum }
    }

    /// Between targets the load decides nothing, but it shows where the sensors reach.
    pub fn draw_between_targets(&self, canvas: &mut Canvas, shading: &Shading) {
        self.shade(canvas, shading, &self.loads(), 0);
    }

    pub fn draw_area(&self, canvas: &mut Canvas, region: &Figure) {
        let Still { story, now, when, fullest } = self.still;
        let inside = self.grid.sum([(region, 1)]);
        let unwatched = |watch: &Watch| -> Vec<bool> {
            let counts = self.sum(|sensor| watch.is_heard[sensor].into());
            counts
                .iter()
                .zip(&inside)
                .map(|(&count, &inside)| inside > 0 && count < story.need.coverage as i64)
                .collect()
        };
        let is_blind = unwatched(fullest);
        let loads: Vec<i64> =
            self.loads().iter().zip(&inside).map(|(load, inside)| load * inside.signum()).collect();
        let mut samples: Vec<i64> = (0..loads.len())
            .filter(|&cell| inside[cell] > 0 && !is_blind[cell])
            .map(|cell| loads[cell])
            .collect();
        // A gadget's tuple is told by which sensors are filled, and shades would muddy those.
        if let Some(lightest) = samples.iter().min().filter(|_| story.tuple.is_none()) {
            let load = |&count: &i64| Number::from(count) * &self.quantum;
            // The grid may miss the bottleneck.
            let least = if story.load.is_positive() && !is_blind.contains(&true) {
                story.load.clone()
            } else {
                load(lightest)
            };
            let shading = Shading::fitted(&least, &mut samples, load, story.instance.step());
            canvas.put(area(region.path(), shading.colour(0)).set("class", "load"));
            self.shade(canvas, &shading, &loads, 1);
            shading.explain(&mut canvas.legend, story.terms.axis("load"));
        }

        let mut put_holes = |is_hole: &[bool], colour, class, meaning: &str| {
            if is_hole.contains(&true) {
                // The edge lets a speck be seen.
                let holes = area(outline(self.grid, |cell| is_hole[cell]).path(), colour).set("stroke", RED);
                canvas
                    .put(holes.set("stroke-width", 0.8).set("stroke-linejoin", "round").set("class", class));
                canvas.legend.explain(Mark::Patch(colour, 1.0), meaning);
            }
        };
        if let Some(is_unwatched) =
            now.as_ref().map(unwatched).filter(|is_unwatched| *is_unwatched != is_blind)
        {
            put_holes(&is_unwatched, PINK, "unwatched", &format!("unwatched {when}"));
        }
        put_holes(&is_blind, RED, "blind", self.still.blind());
    }

    /// Each class is painted over the lighter ones, so no seams open between them.
    fn shade(&self, canvas: &mut Canvas, shading: &Shading, loads: &[i64], first_class: usize) {
        for (class, floor) in shading.floors.iter().enumerate().skip(first_class) {
            let floor = self.in_quanta(floor).max(1);
            canvas.put(
                area(outline(self.grid, |cell| loads[cell] >= floor).path(), shading.colour(class))
                    .set("class", "load"),
            );
        }
    }

    fn in_quanta(&self, load: &Number) -> i64 {
        (load / &self.quantum).ceil().to_integer().and_then(|count| count.try_into().ok()).unwrap_or(i64::MAX)
    }

    fn loads(&self) -> Vec<i64> {
        self.sum(|sensor| self.in_quanta(self.still.story.duration(sensor)))
    }

    fn sum(&self, weight: impl Fn(usize) -> i64) -> Vec<i64> {
        let all = self
            .figures
            .iter()
            .enumerate()
            .filter_map(|(sensor, figure)| Some((figure.as_ref()?, weight(sensor))));
        self.grid.sum(all.filter(|&(_, weight)| weight > 0))
    }
}
