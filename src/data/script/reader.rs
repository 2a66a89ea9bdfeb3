//! Tokens to values, following names, within limits.

use std::rc::Rc;

use foldhash::HashMap;

use super::module::{Binding, DEFAULT, Module};
use super::tokens::Lexeme;
use super::{COMPUTED, Load};
use crate::data::{Node, Value};
use crate::paths;

/// How deep brackets and names may lead. It also ends a name that stands for itself.
const MAX_DEPTH: usize = 64;
/// Names repeat what they stand for, so that a short file could grow without bound.
/// A token that is passed counts one, and so does each byte of text.
const MAX_WORK: usize = 8_000_000;
/// What a value counts.
const VALUE_WORK: usize = 32;

pub(super) struct Reader<'l> {
    load: Load<'l>,
    modules: HashMap<String, Option<Rc<Module>>>,
    depth: usize,
    work: usize,
}

impl<'l> Reader<'l> {
    pub(super) fn new(load: Load<'l>) -> Self {
        Reader {
            load,
            modules: HashMap::default(),
            depth: 0,
            work: 0,
        }
    }

    pub(super) fn default_export(&mut self, path: &str) -> Option<Node> {
        let module = self.module(path)?;
        self.named(&module, DEFAULT)
    }

    pub(super) fn lone_expression(&mut self, text: &str) -> Node {
        self.expression(&Module::new("", "", text), 0)
    }

    fn module(&mut self, path: &str) -> Option<Rc<Module>> {
        let read =
            || (self.load)(path).map(|(text, shown)| Rc::new(Module::new(path, &shown, &text)));
        let module = self.modules.entry(path.to_owned()).or_insert_with(read);
        module.clone()
    }

    /// Only the project's own files are followed, not packages.
    fn import(&mut self, importer: &Module, from: &str, name: &str) -> Option<Node> {
        let (path, 0) = paths::follow(paths::parent(&importer.path), from) else {
            return None;
        };
        if !from.starts_with('.') {
            return None;
        }
        // TypeScript names `a.ts` as `a.js`.
        let stem = paths::strip_extension(&path, &Node::SCRIPT_EXTENSIONS);
        let exact = stem.map(|_| path.clone());
        let stems = [
            stem.unwrap_or(&path).to_owned(),
            paths::join(&path, "index"),
        ];
        let others = stems.iter().flat_map(|stem| {
            Node::SCRIPT_EXTENSIONS.map(|extension| format!("{stem}.{extension}"))
        });
        let module = exact
            .into_iter()
            .chain(others)
            .find_map(|it| self.module(&it))?;
        self.named(&module, name)
            .or_else(|| self.named(&module, DEFAULT)?.child(name).cloned())
    }

    fn named(&mut self, module: &Module, name: &str) -> Option<Node> {
        match module.binding(name)? {
            Binding::Local(at) => Some(self.expression(module, *at)),
            Binding::Imported { from, name } => self.deeper(|it| it.import(module, from, name)),
        }
    }

    fn deeper(&mut self, read: impl FnOnce(&mut Self) -> Option<Node>) -> Option<Node> {
        self.work += VALUE_WORK;
        if self.depth >= MAX_DEPTH || self.work > MAX_WORK {
            return None;
        }
        self.depth += 1;
        let value = read(self);
        self.depth -= 1;
        value
    }

    /// A function counts as what it returns, since it is there to be called.
    fn expression(&mut self, module: &Module, at: usize) -> Node {
        let value = self.deeper(|reader| {
            if let Some(body) = function_body(module, at) {
                return reader.returned(module, body);
            }
            let (mut value, mut next) = reader.operand(module, at)?;
            while module.is_sign(next, '.') {
                value = value.child(module.name(next + 1))?.clone();
                next += 2;
            }
            // A name after a value is `as`, `satisfies` or the next statement.
            let is_whole = matches!(
                module.lexeme(next),
                Lexeme::Close | Lexeme::Sign(',' | ';') | Lexeme::Name(_)
            );
            is_whole.then_some(value)
        });
        value.unwrap_or_else(|| computed(module, at))
    }

    fn returned(&mut self, module: &Module, body: usize) -> Option<Node> {
        if !module.opens(body, '{') {
            return Some(self.expression(module, body));
        }
        self.work += module.after(body) - body;
        let mut returns = module
            .siblings(body + 1)
            .filter(|&at| module.name(at) == "return");
        let only = returns.next().filter(|_| returns.next().is_none())?;
        Some(self.expression(module, only + 1))
    }

