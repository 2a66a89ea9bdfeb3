//! The markup of an XML text, with its positions.
//!
//! What is well-formed is read as XML says. A browser stops at the first mistake, having run what came before
//! it, so a mistake is no reason to stop here.

use std::ops::Range;

pub(super) enum Markup<'a> {
    Start(Tag<'a>),
    End,
    /// What follows `<?`.
    Instruction(&'a str),
    /// What follows `<!`, in a declaration within the document type.
    Declaration(&'a str),
    /// A comment, character data, or the start of the document type.
    Inert,
}

pub(super) struct Tag<'a> {
    pub name: &'a str,
    pub attributes: Vec<Attribute<'a>>,
    pub is_empty: bool,
}

pub(super) struct Attribute<'a> {
    pub name: &'a str,
    /// As written, without its quotes.
    pub value: &'a str,
    /// With the space before it.
    pub span: Range<usize>,
}

/// A name without its prefix.
pub(super) fn local(name: &str) -> &str {
    name.rsplit_once(':').map_or(name, |(_, local)| local)
}

pub(super) struct Reader<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Iterator for Reader<'a> {
    type Item = (Markup<'a>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        self.take_until(|c| c == '<');
        let start = self.at;
        let markup = if self.eat("<!--") {
            self.take_through("-->");
            Markup::Inert
        } else if self.eat("<![CDATA[") {
            self.take_through("]]>");
            Markup::Inert
        } else if self.eat("<!DOCTYPE") {
            self.take_declaration();
            Markup::Inert
        } else if self.eat("<!") {
            Markup::Declaration(self.take_declaration())
        } else if self.eat("<?") {
            Markup::Instruction(self.take_through("?>"))
        } else if self.eat("</") {
            self.take_through(">");
            Markup::End
        } else if self.eat("<") {
            Markup::Start(self.tag())
        } else {
            return None;
        };
        Some((markup, start..self.at))
    }
}

impl<'a> Reader<'a> {
    pub(super) fn new(text: &'a str) -> Reader<'a> {
        Reader { text, at: 0 }
    }

    pub(super) fn offset(&self) -> usize {
        self.at
    }

    /// Passes the end of the element whose start was just read.
    pub(super) fn skip_content(&mut self) {
        let mut depth = 1usize;
        while depth > 0 {
            match self.next() {
                Some((Markup::Start(tag), _)) if !tag.is_empty => depth += 1,
                Some((Markup::End, _)) => depth -= 1,
                Some(_) => {}
                None => break,
            }
        }
    }

    /// Reads what follows a `<`. An instruction's content has the same form.
    pub(super) fn tag(&mut self) -> Tag<'a> {
        let mut tag = Tag {
            name: self.take_name(),
            attributes: Vec::new(),
            is_empty: false,
        };
        loop {
            let start = self.at;
            self.skip_space();
            tag.is_empty = self.eat("/>");
            if tag.is_empty
                || self.eat(">")
                || self.rest().is_empty()
                || self.rest().starts_with('<')
            {
                return tag;
            }
            self.eat("/");
            let name = self.take_name();
            self.skip_space();
            let value = if self.eat("=") { self.take_value() } else { "" };
            let span = start..self.at;
            tag.attributes.push(Attribute { name, value, span });
        }
    }

    fn take_name(&mut self) -> &'a str {
        self.take_until(|c| c.is_ascii_whitespace() || matches!(c, '=' | '/' | '<' | '>'))
    }

    fn take_value(&mut self) -> &'a str {
        self.skip_space();
        self.take_quoted().unwrap_or_else(|| {
            self.take_until(|c| c.is_ascii_whitespace() || matches!(c, '<' | '>'))
        })
    }

    fn take_quoted(&mut self) -> Option<&'a str> {
        let quote = ["\"", "'"].into_iter().find(|quote| self.eat(quote))?;
        Some(self.take_through(quote))
    }

    /// Up to its `>`, or to the `[` after which the document type holds declarations.
    fn take_declaration(&mut self) -> &'a str {
        let start = self.at;
        loop {
            self.take_until(|c| matches!(c, '"' | '\'' | '[' | '<' | '>'));
            if self.take_quoted().is_none() {
                let content = &self.text[start..self.at];
                self.eat(">");
                return content;
            }
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn eat(&mut self, start: &str) -> bool {
        let is_there = self.rest().starts_with(start);
        self.at += if is_there { start.len() } else { 0 };
        is_there
    }

    fn skip_space(&mut self) {
        self.take_until(|c| !c.is_ascii_whitespace());
    }

    fn take_until(&mut self, is_end: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(is_end).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    /// Returns what comes before `end`, or all the rest if that is missing.
    fn take_through(&mut self, end: &str) -> &'a str {
        let rest = self.rest();
        let (taken, after) = rest.split_once(end).unwrap_or((rest, ""));
        self.at = self.text.len() - after.len();
        taken
    }
}
