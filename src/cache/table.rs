//! What is in use in a cache file. It ends the file, followed by its length and its checksum.

use std::fs::File;

use foldhash::{HashMap, HashSet};

use super::{Fingerprint, PARTS, Part, Record, fingerprint, positioned};

const ENDING_BYTES: u64 = 16;
const RECORD_NUMBERS: usize = 1 + 3 * PARTS;

/// In the file it is a series of numbers: how many records there are, each after its key, and then the facts.
#[derive(Default)]
pub(super) struct Table {
    pub records: HashMap<Fingerprint, Record>,
    pub facts: HashSet<Fingerprint>,
}

impl Table {
    /// `None` also for a file that is mostly old records, so that it does not grow for ever.
    pub(super) fn read(file: &File, end: u64, identity: Fingerprint) -> Option<Table> {
        let table_end = end.checked_sub(ENDING_BYTES)?;
        let ending = positioned::read(file, table_end, ENDING_BYTES).ok()?;
        let [length, checksum] = numbers(&ending).try_into().ok()?;
        let bytes = positioned::read(file, table_end.checked_sub(length)?, length).ok()?;
        if fingerprint((identity, &bytes[..])) != checksum {
            return None;
        }
        let numbers = numbers(&bytes);
        let (&count, rest) = numbers.split_first()?;
        let (records, facts) = rest.split_at_checked(RECORD_NUMBERS * count as usize)?;
        let record = |numbers: &[u64; RECORD_NUMBERS]| {
            let part = |at: usize| Part {
                start: numbers[3 * at + 1],
                length: numbers[3 * at + 2],
                checksum: numbers[3 * at + 3],
            };
            (numbers[0], std::array::from_fn(part))
        };
        let table = Table {
            records: records.as_chunks().0.iter().map(record).collect(),
            facts: facts.iter().copied().collect(),
        };
        let parts = table.records.values().flatten();
        let in_use = length + parts.map(|part| part.length).sum::<u64>();
        (end / 2 <= in_use).then_some(table)
    }

    pub(super) fn to_bytes(&self, identity: Fingerprint) -> Vec<u8> {
        let mut numbers = vec![self.records.len() as u64];
        for (&key, record) in &self.records {
            numbers.push(key);
            numbers.extend(
                record
                    .iter()
                    .flat_map(|it| [it.start, it.length, it.checksum]),
            );
        }
        numbers.extend(&self.facts);
        let mut bytes: Vec<u8> = numbers.into_iter().flat_map(u64::to_le_bytes).collect();
        let ending = [bytes.len() as u64, fingerprint((identity, &bytes[..]))];
        bytes.extend(ending.map(u64::to_le_bytes).as_flattened());
        bytes
    }
}

fn numbers(bytes: &[u8]) -> Vec<u64> {
    let words = bytes.as_chunks().0.iter();
    words.map(|word| u64::from_le_bytes(*word)).collect()
}
