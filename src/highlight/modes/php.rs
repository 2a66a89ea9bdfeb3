//! PHP, alone or in HTML.

use super::prelude::*;

use super::markup::Markup;

pub(super) const PHP: Definition =
    Definition::new("php php3 php4 php5 php7 php8 phtml httpd-php", run);

const HOLES: &[Hole] = &[Hole::Name("$", Variable), Hole::Whole("${", Variable)];

static LANGUAGE: Language = Language::new(
    &[
        Custom("#[", |_, s| {
            s.skip_nested("[", "]");
            Some(Meta)
        }),
        Custom("#", line_comment),
        Custom("//", line_comment),
        SLASH_STAR,
        Text("\"", quote("\"").multiline().holes(HOLES)),
        Text("'", quote("'").multiline()),
        Text("`", quote("`").multiline().holes(HOLES)),
        Custom("<<<", |lexer, s| {
            s.eat_while(is_blank);
            lexer.heredoc(s, HOLES)
        }),
        Sigil("$", Variable),
        ARROW_MEMBER,
        Fixed("?>", Meta),
    ],
    words! {
        Keywords: "abstract and array as break case catch clone continue declare default die do
            echo else elseif empty enddeclare endfor endforeach endif endswitch endwhile eval
            exit extends final finally fn for foreach global goto if implements include
            include_once instanceof insteadof isset list match namespace new or parent print
            private protected public readonly require require_once return self static switch
            throw try unset use var while xor yield",
        Definers: "class const enum function interface trait",
        Types: "bool callable float int iterable mixed never object string void",
        Atoms: "true false null __CLASS__ __DIR__ __FILE__ __FUNCTION__ __LINE__ __METHOD__",
        Builtins: "array_keys array_map array_merge count define explode implode in_array
            is_array json_decode json_encode preg_match printf sprintf str_replace strlen strpos
            substr trim var_dump",
    },
)
.ignore_case()
.no_members()
.capital_types();

fn run(s: &mut Stream) {
    let mut lexer = Lexer::new(&LANGUAGE);
    let mut html = Markup::html();
    // A snippet in a page of docs often leaves out the opening tag.
    let mut is_in_code = distance_to_code(s).is_none();
    s.run(|s| {
        if is_in_code {
            is_in_code = !(lexer.is_at_top() && s.is_at("?>"));
            return lexer.token(s);
        }
        s.nest(distance_to_code(s).unwrap_or(s.rest().len()), |s| {
            html.run(s)
        });
        is_in_code = true;
        s.skip(2);
        if !s.eat("=") {
            s.eat_while(is_name);
        }
        Meta
    });
}

fn distance_to_code(s: &Stream) -> Option<usize> {
    memchr::memmem::find_iter(s.rest(), "<?").find(|&at| s.peek_at(at + 2) != b'x')
}

/// The closing tag ends a comment too.
fn line_comment(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    while !s.is_done() && s.peek() != b'\n' && !s.is_at("?>") {
        s.skip(1);
    }
    Some(Comment)
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn in_html() {
        check(
            "php",
            r#"[tag <a] [attribute href]=[string "][meta <?=] [variable-2 $a]->[property b] [comment // c ][meta ?>][string "][tag >]if[tag </a>]"#,
        );
    }

    #[test]
    fn without_a_tag() {
        check(
            "php",
            "[keyword echo] [string <<<E]\n[string a ][variable-2 $b][string \nE];",
        );
    }
}
