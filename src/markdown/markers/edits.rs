//! Overwriting markers, and the way back to where the author wrote things.

use std::borrow::Cow;
use std::ops::Range;

#[derive(Debug)]
pub(super) struct Edit {
    pub range: Range<usize>,
    pub text: Cow<'static, str>,
}

impl Edit {
    pub(super) fn new(range: Range<usize>, text: impl Into<Cow<'static, str>>) -> Edit {
        let text = text.into();
        Edit { range, text }
    }
}

/// For each edit, its range in the new text and in the old one.
#[derive(Default)]
pub(super) struct OffsetMap(Vec<(Range<usize>, Range<usize>)>);

impl OffsetMap {
    /// An offset within an edit leads to the start of what it replaced.
    pub(super) fn original(&self, offset: usize) -> usize {
        let passed = self.0.partition_point(|(new, _)| new.start <= offset);
        match self.0[..passed].last() {
            None => offset,
            Some((new, old)) if offset < new.end => old.start,
            Some((new, old)) => old.end + (offset - new.end),
        }
    }

    /// Where the edit with this index is in the new text.
    pub(super) fn range_of(&self, index: usize) -> Range<usize> {
        self.0[index].0.clone()
    }
}

/// The edits come in the order of the text.
pub(super) fn apply(text: &str, edits: Vec<Edit>) -> (String, OffsetMap) {
    let mut out = String::with_capacity(text.len() + 4 * edits.len());
    let (mut map, mut done) = (Vec::with_capacity(edits.len()), 0);
    for edit in edits {
        out.push_str(&text[done..edit.range.start]);
        done = edit.range.end;
        map.push((out.len()..out.len() + edit.text.len(), edit.range));
        out.push_str(&edit.text);
    }
    (out + &text[done..], OffsetMap(map))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn offsets_lead_back() {
        let edits = vec![Edit::new(1..1, "xx"), Edit::new(2..4, "")];
        let (text, map) = apply("abcde", edits);
        assert_eq!(text, "axxbe");
        let found: Vec<_> = (0..=5).map(|offset| map.original(offset)).collect();
        assert_eq!(found, [0, 1, 1, 1, 4, 5]);
    }
}
