//! A shard's progress on disk. It is one file, replaced whole, so a kill at any moment loses only time.
//!
//! It holds the record's instance but no ratio: whoever reads it certifies the instance again.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::exhaustive::Cursor;
use super::{Settings, Shard};
use crate::describe;
use crate::store::{self, SaveError};
use crate::trusted::model::{InputError, Instance, json};

const SUFFIX: &str = ".progress.json";
const FORMAT: u32 = 1;

/// How much has been searched.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tally {
    /// Instances, or a sweep's fronts.
    pub examined: u64,
    /// Of those, the ones given up as too hard.
    pub skipped: u64,
}

impl Tally {
    /// Counts one measurement, and passes it on.
    pub fn count<T>(&mut self, measured: Option<T>) -> Option<T> {
        self.add(Tally { examined: 1, skipped: measured.is_none().into() });
        measured
    }

    pub fn add(&mut self, other: Tally) {
        self.examined = self.examined.saturating_add(other.examined);
        self.skipped = self.skipped.saturating_add(other.skipped);
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Ledger {
    format: u32,
    pub settings: Settings,
    pub shard: Shard,
    pub tally: Tally,
    /// Rounds of a local search or a sweep that ran to their end.
    pub rounds: u32,
    pub cursor: Cursor,
    /// Pairs of a load and a lifetime that the sweep found every strip to reach.
    pub closed: Vec<[u32; 2]>,
    pub finished: bool,
    record: Option<Box<RawValue>>,
}

impl Ledger {
    pub fn path(folder: &Path, settings: &Settings, shard: Shard) -> PathBuf {
        folder.join(settings.file_stem(shard) + SUFFIX)
    }

    /// The shard's ledger in the folder, or a blank one.
    pub fn open(folder: &Path, settings: Settings, shard: Shard) -> Result<Self, InputError> {
        let path = Self::path(folder, &settings, shard);
        if path.exists() {
            return Self::read(&path).map(|ledger| Self { settings, shard, ..ledger });
        }
        let (tally, cursor, closed) = Default::default();
        Ok(Self {
            format: FORMAT,
            settings,
            shard,
            tally,
            rounds: 0,
            cursor,
            closed,
            finished: false,
            record: None,
        })
    }

    /// Every ledger in the folder, in the order of their names.
    pub fn all_in(folder: &Path) -> Result<Vec<Self>, InputError> {
        let mut paths = std::fs::read_dir(folder)
            .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>, _>>())
            .map_err(|error| InputError::new(format!("cannot be read: {error}")).in_file(folder.display()))?;
        paths.retain(|path| path.to_string_lossy().ends_with(SUFFIX));
        paths.sort();
        paths.iter().map(|path| Self::read(path)).collect()
    }

    fn read(path: &Path) -> Result<Self, InputError> {
        let checked = |ledger: Self| {
            let Shard { index, count } = ledger.shard;
            let is_other_kind = ledger.record()?.is_some_and(|record| record.kind() != ledger.settings.kind);
            if ledger.format != FORMAT || !(1..=count).contains(&index) || is_other_kind {
                return Err(InputError::new("this is not the progress of a hunt by this version"));
            }
            ledger.settings.check().map(|()| ledger)
        };
        let bytes = json::read_file(path)?;
        json::parse(&String::from_utf8_lossy(&bytes))
            .and_then(checked)
            .map_err(|error| error.in_file(path.display()))
    }

    pub fn record(&self) -> Result<Option<Instance>, InputError> {
        self.record.as_ref().map(|text| Instance::from_json(text.get())).transpose()
    }

    pub fn set_record(&mut self, instance: &Instance) {
        self.record = RawValue::from_string(instance.to_json()).ok();
    }

    pub fn save(&self, folder: &Path) -> Result<(), SaveError> {
        store::write_whole(
            &Self::path(folder, &self.settings, self.shard),
            (describe::json::line(self) + "\n").as_bytes(),
        )
    }
}
