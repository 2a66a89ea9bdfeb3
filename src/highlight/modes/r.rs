//! R.

use super::prelude::*;

pub(super) const R: Definition =
    Definition::new("r rscript splus", |s| LANGUAGE.run(s)).files(".Rprofile");

static LANGUAGE: Language = Language::new(
    &[
        HASH,
        LONG_DOUBLE_QUOTED,
        Text("'", quote("'").multiline()),
        Text("`", quote("`").class(Plain)),
        Text("%", quote("%").class(Operator)),
        Custom("r\"", raw_string),
        Custom("R\"", raw_string),
        Custom("$", member),
    ],
    words! {
        Keywords: "break else for function if in next repeat return while",
        Atoms: "TRUE FALSE NULL NA NA_character_ NA_integer_ NA_real_ Inf NaN",
        Builtins: "library require source stop warning",
    },
)
.names_contain(".")
.no_members();

/// `r"--(…)--"`.
fn raw_string(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    let dashes = s.eat_while(|byte| byte == b'-');
    let close = closer_of(s.peek());
    (close != 0).then(|| {
        s.skip_past([&[close], dashes, b"\""].concat());
        Str
    })
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn operators_and_raw_strings() {
        check(
            "r",
            r#"a.b [operator <-] [variable is.na](c$[property d]) [operator %in%] [string r"(")"]; [keyword if] ([atom TRUE]) [number 1L] [comment # e]"#,
        );
    }
}
