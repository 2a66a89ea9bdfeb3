//! The `accent` setting as CSS, in shades that can be read in each scheme.

use super::code::colour::Colour;

/// What stands out least behind a link: inline code in a callout, light and dark.
const BACKGROUNDS: [&str; 2] = ["#e0e2e9", "#323a42"];

pub(super) fn css(accent: &str) -> Option<String> {
    let accent = Colour::from_css(accent)?;
    let [on_light, on_dark] = [
        Colour::from_css(BACKGROUNDS[0])?,
        Colour::from_css(BACKGROUNDS[1])?,
    ];
    // A dark colour that is only mixed with white turns grey.
    let vivid = if accent.is_legible_on(on_dark) {
        accent
    } else {
        accent.brightest()
    };
    let (light, dark) = (accent.legible_on(on_light), vivid.legible_on(on_dark));
    Some(format!(":root{{--md-accent:light-dark({light},{dark})}}\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_colour_changes_only_in_the_scheme_that_needs_it() {
        let indigo = css("#3f51b5").unwrap();
        assert!(
            indigo.contains("light-dark(#3f51b5,#") && indigo.ends_with("ff)}\n"),
            "{indigo}"
        );
        assert!(css("#ffeb3b").unwrap().ends_with(",#ffeb3b)}\n"));
    }

    #[test]
    fn every_colour_can_be_read_in_both_schemes() {
        let colour = |hex: &str| Colour::from_css(hex).unwrap();
        for short in 0..0x1000 {
            let css = css(&format!("#{short:03x}")).unwrap();
            let shades = css.match_indices('#').map(|(at, _)| &css[at..at + 7]);
            for (shade, page) in shades.zip(["#f5f7f9", "#1c2027"]) {
                assert!(colour(shade).is_legible_on(colour(page)), "{css}");
            }
        }
    }
}
