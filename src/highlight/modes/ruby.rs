//! Ruby.

use super::prelude::*;

pub(super) const RUBY: Definition =
    Definition::new("ruby rb rake gemspec podspec ru jruby irb", |s| {
        LANGUAGE.run(s)
    })
    .files("Gemfile Rakefile Vagrantfile Podfile Brewfile Fastfile Guardfile");

const HOLES: &[Hole] = &[Hole::Code("#{")];

static LANGUAGE: Language = Language::new(
    &[
        HASH,
        Text("\"", quote("\"").multiline().holes(HOLES)),
        Text("'", quote("'").multiline()),
        Text("`", quote("`").multiline().holes(HOLES)),
        Custom("/", slashed_regex),
        Custom("%", percent_literal),
        Custom("<<", heredoc),
        Custom("?", character_literal),
        Custom("::", |_, _| Some(Plain)),
        Custom(":", symbol),
        Sigil("@@", Variable),
        Sigil("@", Variable),
        Custom("$", global),
        Custom("=begin", embedded_document),
        Custom("__END__", data_section),
    ],
    words! {
        Keywords: "alias and begin break case defined? do else elsif ensure for if in next not
            or raise redo rescue retry return then undef unless until when while yield BEGIN
            END",
        Definers: "class def module",
        Values: "end self super",
        Atoms: "true false nil __FILE__ __LINE__",
        Builtins: "attr_accessor attr_reader attr_writer catch extend include lambda loop p
            print printf private proc protected public puts require require_relative throw",
    },
)
.capital_types()
.on_name(suffixed_name);

fn suffixed_name(lexer: &mut Lexer, s: &mut Stream) -> Option<Token> {
    if s.peek_at(1) != b'=' {
        s.eat_any(b"?!");
    }
    if lexer.after == After::Symbol(b'?') {
        None
    } else {
        keyword_argument(s)
    }
}

fn is_operator_name(lexer: &Lexer) -> bool {
    matches!(lexer.after, After::Definer | After::Dot)
}

fn slashed_regex<'a>(lexer: &mut Lexer<'a>, s: &mut Stream<'a>) -> Option<Token> {
    (opens_literal(lexer, s) && !is_operator_name(lexer))
        .then(|| lexer.text(s, quote("/").multiline().regex().holes(HOLES)))
}

fn percent_literal<'a>(lexer: &mut Lexer<'a>, s: &mut Stream<'a>) -> Option<Token> {
    let (kind, may_open) = (s.peek(), opens_literal(lexer, s));
    let has_kind = s.eat_any(b"qQwWiIrsx");
    if !s.peek().is_ascii_punctuation()
        || !(may_open || (has_kind && is_space(s.before())))
        || is_operator_name(lexer)
    {
        return None;
    }
    let text = Quote::delimited(s);
    Some(match kind {
        b'q' | b'w' | b'i' | b's' => text.read(s),
        b'r' => lexer.text(s, text.regex().holes(HOLES)),
        _ => lexer.text(s, text.holes(HOLES)),
    })
}

fn heredoc<'a>(lexer: &mut Lexer<'a>, s: &mut Stream<'a>) -> Option<Token> {
    let may_open = opens_literal(lexer, s);
    let is_indented = s.eat_any(b"~-");
    let is_usual_tag = s.peek().is_ascii_uppercase() && !is_name(s.before());
    if is_indented || is_usual_tag || may_open {
        lexer.heredoc(s, HOLES)
    } else {
        None
    }
}

fn character_literal(lexer: &mut Lexer, s: &mut Stream) -> Option<Token> {
    if !opens_literal(lexer, s) || is_space(s.peek()) {
        return None;
    }
    s.eat("\\");
    s.skip_char();
    (!is_name(s.peek())).then_some(Str)
}

fn symbol(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    if is_name_start(s.peek()) || s.peek() == b'@' {
        s.eat_while(|byte| is_name(byte) || byte == b'@');
        if !s.is_at("=>") {
            s.eat_any(b"?!=");
        }
        return Some(Atom);
    }
    (s.eat("[]")
        || !s
            .eat_while(|byte| b"+-*/%<=>&|^".contains(&byte))
            .is_empty())
    .then_some(Atom)
}

fn global(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    if s.eat_while(is_name).is_empty() && s.peek().is_ascii_punctuation() {
        s.skip(1);
    }
    Some(Variable)
}

fn embedded_document(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    s.starts_line().then(|| {
        s.skip_past("\n=end");
        rest_of_line(s, Comment)
    })
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn literals() {
        check(
            "ruby",
            "[keyword def] [def ok?]([atom if:] [atom :a]) [variable-2 @b] [operator /] [number 2] [keyword if] [string-2 /'#{]c[string-2 }/i] [operator =~] [string %w(d (e))] [keyword end]",
        );
        check(
            "ruby",
            r#"[string "a ][string-2 #{]h[[string "b"]][string-2 }][string "] [operator %] [variable-2 $'], [string ?"]"#,
        );
    }

    #[test]
    fn heredocs_and_documents() {
        check(
            "ruby",
            "[variable f]([string <<~A], [string <<'B'])\n[string   a ][string-2 #{]b[string-2 }][string \n]  [string A]\n[string #{c}\nB]\n[comment =begin\nd\n=end]\nx [operator <<] y",
        );
    }
}
