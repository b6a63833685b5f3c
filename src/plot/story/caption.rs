//! A picture in words.

use super::Story;
use super::ports::{Tuple, is_allowed};
use crate::advise::limit::Limit;
use crate::plot::draw::text::shortened;
use crate::trusted::check::{Gap, Shortfall};
use crate::trusted::model::Number;

pub fn headline(story: &Story) -> String {
    let time = |time: &Number| story.terms.time(time);
    let Some(lasts) = story.gap.as_ref().map(|gap| &gap.time) else {
        return match story.load_bound() {
            Some(load) if load.is_zero() => "The region has a blind spot, so the lifetime is 0".into(),
            _ if story.limit.is_some() => "All sensors together fall short, so the lifetime is 0".into(),
            Some(load) => format!("The load is {}, so no schedule lasts longer", time(load)),
            None => format!("The load is {}", time(&story.load)),
        };
    };
    let sort = if story.preemptive && story.slot.is_none() { "preemptive " } else { "" };
    let slots = story.slot.as_ref().map_or(String::new(), |slot| format!(" in slots of {}", time(slot)));
    if let Some(promised) = story.missed() {
        return format!(
            "The {sort}schedule{slots} fails {}, before {}",
            story.terms.at_time(lasts),
            time(promised)
        );
    }
    match (&story.tuple, &story.verdict) {
        (Some(Tuple { starts, is_allowed: verdict @ (None | Some(false)) }), _) => {
            let sort = if verdict.is_some() { "forbidden" } else { "possible" };
            format!(
                "The {sort} tuple {} can be completed to lifetime {}",
                tuple(starts),
                time(story.instance.lifetime().unwrap_or(lasts))
            )
        }
        (_, Some(Ok(verdict))) if verdict.upper == *lasts => {
            format!("The optimal {sort}lifetime{slots} is {}", time(lasts))
        }
        (_, Some(Ok(verdict))) => {
            format!("The longest {sort}lifetime{slots} is between {lasts} and {}", time(&verdict.upper))
        }
        _ => format!("The {sort}schedule{slots} lasts {}", time(lasts)),
    }
}

/// The sentences below the headline.
pub fn notes(story: &Story) -> Vec<String> {
    let rejection = story.verdict.as_ref().and_then(|verdict| verdict.as_ref().err());
    let (used, all) = (story.is_used.iter().filter(|&&is_used| is_used).count(), story.is_used.len());
    let count = if story.gap.is_some() {
        format!("Sensors used: {used} of {all}.")
    } else {
        format!("Sensors: {all}.")
    };
    let notes = [
        rejection.map(|rejection| format!("The certificate is not accepted: {rejection}.")),
        story.marked_gap().map(|marked| gap(story, marked)),
        story.tuple.is_none().then(|| bottleneck(story)),
        requirement(story),
        ports(story),
        Some(count),
    ];
    notes.into_iter().flatten().collect()
}

pub fn gap(story: &Story, gap: &Gap) -> String {
    let (place, time) = (story.terms.place(&gap.point), story.terms.at_time(&gap.time));
    let sentence = match gap.shortfall.as_deref() {
        Some(Shortfall { demand, watchers, .. }) if !watchers.is_empty() => {
            format!("Gap: {place} has {} of the {demand} sensors that it needs {time}.", watchers.len())
        }
        _ => format!("Gap: nothing watches {place} {time}."),
    };
    sentence + &shortfall(story, gap)
}

/// The sentences on who is cut off, and on how many points are missed, each after a blank.
fn shortfall(story: &Story, gap: &Gap) -> String {
    let mut sentence = String::new();
    let Some(Shortfall { cut_off, missed, may_miss, .. }) = gap.shortfall.as_deref() else { return sentence };
    if !cut_off.is_empty() {
        sentence += &format!(" Cut off from the gateways: {}.", listed(cut_off.iter().cloned()));
    }
    if *may_miss > 0 {
        sentence += &format!(" That makes {} {}s missed.", missed.len(), story.noun());
    }
    sentence
}

