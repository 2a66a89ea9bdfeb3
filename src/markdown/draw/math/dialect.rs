//! Translates the TeX that MathJax and KaTeX accept into the stricter TeX of `math-core`.

use super::switches::{Cell, RULES, font_percent};
use super::text::{is_text_command, text};
use super::tokens::{Reader, Token, spell};
use super::translation::Translation;
use super::{check_nesting, failure};
use crate::markdown::draw::Failure;

const BOX_STYLE: &str = "border:1px solid;padding:.25em";
/// It draws nothing, and cannot be an argument or have a script.
pub(super) const BARRIER: &str = r"\nonumber ";

pub(super) fn translate(tokens: &[Token]) -> Result<Translation, Failure> {
    let mut out = Translation::default();
    rows(&mut out, tokens, 0)?;
    Ok(out)
}

/// Rows and columns outside any environment get one.
fn rows(out: &mut Translation, tokens: &[Token], depth: usize) -> Result<(), Failure> {
    let outermost = |text| {
        let mut open = 0;
        tokens.iter().any(|token| {
            open += token.nesting();
            open == 0 && token.text == text
        })
    };
    let (opening, closing) = if outermost("&") {
        (r"\begin{aligned}", r"\end{aligned}")
    } else if outermost(r"\\") {
        (r"\begin{gathered}", r"\end{gathered}")
    } else {
        ("", "")
    };
    out.push(opening);
    math(out, tokens, depth)?;
    out.push(closing);
    Ok(())
}

fn math(out: &mut Translation, tokens: &[Token], depth: usize) -> Result<(), Failure> {
    let mut reader = Reader(tokens);
    let mut tag = None;
    let mut cell = Cell::first_of(tokens);
    while let Some(token) = reader.next() {
        check_nesting(depth, token)?;
        cell.before(out, token, reader.0)?;
        match token.text {
            "{" => group(out, reader.until(token, "}")?, depth)?,
            r"\begin" => environment(out, token, &mut reader, depth)?,
            r"\color" => out.push_color(token, &mut reader)?,
            r"\operatorname" | r"\mathop" => operator(out, token, &mut reader, depth)?,
            r"\tag" => tag = Some((reader.eat("*"), reader.argument(token)?)),
            "&" | r"\\" => {
                if token.text != "&" {
                    push_tag(out, tag.take(), depth)?;
                    skip_row_gap(token, &mut reader);
                }
                push_cell_end(out, token, &mut reader);
            }
            r"\boxed" => {
                out.push("{");
                out.push_style(BOX_STYLE.to_owned());
                group(out, reader.argument(token)?, depth)?;
                out.push("}");
            }
            r"\colorbox" => {
                let color = spell(reader.argument(token)?);
                out.push("{");
                out.push_style(format!("padding:.25em;background:{color}"));
                text(out, r"\text{", reader.argument(token)?, depth + 1)?;
                out.push("}");
            }
            r"\hspace" if reader.eat("*") => out.push_token(token),
            r"\left" if reader.eat("<") => out.push(r"\left\langle "),
            r"\right" if reader.eat(">") => out.push(r"\right\rangle "),
            command if takes_option(command) => {
                out.push_token(token);
                if let Some(option) = reader.option(token)? {
                    out.push("[");
                    group(out, option, depth)?;
                    out.push("]");
                }
            }
            command if is_text_command(command) => {
                text(
                    out,
                    &format!("{command}{{"),
                    reader.argument(token)?,
                    depth + 1,
                )?;
            }
            command => match font_percent(command) {
                Some(percent) => out.push_style(format!("font-size:{percent}%")),
                None => out.push_token(token),
            },
        }
    }
    cell.close(out);
    push_tag(out, tag, depth)
}

/// Roots and arrows that stretch have a formula in square brackets.
fn takes_option(command: &str) -> bool {
    command == r"\sqrt" || (command.starts_with(r"\x") && command != r"\xi")
}

/// `math-core` would take a bare `&` or `\\` for an argument, or for the base of a script, and lose it.
fn push_cell_end(out: &mut Translation, token: Token, reader: &mut Reader) {
    out.push(BARRIER);
    out.push_token(token);
    if let Some(rule) = RULES.into_iter().find(|rule| reader.eat(rule)) {
        out.push_token(Token {
            text: rule,
            ..token
        });
    }
    out.push(BARRIER);
}

/// `math-core` would show the length in `\\[4pt]` as part of the next row.
fn skip_row_gap(row_end: Token, reader: &mut Reader) {
    let mut ahead = *reader;
    if reader.0.first().is_some_and(|next| next.text == "[")
        && let Ok(Some(gap)) = ahead.option(row_end)
        && ["pt", "em", "ex", "mm", "cm", "in", "px"]
            .iter()
            .any(|unit| spell(gap).ends_with(unit))
    {
        *reader = ahead;
    }
}

