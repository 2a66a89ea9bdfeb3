//! `{ #id .class key=value }` or `{: … }`: straight after an inline element, at the end of a
//! heading or a cell, or on the last line of another block.

use super::Definition;
use crate::markdown::Flavor::{Jekyll, Mkdocs, Vitepress};
use crate::markdown::attributes::{self, Item};
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Node, Nodes};
use crate::markdown::{Options, html};

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(attach),
    ..Definition::new("attrlist", &[Mkdocs, Jekyll, Vitepress])
};

const MAX_LIST_BYTES: usize = 1000;

/// The list whose brace opens the text, and its length with the braces.
fn read<'t>(text: &'t str, options: &Options) -> Option<(&'t str, usize)> {
    let mut quote = None;
    let inside = text.bytes().take(MAX_LIST_BYTES).enumerate().skip(1);
    let mut outside_quotes = inside.filter(|&(at, byte)| {
        let opens = matches!(byte, b'"' | b'\'') && text.as_bytes()[at - 1] == b'=';
        if quote.take_if(|it| *it == byte).is_none() && opens {
            quote.get_or_insert(byte);
        }
        quote.is_none() || byte == b'\n'
    });
    let (end, _) = outside_quotes.find(|(_, byte)| b"{}\n".contains(byte))?;
    let list = match text[1..end].strip_prefix(':') {
        Some(list) => list,
        // Kramdown needs the colon.
        None if options.flavor == Jekyll => return None,
        None => &text[1..end],
    };
    let is_valid = |item| match item {
        Item::Pair(name, _) | Item::Word(name) => attributes::is_name(name),
        Item::Id(_) | Item::Class(_) => true,
    };
    let is_list = !list.trim().is_empty() && attributes::items(list).all(is_valid);
    (is_list && text[end..].starts_with('}')).then_some((list, end + 1))
}

struct Attacher<'a, 'c> {
    out: Nodes<'a>,
    /// Where each open element starts in `out`.
    open: Vec<usize>,
    /// Where the element that closed last starts.
    closed: usize,
    rest: std::vec::IntoIter<Node<'a>>,
    context: &'c Context<'a>,
}

fn attach<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    let has_brace = |node: &Node| matches!(node.kind, Kind::Text(text) if text.contains('{'));
    if !context.mentions("{") || !nodes.iter().any(has_brace) {
        return;
    }
    let mut attacher = Attacher {
        out: Vec::with_capacity(nodes.len()),
        open: Vec::new(),
        closed: 0,
        rest: std::mem::take(nodes).into_iter(),
        context,
    };
    while let Some(node) = attacher.rest.next() {
        match node.kind {
            Kind::Text(_) => attacher.text(node),
            _ => attacher.push(node),
        }
    }
    *nodes = attacher.out;
}

