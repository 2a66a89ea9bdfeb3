//! Markdown text to a [`Document`].
//!
//! pulldown-cmark's events become a flat list of nodes, which passes rewrite in the order that
//! [`build`] gives. What stays is finished HTML with slots where local URLs go, so nothing here
//! knows about files or the site.

mod anchors;
mod attributes;
mod blocks;
mod code;
mod code_block;
mod context;
mod delimiters;
mod description;
mod direction;
mod document;
mod draw;
mod element;
mod expand;
mod extensions;
mod fences;
mod front_matter;
mod head;
mod headings;
mod html;
mod inline;
mod link_list;
mod lookahead;
mod markers;
mod navbar;
mod node;
mod options;
mod phrase;
mod position;
mod python_lines;
mod reader;
mod scan;
mod schemes;
mod slug;
mod summary;
#[cfg(test)]
mod tests;
mod title;
mod url;
mod writer;
mod writing_systems;

pub(crate) use document::{Document, Heading, Href, Link, LinkKind, Naming, Texts, WholeDocument};
pub(crate) use expand::{Files, Place, Unread};
pub(crate) use extensions::docsify::plain_url as plain_docsify_url;
pub(crate) use extensions::{Extension, Extensions};
pub(crate) use front_matter::FrontMatter;
pub(crate) use navbar::{Navbar, parse_footer, parse_navbar};
pub(crate) use options::{AllowedFrame, Flavor, HtmlPolicy, Options};
pub(crate) use schemes::{PythonSlugs, Scheme, SlugCase, SlugRule, TabSlugs};
pub(crate) use summary::{
    SummaryEntry, SummaryKind, parse_book_summary, parse_summary, parse_wiki_sidebar,
};
pub(crate) use url::{is_external, is_safe, is_web};

use crate::diagnostic::Problem;
use context::Context;

/// What a text is parsed for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Page,
    /// Shown beside every page, so it has no ids and its H1 is taken out.
    Navbar,
}

/// Parses a page whose lines end in `\n`. The only errors are refusals past a limit.
pub(crate) fn parse(text: &str, options: &Options) -> Result<WholeDocument, Problem> {
    parse_at(text, Place::NOWHERE, options)
}

/// Likewise, for a page that may include files.
pub(crate) fn parse_at(
    text: &str,
    place: Place,
    options: &Options,
) -> Result<WholeDocument, Problem> {
    read(text, place, options, Purpose::Page)
}

/// The values in the front matter that a text starts with.
pub(crate) fn front_matter_of(text: &str) -> serde_json::Map<String, serde_json::Value> {
    head::split(text, &Options::new(Flavor::Mixed))
        .front_matter
        .values
}

/// What follows the front matter.
pub(crate) fn body_of<'a>(text: &'a str, options: &Options) -> &'a str {
    &text[head::split(text, options).length..]
}

fn read(
    text: &str,
    place: Place,
    options: &Options,
    purpose: Purpose,
) -> Result<WholeDocument, Problem> {
    if memchr::memchr(0, text.as_bytes()).is_some() {
        return read(&text.replace('\0', "\u{fffd}"), place, options, purpose);
    }
    let mut head = head::split(text, options);
    let (head_text, body) = text.split_at(head.length);
    let first_line = 1 + head_text.matches('\n').count();
    let mut problems = std::mem::take(&mut head.problems);
    let values = &head.front_matter.values;
    let mut document = match expand::expand(text, head.length, values, place, options) {
        None => build(head, body, first_line, options, purpose)?,
        Some(expansion) => {
            let built = build(head, &expansion.text, first_line, options, purpose);
            expansion.trace(built, body, first_line)?
        }
    };
    problems.append(&mut document.problems);
    document.problems = problems;
    Ok(document)
}

fn build(
    head: head::Head,
    body: &str,
    first_line: usize,
    options: &Options,
    purpose: Purpose,
) -> Result<WholeDocument, Problem> {
    let source = markers::Source::new(body, options);
    let mut context = Context::new(&source, first_line, options);
    if let Some(lang) = &head.front_matter.lang {
        context.labels = crate::labels::Labels::new(lang, &options.own_labels);
    }

    let mut nodes = reader::read(&source, &mut context)?;
    if context.has_markers() {
        markers::unlist(&mut nodes, context.source);
    }
    code::describe_blocks(&mut nodes, &context);
    if let Some(block) = head.shown {
        nodes.insert(0, block);
    }
    for pass in options.extensions.hooks(|it| it.before_html) {
        pass(&mut nodes, &mut context);
    }
    html::apply_policy(&mut nodes, &mut context);
    markers::assemble(&mut nodes, &mut context)?;
    inline::apply(&mut nodes, &mut context);
    for pass in options.extensions.hooks(|it| it.after_inline) {
        pass(&mut nodes, &mut context);
    }
    blocks::word_labels(&mut nodes, &context.labels);
    html::mark_color_schemes(&mut nodes, &context);
    html::balance(&mut nodes, &mut context);
    direction::mark(&mut nodes, context.source);

    let mut outline = headings::collect(&nodes, context.source);
    // Only an H1 takes the place of the front matter's title.
    let heading = title::find(&nodes, &outline, options)
        .filter(|it| it.level == 1 || (head.title.is_none() && purpose == Purpose::Page));
    let has_title_heading = heading.is_some();
    let title = heading.map(|heading| heading.text.clone());
    let anchors = match purpose {
        Purpose::Page => anchors::assign(&mut nodes, &mut outline, &mut context),
        Purpose::Navbar => {
            navbar::strip(&mut nodes, std::mem::take(&mut outline));
            anchors::Anchors::default()
        }
    };
    for pass in options.extensions.hooks(|it| it.after_anchors) {
        pass(&mut nodes, &outline, &mut context);
    }

    let mut document = writer::write(&nodes, outline, &mut context);
    document.title = head.title.or(title).filter(|title| !title.is_empty());
    document.summary = description::find(&nodes);
    document.front_matter = head.front_matter;
    document.has_toc = context.has_toc;
    document.has_title_heading = has_title_heading;
    document.anchors = anchors;
    document.problems = context.into_problems();
    Ok(document)
}
