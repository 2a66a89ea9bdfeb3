//! The CSS that a drawing may hold: paint, type and spacing, with nothing that loads or leaves the flow.

use super::markup::listed;

const PROPERTIES: &str = "color fill stroke stroke-width stroke-dasharray font-size font-family \
    font-weight font-style text-align text-anchor display white-space line-height width height \
    max-width min-width opacity overflow background background-color margin margin-left padding \
    padding-top padding-right padding-bottom padding-left border border-top border-right \
    border-bottom border-left border-color border-radius fill-opacity stroke-opacity \
    stroke-dashoffset stroke-linecap stroke-linejoin rx ry shape-rendering alignment-baseline \
    dominant-baseline vertical-align align-items justify-content justify-items text-decoration \
    text-transform letter-spacing word-break font-variant-caps math-depth math-shift math-style \
    transform filter";

const FUNCTIONS: &str = "rgb rgba hsl hsla translate rotate scale matrix brightness";

/// The declarations of `css` that are allowed.
pub(super) fn declarations(css: &str) -> String {
    let mut kept = String::new();
    for (property, value) in css.split(';').filter_map(|entry| entry.split_once(':')) {
        let value = value.trim();
        if let Some(property) = listed(PROPERTIES, property.trim())
            && is_plain(value)
        {
            let separator = if kept.is_empty() { "" } else { ";" };
            kept.extend([separator, property, ":", value]);
        }
    }
    kept
}

/// Whether a value is made of words, numbers, colours and harmless functions. With no escape,
/// comment or open bracket, a browser reads it as this does.
pub(super) fn is_plain(value: &str) -> bool {
    let (mut in_function, mut in_string, mut word_start) = (false, false, 0);
    for (at, byte) in value.bytes().enumerate() {
        match byte {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'-' | b'_' => continue,
            b'(' if !in_function
                && !in_string
                && listed(FUNCTIONS, &value[word_start..at]).is_some() =>
            {
                in_function = true;
            }
            b')' if in_function => in_function = false,
            b'"' if !in_function => in_string = !in_string,
            b' ' | b'#' | b'%' | b'.' | b',' | b'+' | b'!' | b'/' => {}
            _ => return false,
        }
        word_start = at + 1;
    }
    !value.is_empty() && !in_function && !in_string
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_paint_and_type() {
        assert_eq!(
            declarations(" fill: rgb(1, 2, 3) !important;; font-family:\"A B\",serif;"),
            "fill:rgb(1, 2, 3) !important;font-family:\"A B\",serif"
        );
    }

    #[test]
    fn drops_what_loads_escapes_or_is_left_open() {
        for css in [
            "position:fixed",
            "background:url(//example.com/a)",
            "background:URL(a)",
            "background:\\75rl(a)",
            "background:image-set(\"a\" 1x)",
            "fill:red}body{color:red",
            "fill:red/*",
            "fill:rgb(1",
            "font-family:\"a",
            "font-family:</style>",
        ] {
            assert_eq!(declarations(css), "", "{css}");
        }
    }
}
