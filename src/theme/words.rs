//! The labels of one language, as templates and scripts get them.

use tera::value::Key;
use tera::{Map, Value};

use crate::escape::push_attribute;
use crate::labels::{Label, Labels};

/// Scripts hold no words themselves, and read these from the page.
const FOR_SCRIPTS: &[Label] = &[
    Label::Copy,
    Label::Copied,
    Label::HiddenLines,
    Label::SearchResults,
    Label::SearchNone,
    Label::SearchCorrected,
    Label::SearchAlso,
    Label::SearchMissing,
    Label::SearchMore,
    Label::SearchFailed,
];

#[derive(Clone, Debug)]
pub(super) struct Words {
    pub for_templates: Value,
    /// An element for the page's head, whose `dataset` has the words.
    pub for_scripts: String,
    pub more: String,
}

impl Words {
    pub(super) fn new(labels: &Labels) -> Words {
        let mut html = String::from("<template id=\"md-words\"");
        for &label in FOR_SCRIPTS {
            html.extend([" data-", &label.name().replace('_', "-"), "=\""]);
            push_attribute(&mut html, labels.get(label));
            html.push('"');
        }
        let pairs = Label::ALL
            .iter()
            .map(|&label| (Key::Str(label.name()), Value::from(labels.get(label))));
        Words {
            for_templates: Map::from_iter(pairs).into(),
            for_scripts: html + "></template>\n",
            more: labels.get(Label::More).to_owned(),
        }
    }
}
