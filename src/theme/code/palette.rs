//! A Code Syntax theme: its layers, and the CSS rules that they add up to.

use std::collections::BTreeMap;

use super::built_in::BuiltIn;
use super::colour::{Colour, Scheme};

pub(super) const SPAN_KINDS: [&str; 6] = ["path", "number", "string", "keyword", "ipv4", "rest"];

#[derive(Clone, Debug, Default)]
pub(super) struct Palette {
    pub description: String,
    /// What applies in every mode.
    pub all: Layer,
    /// By the value of `data-mode`.
    pub modes: BTreeMap<&'static str, Layer>,
    pub spans: Styles,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Layer {
    pub block: Style,
    pub tokens: Styles,
}

pub(super) type Styles = BTreeMap<String, Style>;

/// What is unset comes from the layer below.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Style {
    pub font: Option<String>,
    pub italic: Option<bool>,
    pub bold: Option<bool>,
    pub foreground: Option<Colour>,
    pub background: Option<Colour>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fit {
    AsWritten,
    /// For dark pages that have no theme of their own: light blocks become dark.
    Darkened,
}

impl Palette {
    pub(super) fn block_rules(&self, name: &str, page: Scheme, fit: Fit) -> String {
        let (look, all) = self.all.completed(page, fit);
        let block = format!(".cm-s-{name}");
        let mut css = format!(
            "{block}.CodeMirror{{{}{}}}",
            look_declarations(look, page),
            all.block.declarations()
        );
        css += &token_rules(&block, all.tokens.iter());
        for (mode, own) in &self.modes {
            let mut layer = self.all.clone();
            layer.add(own);
            let (look, layer) = layer.completed(page, fit);
            let block = format!("{block}[data-mode=\"{mode}\"]");
            css += &format!(
                "{block}.CodeMirror{{{}{}}}",
                look_declarations(look, page),
                layer.block.declarations()
            );
            let differs = |(name, style): &(&String, &Style)| all.tokens.get(*name) != Some(style);
            css += &token_rules(&block, layer.tokens.iter().filter(differs));
        }
        css
    }

    /// Inline code sits on the page, not on the block's background, so a theme's colours are
    /// adjusted where the two differ.
    pub(super) fn span_rules(&self, page: Scheme, fit: Fit) -> String {
        let base = BuiltIn::default_for(page).palette();
        let suits_page = self.all.look(page, fit) == page;
        let mut css = String::new();
        for kind in SPAN_KINDS {
            let mut style = Style {
                foreground: self.all.block.foreground.filter(|_| suits_page),
                background: None,
                ..self.all.block.clone()
            };
            for layer in [&base.spans, &self.spans] {
                style.add(layer.get(kind).unwrap_or(&Style::default()));
            }
            let background = style.background.and_then(Colour::scheme);
            if !suits_page || background.is_some_and(|background| background != page) {
                style.make_legible(page.inline_background());
            }
            if style != Style::default() {
                css += &format!("{}{{{}}}", span_selector(kind), style.declarations());
            }
        }
        css
    }

    /// One set of rules for both schemes, a quarter of the size of two sets under their conditions.
    /// The palettes must be complete, and differ only in their colours.
    pub(super) fn paired_rules(&self, name: &str, dark: &Palette) -> String {
        let block = format!(".cm-s-{name}");
        let declarations = self.all.block.paired_declarations(&dark.all.block);
        let mut css = format!("{block}.CodeMirror{{{declarations}}}");
        let tokens = self.all.tokens.iter().zip(dark.all.tokens.values());
        let tokens = tokens.map(|((name, light), dark)| (name, light.paired_declarations(dark)));
        css += &grouped_rules(&block, tokens);
        for kind in SPAN_KINDS {
            let [light, dark] = [self, dark].map(|palette| {
                palette.spans.get(kind).cloned().unwrap_or(Style {
                    background: None,
                    ..palette.all.block.clone()
                })
            });
            let declarations = light.paired_declarations(&dark);
            css += &format!("{}{{{declarations}}}", span_selector(kind));
        }
        css
    }
}

impl Layer {
    pub(super) fn add(&mut self, above: &Layer) {
        self.block.add(&above.block);
        for (name, style) in &above.tokens {
            self.tokens.entry(name.clone()).or_default().add(style);
        }
    }

    /// The scheme that this layer's colours were chosen for.
    fn look(&self, page: Scheme, fit: Fit) -> Scheme {
        let by_text = || Some(self.block.foreground?.scheme()?.opposite());
        let unsaid = match fit {
            Fit::AsWritten => page,
            Fit::Darkened => Scheme::Light,
        };
        let by_background = self.block.background.and_then(Colour::scheme);
        by_background.or_else(by_text).unwrap_or(unsaid)
    }

