//! Commands such as `\color` and `\Large`, which apply to the rest of their group or table cell.

use super::failure;
use super::tokens::Token;
use super::translation::Translation;
use crate::markdown::draw::{Failure, markup};

/// A switch such as `\color` ends with its table cell. `math-core` needs braces to see that.
pub(super) struct Cell {
    in_table: bool,
    has_switch: bool,
    open_lefts: usize,
}

impl Cell {
    pub(super) fn first_of(tokens: &[Token]) -> Cell {
        let in_table = tokens.iter().any(|token| matches!(token.text, "&" | r"\\"));
        Cell {
            in_table,
            has_switch: false,
            open_lefts: 0,
        }
    }

    pub(super) fn before(&mut self, out: &mut Translation, token: Token) -> Result<(), Failure> {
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
        if std::mem::take(&mut self.has_switch) {
            out.push("}");
        }
    }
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
