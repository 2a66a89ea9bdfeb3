//! What went wrong, where, and what to try.

mod suggestion;

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub(crate) use self::suggestion::{closest, did_you_mean};

macro_rules! codes {
    ($($variant:ident = $name:literal,)*) => {
        /// The kind of a diagnostic. Scripts and `mdtiles.yaml` refer to these by name.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        pub(crate) enum Code {
            $(#[serde(rename = $name)] $variant,)*
        }

        impl Code {
            pub(crate) const ALL: &[Code] = &[$(Code::$variant,)*];

            pub(crate) const NAMES: &[&str] = &[$($name,)*];

            pub(crate) fn name(self) -> &'static str {
                match self {
                    $(Code::$variant => $name,)*
                }
            }
        }
    };
}

codes! {
    BrokenLink = "broken-link",
    BrokenAnchor = "broken-anchor",
    MissingImage = "missing-image",
    UnpublishedFile = "unpublished-file",
    UnclosedBlock = "unclosed-block",
    DroppedHtml = "dropped-html",
    DuplicateAnchor = "duplicate-anchor",
    FrontMatter = "front-matter",
    UnknownIcon = "unknown-icon",
    BadMath = "bad-math",
    BadDiagram = "bad-diagram",
    BadTable = "bad-table",
    BadInclude = "bad-include",
    Encoding = "encoding",
    LfsPointer = "lfs-pointer",
    LostUrl = "lost-url",
    LostAnchor = "lost-anchor",
    PathConflict = "path-conflict",
    UnknownLanguage = "unknown-language",
    Untranslated = "untranslated",
    OutdatedTranslation = "outdated-translation",
    UnknownExtension = "unknown-extension",
    MissingFeature = "missing-feature",
    Unsupported = "unsupported",
    Limit = "limit",
    Unreadable = "unreadable",
    Internal = "internal",
    Config = "config",
    Template = "template",
    Output = "output",
    Usage = "usage",
}

/// How much a [`Diagnostic`] matters, from the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// Something that another tool would do is passed over, or a translation is missing or old. It fails no run.
    Note,
    /// The file was built, but something in it is wrong.
    Warning,
    /// Something could not be built.
    Error,
}

/// A place in a file. Both count from 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct Position {
    pub line: u32,
    pub column: u32,
}

impl Position {
    pub(crate) const START: Position = Position { line: 1, column: 1 };

    pub(crate) fn new(line: usize, column: usize) -> Position {
        let clamp = |number: usize| u32::try_from(number.max(1)).unwrap_or(u32::MAX);
        Position {
            line: clamp(line),
            column: clamp(column),
        }
    }
}

/// A finding in a text whose file the finder does not know.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Problem {
    pub code: Code,
    /// The included file that `position` is in.
    #[serde(with = "shared_name")]
    pub file: Option<Arc<str>>,
    pub position: Position,
    pub message: String,
    pub help: Option<String>,
}

/// For serde, which takes no `Arc` by default.
pub(crate) mod shared_name {
    use std::sync::Arc;

    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    type Name = Option<Arc<str>>;

    pub(crate) fn serialize<S: Serializer>(name: &Name, to: S) -> Result<S::Ok, S::Error> {
        name.as_deref().serialize(to)
    }

    pub(crate) fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Name, D::Error> {
        Ok(Option::<String>::deserialize(from)?.map(Arc::from))
    }
}

impl Problem {
    pub(crate) fn new(code: Code, position: Position, message: impl Into<String>) -> Problem {
        Problem {
            code,
            file: None,
            position,
            message: message.into(),
            help: None,
        }
    }

    pub(crate) fn with_help(mut self, help: impl Into<Option<String>>) -> Problem {
        self.help = help.into();
        self
    }

    /// What is only unsupported or left to translate is no fault of the author's, and becomes a note.
    pub(crate) fn warning_in(self, file: &str) -> Diagnostic {
        match self.code {
            Code::Unsupported | Code::Untranslated | Code::OutdatedTranslation => {
                self.in_file(file, Severity::Note)
            }
            _ => self.in_file(file, Severity::Warning),
        }
    }

    pub(crate) fn error_in(self, file: &str) -> Diagnostic {
        self.in_file(file, Severity::Error)
    }

    fn in_file(self, file: &str, severity: Severity) -> Diagnostic {
        Diagnostic {
            file: self.file.as_deref().unwrap_or(file).to_owned(),
            position: self.position,
            code: self.code,
            severity,
            message: self.message,
            help: self.help,
        }
    }
}

/// A warning or an error about one place in one file.
///
/// Diagnostics sort by file, then position, and display as the command line prints them.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Diagnostic {
    pub(crate) file: String,
    #[serde(flatten)]
    pub(crate) position: Position,
    pub(crate) code: Code,
    pub(crate) severity: Severity,
    pub(crate) message: String,
    pub(crate) help: Option<String>,
}

impl Diagnostic {
    /// An error that belongs to no file, such as a mistake in the call.
    pub(crate) fn general(code: Code, message: impl Into<String>) -> Diagnostic {
        Problem::new(code, Position::START, message).error_in("")
    }

    pub(crate) fn with_help(mut self, help: impl Into<Option<String>>) -> Diagnostic {
        self.help = help.into();
        self
    }

    /// The kind of the diagnostic, such as `broken-link`.
    pub fn code(&self) -> &str {
        self.code.name()
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The file that it is about, as the command line names it: mostly from the top of the site, with `/`.
    pub fn file(&self) -> Option<&str> {
        Some(self.file.as_str()).filter(|file| !file.is_empty())
    }

    /// The line in [`file`](Self::file), counted from 1.
    pub fn line(&self) -> Option<u32> {
        self.file().map(|_| self.position.line)
    }

    /// The character in that line, counted from 1.
    pub fn column(&self) -> Option<u32> {
        self.file().map(|_| self.position.column)
    }

    /// What is wrong. Its wording may change from one release to the next, unlike the [`code`](Self::code).
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to try, if anything is known.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// Whether something could not be built, as opposed to a warning about something that was.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// As the cause within a note.
    pub(crate) fn in_one_line(&self) -> String {
        match self.file.as_str() {
            "" => self.message.clone(),
            file => format!("{file}:{}: {}", self.position.line, self.message),
        }
    }

    pub(crate) fn is_note(&self) -> bool {
        self.severity == Severity::Note
    }

    /// Whether the call, the configuration or a template is at fault, rather than one page.
    pub(crate) fn is_fatal(&self) -> bool {
        self.is_error() && matches!(self.code, Code::Usage | Code::Config | Code::Template)
    }

    pub(crate) fn severity_name(&self) -> &'static str {
        match self.severity {
            Severity::Note => "note",
            Severity::Warning => "warning",
            Severity::Error => "error",
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.file.is_empty() {
            let Position { line, column } = self.position;
            write!(f, "{}:{line}:{column}: ", self.file)?;
        }
        let (severity, code) = (self.severity_name(), self.code());
        write!(f, "{severity}[{code}]: {}", self.message)?;
        match &self.help {
            Some(help) => write!(f, "\n  help: {help}"),
            None => Ok(()),
        }
    }
}

impl std::error::Error for Diagnostic {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn displays_place_code_and_help() {
        let diagnostic = Problem::new(Code::BrokenLink, Position::new(4, 5), "`gide.md` is gone")
            .with_help(did_you_mean("gide.md", ["index.md", "guide.md"]))
            .warning_in("docs/a.md");
        assert_eq!(
            diagnostic.to_string(),
            "docs/a.md:4:5: warning[broken-link]: `gide.md` is gone\n  help: did you mean `guide.md`?"
        );
    }
}