impl<'a> Attacher<'a, '_> {
    fn push(&mut self, node: Node<'a>) {
        match node.nesting() {
            1 => self.open.push(self.out.len()),
            -1 => self.closed = self.open.pop().unwrap_or(0),
            _ => {}
        }
        self.out.push(node);
    }

    fn text(&mut self, node: Node<'a>) {
        let source = self.context.source;
        let (mut start, mut end, mut from) = (node.start, node.end, node.start);
        while let Some(at) = source[from..end].find('{').map(|it| from + it) {
            from = at + 1;
            let Some((list, length)) = read(&source[at..], self.context.options) else {
                continue;
            };
            let Some((covered, run_end)) = self.cover(at + length, end) else {
                continue;
            };
            let is_last = source[at + length..run_end].trim_ascii().is_empty()
                && self.rest.as_slice().get(covered).is_some_and(ends_text);
            let before = &source[start..at];
            let inline = before.is_empty().then(|| self.inline_target(at)).flatten();
            let block = || self.block_target(before, list).filter(|_| is_last);
            let Some(target) = inline.or_else(block) else {
                continue;
            };
            html::add_attributes(&mut self.out[target], list, self.context.options);
            if inline.is_none() {
                self.out
                    .pop_if(|it| before.is_empty() && it.is_line_break());
                let kept = before.trim_ascii_end().len();
                self.out.push(Node::text(source, start..start + kept));
            }
            self.rest.by_ref().take(covered).for_each(drop);
            (start, from, end) = (at + length, at + length, run_end);
        }
        if start < end {
            self.out.push(Node::text(source, start..end));
        }
    }

    /// How many of the next nodes a list covers, since other syntax may have matched within it,
    /// and where the text ends that holds its closing brace.
    fn cover(&self, list_end: usize, text_end: usize) -> Option<(usize, usize)> {
        if list_end <= text_end {
            return Some((0, text_end));
        }
        let mut depth = 0;
        for (index, node) in self.rest.as_slice().iter().enumerate() {
            depth += node.nesting();
            if depth < 0 || node.end >= list_end {
                let is_text = matches!(node.kind, Kind::Text(_)) && node.start < list_end;
                return (depth == 0 && is_text).then_some((index + 1, node.end));
            }
        }
        None
    }

    /// The inline element that ends at `at`. What is no element gets a span around it.
    fn inline_target(&mut self, at: usize) -> Option<usize> {
        let last = self.out.last().filter(|it| it.end == at)?;
        let (index, range) = (self.out.len() - 1, last.range());
        let is_code = self.context.source[..at].ends_with(['`', ':']);
        match &last.kind {
            Kind::Close(element) if element.is_inline() => Some(self.closed),
            Kind::Empty(tag) if !tag.is_raw && tag.element != Element::Br => Some(index),
            Kind::Code(_) | Kind::Markup(_) | Kind::Symbol(_) if is_code => {
                self.out
                    .insert(index, Kind::open(Element::Span).at(range.clone()));
                self.out.push(Kind::Close(Element::Span).at(range));
                self.closed = index;
                Some(index)
            }
            _ => None,
        }
    }

    /// The block that a list at the end of its text belongs to.
    fn block_target(&self, before: &str, list: &str) -> Option<usize> {
        let parent = *self.open.last()?;
        let Kind::Open(tag) = &self.out[parent].kind else {
            return None;
        };
        // In VitePress it may end any block's last line.
        let is_one_line = matches!(tag.element, Element::Dt | Element::Td | Element::Th)
            || self.context.options.flavor == Vitepress;
        let is_own_line = before.is_empty() && self.out.last()?.is_line_break();
        // A word in braces is more likely a placeholder, but a heading's anchor must leave it out.
        let is_plain = attributes::items(list).all(|item| matches!(item, Item::Word(_)));
        match tag.element.heading_level() {
            Some(_) => before.ends_with(' '),
            None if is_plain || tag.element.is_inline() => false,
            None => is_own_line || (is_one_line && before.ends_with(' ')),
        }
        .then_some(parent)
    }
}

fn ends_text(next: &Node) -> bool {
    match &next.kind {
        Kind::Close(element) => !element.is_inline(),
        Kind::Open(tag) => !tag.element.is_inline(),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{html_with, mkdocs};
    use crate::markdown::{Flavor, HtmlPolicy, Options};

    #[test]
    fn a_list_belongs_to_what_comes_before_it() {
        assert_eq!(
            mkdocs("[*a*](//b){ .md-button title=\"c } :bug:\" } `d`{.e} f\n{: #g .h }"),
            "<p id=\"g\" class=\"h\"><a href=\"//b\" title=\"c } :bug:\" class=\"md-button\"><em>a</em></a> \
             <span class=\"e\"><code>d</code></span> f</p>"
        );
        assert!(mkdocs("## a { #b .c }").starts_with("<h2 id=\"b\" class=\"c\">"));
        assert!(mkdocs("# a {: #b\\.c }").starts_with("<h1 id=\"b.c\">"));
        assert!(mkdocs("a|b\n-|-\nc { .d }|e").contains("<td class=\"d\">c</td>"));
        assert_eq!(
            mkdocs("![a](//b){ alt=c align=left }"),
            "<p><img src=\"//b\" alt=\"c\" align=\"left\"></p>"
        );
    }

    #[test]
    fn other_braces_are_text() {
        for text in [
            "a {.b}",
            "a\n{b}",
            "a\n{{ b }}",
            "a\n{.b} c",
            "a\n{% b=c %}",
        ] {
            assert_eq!(mkdocs(text), format!("<p>{}</p>", text.replace('\n', "")));
        }
    }

    #[test]
    fn the_html_policy_holds() {
        let text = "[a](//b){ onclick=c style=d .md-sidebar HREF='javascript:e' }";
        assert_eq!(mkdocs(text), "<p><a>a</a></p>");
        let trusted = Options {
            html: HtmlPolicy::Trusted,
            ..Options::new(Flavor::Mkdocs)
        };
        assert_eq!(
            html_with(&trusted, "*a*{ style='b:\"c' }"),
            "<p><em style=\"b:&quot;c\">a</em></p>"
        );
    }
}
