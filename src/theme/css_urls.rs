//! The URLs in a style sheet.

use cssparser::{ParseError, Parser, Token};

use crate::diagnostic::Position;

/// What lies deeper in blocks and functions is passed over.
const MAX_DEPTH: usize = 32;
/// A string in one of these is a URL.
const URL_FUNCTIONS: [&str; 3] = ["url", "image-set", "-webkit-image-set"];

/// Those of `url()`, `image-set()` and `@import`, as a browser reads them.
pub(super) fn urls(css: &str) -> Vec<(Position, String)> {
    let mut found = Vec::new();
    collect(&mut Parser::new(css), false, 0, &mut found);
    found
}

fn collect(
    parser: &mut Parser,
    holds_urls: bool,
    depth: usize,
    found: &mut Vec<(Position, String)>,
) {
    let mut follows_import = false;
    loop {
        parser.skip_whitespace();
        let place = parser.current_source_location();
        let position = Position::new(place.line as usize + 1, place.column as usize);
        let Ok(token) = parser.next().cloned() else {
            return;
        };
        let is_url = std::mem::take(&mut follows_import) || holds_urls;
        let inner_holds_urls = match token {
            Token::Function(name) => URL_FUNCTIONS.iter().any(|it| name.eq_ignore_ascii_case(it)),
            Token::CurlyBracketBlock | Token::ParenthesisBlock => false,
            other => {
                match other {
                    Token::UnquotedUrl(url) => found.push((position, url.to_string())),
                    Token::QuotedString(url) if is_url => found.push((position, url.to_string())),
                    Token::AtKeyword(name) => follows_import = name.eq_ignore_ascii_case("import"),
                    _ => {}
                }
                continue;
            }
        };
        if depth < MAX_DEPTH {
            let _: Result<(), ParseError<()>> = parser.parse_nested_block(|block| {
                collect(block, inner_holds_urls, depth + 1, found);
                Ok(())
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_a_browser_would_fetch_is_a_url() {
        let css = "@import 'a';\n/* url(no) */ @media (x) { p { content: 'url(no)'; b: URL( \"b (1)\" ), image-set('c' 1x, url(d\\ e) 2x) } }";
        let found = urls(css);
        assert_eq!(
            found.iter().map(|(_, url)| url).collect::<Vec<_>>(),
            ["a", "b (1)", "c", "d e"]
        );
        assert_eq!(found[0].0, Position::new(1, 9));
        assert_eq!(urls(&"{".repeat(100_000)), []);
    }
}
