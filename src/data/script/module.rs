//! One file's tokens, and where it declares, imports and exports its names.

use std::sync::Arc;

use foldhash::HashMap;

use super::tokens::{Lexeme, Token, tokenize};
use crate::diagnostic::Position;

/// The name that a default export has among a module's bindings.
pub(super) const DEFAULT: &str = "default";

pub(super) enum Binding {
    /// The index of the token where its value starts.
    Local(usize),
    Imported {
        from: String,
        name: String,
    },
}

pub(super) struct Module {
    pub path: String,
    /// As diagnostics name it.
    pub shown: Arc<str>,
    tokens: Vec<Token>,
    bindings: HashMap<String, Binding>,
}

impl Module {
    pub(super) fn new(path: &str, shown: &str, text: &str) -> Module {
        let mut module = Module {
            path: path.into(),
            shown: shown.into(),
            tokens: tokenize(text),
            bindings: HashMap::default(),
        };
        let mut bindings = HashMap::default();
        if path.ends_with(".json") {
            bindings.insert(DEFAULT.to_owned(), Binding::Local(0));
        }
        // Of two declarations the outer one counts, and else the first.
        for at in module.siblings(0).chain(0..module.tokens.len()) {
            for (name, binding) in module.declared_at(at) {
                bindings.entry(name.to_owned()).or_insert(binding);
            }
        }
        module.bindings = bindings;
        module
    }

    pub(super) fn binding(&self, name: &str) -> Option<&Binding> {
        self.bindings.get(name)
    }

    /// The end of the file reads as a closing bracket.
    pub(super) fn lexeme(&self, at: usize) -> &Lexeme {
        self.tokens.get(at).map_or(&Lexeme::Close, |it| &it.lexeme)
    }

    pub(super) fn position(&self, at: usize) -> Position {
        let token = self.tokens.get(at).or(self.tokens.last());
        token.map_or(Position::START, |it| it.position)
    }

    /// Empty for a token that is no name.
    pub(super) fn name(&self, at: usize) -> &str {
        match self.lexeme(at) {
            Lexeme::Name(name) => name,
            _ => "",
        }
    }

    pub(super) fn is_sign(&self, at: usize, sign: char) -> bool {
        *self.lexeme(at) == Lexeme::Sign(sign)
    }

    pub(super) fn opens(&self, at: usize, bracket: char) -> bool {
        matches!(self.lexeme(at), Lexeme::Open(it, _) if *it == bracket)
    }

    /// The next token, past all that a bracket holds.
    pub(super) fn after(&self, at: usize) -> usize {
        match self.lexeme(at) {
            Lexeme::Open(_, end) => end + 1,
            _ => at + 1,
        }
    }

    /// The tokens from here to the closing bracket, without those in inner brackets.
    pub(super) fn siblings(&self, from: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(from), |&at| Some(self.after(at)))
            .take_while(|&at| *self.lexeme(at) != Lexeme::Close)
    }

    /// Where each of the comma-separated parts in a bracket starts.
    pub(super) fn parts(&self, bracket: usize) -> impl Iterator<Item = usize> {
        self.siblings(bracket + 1).filter(move |&at| {
            (at == bracket + 1 || self.is_sign(at - 1, ',')) && !self.is_sign(at, ',')
        })
    }

    /// The first token after a name or parameters that is no part of a type annotation.
    pub(super) fn past_type(&self, at: usize, is_end: impl Fn(usize) -> bool) -> Option<usize> {
        /// Keeps a file of declarations that never end linear.
        const MAX_TYPE_TOKENS: usize = 50;
        let length = if self.is_sign(at, ':') {
            MAX_TYPE_TOKENS
        } else {
            1
        };
        self.siblings(at).take(length).find(|&it| is_end(it))
    }

    fn declared_at(&self, at: usize) -> Vec<(&str, Binding)> {
        let local = |name, start| vec![(name, Binding::Local(start))];
        let assigns = |at| self.is_sign(at, '=');
        match (self.name(at), self.name(at + 1)) {
            ("export", DEFAULT) => local(DEFAULT, at + 2),
            ("module", _) if self.name(at + 2) == "exports" && assigns(at + 3) => {
                local(DEFAULT, at + 4)
            }
            ("import" | "export", "") | ("import", _) => self.imports(at + 1),
            (_, "") => Vec::new(),
            ("function", name) => local(name, at),
            ("const" | "let" | "var", name) => self
                .past_type(at + 2, assigns)
                .map_or_else(Vec::new, |sign| local(name, sign + 1)),
            _ => Vec::new(),
        }
    }

    /// `a from 'x'`, `{b, c as d} from 'x'`, or both.
    fn imports(&self, start: usize) -> Vec<(&str, Binding)> {
        let clause: Vec<_> = self.siblings(start).take(4).collect();
        let Some(end) = clause.iter().position(|&at| self.name(at) == "from") else {
            return Vec::new();
        };
        let Lexeme::Text(from) = self.lexeme(clause[end] + 1) else {
            return Vec::new();
        };
        let import = |name: &str| Binding::Imported {
            from: from.clone(),
            name: name.to_owned(),
        };
        let mut found = Vec::new();
        for &at in &clause[..end] {
            if self.opens(at, '{') {
                found.extend(self.parts(at).map(|part| {
                    let own = part + 2 * usize::from(self.name(part + 1) == "as");
                    (self.name(own), import(self.name(part)))
                }));
            } else if at == start {
                found.push((self.name(at), import(DEFAULT)));
            }
        }
        found
    }
}
