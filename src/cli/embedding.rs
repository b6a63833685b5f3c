//! What the Python package needs beyond the public API. It is built with this crate, so nothing
//! here is promised to anyone else.

use std::ffi::OsString;
use std::io::{self, Read};
use std::path::Path;

use clap::{Args, Command, FromArgMatches};

use super::commands::advise::report::Report;
use super::input::ReadArgs;
use super::terms::Terms;
use crate::advise::Advice;
use crate::describe::{
    self,
    json::certificate::{self, Placed},
};
use crate::formats::{Claim, Format, Georeference, ReadOptions, Reading, Unit, text};
use crate::generate::cases::{FAMILIES, Scale};
use crate::solve::{Engine, SolveOptions};
use crate::stop::Stop;
use crate::store::{self, SaveError};
use crate::trusted::check::Gap;
use crate::trusted::model::json::{self, requirement::RequirementFields};
use crate::trusted::model::proof::{Proof, Steps};
use crate::trusted::model::{Certificate, InputError, Instance, Kind, Number, limits};

/// The most sensors, and the most elements, that an instance may have.
pub const MOST_SENSORS: usize = limits::SENSORS;
/// See [`MOST_SENSORS`].
pub const MOST_PLACES: usize = limits::PLACES;
/// Every engine.
pub const ENGINES: &[Engine] = &Engine::ALL;

/// A keyword's value is one value, whatever commas it holds.
fn reader() -> Command {
    let bare = Command::new("read").no_binary_name(true).disable_help_flag(true);
    ReadArgs::augment_args(bare).mut_args(|flag| flag.value_delimiter(None))
}

/// The name of each reading flag, and whether it takes a value.
pub fn reading_flags() -> Vec<(String, bool)> {
    let describe = |flag: &clap::Arg| Some((flag.get_long()?.into(), flag.get_action().takes_values()));
    reader().get_arguments().filter_map(describe).collect()
}

/// The options that these reading flags stand for on the command line.
pub fn read_options(flags: Vec<OsString>) -> Result<ReadOptions, InputError> {
    let parsed = reader().try_get_matches_from(flags).and_then(|found| ReadArgs::from_arg_matches(&found));
    parsed.map(|flags| flags.options()).map_err(|error| {
        let text = error.to_string();
        let cause = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
        InputError::new(cause.lines().map(str::trim).collect::<Vec<_>>().join(" "))
    })
}

/// The instance with the requirement that `text` states, as the key `require` would.
pub fn with_requirement(instance: &Instance, text: &str) -> Result<Instance, InputError> {
    instance.clone().with_requirement(json::parse::<RequirementFields>(text)?.read(instance)?)
}

/// An instance that came from no file, and so has no units and no degrees.
pub fn without_terms(instance: Instance) -> Reading {
    Reading {
        instance,
        format: Format::Json,
        notes: Vec::new(),
        unit: None,
        length_unit: None,
        georeference: None,
    }
}

/// What a reading knows beside its instance: its units and its degrees.
pub fn pack_terms(reading: &Reading) -> String {
    describe::json::line(&(reading.unit, reading.length_unit, &reading.georeference))
}

/// Undoes [`pack_terms`].
pub fn unpack_terms(instance: Instance, text: &str) -> Result<Reading, InputError> {
    let (unit, length_unit, georeference): (Option<String>, Option<String>, Option<Georeference>) =
        serde_json::from_str(text).map_err(|error| InputError::new(error.to_string()))?;
    let [unit, length_unit] = [unit, length_unit].map(|name| Unit::named(&name?).name());
    Ok(Reading { unit, length_unit, georeference, ..without_terms(instance) })
}

/// Why no schedule lasts longer than a certificate that has been accepted, as `solve` says it.
pub fn explain(reading: &Reading, certificate: &Certificate) -> String {
    super::bound::sentence(&reading.instance, certificate, &Terms::of(reading))
}

/// What fails at a gap, and where.
pub fn failure(reading: &Reading, gap: &Gap) -> String {
    Terms::of(reading).failure(gap)
}

/// What `advise --json` prints.
pub fn advice_report(reading: &Reading, advice: &Advice, lifetime: Option<&Number>) -> String {
    describe::json::line(&Report::new(advice, lifetime, &Terms::of(reading)))
}

/// The options with the start that a file holds, in any form that `--start` takes.
pub fn starting_from(
    options: SolveOptions,
    path: &Path,
    instance: &Instance,
) -> Result<SolveOptions, InputError> {
    let claim =
        ReadOptions::new().parse_result(text::bytes_of(path)?, path.parent(), instance, &mut Vec::new());
    Ok(match claim.map_err(|error| error.in_file(path.display()))? {
        Claim::Certificate(certificate) => options.resume(*certificate),
        other => options.start(other.plan().clone()),
    })
}

/// Fails now if a file could not be saved there, so that no search is wasted.
pub fn check_writable(path: &Path) -> Result<(), SaveError> {
    store::check_writable(path)
}

/// Writes a file whole or not at all.
pub fn write_whole(path: &Path, text: &str) -> Result<(), SaveError> {
    store::write_whole(path, text.as_bytes())
}

/// Whether a thread that was given this stop is still at work.
pub fn is_in_use(stop: &Stop) -> bool {
    stop.is_shared()
}

/// A certificate as JSON, and the steps of each of its proofs. Together they need no folder.
pub fn pack(certificate: &Certificate) -> io::Result<(String, Vec<Vec<u8>>)> {
    let mut proofs = Vec::new();
    let text = certificate::write(certificate, |steps| {
        let mut bytes = Vec::new();
        steps.open()?.read_to_end(&mut bytes)?;
        proofs.push(bytes);
        io::Result::Ok(Placed::Beside((proofs.len() - 1).to_string()))
    })?;
    Ok((text, proofs))
}

/// Undoes [`pack`].
pub fn unpack(text: &str, mut proofs: Vec<Vec<u8>>) -> Result<Certificate, InputError> {
    let mut certificate = json::certificate::read(text, Some(Path::new("")))?;
    let own = match &mut certificate.proof {
        Proof::Load(_) => None,
        Proof::Lrat(proof) => Some(&mut proof.steps),
        Proof::Tree(proof) => Some(&mut proof.steps),
        Proof::Weights(proof) => Some(&mut proof.steps),
    };
    for steps in own.into_iter().chain(certificate.ports.as_mut().map(|claim| &mut claim.proof.steps)) {
        if let Steps::File(name) = steps {
            let bytes = name.to_str().and_then(|name| proofs.get_mut(name.parse::<usize>().ok()?));
            *steps = std::mem::take(bytes.ok_or_else(|| InputError::new("a proof is missing"))?).into();
        }
    }
    Ok(certificate)
}

/// A member of one of the small families that `crosscheck` draws from. The seed picks the family too.
/// `below_load` prefers those that are built to end below their load.
pub fn nasty_instance(kind: Kind, seed: u32, has_equal_durations: bool, below_load: bool) -> Instance {
    let suitable = FAMILIES.iter().filter(|family| {
        family.kind == kind && family.scale == Scale::Small && (family.can_be_equal || !has_equal_durations)
    });
    let families: Vec<_> = suitable.collect();
    let preferred =
        families.iter().find(|family| below_load && ["figure1", "ring", "subsets"].contains(&family.name));
    preferred.unwrap_or(&families[seed as usize % families.len()]).instance(seed.into(), has_equal_durations)
}
