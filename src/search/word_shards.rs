//! Merges the indexers' shares, and writes the terms in order: `term postings term postings …`.

use rayon::prelude::*;

use super::Emit;
use super::indexer::Share;
use super::postings::Postings;
use super::shard::{Directory, Shard};

/// A query loads about one shard for each word. One term's list is never divided.
const SHARD_BYTES: usize = 12 << 10;

/// The merged entries of the terms that share a first byte.
#[derive(Default)]
struct Group {
    text: String,
    entry_ends: Vec<usize>,
}

/// The directory's starts are each shard's first term, separated by spaces.
pub(super) fn write(shares: &[Share], emit: Emit) -> Directory {
    let mut by_first_byte = vec![Vec::new(); 256];
    for (term, postings) in shares.iter().flatten() {
        let prefix = prefix(term);
        by_first_byte[(prefix >> 56) as usize].push((prefix, &**term, postings));
    }
    let groups: Vec<_> = by_first_byte.into_par_iter().map(merge).collect();

    let mut shards: Vec<Vec<&str>> = Vec::new();
    let mut size = 0;
    for entry in groups.iter().flat_map(Group::entries) {
        size += entry.len();
        match shards.last_mut() {
            Some(shard) if size <= SHARD_BYTES => shard.push(entry),
            _ => {
                shards.push(vec![entry]);
                size = entry.len();
            }
        }
    }
    let hashes = shards.par_iter().enumerate().map(|(number, entries)| {
        let mut shard = Shard::new(SHARD_BYTES + 100);
        // Neither terms nor postings hold a quote or a backslash.
        shard.push_code("\"");
        entries.iter().for_each(|entry| shard.push_code(entry));
        shard.push_code("\"");
        shard.finish(&format!("w{number}"), emit)
    });
    let first_terms = shards.iter().filter_map(|shard| shard[0].split(' ').next());
    Directory {
        starts: first_terms.collect::<Vec<_>>().join(" "),
        hashes: hashes.collect(),
    }
}

/// Sorts as the term does, and settles most comparisons without following a pointer.
fn prefix(term: &str) -> u64 {
    let mut bytes = [0; 8];
    bytes
        .iter_mut()
        .zip(term.bytes())
        .for_each(|(to, from)| *to = from);
    u64::from_be_bytes(bytes)
}

fn merge(mut lists: Vec<(u64, &str, &Postings)>) -> Group {
    // A stable sort keeps each term's lists in the order of their pages.
    lists.sort_by_key(|&(prefix, term, _)| (prefix, term));
    let mut group = Group::default();
    for same in lists.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
        group.text.push_str(same[0].1);
        group.text.push(' ');
        Postings::join(same.iter().map(|list| list.2), &mut group.text);
        group.text.push(' ');
        group.entry_ends.push(group.text.len());
    }
    group
}

impl Group {
    fn entries(&self) -> impl Iterator<Item = &str> {
        let starts = [&0].into_iter().chain(&self.entry_ends);
        (starts.zip(&self.entry_ends)).map(|(&start, &end)| &self.text[start..end])
    }
}
