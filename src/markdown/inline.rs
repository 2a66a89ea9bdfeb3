//! One scan of the prose for every inline extension.
//!
//! Extensions read the source, since a URL or a formula may hold what CommonMark took for emphasis
//! or an escape. The nodes that a match covers are dropped, and emphasis that loses one end is
//! text again.

use std::ops::Range;

use super::context::Context;
use super::element::Element;
use super::lookahead::Lookahead;
use super::node::{Kind, Node, Nodes};

/// Finds an extension's syntax in prose.
#[derive(Clone, Copy)]
pub(super) struct Matcher {
    /// The bytes at which `find` is tried on this page.
    pub triggers: fn(&Context) -> &'static [u8],
    pub scope: Scope,
    pub find: for<'a> fn(&Cursor<'a, '_>, &mut Context<'a>) -> Option<Match<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    /// For what makes a link.
    OutsideLinks,
    Prose,
    /// Also the text in blocks of raw HTML.
    Everywhere,
}

/// A trigger within a run of prose. All offsets are the source's.
pub(super) struct Cursor<'a, 'n> {
    pub source: &'a str,
    pub at: usize,
    /// The part of the run that no earlier match took.
    pub run: Range<usize>,
    /// The nodes after the run.
    pub following: &'n [Node<'a>],
    /// Whether the run is in a table, where `\|` stands for a bar.
    pub is_in_table: bool,
}

/// What replaces a range that starts in the run and holds the trigger.
pub(super) struct Match<'a> {
    pub range: Range<usize>,
    pub nodes: Vec<Kind<'a>>,
}

impl<'a> Cursor<'a, '_> {
    /// The run up to the trigger.
    pub(super) fn before(&self) -> &'a str {
        &self.source[self.run.start..self.at]
    }

    /// The run from the trigger on.
    pub(super) fn rest(&self) -> &'a str {
        &self.source[self.at..self.run.end]
    }

    /// The source's character before an offset. The start of the text reads as a line end.
    pub(super) fn char_before(&self, at: usize) -> char {
        self.source[..at].chars().next_back().unwrap_or('\n')
    }

    pub(super) fn char_at(&self, at: usize) -> char {
        self.source[at..].chars().next().unwrap_or('\n')
    }

    /// A match of `length` bytes from the trigger.
    pub(super) fn replace(&self, length: usize, kind: Kind<'a>) -> Option<Match<'a>> {
        Some(Match {
            range: self.at..self.at + length,
            nodes: vec![kind],
        })
    }
}

struct Scanner<'a> {
    matchers: Vec<Matcher>,
    /// For each byte, a bit for each matcher that it triggers.
    triggers: [u32; 256],
    ahead: Lookahead<'a>,
    source: &'a str,
    out: Nodes<'a>,
    links: usize,
    is_in_table: bool,
    /// For each open emphasis, its place in `out`, unless a match took its opener.
    emphasis: Vec<Option<usize>>,
    /// The end of the last match, until the nodes that it covers are passed.
    covered: Option<usize>,
}

pub(super) fn apply<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    let matchers: Vec<_> = context.options.extensions.hooks(|it| it.inline).collect();
    if matchers.is_empty() {
        return;
    }
    let mut triggers = [0; 256];
    for (index, matcher) in matchers.iter().enumerate() {
        for &byte in (matcher.triggers)(context) {
            triggers[usize::from(byte)] |= 1 << index;
        }
    }
    let out = Vec::with_capacity(nodes.len() + nodes.len() / 8);
    let source = context.source;
    let mut scanner = Scanner {
        matchers,
        triggers,
        ahead: Lookahead::new(source),
        source,
        out,
        links: 0,
        is_in_table: false,
        emphasis: Vec::new(),
        covered: None,
    };
    let mut rest = std::mem::take(nodes).into_iter();
    while let Some(node) = rest.next() {
        scanner.node(node, rest.as_slice(), context);
    }
    *nodes = scanner.out;
}

