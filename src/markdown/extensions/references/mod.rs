//! Links to a forge's issues, people, commits and so on: `#12`, `@name`, `group/project!3`.

mod short_text;
mod syntax;

use super::Definition;
use crate::markdown::Flavor::Gitlab;
use crate::markdown::LinkKind;
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::inline::{Cursor, Match, Matcher, Scope};
use crate::markdown::node::{Kind, Role, Tag};

pub(super) const DEFINITION: Definition = Definition {
    inline: Some(Matcher {
        triggers: |_| b"#!$&~%@^[>0123456789",
        scope: Scope::OutsideLinks,
        find,
    }),
    after_inline: Some(short_text::shorten),
    ..Definition::new("references", &[Gitlab])
};

fn find<'a>(cursor: &Cursor<'a, '_>, context: &mut Context<'a>) -> Option<Match<'a>> {
    let (range, url) = syntax::read(
        cursor,
        syntax::Project::of(context.options.repository.as_ref()?),
    )?;
    let link = Tag::new(Element::A).with_role("href", url, Role::Url(LinkKind::Hyperlink));
    let text = Kind::Literal(cursor.source[range.clone()].into());
    Some(Match {
        range,
        nodes: vec![Kind::Open(link), text, Kind::Close(Element::A)],
    })
}

#[cfg(test)]
mod tests {
    use crate::forge::{Forge, Repository};
    use crate::markdown::tests::{html_in, html_with};
    use crate::markdown::{Flavor, Options};

    fn html(forge: Forge, text: &str) -> String {
        let repository = Repository {
            url: "https://h.example/g/p".into(),
            branch: "main".into(),
            forge,
        };
        html_with(
            &Options {
                repository: Some(repository),
                ..Options::new(Flavor::Gitlab)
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
                ("a/b#2", "a/b/issues/2"),
                ("@c", "c"),
                ("a/b@1234abc", "a/b/commit/1234abc"),
            ],
        );
        assert_eq!(html(Forge::Github, "!1 ~a q#1"), "<p>!1 ~a q#1</p>");
    }

    #[test]
    fn prose_has_no_references() {
        let text = "#1a 12345678 defaced $3.50 100% 5%3 a@b ~/c";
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
