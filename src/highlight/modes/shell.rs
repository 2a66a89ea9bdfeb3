//! POSIX shells, Bash and Zsh.

use super::prelude::*;

use std::collections::VecDeque;

pub(super) const SHELL: Definition = Definition::new(
    "shell sh bash zsh ksh dash ash bats shellscript shell-script ebuild eclass",
    script_or_session,
)
.files(
    ".bashrc .bash_profile .bash_aliases .profile .zshrc .zprofile .zshenv .envrc
    PKGBUILD APKBUILD",
);

static WORDS: Words = words! {
    Keywords: "coproc do elif else if then time until while",
    Values: "break case continue declare done esac exit export fi for local readonly return
        select set typeset unset",
    Definers: "function",
};
const VARIABLES: &[Hole] = &[Hole::Whole("${", Special), Hole::Name("$", Special)];

#[derive(Clone, Copy, PartialEq)]
enum Frame {
    Quotes,
    /// `( … )` or `$( … )`, and the place to return to.
    Parentheses(Place),
    Backticks(Place),
    Arithmetic,
    Case,
}

/// Where in a command the next word is.
#[derive(Clone, Copy, Default, PartialEq)]
enum Place {
    #[default]
    Command,
    /// The value in `name=value`, after which a command may still come.
    Assigned,
    Argument,
    /// After `for` or `case`, and before `in`.
    Subject,
    Pattern,
    FunctionName,
}

#[derive(Default)]
struct Shell<'a> {
    place: Place,
    frames: Vec<Frame>,
    heredocs: VecDeque<Heredoc<'a>>,
}

/// Docs often label a session, with its prompts and output, as a script.
fn script_or_session(s: &mut Stream) {
    if s.is_at("$ ") {
        (super::console::CONSOLE.run)(s)
    } else {
        run(s)
    }
}

pub(super) fn run(s: &mut Stream) {
    let mut shell = Shell::default();
    s.run(|s| shell.token(s));
}

impl<'a> Shell<'a> {
    fn token(&mut self, s: &mut Stream<'a>) -> Token {
        if self.is_in(Frame::Quotes) {
            return self.quoted(s);
        }
        match s.peek() {
            b'\n' => self.line_break(s),
            b' ' | b'\t' | b'\r' => {
                s.eat_while(is_blank);
                self.replace(Place::Assigned, Place::Command);
                Plain
            }
            b'#' if is_space(s.before()) || s.before() == b';' => {
                rest_of_line(s, if s.is_at("#!") { Meta } else { Comment })
            }
            b'\\' => {
                s.skip(2);
                Plain
            }
            b'\'' => {
                self.replace(Place::Command, Place::Argument);
                Quote::delimited(s).raw().read(s)
            }
            b'"' => {
                self.replace(Place::Command, Place::Argument);
                self.frames.push(Frame::Quotes);
                Str
            }
            b'$' if s.is_at("$ ") && s.is_first_on_line() => Meta,
            b'$' if s.eat("$'") => quote("'").multiline().read(s),
            b'$' | b'`' => self.expansion(s),
            b'(' | b')' => self.parenthesis(s),
            b'<' | b'>' => self.redirection(s),
            b';' | b'|' | b'&' => self.separator(s),
            _ => self.word(s),
        }
    }

    fn is_in(&self, frame: Frame) -> bool {
        self.frames.last() == Some(&frame)
    }

    fn replace(&mut self, old: Place, new: Place) {
        if self.place == old {
            self.place = new;
        }
    }

    fn line_break(&mut self, s: &mut Stream<'a>) -> Token {
        if self.place != Place::Pattern {
            self.place = Place::Command;
        }
        self.heredocs.pop_front().map_or(Plain, |heredoc| {
            heredoc.read(s, |s, text| s.run(|s| text.read(s)))
        })
    }

    fn quoted(&mut self, s: &mut Stream) -> Token {
        s.eat_while(|byte| !matches!(byte, b'"' | b'\\' | b'$' | b'`'));
        match s.peek() {
            b'\\' => s.skip(2),
            b'$' | b'`' if s.current().is_empty() => return self.expansion(s),
            b'"' => {
                s.skip(1);
                self.frames.pop();
            }
            _ => {}
        }
        Str
    }

    fn expansion(&mut self, s: &mut Stream) -> Token {
        self.replace(Place::Command, Place::Argument);
        if s.eat("$((") {
            self.frames.extend([Frame::Arithmetic; 2]);
        } else if s.eat("$(") {
            self.open(Frame::Parentheses(self.place));
        } else if s.eat("`") {
            match self
                .frames
                .pop_if(|frame| matches!(frame, Frame::Backticks(_)))
            {
                Some(Frame::Backticks(place)) => self.place = place,
                _ => self.open(Frame::Backticks(self.place)),
            }
        } else {
            s.skip(1);
            if s.peek() == b'{' {
                skip_brackets_on_line(s);
            } else if !s.eat_any(b"0123456789@*#?$!-") && s.eat_while(is_name).is_empty() {
                return if self.is_in(Frame::Quotes) {
                    Str
                } else {
                    Plain
                };
            }
            return Variable;
        }
        Quotation
    }

    fn open(&mut self, frame: Frame) {
        self.frames.push(frame);
        self.place = Place::Command;
    }

