//! Rare languages, through `syntect` and the grammars of `two-face`.
//!
//! These are hundreds of times slower than the built-in modes, so they load on first use and read
//! only the start of a long text. The limits are in bytes, not time, to keep output reproducible.

use std::sync::LazyLock;

use syntect::parsing::{ParseState, Scope, ScopeStack, SyntaxReference, SyntaxSet};

use super::stream::Stream;
use super::token::Token;
use super::words::{Words, words};
use super::{Mode, ModeInfo, lookup};

/// Text after this many bytes of a block is plain.
const MAX_BLOCK_BYTES: usize = 32 * 1024;
/// A longer line is plain: some grammars take cubic time over a line.
const MAX_LINE_BYTES: usize = 200;
/// Text after this many scopes are open is plain.
const MAX_SCOPE_DEPTH: usize = 200;

/// The first prefix that matches the innermost scope with any match decides the class.
const CLASSES: &[(&str, Token)] = &[
    ("comment", Token::Comment),
    ("string.regexp", Token::Special),
    ("string", Token::Str),
    ("constant.numeric", Token::Number),
    ("constant.character.escape", Token::Special),
    ("constant.character", Token::Str),
    ("constant", Token::Atom),
    ("keyword.operator.word", Token::Keyword),
    ("keyword.operator", Token::Operator),
    ("keyword", Token::Keyword),
    ("storage", Token::Keyword),
    ("entity.name.tag", Token::Tag),
    ("entity.name.section", Token::Header),
    ("entity.name", Token::Def),
    ("entity.other.attribute-name", Token::Attribute),
    ("entity.other.inherited-class", Token::Type),
    ("support.type", Token::Type),
    ("support.class", Token::Type),
    ("support.constant", Token::Atom),
    ("support", Token::Builtin),
    ("variable.function", Token::Call),
    ("variable.language", Token::Keyword),
    ("variable.other.member", Token::Property),
    ("variable.parameter", Token::Variable),
    ("meta.preprocessor", Token::Meta),
    ("meta.annotation", Token::Meta),
    ("meta.interpolation", Token::Plain),
    ("markup.heading", Token::Header),
    ("markup.bold", Token::Strong),
    ("markup.italic", Token::Emphasis),
    ("markup.quote", Token::Quotation),
    ("markup.raw", Token::Str),
    ("markup.underline.link", Token::Link),
    ("markup.inserted", Token::Inserted),
    ("markup.deleted", Token::Deleted),
];

/// Usual names that the grammars do not list themselves.
const ALIASES: &[(&str, &str)] = &[
    ("dot", "graphviz"),
    ("jinja", "jinja2"),
    ("regex", "regular-expression"),
    ("regexp", "regular-expression"),
    ("vimscript", "viml"),
];

/// Every grammar's name and extensions. Loading the grammars to learn that none fits takes milliseconds.
static KNOWN: Words = words! { Keywords: include_str!("long_tail_names.txt") };

struct Library {
    set: SyntaxSet,
    /// Our name for each of the set's grammars.
    names: Vec<String>,
    classes: Vec<(Scope, Token)>,
}

static LIBRARY: LazyLock<Library> = LazyLock::new(|| {
    let set = two_face::syntax::extra_newlines();
    let names = set
        .syntaxes()
        .iter()
        .map(|syntax| mode_name(&syntax.name))
        .collect();
    let classes = CLASSES
        .iter()
        .filter_map(|&(scope, token)| Some((Scope::new(scope).ok()?, token)));
    Library {
        set,
        names,
        classes: classes.collect(),
    }
});

/// `Fortran (Modern)` becomes `fortran-modern`.
fn mode_name(title: &str) -> String {
    let title = title
        .to_ascii_lowercase()
        .replace("++", "pp")
        .replace('#', "sharp");
    let words = title.split(|c: char| !c.is_ascii_alphanumeric());
    words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("-")
}

#[derive(Clone, Copy)]
pub(super) struct Grammar(usize);

impl Grammar {
    /// The grammar for a name, an extension or a file name.
    pub(super) fn find(name: &str) -> Option<Grammar> {
        let extension = lookup::extension(name);
        if lookup::is_plain(extension.unwrap_or(name)) {
            return None;
        }
        Self::named(name).or_else(|| Self::named(extension?))
    }

    fn named(name: &str) -> Option<Grammar> {
        let name = name.to_ascii_lowercase();
        let name = ALIASES
            .iter()
            .find(|(alias, _)| *alias == name)
            .map_or(&*name, |(_, name)| name);
        if KNOWN.get(name.as_bytes()).is_none() && !lookup::is_long_tail(name) {
            return None;
        }
        let has_extension = |grammar: &Grammar| {
            grammar
                .extensions()
                .any(|listed| listed.eq_ignore_ascii_case(name))
        };
        let is_variant = |grammar: &Grammar| {
            lookup::is_long_tail(name) && grammar.name().split('-').next() == Some(name)
        };
        Self::all()
            .find(|grammar| grammar.name() == name)
            .or_else(|| Self::all().find(has_extension))
            .or_else(|| Self::all().find(is_variant))
    }

