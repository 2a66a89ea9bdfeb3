//! GN, the build language of Chromium.

use super::prelude::*;

pub(super) const GN: Definition = Definition::new("gn gni", |s| LANGUAGE.run(s));

static LANGUAGE: Language = Language::new(
    &[
        HASH,
        Text(
            "\"",
            quote("\"").holes(&[Hole::Whole("${", Special), Hole::Name("$", Special)]),
        ),
    ],
    words! {
        Keywords: "else foreach if import",
        Atoms: "true false",
        Builtins: "action action_foreach assert config copy declare_args defined exec_script
            executable forward_variables_from get_label_info get_path_info getenv group print
            read_file rebase_path shared_library source_set static_library template tool
            toolchain write_file",
    },
)
.on_name(assigned_key);

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn targets() {
        check(
            "gn",
            "[builtin group]([string \"a/][string-2 $b][string \"]) {\n  [property testonly] [operator =] [atom true] [comment # c]\n}",
        );
    }
}
