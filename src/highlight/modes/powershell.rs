//! PowerShell.

use super::prelude::*;

pub(super) const POWERSHELL: Definition =
    Definition::new("powershell pwsh ps ps1 psm1 psd1 posh", |s| LANGUAGE.run(s));

const HOLES: &[Hole] = &[
    Hole::Code("$("),
    Hole::Whole("${", Variable),
    Hole::Name("$", Variable),
];

static LANGUAGE: Language = Language::new(
    &[
        Block("<#", "#>"),
        HASH,
        Text("@\"", quote("\n\"@").multiline().raw().holes(HOLES)),
        Text("@'", quote("\n'@").multiline().raw()),
        Text(
            "\"",
            quote("\"").multiline().doubled().escape(b'`').holes(HOLES),
        ),
        Text("'", quote("'").multiline().doubled()),
        Custom("$", variable),
        Sigil("@", Variable),
        Custom("-", parameter),
        Custom("[", type_name),
        Custom("`", |_, s| {
            s.skip_char();
            Some(Plain)
        }),
    ],
    words! {
        Keywords: "begin break catch continue data default do dynamicparam else elseif end exit
            finally for foreach hidden if in param process return static switch throw trap try
            until using while",
        Definers: "class enum filter function",
    },
)
.ignore_case()
.names_contain("-")
.on_name(cmdlet);

static OPERATORS: Words = words! {
    Keywords: "and as band bnot bor bxor ceq clike cmatch cne contains creplace eq f ge gt in is
        isnot join le like lt match ne not notcontains notin notlike notmatch or replace shl shr
        split xor",
};

fn variable(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    if s.peek() == b'{' {
        skip_brackets_on_line(s);
    }
    let name = s.eat_while(is_name);
    if is_name(s.peek_at(1)) && s.eat(":") {
        s.eat_while(is_name);
    }
    let is_constant = [&b"true"[..], b"false", b"null"]
        .iter()
        .any(|atom| atom.eq_ignore_ascii_case(name));
    Some(if is_constant { Atom } else { Variable })
}

fn parameter(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    s.eat("-");
    is_name_start(s.peek()).then(|| {
        if OPERATORS
            .get_any_case(s.eat_while(is_dashed_name))
            .is_some()
        {
            Operator
        } else {
            Attribute
        }
    })
}

fn type_name(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    is_name_start(s.peek()).then(|| {
        s.mark(Plain);
        s.eat_while(|byte| is_name(byte) || byte == b'.');
        Type
    })
}

fn cmdlet(lexer: &mut Lexer, s: &mut Stream) -> Option<Token> {
    (lexer.after != After::Definer && s.current().contains(&b'-')).then_some(Builtin)
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn cmdlets_and_strings() {
        check(
            "powershell",
            r#"[keyword If] ([[type int]][variable-2 $env:a] [operator -eq] [atom $null]) { [builtin Get-Item] [attribute -Path] [string "C:\`"][variable-2 $b][string \"] } [comment <# c #>]"#,
        );
        check("powershell", "[string @'\nit's\n'@] x");
    }
}