    /// This layer on top of the default theme that suits it, and the scheme of the result.
    fn completed(&self, page: Scheme, fit: Fit) -> (Scheme, Layer) {
        let written_for = self.look(page, fit);
        let look = match fit {
            Fit::AsWritten => written_for,
            Fit::Darkened => Scheme::Dark,
        };
        let mut layer = BuiltIn::default_for(look).palette().all;
        let base = layer.block.clone();
        layer.add(self);
        if look != written_for {
            layer.block.foreground = base.foreground;
            layer.block.background = base.background;
            let background = base.background.unwrap_or(look.inline_background());
            for style in layer.tokens.values_mut() {
                style.make_legible(background);
            }
        }
        (look, layer)
    }
}

impl Style {
    fn add(&mut self, above: &Style) {
        self.font = above.font.clone().or(self.font.take());
        self.italic = above.italic.or(self.italic);
        self.bold = above.bold.or(self.bold);
        self.foreground = above.foreground.or(self.foreground);
        self.background = above.background.or(self.background);
    }

    fn make_legible(&mut self, behind: Colour) {
        let own = self.background.filter(|colour| colour.scheme().is_some());
        let text = self.foreground.or(own);
        self.foreground = text.map(|colour| colour.legible_on(own.unwrap_or(behind)));
    }

    pub(super) fn declarations(&self) -> String {
        self.paired_declarations(self)
    }

    /// With the colours of `dark` in the dark scheme.
    fn paired_declarations(&self, dark: &Style) -> String {
        let colour = |light: Option<Colour>, dark: Option<Colour>| match (light?, dark) {
            (light, Some(dark)) if light != dark => Some(format!("light-dark({light},{dark})")),
            (light, _) => Some(light.to_string()),
        };
        let either = |flag: bool, on: &str| if flag { on } else { "normal" }.to_owned();
        let values = [
            ("color", colour(self.foreground, dark.foreground)),
            ("background", colour(self.background, dark.background)),
            ("font-weight", self.bold.map(|on| either(on, "bold"))),
            ("font-style", self.italic.map(|on| either(on, "italic"))),
            ("font-family", self.font.as_deref().map(font_stack)),
        ];
        let set = values
            .into_iter()
            .filter_map(|(property, value)| Some(format!("{property}:{}", value?)));
        set.collect::<Vec<_>>().join(";")
    }
}

/// What a block needs when it is dark on a light page, or the reverse: scroll bars that match it,
/// and its background in print.
pub(super) fn look_declarations(look: Scheme, page: Scheme) -> String {
    let print = if look == page {
        ""
    } else {
        "print-color-adjust:exact;"
    };
    format!("color-scheme:{};{print}", look.name())
}

/// One rule for each distinct style.
pub(super) fn token_rules<'a>(
    block: &str,
    tokens: impl Iterator<Item = (&'a String, &'a Style)>,
) -> String {
    grouped_rules(
        block,
        tokens.map(|(name, style)| (name, style.declarations())),
    )
}

fn grouped_rules<'a>(block: &str, tokens: impl Iterator<Item = (&'a String, String)>) -> String {
    let mut groups = BTreeMap::<String, Vec<String>>::new();
    for (name, declarations) in tokens {
        let classes = groups.entry(declarations).or_default();
        classes.push(format!(".cm-{name}"));
    }
    let rule = |(declarations, classes): (String, Vec<String>)| match classes.as_slice() {
        [class] => format!("{block} {class}{{{declarations}}}"),
        _ => format!("{block} :is({}){{{declarations}}}", classes.join(",")),
    };
    groups.into_iter().map(rule).collect()
}

/// Inside a link, code keeps the link's colour.
fn span_selector(kind: &str) -> String {
    match kind {
        "rest" => "code:not([data-span],pre *,a *)".to_owned(),
        _ => format!("code[data-span={kind}]:not(a *)"),
    }
}

/// Readers may lack the font, and code must stay in columns for them too.
fn font_stack(families: &str) -> String {
    let mut stack = String::new();
    for family in families.split(',') {
        match family.replace(['"', '\''], "").trim() {
            "" | "monospace" | "ui-monospace" => {}
            generic @ ("serif" | "sans-serif" | "system-ui") => stack += &format!("{generic},"),
            name => stack += &format!("\"{name}\","),
        }
    }
    stack + "ui-monospace,monospace"
}
