//! Compiles and runs the templates, and says where a mistake in one is.

use std::borrow::Cow;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use tera::{Context, ErrorKind, Kwargs, State, Tera};

use super::built_in;
use super::folder::Texts;
use crate::diagnostic::{Code, Diagnostic, Position, Problem, did_you_mean};

/// With this prefix a template can extend the built-in one that it replaces.
const BUILT_IN: &str = "built-in/";

const URL_COMPONENT: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.');

#[derive(Clone)]
pub(super) struct Templates {
    tera: Tera,
    /// The theme folder as the user wrote it.
    folder: String,
    own: Texts,
}

impl Templates {
    pub(super) fn compile(folder: &str, own: Texts) -> Result<Templates, Diagnostic> {
        let mut tera = Tera::new();
        tera.register_filter("urlencode", |text: &str, _: Kwargs, _: &State| {
            utf8_percent_encode(text, URL_COMPONENT).to_string()
        });
        let built_in = built_in::TEMPLATES.iter();
        let sources = built_in
            .map(|&(name, text)| (format!("{BUILT_IN}{name}"), text))
            .chain(own.iter().map(|(name, text)| (name.clone(), text.as_str())));
        let compiled = tera
            .set_fallback_prefixes([BUILT_IN])
            .and_then(|()| tera.add_raw_templates(sources));
        let folder = folder.trim_end_matches(['/', '\\']).to_owned();
        let templates = Templates { tera, folder, own };
        match compiled {
            Ok(()) => Ok(templates),
            Err(error) => Err(templates.explain(&error, "page.html")),
        }
    }

    pub(super) fn own(&self) -> &Texts {
        &self.own
    }

    /// The full name of a template, given with or without `.html`.
    pub(super) fn find<'a>(&self, name: &'a str) -> Option<Cow<'a, str>> {
        let name = if name.ends_with(".html") {
            Cow::Borrowed(name)
        } else {
            Cow::Owned(format!("{name}.html"))
        };
        self.tera.contains_template(&name).then_some(name)
    }

    pub(super) fn render(
        &self,
        name: &str,
        variables: &Context,
        out: &mut Vec<u8>,
    ) -> Result<(), Diagnostic> {
        let rendered = self.tera.render_to(name, variables, out);
        rendered.map_err(|error| self.explain(&error, name))
    }

    /// `suspect` is blamed if the error names no template.
    fn explain(&self, error: &tera::Error, suspect: &str) -> Diagnostic {
        let report = error.to_string();
        let mut help = None;
        let (name, position, message) = match error.kind() {
            ErrorKind::MissingParent { current, parent } => {
                let built_in = built_in::TEMPLATES.iter().map(|&(name, _)| name);
                help = did_you_mean(parent, built_in.chain(self.own.keys().map(String::as_str)));
                let message = format!("there is no template `{parent}` to extend");
                (current.as_str(), self.tag(current, "extends"), message)
            }
            ErrorKind::CircularExtend {
                tpl,
                inheritance_chain,
            } => {
                let name = self.last_own(inheritance_chain).unwrap_or(tpl);
                help = Some(format!("a built-in template is `{BUILT_IN}NAME`"));
                let message = format!("`{name}` extends itself");
                (name, self.tag(name, "extends"), message)
            }
            ErrorKind::CircularInclude { tpl, include_chain } => {
                let name = self.last_own(include_chain).unwrap_or(tpl);
                help = Some(format!("a built-in template is `{BUILT_IN}NAME`"));
                let message = format!("`{name}` includes itself");
                (name, self.tag(name, "include"), message)
            }
            _ => parse_report(&report).unwrap_or((suspect, Position::START, report.clone())),
        };
        let file = if self.own.contains_key(name) {
            format!("{}/{name}", self.folder)
        } else {
            name.to_owned()
        };
        Problem::new(Code::Template, position, message)
            .with_help(help)
            .error_in(&file)
    }

    fn last_own<'a>(&self, chain: &'a [String]) -> Option<&'a str> {
        let name = chain.iter().rfind(|name| self.own.contains_key(*name));
        name.map(String::as_str)
    }

    /// Where the first `{% keyword` of a template stands. Tera gives no place for these.
    fn tag(&self, name: &str, keyword: &str) -> Position {
        let lines = self.own.get(name).into_iter().flat_map(|text| text.lines());
        let mut places = lines.enumerate().filter_map(|(index, line)| {
            let opens = |rest: &str| rest.trim_start_matches(['-', ' ']).starts_with(keyword);
            let (at, _) = line
                .match_indices("{%")
                .find(|(at, _)| opens(&line[at + 2..]))?;
            Some(Position::new(index + 1, line[..at].chars().count() + 1))
        });
        places.next().unwrap_or(Position::START)
    }
}

/// Reads `error: MESSAGE` and `--> NAME:LINE:COLUMN`: some of Tera's errors come only as this text.
fn parse_report(report: &str) -> Option<(&str, Position, String)> {
    let (message, rest) = report.strip_prefix("error: ")?.split_once(" --> ")?;
    let (rest, column) = rest.lines().next()?.rsplit_once(':')?;
    let (name, line) = rest.rsplit_once(':')?;
    let position = Position::new(line.parse().ok()?, column.parse().ok()?);
    Some((name, position, message.trim_end().to_owned()))
}
