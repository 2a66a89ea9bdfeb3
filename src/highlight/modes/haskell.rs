//! Haskell, and the dependently typed languages that look like it.

use super::prelude::*;

pub(super) const HASKELL: Definition = Definition::new("haskell hs hsc runhaskell runghc", |s| {
    HASKELL_LANGUAGE.run(s)
});
pub(super) const IDRIS: Definition = Definition::new("idris idr", |s| DEPENDENT.run(s));
pub(super) const AGDA: Definition = Definition::new("agda", |s| DEPENDENT.run(s));

const RULES: &[Rule] = &[
    Custom("--", dashes),
    Custom("{-#", |_, s| {
        s.skip_past("#-}");
        Some(Meta)
    }),
    Nested("{-", "-}"),
    DOUBLE_QUOTED,
    CHARACTER,
    Fixed("::", Operator),
    Fixed(":", Operator),
    SHEBANG,
    Custom("#", directive),
];
const KEYWORDS: &str =
    "case class data deriving do else forall hiding if import in infix infixl infixr
    instance let module of then where";

static HASKELL_LANGUAGE: Language = haskell_like(words! {
    Keywords: KEYWORDS,
    Keywords: "default foreign mdo newtype qualified type _",
    Contextual: "as family",
    Atoms: "True False Nothing",
    Builtins: "concat error filter fmap foldl foldr fst head id length map mapM_ not otherwise
        print pure putStrLn return show snd tail undefined zip",
});

static DEPENDENT: Language = haskell_like(words! {
    Keywords: KEYWORDS,
    Keywords: "abstract auto constructor export field implementation impossible interface mutual
        namespace open partial postulate private public record renaming rewrite total using
        with",
});

const fn haskell_like(words: Words) -> Language {
    Language::new(RULES, words)
        .names_contain("'")
        .no_members()
        .on_name(name)
}

/// `-->` is an operator.
fn dashes(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    s.eat_while(|byte| byte == b'-');
    Some(if s.eat_any(b"!$%&*+./<=>?@\\^|~:") {
        Operator
    } else {
        rest_of_line(s, Comment)
    })
}

fn name(lexer: &mut Lexer, s: &mut Stream) -> Option<Token> {
    match lexer.role(s.current()) {
        None if s.current()[0].is_ascii_uppercase() => Some(Type),
        None | Some(Role::Builtins) if s.starts_line() => Some(Def),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn haskell() {
        check(
            "hs",
            r#"[def f'] [operator ::] [type IO] a [operator -->] [keyword if] [string '"'] [comment {- b {- c -} -}] [comment -- d]"#,
        );
    }

    #[test]
    fn idris() {
        check("idris", "[keyword total] f [operator :] [type Nat]");
    }

    #[test]
    fn agda() {
        check("agda", "[keyword open] [keyword import] [type Level]");
    }
}
