//! Perl.

use super::prelude::*;

pub(super) const PERL: Definition = Definition::new("perl pl pm perl5 psgi t", |s| LANGUAGE.run(s));

const HOLES: &[Hole] = &[
    Hole::Whole("${", Variable),
    Hole::Name("$", Variable),
    Hole::Name("@", Variable),
];

static LANGUAGE: Language = Language::new(
    &[
        HASH,
        Text("\"", quote("\"").multiline().holes(HOLES)),
        Text("'", quote("'").multiline()),
        Text("`", quote("`").multiline().holes(HOLES)),
        Custom("$", scalar),
        Sigil("@", Variable),
        Custom("%", hash),
        Fixed("//=", Operator),
        Custom("/", |lexer, s| {
            opens_literal(lexer, s).then(|| quote("/").multiline().regex().read(s))
        }),
        Custom("<<~", |lexer, s| lexer.heredoc(s, HOLES)),
        Custom("<<", |lexer, s| lexer.heredoc(s, HOLES)),
        Fixed("//", Operator),
        ARROW_MEMBER,
        Custom("=", pod),
        Custom("__END__", data_section),
        Custom("__DATA__", data_section),
    ],
    words! {
        Keywords: "and cmp continue do else elsif eq eval for foreach ge given goto gt if last
            le local lt my ne next no not or our redo require return state unless until use when
            while xor BEGIN END",
        Definers: "package sub",
        Atoms: "undef __FILE__ __PACKAGE__",
        Builtins: "bless chomp close defined delete die each exists exit grep join keys lc
            length map open pop print printf push ref reverse say scalar shift sort splice split
            sprintf substr uc unshift values wantarray warn",
    },
)
.no_members()
.on_name(quote_operator);

fn scalar(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    s.eat_any(b"#$");
    if s.eat_while(is_name).is_empty() && s.current().len() == 1 {
        s.eat_any(b"!\"&'+,./;<>?@\\`|");
    }
    Some(Variable)
}

fn hash(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    (is_name_start(s.peek()) && !s.eat_while(is_name).is_empty()).then_some(Variable)
}

fn pod(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    (s.starts_line() && s.peek().is_ascii_alphabetic()).then(|| {
        s.skip_past("\n=cut");
        Comment
    })
}

fn quote_operator(lexer: &mut Lexer, s: &mut Stream) -> Option<Token> {
    let name = s.current();
    if s.ahead().trim_ascii_start().starts_with(b"=>") || (s.before() == b'{' && s.peek() == b'}') {
        return Some(Property);
    }
    let has_two_parts = matches!(name, b"s" | b"tr" | b"y");
    let is_regex = has_two_parts || matches!(name, b"m" | b"qr");
    let open = s.peek_past_blanks();
    let is_delimiter = open.is_ascii_punctuation()
        && !b"=,;)}$_".contains(&open)
        && (open != b'#' || s.peek() == b'#');
    let is_name =
        matches!(lexer.after, After::Dot | After::Definer) || b"-&:".contains(&s.before());
    if !(is_regex || matches!(name, b"q" | b"qq" | b"qw" | b"qx")) || !is_delimiter || is_name {
        return None;
    }
    s.eat_while(is_blank);
    let mut text = Quote::delimited(s);
    if has_two_parts {
        text.read(s);
        if b"([{<".contains(&open) {
            s.eat_while(is_space);
            text = Quote::delimited(s);
        }
    }
    Some(if is_regex { text.regex() } else { text }.read(s))
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn quote_operators() {
        check(
            "perl",
            r#"[keyword my] [variable-2 %h] [operator =] ([property s] [operator =>] [string qw(a #b)]); [variable-2 $#a] [operator =~] [string-2 s{'}{"}g]; [builtin split] [string-2 /#/], [string "a ][variable-2 $b][string "];"#,
        );
        check(
            "perl",
            "[builtin print] [string <<E];\n[string 'a\nE]\n[comment =pod\nb\n=cut]\n[string-2 tr/a/b/]",
        );
    }
}
