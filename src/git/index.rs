//! Which paths Git tracks.

use std::cmp::Ordering;

use gix::index::{Entry, File, decode};

use super::Checkout;

pub(super) struct Index {
    file: File,
    /// Where letter case is ignored: the entries' positions, sorted without regard to it.
    caseless_order: Option<Vec<usize>>,
}

impl Index {
    /// `None` if there is none or it cannot be read. Nothing then counts as tracked, which leaks nothing.
    pub(super) fn load(checkout: &Checkout, ignores_case: bool) -> Option<Index> {
        let (path, hash) = (
            checkout.git_folder.join("index"),
            checkout.settings().hash()?,
        );
        // As in Git, the checksum is left to `git fsck`: it takes longer than the reading.
        let skips_checksum = true;
        let file = File::at(path, hash, skips_checksum, decode::Options::default()).ok()?;
        let caseless_order = ignores_case.then(|| {
            let path = |&at: &usize| file.entry(at).path(&file);
            let mut order: Vec<usize> = (0..file.entries().len()).collect();
            order.sort_by(|a, b| compare_caseless(path(a), path(b)));
            order
        });
        Some(Index {
            file,
            caseless_order,
        })
    }

    /// Whether this very path is a tracked file, symlink or submodule.
    pub(super) fn has(&self, path: &str) -> bool {
        self.first_starting_with(path.as_bytes())
            .is_some_and(|found| found.len() == path.len())
    }

    pub(super) fn has_any_in(&self, folder: &str) -> bool {
        self.first_starting_with(format!("{folder}/").as_bytes())
            .is_some()
    }

    pub(super) fn paths_in(&self, folder: &str) -> impl Iterator<Item = &str> {
        let entries = self
            .file
            .prefixed_entries(format!("{folder}/").as_str().into());
        let paths = entries.into_iter().flatten().map(|it| self.path(it));
        paths.filter_map(|path| str::from_utf8(path).ok())
    }

    fn first_starting_with(&self, start: &[u8]) -> Option<&[u8]> {
        let entries = self.file.entries();
        let Some(order) = &self.caseless_order else {
            let at = entries.partition_point(|entry| self.path(entry) < start);
            return Some(self.path(entries.get(at)?)).filter(|path| path.starts_with(start));
        };
        let path = |&at: &usize| self.path(&entries[at]);
        let at = order.partition_point(|at| compare_caseless(path(at), start).is_lt());
        let found = path(order.get(at)?);
        let matches = found.get(..start.len())?.eq_ignore_ascii_case(start);
        matches.then_some(found)
    }

    fn path(&self, entry: &Entry) -> &[u8] {
        entry.path(&self.file)
    }
}

fn compare_caseless(left: &[u8], right: &[u8]) -> Ordering {
    let lower = u8::to_ascii_lowercase;
    left.iter().map(lower).cmp(right.iter().map(lower))
}
