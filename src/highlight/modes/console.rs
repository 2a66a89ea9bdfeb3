//! Sessions at a prompt: the commands are coloured, and their output is not.

use super::prelude::*;

use super::{powershell, python, shell};

pub(super) const CONSOLE: Definition = Definition::new(
    "console shell-session shellsession sh-session bash-session terminal session",
    |s| s.run(shell_line),
);
pub(super) const PYCON: Definition =
    Definition::new("pycon python-console python-repl doctest", |s| {
        s.run(python_line)
    });

fn shell_line(s: &mut Stream) -> Token {
    let indent = s.eat_while(is_space);
    s.mark(Plain);
    let Some(length) = prompt_length(s.line(), indent.last().is_some_and(|&byte| byte != b'\n'))
    else {
        return rest_of_line(s, Plain);
    };
    let mode = if s.is_at("PS") {
        powershell::POWERSHELL.run
    } else {
        shell::run
    };
    s.take(length, Meta);
    s.nest(s.continued_line_length(), mode);
    Plain
}

/// Knows `$ `, `(venv) user@host:~$ `, `[user@host src]# ` and `PS C:\src> `.
fn prompt_length(line: &[u8], is_indented: bool) -> Option<usize> {
    if line.starts_with("❯ ".as_bytes()) {
        return Some("❯".len());
    }
    let is_end = |at: &usize| {
        b"$#%>".contains(&line[*at]) && line.get(at + 1).is_none_or(|&byte| is_blank(byte))
    };
    let end = (0..line.len()).find(is_end)?;
    let is_prompt = match line[..end].trim_ascii_end() {
        [] => line[end] == b'$' || !is_indented,
        [b'(', .., b')'] | [b'[', .., b']'] => line[end] != b'%',
        [b'P', b'S'] | [b'P', b'S', b' ', ..] | [_, b':', b'\\', ..] => line[end] == b'>',
        place => {
            let place = place
                .rsplit(|&byte| byte == b')')
                .next()?
                .trim_ascii_start();
            let first_word = prefix(place, |byte| byte != b' ');
            line[end] != b'>'
                && (first_word.contains(&b'@')
                    || place.starts_with(b"~")
                    || (first_word == place && line[end] == b'$'))
        }
    };
    is_prompt.then_some(end + 1)
}

fn python_line(s: &mut Stream) -> Token {
    s.eat_while(is_space);
    s.mark(Plain);
    if !s.eat(">>>") && !s.eat("...") {
        return rest_of_line(s, Plain);
    }
    s.mark(Meta);
    s.nest(s.line().len(), python::PYTHON.run);
    Plain
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn output_is_plain() {
        check(
            "console",
            "[meta $] [builtin ls] \\\n  [attribute -l]\nit's 50% done\n[meta (env) me@box:~/a$] [builtin pwd]\n  --> if",
        );
    }

    #[test]
    fn python() {
        check("pycon", "[meta >>>] [builtin len]([string 'a'])\n1");
    }
}
