//! Signs that are typed with several keys: `(c)`, `-->`, `1/2`.

use super::Definition;
use crate::markdown::context::Context;
use crate::markdown::inline::{Cursor, Match, Matcher, Scope};
use crate::markdown::node::Kind;

pub(super) const DEFINITION: Definition = Definition {
    inline: Some(Matcher {
        triggers: |_| b"(+=<-/",
        scope: Scope::Prose,
        find,
    }),
    ..Definition::new("symbols", &[])
};

const SIGNS: &str = "(tm) ™ (c) © (r) ® +/- ± =/= ≠ <--> ↔ --> → <-- ←";
/// These are words of their own, with one character on each side of the slash.
const FRACTIONS: &str = "c/o ℅ 1/2 ½ 1/3 ⅓ 2/3 ⅔ 1/4 ¼ 3/4 ¾ 1/5 ⅕ 2/5 ⅖ 3/5 ⅗ 4/5 ⅘ 1/6 ⅙ 5/6 ⅚ 1/8 ⅛ 3/8 ⅜ 5/8 ⅝ 7/8 ⅞";

fn find<'a>(cursor: &Cursor<'a, '_>, _: &mut Context<'a>) -> Option<Match<'a>> {
    let is_fraction = cursor.rest().starts_with('/');
    let (table, start) = match is_fraction {
        true => (FRACTIONS, cursor.at.checked_sub(1)?),
        false => (SIGNS, cursor.at),
    };
    let text = cursor.source.get(start..cursor.run.end);
    let text = text.filter(|_| start >= cursor.run.start)?;
    let mut words = table.split(' ');
    let mut pairs = std::iter::from_fn(|| words.next().zip(words.next()));
    let (typed, symbol) = pairs.find(|(typed, _)| text.starts_with(typed))?;
    let range = start..start + typed.len();
    let continues = |c: char| match is_fraction {
        true => c.is_alphanumeric() || c == '/',
        false => c == '-' && typed.contains("--"),
    };
    let is_whole = !continues(cursor.char_before(start)) && !continues(cursor.char_at(range.end));
    let nodes = vec![Kind::Symbol(symbol)];
    is_whole.then_some(Match { range, nodes })
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html_enabling;

    #[test]
    fn dates_and_long_arrows_stay() {
        assert_eq!(
            html_enabling("symbols", "(c) a --> 1/2 é/2 11/2 1/2/3 --->"),
            "<p>© a → ½ é/2 11/2 1/2/3 ---&gt;</p>"
        );
    }
}
