//! `sensorcover plot`

use std::path::{Path, PathBuf};

use serde::Serialize;

use crate::cli::console::name;
use crate::cli::input::{ReadArgs, parse_amount};
use crate::cli::outcome::Outcome;
use crate::cli::{Console, Status};
use crate::formats::{Claim, text};
use crate::plot::{Medium, Picture};
use crate::trusted::model::Number;

const EXAMPLES: &str = "\
Examples:
  sensorcover plot fence.json -o fence.svg
  sensorcover plot fence.json proof.json -o fence.svg
  sensorcover plot fence.json proof.json -o fence.html
  sensorcover plot fence.json rota.csv --lifetime 12 -o gap.svg
  sensorcover solve motes.csv --radius 15 --json | sensorcover plot motes.csv - --radius 15 -o map.svg

A schedule that ends early is drawn with its gap, and the exit status is still 0.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The instance, or - for standard input
    file: PathBuf,

    /// A certificate, JSON with a `schedule`, or CSV with id,start and perhaps end; or -
    result: Option<PathBuf>,

    /// A picture (.svg), a page that plays the schedule (.html), or - for SVG on standard output
    #[arg(short, long, value_name = "OUT.svg|OUT.html")]
    output: PathBuf,

    /// Draw the schedule as failed unless it lasts this long
    #[arg(long, value_name = "T", requires = "result", value_parser = parse_amount, allow_negative_numbers = true)]
    lifetime: Option<Number>,

    /// Leave out the headline and the sentences below it, as for a figure in a paper
    #[arg(long)]
    no_headline: bool,

    #[command(flatten)]
    reading: ReadArgs,
}

#[derive(Serialize)]
struct Report<'a> {
    picture: &'a str,
    caption: &'a [String],
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let medium = self.medium()?;
        let to_stdout = self.output == Path::new("-");
        if text::is_stdin(&self.file) && self.result.as_deref().is_some_and(text::is_stdin) {
            return Err("the instance and the result cannot both come from standard input".into());
        }
        let output = console.output(&self.output)?;
        let reading = self.reading.reading(&self.file, console)?;
        let read = |path| self.reading.read_result(path, &reading.instance, console);
        let claim = self.result.as_deref().map(read).transpose()?;
        let picture = Picture::of_reading(&reading);
        let picture = if self.no_headline { picture.without_headline() } else { picture };
        let (picture, stated) = match &claim {
            None => (picture, None),
            Some(Claim::Certificate(certificate)) => (picture.certificate(certificate), None),
            Some(Claim::Schedule(plan, stated)) => (picture.plan(plan), stated.clone()),
            Some(unproved @ Claim::Unproved(_)) => {
                console.warn("the certificate's proof is missing, so only its schedule is drawn");
                (picture.plan(unproved.plan()), None)
            }
        };
        let picture = self.lifetime.clone().max(stated).into_iter().fold(picture, Picture::lifetime);
        console.progress("drawing");
        let (drawn, caption) = picture.with_caption(medium).map_err(|rejection| {
            format!(
                "{}: cannot be drawn: {rejection}",
                text::name_of(self.result.as_ref().unwrap_or(&self.file))
            )
        })?;
        output.write(&drawn)?;
        if to_stdout {
            return Ok(Status::Settled);
        }
        let path = self.output.to_string_lossy();
        if console.json {
            console.emit(&Report { picture: &path, caption: &caption })?;
        } else {
            console.headline(format!("{}.", name(&caption[0])))?;
            caption[1..].iter().try_for_each(|sentence| console.say(name(sentence)))?;
            let sort = if matches!(medium, Medium::Html) { "page" } else { "picture" };
            console.say(format!("The {sort} is in {}.", name(&path)))?;
        }
        Ok(Status::Settled)
    }

    /// Another extension would mislead a viewer.
    fn medium(&self) -> Result<Medium, String> {
        match self.output.extension().map(|extension| extension.to_string_lossy().to_lowercase()).as_deref() {
            None | Some("svg") => Ok(Medium::Svg),
            Some("html" | "htm") => Ok(Medium::Html),
            Some(_) => Err(format!(
                "{}: the name has to end in .svg for a picture, or in .html for a page",
                self.output.display()
            )),
        }
    }
}
