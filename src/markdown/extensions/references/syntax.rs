//! Reading one reference, and the URL that it stands for.

use std::ops::Range;

use crate::escape::url_path;
use crate::forge::{Forge, Repository, forge_top};
use crate::markdown::inline::Cursor;

/// Looking no further for the end of a name keeps failed matches cheap.
const NAME_BYTES: usize = 255;
const COMMIT_DIGITS: Range<usize> = 7..41;

#[derive(Clone, Copy)]
pub(super) struct Project<'a> {
    pub forge: Forge,
    /// The top of the forge.
    pub origin: &'a str,
    pub path: &'a str,
}

impl<'a> Project<'a> {
    pub(super) fn of(repository: &'a Repository) -> Project<'a> {
        let url = repository.project_url();
        let end = forge_top(url).len();
        Project {
            forge: repository.forge,
            origin: &url[..end],
            path: url[end..].trim_start_matches('/'),
        }
    }

    fn group(self) -> &'a str {
        self.path.rsplit_once('/').map_or("", |(group, _)| group)
    }

    /// The URL of a page of the group that a reference names, or else of this project's.
    pub(super) fn group_page(self, named: &str, page: &str) -> String {
        let group = if named.is_empty() {
            self.group()
        } else {
            named
        };
        format!("{}/groups/{group}/-/{page}", self.origin)
    }

    /// The URL of a page of the project that a reference names, or of this one if it names none.
    pub(super) fn page(self, named: &str, page: &str) -> Option<String> {
        let origin = self.origin;
        match (self.forge, named.matches('/').count()) {
            (Forge::Gitlab, _) if named.is_empty() => {
                Some(format!("{origin}/{}/-/{page}", self.path))
            }
            (Forge::Gitlab, 0) => Some(format!("{origin}/{}/{named}/-/{page}", self.group())),
            (Forge::Gitlab, _) => Some(format!("{origin}/{named}/-/{page}")),
            (_, _) if named.is_empty() => Some(format!("{origin}/{}/{page}", self.path)),
            (Forge::Github, 1) => Some(format!("{origin}/{named}/{page}")),
            _ => None,
        }
    }
}

fn is_name_part(c: char) -> bool {
    c.is_ascii_alphanumeric() || "_.-/".contains(c)
}

/// The name at the start of a text, without the punctuation after it.
pub(super) fn name(text: &str) -> Option<&str> {
    let name = &text[..text.find(|c| !is_name_part(c)).unwrap_or(text.len())];
    name.starts_with(|c: char| c.is_ascii_alphanumeric())
        .then(|| name.trim_end_matches(['.', '-', '/']))
}

/// The whole number at the start of a text: not that of `3rd` or `3.50`.
pub(super) fn number(text: &str) -> Option<&str> {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    let goes_on = rest.starts_with(char::is_alphanumeric)
        || matches!(rest.as_bytes(), [b'.' | b',', b'0'..=b'9', ..]);
    (!digits.is_empty() && !goes_on).then_some(digits)
}

