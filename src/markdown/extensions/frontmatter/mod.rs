//! Front matter: YAML between `---`, TOML between `+++`, JSON between `;;;`.

mod guesses;
mod languages;

use self::guesses::{is_prose, names_a_draft, starts_like_mapping};
use super::Definition;
use crate::diagnostic::{Code, Position, Problem};
use crate::markdown::Flavor::{Github, Gitlab, Mixed};
use crate::markdown::code_block::CodeBlock;
use crate::markdown::head::Head;
use crate::markdown::node::Kind;
use crate::markdown::{FrontMatter, position};

pub(super) const DEFINITION: Definition = Definition {
    head: Some(read_or_guess),
    ..Definition::new("frontmatter", &[Mixed, Github, Gitlab])
};

const FENCES: [(&str, &str); 3] = [("---", "yaml"), ("+++", "toml"), (";;;", "json")];

fn read_or_guess(text: &str) -> Option<Head> {
    read(text).or_else(|| {
        let mut head = Head::default();
        head.front_matter.draft = is_meant_as_draft(text);
        Some(head)
    })
}

/// A slip in the fences, such as a blank line before the first or a missing last, must not publish a draft.
fn is_meant_as_draft(text: &str) -> bool {
    let text = text.trim_start();
    let Some((fence, _)) = FENCES
        .into_iter()
        .find(|(fence, _)| text.starts_with(fence))
    else {
        return false;
    };
    let block = text
        .split_once('\n')
        .map_or("", |(_, rest)| rest)
        .trim_start();
    let closer = format!("\n{fence}");
    let end = block.find(&closer).or_else(|| block.find("\n\n"));
    let block = &block[..end.unwrap_or(block.len())];
    starts_like_mapping(block) && names_a_draft(block)
}

fn read(text: &str) -> Option<Head> {
    let (fence, usual) = FENCES
        .into_iter()
        .find(|(fence, _)| text.starts_with(fence))?;
    let mut lines = position::lines(text);
    let opener = lines.next()?.1;
    let named = opener[fence.len()..].trim_ascii_end();
    if !named.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return None;
    }
    let is_closer = |line: &str| line == fence || (fence == "---" && line == "...");
    let (end, closer) = lines.find(|(_, line)| is_closer(line.trim_ascii_end()))?;
    let block = &text[opener.len() + 1..end];
    let language = if named.is_empty() {
        usual.to_owned()
    } else {
        named.to_ascii_lowercase()
    };

    let mut head = Head {
        length: text.len().min(end + closer.len() + 1),
        ..Head::default()
    };
    match languages::parse(&language, block) {
        Some(Ok(_)) if named.is_empty() && is_prose(block) => return None,
        Some(Ok(values)) => {
            let mut mistakes = Vec::new();
            (head.front_matter, head.title) = FrontMatter::new(values, &mut mistakes);
            for (key, needs) in mistakes {
                let line = block
                    .lines()
                    .position(|line| line.trim_start_matches([' ', '"']).starts_with(key));
                let message = format!("`{key}` must be {needs}, and is ignored");
                head.problems.push(Problem::new(
                    Code::FrontMatter,
                    Position::new(line.unwrap_or(0) + 2, 1),
                    message,
                ));
            }
            return Some(head);
        }
        Some(Err(_)) if named.is_empty() && (is_prose(block) || !starts_like_mapping(block)) => {
            return None;
        }
        Some(Err(mut problem)) => {
            problem.position.line += 1;
            head.front_matter.draft = names_a_draft(block);
            head.problems.push(problem);
        }
        None => {}
    }
    let code = CodeBlock::new(language, block.to_owned());
    head.shown = Some(Kind::CodeBlock(Box::new(code)).at(0..0));
    Some(head)
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::{document, html, problems};

    #[test]
    fn three_languages_say_the_same() {
        for text in [
            "--- \ntitle: 1984\norder: 2\nredirect_from: a.md\n...\n[x](y)",
            "+++\ntitle = \"1984\"\norder = 2\nredirect_from = [\"a.md\"]\n+++\n[x](y)",
            ";;;\n{\"title\": \"1984\",\n\"order\": 2,\n\"redirect_from\": [\"a.md\"]}\n;;;\n[x](y)",
        ] {
            let page = document(text);
            assert_eq!(
                (page.title.as_deref(), page.front_matter.order),
                (Some("1984"), Some(2.0))
            );
            assert_eq!(page.front_matter.redirect_from, ["a.md"]);
            assert_eq!(
                (page.texts.text.as_str(), page.links[0].position.line),
                ("x\n", 6)
            );
        }
        assert_eq!(
            document("+++\nday = 2020-01-02\n+++").front_matter.values["day"],
            "2020-01-02"
        );
    }

    #[test]
    fn a_title_that_looks_like_a_number_keeps_its_spelling() {
        for (text, title) in [
            (
                "---\nseo:\n  title: 2\nsubtitle: 3\ntitle: 1.10 # new\n---",
                "1.10",
            ),
            ("---\ntitle: 0x1F\n---", "0x1F"),
            ("---\ntitle: True\n---", "True"),
            ("+++\ntitle = 1_000\n+++", "1_000"),
            (";;;\n{\"title\": 2e3}\n;;;", "2e3"),
        ] {
            assert_eq!(document(text).document.title.unwrap(), title);
        }
    }

    #[test]
    fn prose_between_rules_is_content() {
        for text in [
            "---\nWords\n---",
            "---\n\nNote: words\n\n---",
            "---\n# Words\n---",
            "---\nwords: 1",
        ] {
            assert!(
                html(text).starts_with("<hr>") && problems(text).is_empty(),
                "{text}"
            );
        }
        assert_eq!(html("---\n---\na"), "<p>a</p>");
    }

    #[test]
    fn a_draft_is_one_however_it_is_padded_or_fenced() {
        for text in [
            "---\n\nTitle: Plan\ndraft: true\n\n---\na",
            "---\n\nTitle: a: b\ndraft: true\n\n---\na",
            "---\n\nDraft: Yes\n\n---\na",
            "+++\n\nTitle = 'Plan'\ndraft = true\n\n+++\na",
            "\n\n---\ndraft: true\n---\na",
            " ---\ntitle: Plan\n\ndraft: true\n---\na",
            "----\ndraft: true\n----\na",
            "---\ndraft: true\n\na",
        ] {
            assert!(document(text).front_matter.draft, "{text}");
        }
        for text in [
            "---\n\nDraft: 1\n\n---\na",
            "---\nWrite this:\n\n    draft: true\n\n---",
            "\n---\ntitle: a\n---\ndraft: true",
            "a\n\n---\ndraft: true\n---",
        ] {
            assert!(!document(text).front_matter.draft, "{text}");
        }
    }

    #[test]
    fn a_padded_block_that_sets_something_is_no_prose() {
        let page = document("---\n\nAuthor: Me\norder: 2\n\n---\na");
        assert_eq!(
            (page.front_matter.order, page.texts.text.as_str()),
            (Some(2.0), "a\n")
        );
    }

    #[test]
    fn what_cannot_be_read_is_shown() {
        assert_eq!(problems("---\na: 1\nb: c: d\n---"), ["3:5 front-matter"]);
        assert_eq!(
            problems("---\na: 1\ndraft: soon\n---"),
            ["3:1 front-matter"]
        );
        assert_eq!(document("+++\na = \n+++\nb").texts.text, "a = \nb\n");
        assert_eq!(
            document("---php\n$a = 1;\n---\nb").texts.text,
            "$a = 1;\nb\n"
        );
    }
}
