//! `sensorcover advise`

pub mod report;

use std::path::PathBuf;

use crate::advise::{Advice, Upgrade, WeakPlace, advise};
use crate::cli::input::{ReadArgs, parse_amount};
use crate::cli::outcome::Outcome;
use crate::cli::search_args::SearchArgs;
use crate::cli::terms::Terms;
use crate::cli::words::{counted, listed};
use crate::cli::{Console, Failure, Status, blind, bound};
use crate::trusted::model::{Instance, Number};
use report::{Bounds, Report};

const EXAMPLES: &str = "\
Examples:
  sensorcover advise site.csv --radius 40
  sensorcover advise site.csv --radius 40 --lifetime 72 -o upgraded.json --certificate proof.json
  sensorcover verify upgraded.json proof.json

Exit status: 0 settled, or --lifetime is reached; 1 no battery reaches it; 2 bad usage or input;
3 the lifetime is still open at the time limit.";

/// How many upgrades a person is shown.
const SHOWN: usize = 40;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("time_limit", |limit| limit.default_value("10")))]
pub struct Args {
    /// The instance, or - for standard input
    file: PathBuf,

    /// Find little extra battery with which the instance lasts this long
    #[arg(long, value_name = "T", value_parser = parse_amount, allow_negative_numbers = true)]
    lifetime: Option<Number>,

    /// Save the upgraded instance
    #[arg(short, long, value_name = "NEW.json")]
    output: Option<PathBuf>,

    /// Save a schedule and a proof for the upgraded instance, for `verify`
    #[arg(long, value_name = "OUT.json")]
    certificate: Option<PathBuf>,

    /// How many weak places to list
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u8).range(..=100))]
    places: u8,

    #[command(flatten)]
    search: SearchArgs,

    #[command(flatten)]
    reading: ReadArgs,
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let options = self.search.start();
        let output = console.optional_output(self.output.as_deref())?;
        let certificate = console.optional_output(self.certificate.as_deref())?;
        let reading = self.reading.reading(&self.file, console)?;
        let (instance, terms) = (&reading.instance, &Terms::of(&reading));
        let label = self
            .lifetime
            .as_ref()
            .map_or("solving".into(), |wanted| format!("planning for {}", terms.time(wanted)));
        let mut advice = advise(instance, self.lifetime.as_ref(), &console.showing_bounds(label, options))
            .map_err(|error| format!("{}: {error}", self.file.display()))?;
        advice.weak.truncate(self.places.into());

        let result = match (&advice.upgrade, &self.lifetime) {
            (Some(upgrade), _) => Some((&upgrade.instance, &upgrade.solution)),
            (None, None) => Some((instance, &advice.solution)),
            (None, Some(_)) => None,
        };
        // Whichever of these fails, the others still happen.
        let saved = result.map(|(instance, solution)| {
            let written = output.map(|output| output.write(&instance.to_json()).map(|()| output.name()));
            [written, certificate.map(|output| output.save(solution.certificate()).map(|()| output.name()))]
        });
        if console.json {
            console.emit(&Report::new(&advice, self.lifetime.as_ref(), terms))?;
        } else {
            self.describe(instance, &advice, terms, console)?;
        }
        let names: Vec<String> = saved.into_iter().flatten().flatten().collect::<Result<_, _>>()?;
        names.iter().filter(|_| !console.json).try_for_each(|name| console.say(format!("Saved {name}")))?;
        Ok(match result {
            None => Status::Refuted,
            Some(_) if self.lifetime.is_some() || advice.solution.is_optimal() => Status::Settled,
            Some(_) => Status::Undecided,
        })
    }

    fn describe(
        &self,
        instance: &Instance,
        advice: &Advice,
        terms: &Terms,
        console: &Console,
    ) -> Result<(), Failure> {
        let Advice { solution, weak, blind, upgrade, obstacle } = advice;
        let now = Bounds::of(solution).text(terms);
        console.headline(match (self.lifetime.as_ref().map(|wanted| terms.time(wanted)), upgrade) {
            (None, _) => format!("the lifetime is {now}"),
            (Some(wanted), None) => format!("out of reach: no amount of battery gives {wanted}"),
            (Some(wanted), Some(found)) if found.extras.is_empty() => {
                format!("reached: {wanted} takes no extra battery")
            }
            (Some(wanted), Some(found)) => {
                format!("reached: {wanted} takes {} of extra battery", terms.time(&found.total))
            }
        })?;
        let upper = terms.time(solution.upper());
        match obstacle {
            Some(gap) => console.say(format!("Even with all sensors on, {}.", terms.failure(gap)))?,
            None if upgrade.as_ref().is_some_and(|found| found.extras.is_empty()) => {}
            None => {
                let reason = bound::reason(instance, solution.certificate(), terms);
                console.say(format!("As it is, no schedule lasts longer than {upper}: {reason}."))?;
            }
        }
        blind.iter().try_for_each(|blind| blind::describe(blind, instance, terms, console))?;
        describe_weak(weak, instance, terms, console)?;
        match upgrade {
            Some(found) => describe_upgrade(found, instance, terms, console),
            None if obstacle.is_some() => Ok(()),
            None => console.say(
                "\nThe weakest place moves as batteries grow. --lifetime T plans for all of them at once.",
            ),
        }
    }
}

