//! Reduces a diagram's style sheet to the rules that it uses and that apply only inside it.

use std::collections::HashSet;

use crate::markdown::draw::style;

/// Appends the rules of `css` that select the element `id`, or something in it by `classes`.
pub(super) fn push_rules(out: &mut String, css: &str, id: &str, classes: &HashSet<&str>) {
    // An at-rule falls apart into pieces whose selectors do not pass.
    for (selectors, body) in css.split('}').filter_map(|rule| rule.split_once('{')) {
        let selectors = selectors.split(',').map(str::trim);
        let kept: Vec<&str> = selectors
            .filter(|selector| stays_inside(selector, id) && may_match(selector, classes))
            .collect();
        let body = style::declarations(body);
        if !kept.is_empty() && !body.is_empty() {
            out.extend([&kept.join(","), "{", &body, "}"]);
        }
    }
}

/// Without `+`, `~`, functions and escapes, a selector can only go down from where it starts.
fn stays_inside(selector: &str, id: &str) -> bool {
    let Some(rest) = selector
        .strip_prefix('#')
        .and_then(|rest| rest.strip_prefix(id))
    else {
        return false;
    };
    let in_pairs = |open, close| rest.matches(open).count() == rest.matches(close).count();
    (rest.is_empty() || rest.starts_with(' '))
        && rest
            .chars()
            .all(|c| is_name(c) || " .#>*:[]$^=\"".contains(c))
        && in_pairs("[", "]")
        && in_pairs("=\"", "\"]")
}

/// No `data-` attribute is kept, so no selector with one can match.
fn may_match(selector: &str, classes: &HashSet<&str>) -> bool {
    let mut wanted = selector
        .split('.')
        .skip(1)
        .filter_map(|rest| rest.split(|c| !is_name(c)).next());
    !selector.contains("[data-") && wanted.all(|class| classes.contains(class))
}

fn is_name(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '-' | '_')
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rules(css: &str) -> String {
        let mut out = String::new();
        push_rules(&mut out, css, "d-1", &HashSet::from(["node"]));
        out
    }

    #[test]
    fn keeps_the_rules_in_use() {
        assert_eq!(
            rules("#d-1{fill:red;}@keyframes a{to{fill:red}}#d-1 .node>*,#d-1 .gone{stroke:blue}"),
            "#d-1{fill:red}#d-1 .node>*{stroke:blue}"
        );
    }

    #[test]
    fn drops_what_reaches_outside() {
        for selector in [
            "body",
            "#d-10",
            "#d-1 ~ p",
            "#d-1 + p",
            "@import \"a\";#d-1",
            "#d-1 </style>",
        ] {
            assert_eq!(rules(&format!("{selector}{{color:red}}")), "", "{selector}");
        }
    }
}
