//! `modes` and `themes`.

use crate::{highlight, theme};

pub(super) fn modes() -> String {
    let line = |mode: highlight::ModeInfo| {
        let kind = if mode.is_built_in {
            "built-in"
        } else {
            "grammar"
        };
        format!("{:<24} {kind:<9} {}", mode.name, mode.aliases.join(" "))
            .trim_end()
            .to_owned()
            + "\n"
    };
    highlight::modes().into_iter().map(line).collect()
}

pub(super) fn themes() -> String {
    let site: String = theme::NAMES
        .iter()
        .map(|name| format!("  {name}\n"))
        .collect();
    let code: String = theme::code::built_in()
        .iter()
        .map(|(name, about)| format!("  {name:<12} {about}\n"))
        .collect();
    format!("Site themes (--theme):\n{site}\nCode themes (--code-theme):\n{code}")
}
