//! Settings that are written as text and checked as they are read, so that a mistake has its line.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, Deserialize, Deserializer, IntoDeserializer, SeqAccess, Visitor};

use crate::diagnostic::Code;
use crate::git::remote;
use crate::highlight::Mode;
use crate::markdown::{Extension, is_web};
use crate::patterns::Patterns;

pub(crate) trait FromText: Sized {
    /// All the right texts, where there are few enough to suggest one.
    const NAMES: &[&str] = &[];

    fn from_text(text: &str) -> Result<Self, String>;
}

/// A [`FromText`] value in a YAML file.
pub(super) struct Checked<T>(pub T);

/// A list, or one value that stands for a list of itself.
pub(super) struct List<T>(pub Vec<T>);

impl<T> Default for List<T> {
    fn default() -> Self {
        List(Vec::new())
    }
}

impl<'de, T: FromText> Deserialize<'de> for Checked<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Text<T>(PhantomData<T>);
        impl<T: FromText> Visitor<'_> for Text<T> {
            type Value = Checked<T>;
            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a single value")
            }
            fn visit_str<E: de::Error>(self, text: &str) -> Result<Checked<T>, E> {
                T::from_text(text)
                    .map(Checked)
                    .map_err(|cause| match T::NAMES {
                        [] => E::custom(cause),
                        names => E::unknown_variant(text, names),
                    })
            }
        }
        deserializer.deserialize_str(Text(PhantomData))
    }
}

impl<'de, T: FromText> Deserialize<'de> for List<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Items<T>(PhantomData<T>);
        impl<'de, T: FromText> Visitor<'de> for Items<T> {
            type Value = List<T>;
            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a list")
            }
            fn visit_unit<E: de::Error>(self) -> Result<List<T>, E> {
                Ok(List::default())
            }
            fn visit_bool<E: de::Error>(self, value: bool) -> Result<List<T>, E> {
                if value {
                    self.visit_str("true")
                } else {
                    self.visit_unit()
                }
            }
            fn visit_str<E: de::Error>(self, text: &str) -> Result<List<T>, E> {
                Checked::deserialize(text.into_deserializer()).map(|Checked(item)| List(vec![item]))
            }
            fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<List<T>, A::Error> {
                let mut list = Vec::new();
                while let Some(Checked(item)) = items.next_element()? {
                    list.push(item);
                }
                Ok(List(list))
            }
        }
        deserializer.deserialize_any(Items(PhantomData))
    }
}

impl FromText for String {
    fn from_text(text: &str) -> Result<Self, String> {
        Ok(text.to_owned())
    }
}

impl FromText for Extension {
    const NAMES: &[&str] = Extension::NAMES;

    fn from_text(text: &str) -> Result<Self, String> {
        Extension::from_name(text.trim()).ok_or_else(|| format!("there is no extension `{text}`"))
    }
}

impl FromText for Code {
    const NAMES: &[&str] = Code::NAMES;

    fn from_text(text: &str) -> Result<Self, String> {
        let code = Code::ALL.iter().find(|code| code.name() == text);
        code.copied()
            .ok_or_else(|| format!("there is no code `{text}`"))
    }
}

/// A number of bytes, such as `256K`.
pub(super) struct Size(pub u64);

impl FromText for Size {
    fn from_text(text: &str) -> Result<Self, String> {
        let (digits, unit) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
        let factor = match unit.trim().to_ascii_lowercase().as_str() {
            "" | "b" => Some(1),
            "k" | "kb" | "kib" => Some(1 << 10),
            "m" | "mb" | "mib" => Some(1 << 20),
            "g" | "gb" | "gib" => Some(1 << 30),
            _ => None,
        };
        let bytes = factor.and_then(|factor| digits.parse::<u64>().ok()?.checked_mul(factor));
        bytes
            .map(Size)
            .ok_or_else(|| format!("`{text}` is not a size, such as `256K` or `5M`"))
    }
}

pub(super) struct Pattern(pub String);

