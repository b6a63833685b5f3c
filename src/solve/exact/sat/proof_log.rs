//! Records what a SAT solver derives, and writes out the part that its refutation uses.

use std::io::Write;

use super::Numbering;
use crate::solve::fault::Fault;
use crate::trusted::model::proof::Steps;

/// A run that derives more than this gives up on its proof rather than on the machine's memory.
const MOST_BYTES: usize = 2 << 30;
/// A proof with no more numbers than this is written as text, which a certificate can hold itself.
const MOST_TEXT_NUMBERS: usize = 8_000;

/// The solver's clauses in order of arrival. Only steps by unit propagation can be recorded.
#[derive(Default)]
pub struct ProofLog {
    /// By the solver's own clause number: 1 + the clause's index here, or 0.
    indices: Vec<u32>,
    /// Where each clause's record begins in `records`. An original clause has an empty one.
    offsets: Vec<u32>,
    /// Literals, 0, then how far back each hint lies, 0; all as variable-length numbers.
    records: Vec<u8>,
    empty_clause: Option<usize>,
    is_lost: bool,
}

impl ProofLog {
    pub fn original(&mut self, id: i64) {
        if self.is_lost {
            return;
        }
        if self.indices.len() <= id as usize {
            self.indices.resize(id as usize + 1, 0);
        }
        self.offsets.push(self.records.len() as u32);
        self.indices[id as usize] = self.offsets.len() as u32;
    }

    pub fn derived(&mut self, id: i64, literals: impl ExactSizeIterator<Item = i64>, hints: &[i64]) {
        if self.is_lost || self.empty_clause.is_some() {
            return;
        }
        self.original(id);
        let own = self.offsets.len() as i64;
        self.empty_clause = (literals.len() == 0).then_some(own as usize - 1);
        literals.chain([0]).for_each(|literal| put(&mut self.records, literal));
        for &hint in hints {
            let index = self.indices.get(hint as usize).copied().unwrap_or(0);
            self.is_lost |= index == 0;
            put(&mut self.records, own - i64::from(index));
        }
        self.records.push(0);
        if self.is_lost || self.records.len() > MOST_BYTES {
            *self = Self { is_lost: true, ..Self::default() };
        }
    }

    /// Fills in the literals and the hints' indices, and returns whether the clause is derived.
    fn read(&self, index: usize, literals: &mut Vec<i64>, hints: &mut Vec<usize>) -> bool {
        let mut record = self.record(index);
        let is_derived = !record.is_empty();
        literals.clear();
        literals.extend(std::iter::from_fn(|| take(&mut record)));
        hints.clear();
        hints.extend(std::iter::from_fn(|| take(&mut record)).map(|distance| index - distance as usize));
        is_derived
    }

    fn record(&self, index: usize) -> &[u8] {
        let end = self.offsets.get(index + 1).map_or(self.records.len(), |&end| end as usize);
        &self.records[self.offsets[index] as usize..end]
    }

    /// The steps that lead to the empty clause, with each clause deleted after its last use.
    pub(super) fn refutation(&self, numbering: &Numbering) -> Result<Steps, Fault> {
        let last =
            self.empty_clause.ok_or_else(|| Fault::Failed("its proof was too large to keep".into()))?;
        let (mut literals, mut hints) = (Vec::new(), Vec::new());
        // Going backwards, the first use that is met is the last one.
        let mut last_use = vec![None; self.offsets.len()];
        last_use[last] = Some(last as u32);
        let mut size = 0;
        for index in (0..=last).rev() {
            if last_use[index].is_some() && self.read(index, &mut literals, &mut hints) {
                size += literals.len() + hints.len() + 4;
                hints.iter().for_each(|&hint| _ = last_use[hint].get_or_insert(index as u32));
            }
        }

        let mut ids = vec![0; self.offsets.len()];
        let given = (0..self.offsets.len()).filter(|&index| self.record(index).is_empty());
        given.zip(&numbering.given).for_each(|(index, &number)| ids[index] = number.into());
        let originals = i64::from(numbering.taken);
        let mut count = originals;
        let mut out = Writer { bytes: Vec::new(), is_text: size <= MOST_TEXT_NUMBERS };
        for index in (0..=last).filter(|&index| last_use[index].is_some()) {
            if self.read(index, &mut literals, &mut hints) {
                count += 1;
                ids[index] = count;
                out.add(count, &literals, hints.iter().map(|&hint| ids[hint]));
                hints.retain(|&hint| {
                    index < last && last_use[hint] == Some(index as u32) && ids[hint] > originals
                });
                out.delete(hints.iter().map(|&hint| ids[hint]));
            }
        }
        Ok(out.bytes.into())
    }
}

struct Writer {
    bytes: Vec<u8>,
    is_text: bool,
}

impl Writer {
    fn add(&mut self, id: i64, literals: &[i64], hints: impl Iterator<Item = i64>) {
        let numbers = [id].into_iter().chain(literals.iter().copied()).chain([0]).chain(hints);
        if self.is_text {
            numbers.for_each(|number| _ = write!(self.bytes, "{number} "));
            self.bytes.extend(b"0\n");
        } else {
            self.binary(b'a', numbers);
        }
    }

    /// A text proof is too short for deletions to matter.
    fn delete(&mut self, ids: impl ExactSizeIterator<Item = i64>) {
        if !self.is_text && ids.len() > 0 {
            self.binary(b'd', ids);
        }
    }

    fn binary(&mut self, tag: u8, numbers: impl Iterator<Item = i64>) {
        self.bytes.push(tag);
        numbers.chain([0]).for_each(|number| put(&mut self.bytes, number));
    }
}

/// Appends a number as binary LRAT writes it.
fn put(bytes: &mut Vec<u8>, number: i64) {
    let mut code = 2 * number.unsigned_abs() + u64::from(number < 0);
    while code >= 0x80 {
        bytes.push(code as u8 | 0x80);
        code >>= 7;
    }
    bytes.push(code as u8);
}

/// Takes the next number off a record. `None` for the 0 that ends a list.
fn take(bytes: &mut &[u8]) -> Option<i64> {
    let (mut code, mut shift) = (0, 0);
    loop {
        let &byte = bytes.split_off_first()?;
        code |= i64::from(byte & 0x7f) << shift;
        shift += 7;
        if byte < 0x80 {
            return (code != 0).then_some(if code % 2 == 0 { code / 2 } else { -(code / 2) });
        }
    }
}
