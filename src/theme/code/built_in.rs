//! The themes that are compiled in. Each is parsed only when its colours are needed.

use super::colour::Scheme;
use super::json;
use super::palette::Palette;

#[derive(Debug)]
pub(super) struct BuiltIn {
    pub name: &'static str,
    source: &'static str,
}

macro_rules! themes {
    ($($name:literal),*) => {
        [$(BuiltIn {
            name: $name,
            source: include_str!(concat!("../../../themes/", $name, ".json")),
        }),*]
    };
}

/// In pairs, light before dark. The first pair is the default.
pub(super) static ALL: [BuiltIn; 6] = themes!("day", "night", "paper", "ember", "ink", "chalk");

impl BuiltIn {
    pub(super) fn find(name: &str) -> Option<&'static BuiltIn> {
        ALL.iter().find(|t| t.name.eq_ignore_ascii_case(name))
    }

    pub(super) fn default_for(scheme: Scheme) -> &'static BuiltIn {
        ALL[0].sibling(scheme)
    }

    /// The member of this theme's pair that suits `scheme`.
    pub(super) fn sibling(&self, scheme: Scheme) -> &'static BuiltIn {
        let at = ALL.iter().position(|t| t.name == self.name).unwrap_or(0);
        &ALL[at - at % 2 + usize::from(scheme == Scheme::Dark)]
    }

    pub(super) fn is_light_partner_of(&self, dark: &BuiltIn) -> bool {
        self.name != dark.name && self.sibling(Scheme::Dark).name == dark.name
    }

    pub(super) fn palette(&self) -> Palette {
        json::parse(self.source).expect("tests parse every built-in theme")
    }
}
