//! The options that many pages are read with.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use crate::cache::{Fingerprint, fingerprint};
use crate::markdown::Options;

#[derive(Clone)]
pub(crate) struct PageOptions(Arc<(Options, OnceLock<Fingerprint>)>);

impl PageOptions {
    pub(super) fn new(options: Options) -> PageOptions {
        PageOptions(Arc::new((options, OnceLock::new())))
    }

    pub(super) fn fingerprint(&self) -> Fingerprint {
        let (options, known) = &*self.0;
        // Unlike `Hash`, the text tells apart variables that differ only in their order.
        *known.get_or_init(|| fingerprint(format!("{options:?}")))
    }
}

impl Deref for PageOptions {
    type Target = Options;

    fn deref(&self) -> &Options {
        &self.0.0
    }
}
