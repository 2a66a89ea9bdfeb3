//! TeX to MathML: expand macros, translate to `math-core`'s dialect, convert, and keep what is safe.

mod chemistry;
mod dialect;
mod macros;
mod switches;
#[cfg(test)]
mod tests;
mod text;
mod tokens;
mod translation;

use std::borrow::Cow;

use math_core::{LatexError, LatexToMathML, MathCoreConfig, MathDisplay};
use roxmltree::Node;

use self::tokens::Token;
use self::translation::Translation;
use super::markup::{self, Policy, listed};
use super::{Display, Failure, guard, style};
use crate::diagnostic::Code;

const MAX_FORMULA_BYTES: usize = 20_000;
/// Of groups and environments, and of macros within macros.
const MAX_FORMULA_NESTING: usize = 64;

/// `math-core` recurses even without braces, as in `\sqrt\sqrt\sqrt x`. This is more than a
/// level takes in an unoptimized build.
const STACK_BYTES_PER_LEVEL: usize = 48 << 10;
/// What fits on the stack of any thread that calls.
const LEVELS_ON_ANY_STACK: usize = 20;

const ELEMENTS: &str = "mi mo mn mrow mtext msub msup msubsup mfrac msqrt mroot mover munder \
    munderover mspace mtable mtr mtd mpadded mphantom menclose mmultiscripts mprescripts mstyle \
    b i em code span";

const ATTRIBUTES: &str = "lspace rspace stretchy mathvariant accent accentunder displaystyle \
    scriptlevel form symmetric largeop movablelimits minsize maxsize linethickness width height \
    depth voffset notation columnspan";

/// Draws a formula as a `<math>` element that holds no id, link or script.
pub(crate) fn math(tex: &str, display: Display) -> Result<String, Failure> {
    if tex.len() > MAX_FORMULA_BYTES {
        return Err(Failure::limit(
            Code::BadMath,
            "bytes",
            MAX_FORMULA_BYTES,
            "MAX_FORMULA_BYTES",
        ));
    }
    let tex = chemistry::expand(tex)?;
    let translation = dialect::translate(&macros::expand(&tokens::tokenize(&tex))?)?;
    let may_nest = |byte: &u8| matches!(byte, b'\\' | b'{' | b'^' | b'_' | b'\'') || *byte >= 0xC0;
    let levels = translation.tex.bytes().filter(may_nest).count();
    let work = move || convert(&translation, display);
    if levels <= LEVELS_ON_ANY_STACK {
        guard::here(Code::BadMath, work)
    } else {
        guard::apart(
            Code::BadMath,
            (levels + LEVELS_ON_ANY_STACK) * STACK_BYTES_PER_LEVEL,
            work,
        )
    }
}

fn convert(translation: &Translation, display: Display) -> Result<String, Failure> {
    let (mode, opening) = match display {
        Display::Inline => (MathDisplay::Inline, "<math>"),
        Display::Block => (MathDisplay::Block, "<math display=\"block\">"),
    };
    let config = MathCoreConfig {
        allow_unreliable_rendering: true,
        ..MathCoreConfig::default()
    };
    let converted = LatexToMathML::new(config)
        .map_err(|(error, ..)| error)
        .and_then(|converter| converter.convert_with_local_state(&translation.tex, mode))
        .map_err(|error| explain(&error, translation))?;
    let mathml = translation::replace_stand_ins(converted.mathml);
    let document = markup::parse(&mathml, Code::BadMath)?;
    let mut out = String::with_capacity(mathml.len());
    out.push_str(opening);
    markup::push_content(
        &mut out,
        document.root_element(),
        &mut SafeMath(translation),
        Code::BadMath,
    )?;
    out.push_str("</math>");
    Ok(out)
}

/// `math-core`'s sentence, in the form of our other messages.
fn explain(error: &LatexError, translation: &Translation) -> Failure {
    let mut message = error
        .error_message()
        .trim_end_matches('.')
        .replace('"', "`");
    if let Some(initial) = message.get_mut(..1) {
        initial.make_ascii_lowercase();
    }
    let rest = translation.tex.get(error.0.start..).unwrap_or_default();
    if rest.starts_with(dialect::BARRIER) {
        message = "an argument is missing at the end of a cell".to_owned();
    }
    let is_unknown = message.starts_with("unknown command");
    let failure = failure(translation.line_at(error.0.start), message);
    match is_unknown {
        true => failure
            .with_help("check the spelling, or define it in the same formula with `\\newcommand`"),
        false => failure,
    }
}

fn failure(line: usize, message: String) -> Failure {
    Failure::new(Code::BadMath, line, message)
}

fn check_nesting(depth: usize, token: Token) -> Result<(), Failure> {
    if depth <= MAX_FORMULA_NESTING {
        return Ok(());
    }
    let failure = Failure::limit(
        Code::BadMath,
        "levels of nesting",
        MAX_FORMULA_NESTING,
        "MAX_FORMULA_NESTING",
    );
    Err(Failure {
        line: token.line,
        ..failure
    })
}

struct SafeMath<'t>(&'t Translation);

impl Policy for SafeMath<'_> {
    fn element(&mut self, element: Node) -> Option<&'static str> {
        // The empty rows in `menclose` are hooks for a style sheet that we do not use.
        let is_hook = element
            .attribute("class")
            .is_some_and(|class| class.starts_with("menclose"));
        listed(ELEMENTS, element.tag_name().name()).filter(|_| !is_hook)
    }

    fn attribute<'v>(&mut self, _: Node, name: &str, value: &'v str) -> Option<Cow<'v, str>> {
        match (name, value) {
            ("style", _) => Some(style::declarations(self.0.style(value)).into()),
            ("class", "math-core-sans-serif-font") => Some("md-math-sans".into()),
            _ => listed(ATTRIBUTES, name).map(|_| value.into()),
        }
    }
}
