//! Translates `\text` and its kin, with the math and colours inside them.

use super::check_nesting;
use super::dialect::group;
use super::tokens::{Reader, Token};
use super::translation::Translation;
use crate::markdown::draw::Failure;

/// Writes text as runs that each begin with `opening`, such as `\text{\textbf{`, since
/// `math-core` takes neither math nor colours inside text.
pub(super) fn text(
    out: &mut Translation,
    opening: &str,
    tokens: &[Token],
    depth: usize,
) -> Result<(), Failure> {
    let closing = "}".repeat(opening.matches('{').count());
    let interrupts = |token: &Token| matches!(token.text, "$" | r"\color");
    let mut reader = Reader(tokens);
    out.push("{");
    out.push(opening);
    while let Some(token) = reader.next() {
        check_nesting(depth, token)?;
        let inner = match token.text {
            "{" => Some((String::new(), reader.until(token, "}")?)),
            command if is_text_command(command) => {
                Some((format!("{command}{{"), reader.argument(token)?))
            }
            _ => None,
        };
        match inner {
            Some((style, inner)) if inner.iter().any(interrupts) => {
                out.push(&closing);
                text(out, &format!("{opening}{style}"), inner, depth + 1)?;
                out.push(opening);
            }
            Some((style, inner)) => {
                out.push(if style.is_empty() { "{" } else { &style });
                inner.iter().for_each(|&token| out.push_text_token(token));
                out.push("}");
            }
            None if interrupts(&token) => {
                out.push(&closing);
                match token.text {
                    "$" => group(out, reader.until(token, "$")?, depth)?,
                    _ => out.push_color(token, &mut reader)?,
                }
                out.push(opening);
            }
            None => out.push_text_token(token),
        }
    }
    out.push(&closing);
    out.push("}");
    Ok(())
}

pub(super) fn is_text_command(command: &str) -> bool {
    matches!(
        command,
        r"\text"
            | r"\textrm"
            | r"\textbf"
            | r"\textit"
            | r"\textsf"
            | r"\texttt"
            | r"\textsc"
            | r"\emph"
    )
}