pub(super) fn group(out: &mut Translation, tokens: &[Token], depth: usize) -> Result<(), Failure> {
    out.push("{");
    rows(out, tokens, depth + 1)?;
    out.push("}");
    Ok(())
}

/// As on GitHub, no environment numbers its rows: each formula would count from 1 again.
fn environment(
    out: &mut Translation,
    begin: Token,
    reader: &mut Reader,
    depth: usize,
) -> Result<(), Failure> {
    let name = spell(reader.argument(begin)?);
    let mut body = Reader(reader.until(begin, r"\end")?);
    let end = reader.0.first().map_or(begin, |next| Token {
        text: r"\end",
        ..*next
    });
    let end_name = spell(reader.argument(end)?);
    if end_name != name {
        return Err(failure(
            end.line,
            format!("`\\begin{{{name}}}` is closed by `\\end{{{end_name}}}`"),
        ));
    }
    let name = name.trim_end_matches('*');
    let (known_as, columns) = match name {
        "align" | "flalign" | "split" => ("aligned", ""),
        "alignat" | "alignedat" => body.argument(begin).map(|_| ("aligned", ""))?,
        "equation" | "displaymath" | "gather" | "multline" => ("gathered", ""),
        "eqnarray" => ("darray", "{rcl}"),
        "smallmatrix" => ("matrix", ""),
        _ => (name, ""),
    };
    out.push("{");
    if name == "smallmatrix" {
        out.push_style("font-size:70%".to_owned());
    }
    out.push_token(begin);
    out.push(&format!("{{{known_as}}}{columns}"));
    if name.ends_with("array") && columns.is_empty() && body.eat("{") {
        group(out, body.until(Token { text: "{", ..begin }, "}")?, depth)?;
    }
    math(out, body.0, depth + 1)?;
    out.push(&format!("\\end{{{known_as}}}}}"));
    Ok(())
}

/// A `\tag` goes to the end of its row, in brackets unless it is starred.
fn push_tag(
    out: &mut Translation,
    tag: Option<(bool, &[Token])>,
    depth: usize,
) -> Result<(), Failure> {
    if let Some((starred, label)) = tag {
        out.push(if starred {
            r"\qquad"
        } else {
            r"\qquad\text{(}"
        });
        text(out, r"\text{", label, depth + 1)?;
        out.push(if starred { "" } else { r"\text{)}" });
    }
    Ok(())
}

/// `\operatorname` and `\mathop`. With limits, scripts go under and over the name.
fn operator(
    out: &mut Translation,
    command: Token,
    reader: &mut Reader,
    depth: usize,
) -> Result<(), Failure> {
    let is_mathop = command.text == r"\mathop";
    let starred = reader.eat("*");
    let name = reader.argument(command)?;
    let has_limits = !reader.eat(r"\nolimits") && (reader.eat(r"\limits") || starred || is_mathop);
    // `math-core` takes only plain characters as a name.
    if !is_mathop
        && name
            .iter()
            .all(|token| !token.is_word() || matches!(token.text, r"\lt" | r"\gt"))
    {
        out.push(if has_limits {
            r"\operatorname*{"
        } else {
            r"\operatorname{"
        });
        name.iter().for_each(|&token| out.push_name_token(token));
        out.push("}");
        return Ok(());
    }
    let mut closing = String::new();
    for (script, placement) in [("_", r"\underset"), ("^", r"\overset"), ("_", r"\underset")] {
        if has_limits && reader.eat(script) {
            out.push(placement);
            script_argument(out, command, reader, depth)?;
            out.push("{");
            closing.push('}');
        }
    }
    out.push(if is_mathop { "{" } else { r"\mathrm{" });
    rows(out, name, depth + 1)?;
    out.push("}");
    out.push(&closing);
    out.push(if has_limits { r"\," } else { "" });
    Ok(())
}

/// A script may be a command with its own arguments, as in `_\text{a}`.
fn script_argument(
    out: &mut Translation,
    command: Token,
    reader: &mut Reader,
    depth: usize,
) -> Result<(), Failure> {
    let start = reader.0;
    let argument = reader.argument(command)?;
    let takes_group = start.first().is_some_and(|first| first.is_word())
        && reader.0.first().is_some_and(|next| next.text == "{");
    if !takes_group {
        return group(out, argument, depth);
    }
    reader.argument(command)?;
    group(out, &start[..start.len() - reader.0.len()], depth)
}
