//! Times, places and failures in the user's terms: the units and the degrees of the file that was read.

use serde::Serialize;

use super::words::{counted, listed};
use crate::formats::{Degrees, Georeference, Reading, with_unit};
use crate::trusted::check::{Gap, Shortfall};
use crate::trusted::model::{Number, Point, Requirement};

pub struct Terms {
    pub unit: Option<&'static str>,
    pub length_unit: Option<&'static str>,
    georeference: Option<Georeference>,
}

/// In JSON, to be flattened: `point`, and beside it `latitude` and `longitude` if the file had them.
#[derive(Serialize)]
pub struct Place {
    point: Point,
    #[serde(flatten)]
    degrees: Option<Degrees>,
}

/// A [`Gap`] in JSON.
#[derive(Serialize)]
pub struct GapReport {
    #[serde(flatten)]
    gap: Gap,
    #[serde(flatten)]
    degrees: Option<Degrees>,
    cause: Cause,
    /// The shortfall's missed points again, if they have degrees.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    missed: Vec<Place>,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "snake_case")]
enum Cause {
    Unwatched,
    TooFew,
    CutOff,
    TooManyMissed,
}

impl Cause {
    /// Why the gap's own point is unwatched.
    fn at_point(shortfall: Option<&Shortfall>) -> Self {
        match shortfall {
            Some(Shortfall { demand, watchers, cut_off, .. })
                if watchers.len() + cut_off.len() >= *demand as usize =>
            {
                Self::CutOff
            }
            Some(Shortfall { demand: 2.., .. }) => Self::TooFew,
            _ => Self::Unwatched,
        }
    }
}

/// Three significant digits of an estimate.
pub fn roughly(value: f64) -> f64 {
    format!("{value:.2e}").parse().unwrap_or(value)
}

impl Terms {
    pub fn of(reading: &Reading) -> Self {
        Self {
            unit: reading.unit,
            length_unit: reading.length_unit,
            georeference: reading.georeference.clone(),
        }
    }

    fn degrees(&self, point: &Point) -> Option<Degrees> {
        self.georeference.as_ref()?.degrees(point)
    }

    pub fn has_degrees(&self) -> bool {
        self.georeference.is_some()
    }

    /// What the lifetime of such schedules is called.
    pub fn lifetime(&self, preemptive: bool, slot: Option<&Number>) -> String {
        match slot {
            Some(slot) => format!("lifetime in whole slots of {}", self.time(slot)),
            None if preemptive => "preemptive lifetime".into(),
            None => "lifetime".into(),
        }
    }

    pub fn time(&self, time: &Number) -> String {
        with_unit(time, self.unit)
    }

    /// A moment, as in "at time 3" and "after 3 hours".
    pub fn moment(&self, time: &Number) -> String {
        format!("{} {}", if self.unit.is_some() { "after" } else { "at time" }, self.time(time))
    }

    pub fn length(&self, length: f64) -> String {
        with_unit(roughly(length), self.length_unit)
    }

    /// The heading of a column of times.
    pub fn heading(&self, name: &str) -> String {
        self.unit.map_or(name.into(), |unit| format!("{name} ({unit})"))
    }

    pub fn point(&self, point: &Point) -> String {
        match (point, self.degrees(point)) {
            (Point::Element(_), Some(degrees)) => format!("{point} ({degrees})"),
            (_, Some(degrees)) => format!("({degrees})"),
            (_, None) => point.to_string(),
        }
    }

    /// A few points by name, and more by their number.
    pub fn points(&self, points: &[Point]) -> String {
        match points.len() {
            ..=3 => points.iter().map(|point| self.point(point)).collect::<Vec<_>>().join(", "),
            _ => counted(points.iter().collect::<foldhash::HashSet<_>>().len(), "point"),
        }
    }

    pub fn place(&self, point: &Point) -> Place {
        Place { point: point.clone(), degrees: self.degrees(point) }
    }

    pub fn gap_report(&self, gap: &Gap) -> GapReport {
        let (shortfall, degrees) = (gap.shortfall.as_deref(), self.degrees(&gap.point));
        let missed = shortfall.map_or(&[][..], |shortfall| &shortfall.missed);
        let cause = if missed.is_empty() { Cause::at_point(shortfall) } else { Cause::TooManyMissed };
        let missed = missed.iter().filter(|_| degrees.is_some()).map(|point| self.place(point)).collect();
        GapReport { gap: gap.clone(), degrees, cause, missed }
    }

    /// What fails at a gap, and where. The time is left to the caller.
    pub fn failure(&self, gap: &Gap) -> String {
        let point = self.point(&gap.point);
        let Some(shortfall) = gap.shortfall.as_deref() else { return format!("nothing watches {point}") };
        let Shortfall { demand, watchers, cut_off, missed, may_miss } = shortfall;
        let silent = match cut_off.len() {
            0 => String::new(),
            1 => format!("; sensor {} sees it, but is cut off from the sink", listed(cut_off)),
            _ => format!("; sensors {} see it, but are cut off from the sink", listed(cut_off)),
        };
        let at_point = match (demand, watchers.len()) {
            (1, _) => format!("nothing watches {point}{silent}"),
            (_, 0) => format!("too few sensors watch {point}: none of the {demand} that it needs{silent}"),
            (_, count) => {
                format!(
                    "too few sensors watch {point}: {count} of the {demand} that it needs ({}){silent}",
                    listed(watchers)
                )
            }
        };
        if *may_miss == 0 {
            return at_point;
        }
        let names: Vec<String> = missed.iter().map(|point| self.point(point)).collect();
        let first =
            if *demand > 1 || !cut_off.is_empty() { format!("; first, {at_point}") } else { String::new() };
        format!(
            "too many points are missed, {} where {may_miss} may be: {}{first}",
            missed.len(),
            listed(&names)
        )
    }
}

/// What a requirement asks, unless it is the plain one.
pub fn requirement(requirement: &Requirement) -> Option<String> {
    let (coverage, demands, may_miss) =
        (requirement.coverage(), requirement.demands().len(), requirement.may_miss());
    let parts = [
        Some(format!("{} at each point", counted(coverage as usize, "sensor"))),
        (demands > 0).then(|| format!("a demand of its own at {}", counted(demands, "point"))),
        (may_miss > 0).then(|| format!("at most {} missed at a time", counted(may_miss, "point"))),
        requirement.network().map(|network| {
            let (gateways, links) =
                (counted(network.gateways().len(), "gateway"), counted(network.links().len(), "link"));
            format!("a path to the sink ({gateways}, {links})")
        }),
    ];
    (!requirement.is_plain()).then(|| parts.into_iter().flatten().collect::<Vec<_>>().join(", "))
}