    fn parenthesis(&mut self, s: &mut Stream) -> Token {
        if s.eat("((") {
            self.frames.extend([Frame::Arithmetic; 2]);
        } else if s.eat("(") {
            match self.place {
                _ if self.is_in(Frame::Arithmetic) => self.frames.push(Frame::Arithmetic),
                Place::Pattern => {}
                _ if s.before() == b'=' => {
                    self.frames.push(Frame::Parentheses(Place::Argument));
                    self.place = Place::Pattern;
                }
                _ => self.open(Frame::Parentheses(Place::Command)),
            }
        } else {
            match self
                .frames
                .pop_if(|frame| matches!(frame, Frame::Parentheses(_) | Frame::Arithmetic))
            {
                Some(Frame::Parentheses(place)) => {
                    // Only a substitution returns to the middle of a command.
                    let is_substitution = place != Place::Command && self.place != Place::Pattern;
                    self.place = place;
                    return if is_substitution { Quotation } else { Plain };
                }
                Some(_) => {}
                None => self.place = Place::Command,
            }
        }
        Plain
    }

    fn redirection(&mut self, s: &mut Stream<'a>) -> Token {
        if !self.is_in(Frame::Arithmetic) && !s.is_at("<<<") && s.eat("<<") {
            s.eat("-");
            s.eat_while(is_blank);
            let holes = if s.eat("\\") { &[] } else { VARIABLES };
            let Some(heredoc) = Heredoc::announced(s, holes) else {
                return Operator;
            };
            self.heredocs.push_back(heredoc);
            return Str;
        }
        s.eat_while(|byte| matches!(byte, b'<' | b'>' | b'&'));
        Operator
    }

    fn separator(&mut self, s: &mut Stream) -> Token {
        let separator = s.eat_while(|byte| matches!(byte, b';' | b'|' | b'&'));
        if matches!(separator, b";;" | b";&" | b";;&") && self.is_in(Frame::Case) {
            self.place = Place::Pattern;
        } else if self.place != Place::Pattern {
            self.place = Place::Command;
        }
        if separator.starts_with(b";") {
            Plain
        } else {
            Operator
        }
    }

    fn word(&mut self, s: &mut Stream) -> Token {
        let name = s.eat_while(is_name);
        let starts_word = is_space(s.before()) || b";(|&`".contains(&s.before());
        if starts_word && !name.is_empty() && (s.peek() == b'=' || s.is_at("+=")) {
            s.mark(Def);
            s.eat("+");
            s.skip(1);
            self.replace(Place::Command, Place::Assigned);
            return Operator;
        }
        s.eat_while(|byte| !ends_word(byte));
        let word = s.current();
        match (self.place, word) {
            (_, [b'0'..=b'9', ..]) if word.iter().all(u8::is_ascii_digit) => Number,
            _ if self.is_in(Frame::Arithmetic) => Plain,
            (Place::Command | Place::Pattern, b"esac") => {
                self.frames.pop_if(|frame| *frame == Frame::Case);
                self.place = Place::Argument;
                Keyword
            }
            (Place::Subject, b"in" | b"do") => {
                self.place = if self.is_in(Frame::Case) && s.peek_past_blanks() == b'\n' {
                    Place::Pattern
                } else {
                    Place::Argument
                };
                Keyword
            }
            (Place::FunctionName, _) => {
                self.place = Place::Command;
                Def
            }
            (Place::Command, _) => self.command(s),
            (_, [b'-', _, ..]) if starts_word => Attribute,
            _ => Plain,
        }
    }

    fn command(&mut self, s: &mut Stream) -> Token {
        let word = s.current();
        if word == b"case" {
            self.frames.push(Frame::Case);
        }
        let (token, place) = match (word, WORDS.get(word)) {
            (b"case" | b"for" | b"select", _) => (Keyword, Place::Subject),
            (_, Some(Role::Keywords)) => (Keyword, Place::Command),
            (_, Some(Role::Definers)) => (Keyword, Place::FunctionName),
            (_, Some(_)) => (Keyword, Place::Argument),
            (b"{" | b"}" | b"!", _) => (Plain, Place::Command),
            (b"[" | b"[[", _) => (Plain, Place::Argument),
            ([b'-', ..], _) => (Attribute, Place::Argument),
            _ if s.is_at("()") || s.is_at(" ()") => (Def, Place::Command),
            _ => (Builtin, Place::Argument),
        };
        self.place = place;
        token
    }
}

fn ends_word(byte: u8) -> bool {
    is_space(byte)
        || matches!(
            byte,
            b'"' | b'\'' | b'`' | b'$' | b'\\' | b'(' | b')' | b'<' | b'>' | b';' | b'|' | b'&'
        )
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn commands_and_expansions() {
        check(
            "sh",
            r#"[def A][operator =][number 1] [builtin echo] [attribute -n] done a#b [string "c ][quote $(][builtin ls] [string ")"][quote )][string  ][variable-2 ${d}][string "] [operator |] [builtin wc] [comment # e]"#,
        );
        check(
            "sh",
            r"[keyword for] a [keyword in] [string 'b\']; [keyword do] [def f]() { [builtin g] [variable-2 $#]; }; [keyword done]",
        );
    }

    #[test]
    fn prompts() {
        check("sh", "[meta $] [builtin ls]\nit's empty");
        check("sh", "[comment # a]\n[meta $] [builtin ls]");
    }

    #[test]
    fn heredocs_and_cases() {
        check(
            "bash",
            "[builtin cat] [string <<-E] [operator >] f\n[string it's ][string-2 $a][string \nE]\n[builtin echo] [quote $((][number 1] [operator <<] b))\n[builtin c]",
        );
        check(
            "bash",
            "[keyword case] [variable-2 $a] [keyword in]\nif[operator |]b) [builtin c];;\n[keyword esac]",
        );
    }
}
