//! C#.

use super::prelude::*;

pub(super) const CSHARP: Definition = Definition::new("csharp c# cs csx cake", |s| LANGUAGE.run(s));

const HOLES: &[Hole] = &[Hole::Literal("{{"), Hole::Whole("{", Special)];
const VERBATIM: Quote = quote("\"").multiline().doubled();

static LANGUAGE: Language = Language::new(
    &[
        SLASHES,
        SLASH_STAR,
        Custom("\"\"\"", raw_string),
        Custom("$\"\"\"", raw_string),
        Custom("$$\"\"\"", raw_string),
        DOUBLE_QUOTED,
        SINGLE_QUOTED,
        Text("@\"", VERBATIM),
        Text("$\"", quote("\"").holes(HOLES)),
        Text("$@\"", VERBATIM.holes(HOLES)),
        Text("@$\"", VERBATIM.holes(HOLES)),
        Sigil("@", Plain),
        Custom("#", directive),
    ],
    words! {
        Keywords: "abstract as async await break case catch checked const continue default
            delegate do else event explicit extern finally fixed for foreach get goto if
            implicit in init internal is lock nameof new operator out override params private
            protected public readonly ref return sealed set sizeof stackalloc static switch
            throw try typeof unchecked unsafe using virtual volatile while yield",
        Definers: "class enum interface namespace struct var",
        Values: "base this",
        Contextual: "add alias and ascending by descending from global group into join let not
            on or orderby partial record remove required select when where with",
        Types: "bool byte char decimal double dynamic float int long nint nuint object sbyte
            short string uint ulong ushort void",
        Atoms: "true false null",
        Builtins: "value",
    },
)
.capital_types()
.typed_definitions();

/// A raw string closes with as many quotes as opened it.
fn raw_string(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    let more = s.eat_while(|byte| byte == b'"');
    s.skip_past([b"\"\"\"", more].concat());
    Some(Str)
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn strings() {
        check(
            "c#",
            r#"[keyword var] [def s] [operator =] [string @"a\""b"] [operator +] [string $"{{][string-2 {x:N}][string "] [operator +] [string """"a"""b""""];"#,
        );
    }
}
