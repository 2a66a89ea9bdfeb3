//! Reads the Code Syntax JSON format, naming the key and the line of any mistake.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::colour::Colour;
use super::palette::{Layer, Palette, SPAN_KINDS, Style, Styles};
use super::{is_name_character, problem_at};
use crate::diagnostic::{Code, Position, Problem, did_you_mean};
use crate::highlight::Mode;

const THEME_KEYS: [&str; 4] = ["default", "codeMirror", "spans", "modes"];
const MODE_KEYS: [&str; 3] = ["modeColor", "style", "codeMirror"];
const STYLE_KEYS: [&str; 5] = ["fontFamily", "italic", "bold", "foreground", "background"];
/// Allowed in every object.
const NOTE_KEYS: [&str; 3] = ["$schema", "$comment", "description"];
const TOKENS: &str = "atom attribute bracket builtin comment def em error header hr invalidchar \
    keyword link meta negative number operator positive property punctuation qualifier quote \
    strikethrough string string-2 strong tag type variable variable-2 variable-3";

pub(super) fn parse(text: &str) -> Result<Palette, Problem> {
    let raw: &RawValue = serde_json::from_str(text).map_err(syntax_error)?;
    let root = Value {
        file: text,
        raw,
        key: String::new(),
    };
    let mut palette = Palette::default();
    for (key, value) in root.members()? {
        match key.as_str() {
            "default" => palette.all.block = value.style()?,
            "codeMirror" => palette.all.tokens = value.tokens()?,
            "spans" => palette.spans = value.spans()?,
            "modes" => palette.modes = value.modes()?,
            "description" => palette.description = value.read().unwrap_or_default(),
            note if NOTE_KEYS.contains(&note) => {}
            _ => return Err(value.unknown(&key, &THEME_KEYS)),
        }
    }
    Ok(palette)
}

fn syntax_error(error: serde_json::Error) -> Problem {
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or_default();
    let position = Position::new(error.line(), error.column());
    Problem::new(Code::Config, position, format!("not valid JSON: {cause}"))
}

/// A value that remembers its place in the file.
struct Value<'a> {
    file: &'a str,
    raw: &'a RawValue,
    /// The keys that lead here, joined by dots.
    key: String,
}

impl<'a> Value<'a> {
    fn modes(&self) -> Result<BTreeMap<&'static str, Layer>, Problem> {
        let mut modes = BTreeMap::<_, Layer>::new();
        for (name, value) in self.settings()? {
            let mode = match name.as_str() {
                "none" => Some("none"),
                _ => Mode::find(&name).map(|mode| mode.name()),
            };
            let mode = mode.ok_or_else(|| {
                let help = "`mdtiles modes` lists the modes, and `none` is plain text";
                value.problem("is not a mode").with_help(help.to_owned())
            })?;
            // Two names may be aliases of one mode.
            modes.entry(mode).or_default().add(&value.mode()?);
        }
        Ok(modes)
    }

    fn mode(&self) -> Result<Layer, Problem> {
        let mut layer = Layer::default();
        let mut mode_colour = None;
        for (key, value) in self.settings()? {
            match key.as_str() {
                "modeColor" => mode_colour = Some(value.colour()?),
                "style" => layer.block = value.style()?,
                "codeMirror" => layer.tokens = value.tokens()?,
                _ => return Err(value.unknown(&key, &MODE_KEYS)),
            }
        }
        layer.block.background = mode_colour.or(layer.block.background);
        Ok(layer)
    }

    /// CodeMirror's set of tokens is open, so only what looks like a slip is refused.
    fn tokens(&self) -> Result<Styles, Problem> {
        let mut styles = Styles::new();
        for (name, value) in self.settings()? {
            let is_known = TOKENS.split(' ').any(|token| token == name);
            let help = did_you_mean(&name, TOKENS.split(' ')).filter(|_| !is_known);
            if help.is_some() || name.is_empty() || !name.chars().all(is_name_character) {
                return Err(value.problem("is not a token").with_help(help));
            }
            styles.insert(name, value.style()?);
        }
        Ok(styles)
    }

    fn spans(&self) -> Result<Styles, Problem> {
        let mut styles = Styles::new();
        for (kind, value) in self.settings()? {
            if !SPAN_KINDS.contains(&kind.as_str()) {
                return Err(value.unknown(&kind, &SPAN_KINDS));
            }
            styles.insert(kind, value.style()?);
        }
        Ok(styles)
    }

    fn style(&self) -> Result<Style, Problem> {
        let mut style = Style::default();
        if !self.raw.get().starts_with('{') {
            style.foreground = Some(self.colour()?);
            return Ok(style);
        }
        for (key, value) in self.settings()? {
            match key.as_str() {
                "fontFamily" => style.font = Some(value.font()?),
                "italic" => style.italic = Some(value.flag()?),
                "bold" => style.bold = Some(value.flag()?),
                "foreground" => style.foreground = Some(value.colour()?),
                "background" => style.background = Some(value.colour()?),
                _ => return Err(value.unknown(&key, &STYLE_KEYS)),
            }
        }
        Ok(style)
    }

    fn colour(&self) -> Result<Colour, Problem> {
        self.read::<String>()
            .and_then(|text| Colour::from_hex(text.trim()))
            .ok_or_else(|| self.problem("must be a hex colour, such as \"#1a2b3c\""))
    }

    fn flag(&self) -> Result<bool, Problem> {
        self.read()
            .ok_or_else(|| self.problem("must be true or false"))
    }

    fn font(&self) -> Result<String, Problem> {
        let is_foreign = |c: char| c.is_control() || "\\;{}<>".contains(c);
        self.read::<String>()
            .filter(|name| !name.trim().is_empty() && !name.contains(is_foreign))
            .ok_or_else(|| self.problem("must be the name of a font, such as \"Courier New\""))
    }

    fn settings(&self) -> Result<Vec<(String, Value<'a>)>, Problem> {
        let mut members = self.members()?;
        members.retain(|(key, _)| !NOTE_KEYS.contains(&key.as_str()));
        Ok(members)
    }

    /// In the file's order.
    fn members(&self) -> Result<Vec<(String, Value<'a>)>, Problem> {
        let members: BTreeMap<String, &RawValue> = self
            .read()
            .ok_or_else(|| self.problem("must be an object"))?;
        let member = |(name, raw): (String, &'a RawValue)| {
            let dot = if self.key.is_empty() { "" } else { "." };
            let key = format!("{}{dot}{name}", self.key);
            (name, Value { raw, key, ..*self })
        };
        let mut members: Vec<_> = members.into_iter().map(member).collect();
        members.sort_by_key(|(_, value)| value.offset());
        Ok(members)
    }

    fn read<T: serde::Deserialize<'a>>(&self) -> Option<T> {
        serde_json::from_str(self.raw.get()).ok()
    }

    fn offset(&self) -> usize {
        self.raw.get().as_ptr().addr() - self.file.as_ptr().addr()
    }

    fn unknown(&self, key: &str, known: &[&str]) -> Problem {
        let help = did_you_mean(key, known.iter().copied())
            .unwrap_or_else(|| format!("the keys here are {}", known.join(", ")));
        self.problem("is not a known key").with_help(help)
    }

    fn problem(&self, complaint: &str) -> Problem {
        let message = match self.key.as_str() {
            "" => format!("a code theme {complaint}"),
            key => format!("`{key}` {complaint}"),
        };
        problem_at(self.file, self.offset(), message)
    }
}
