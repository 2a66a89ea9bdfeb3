//! Lua.

use super::prelude::*;

pub(super) const LUA: Definition = Definition::new("lua luau luajit rockspec", |s| LANGUAGE.run(s));

static LANGUAGE: Language = Language::new(
    &[
        Custom("--[", |_, s| long_bracket(s, Comment)),
        Line("--"),
        Custom("[", |_, s| long_bracket(s, Str)),
        DOUBLE_QUOTED,
        SINGLE_QUOTED,
        SHEBANG,
        Fixed("..", Operator),
    ],
    words! {
        Keywords: "and break do else elseif end for goto if in not or repeat return then until
            while",
        Definers: "function local",
        Atoms: "true false nil",
        Builtins: "assert coroutine error getmetatable io ipairs load math next os pairs pcall
            print rawget rawset require select self setmetatable string table tonumber tostring
            type unpack xpcall _G",
    },
);

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn long_brackets() {
        check(
            "lua",
            "[keyword local] [def s] [operator =] [string [==[a\nb]==]] [operator ..] t[[number 1]] [comment --[[c\n]]] x [comment -- d]",
        );
    }
}