fn describe_weak(
    weak: &[WeakPlace],
    instance: &Instance,
    terms: &Terms,
    console: &Console,
) -> Result<(), Failure> {
    if weak.is_empty() {
        return Ok(());
    }
    console.say(match instance.requirement().may_miss() {
        0 => "\nThe weak places, worst first:".into(),
        missed => format!(
            "\nThe weak places, worst first. At each moment {} may be missed:",
            counted(missed, "point")
        ),
    })?;
    let has_demands = weak.iter().any(|place| place.demand > 1);
    let row = |[load, demand, lasts, point, sensors]: [String; 5]| {
        [load]
            .into_iter()
            .chain([demand, lasts].into_iter().filter(move |_| has_demands))
            .chain([point, sensors])
    };
    let cells = |WeakPlace { point, load, sensors, demand, lasts }: &WeakPlace| {
        let sensors = if sensors.is_empty() { "none".into() } else { listed(sensors) };
        [load.to_string(), demand.to_string(), lasts.to_string(), terms.point(point), sensors]
    };
    let header =
        [terms.heading("load"), "needs".into(), terms.heading("lasts"), "place".into(), "sensors".into()];
    console.table([header].into_iter().chain(weak.iter().map(cells)).map(row))
}

fn describe_upgrade(
    upgrade: &Upgrade,
    given: &Instance,
    terms: &Terms,
    console: &Console,
) -> Result<(), Failure> {
    let Upgrade { extras, total, at_least, solution, .. } = upgrade;
    let lifetime = Bounds::of(solution).text(terms);
    if extras.is_empty() {
        return console.say(format!("\nProved: the lifetime is {lifetime} already."));
    }
    console.say(format!("\nExtra battery for {}:", counted(extras.len(), "sensor")))?;
    let row = |(id, extra): &(String, Number)| {
        let had = given.sensors()[given.position(id)?].duration();
        Some([id.clone(), extra.to_string(), had.to_string(), (had + extra).to_string()])
    };
    let header = ["sensor".into(), terms.heading("extra"), "from".into(), "to".into()];
    console.table([header].into_iter().chain(extras.iter().take(SHOWN).filter_map(row)))?;
    if extras.len() > SHOWN {
        console.say(format!("  and {} more; --json lists them all", extras.len() - SHOWN))?;
    }
    console.say(format!("\nProved, and certified: with these batteries the lifetime is {lifetime}."))?;
    let [total, at_least] = [total, at_least].map(|amount| terms.time(amount));
    console.say(match upgrade.is_least() {
        true => format!("Proved too: less than {total} of extra battery cannot be enough."),
        false => format!(
            "That {total} is only the best found. It is proved that less than {at_least} cannot be enough."
        ),
    })
}
