//! TeX and LaTeX, and Rd, the documentation format of R.

use super::prelude::*;

pub(super) const TEX: Definition =
    Definition::new("tex latex stex sty cls ltx dtx", |s| s.run(tex));
pub(super) const RD: Definition = Definition::new("rd", |s| s.run(rd));

fn tex(s: &mut Stream) -> Token {
    let math = [("$$", "$$"), ("$", "$"), ("\\[", "\\]"), ("\\(", "\\)")];
    if let Some((_, close)) = math.into_iter().find(|(open, _)| s.eat(open)) {
        return quote(close).multiline().class(Special).read(s);
    }
    if !is_name(s.peek_at(5)) && s.eat("\\verb") {
        s.mark(Tag);
        s.eat("*");
        return Quote::until(s.eat_one()).raw().read(s);
    }
    let token = rd(s);
    if matches!(s.current(), b"\\begin" | b"\\end") && s.peek() == b'{' {
        s.mark(Keyword);
        s.take(1, Plain);
        s.eat_while(|byte| is_name(byte) || byte == b'*');
        return Atom;
    }
    token
}

fn rd(s: &mut Stream) -> Token {
    match s.eat_one() {
        b"%" => rest_of_line(s, Comment),
        b"\\"
            if s.eat_while(|byte| byte.is_ascii_alphabetic() || byte == b'@')
                .is_empty() =>
        {
            s.skip_char();
            Atom
        }
        b"\\" => Tag,
        b"#" if !s.eat_while(is_name).is_empty() => {
            if s.starts_line() {
                Meta
            } else {
                Variable
            }
        }
        _ => Plain,
    }
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn commands_and_math() {
        check(
            "latex",
            r"[keyword \begin]{[atom a*]} [tag \emph]{5[atom \%]} [string-2 $b\$^2$] [tag \verb][string |%|] [comment % c]",
        );
    }

    #[test]
    fn rd() {
        check("rd", "[meta #ifdef] unix\n[tag \\code]{a$b} [comment % c]");
    }
}
