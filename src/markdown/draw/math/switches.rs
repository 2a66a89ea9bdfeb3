//! Commands such as `\color` and `\Large`, which apply to the rest of their group or table cell.

use super::failure;
use super::tokens::Token;
use super::translation::Translation;
use crate::markdown::draw::{Failure, markup};

/// These stand between rows, and in no cell.
pub(super) const RULES: [&str; 2] = [r"\hline", r"\hdashline"];

/// A switch such as `\color` ends with its table cell, and so does `\over`. `math-core` needs braces to see that.
pub(super) struct Cell {
    in_table: bool,
    is_empty: bool,
    has_switch: bool,
    open_lefts: usize,
}

impl Cell {
    pub(super) fn first_of(tokens: &[Token]) -> Cell {
        let in_table = tokens.iter().any(|token| matches!(token.text, "&" | r"\\"));
        Cell {
            in_table,
            is_empty: true,
            has_switch: false,
            open_lefts: 0,
        }
    }

    pub(super) fn before(
        &mut self,
        out: &mut Translation,
        token: Token,
        rest: &[Token],
    ) -> Result<(), Failure> {
        let is_content = token.text != " " && !RULES.contains(&token.text);
        if is_content
            && std::mem::take(&mut self.is_empty)
            && self.in_table
            && has_infix(token, rest)
        {
            self.has_switch = true;
            out.push("{");
        }
        match token.text {
            r"\left" => self.open_lefts += 1,
            r"\right" => self.open_lefts = self.open_lefts.saturating_sub(1),
            "&" | r"\\" if self.open_lefts > 0 => {
                return Err(failure(
                    token.line,
                    format!("`\\left` needs its `\\right` before `{}`", token.text),
                ));
            }
            "&" | r"\\" => self.close(out),
            command
                if self.in_table
                    && !self.has_switch
                    && self.open_lefts == 0
                    && is_switch(command) =>
            {
                self.has_switch = true;
                out.push("{");
            }
            _ => {}
        }
        Ok(())
    }

    pub(super) fn close(&mut self, out: &mut Translation) {
        self.is_empty = true;
        if std::mem::take(&mut self.has_switch) {
            out.push("}");
        }
    }
}

/// Whether the cell that starts with `first` is divided by `\over` or its kin.
fn has_infix(first: Token, rest: &[Token]) -> bool {
    let mut open = 0;
    let outermost = [&first].into_iter().chain(rest).filter(|token| {
        open += token.nesting();
        open == 0
    });
    outermost
        .take_while(|token| !matches!(token.text, "&" | r"\\"))
        .any(|token| markup::listed(r"\over \atop \choose \brace \brack", token.text).is_some())
}

fn is_switch(command: &str) -> bool {
    let switches =
        r"\color \bf \rm \it \sf \tt \cal \displaystyle \textstyle \scriptstyle \scriptscriptstyle";
    markup::listed(switches, command).is_some() || font_percent(command).is_some()
}

pub(super) fn font_percent(command: &str) -> Option<u8> {
    Some(match command {
        r"\tiny" => 50,
        r"\scriptsize" => 70,
        r"\footnotesize" => 80,
        r"\small" => 90,
        r"\normalsize" => 100,
        r"\large" => 120,
        r"\Large" => 144,
        r"\LARGE" => 173,
        r"\huge" => 207,
        r"\Huge" => 249,
        _ => return None,
    })
}
