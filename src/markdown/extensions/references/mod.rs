//! Links to a forge's issues, people, commits and so on: `#12`, `@name`, `group/project!3`.

mod bracketed;
mod short_text;
mod syntax;

use std::ops::Range;

use super::Definition;
use crate::forge::Forge;
use crate::markdown::Flavor::{Gitlab, Mixed};
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::inline::{Cursor, Match, Matcher, Scope};
use crate::markdown::node::{Kind, Tag};

pub(super) const DEFINITION: Definition = Definition {
    inline: Some(Matcher {
        triggers: |_| b"#!$&~%@^[>-0123456789",
        scope: Scope::OutsideLinks,
        find,
    }),
    after_inline: Some(short_text::shorten),
    ..Definition::new("references", &[Gitlab])
};

/// The references that name their kind, which no prose looks like: `[issue:12]`.
pub(super) const NAMED: Definition = Definition {
    inline: Some(Matcher {
        triggers: |context| match &context.options.repository {
            Some(repository) if repository.forge == Forge::Gitlab => b"[",
            _ => b"",
        },
        scope: Scope::OutsideLinks,
        find,
    }),
    ..Definition::new("namedreferences", &[Mixed])
};

fn find<'a>(cursor: &Cursor<'a, '_>, context: &mut Context<'a>) -> Option<Match<'a>> {
    let project = syntax::Project::of(context.options.repository.as_ref()?);
    let (range, url) = syntax::read(cursor, project)?;
    let text = Kind::Literal(cursor.source[range.clone()].into());
    Some(Match {
        range: with_expansion(range, cursor, project.forge),
        nodes: vec![Kind::Open(Tag::link(url)), text, Kind::Close(Element::A)],
    })
}

/// `#12+` and `#12+s` ask GitLab for a title and a summary, which only it knows.
fn with_expansion(range: Range<usize>, cursor: &Cursor, forge: Forge) -> Range<usize> {
    let after = &cursor.source[range.end..cursor.run.end];
    let is_item = forge == Forge::Gitlab && cursor.rest().starts_with(['#', '!', '&', '[']);
    let ends_word = |rest: &&str| !rest.starts_with(|c: char| c.is_alphanumeric() || c == '+');
    let mut rests = ["+s", "+"]
        .into_iter()
        .filter_map(|it| after.strip_prefix(it));
    match rests.find(ends_word) {
        Some(rest) if is_item => range.start..cursor.run.end - rest.len(),
        _ => range,
    }
}

#[cfg(test)]
mod tests {
    use crate::forge::{Forge, Repository};
    use crate::markdown::tests::{html_in, html_with};
    use crate::markdown::{Flavor, Options};

    fn html(forge: Forge, text: &str) -> String {
        html_on(forge, Flavor::Gitlab, text)
    }

    fn html_on(forge: Forge, flavor: Flavor, text: &str) -> String {
        let repository = Repository {
            url: "https://h.example/g/p".into(),
            branch: "main".into(),
            forge,
        };
        html_with(
            &Options {
                repository: Some(repository),
                ..Options::new(flavor)
            },
            text,
        )
    }

    fn assert_links(forge: Forge, cases: &[(&str, &str)]) {
        for (text, path) in cases {
            let shown = text.replace('&', "&amp;").replace('>', "&gt;");
            assert_eq!(
                html(forge, &format!("({text}).")),
                format!("<p>(<a href=\"https://h.example/{path}\">{shown}</a>).</p>")
            );
        }
    }

