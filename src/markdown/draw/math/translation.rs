//! TeX for `math-core`, with what is needed to finish its MathML and to place its errors.

use math_core::{LatexToMathML, MathDisplay};

use super::failure;
use super::tokens::{Reader, Token, spell};
use crate::markdown::draw::Failure;

/// `math-core` does not escape an operator's name, so private-use characters stand in.
const STAND_INS: [(&[&str], &str, &str); 3] = [
    (&["<", r"\lt"], "\u{f8f0}", "&lt;"),
    (&[">", r"\gt"], "\u{f8f1}", "&gt;"),
    (&[r"\&"], "\u{f8f2}", "&amp;"),
];

#[derive(Default)]
pub(super) struct Translation {
    pub tex: String,
    /// Where in `tex` each line of the source starts to apply.
    lines: Vec<(usize, usize)>,
    /// A colour is the only style that `math-core` can put on a row. So `styles[n]` travels
    /// through it as the colour `#01nnnn`.
    styles: Vec<String>,
}

impl Translation {
    pub(super) fn push(&mut self, tex: &str) {
        self.tex.push_str(tex);
    }

    pub(super) fn push_token(&mut self, token: Token) {
        if self.lines.last().map_or(0, |&(_, line)| line) != token.line {
            self.lines.push((self.tex.len(), token.line));
        }
        self.push(token.text);
        if token.is_word() {
            self.push(" ");
        }
    }

    /// In text, TeX's special characters are meant as they stand.
    pub(super) fn push_text_token(&mut self, token: Token) {
        let text = match token.text {
            "_" => r"\_",
            "&" => r"\&",
            "#" => r"\#",
            "^" => r"\textasciicircum",
            " " | r"\space" | r"\quad" | r"\qquad" | r"\," | r"\:" | r"\;" | r"\\" => "~",
            text => text,
        };
        self.push_token(Token { text, ..token });
    }

    pub(super) fn push_name_token(&mut self, token: Token) {
        let stand_in = STAND_INS
            .iter()
            .find(|(texts, ..)| texts.contains(&token.text));
        let text = stand_in.map_or(token.text, |&(_, stand_in, _)| stand_in);
        self.push_token(Token { text, ..token });
    }

    /// Styles the rest of the group.
    pub(super) fn push_style(&mut self, css: String) {
        let index = self.styles.len();
        self.push(&format!(
            r"\color[RGB]{{1,{},{}}}",
            index / 256,
            index % 256
        ));
        self.styles.push(css);
    }

    /// Reads the arguments of `\color`, which takes CSS's colours as well as LaTeX's.
    pub(super) fn push_color(
        &mut self,
        command: Token,
        reader: &mut Reader,
    ) -> Result<(), Failure> {
        let model = reader.option(command)?.map(spell);
        let color = spell(reader.argument(command)?);
        if color.contains([';', '{', '\\']) {
            return Err(failure(command.line, format!("`{color}` is not a colour")));
        }
        let is_hex = color.len() == 6 && color.bytes().all(|byte| byte.is_ascii_hexdigit());
        match model {
            _ if is_hex => self.push_style(format!("color:#{color}")),
            Some(model) => self.push(&format!(r"\color[{model}]{{{color}}}")),
            None if is_latex_color(&color) => self.push(&format!(r"\color{{{color}}}")),
            None => self.push_style(format!("color:{color}")),
        }
        Ok(())
    }

    pub(super) fn line_at(&self, offset: usize) -> usize {
        let started = self.lines.iter().take_while(|&&(start, _)| start <= offset);
        started.last().map_or(0, |&(_, line)| line)
    }

    /// The CSS that a `style` attribute from `math-core` stands for.
    pub(super) fn style<'s>(&'s self, written: &'s str) -> &'s str {
        let digits = written
            .strip_prefix("color:#01")
            .and_then(|rest| rest.strip_suffix(';'));
        let index = digits.and_then(|digits| usize::from_str_radix(digits, 16).ok());
        index
            .and_then(|index| self.styles.get(index))
            .map_or(written, String::as_str)
    }
}

pub(super) fn replace_stand_ins(mut mathml: String) -> String {
    for (_, stand_in, entity) in STAND_INS {
        if mathml.contains(stand_in) {
            mathml = mathml.replace(stand_in, entity);
        }
    }
    mathml
}

/// Names with capitals, such as `BrickRed`, are LaTeX's. The others mean what they do in CSS.
fn is_latex_color(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
        && LatexToMathML::default()
            .convert_with_local_state(&format!(r"\color{{{name}}}x"), MathDisplay::Inline)
            .is_ok()
}