impl<'a> Scanner<'a> {
    fn node(&mut self, mut node: Node<'a>, following: &[Node<'a>], context: &mut Context<'a>) {
        if let Some(end) = self.covered {
            self.covered = Some(end).filter(|&end| node.end < end);
            if node.end <= end {
                return self.swallow(&node);
            }
            node.start = node.start.max(end);
        }
        match node.kind {
            Kind::Text(_) => return self.scan(node.range(), false, following, context),
            Kind::HtmlText(_) => return self.scan(node.range(), true, &[], context),
            Kind::Open(ref tag) if tag.element == Element::A => self.links += 1,
            Kind::Close(Element::A) | Kind::RawClose(Element::A) => {
                self.links = self.links.saturating_sub(1)
            }
            Kind::Open(_) if node.emphasis().is_some() => self.emphasis.push(Some(self.out.len())),
            Kind::Close(element) if element.is_emphasis() => {
                let has_lost_opener = self.emphasis.pop() == Some(None);
                if has_lost_opener {
                    node = Node::text(self.source, node.range());
                }
            }
            Kind::Open(_) if node.opens(Element::Table) => self.is_in_table = true,
            Kind::Close(Element::Table) => (self.is_in_table, self.links) = (false, 0),
            // A raw link that is left open ends with its block.
            Kind::Close(element) if !element.is_inline() => self.links = 0,
            _ => {}
        }
        self.out.push(node);
    }

    fn swallow(&mut self, node: &Node) {
        match node.kind {
            Kind::Open(_) => self.emphasis.push(None),
            Kind::Close(_) => {
                if let Some(Some(opener)) = self.emphasis.pop() {
                    self.out[opener] = Node::text(self.source, self.out[opener].range());
                }
            }
            _ => {}
        }
    }

    /// Most prose has none, so it is passed eight bytes to a branch.
    fn next_trigger(&mut self, range: Range<usize>) -> Option<usize> {
        let bits = |byte: &u8| self.triggers[usize::from(*byte)];
        let is_plain =
            |chunk: &&[u8; 8]| chunk.iter().fold(0, |found, byte| found | bits(byte)) == 0;
        self.ahead.first_in(range, |bytes| {
            let plain = 8 * bytes.as_chunks().0.iter().take_while(is_plain).count();
            Some(plain + bytes[plain..].iter().position(|byte| bits(byte) != 0)?)
        })
    }

    fn scan(
        &mut self,
        mut run: Range<usize>,
        is_html: bool,
        following: &[Node<'a>],
        context: &mut Context<'a>,
    ) {
        let (source, mut at) = (self.source, run.start);
        while let Some(trigger) = self.next_trigger(at..run.end) {
            at = trigger;
            let triggered = self.triggers[usize::from(source.as_bytes()[at])];
            let cursor = Cursor {
                source,
                at,
                run: run.clone(),
                following,
                is_in_table: self.is_in_table,
            };
            let applies = |(index, matcher): &(usize, &Matcher)| match matcher.scope {
                _ if triggered >> index & 1 == 0 => false,
                Scope::OutsideLinks => !is_html && self.links == 0,
                Scope::Prose => !is_html,
                Scope::Everywhere => true,
            };
            let mut matchers = self.matchers.iter().enumerate().filter(applies);
            let Some(Match { range, nodes }) =
                matchers.find_map(|(_, it)| (it.find)(&cursor, context))
            else {
                at += 1;
                continue;
            };
            if run.start < range.start {
                self.out.push(Node::text(source, run.start..range.start));
            }
            self.out
                .extend(nodes.into_iter().map(|kind| kind.at(range.clone())));
            if range.end > run.end {
                self.covered = Some(range.end);
                return;
            }
            (run.start, at) = (range.end, range.end);
        }
        if !run.is_empty() {
            let text = &source[run.clone()];
            self.out.push(
                if is_html {
                    Kind::HtmlText(text)
                } else {
                    Kind::Text(text)
                }
                .at(run),
            );
        }
    }
}
