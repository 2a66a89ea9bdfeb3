//! mhchem's `\ce{…}` and `\pu{…}`, which become ordinary TeX before anything else reads a formula.

use std::borrow::Cow;

use super::failure;
use crate::markdown::draw::Failure;

pub(super) fn expand(tex: &str) -> Result<Cow<'_, str>, Failure> {
    let (mut out, mut done) = (String::new(), 0);
    for (at, _) in tex.match_indices('\\') {
        let command = tex.get(at + 1..at + 3).unwrap_or_default();
        if at < done || !matches!(command, "ce" | "pu") {
            continue;
        }
        let Some(group) = tex[at + 3..].trim_start().strip_prefix('{') else {
            continue;
        };
        let line = || tex[..at].matches('\n').count();
        let length = group_length(group)
            .ok_or_else(|| failure(line(), "`{` has no matching `}`".to_owned()))?;
        let converted = convert(command, &group[..length]).map_err(|failure| Failure {
            line: line(),
            ..failure
        })?;
        out.extend([&tex[done..at], "{", &converted, "}"]);
        done = tex.len() - group.len() + length + 1;
    }
    Ok(match done {
        0 => tex.into(),
        _ => (out + &tex[done..]).into(),
    })
}

/// Up to the brace that closes a group which is already open.
fn group_length(text: &str) -> Option<usize> {
    let (mut depth, mut is_escaped) = (1, false);
    text.bytes().position(|byte| {
        match byte {
            b'{' if !is_escaped => depth += 1,
            b'}' if !is_escaped => depth -= 1,
            _ => {}
        }
        is_escaped = byte == b'\\' && !is_escaped;
        depth == 0
    })
}

#[cfg(feature = "chemistry")]
fn convert(command: &str, text: &str) -> Result<String, Failure> {
    const STACK_BYTES: usize = 8 << 20;
    let (command, text) = (command.to_owned(), text.to_owned());
    super::guard::apart(crate::diagnostic::Code::BadMath, STACK_BYTES, move || {
        ratex_parser::mhchem::chem_parse_str(&text, &command)
            .map_err(|error| failure(0, format!("`\\{command}` cannot be read: {error}")))
    })
}

#[cfg(not(feature = "chemistry"))]
fn convert(command: &str, _: &str) -> Result<String, Failure> {
    let message = format!(
        "this mdtiles was built without the `chemistry` feature, so it cannot draw `\\{command}`"
    );
    Err(
        Failure::new(crate::diagnostic::Code::MissingFeature, 0, message).with_help(
            "install it again without `--no-default-features`, or with `--features chemistry`",
        ),
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::markdown::draw::{Display, math};

    #[test]
    fn other_commands_pass() {
        assert_eq!(expand(r"\cent \pu \é {a}").unwrap(), r"\cent \pu \é {a}");
        assert_eq!(math("a\n\\ce{H", Display::Inline).unwrap_err().line, 1);
    }

    #[cfg(feature = "chemistry")]
    #[test]
    fn formulas_equations_and_units_are_drawn() {
        let text = |tex: &str| {
            let html = math(tex, Display::Inline).unwrap_or_else(|it| panic!("{tex}: {it:?}"));
            let tree = roxmltree::Document::parse(&html).unwrap();
            let is_hidden = |node: roxmltree::Node| node.has_tag_name("mphantom");
            let shown = tree
                .descendants()
                .filter(|it| it.is_text() && !it.ancestors().any(is_hidden));
            shown.filter_map(|it| it.text()).collect::<String>()
        };
        assert!(
            math(r"\ce{H2O}", Display::Inline)
                .unwrap()
                .contains("<msub>")
        );
        assert_eq!(text(r"\ce{H2O}"), "H2O");
        assert_eq!(text(r"m_{\ce{SO4^2-}}"), "mSO42−");
        assert_eq!(text(r"\pu{12 kJ}"), "12\u{a0}kJ");
        for tex in [
            r"\ce{CO2 + C -> 2 CO}",
            r"\ce{A <=>[H2O][heat] B <--> C <-> D <- E <=>> F <<=> G}",
            r"\ce{^{227}_{90}Th+}",
            r"\ce{1/2 O2 + KCr(SO4)2*12H2O(aq) -> BaSO4 v + H2 ^}",
            r"\ce{C6H5-CHO + A=B#C + A\bond{~}B\bond{~-}C\bond{~=}D\bond{...}E}",
            r"\ce{[Cu(NH3)4]^2+ + Fe^{II} + $x$ Na}",
            r"\pu{1.2e3 kJ//mol}",
        ] {
            assert!(
                !text(tex).contains(['[', '\\']) || tex.contains("[Cu"),
                "{tex}"
            );
        }
    }
}
