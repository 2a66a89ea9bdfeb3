//! Diffs and patches.

use super::prelude::*;

pub(super) const DIFF: Definition = Definition::new("diff patch udiff rej", |s| s.run(line));

fn line(s: &mut Stream) -> Token {
    if s.eat("\n") {
        return Plain;
    }
    let line = s.line();
    s.skip(line.len());
    // A deleted `-- comment` looks like a file's header, but no `+++` follows it.
    let is_old_name = line.starts_with(b"--- ") && s.is_at("\n+++ ");
    match line {
        _ if is_old_name || line == b"---" => Header,
        _ if ["+++ ", "diff ", "index ", "Index: "]
            .iter()
            .any(|start| line.starts_with(start.as_bytes())) =>
        {
            Header
        }
        [b'@', b'@', ..] | [b'\\', ..] => Meta,
        [b'+' | b'>', ..] => Inserted,
        [b'-' | b'<', ..] => Deleted,
        _ => Plain,
    }
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn lines() {
        check(
            "diff",
            "[header --- a]\n[header +++ b]\n[meta @@ -1 +1 @@]\n c\n[negative --- d]\n[positive +e]",
        );
    }
}
