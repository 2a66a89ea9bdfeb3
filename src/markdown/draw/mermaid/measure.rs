//! The width of a label in Helvetica or Arial. `merman`'s own estimate is too narrow, which clips labels.

use merman::svg::{
    DeterministicTextMeasurer, MeasurementProfileId, TextMeasurementPolicy, TextMeasurementProfile,
    TextMeasurementProfileIdentity, TextStyle,
};
use unicode_width::UnicodeWidthChar;

/// Hundredths of an em, from the space to the tilde.
const ASCII_WIDTHS: [u8; 95] = [
    28, 28, 35, 56, 56, 89, 67, 19, 33, 33, 39, 58, 28, 33, 28, 28, 56, 56, 56, 56, 56, 56, 56, 56,
    56, 56, 28, 28, 58, 58, 58, 56, 102, 67, 67, 72, 72, 67, 61, 78, 72, 28, 50, 67, 56, 83, 72,
    78, 67, 78, 72, 67, 61, 72, 67, 94, 67, 67, 61, 28, 28, 28, 47, 56, 33, 56, 56, 50, 56, 56, 28,
    56, 56, 22, 22, 50, 22, 83, 56, 56, 56, 56, 33, 50, 28, 56, 50, 72, 50, 50, 50, 33, 26, 33, 58,
];

/// Covers rounding, and the fonts that stand in where those two are missing.
const REGULAR_SCALE: f64 = 1.02;
const BOLD_SCALE: f64 = 1.11;

pub(super) fn policy() -> TextMeasurementPolicy {
    let identity = MeasurementProfileId::new("helvetica")
        .and_then(|profile| TextMeasurementProfileIdentity::new(profile, "1"))
        .expect("neither name is empty");
    let measurer = DeterministicTextMeasurer::default().with_width_callback(width_in_pixels);
    TextMeasurementPolicy::uniform(TextMeasurementProfile::new(identity, measurer))
}

fn width_in_pixels(text: &str, style: &TextStyle) -> f64 {
    let is_bold = matches!(
        style.font_weight.as_deref(),
        Some("bold" | "bolder" | "600" | "700" | "800" | "900")
    );
    let hundredths: f64 = text.chars().map(|c| f64::from(char_width(c))).sum();
    hundredths / 100.0 * style.font_size * if is_bold { BOLD_SCALE } else { REGULAR_SCALE }
}

fn char_width(c: char) -> u8 {
    match c {
        ' '..='~' => ASCII_WIDTHS[c as usize - 32],
        '\u{a0}' => ASCII_WIDTHS[0],
        '—' | '…' | '←'..='⇿' => 100,
        // Emoji.
        '\u{2600}'..='\u{27bf}' | '\u{1f000}'..='\u{1faff}' => 125,
        _ => match c.width() {
            None | Some(0) => 0,
            Some(1) if c.is_uppercase() => 72,
            Some(1) => 58,
            Some(_) => 100,
        },
    }
}