    #[test]
    fn gitlab_has_its_whole_table() {
        assert_links(
            Forge::Gitlab,
            &[
                ("@a.b", "a.b"),
                ("@all", "g/p/-/project_members"),
                ("a/b>", "a/b"),
                ("#1", "g/p/-/issues/1"),
                ("q#1", "g/q/-/issues/1"),
                ("a/b/c!2", "a/b/c/-/merge_requests/2"),
                ("$3", "g/p/-/snippets/3"),
                ("&4", "groups/g/-/epics/4"),
                ("a/b&4", "groups/a/b/-/epics/4"),
                ("[vulnerability:5]", "g/p/-/security/vulnerabilities/5"),
                ("[feature_flag:a/b/6]", "a/b/-/feature_flags/6"),
                ("GL-1", "g/p/-/issues/1"),
                ("[issue:1]", "g/p/-/issues/1"),
                ("[issue:q/1]", "g/q/-/issues/1"),
                ("[work_item:a/b/2]", "a/b/-/work_items/2"),
                ("[epic:4]", "groups/g/-/epics/4"),
                ("[epic:a/b/4]", "groups/a/b/-/epics/4"),
                ("[cadence:3]", "groups/g/-/cadences/3"),
                ("[wiki_page:a/Home]", "g/p/-/wikis/a/Home"),
                ("[wiki_page:a/b:Home]", "a/b/-/wikis/Home"),
                ("/a/b~bug", "a/b/-/issues?label_name=bug"),
                ("~7", "g/p/-/issues?label_id=7"),
                ("~bug", "g/p/-/issues?label_name=bug"),
                ("q~\"a b\"", "g/q/-/issues?label_name=a%20b"),
                ("%8", "g/p/-/milestones/8"),
                ("%v1.2", "g/p/-/issues?milestone_title=v1.2"),
                ("^alert#9", "g/p/-/alert_management/9/details"),
                ("ab12cd34", "g/p/-/commit/ab12cd34"),
                (
                    "a/b@9ba12248...b19a04f5",
                    "a/b/-/compare/9ba12248...b19a04f5",
                ),
            ],
        );
    }

    #[test]
    fn github_has_issues_people_and_commits() {
        assert_links(
            Forge::Github,
            &[
                ("#1", "g/p/issues/1"),
                ("GH-1", "g/p/issues/1"),
                ("a/b#2", "a/b/issues/2"),
                ("@c", "c"),
                ("a/b@1234abc", "a/b/commit/1234abc"),
            ],
        );
        assert_eq!(html(Forge::Github, "!1 ~a q#1"), "<p>!1 ~a q#1</p>");
    }

    #[test]
    fn mixed_takes_only_what_names_its_kind() {
        assert_eq!(
            html_on(Forge::Gitlab, Flavor::Mixed, "#1 [issue:1] [issue:a]"),
            "<p>#1 <a href=\"https://h.example/g/p/-/issues/1\">[issue:1]</a> [issue:a]</p>"
        );
        assert!(!html_on(Forge::Github, Flavor::Mixed, "[issue:1]").contains("<a"));
    }

    #[test]
    fn a_request_for_the_title_is_dropped() {
        assert_eq!(
            html(Forge::Gitlab, "#1+, !2+s."),
            html(Forge::Gitlab, "#1, !2.")
        );
        assert!(html(Forge::Gitlab, "#1+2").ends_with("</a>+2</p>"));
    }

    #[test]
    fn prose_has_no_references() {
        let text = "#1a 12345678 defaced $3.50 100% 5%3 a@b ~/c OpenGL-4";
        assert_eq!(html(Forge::Gitlab, text), format!("<p>{text}</p>"));
        assert_eq!(html(Forge::Gitlab, "\\#1"), "<p>#1</p>");
        assert_eq!(html_in(Flavor::Gitlab, "a #1"), "<p>a #1</p>");
    }

    #[test]
    fn a_bare_url_reads_as_its_reference() {
        for (path, text) in [
            ("g/p/-/issues/1#note_2", "#1 (comment 2)"),
            ("g/p/-/issues/1/designs", "#1 (designs)"),
            ("g/p/-/issues/1/designs/a.png", "#1[a.png]"),
            ("a/b/-/merge_requests/3", "a/b!3"),
        ] {
            assert!(
                html(Forge::Gitlab, &format!("https://h.example/{path}"))
                    .ends_with(&format!(">{text}</a></p>")),
                "{path}"
            );
        }
    }
}
