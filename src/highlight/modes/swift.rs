//! Swift.

use super::prelude::*;

pub(super) const SWIFT: Definition = Definition::new("swift", |s| LANGUAGE.run(s));

const HOLES: &[Hole] = &[Hole::Code("\\(")];

static LANGUAGE: Language = Language::new(
    &[
        SLASHES,
        NESTED_SLASH_STAR,
        Text("\"\"\"", quote("\"\"\"").multiline().holes(HOLES)),
        Text("\"", quote("\"").holes(HOLES)),
        Text("`", quote("`").class(Plain)),
        ANNOTATION,
        SHEBANG,
        Sigil("#", Meta),
        Custom("#", raw_string),
        Sigil("$", Variable),
    ],
    words! {
        Keywords: "as async await break case catch continue convenience default defer deinit
            didSet do else fallthrough fileprivate final for get guard if import in indirect
            init inout internal is lazy mutating nonisolated nonmutating operator override
            private public repeat required rethrows return set static subscript switch throw
            throws try unowned weak where while willSet",
        Definers: "associatedtype class enum extension func let protocol struct typealias var",
        Values: "self Self super",
        Contextual: "actor any dynamic infix macro open optional package postfix prefix some",
        Atoms: "true false nil",
        Builtins: "assert borrowing consuming fatalError max min precondition print zip",
    },
)
.capital_types();

fn raw_string(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    s.back_up();
    hashed_string(s).or_else(|| {
        s.eat_while(|byte| byte == b'#');
        Some(Plain)
    })
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn interpolation_and_raw_strings() {
        check(
            "swift",
            r##"[keyword let] [def s] [operator =] [string "a ][string-2 \(][variable f]([number 1])[string-2 )][string "] [operator +] [string #"b"\(c)"#]"##,
        );
    }
}
