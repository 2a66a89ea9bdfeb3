//! Makefiles.

use super::prelude::*;

pub(super) const MAKE: Definition =
    Definition::new("make makefile mk mak gnumake bsdmake automake am", |s| {
        s.run(line)
    })
    .files("Makefile makefile GNUmakefile Kbuild");

static DIRECTIVES: Words = words! {
    Keywords: "define else endef endif export ifdef ifeq ifndef ifneq include -include override
        private sinclude undefine unexport vpath",
};

fn line(s: &mut Stream) -> Token {
    let is_recipe = s.peek() == b'\t';
    s.take_blanks();
    if !is_recipe {
        head(s);
    }
    let mut depth = 0;
    s.nest(s.continued_line_length(), |s| {
        s.run(|s| text(s, &mut depth))
    });
    s.eat("\n");
    Plain
}

/// Reads a directive, the variable of an assignment, or the targets of a rule.
fn head(s: &mut Stream) {
    let word = prefix(s.rest(), is_dashed_name);
    if DIRECTIVES.get(word).is_some() && !b":.".contains(&s.peek_at(word.len())) {
        return s.take(word.len(), Keyword);
    }
    let line = s.line();
    let head = prefix(line, |byte| !b":=#\"'".contains(&byte));
    let name = head
        .strip_suffix(b"+")
        .or(head.strip_suffix(b"?"))
        .unwrap_or(head)
        .trim_ascii_end();
    let operator = prefix(line[name.len()..].trim_ascii_start(), |byte| {
        b":=+?".contains(&byte)
    });
    if operator.ends_with(b"=") && !name.contains(&b' ') {
        s.take(name.len(), Def);
        s.take_blanks();
        s.take(operator.len(), Operator);
    } else if operator.starts_with(b":") && is_space(s.peek_at(head.len() + operator.len())) {
        s.take(
            name.len(),
            if name.starts_with(b".") { Builtin } else { Tag },
        );
    }
}

/// `depth` counts the brackets that function calls have left open.
fn text(s: &mut Stream, depth: &mut usize) -> Token {
    match s.eat_one() {
        b"#" if is_space(s.before()) => return rest_of_line(s, Comment),
        b"\\" => s.skip(1),
        mark @ (b"\"" | b"'") if s.ahead().contains(&mark[0]) => {
            return Quote::until(mark)
                .holes(&[Hole::Whole("$(", Variable), Hole::Whole("${", Variable)])
                .read(s);
        }
        b"$" if s.eat_any(b"({") => {
            s.eat_while(|byte| is_dashed_name(byte) || b".@<^*".contains(&byte));
            if s.eat_any(b")}") {
                return Variable;
            }
            *depth += 1;
            return Builtin;
        }
        b"$" => {
            s.skip(1);
            s.eat_while(is_name);
            return Variable;
        }
        b")" | b"}" if *depth > 0 => {
            *depth -= 1;
            return Builtin;
        }
        _ => {}
    }
    Plain
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn rules_and_variables() {
        check(
            "make",
            "[def A] [operator :=] [builtin $(wildcard] *.c[builtin )] [comment # b]\n[keyword ifdef] C\n[tag all]: [variable-2 $(A)]\n\tcc -o [variable-2 $@] x=[string \"d: e\"]",
        );
    }
}
