//! Visual Basic and its relatives.

use super::prelude::*;

pub(super) const VB: Definition = Definition::new(
    "vb basic vbnet vb.net visualbasic visual-basic vba vbs vbscript bas",
    |s| LANGUAGE.run(s),
);

static LANGUAGE: Language = Language::new(
    &[
        Line("'"),
        Text("\"", quote("\"").doubled()),
        Text("$\"", quote("\"").doubled()),
        Sigil("&H", Number),
        Sigil("&O", Number),
        Custom("#", directive),
    ],
    words! {
        Keywords: "addhandler addressof alias and andalso as async await byref byval call case
            catch cbool cdbl cint clng const continue cstr ctype declare default delegate dim
            directcast do each else elseif end erase error event exit finally for friend get
            gettype gosub goto handles if implements imports in inherits is isnot let lib like
            loop mod mustinherit mustoverride namespace new next not notinheritable
            notoverridable of on operator option optional or orelse overloads overridable
            overrides paramarray partial preserve private protected public raiseevent readonly
            redim removehandler resume return select set shadows shared static step stop
            synclock then throw to try trycast typeof until using wend when while with
            withevents writeonly xor",
        Definers: "class enum function interface module property structure sub",
        Values: "me mybase myclass",
        Types: "boolean byte char date decimal double integer long object sbyte short single
            string uinteger ulong ushort variant",
        Atoms: "true false nothing",
        Builtins: "input len mid msgbox print",
    },
)
.ignore_case()
.on_name(|_, s| {
    s.current()
        .eq_ignore_ascii_case(b"rem")
        .then(|| rest_of_line(s, Comment))
});

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn comments_and_strings() {
        check(
            "basic",
            "[keyword Sub] [def F](a [keyword As] [type String] [operator =] [string \"b\"\"\\\"], [number &HFF]) [comment ' c]\n[comment REM d]",
        );
    }
}
