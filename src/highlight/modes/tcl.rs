//! Tcl.

use super::prelude::*;

pub(super) const TCL: Definition =
    Definition::new("tcl tk tclsh wish expect exp", |s| LANGUAGE.run(s));

static LANGUAGE: Language = Language::new(
    &[
        Custom("#", comment),
        Custom("\"", string),
        Custom("${", |_, s| Some(quote("}").class(Variable).read(s))),
        Sigil("$", Variable),
        Custom("\\", |_, s| {
            s.skip_char();
            Some(Plain)
        }),
        NEGATIVE_NUMBER,
        Sigil("-", Attribute),
    ],
    words! {
        Keywords: "break catch continue else elseif error eval expr finally for foreach global
            if namespace package return set switch then try unset uplevel upvar variable while",
        Definers: "proc",
        Builtins: "after append array close concat dict exec file format gets incr info join
            lappend lindex list llength lrange lsearch lsort open puts read regexp regsub source
            split string",
    },
)
.names_contain(":")
.no_members();

/// A comment stands where a command could.
fn comment(lexer: &mut Lexer, s: &mut Stream) -> Option<Token> {
    (s.is_first_on_line() || lexer.after == After::Symbol(b';')).then(|| rest_of_line(s, Comment))
}

/// A quote opens a string only at the start of a word.
fn string<'a>(lexer: &mut Lexer<'a>, s: &mut Stream<'a>) -> Option<Token> {
    const TEXT: Quote = quote("\"")
        .multiline()
        .holes(&[Hole::Code("["), Hole::Name("$", Variable)]);
    let starts_word =
        is_space(s.before()) || (b"{(".contains(&s.before()) && s.ahead().contains(&b'"'));
    starts_word.then(|| lexer.text(s, TEXT))
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn substitutions() {
        check(
            "tcl",
            r#"[keyword proc] [def f] {} { [builtin puts] [attribute -nonewline] [string "][variable-2 $a][string "] [[builtin list] #b] } ;[comment # c]"#,
        );
    }
}
