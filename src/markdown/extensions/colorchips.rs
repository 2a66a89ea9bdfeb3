//! A swatch after a code span that is a colour.

use super::Definition;
use crate::markdown::Flavor::Gitlab;
use crate::markdown::context::Context;
use crate::markdown::node::{Kind, Nodes};

pub(super) const DEFINITION: Definition = Definition {
    after_inline: Some(add_chips),
    ..Definition::new("colorchips", &[Gitlab])
};

fn add_chips(nodes: &mut Nodes, _: &mut Context) {
    for node in nodes {
        let Kind::Code(color) = &node.kind else {
            continue;
        };
        if let Some(escaped) = color.strip_prefix('\\').filter(|it| is_color(it)) {
            node.kind = Kind::Code(escaped.to_owned().into());
        } else if is_color(color) {
            let html = format!(
                "<code>{color}<span class=\"color-chip\" style=\"background-color:{color}\"></span></code>"
            );
            node.kind = Kind::markup(html, color.clone());
        }
    }
}

/// Strict enough that a colour needs no escaping in HTML or CSS.
fn is_color(code: &str) -> bool {
    if let Some(digits) = code.strip_prefix('#') {
        return matches!(digits.len(), 3 | 4 | 6 | 8)
            && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    }
    let Some((name, arguments)) = code.strip_suffix(')').and_then(|it| it.split_once('(')) else {
        return false;
    };
    let is_number = |argument: &str| {
        let argument = argument.trim_matches(' ');
        let number = ["%", "deg", "rad", "turn"]
            .iter()
            .find_map(|unit| argument.strip_suffix(unit))
            .unwrap_or(argument);
        number.parse::<f64>().is_ok_and(f64::is_finite)
    };
    ["rgb", "rgba", "hsl", "hsla"]
        .iter()
        .any(|it| it.eq_ignore_ascii_case(name))
        && matches!(arguments.split(',').count(), 3 | 4)
        && arguments.split(',').all(is_number)
}

#[cfg(test)]
mod tests {
    use crate::markdown::Flavor::Gitlab;
    use crate::markdown::tests::html_in;

    #[test]
    fn a_backslash_keeps_the_chip_away() {
        assert_eq!(
            html_in(Gitlab, r"`\#F00` `\n`"),
            r"<p><code>#F00</code> <code>\n</code></p>"
        );
    }

    #[test]
    fn only_colours_get_a_chip() {
        let chips = |text| html_in(Gitlab, text).matches("color-chip").count();
        assert_eq!(
            chips("`#F00A` `rgb(0%, 100%, 0%)` `HSLA(540,70%,50%,0.3)`"),
            3
        );
        assert_eq!(
            chips("`#F0` `red` `rgb(r,g,b)` `rgb(1,2)` `rgb(1,2,3);x:(\")`"),
            0
        );
    }
}
