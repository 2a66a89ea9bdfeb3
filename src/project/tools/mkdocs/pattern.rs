//! The globs and regular expressions with which plug-ins name files.

use regex_automata::meta::Regex;
use regex_automata::util::syntax;

/// It matches in linear time, so Python's look-around and back-references are refused.
pub(super) struct Pattern(Regex);

impl Pattern {
    pub(super) fn regex(text: &str) -> Option<Pattern> {
        let bytes = syntax::Config::new().unicode(false).utf8(false);
        Regex::builder().syntax(bytes).build(text).ok().map(Pattern)
    }

    /// With `*`, `**`, `?`, `[a-z]`, `{a,b}` and `@(a|b)`.
    pub(super) fn glob(mut glob: &str) -> Option<Pattern> {
        const SIGNS: [(&str, &str); 6] = [
            ("**/", "(?:.*/)?"),
            ("**", ".*"),
            ("*", "[^/]*"),
            ("?", "[^/]"),
            ("[!", "[^"),
            ("@(", "(?:"),
        ];
        let (mut regex, mut open_choices) = (String::from("^"), 0);
        while let Some(first) = glob.chars().next() {
            let sign = SIGNS.iter().find(|(sign, _)| glob.starts_with(sign));
            open_choices += usize::from(glob.starts_with("@(") || first == '{');
            match (sign, first) {
                (Some((_, meaning)), _) => regex.push_str(meaning),
                (_, '{') => regex.push_str("(?:"),
                (_, '|' | ',') if open_choices > 0 => regex.push('|'),
                (_, ')' | '}') if open_choices > 0 => {
                    open_choices -= 1;
                    regex.push(')');
                }
                _ if ".+()|^$}\\".contains(first) => regex.extend(['\\', first]),
                _ => regex.push(first),
            }
            glob = &glob[sign.map_or(first.len_utf8(), |(sign, _)| sign.len())..];
        }
        // A folder is matched with a slash after its name.
        Pattern::regex(&(regex + "/?$"))
    }

    pub(super) fn matches(&self, path: &str) -> bool {
        self.0.is_match(path)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_star_stays_within_a_name() {
        let matches = |glob, path| Pattern::glob(glob).unwrap().matches(path);
        assert!(
            matches("*.md", "é.md")
                && matches("**/a (1).md", "b/c/a (1).md")
                && matches("@(a|b).md", "b.md")
                && matches("*/", "a/")
        );
        assert!(!matches("*.md", "b/a.md") && !matches("a.md", "a-md") && !matches("*/", "a.md"));
    }
}
