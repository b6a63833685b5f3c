//! Sensors as dots, with their links and their names.

use super::style::{CUT_OFF, Still, colour, explain_role};
use crate::plot::draw::canvas::Canvas;
use crate::plot::draw::labels::Labels;
use crate::plot::draw::marks::{DOT, Mark, dot};
use crate::plot::draw::palette::{BLUE, GREY, INK, RED};
use crate::plot::draw::scene::Dot;
use crate::plot::draw::shapes::{Xy, circle, polyline, px, trace};
use crate::plot::draw::text::{shortened, tip};
use crate::plot::story::Role;

/// With more sensors than this, dots shrink.
const ROOMY: usize = 150;
/// Up to so many sensors all are named, then those that are used, and then those that are on.
/// Those that stand out always are.
const FEW: usize = 30;
const USED_NAMED: usize = 80;
const ACTIVE_NAMED: usize = 300;
const MOST_NAMED_IN_A_CROWD: usize = 12;
/// More dots than this would hide the map, so only sensors that stand out get one.
const MOST_DOTS: usize = 20_000;
/// More links than this would hide the map, so only the shortest ways are drawn.
const MOST_LINKS: usize = 2500;

pub struct Nodes<'a> {
    pub still: &'a Still<'a>,
    /// `None` for a sensor that has no dot.
    pub at: Vec<Option<Xy>>,
}

impl Nodes<'_> {
    fn radius(&self) -> f64 {
        px((DOT * (ROOMY as f64 / self.at.len() as f64).powf(0.3)).clamp(0.6, DOT))
    }

    fn shown(&self) -> impl Iterator<Item = (usize, Xy)> {
        self.at.iter().enumerate().filter_map(|(sensor, at)| Some((sensor, (*at)?)))
    }

    pub fn draw_links(&self, canvas: &mut Canvas) {
        let Still { story, now, when, fullest } = self.still;
        let Some(network) = &story.need.network else { return };
        let mut put = |links: &[[usize; 2]], colour, width, class, meaning: &str| {
            let segments = links.iter().filter_map(|&[a, b]| Some(polyline(&[self.at[a]?, self.at[b]?])));
            if !links.is_empty() {
                canvas.put(trace(segments.collect(), colour, width).set("class", class));
                canvas.legend.explain(Mark::Line(colour, width), meaning);
            }
        };
        let links: Vec<_> = network.links().take(MOST_LINKS + 1).collect();
        match links.len() {
            0..=MOST_LINKS => put(&links, GREY, if links.len() > 300 { 0.3 } else { 0.7 }, "links", "link"),
            _ => put(&fullest.routes, GREY, 0.7, "links", "link on a shortest way to a gateway"),
        }
        if let Some(now) = now {
            put(&now.routes, INK, 1.4, "routes", &format!("way to a gateway {when}"));
        }
    }

    pub fn draw_dots(&self, canvas: &mut Canvas) {
        let Still { story, now, when, fullest } = self.still;
        let is_on = |sensor: usize| now.as_ref().is_some_and(|now| now.is_on[sensor]);
        let is_drawn = |sensor: usize| self.at.len() <= MOST_DOTS || story.roles[sensor] != Role::Plain;
        let mut order: Vec<(usize, Xy)> = self.shown().filter(|&(sensor, _)| is_drawn(sensor)).collect();
        order.sort_by_key(|&(sensor, _)| {
            (story.roles[sensor] != Role::Plain, is_on(sensor), story.is_used[sensor])
        });
        let on = format!("on {when}");
        for (sensor, at) in order {
            let watch = now.as_ref().unwrap_or(fullest);
            let is_cut_off = watch.is_on[sensor] && !watch.is_heard[sensor];
            let (mark, meaning): (fn(_) -> Mark, &str) = match now {
                _ if story.gap.is_none() => (Mark::Dot, "sensor"),
                _ if is_on(sensor) => (Mark::Dot, &on),
                _ if !story.is_used[sensor] => (Mark::HollowDot, "not used"),
                Some(_) => (Mark::HollowDot, "on at another time"),
                None => (Mark::HollowDot, "off"),
            };
            let plain = if story.is_used[sensor] { BLUE } else { GREY };
            let own = if story.roles[sensor] == Role::Plain { plain } else { colour(story, sensor) };
            let radius = self.radius() * if own == GREY { 0.7 } else { 1.0 };
            canvas.legend.explain(mark(plain), meaning);
            explain_role(canvas, story, sensor, Mark::Dot(own));
            if is_cut_off {
                let ring =
                    circle(at, radius + 3.0).set("fill", "none").set("stroke", RED).set("stroke-width", 1.5);
                canvas.put(ring.set("class", "cut-off"));
                canvas.legend.explain(Mark::Outline(RED), CUT_OFF);
            }
            let fill = if mark(own) == Mark::Dot(own) { own } else { "white" };
            canvas.put(
                dot(at, radius, fill, own).set("class", "dot").add(tip(&story.describe_battery(sensor))),
            );
            canvas.record(|scene| scene.dots.push(Dot { sensor, at: at.map(px) }));
        }
        for at in story
            .need
            .network
            .iter()
            .flat_map(|network| &network.gateways)
            .filter_map(|&gateway| self.at[gateway])
        {
            canvas.put(Mark::Gateway.at(at, self.radius()));
            canvas.legend.explain(Mark::Gateway, "gateway");
        }
    }

    /// The sensors that deserve a name, the most deserving first.
    pub fn worth_naming(&self) -> Vec<usize> {
        let Still { story, now, .. } = self.still;
        let is_on = |sensor: usize| now.as_ref().is_some_and(|now| now.is_on[sensor]);
        let stands_out = |sensor: usize| story.roles[sensor] != Role::Plain;
        let mut sensors: Vec<usize> = (0..self.at.len()).collect();
        match sensors.len() {
            0..=FEW => {}
            count if count <= USED_NAMED => {
                sensors.retain(|&sensor| stands_out(sensor) || story.is_used[sensor])
            }
            count if count <= ACTIVE_NAMED => sensors.retain(|&sensor| stands_out(sensor) || is_on(sensor)),
            _ => {
                sensors = sensors
                    .into_iter()
                    .filter(|&sensor| stands_out(sensor))
                    .take(MOST_NAMED_IN_A_CROWD)
                    .collect()
            }
        }
        sensors.sort_by_key(|&sensor| (story.roles[sensor], !is_on(sensor), !story.is_used[sensor]));
        sensors
    }

    pub fn draw_names(&self, canvas: &mut Canvas, labels: &mut Labels) {
        let story = self.still.story;
        let watch = self.still.now.as_ref().unwrap_or(&self.still.fullest);
        let ring = |sensor: usize| if watch.is_on[sensor] == watch.is_heard[sensor] { 0.5 } else { 4.0 };
        let mut radii: Vec<f64> = (0..self.at.len()).map(|sensor| self.radius() + ring(sensor)).collect();
        story
            .need
            .network
            .iter()
            .flat_map(|network| &network.gateways)
            .for_each(|&gateway| radii[gateway] = 2.0 * self.radius() + 1.0);
        // In a crowd no place is free of dots, and a name matters more than the dots that it covers.
        if self.at.len() <= ACTIVE_NAMED {
            self.shown().for_each(|(sensor, at)| labels.avoid(at, radii[sensor]));
        } else {
            labels.back_all();
        }
        let size = if self.at.len() <= FEW { 10.5 } else { 9.0 };
        for sensor in self.worth_naming() {
            if let Some(at) = self.at[sensor] {
                labels.beside(canvas, &shortened(story.id(sensor), 20), size, at, radii[sensor]);
            }
        }
    }
}
