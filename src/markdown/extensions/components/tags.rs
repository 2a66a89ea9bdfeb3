//! What becomes of each tag.

use std::ops::Range;

use super::Scanner;
use super::known::{self, Meaning, TabSet};
use super::nesting::{End, Open};
use super::syntax::{self, Tag};
use crate::diagnostic::Code;
use crate::markdown::context::excerpt;
use crate::markdown::element::Element;
use crate::markdown::expand::Text;
use crate::markdown::extensions::markdowninhtml::{SPAN_SIGN, holds_spans};
use crate::markdown::{fences, html};
use crate::paths;

/// Their content is no Markdown.
const VERBATIM: [&str; 5] = ["script", "style", "svg", "textarea", "pre"];
/// How much of an element's text is looked at to see whether it is Markdown.
const SAMPLE_BYTES: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Start,
    End,
    /// It has no partner, and may be a placeholder in a sentence.
    Lone,
}

/// The name of the end tag that a text starts with.
pub(super) fn closed_by(text: &str) -> Option<&str> {
    text.strip_prefix("</").map(syntax::name_in)
}

/// Whether its tag starts a block of HTML in CommonMark, whatever follows it on the line.
fn is_block(name: &str) -> bool {
    !matches!(name, "noscript" | "object" | "svg" | "video")
        && name.bytes().all(|byte| !byte.is_ascii_uppercase())
        && holds_spans(name).is_some()
}

/// Whether the text up to the next block's tag or line end would lose something as HTML.
pub(super) fn needs_markdown(text: &str) -> bool {
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let (mut has_sign, mut has_word, mut is_in_tag) = (false, false, false);
    for (at, c) in sample.char_indices().take_while(|(_, c)| *c != '\n') {
        match c {
            '<' => {
                let name = syntax::name_in(sample[at + 1..].trim_start_matches('/'));
                if is_block(name) || VERBATIM.contains(&name) {
                    break;
                }
                is_in_tag = !name.is_empty();
            }
            '>' => is_in_tag = false,
            _ if is_in_tag => {}
            '`' | '*' | '_' | '[' | '~' | '\\' | '$' => has_sign = true,
            _ => has_word |= c.is_alphanumeric(),
        }
    }
    has_sign && has_word
}

