//! Gathers the shards of one or more searches.

use std::collections::BTreeMap;

use serde::Serialize;

use super::{Ledger, Record, Settings, Shard, Tally};
use crate::audit::AuditError;
use crate::solve::SolveOptions;
use crate::trusted::model::InputError;

/// What the shards of one search have done between them.
#[derive(Serialize)]
pub struct Search {
    pub settings: Settings,
    /// How many shards it was split into, and how many of them have left their progress.
    pub shards: u32,
    pub present: u32,
    /// Whether every shard came to the end of its share.
    pub finished: bool,
    pub examined: u64,
    pub skipped: u64,
    pub closed: Vec<[u32; 2]>,
}

impl Search {
    /// The ledgers must be of different shards of one search, and there must be one at least.
    pub fn of(ledgers: &[&Ledger]) -> Self {
        let (mut tally, Ledger { settings, shard, .. }) = (Tally::default(), ledgers[0]);
        ledgers.iter().for_each(|ledger| tally.add(ledger.tally));
        let mut closed: Vec<_> = ledgers.iter().flat_map(|ledger| ledger.closed.iter().copied()).collect();
        closed.sort_unstable();
        Self {
            settings: *settings,
            shards: shard.count,
            present: ledgers.len() as u32,
            finished: ledgers.iter().filter(|ledger| ledger.finished).count() == shard.count as usize,
            examined: tally.examined,
            skipped: tally.skipped,
            closed,
        }
    }
}

pub struct Merged {
    pub searches: Vec<Search>,
    pub record: Option<Record>,
    /// Records that could not be certified in time.
    pub unsettled: usize,
}

/// Certifies each shard's record afresh, and keeps the best.
pub fn merge(ledgers: &[Ledger], options: &SolveOptions) -> Result<Merged, AuditError> {
    let first = ledgers
        .first()
        .ok_or_else(|| InputError::new("no shard of such a hunt has left its progress there"))?;
    if let Some(other) = ledgers.iter().find(|other| other.settings.subject() != first.settings.subject()) {
        let (first, other) = (first.settings.subject(), other.settings.subject());
        return Err(InputError::new(format!(
            "there are hunts for {first} and {other}; choose with --kind and --gap"
        ))
        .into());
    }
    let mut merged = Merged { searches: Vec::new(), record: None, unsettled: 0 };
    let mut searches: BTreeMap<String, BTreeMap<u32, &Ledger>> = BTreeMap::new();
    for ledger in ledgers {
        // Of two copies of a shard, the one that got further counts.
        let shards =
            searches.entry(ledger.settings.file_stem(Shard { index: 1, ..ledger.shard })).or_default();
        let kept = shards.entry(ledger.shard.index).or_insert(ledger);
        if (ledger.finished, ledger.tally.examined) > (kept.finished, kept.tally.examined) {
            *kept = ledger;
        }
        let Some(instance) = ledger.record()? else { continue };
        match Record::certify(instance, ledger.settings.gap, options)? {
            Some(record) if merged.record.as_ref().is_none_or(|old| record.beats(old)) => {
                merged.record = Some(record)
            }
            Some(_) => {}
            None => merged.unsettled += 1,
        }
    }
    merged.searches =
        searches.into_values().map(|shards| Search::of(&shards.into_values().collect::<Vec<_>>())).collect();
    Ok(merged)
}
