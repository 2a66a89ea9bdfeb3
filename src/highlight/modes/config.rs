//! TOML, INI, and other files of one setting to a line.

use super::prelude::*;

pub(super) const TOML: Definition =
    Definition::new("toml cargo", toml).files("Cargo.lock Pipfile poetry.lock uv.lock");
pub(super) const INI: Definition = Definition::new(
    "ini cfg conf config dosini gitconfig editorconfig desktop service systemd inf",
    |s| s.run(setting),
)
.files(".gitmodules .npmrc .pylintrc .flake8");
pub(super) const PROPERTIES: Definition =
    Definition::new("properties java-properties env dotenv", |s| s.run(setting));
pub(super) const GITIGNORE: Definition = Definition::new(
    "gitignore dockerignore npmignore gitattributes codeowners",
    |s| s.run(pattern),
)
.files("CODEOWNERS");

fn toml(s: &mut Stream) {
    let mut open_arrays = 0_usize;
    s.run(|s| {
        if let Some(mark) = ["\"\"\"", "'''", "\"", "'"]
            .into_iter()
            .find(|mark| s.eat(mark))
        {
            let text = if mark.len() > 1 {
                quote(mark).multiline()
            } else {
                quote(mark)
            };
            if mark.starts_with('\'') {
                text.raw()
            } else {
                text
            }
            .read(s);
            s.eat_while(|byte| mark.len() > 1 && byte == mark.as_bytes()[0]);
            return Str;
        }
        match s.peek() {
            b'#' => return rest_of_line(s, Comment),
            b'[' if open_arrays == 0 && s.is_first_on_line() => {
                skip_brackets_on_line(s);
                return Header;
            }
            b'[' => open_arrays += 1,
            b']' => open_arrays = open_arrays.saturating_sub(1),
            _ => {}
        }
        match s.eat_while(|byte| is_dashed_name(byte) || b".:+".contains(&byte)) {
            [] => Plain,
            _ if matches!(s.peek_past_blanks(), b'=' | b'.') => Property,
            b"true" | b"false" => Atom,
            // A date or a time.
            [b'0'..=b'9', _, _, b'0'..=b'9', b'-', ..] | [_, _, b':', ..] => Atom,
            [b'0'..=b'9' | b'+' | b'-', ..] | b"inf" | b"nan" => Number,
            _ => Plain,
        }
    });
}

fn setting(s: &mut Stream) -> Token {
    match s.peek() {
        byte if is_space(byte) => return Plain,
        b'#' | b';' | b'!' => return rest_of_line(s, Comment),
        b'[' => {
            skip_brackets_on_line(s);
            return Header;
        }
        _ => {}
    }
    let line = s.line();
    let Some(separator) = memchr::memchr2(b'=', b':', line) else {
        return rest_of_line(s, Plain);
    };
    s.take(line[..separator].trim_ascii_end().len(), Property);
    s.take_blanks();
    s.skip(1);
    s.take_blanks();
    let value = &s.rest()[..s.continued_line_length()];
    let comment = value
        .windows(3)
        .position(|bytes| matches!(bytes, b" # " | b" ; "));
    let length = comment
        .filter(|_| !value.ends_with(b"\""))
        .unwrap_or(value.len());
    s.skip(length);
    Str
}

fn pattern(s: &mut Stream) -> Token {
    match s.eat_one() {
        b"#" if s.is_first_on_line() => rest_of_line(s, Comment),
        b"!" if s.starts_line() => Keyword,
        b"*" | b"?" => Operator,
        _ => Plain,
    }
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn toml() {
        check(
            "toml",
            "[header [[a.b]]]\n[property c.d] = [\n[[number 1_0], [string 'e\\']], {[string \"f\"] = [atom true]}] [comment # g]\n[property h] = [string \"\"\"\ni\"\"\"\"]",
        );
    }

    #[test]
    fn ini() {
        check(
            "ini",
            "[header [a \"b\"]]\n[property c d] = [string e#f] [comment ; g]",
        );
    }

    #[test]
    fn properties() {
        check(".env", "[comment # a]\n[property B]=[string c \\\n d]");
    }

    #[test]
    fn gitignore() {
        check("gitignore", "[comment # a]\n[keyword !]b#/[operator *].o");
    }
}
