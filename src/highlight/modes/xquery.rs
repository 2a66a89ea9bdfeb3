//! XQuery and XPath.

use super::prelude::*;

pub(super) const XQUERY: Definition =
    Definition::new("xquery xq xqy xql xqm xpath", |s| LANGUAGE.run(s));

static LANGUAGE: Language = Language::new(
    &[
        Nested("(:", ":)"),
        Block("<!--", "-->"),
        Custom("<", element),
        Text("\"", quote("\"").multiline().doubled()),
        Text("'", quote("'").multiline().doubled()),
        Custom("$", |lexer, s| Some(qualified(lexer, s, Variable))),
        Sigil("@", Attribute),
        Custom("%", |lexer, s| Some(qualified(lexer, s, Meta))),
        Fixed(":=", Operator),
    ],
    words! {
        Keywords: "after allowing ancestor ancestor-or-self and as ascending at attribute before
            by case cast castable catch child collation comment declare default delete
            descendant descendant-or-self descending div document document-node element else
            empty encoding eq every except external following following-sibling for function ge
            group gt idiv if import in insert instance intersect into is item lax le let lt mod
            module namespace ne node of option or order ordered parent preceding
            preceding-sibling processing-instruction rename replace return satisfies schema self
            some stable strict switch text then to treat try typeswitch union unordered update
            validate variable version where window with xquery",
    },
)
.names_contain("-")
.no_members()
.on_name(name);

fn qualified<'a>(lexer: &Lexer<'a>, s: &mut Stream<'a>, token: Token) -> Token {
    lexer.eat_name(s);
    if is_name_start(s.peek_at(1)) && s.eat(":") {
        lexer.eat_name(s);
    }
    token
}

fn name<'a>(lexer: &mut Lexer<'a>, s: &mut Stream<'a>) -> Option<Token> {
    qualified(lexer, s, Plain);
    if s.current().starts_with(b"xs:") {
        return Some(Type);
    }
    let is_path_step = matches!(s.before(), b'/' | b':') && !matches!(s.peek(), b'(' | b':');
    is_path_step.then_some(Plain)
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn constructors() {
        check(
            "xquery",
            r#"[keyword for] [variable-2 $a] [keyword in] [variable fn:doc]([string "b"]) [comment (: c (: d :) :)] [keyword return] [tag <e>]for {[variable-2 $a]}[tag </e>]"#,
        );
    }
}
