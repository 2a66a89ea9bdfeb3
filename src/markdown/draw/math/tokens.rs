//! TeX as a list of commands and characters, and the arguments and groups in such a list.

use super::failure;
use crate::markdown::draw::Failure;

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    /// A command with its backslash, or one character. All white space is `" "`.
    pub text: &'a str,
    pub line: usize,
}

impl Token<'_> {
    /// Whether this is a command made of letters, which a following letter would lengthen.
    pub(super) fn is_word(self) -> bool {
        matches!(self.text.as_bytes(), [b'\\', second, ..] if second.is_ascii_alphabetic())
    }

    /// What this adds to the number of open groups and environments.
    pub(super) fn nesting(self) -> isize {
        match self.text {
            "{" | r"\begin" => 1,
            "}" | r"\end" => -1,
            _ => 0,
        }
    }
}

/// The tokens of `tex`, without comments and without the spaces that TeX skips.
pub(super) fn tokenize(tex: &str) -> Vec<Token<'_>> {
    let mut tokens: Vec<Token> = Vec::new();
    for (line, mut rest) in tex.split_inclusive('\n').enumerate() {
        while let Some(first) = rest.chars().next().filter(|&first| first != '%') {
            let length = match first {
                '\\' => match rest[1..]
                    .bytes()
                    .take_while(u8::is_ascii_alphabetic)
                    .count()
                {
                    0 => 1 + rest[1..].chars().next().map_or(0, char::len_utf8),
                    letters => 1 + letters,
                },
                _ => first.len_utf8(),
            };
            let text;
            (text, rest) = rest.split_at(length);
            let text = match text {
                "\\\n" | "\\\t" => "\\ ",
                _ if first.is_whitespace() => " ",
                _ => text,
            };
            if text != " "
                || tokens
                    .last()
                    .is_some_and(|last| last.text != " " && !last.is_word())
            {
                tokens.push(Token { text, line });
            }
        }
    }
    tokens
}

/// The tokens as they were written, for a name or a colour.
pub(super) fn spell(tokens: &[Token]) -> String {
    let texts = tokens.iter().map(|token| token.text);
    texts.filter(|&text| text != " ").collect()
}

/// The tokens that are still to be read.
#[derive(Clone, Copy)]
pub(super) struct Reader<'t, 'a>(pub &'t [Token<'a>]);

impl<'t, 'a> Reader<'t, 'a> {
    pub(super) fn next(&mut self) -> Option<Token<'a>> {
        self.0.split_off_first().copied()
    }

    /// Reads `text` if it comes next, spaces aside.
    pub(super) fn eat(&mut self, text: &str) -> bool {
        let at = self.0.iter().position(|token| token.text != " ");
        let found = at.filter(|&at| self.0[at].text == text);
        found.inspect(|at| self.0 = &self.0[at + 1..]).is_some()
    }

    /// Reads up to the `close` that matches `opener`, which has been read, and past it.
    pub(super) fn until(&mut self, opener: Token, close: &str) -> Result<&'t [Token<'a>], Failure> {
        let mut depth = 0_usize;
        for (at, token) in self.0.iter().enumerate() {
            if token.text == close && depth == 0 {
                let inside = &self.0[..at];
                self.0 = &self.0[at + 1..];
                return Ok(inside);
            } else if token.text == close {
                depth -= 1;
            } else if token.text == opener.text {
                depth += 1;
            }
        }
        Err(failure(
            opener.line,
            format!("`{}` has no matching `{close}`", opener.text),
        ))
    }

    /// Reads an argument of `command`: one token, or the inside of a group.
    pub(super) fn argument(&mut self, command: Token) -> Result<&'t [Token<'a>], Failure> {
        loop {
            let before = self.0;
            match self.next() {
                Some(Token { text: " ", .. }) => {}
                Some(opener @ Token { text: "{", .. }) => return self.until(opener, "}"),
                Some(Token { text: "}", .. }) | None => {
                    return Err(failure(
                        command.line,
                        format!("`{}` lacks an argument", command.text),
                    ));
                }
                Some(_) => return Ok(&before[..1]),
            }
        }
    }

    /// Reads an argument in square brackets, if there is one.
    pub(super) fn option(&mut self, command: Token) -> Result<Option<&'t [Token<'a>]>, Failure> {
        let opener = Token {
            text: "[",
            ..command
        };
        self.eat("[").then(|| self.until(opener, "]")).transpose()
    }
}
