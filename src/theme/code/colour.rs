//! Colours, and their contrast as WCAG 2 defines it.

use std::fmt;

/// WCAG's level AA for body text.
pub(super) const MIN_CONTRAST: f64 = 4.5;

/// Whether a page or a block is dark on light, or light on dark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scheme {
    Light,
    Dark,
}

impl Scheme {
    pub(super) fn name(self) -> &'static str {
        match self {
            Scheme::Light => "light",
            Scheme::Dark => "dark",
        }
    }

    pub(super) fn opposite(self) -> Scheme {
        match self {
            Scheme::Light => Scheme::Dark,
            Scheme::Dark => Scheme::Light,
        }
    }

    /// The strongest tint that a page puts behind inline code.
    pub(super) fn inline_background(self) -> Colour {
        match self {
            Scheme::Light => Colour([0xec, 0xee, 0xf1, 0xff]),
            Scheme::Dark => Colour([0x2a, 0x2f, 0x38, 0xff]),
        }
    }
}

/// Red, green, blue and opacity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::theme) struct Colour([u8; 4]);

impl Colour {
    const BLACK: Colour = Colour([0, 0, 0, 0xff]);
    const WHITE: Colour = Colour([0xff; 4]);

    pub(super) fn from_hex(text: &str) -> Option<Colour> {
        let digits = text.strip_prefix('#')?;
        let is_hex = digits.bytes().all(|byte| byte.is_ascii_hexdigit());
        is_hex.then(|| Colour::from_css(text))?
    }

    pub(in crate::theme) fn from_css(text: &str) -> Option<Colour> {
        Some(Colour(csscolorparser::parse(text).ok()?.to_rgba8()))
    }

    /// The scheme that this colour makes as a background, unless the page shows through it.
    pub(super) fn scheme(self) -> Option<Scheme> {
        let is_dark = self.contrast(Colour::WHITE) > self.contrast(Colour::BLACK);
        (self.0[3] >= 0x80).then_some(if is_dark { Scheme::Dark } else { Scheme::Light })
    }

    pub(super) fn contrast(self, other: Colour) -> f64 {
        let (a, b) = (self.luminance() + 0.05, other.luminance() + 0.05);
        a.max(b) / a.min(b)
    }

    /// This colour, moved toward white or black just far enough to be read on `background`.
    pub(in crate::theme) fn legible_on(self, background: Colour) -> Colour {
        const STEPS: u32 = 20;
        let goal = match background.scheme() {
            Some(Scheme::Dark) => Colour::WHITE,
            _ => Colour::BLACK,
        };
        let mixed = |step: u32| {
            Colour(std::array::from_fn(|i| {
                let sum = u32::from(self.0[i]) * (STEPS - step) + u32::from(goal.0[i]) * step;
                (sum / STEPS) as u8
            }))
        };
        (0..STEPS)
            .map(mixed)
            .find(|colour| colour.is_legible_on(background))
            .unwrap_or(goal)
    }

    /// The same hue and saturation at full brightness.
    pub(in crate::theme) fn brightest(self) -> Colour {
        let [red, green, blue, opacity] = self.0;
        let top = u32::from(red.max(green).max(blue).max(1));
        let [red, green, blue] = [red, green, blue].map(|it| (u32::from(it) * 0xff / top) as u8);
        Colour([red, green, blue, opacity])
    }

    /// Whether text in this colour meets WCAG AA.
    pub(in crate::theme) fn is_legible_on(self, background: Colour) -> bool {
        self.contrast(background) >= MIN_CONTRAST
    }

    fn luminance(self) -> f64 {
        let [red, green, blue, _] = self.0.map(|channel| match f64::from(channel) / 255.0 {
            low @ ..=0.04045 => low / 12.92,
            high => ((high + 0.055) / 1.055).powf(2.4),
        });
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match u32::from_be_bytes(self.0) {
            opaque if self.0[3] == 0xff => write!(f, "#{:06x}", opaque >> 8),
            translucent => write!(f, "#{translucent:08x}"),
        }
    }
}
