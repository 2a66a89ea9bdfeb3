//! The `labels` key: a site's own words, for all languages or under a language's tag.

use crate::data::{Node, Value};
use crate::diagnostic::{Diagnostic, did_you_mean};
use crate::labels::{Label, OwnLabels};

pub(super) fn read(labels: &Node) -> Result<OwnLabels, Diagnostic> {
    let is_map = |node: &Node| matches!(node.value, Value::Map(_));
    if !is_map(labels) {
        return Err(labels.mistake("labels: expected pairs such as `search: Find`"));
    }
    let (by_language, for_all): (Vec<_>, Vec<_>) = labels
        .entries()
        .iter()
        .partition(|(_, value)| is_map(value));
    let of_languages = by_language
        .into_iter()
        .flat_map(|(tag, words)| words.entries().iter().map(|pair| (tag.text(), pair)));
    let own = |(tag, (name, word)): (Option<&str>, &(Node, Node))| {
        let written = name.text().unwrap_or_default();
        let unknown = || {
            name.mistake(format!("labels: there is no label `{written}`"))
                .with_help(did_you_mean(written, Label::NAMES.iter().copied()))
        };
        let label = Label::named(written).ok_or_else(unknown)?;
        let text = word.text().ok_or_else(|| {
            word.mistake(format!(
                "labels.{written}: expected text; quote one that starts with `{{`"
            ))
        })?;
        Ok((tag.map(str::to_owned), label, text.to_owned()))
    };
    let all = for_all
        .into_iter()
        .map(|pair| (None, pair))
        .chain(of_languages);
    all.map(own).collect::<Result<_, _>>().map(OwnLabels)
}
