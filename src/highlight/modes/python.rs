//! Python, and Starlark, its dialect for builds.

use super::prelude::*;

pub(super) const PYTHON: Definition = Definition::new(
    "python py python2 python3 py3 pyi pyw pyx pxd cython gyp gypi ipython pypy vpython",
    |s| PYTHON_LANGUAGE.run(s),
)
.files("SConstruct SConscript DEPS .gclient");
pub(super) const STARLARK: Definition =
    Definition::new("starlark bazel bzl star sky", |s| STARLARK_LANGUAGE.run(s))
        .files("BUILD BUCK WORKSPACE Tiltfile");

const RULES: &[Rule] = &[
    Custom("#", comment),
    Text("\"\"\"", quote("\"\"\"").multiline()),
    Text("'''", quote("'''").multiline()),
    DOUBLE_QUOTED,
    SINGLE_QUOTED,
    Custom("@", decorator),
];

static PYTHON_LANGUAGE: Language = Language::new(
    RULES,
    words! {
        Keywords: "and as assert async await break continue del elif else except finally for
            from global if import in is lambda nonlocal not or pass raise return try while with
            yield",
        Definers: "class def",
        Contextual: "case match",
        Atoms: "True False None Ellipsis NotImplemented",
        Builtins: "abs all any ascii bin bool breakpoint bytearray bytes callable chr
            classmethod cls compile complex delattr dict dir divmod enumerate eval exec filter
            float format frozenset getattr globals hasattr hash hex id input int isinstance
            issubclass iter len list locals map max memoryview min next object oct open ord pow
            print property range repr reversed round self set setattr slice sorted staticmethod
            str sum super tuple type vars zip __file__ __name__",
    },
)
.capital_types()
.on_name(prefixed_string);

static STARLARK_LANGUAGE: Language = Language::new(
    RULES,
    words! {
        Keywords: "and break continue elif else for if in lambda load not or pass return",
        Definers: "def",
        Atoms: "True False None",
        Builtins: "all any aspect attr bool depset dict enumerate fail getattr glob hasattr int
            len list max min native package print provider range rule select sorted str struct
            tuple type zip",
    },
)
.on_name(|lexer, s| prefixed_string(lexer, s).or_else(|| assigned_key(lexer, s)));

/// In `f"{n:#x}"` the mark is part of the format.
fn comment(lexer: &mut Lexer, s: &mut Stream) -> Option<Token> {
    (lexer.is_at_top() || is_space(s.before())).then(|| rest_of_line(s, Comment))
}

fn decorator(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    s.is_first_on_line().then(|| {
        s.eat_while(|byte| is_name(byte) || byte == b'.');
        Meta
    })
}

fn prefixed_string<'a>(lexer: &mut Lexer<'a>, s: &mut Stream<'a>) -> Option<Token> {
    let prefix = s.current();
    if !matches!(s.peek(), b'"' | b'\'')
        || prefix.len() > 2
        || !prefix.iter().all(|byte| b"bfrtu".contains(&(byte | 32)))
    {
        return None;
    }
    let close = ["\"\"\"", "'''", "\"", "'"]
        .into_iter()
        .find(|mark| s.eat(mark))?;
    let mut text = if close.len() > 1 {
        quote(close).multiline()
    } else {
        quote(close)
    };
    if prefix.iter().any(|byte| matches!(byte | 32, b'f' | b't')) {
        text = text.holes(&[Hole::Literal("{{"), Hole::Code("{")]);
    }
    Some(lexer.text(s, text))
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn python() {
        check(
            "python",
            r#"[string f"][string-2 {]n:#x[string-2 }][string "]"#,
        );
        check(
            "python",
            "[meta @a.b]\n[keyword def] [def f]([builtin self]):\n  [string '''a\nb'''] [comment # c]",
        );
        check(
            "python",
            r#"[string f"{{a ][string-2 {]x[[string "k"]] [operator +] [number 1][string-2 }][string "] [string rb'\'']"#,
        );
        check(
            "python",
            "[keyword match] x: match [operator =] [atom None]",
        );
    }

    #[test]
    fn starlark() {
        check(
            "starlark",
            "[variable cc_library](\n  [property srcs] [operator =] [builtin glob]([[string \"*.c\"]]))",
        );
    }
}
