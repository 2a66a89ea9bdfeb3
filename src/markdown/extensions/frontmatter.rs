//! Front matter: YAML between `---`, TOML between `+++`, JSON between `;;;`.

use serde_json::{Map, Value};

use super::Definition;
use crate::diagnostic::{Code, Position, Problem};
use crate::markdown::Flavor::{Github, Gitlab, Mixed};
use crate::markdown::code_block::CodeBlock;
use crate::markdown::head::Head;
use crate::markdown::node::Kind;
use crate::markdown::{FrontMatter, front_matter, position};
use crate::yaml::yaml_as_json;

pub(super) const DEFINITION: Definition = Definition {
    head: Some(read_or_guess),
    ..Definition::new("frontmatter", &[Mixed, Github, Gitlab])
};

/// YAML aliases multiply the size of what they name.
const MAX_FRONT_MATTER_BYTES: usize = 256 * 1024;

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
    starts_like_mapping(block) && front_matter::names_a_draft(block)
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
    match parse(&language, block) {
        Some(Ok(_)) if named.is_empty() && is_prose(block) => return None,
        Some(Ok(mut values)) => {
            front_matter::keep_spelling(&mut values, block);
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
            head.front_matter.draft = front_matter::names_a_draft(block);
            head.problems.push(problem);
        }
        None => {}
    }
    let code = CodeBlock::new(language, block.to_owned());
    head.shown = Some(Kind::CodeBlock(Box::new(code)).at(0..0));
    Some(head)
}

/// `None` for a language that is not read.
fn parse(language: &str, block: &str) -> Option<Result<Map<String, Value>, Problem>> {
    let failure = |position, cause: &str| {
        let message = format!(
            "the front matter is not valid {}: {cause}",
            language.to_ascii_uppercase()
        );
        Problem::new(Code::FrontMatter, position, message)
    };
    let value = match language {
        _ if block.len() > MAX_FRONT_MATTER_BYTES => {
            let message = format!(
                "the front matter is longer than {MAX_FRONT_MATTER_BYTES} bytes (MAX_FRONT_MATTER_BYTES)"
            );
            Err(Problem::new(Code::Limit, Position::START, message))
        }
        _ if block.is_empty() => Ok(Value::Object(Map::new())),
        "yaml" | "yml" => {
            yaml_as_json(block).map_err(|error| failure(error.position, &error.message))
        }
        "toml" => block
            .parse::<toml::Table>()
            .map(|table| from_toml(table.into()))
            .map_err(|error| {
                let offset = error.span().map_or(0, |span| span.start);
                failure(position::locate(block, 1, &[offset])[0], error.message())
            }),
        "json" => serde_json::from_str(block).map_err(|error| {
            let message = error.to_string();
            let cause = message
                .rsplit_once(" at line ")
                .map_or(message.as_str(), |(cause, _)| cause);
            // Its column counts bytes.
            let line = position::lines(block).take(error.line()).last();
            let offset = line.map_or(0, |(start, _)| start) + error.column().saturating_sub(1);
            failure(position::locate(block, 1, &[offset])[0], cause)
        }),
        _ => return None,
    };
    Some(value.and_then(|value| match value {
        Value::Object(values) => Ok(values),
        _ => Err(Problem::new(
            Code::FrontMatter,
            Position::START,
            "the front matter is not a mapping of keys to values",
        )),
    }))
}

/// The TOML parser bounds the depth.
fn from_toml(value: toml::Value) -> Value {
    match value {
        toml::Value::String(text) => text.into(),
        toml::Value::Integer(number) => number.into(),
        toml::Value::Float(number) => number.into(),
        toml::Value::Boolean(truth) => truth.into(),
        toml::Value::Datetime(date) => date.to_string().into(),
        toml::Value::Array(values) => values.into_iter().map(from_toml).collect(),
        toml::Value::Table(table) => Value::Object(
            table
                .into_iter()
                .map(|(key, value)| (key, from_toml(value)))
                .collect(),
        ),
    }
}

fn first_line(block: &str) -> &str {
    block
        .lines()
        .map(str::trim)
        .find(|line| !line.is_empty() && !line.starts_with('#'))
        .unwrap_or_default()
}

/// A sentence with a colon, set apart from its rules, is valid YAML only by chance.
fn is_prose(block: &str) -> bool {
    block.starts_with('\n')
        && block.ends_with("\n\n")
        && first_line(block).starts_with(char::is_uppercase)
        && !front_matter::names_a_key(block)
}

fn starts_like_mapping(block: &str) -> bool {
    let line = first_line(block);
    let after_key = line.trim_start_matches(|c: char| c.is_alphanumeric() || "_-\"'".contains(c));
    let has_key = after_key.len() < line.len()
        && after_key.trim_start().starts_with([':', '='])
        && !after_key.starts_with("://");
    let is_table = line.starts_with('[') && line.ends_with(']') && block.contains('=');
    has_key || is_table || line.starts_with('{')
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
                (page.text.as_str(), page.links[0].position.line),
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
            assert_eq!(document(text).title.unwrap(), title);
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
            (page.front_matter.order, page.text.as_str()),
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
        assert_eq!(document("+++\na = \n+++\nb").text, "a = \nb\n");
        assert_eq!(document("---php\n$a = 1;\n---\nb").text, "$a = 1;\nb\n");
    }
}
