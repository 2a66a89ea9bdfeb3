//! Code that is marked `npm2yarn` becomes a tab for each package manager.

use super::Definition;
use crate::markdown::Flavor::Docusaurus;
use crate::markdown::blocks::Tab;
use crate::markdown::code_block::CodeBlock;
use crate::markdown::context::Context;
use crate::markdown::element::Element;
use crate::markdown::node::{Kind, Nodes};

pub(super) const DEFINITION: Definition = Definition {
    before_html: Some(convert),
    ..Definition::new(WORD, &[Docusaurus])
};

const WORD: &str = "npm2yarn";

fn convert<'a>(nodes: &mut Nodes<'a>, context: &mut Context<'a>) {
    if !context.mentions(WORD) {
        return;
    }
    for node in std::mem::take(nodes) {
        let block = match &node.kind {
            Kind::CodeBlock(it) if it.info.split_whitespace().any(|word| word == WORD) => it,
            _ => {
                nodes.push(node);
                continue;
            }
        };
        let range = node.range();
        let others = [("Yarn", "yarn"), ("pnpm", "pnpm")].map(|(label, program)| {
            let lines = block.code.lines().map(|line| {
                let commands = line.split(" && ");
                let commands =
                    commands.map(|it| translate(it, program).unwrap_or_else(|| it.into()));
                commands.collect::<Vec<_>>().join(" && ") + "\n"
            });
            let mut other = CodeBlock::new(block.language.clone(), lines.collect::<String>());
            other.title.clone_from(&block.title);
            Tab::around(
                label.into(),
                Kind::CodeBlock(Box::new(other)).at(range.clone()),
            )
        });
        nodes.push(Kind::Open(Tab::set_tag()).at(range.clone()));
        nodes.extend(Tab::around("npm".into(), node));
        nodes.extend(others.into_iter().flatten());
        nodes.push(Kind::Close(Element::Div).at(range));
    }
}

/// `None` for a command that has no sure counterpart, which then stays npm's.
fn translate(command: &str, program: &str) -> Option<String> {
    let is_yarn = program == "yarn";
    if let Some(rest) = command.strip_prefix("npx ") {
        return Some(format!("{program} dlx {rest}"));
    }
    let (command, comment) = command.split_at(command.find(" #").unwrap_or(command.len()));
    let mut words = command.strip_prefix("npm ")?.split_whitespace();
    let action = words.next()?;
    let mut rest: Vec<_> = words
        .filter(|word| !matches!(*word, "--save" | "-S"))
        .collect();
    let names_package = rest.iter().any(|word| !word.starts_with('-'));
    let action = match action {
        "install" | "i" | "add" if names_package => "add",
        "install" | "i" => "install",
        "uninstall" | "un" | "remove" | "rm" => "remove",
        "init" if names_package => "create",
        "ci" => "install --frozen-lockfile",
        "update" if is_yarn => "upgrade",
        "run" | "start" | "test" | "init" | "create" | "update" | "publish" | "link" => action,
        _ => return None,
    };
    // Both hand on what follows a script's name.
    if let Some(at) = rest.iter().position(|word| *word == "--") {
        rest.remove(at);
    }
    let mut all = vec![program, action];
    for word in rest {
        match word {
            "-g" | "--global" if is_yarn && all[1] != "global" => all.insert(1, "global"),
            "--save-dev" if is_yarn => all.push("--dev"),
            "--save-exact" if is_yarn => all.push("--exact"),
            "--save-optional" if is_yarn => all.push("--optional"),
            _ => all.push(word),
        }
    }
    Some(all.join(" ") + comment)
}

#[cfg(test)]
mod tests {
    use crate::markdown::{Flavor, Options, parse};

    #[test]
    fn each_manager_has_its_commands() {
        let text = "```sh npm2yarn\nnpm i --save-dev a && npm run b -- -c\nnpm install -g d # e\nnpm whoami\n```";
        let page = parse(text, &Options::new(Flavor::Docusaurus)).unwrap();
        for commands in [
            "npm i --save-dev a && npm run b -- -c\n",
            "yarn add --dev a && yarn run b -c\nyarn global add d # e\nnpm whoami\n",
            "pnpm add --save-dev a && pnpm run b -c\npnpm add -g d # e\n",
        ] {
            assert!(page.texts.text.contains(commands), "{}", page.texts.text);
        }
    }
}