impl FromText for Pattern {
    fn from_text(text: &str) -> Result<Self, String> {
        // Git would let `./private` match nothing, and the folder would be published.
        let pattern = text
            .strip_prefix("./")
            .map_or_else(|| text.to_owned(), |rest| format!("/{rest}"));
        Patterns::validate(&pattern).map(|()| Pattern(pattern))
    }
}

/// An HTTP address that ends with a slash.
#[derive(Clone)]
pub(crate) struct BaseUrl(pub String);

impl FromText for BaseUrl {
    fn from_text(text: &str) -> Result<Self, String> {
        let rest = text
            .strip_prefix("https://")
            .or_else(|| text.strip_prefix("http://"));
        let is_stray = |c: char| c.is_whitespace() || c.is_control() || "?#\"<>\\".contains(c);
        match rest {
            Some(rest)
                if !rest.is_empty() && !rest.starts_with('/') && !rest.contains(is_stray) =>
            {
                Ok(BaseUrl(format!("{}/", text.trim_end_matches('/'))))
            }
            _ => Err(format!(
                "`{text}` is not an address such as `https://example.com/docs/`"
            )),
        }
    }
}

pub(super) struct RepositoryUrl(pub String);

impl FromText for RepositoryUrl {
    fn from_text(text: &str) -> Result<Self, String> {
        // The text is not repeated, since it may hold a token.
        let mistake =
            "this is not a repository's address, such as `https://github.com/team/project`";
        remote::web_url(text)
            .map(RepositoryUrl)
            .ok_or_else(|| mistake.to_owned())
    }
}

/// A language tag or an analytics id: letters, digits, `-` and `_`.
pub(super) struct Tag(pub String);

impl FromText for Tag {
    fn from_text(text: &str) -> Result<Self, String> {
        let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"-_".contains(&byte);
        if text.is_empty() || !text.bytes().all(is_allowed) {
            return Err(format!(
                "`{text}` may hold only letters, digits, `-` and `_`"
            ));
        }
        Ok(Tag(text.to_owned()))
    }
}

/// A CSS colour, as `#rrggbb`.
pub(super) struct Colour(pub String);

impl FromText for Colour {
    fn from_text(text: &str) -> Result<Self, String> {
        let colour = csscolorparser::parse(text)
            .map_err(|_| format!("`{text}` is not a colour, such as `teal` or `#00796b`"))?;
        let [red, green, blue, _] = colour.to_rgba8();
        Ok(Colour(format!("#{red:02x}{green:02x}{blue:02x}")))
    }
}

/// An HTTP address with `{path}` in it, or nothing.
pub(super) struct EditUrl(pub String);

impl FromText for EditUrl {
    fn from_text(text: &str) -> Result<Self, String> {
        if text.is_empty() || (is_web(text) && text.contains("{path}")) {
            return Ok(EditUrl(text.to_owned()));
        }
        Err(format!(
            "`{text}` is not an address such as `https://example.com/edit/{{path}}`"
        ))
    }
}

/// `None` for plain text.
pub(super) struct ModeName(pub Option<String>);

impl FromText for ModeName {
    fn from_text(text: &str) -> Result<Self, String> {
        if ["none", "text", "plain"].contains(&text) {
            Ok(ModeName(None))
        } else if Mode::find(text).is_some() || crate::highlight::needs_long_tail(text) {
            Ok(ModeName(Some(text.to_owned())))
        } else {
            Err(format!("unknown mode `{text}`; `mdtiles modes` lists them"))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes() {
        let size = |text| Size::from_text(text).ok().map(|size| size.0);
        assert_eq!(
            [size("12"), size("256K"), size("5 mb")],
            [Some(12), Some(262_144), Some(5_242_880)]
        );
        assert_eq!(
            [size("K"), size("-1"), size("1.5M"), size("99999999999999G")],
            [None; 4]
        );
    }

    #[test]
    fn base_urls_are_http_and_end_with_a_slash() {
        assert_eq!(
            BaseUrl::from_text("https://a.org/b").unwrap().0,
            "https://a.org/b/"
        );
        for wrong in [
            "a.org",
            "/docs/",
            "https://",
            "https://a.org/?x",
            "javascript:x",
        ] {
            assert!(BaseUrl::from_text(wrong).is_err(), "{wrong}");
        }
    }
}
