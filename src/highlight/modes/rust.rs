//! Rust.

use super::prelude::*;

pub(super) const RUST: Definition =
    Definition::new("rust rs ron no_run should_panic compile_fail", |s| {
        LANGUAGE.run(s)
    });

static LANGUAGE: Language = Language::new(
    &[
        SLASHES,
        NESTED_SLASH_STAR,
        LONG_DOUBLE_QUOTED,
        CHARACTER,
        Sigil("'", Variable),
        Sigil("$", Variable),
        Custom("#[", attribute),
        Custom("#![", attribute),
        SHEBANG,
    ],
    words! {
        Keywords: "as async become box break continue crate do dyn else extern for if impl in
            let loop match move mut pub ref return static super unsafe use where while yield",
        Definers: "const enum fn macro mod struct trait type",
        Values: "self",
        Contextual: "auto default gen raw safe try union",
        Types: "bool char f16 f32 f64 f128 i8 i16 i32 i64 i128 isize str u8 u16 u32 u64 u128
            usize Self",
        Atoms: "true false None",
        Builtins: "Some Ok Err",
    },
)
.capital_types()
.on_name(prefix_or_macro);

fn prefix_or_macro<'a>(lexer: &mut Lexer<'a>, s: &mut Stream<'a>) -> Option<Token> {
    match (s.peek(), s.current()) {
        (b'!', name) if s.peek_at(1) != b'=' && lexer.role(name) != Some(Role::Keywords) => {
            s.skip(1);
            Some(Builtin)
        }
        (b'"' | b'#', b"r" | b"br" | b"cr") => hashed_string(s).or_else(|| {
            // A raw identifier, such as `r#type`.
            s.skip(1);
            s.eat_while(is_name);
            Some(Plain)
        }),
        (b'"', b"b" | b"c") | (b'\'', b"b") => Some(Quote::delimited(s).read(s)),
        (_, b"await") => Some(Keyword),
        _ => None,
    }
}

fn attribute(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    let mut depth = 1_usize;
    while depth > 0 && !s.is_done() && !s.is_at("\n\n") {
        let byte = s.peek();
        if byte == b'"' {
            s.mark(Meta);
            let token = Quote::delimited(s).read(s);
            s.mark(token);
        } else {
            depth = depth + usize::from(byte == b'[') - usize::from(byte == b']');
            s.skip(1);
        }
    }
    Some(Meta)
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn items_and_expressions() {
        check(
            "rust",
            "[keyword pub] [keyword fn] [def f]<[variable-2 'a]>(x: &[variable-2 'a] [type str]) [operator ->] [type Vec]<[type u8]> {}",
        );
        check(
            "rust",
            r#"[builtin println!]([string "é"], x.[property len]() [operator <] [number 1.5e-3], [number 0]..[number 2], [variable g]());"#,
        );
        check("rust", "[meta #![cfg(a = [1])]]x");
    }

    #[test]
    fn literals_and_comments() {
        check(
            "rust",
            r##"[string 'a'] [string '\''] [string '\u{e9}'] [string b'x'] [string r#"a"b"#] r#type"##,
        );
        check("rust", "[comment /* a /* b */ c */] x [comment // d]");
    }
}