/// A hash has both digits and letters, which leaves out numbers and words.
fn hash(text: &str) -> Option<&str> {
    let (hash, rest) = text.split_at(
        text.bytes()
            .take_while(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f'))
            .count(),
    );
    let is_mixed = hash.contains(char::is_alphabetic) && hash.contains(char::is_numeric);
    let goes_on = rest.starts_with(|c: char| c.is_alphanumeric() || "-_".contains(c));
    (COMMIT_DIGITS.contains(&hash.len()) && is_mixed && !goes_on).then_some(hash)
}

/// The length and URL of a commit, or of a comparison of two.
fn commit(text: &str, project: Project, named: &str) -> Option<(usize, String)> {
    let first = hash(text)?;
    let second = text[first.len()..].strip_prefix("...").and_then(hash);
    let length = first.len() + second.map_or(0, |second| "...".len() + second.len());
    let page = match (project.forge, second) {
        (Forge::Gitiles, None) => format!("+/{first}"),
        (Forge::Gitiles, Some(second)) => format!("+log/{first}..{second}"),
        (_, None) => format!("commit/{first}"),
        (_, Some(second)) => format!("compare/{first}...{second}"),
    };
    Some((length, project.page(named, &page)?))
}

/// The length and the query value of a label's or a milestone's name, which may be in quotes.
fn title(text: &str) -> Option<(usize, String)> {
    let (title, quotes) = match text.strip_prefix('"') {
        Some(quoted) => (
            quoted
                .split_once('"')
                .filter(|(title, _)| !title.is_empty())?
                .0,
            2,
        ),
        None => (name(text)?, 0),
    };
    Some((title.len() + quotes, url_path(title)))
}

pub(super) fn read(cursor: &Cursor, project: Project) -> Option<(Range<usize>, String)> {
    let (before, rest) = (cursor.before(), cursor.rest());
    let rest = &rest[..rest.floor_char_boundary(NAME_BYTES)];
    let starts_word = |start: usize| {
        let previous = cursor.char_before(start);
        !previous.is_alphanumeric() && !"/-.#@&%$=\\".contains(previous)
    };
    if rest.starts_with(|c: char| c.is_ascii_digit()) {
        let start = cursor.at
            - before
                .bytes()
                .rev()
                .take_while(|byte| matches!(byte, b'a'..=b'f'))
                .count();
        let (length, url) = starts_word(start)
            .then(|| commit(&cursor.source[start..cursor.run.end], project, ""))??;
        return Some((start..start + length, url));
    }
    if let Some(id) = rest.strip_prefix('-') {
        let prefix = match project.forge {
            Forge::Gitlab => "GL",
            Forge::Github => "GH",
            Forge::Gitiles => return None,
        };
        let start = cursor.run.start + before.strip_suffix(prefix)?.len();
        let id = number(id).filter(|_| starts_word(start))?;
        let url = project.page("", &format!("issues/{id}"))?;
        return Some((start..cursor.at + 1 + id.len(), url));
    }
    let written = &before[before.trim_end_matches(is_name_part).len()..];
    // A slash says that the path of a label's or a milestone's project is whole.
    let is_whole = |path: &&str| rest.starts_with(['~', '%']) && path.contains('/');
    let named = written
        .strip_prefix('/')
        .filter(is_whole)
        .unwrap_or(written);
    let is_project = name(named) == Some(named) && named.contains(char::is_alphabetic);
    let start = cursor.at - written.len();
    if !(named.is_empty() || is_project) || !starts_word(start) {
        return None;
    }
    let (length, url) = after_sign(rest.as_bytes()[0], &rest[1..], project, named)?;
    Some((start..cursor.at + 1 + length, url))
}

/// The length of what follows the sign, and the URL.
fn after_sign(sign: u8, text: &str, project: Project, named: &str) -> Option<(usize, String)> {
    let origin = project.origin;
    let numbered = |page: &str| {
        number(text).and_then(|id| Some((id.len(), project.page(named, &format!("{page}{id}"))?)))
    };
    let titled = |key: &str| {
        title(text).and_then(|(length, value)| {
            Some((
                length,
                project.page(named, &format!("issues?{key}={value}"))?,
            ))
        })
    };
    match (sign, project.forge) {
        (_, Forge::Gitiles) => None,
        (b'#', _) => numbered("issues/"),
        (b'@', _) if !named.is_empty() => commit(text, project, named),
        (b'@', Forge::Gitlab) if name(text) == Some("all") => {
            Some(("all".len(), project.page("", "project_members")?))
        }
        (b'@', _) => name(text).map(|name| (name.len(), format!("{origin}/{name}"))),
        (_, Forge::Github) => None,
        (b'!', _) => numbered("merge_requests/"),
        (b'$', _) => numbered("snippets/"),
        (b'~', _) => numbered("issues?label_id=").or_else(|| titled("label_name")),
        (b'%', _) => numbered("milestones/").or_else(|| titled("milestone_title")),
        (b'&', _) => {
            number(text).map(|id| (id.len(), project.group_page(named, &format!("epics/{id}"))))
        }
        (b'^', _) => {
            let id = number(text.strip_prefix("alert#")?)?;
            Some((
                "alert#".len() + id.len(),
                project.page(named, &format!("alert_management/{id}/details"))?,
            ))
        }
        (b'[', _) if named.is_empty() => super::bracketed::read(text, project),
        (b'>', _) if named.contains('/') => Some((0, format!("{origin}/{named}"))),
        _ => None,
    }
}
