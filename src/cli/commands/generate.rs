//! `sensorcover generate`

use clap::builder::PossibleValue;

use crate::cli::choice::{Choice, one_of};
use crate::cli::outcome::Outcome;
use crate::cli::require_args::RequireArgs;
use crate::cli::{Console, Status};
use crate::generate::{Family, Recipe};

const EXAMPLES: &str = "\
Examples:
  sensorcover generate fence --sensors 1000 --depth 30 > fence.json
  sensorcover generate tight --load 30 --seed 4 | sensorcover solve -
  sensorcover generate queens --size 8
  sensorcover generate targets --coverage 2 --may-miss 10% --sink 0,0 --link-radius 300";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The kind of instance
    #[arg(value_parser = one_of::<Family>())]
    family: Family,

    /// How many sensors [default: 100]
    #[arg(long, value_name = "N")]
    sensors: Option<u32>,

    /// How many sensors see a point on average [default: 12, or 5 for sets]
    #[arg(long, value_name = "N")]
    depth: Option<u32>,

    /// How many targets or elements [default: a tenth of the sensors, or twice them for sets]
    #[arg(long, value_name = "N")]
    places: Option<u32>,

    /// The load of a tight, snug or planted strip [default: 24]
    #[arg(long, value_name = "N")]
    load: Option<u32>,

    /// The side of a board or a torus, or the dimension of a cube [default: 5]
    #[arg(long, value_name = "N")]
    size: Option<u32>,

    /// Whole durations from A to B, or one duration [default: 1,10, or 1 for graphs and squares]
    #[arg(long, value_name = "A,B", value_parser = parse_durations)]
    durations: Option<(u32, u32)>,

    /// Seed of the random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    #[command(flatten)]
    require: RequireArgs,
}

impl Choice for Family {
    const CHOICES: &[Self] = &[
        Self::Figure1,
        Self::Fence,
        Self::Tight,
        Self::Snug,
        Self::Planted,
        Self::Targets,
        Self::Boxes,
        Self::Squares,
        Self::Disks,
        Self::Sets,
        Self::Cycles,
        Self::Queens,
        Self::Cube,
        Self::Torus,
    ];

    fn value(self) -> PossibleValue {
        let (name, help) = match self {
            Self::Figure1 => ("figure1", "The paper's Figure 1, with load 4 and optimum 3"),
            Self::Fence => ("fence", "Random intervals along a strip"),
            Self::Tight => ("tight", "A strip with the same load everywhere"),
            Self::Snug => ("snug", "A strip whose load varies by at most 2"),
            Self::Planted => ("planted", "A tight strip that is known to reach its load"),
            Self::Targets => ("targets", "Random disks over random target points"),
            Self::Boxes => ("boxes", "Random rectangles over a square"),
            Self::Squares => ("squares", "Random equal squares over a square"),
            Self::Disks => ("disks", "Random disks over a square"),
            Self::Sets => ("sets", "Elements that are each seen by the same number of random sensors"),
            Self::Cycles => ("cycles", "A graph made of three random Hamiltonian cycles"),
            Self::Queens => ("queens", "The queen's graph on a board"),
            Self::Cube => ("cube", "The hypercube graph"),
            Self::Torus => ("torus", "The grid graph on a torus"),
        };
        PossibleValue::new(name).help(help)
    }
}

fn parse_durations(text: &str) -> Result<(u32, u32), &'static str> {
    let (shortest, longest) = text.split_once(',').unwrap_or((text, text));
    shortest
        .trim()
        .parse()
        .ok()
        .zip(longest.trim().parse().ok())
        .ok_or("expected whole numbers, such as 1,10")
}

impl Args {
    pub fn run(self, console: &Console) -> Outcome {
        let settings = [self.sensors, self.depth, self.places, self.load, self.size];
        let setters = [Recipe::sensors, Recipe::depth, Recipe::places, Recipe::load, Recipe::size];
        let mut recipe = Recipe::new(self.family).seed(self.seed);
        for (value, set) in settings.into_iter().zip(setters).filter_map(|(value, set)| Some((value?, set))) {
            recipe = set(recipe, value);
        }
        if let Some((shortest, longest)) = self.durations {
            recipe = recipe.durations(shortest, longest);
        }
        let mut notes = Vec::new();
        let instance = self.require.apply(recipe.build()?, &mut notes)?;
        notes.iter().for_each(|note| console.note(note));
        console.emit_text(&instance.to_json())?;
        Ok(Status::Settled)
    }
}
