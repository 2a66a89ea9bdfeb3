//! Dockerfiles.

use super::prelude::*;

use super::shell;

pub(super) const DOCKERFILE: Definition =
    Definition::new("dockerfile docker containerfile", |s| s.run(instruction))
        .files("Dockerfile Containerfile");

static INSTRUCTIONS: Words = words! {
    Keywords: "add arg copy env expose from healthcheck label maintainer onbuild shell
        stopsignal user volume workdir",
    Builtins: "cmd entrypoint run",
};

static ARGUMENTS: Language = Language::new(
    &[
        Custom("#", |_, s| {
            s.is_first_on_line().then(|| rest_of_line(s, Comment))
        }),
        Text(
            "\"",
            quote("\"")
                .multiline()
                .holes(&[Hole::Whole("${", Special), Hole::Name("$", Special)]),
        ),
        SINGLE_QUOTED,
        Custom("$", |_, s| {
            skip_variable(s);
            Some(Variable)
        }),
        Sigil("--", Attribute),
    ],
    words! { Keywords: "AS as ADD CMD COPY ENV NONE RUN" },
)
.names_start_with("/.:@*")
.names_contain("-")
.no_members()
.on_name(|_, s| (s.peek() == b'=').then_some(Def));

fn skip_variable(s: &mut Stream) {
    if s.eat_while(is_name).is_empty() && s.peek() == b'{' {
        skip_brackets_on_line(s);
    }
}

fn instruction(s: &mut Stream) -> Token {
    if !s.eat_while(is_space).is_empty() {
        return Plain;
    } else if s.eat("#") {
        return rest_of_line(s, Comment);
    }
    let role = INSTRUCTIONS.get_any_case(s.eat_while(is_name));
    s.mark(if role.is_some() { Keyword } else { Plain });
    if role == Some(Role::Keywords) || s.peek_past_blanks() == b'[' {
        s.nest(s.continued_line_length(), |s| ARGUMENTS.run(s));
    } else {
        s.nest(s.continued_line_length(), shell::run);
    }
    Plain
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn instructions() {
        check(
            "dockerfile",
            "[keyword FROM] rust:1.9 [keyword AS] a\n[comment # b]\n[keyword RUN] [builtin make] \\\n  [operator &&] [builtin env] [variable-2 $C]\n[keyword CMD] [[string \"d\"]]",
        );
    }
}
