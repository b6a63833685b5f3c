//! The words above a picture, which are also its key.

use foldhash::HashSet;

use super::canvas::{
    Canvas, MARGIN, ORANGE, PURPLE, RED, WIDTH, put_mark, rectangle, shortened, text, width_of,
};
use super::story::Story;
use crate::trusted::model::Number;

const SIZE: f64 = 13.0;

pub fn headline(story: &Story) -> String {
    let Some(lasts) = story.gap.as_ref().map(|gap| &gap.time) else {
        return format!("The load is {}, so no schedule lasts longer", story.load);
    };
    let sort = if story.preemptive { "preemptive " } else { "" };
    match (story.missed(), &story.verdict) {
        (Some(promised), _) => format!("The {sort}schedule fails at time {lasts}, before {promised}"),
        (None, Some(Ok(verdict))) if verdict.upper == *lasts => {
            format!("The optimal {sort}lifetime is {lasts}")
        }
        (None, Some(Ok(verdict))) => {
            format!("The longest {sort}lifetime is between {lasts} and {}", verdict.upper)
        }
        (None, _) => format!("The {sort}schedule lasts {lasts}"),
    }
}

/// Sentences, each with the colour of the mark that it explains.
pub fn notes(story: &Story) -> Vec<(Option<&'static str>, String)> {
    let Story { instance, bottleneck, load, .. } = story;
    let mut notes = Vec::new();
    if let Some(Err(rejection)) = &story.verdict {
        notes.push((None, format!("The certificate is not accepted: {rejection}.")));
    }
    if let Some(gap) = story.avoidable_gap() {
        notes.push((Some(RED), format!("Gap: nothing watches {} at time {}.", gap.point, gap.time)));
    }
    let seen = match listed(story.scarce.iter().map(|&sensor| story.id(sensor as usize).into())) {
        _ if story.scarce.is_empty() => "no sensor".into(),
        ids => format!("{ids}, with a load of {load}"),
    };
    notes.push((Some(ORANGE), format!("Bottleneck: {bottleneck} is seen by {seen}.")));
    if !instance.ports().is_empty() {
        let ports = listed(instance.ports().iter().map(|&port| story.id(port).into()));
        let tuple = |tuple: &Vec<Number>| {
            format!("({})", tuple.iter().map(Number::to_string).collect::<Vec<_>>().join(", "))
        };
        let starts = match &story.tuples {
            None => String::new(),
            Some(tuples) if tuples.is_empty() => " No starts of theirs are possible.".into(),
            Some(tuples) => format!(" Their possible starts are {}.", listed(tuples.iter().map(tuple))),
        };
        notes.push((Some(PURPLE), format!("Ports: {ports}.{starts}")));
    }
    let (used, all) =
        (story.runs.iter().map(|run| run.sensor).collect::<HashSet<_>>().len(), instance.sensors().len());
    notes.push((
        None,
        if story.gap.is_some() {
            format!("Sensors used: {used} of {all}.")
        } else {
            format!("Sensors: {all}.")
        },
    ));
    notes
}

fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    const SHOWN: usize = 10;
    let rest = items.len().saturating_sub(SHOWN);
    let shown = items.take(SHOWN).map(|item| shortened(&item, 40)).collect::<Vec<_>>().join(", ");
    if rest > 0 { format!("{shown} and {rest} more") } else { shown }
}

/// Returns where the picture itself may begin.
pub fn draw(canvas: &mut Canvas, story: &Story) -> f64 {
    let mut y = MARGIN + 6.0;
    for words in wrapped(&headline(story), 22.0) {
        canvas.put(text(&words, [MARGIN, y], 20.0, "start").set("font-weight", "bold"));
        y += 28.0;
    }
    for (colour, note) in notes(story) {
        match colour {
            Some(PURPLE) => {
                canvas.put(rectangle([MARGIN + 2.0, MARGIN + 14.0], [y - 6.0, y + 6.0]).set("fill", PURPLE))
            }
            Some(colour) => put_mark(canvas, [MARGIN + 8.0, y], colour),
            None => {}
        }
        for words in wrapped(&note, SIZE) {
            canvas.put(text(&words, [MARGIN + 24.0, y], SIZE, "start"));
            y += 21.0;
        }
    }
    y + 24.0
}

fn wrapped(sentence: &str, size: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in shortened(sentence, 900).split(' ').map(|word| shortened(word, 60)) {
        match lines.last_mut().filter(|line| width_of(&format!("{line} {word}"), size) < WIDTH - 3.0 * MARGIN)
        {
            Some(line) => line.extend([" ", &word]),
            None => lines.push(word),
        }
    }
    lines
}
