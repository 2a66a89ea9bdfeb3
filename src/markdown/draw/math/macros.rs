//! Expands the macros that a formula defines, and the common commands that `math-core` lacks.

use std::collections::BTreeMap;

use super::tokens::{Reader, Token, spell, tokenize};
use super::{check_nesting, failure};
use crate::diagnostic::Code;
use crate::markdown::draw::Failure;

/// Counts every token that expansion reads, so it also ends a macro that multiplies itself.
const MAX_FORMULA_TOKENS: usize = 20_000;

/// A command's number of arguments and its meaning in other commands.
fn built_in(command: &str) -> Option<(usize, &'static str)> {
    Some(match command.strip_prefix('\\')? {
        "textcolor" => (2, r"{\color{#1}#2}"),
        "fbox" => (1, r"\boxed{\text{#1}}"),
        "mbox" | "hbox" | "textnormal" | "textup" | "textmd" | "ref" | "url" => (1, r"\text{#1}"),
        "textsl" => (1, r"\textit{#1}"),
        "pmb" | "mathbfit" => (1, r"\boldsymbol{#1}"),
        "mathds" | "mathbbm" => (1, r"\mathbb{#1}"),
        "substack" => (1, r"\begin{subarray}{c}#1\end{subarray}"),
        "displaylines" => (1, r"\begin{gathered}#1\end{gathered}"),
        "eqalign" => (1, r"\begin{aligned}#1\end{aligned}"),
        "matrix" => (1, r"\begin{matrix}#1\end{matrix}"),
        "pmatrix" => (1, r"\begin{pmatrix}#1\end{pmatrix}"),
        "cases" => (1, r"\begin{cases}#1\end{cases}"),
        "cr" | "newline" => (0, r"\\"),
        "dotsc" | "dotso" | "mathellipsis" => (0, r"\ldots"),
        "dotsb" | "dotsm" | "dotsi" => (0, r"\cdots"),
        "smallsetminus" => (0, r"\setminus"),
        "widetilde" => (1, r"\tilde{#1}"),
        "lparen" => (0, "("),
        "rparen" => (0, ")"),
        "pod" => (1, r"\;(#1)"),
        "set" => (1, r"\{#1\}"),
        "Set" => (1, r"\left\{#1\right\}"),
        "Braket" => (1, r"\left\langle#1\right\rangle"),
        "argmax" => (0, r"\operatorname*{arg\,max}"),
        "argmin" => (0, r"\operatorname*{arg\,min}"),
        "sgn" => (0, r"\operatorname{sgn}"),
        "TeX" => (0, r"\text{TeX}"),
        "LaTeX" => (0, r"\text{LaTeX}"),
        "KaTeX" => (0, r"\text{KaTeX}"),
        // Fine positioning is left to the browser.
        "smash" | "mathclap" | "mathllap" | "mathrlap" | "llap" | "rlap" | "mathnormal" => {
            (1, "{#1}")
        }
        "raisebox" => (2, r"\text{#2}"),
        "mathchoice" => (4, "{#2}"),
        "tripledash" => (0, "⋯"),
        "xrightleftarrows" | "xrightequilibrium" | "xleftequilibrium" => {
            (0, r"\xrightleftharpoons")
        }
        "nonumber" | "notag" | "allowbreak" | "nobreak" | "relax" | "hfill" | "strut" => (0, ""),
        // A formula has no links and no ids.
        "href" | "class" | "cssId" | "style" => (2, "{#2}"),
        "eqref" => (1, r"\text{(#1)}"),
        "label" | "require" | "vspace" => (1, ""),
        _ => return None,
    })
}

#[derive(Clone)]
struct Macro<'a> {
    arguments: usize,
    /// Makes the first argument optional.
    default: Option<Vec<Token<'a>>>,
    body: Vec<Token<'a>>,
}

#[derive(Default)]
struct Expander<'a> {
    defined: BTreeMap<&'a str, Macro<'a>>,
    tokens_read: usize,
    out: Vec<Token<'a>>,
}