    /// Later grammars come first, because they replace earlier ones.
    fn all() -> impl Iterator<Item = Grammar> {
        let grammars = (0..LIBRARY.names.len()).rev().map(Grammar);
        grammars.filter(|grammar| !grammar.syntax().hidden && !lookup::is_plain(grammar.name()))
    }

    fn syntax(self) -> &'static SyntaxReference {
        &LIBRARY.set.syntaxes()[self.0]
    }

    fn extensions(self) -> impl Iterator<Item = &'static str> {
        self.syntax().file_extensions.iter().map(String::as_str)
    }

    pub(super) fn name(self) -> &'static str {
        &LIBRARY.names[self.0]
    }

    pub(super) fn run(self, code: &str, stream: &mut Stream) {
        let mut state = ParseState::new(self.syntax());
        let mut scopes = ScopeStack::new();
        let mut bytes_read = 0;
        for line in code.split_inclusive('\n') {
            bytes_read += line.len();
            if bytes_read > MAX_BLOCK_BYTES {
                return;
            }
            if line.len() > MAX_LINE_BYTES {
                stream.take(line.len(), Token::Plain);
                continue;
            }
            let Ok(changes) = state.parse_line(line, &LIBRARY.set) else {
                return;
            };
            let mut done = 0;
            for (at, change) in changes {
                if at > done {
                    stream.take(at - done, class_of(&scopes));
                    done = at;
                }
                if scopes.apply(&change).is_err() || scopes.len() > MAX_SCOPE_DEPTH {
                    return;
                }
            }
            stream.take(line.len().saturating_sub(done), class_of(&scopes));
        }
    }
}

fn class_of(scopes: &ScopeStack) -> Token {
    let class = |scope: &Scope| {
        LIBRARY
            .classes
            .iter()
            .find(|(prefix, _)| prefix.is_prefix_of(*scope))
    };
    scopes
        .as_slice()
        .iter()
        .rev()
        .find_map(class)
        .map_or(Token::Plain, |&(_, token)| token)
}

/// The grammars that no built-in mode replaces.
pub(super) fn modes() -> impl Iterator<Item = ModeInfo> {
    let is_reachable = |grammar: &Grammar| {
        let mut names = grammar.extensions().take(1).chain([grammar.name()]);
        names.all(|name| lookup::by_fence(name).is_none())
            && Grammar::named(grammar.name()).is_some_and(|found| found.0 == grammar.0)
    };
    Grammar::all().filter(is_reachable).map(|grammar| {
        let name = grammar.name();
        let leads_here = |alias: &&str| {
            !alias.eq_ignore_ascii_case(name)
                && Mode::find(alias).is_some_and(|mode| mode.name() == name)
        };
        let aliases = grammar
            .extensions()
            .chain(ALIASES.iter().map(|(alias, _)| *alias));
        ModeInfo {
            name,
            aliases: aliases.filter(leads_here).collect(),
            is_built_in: false,
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::highlight::notation::check;

    fn html(code: &str) -> String {
        let mut out = String::new();
        Mode::find("nix").unwrap().write_html(code, &mut out);
        out
    }

    #[test]
    fn maps_scopes_to_classes() {
        check(
            "nix",
            "[keyword if] [variable-2 x] [keyword then] [number 1] [keyword else] [string \"<é>\"] [comment # c]",
        );
    }

    #[test]
    fn the_list_of_names_has_every_grammar() {
        let names = Grammar::all().flat_map(|it| it.extensions().chain([it.name()]));
        let lacking = |name: &&str| KNOWN.get_any_case(name.as_bytes()).is_none();
        let lacking: Vec<_> = names
            .filter(|it| !it.contains(' '))
            .filter(lacking)
            .collect();
        assert_eq!(lacking, [""; 0]);
    }

    #[test]
    fn has_every_language_that_a_build_without_it_promises() {
        for name in lookup::LONG_TAIL.lists[0].1.split_whitespace() {
            assert!(lookup::by_fence(name).is_none(), "{name} is built in");
            assert!(Mode::find(name).is_some(), "{name}");
        }
        assert_eq!(
            Mode::for_file("src/main.zig", "").map(Mode::name),
            Some("zig")
        );
    }

    #[test]
    fn leaves_long_lines_and_the_end_of_long_blocks_plain() {
        let line = "1 ".repeat(MAX_LINE_BYTES);
        assert_eq!(
            html(&format!("{line}\n2")),
            format!("{line}\n<span class=\"cm-number\">2</span>")
        );
        let padding = " ".repeat(MAX_BLOCK_BYTES);
        assert_eq!(
            html(&format!("1\n{padding}\n2")),
            format!("<span class=\"cm-number\">1</span>\n{padding}\n2")
        );
    }
}
