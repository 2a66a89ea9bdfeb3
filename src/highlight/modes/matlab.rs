//! MATLAB and Octave.

use super::prelude::*;

pub(super) const MATLAB: Definition = Definition::new("matlab octave", |s| LANGUAGE.run(s));

static LANGUAGE: Language = Language::new(
    &[
        Custom("%{", block_comment),
        Line("%"),
        HASH,
        Line("..."),
        Custom("'", string_or_transpose),
        Text("\"", quote("\"").doubled()),
        Sigil("@", Variable),
    ],
    words! {
        Keywords: "break case catch classdef continue do else elseif end end_try_catch endfor
            endfunction endif endswitch endwhile for function global if otherwise parfor
            persistent return spmd switch try until unwind_protect while",
        Atoms: "true false Inf NaN eps pi",
        Builtins: "abs arguments cell cos disp enumeration error events exp eye figure find
            fprintf isempty length linspace log max mean methods min nargin nargout numel ones
            plot properties rand reshape sin size sprintf sqrt strcmp struct sum warning zeros",
    },
);

fn block_comment(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    (s.peek_past_blanks() == b'\n').then(|| {
        s.skip_nested("%{", "%}");
        Comment
    })
}

fn string_or_transpose(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    let is_transpose = is_name(s.before()) || b")]}.'".contains(&s.before());
    Some(if is_transpose {
        Operator
    } else {
        quote("'").doubled().read(s)
    })
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn transpose_is_not_a_string() {
        check(
            "matlab",
            "[keyword if] a[operator '] [operator *] b[operator '], [builtin disp]([string 'it''s']) [comment % c]\n[comment %{\nd\n%}]",
        );
    }
}