    /// A value, and the token after it.
    fn operand(&mut self, module: &Module, at: usize) -> Option<(Node, usize)> {
        let next = module.after(at);
        self.work += next - at;
        let value = match module.lexeme(at) {
            Lexeme::Text(text) => {
                self.work += text.len();
                Value::Text(text.clone())
            }
            Lexeme::Number(number) => Value::Bare(number.to_string()),
            Lexeme::Sign('-') => match module.lexeme(next) {
                Lexeme::Number(it) => {
                    return Some((placed(Value::Bare(format!("-{it}")), module, at), next + 1));
                }
                _ => return None,
            },
            Lexeme::Open('[', _) => self.list(module, at),
            Lexeme::Open('{', _) => self.object(module, at),
            Lexeme::Open(..) => return Some((self.expression(module, at + 1), next)),
            Lexeme::Name(name) => match name.as_str() {
                "true" | "false" => Value::Bare(name.clone()),
                "null" | "undefined" => Value::Null,
                "__dirname" => Value::Text(".".to_owned()),
                _ => return self.use_of_name(module, at),
            },
            _ => return None,
        };
        Some((placed(value, module, at), next))
    }

    fn use_of_name(&mut self, module: &Module, at: usize) -> Option<(Node, usize)> {
        let name = module.name(at);
        let is_method = module.is_sign(at + 1, '.') && module.opens(at + 3, '(');
        let (method, bracket) = match is_method {
            true => (module.name(at + 2), at + 3),
            false if module.is_sign(at + 1, '<') => {
                let mut type_arguments = module.siblings(at + 1).take(MAX_DEPTH);
                ("", type_arguments.find(|&it| module.opens(it, '('))?)
            }
            false => ("", at + 1),
        };
        if !module.opens(bracket, '(') {
            return Some((self.named(module, name)?, at + 1));
        }
        let next = module.after(bracket);
        self.work += next - bracket;
        let arguments: Vec<_> = module.parts(bracket).collect();
        let value = match (name, method, &arguments[..]) {
            ("require", "", &[path]) => {
                let path = self.expression(module, path);
                self.import(module, path.text()?, DEFAULT)?
            }
            ("require" | "path", "resolve" | "join", _) => {
                let step = |&it| Some(self.expression(module, it).text()?.to_owned());
                let steps: Option<Vec<_>> = arguments.iter().map(step).collect();
                placed(Value::Text(steps?.join("/")), module, at)
            }
            (_, "", []) => self.named(module, name)?,
            // `defineConfig(…)` and a plug-in's `withMermaid(…)` hand their argument on.
            (_, "", &[first, ..]) if name.starts_with("define") || name.starts_with("with") => {
                self.expression(module, first)
            }
            _ => return None,
        };
        Some((value, next))
    }

    fn list(&mut self, module: &Module, bracket: usize) -> Value {
        let mut items = Vec::new();
        for at in module.parts(bracket) {
            match module.lexeme(at) {
                Lexeme::Spread => match self.expression(module, at + 1).value {
                    Value::List(more) => items.extend(more),
                    _ => items.push(computed(module, at)),
                },
                _ => items.push(self.expression(module, at)),
            }
        }
        Value::List(items)
    }

    fn object(&mut self, module: &Module, bracket: usize) -> Value {
        let mut entries = Vec::new();
        for at in module.parts(bracket) {
            let unknown = computed(module, at);
            let key = match module.lexeme(at) {
                Lexeme::Name(key) | Lexeme::Text(key) => key.clone(),
                Lexeme::Number(key) => key.to_string(),
                Lexeme::Spread => {
                    match self.expression(module, at + 1).value {
                        Value::Map(more) if !more.is_empty() => entries.extend(more),
                        _ => entries.push((unknown.with(""), unknown)),
                    }
                    continue;
                }
                _ => String::new(),
            };
            self.work += key.len();
            let value = match module.lexeme(at + 1) {
                _ if key.is_empty() => unknown.clone(),
                Lexeme::Sign(':') => self.expression(module, at + 2),
                Lexeme::Sign(',') | Lexeme::Close => self.expression(module, at),
                _ => unknown.clone(),
            };
            entries.push((unknown.with(key), value));
        }
        Value::Map(entries)
    }
}

fn computed(module: &Module, at: usize) -> Node {
    Node {
        tag: Some(COMPUTED.to_owned()),
        ..placed(Value::Map(Vec::new()), module, at)
    }
}

fn placed(value: Value, module: &Module, at: usize) -> Node {
    Node {
        value,
        tag: None,
        file: module.shown.clone(),
        position: module.position(at),
    }
}

/// Where the body starts, if a function starts at this token.
fn function_body(module: &Module, at: usize) -> Option<usize> {
    let at = at + usize::from(module.name(at) == "async");
    if module.name(at) == "function" {
        let parameters = at + 1 + usize::from(!module.opens(at + 1, '('));
        return module.past_type(module.after(parameters), |it| module.opens(it, '{'));
    }
    let is_arrow = |it| *module.lexeme(it) == Lexeme::Arrow;
    let parameters = Some(at).filter(|&it| module.opens(it, '('))?;
    Some(module.past_type(module.after(parameters), is_arrow)? + 1)
}