impl<'t> Scanner<'t, '_, '_, '_> {
    /// Returns where reading goes on, or `None` if this is no tag.
    pub(super) fn tag(&mut self, at: usize) -> Option<usize> {
        let is_start = |c: char| c.is_ascii_alphabetic() || c == '/' || c == '>';
        self.text[at + 1..].strip_prefix(is_start)?;
        let tag = self.look_ahead(at, Tag::read)?;
        let range = at..at + tag.length;
        if tag.is_end {
            return self.end_tag(tag.name, range);
        }
        let is_closed = self.last_ends.get(tag.name).is_some_and(|&end| end > at);
        let is_component = match Element::from_name(&tag.name.to_ascii_lowercase()) {
            _ if self.imports.path(tag.name).is_some() && !html::is_element(tag.name) => true,
            // HTML in capitals.
            Some(_) if !tag.name.contains(|c: char| c.is_ascii_lowercase()) => false,
            _ => !html::is_element(tag.name) || (tag.name == "template" && !self.is_mdx),
        };
        let next = match (is_component, is_closed || tag.is_self_closing) {
            _ if self.nesting.is_full() => None,
            (true, true) => self.component(&tag, range),
            // `Vec<T>`, or a placeholder.
            (true, false) => None,
            (false, _) => self.element(&tag, range, is_closed),
        };
        // Its props are read again, and may hold more tags.
        self.failed_looks += usize::from(next.is_none());
        next
    }

    fn element(&mut self, tag: &Tag<'t>, range: Range<usize>, is_closed: bool) -> Option<usize> {
        let holds_text = is_closed && !tag.is_self_closing;
        if holds_text && VERBATIM.contains(&tag.name) {
            let (children, end) = self.children(tag.name, range.end)?;
            // MDX keeps the lines of code only in a template.
            if self.is_mdx && tag.name == "pre" && self.text[children].contains("{`") {
                self.failed_looks += 1;
                return self.write_tag(
                    tag.name,
                    range,
                    known::as_html(tag, &self.imports),
                    Role::Lone,
                );
            }
            // In Vue these are the page's program, as imports are in MDX.
            return match !self.is_mdx && matches!(tag.name, "script" | "style") {
                true => self.replace(range.start..end, ""),
                false => self.pass(end),
            };
        }
        if holds_text && (is_block(tag.name) || self.is_line_empty) {
            self.open(tag, End::AsWritten);
        }
        let html = known::as_html(tag, &self.imports);
        self.write_tag(
            tag.name,
            range,
            html,
            if holds_text { Role::Start } else { Role::Lone },
        )
    }

    /// Writes an element's tag, and after it ends the block of HTML if Markdown follows.
    fn write_tag(
        &mut self,
        name: &str,
        range: Range<usize>,
        html: Option<String>,
        role: Role,
    ) -> Option<usize> {
        let is_paired = role != Role::Lone;
        let next = self.past_spaces(range.end);
        let is_last = self.text[next..].starts_with('\n');
        let written = &self.text[range.clone()];
        // CommonMark finds a tag that is no block's only if it is on one line.
        let mut html = html.or_else(|| written.contains('\n').then(|| written.replace('\n', " ")));
        if is_block(name) && !self.is_line_empty && !self.is_in_html && is_paired && !self.is_in_row
        {
            html = Some(format!(
                "\n{}{}",
                self.prefix,
                html.as_deref().unwrap_or(written)
            ));
            self.is_line_empty = true;
        }
        let opens_html = is_block(name) || (is_last && !self.is_in_paragraph);
        self.is_in_html |= self.is_line_empty && opens_html;
        self.wrote_text();
        let mut end = range.end;
        if self.is_in_html && is_block(name) {
            let resumes = needs_markdown(self.text[next..].trim_ascii_start());
            let mut tag = html.unwrap_or_else(|| written.to_owned());
            if resumes && role == Role::Start && holds_spans(name) == Some(true) {
                tag.pop();
                tag.extend([" ", SPAN_SIGN]);
            }
            if resumes && !is_last {
                tag.push_str(&format!("\n{}\n{}", self.prefix.trim_end(), self.prefix));
                (end, self.is_in_html, self.is_line_empty) = (next, false, true);
            }
            html = Some(tag).filter(|it| it != written);
        }
        if let Some(html) = html {
            self.edits.replace(range.start..end, &html);
        }
        Some(end)
    }

    fn open(&mut self, tag: &Tag<'t>, end: End) {
        self.nesting.open(Open {
            name: tag.name,
            end,
            prefix: self.prefix.clone(),
            tabs: (tag.name == "Tabs").then(|| TabSet::of(tag, &self.imports)),
        });
    }

    fn end_tag(&mut self, name: &'t str, range: Range<usize>) -> Option<usize> {
        if self.nesting.find(name).is_none() {
            return html::is_element(name)
                .then(|| self.write_tag(name, range, None, Role::Lone))?;
        }
        loop {
            let open = self.nesting.close()?;
            let is_own = open.name == name;
            self.prefix = open.prefix;
            match open.end {
                End::Line(line) if is_own => return self.write_lines(range, line),
                End::Line(line) => drop(self.write_lines(range.start..range.start, line)),
                _ if !is_own => {}
                End::Nothing => return self.replace(range, ""),
                End::AsWritten => return self.write_tag(name, range, None, Role::End),
                End::Element(name) => {
                    return self.write_tag(name, range, Some(format!("</{name}>")), Role::End);
                }
            }
        }
    }

    /// Puts Markdown in a tag's place, on lines of its own.
    fn write_lines(&mut self, range: Range<usize>, lines: &str) -> Option<usize> {
        let end = self.set_apart(&range);
        self.edits
            .replace(range, &lines.replace('\n', &format!("\n{}", self.prefix)));
        Some(end)
    }

    /// Breaks the line around a range, and returns where reading goes on.
    fn set_apart(&mut self, range: &Range<usize>) -> usize {
        let line_break = format!("\n{}", self.prefix);
        let breaks = usize::from(!self.is_line_empty) + usize::from(self.is_in_html);
        if breaks > 0 {
            self.edits
                .replace(range.start..range.start, &line_break.repeat(breaks));
        }
        (self.is_in_html, self.is_in_paragraph, self.is_line_empty) = (false, false, true);
        let next = self.past_spaces(range.end);
        if range.is_empty() {
            self.is_line_empty = false;
            return range.end;
        }
        if !self.text[next..].starts_with('\n') {
            self.edits.replace(range.end..next, &line_break);
        }
        next
    }

    /// The range up to an element's end tag, and where that ends.
    fn children(&mut self, name: &str, start: usize) -> Option<(Range<usize>, usize)> {
        let closer = format!("</{name}>");
        let end = start + self.look_ahead(start, |rest| rest.find(&closer))?;
        Some((start..end, end + closer.len()))
    }

    fn component(&mut self, tag: &Tag<'t>, range: Range<usize>) -> Option<usize> {
        if let Some(path) = self.imports.path(tag.name).filter(|it| is_partial(it)) {
            return self.partial(tag, path, range);
        }
        let tabs = self
            .nesting
            .find("Tabs")
            .and_then(|open| open.tabs.as_ref());
        let meaning = known::meaning(tag, &self.imports, tabs).unwrap_or_else(|| {
            if self.reported.insert(tag.name) {
                let message = format!(
                    "the component `<{}>` is not run; its text is shown",
                    excerpt(tag.name)
                );
                self.edits.warn(Code::Unsupported, range.start, message, "");
            }
            Meaning::Inline(known::shown_props(tag, &self.imports))
        });
        if !tag.is_self_closing {
            match meaning {
                Meaning::Lines(_, closer) => self.open(tag, End::Line(closer)),
                Meaning::Element(_, name) => self.open(tag, End::Element(name)),
                Meaning::Inline(_) => self.open(tag, End::Nothing),
                Meaning::Code(_) | Meaning::Hidden => {}
            }
        }
        match meaning {
            Meaning::Lines(opener, closer) if tag.is_self_closing => {
                self.write_lines(range, &format!("{opener}\n{closer}"))
            }
            Meaning::Lines(opener, _) => self.write_lines(range, &opener),
            Meaning::Element(mut html, name) => {
                html.extend(tag.is_self_closing.then(|| format!("</{name}>")));
                self.write_tag(name, range, Some(html), Role::Start)
            }
            Meaning::Inline(text) => self.replace(range, &text),
            Meaning::Code(_) | Meaning::Hidden if tag.is_self_closing => self.replace(range, ""),
            Meaning::Hidden => {
                let (_, end) = self.children(tag.name, range.end)?;
                self.replace(range.start..end, "")
            }
            Meaning::Code(info) => {
                let (children, end) = self.children(tag.name, range.end)?;
                let block = fences::fenced(&info, &self.code(children).without_last_line_end());
                let next = self.set_apart(&(range.start..end));
                self.edits
                    .splice(range.start..end, block.indented(&self.prefix));
                Some(next)
            }
        }
    }

    /// A template, an imported file, or the children as written.
    fn code(&mut self, children: Range<usize>) -> Text {
        let written = self.text[children.clone()].trim();
        let expression = written
            .strip_prefix('{')
            .and_then(|it| it.strip_suffix('}'))
            .map(str::trim);
        if let Some(path) = expression.and_then(|name| self.imports.path(name)) {
            // Loaders come first, as in `!!raw-loader!./a.js`.
            let path = path
                .rsplit('!')
                .next()
                .unwrap_or(path)
                .trim_end_matches("?raw");
            return self.read(children.start, path).unwrap_or_default();
        }
        let mut code = Text::default();
        code.push_str(
            &expression
                .and_then(syntax::literal)
                .unwrap_or_else(|| self.text[children].to_owned()),
        );
        let code = code.dedented();
        let start = code.len() - code.trim_start_matches('\n').len();
        code.slice(start..code.trim_end().len().max(start))
    }

    fn read(&mut self, at: usize, path: &str) -> Option<Text> {
        let (folder, name) = match path.strip_prefix(super::passes::SITE) {
            Some(name) => (self.edits.options.includes.project.clone(), name),
            None => (self.edits.folder_at(at), path),
        };
        self.edits.read(at, &[folder], name)
    }

    fn partial(&mut self, tag: &Tag<'t>, path: &str, range: Range<usize>) -> Option<usize> {
        let file = self.read(range.start, path).unwrap_or_default();
        self.edits.keep_link_targets(&file);
        let text = file
            .without_front_matter(self.edits.options)
            .without_last_line_end();
        if !tag.is_self_closing {
            self.open(tag, End::Nothing);
        }
        if !self.is_line_empty && !text.trim().contains('\n') {
            let start = text.len() - text.trim_start().len();
            self.edits
                .include(range.clone(), text.slice(start..start + text.trim().len()));
            return Some(range.end);
        }
        let gap = if self.is_in_paragraph { "\n" } else { "" };
        let (next, prefix) = (self.set_apart(&range), self.prefix.clone());
        // Its imports leave blank lines, with which no list item can start.
        let finish = move |text: Text| {
            let mut blocks = Text::default();
            blocks.push_str(gap);
            blocks.push_from(
                &text,
                text.len() - text.trim_start_matches('\n').len()..text.len(),
            );
            blocks.push_str("\n");
            blocks.indented(&prefix)
        };
        self.edits.include_then(range, text, Some(Box::new(finish)));
        Some(next)
    }
}

/// Whether an import names a Markdown file of the project's own.
fn is_partial(path: &str) -> bool {
    (path.starts_with('.') || path.starts_with(super::passes::SITE))
        && paths::strip_extension(path, &["md", "mdx"]).is_some()
}
