//! The Rust API.

use mdtiles::{BuildOptions, Severity};

use crate::support::{Repo, write};

#[test]
fn a_diagnostic_gives_its_parts() {
    let repo = Repo::new(&[("d/a.md", "\nsee [b](gide.md)"), ("d/guide.md", "")]);
    let diagnostics = mdtiles::build(repo.source(""), repo.output("")).unwrap();
    let [it] = &diagnostics[..] else {
        panic!("{diagnostics:?}")
    };
    assert_eq!(
        (it.code(), it.severity()),
        ("broken-link", Severity::Warning)
    );
    assert_eq!(
        (it.file(), it.line(), it.column()),
        (Some("d/a.md"), Some(2), Some(5))
    );
    assert_eq!(
        (it.message(), it.help()),
        ("`gide.md` does not exist", Some("did you mean `guide.md`?"))
    );

    let it = mdtiles::build(repo.source("gone"), repo.output("")).unwrap_err();
    assert_eq!((it.code(), it.severity()), ("usage", Severity::Error));
    assert_eq!((it.file(), it.line(), it.column()), (None, None, None));
}

#[test]
fn options_build_what_their_flags_do() {
    let repo = Repo::new(&[
        ("a.md", "~~a~~ <b onclick=c>b</b>"),
        ("other.yaml", "title: Kiln"),
    ]);
    let config = repo.source("other.yaml");
    write(&repo.output("mine"), "");
    let options = BuildOptions::new()
        .config(&config)
        .base_url("https://example.org/k");
    let options = options
        .flavor("commonmark")
        .html("trusted")
        .theme("classic");
    let build = |options: &BuildOptions| options.build(repo.source(""), repo.output(""));
    assert_eq!(build(&options).unwrap_err().code(), "output");
    assert_eq!(build(&options.force(true)), Ok(Vec::new()));
    let by_options = repo.files();
    let flags = "--config other.yaml --base-url https://example.org/k --flavor commonmark --html trusted --theme classic";
    assert_eq!(repo.try_build(&Vec::from_iter(flags.split(' '))).status, 0);
    assert!(repo.files() == by_options);

    let refusal = build(&BuildOptions::new().flavor("githob")).unwrap_err();
    assert!(
        refusal.code() == "usage" && refusal.message().contains("`github`"),
        "{refusal}"
    );
}
