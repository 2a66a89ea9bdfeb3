//! HCL, the language of Terraform.

use super::prelude::*;

pub(super) const HCL: Definition =
    Definition::new("hcl terraform tf tfvars nomad", |s| LANGUAGE.run(s));

const HOLES: &[Hole] = &[Hole::Literal("$${"), Hole::Code("${"), Hole::Code("%{")];

static LANGUAGE: Language = Language::new(
    &[
        HASH,
        SLASHES,
        SLASH_STAR,
        Text("\"", quote("\"").holes(HOLES)),
        Custom("<<-", |lexer, s| lexer.heredoc(s, HOLES)),
        Custom("<<", |lexer, s| lexer.heredoc(s, HOLES)),
    ],
    words! {
        Keywords: "else endfor endif for if in",
        Contextual: "backend data dynamic locals module output provider resource terraform
            variable",
        Types: "any bool list map number object set string tuple",
        Atoms: "true false null",
        Builtins: "count each local var",
    },
)
.names_contain("-")
.on_name(assigned_key);

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn blocks_and_heredocs() {
        check(
            "terraform",
            "[keyword resource] [string \"a\"] {\n  [property b] [operator =] [string <<-E]\n[string c ][string-2 ${][builtin var].[property d][string-2 }][string \nE]\n}",
        );
    }
}
