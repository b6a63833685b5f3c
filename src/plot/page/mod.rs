//! A picture as a web page. The still picture lies underneath, and a script paints the present on a
//! canvas above it, so playing never makes the browser draw the picture again.

mod data;

use super::draw::canvas::Canvas;
use super::draw::text::printable;
use super::panels;
use super::story::{Story, caption};
use data::Data;

const STYLE: &str = include_str!("page.css");
/// The files share one scope. Only the last does anything when it is loaded.
const SCRIPT: &str = concat!(
    include_str!("watch.js"),
    include_str!("painter.js"),
    include_str!("pointer.js"),
    include_str!("player.js"),
    include_str!("main.js"),
);

pub fn write(story: &Story, has_headline: bool) -> String {
    let mut canvas = Canvas::for_page();
    let height = panels::draw(&mut canvas, story, false);
    let data = Data::new(story, canvas.scene.take().unwrap_or_default());
    let headline = caption::headline(story);
    format!(
        include_str!("page.html"),
        headline = escaped(&headline),
        notes = escaped(&caption::notes(story).join(" ")),
        header_state = if has_headline { "" } else { " hidden" },
        picture = canvas.finish(height, &headline),
        // In JSON this sign occurs only within strings, where it could otherwise end the element.
        data = serde_json::to_string(&data).expect("its keys are all strings").replace('<', "\\u003c"),
        style = STYLE,
        script = SCRIPT,
    )
}

fn escaped(words: &str) -> String {
    printable(words).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