pub(super) fn expand<'a>(tokens: &[Token<'a>]) -> Result<Vec<Token<'a>>, Failure> {
    let mut expander = Expander::default();
    expander.count(tokens.len())?;
    expander.expand(Reader(tokens), 0)?;
    Ok(expander.out)
}

impl<'a> Expander<'a> {
    fn expand(&mut self, mut reader: Reader<'_, 'a>, depth: usize) -> Result<(), Failure> {
        while let Some(token) = reader.next() {
            check_nesting(depth, token)?;
            if matches!(
                token.text,
                r"\newcommand"
                    | r"\renewcommand"
                    | r"\providecommand"
                    | r"\def"
                    | r"\gdef"
                    | r"\DeclareMathOperator"
            ) {
                self.define(token, &mut reader)?;
            } else if let Some(definition) = self.definition(token.text) {
                if token.text == r"\smash" {
                    reader.option(token)?;
                }
                let expansion = self.substitute(token, &definition, &mut reader)?;
                self.expand(Reader(&expansion), depth + 1)?;
            } else {
                self.out.push(token);
            }
        }
        Ok(())
    }

    fn count(&mut self, tokens: usize) -> Result<(), Failure> {
        self.tokens_read += tokens;
        if self.tokens_read > MAX_FORMULA_TOKENS {
            return Err(Failure::limit(
                Code::BadMath,
                "symbols",
                MAX_FORMULA_TOKENS,
                "MAX_FORMULA_TOKENS",
            ));
        }
        Ok(())
    }

    fn definition(&self, command: &str) -> Option<Macro<'a>> {
        self.defined.get(command).cloned().or_else(|| {
            let (arguments, body) = built_in(command)?;
            Some(Macro {
                arguments,
                default: None,
                body: tokenize(body),
            })
        })
    }

    fn define(&mut self, command: Token<'a>, reader: &mut Reader<'_, 'a>) -> Result<(), Failure> {
        let starred = reader.eat("*");
        let malformed = || {
            failure(
                command.line,
                format!(
                    "`{}` needs a command to define, and at most 9 arguments",
                    command.text
                ),
            )
        };
        let name = match reader.argument(command)? {
            [name] if name.text.starts_with('\\') => name.text,
            _ => return Err(malformed()),
        };
        let mut arguments = match reader.option(command)? {
            Some(count) => spell(count)
                .parse()
                .ok()
                .filter(|&count| count <= 9)
                .ok_or_else(malformed)?,
            None => 0,
        };
        let default = reader.option(command)?.map(<[Token]>::to_vec);
        while reader.eat("#") && reader.next().is_some() {
            arguments += 1;
        }
        let mut body = reader.argument(command)?.to_vec();
        if command.text == r"\DeclareMathOperator" {
            let opening = if starred {
                r"\operatorname*{"
            } else {
                r"\operatorname{"
            };
            body = [tokenize(opening), body, tokenize("}")].concat();
        }
        self.defined.insert(
            name,
            Macro {
                arguments,
                default,
                body,
            },
        );
        Ok(())
    }

    fn substitute(
        &mut self,
        command: Token<'a>,
        definition: &Macro<'a>,
        reader: &mut Reader<'_, 'a>,
    ) -> Result<Vec<Token<'a>>, Failure> {
        let mut arguments = Vec::new();
        if let Some(default) = &definition.default {
            self.count(default.len())?;
            arguments.push(reader.option(command)?.unwrap_or(default));
        }
        while arguments.len() < definition.arguments {
            arguments.push(reader.argument(command)?);
        }
        self.count(definition.body.len())?;
        let mut expansion = Vec::new();
        let mut body = Reader(&definition.body);
        while let Some(token) = body.next() {
            let number = body.0.first().filter(|_| token.text == "#");
            let index = number.and_then(|number| number.text.parse::<usize>().ok()?.checked_sub(1));
            if let Some(argument) = index.and_then(|index| arguments.get(index)) {
                self.count(argument.len())?;
                expansion.extend_from_slice(argument);
                body.next();
            } else {
                expansion.push(Token {
                    line: command.line,
                    ..token
                });
            }
        }
        Ok(expansion)
    }
}
