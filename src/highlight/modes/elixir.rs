//! Elixir.

use super::prelude::*;

pub(super) const ELIXIR: Definition =
    Definition::new("elixir ex exs iex", |s| LANGUAGE.run(s)).files("mix.lock");

const HOLES: &[Hole] = &[Hole::Code("#{")];

static LANGUAGE: Language = Language::new(
    &[
        HASH,
        Text("\"\"\"", quote("\"\"\"").multiline().holes(HOLES)),
        Text("'''", quote("'''").multiline().holes(HOLES)),
        Text("\"", quote("\"").multiline().holes(HOLES)),
        Text("'", quote("'").multiline().holes(HOLES)),
        Custom("~", sigil),
        Fixed("::", Operator),
        Text(":\"", quote("\"").class(Atom)),
        Sigil(":", Atom),
        ANNOTATION,
        Custom("?", code_point),
    ],
    words! {
        Keywords: "after alias and case catch cond defexception defstruct do else fn for if
            import in not or quote raise receive require rescue throw try unless unquote use
            when with",
        Definers: "def defdelegate defguard defguardp defimpl defmacro defmacrop defmodule defp
            defprotocol",
        Values: "end",
        Atoms: "true false nil __MODULE__",
    },
)
.names_contain("?!")
.capital_types()
.on_name(|_, s| keyword_argument(s));

/// Lower-case sigils interpolate, and upper-case ones do not.
fn sigil<'a>(lexer: &mut Lexer<'a>, s: &mut Stream<'a>) -> Option<Token> {
    let letter = *s.eat_while(|byte| byte.is_ascii_alphabetic()).first()?;
    let text = match ["\"\"\"", "'''"].into_iter().find(|mark| s.eat(mark)) {
        Some(mark) => quote(mark).multiline(),
        None if b"/|\"'([{<".contains(&s.peek()) => Quote::delimited(s),
        None => return None,
    };
    let text = text
        .regex()
        .class(if letter | 32 == b'r' { Special } else { Str });
    Some(lexer.text(
        s,
        if letter.is_ascii_lowercase() {
            text.holes(HOLES)
        } else {
            text
        },
    ))
}

fn code_point(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    s.eat("\\");
    s.skip_char();
    Some(Number)
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn sigils_atoms_and_heredocs() {
        check(
            "elixir",
            "[meta @doc] [string \"\"\"\na \"b\"\n\"\"\"]\n[keyword def] [def ok?](c), [atom do:] {[atom :d], [string-2 ~r/\"/i], [string ~S(#{e})], [number ?#], [string \"][string-2 #{]f[string-2 }][string \"]}",
        );
    }
}