pub fn bottleneck(story: &Story) -> String {
    if let Some(Limit::Blocker { battery, .. }) = &story.limit {
        let (names, battery) = (ids(story, &story.scarce), story.terms.time(battery));
        return match story.scarce.len() {
            1 => format!("Bottleneck: {names} has to be on at all times, and lasts {battery}."),
            _ => format!(
                "Bottleneck: one of {names} has to be on at all times, and together they last {battery}."
            ),
        };
    }
    let load: Number = story.scarce.iter().map(|&sensor| story.duration(sensor)).sum();
    let seen = match &story.scarce[..] {
        [] => "no sensor".into(),
        scarce => format!("{}, with a load of {}", ids(story, scarce), story.terms.time(load)),
    };
    let needs = match story.need.demand_at(&story.bottleneck) {
        1 => String::new(),
        demand => format!(" It needs {demand} at a time."),
    };
    let short = match &story.limit {
        Some(Limit::Impossible(gap)) => {
            let which = if story.slot.is_some() { "all sensors that last a slot" } else { "all sensors" };
            format!(" It is unwatched even with {which} on.{}", shortfall(story, gap))
        }
        _ => String::new(),
    };
    format!(
        "{}: {} is seen by {seen}.{needs}{short}",
        bottleneck_name(story),
        story.terms.place(&story.bottleneck)
    )
}

/// A point that may be missed holds nothing up, and in a network the relays may give out first.
pub fn bottleneck_name(story: &Story) -> &'static str {
    let points_decide = story.need.may_miss == 0 && story.need.network.is_none();
    if points_decide || story.limit.is_some() { "Bottleneck" } else { "Weakest point" }
}

fn requirement(story: &Story) -> Option<String> {
    let (need, noun) = (&story.need, story.noun());
    let plural = |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let others = need.places.iter().filter(|place| place.demand != need.coverage).count();
    let parts = [
        (need.coverage > 1).then(|| format!("{} sensors on each point", need.coverage)),
        (others > 0).then(|| format!("a demand of its own at {}", plural(others, noun))),
        (need.may_miss > 0).then(|| format!("at most {} missed at a time", plural(need.may_miss, noun))),
        need.network.as_ref().map(|_| "a chain of links from each watcher to a gateway".into()),
    ];
    let parts: Vec<String> = parts.into_iter().flatten().collect();
    (!parts.is_empty()).then(|| format!("Required: {}.", parts.join("; ")))
}

fn ports(story: &Story) -> Option<String> {
    let ports = Some(story.instance.ports()).filter(|ports| !ports.is_empty())?;
    let mut sentence = format!("Ports: {}.", ids(story, ports));
    match &story.tuples {
        None => {}
        Some(tuples) if tuples.is_empty() => sentence += " No starts of theirs are possible.",
        Some(tuples) => {
            sentence +=
                &format!(" Their possible starts are {}.", listed(tuples.iter().map(|starts| tuple(starts))));
            let is_forbidden = |starts: &&Vec<Number>| is_allowed(story.instance, starts) == Some(false);
            let forbidden: Vec<String> =
                tuples.iter().filter(is_forbidden).map(|starts| tuple(starts)).collect();
            if !forbidden.is_empty() {
                sentence += &format!(" Forbidden: {}.", listed(forbidden.into_iter()));
            }
        }
    }
    if let Some(Tuple { starts, .. }) = &story.tuple {
        let start =
            |(&port, start): (&usize, &Number)| format!("{} at {start}", shortened(story.id(port), 28));
        sentence += &format!(" Here they start: {}.", listed(ports.iter().zip(starts).map(start)));
    }
    Some(sentence)
}

fn tuple(starts: &[Number]) -> String {
    format!("({})", starts.iter().map(Number::to_string).collect::<Vec<_>>().join(", "))
}

fn ids(story: &Story, sensors: &[usize]) -> String {
    listed(sensors.iter().map(|&sensor| story.id(sensor).into()))
}

fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    const SHOWN: usize = 10;
    let rest = items.len().saturating_sub(SHOWN);
    let shown = items.take(SHOWN).map(|item| shortened(&item, 40)).collect::<Vec<_>>().join(", ");
    if rest > 0 { format!("{shown} and {rest} more") } else { shown }
}
