//! Navigation as an author has listed it, whichever file or tool the list comes from.

use crate::markdown::{Link, SummaryEntry};

/// Items follow their parents, so that no depth of nesting needs recursion.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct OutlineItem {
    /// 0 at the top.
    pub depth: usize,
    pub title: String,
    /// Groups and drafts have none. It may lead to another host.
    pub link: Option<Link>,
}

impl From<SummaryEntry> for OutlineItem {
    fn from(SummaryEntry { depth, title, link }: SummaryEntry) -> OutlineItem {
        OutlineItem { depth, title, link }
    }
}
