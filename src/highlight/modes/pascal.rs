//! Pascal and Delphi.

use super::prelude::*;

pub(super) const PASCAL: Definition =
    Definition::new("pascal delphi objectpascal freepascal pas dpr lpr", |s| {
        LANGUAGE.run(s)
    });

static LANGUAGE: Language = Language::new(
    &[
        Block("{", "}"),
        Block("(*", "*)"),
        SLASHES,
        Text("'", quote("'").doubled()),
        Sigil("#$", Str),
        Sigil("#", Str),
        Sigil("$", Number),
        Fixed(":=", Operator),
    ],
    words! {
        Keywords: "abstract and array as asm begin break case cdecl class const continue default
            div do downto else end except exit exports external file finalization finally for
            forward goto if implementation in inherited initialization inline interface is label
            library mod not object of on operator or out overload override packed private
            protected public published raise record reintroduce repeat set shl shr stdcall then
            threadvar to try type until uses var virtual while with xor",
        Definers: "constructor destructor function procedure program property unit",
        Values: "self",
        Types: "ansistring boolean byte cardinal char double extended int64 integer longint
            pchar pointer real shortint single smallint string widestring word",
        Atoms: "true false nil",
        Builtins: "assigned dec dispose high inc length low new ord read readln result setlength
            sizeof write writeln",
    },
)
.ignore_case();

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn comments_and_strings() {
        check(
            "pascal",
            "[keyword BEGIN] b [operator :=] [string 'it''s'#10] [operator +] [number $FF]; [comment { c }] [comment (* d *)] [keyword end].",
        );
    }
}
