//! What must hold for any text, tried on seeded mixtures of MkDocs' syntax.

use super::properties::{random_options, shrink};
use crate::fuzzing::page::check_text as check;
use crate::markdown::{Extension, Flavor, Options};

/// Between them is a `¦`.
const PIECES: &str = "\n¦\n¦\n\n¦\n\n¦\n    ¦\n\n    ¦\n\n        ¦  ¦ ¦\t¦a¦é¦A B¦\"¦'¦\\¦`¦*¦**¦- ¦1. ¦1) ¦> ¦:   ¦\
    \n```\n¦```c title=\"a\" hl_lines=\"1\" linenums=\"2\"\n¦# (1)!¦// (1)¦(1)¦\n\n1. a\n¦#¦##a¦\n## a¦\n===\n¦\
    !!! note¦\n??? tip annotate \"¦\n!!! a \"b\"\n    ¦\n=== \"a\"\n    ¦===! \"\"¦> [!a]- ¦::: a.b¦\
    \n/// note | ¦\n/// tab | a\n¦\n/// caption\n¦\n/// figure-caption | < #a\n¦\n/// define\n¦\
    \n/// html | summary#a[onclick=b]\n¦    attrs: {id: a}\n¦\n///\n¦{ .annotate }¦\n{ .annotate }\n¦{#a}¦\
    { id=a name=a }¦{ onclick=a href=javascript:a }¦{: title=\"¦\" }¦{¦}¦[a](b c)¦![a](b)¦[¦](a)¦\n[a]: b\n¦\
    [^a]¦\n[^a]: ¦\n*[a]: b\n¦==¦^^¦^¦~¦~~¦++¦++a+b++¦{++¦++}¦{~~¦~>¦~~}¦{>>¦<<}¦:material-check:¦:bug:¦\
    `#!c if`¦\\(¦\\)¦\n\\[\n¦\n\\]\n¦$¦1/2¦-->¦<!--¦<div markdown>¦<div class=annotate markdown=\"span\">¦\
    </div>¦<p markdown=1>¦</p>¦<td markdown>¦<table>¦<div¦ markdown¦>¦<br>¦<b>¦</b>¦<pre>¦<script>¦</script>¦\
    \na|b\n-|-\n¦|¦\n*** note\n¦\n***\n¦http://a.b/";

#[test]
fn any_text_gives_inert_balanced_html_with_unique_ids() {
    let pieces: Vec<_> = PIECES.split('¦').collect();
    let mut rng = fastrand::Rng::with_seed(7);
    for _ in 0..3000 {
        let count = rng.usize(1..30);
        let text: String = (0..count)
            .map(|_| pieces[rng.usize(..pieces.len())])
            .collect();
        let mut options = Options {
            html: random_options(&mut rng).html,
            ..Options::new(Flavor::Mkdocs)
        };
        let optional =
            "critic insert keys mark quotecallouts subscript superscript symbols texbrackets";
        for extension in optional.split(' ').filter_map(Extension::from_name) {
            options.extensions.set(extension, rng.bool());
        }
        let fails = |text: &str| {
            !std::panic::catch_unwind(|| check(text, &options)).is_ok_and(|it| it.is_ok())
        };
        if fails(&text) {
            let text = shrink(text, fails);
            eprintln!("{text:?} under {:?}", options.html);
            panic!("{:?}", check(&text, &options));
        }
    }
}
