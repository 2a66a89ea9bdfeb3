//! XML and HTML, with the scripts and styles inside HTML.

use super::prelude::*;

use super::{css, javascript};

pub(super) const HTML: Definition =
    Definition::new("html htm xhtml htmlmixed shtml vue svelte", |s| {
        Markup::html().run(s)
    });
pub(super) const XML: Definition = Definition::new(
    "xml xsd svg rss atom plist wsdl xaml csproj vcxproj props targets pom dtd xib gpx
    kml",
    |s| Markup::default().run(s),
);
pub(super) const XSL: Definition = Definition::new("xsl xslt", |s| Markup::default().run(s));

type Inner = fn(&mut Stream);

#[derive(Clone, Copy, Default)]
enum State {
    #[default]
    Text,
    Tag,
    BeforeValue,
    /// Inside a token that runs to this text.
    Until(&'static str, Token),
    Value(&'static str),
}

/// The state outlives a run, because PHP may interrupt the markup anywhere.
#[derive(Default)]
pub(super) struct Markup {
    is_html: bool,
    state: State,
    /// The closing tag and the mode of the `script` or `style` that is open.
    embedded: Option<(&'static str, Inner)>,
}

impl Markup {
    pub(super) fn html() -> Self {
        Markup {
            is_html: true,
            ..Markup::default()
        }
    }

    pub(super) fn run(&mut self, s: &mut Stream) {
        s.run(|s| self.token(s));
    }

    pub(super) fn is_in_text(&self) -> bool {
        matches!(self.state, State::Text) && self.embedded.is_none()
    }

    pub(super) fn token(&mut self, s: &mut Stream) -> Token {
        match self.state {
            State::Text => self.text(s),
            State::Tag | State::BeforeValue => self.tag(s),
            State::Until(close, token) => {
                if s.skip_past(close) {
                    self.state = State::Text;
                }
                token
            }
            State::Value(close) => {
                if s.skip_past(close) {
                    self.state = State::Tag;
                }
                Str
            }
        }
    }

    fn text(&mut self, s: &mut Stream) -> Token {
        if let Some((close, mode)) = self.embedded {
            let rest = s.rest();
            let is_close = |&at: &usize| {
                rest[at..]
                    .get(..close.len())
                    .is_some_and(|tag| tag.eq_ignore_ascii_case(close.as_bytes()))
            };
            let Some(length) = memchr::memchr_iter(b'<', rest).find(is_close) else {
                s.nest(rest.len(), mode);
                return Plain;
            };
            s.nest(length, mode);
            self.embedded = None;
        }
        for (open, close, token) in [
            ("<!--", "-->", Comment),
            ("<![CDATA[", "]]>", Atom),
            ("<!", ">", Meta),
            ("<?", "?>", Meta),
        ] {
            if s.eat(open) {
                self.state = State::Until(close, token);
                return token;
            }
        }
        if s.eat("&") {
            s.eat_while(|byte| is_name(byte) || byte == b'#');
            return if s.eat(";") { Atom } else { Plain };
        }
        if s.eat("</") || (is_name_start(s.peek_at(1)) && s.eat("<")) {
            s.eat_while(is_markup_name);
            self.open_tag(s.current());
            return Tag;
        }
        s.skip(1);
        s.eat_while(|byte| !matches!(byte, b'<' | b'&'));
        Plain
    }

    fn open_tag(&mut self, tag: &[u8]) {
        self.state = State::Tag;
        if self.is_html && tag.eq_ignore_ascii_case(b"<script") {
            self.embedded = Some(("</script", javascript::JAVASCRIPT.run));
        } else if self.is_html && tag.eq_ignore_ascii_case(b"<style") {
            self.embedded = Some(("</style", css::CSS.run));
        }
    }

    fn tag(&mut self, s: &mut Stream) -> Token {
        if !s.eat_while(is_space).is_empty() {
            return Plain;
        }
        let is_value = matches!(self.state, State::BeforeValue);
        self.state = State::Tag;
        if s.eat("/>") {
            (self.state, self.embedded) = (State::Text, None);
            Tag
        } else if s.eat(">") {
            self.state = State::Text;
            Tag
        } else if let Some(mark) = ["\"", "'"].into_iter().find(|mark| s.eat(mark)) {
            self.state = State::Value(mark);
            Str
        } else if s.peek() == b'<' {
            (self.state, self.embedded) = (State::Text, None);
            self.text(s)
        } else if is_value {
            s.eat_while(|byte| !is_space(byte) && byte != b'>');
            Str
        } else if s.eat("=") {
            self.state = State::BeforeValue;
            Plain
        } else {
            s.eat_while(is_markup_name);
            Attribute
        }
    }
}

fn is_markup_name(byte: u8) -> bool {
    !is_space(byte) && !b"<>/=\"'".contains(&byte)
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn html_nests_scripts_and_styles() {
        check(
            "html",
            "[meta <!DOCTYPE html>][tag <p] [attribute a]=[string b] [attribute c][tag >]1 < 2 [atom &amp;][comment <!-- d -->]",
        );
        check(
            "html",
            "[tag <SCRIPT>][keyword if] (a[comment //][tag </script><style>][comment /*b*/][tag </style>]",
        );
    }

    #[test]
    fn xml() {
        check(
            "xml",
            r#"[meta <?xml version="1.0"?>][tag <script] [attribute a:b]=[string 'c"'][tag >]if [atom <![CDATA[<d>]]>][tag </script>]"#,
        );
    }

    #[test]
    fn xsl() {
        check(
            "xslt",
            r#"[tag <xsl:value-of] [attribute select]=[string "a > b"][tag />]"#,
        );
    }
}
