use crate::data::{Node, Value};
use crate::diagnostic::Position;

/// As JSON without quotes, and with `?` for what is computed.
fn show(node: &Node) -> String {
    let entry = |(key, value): &(Node, Node)| format!("{}:{}", show(key), show(value));
    match &node.value {
        _ if node.is_computed() => "?".to_owned(),
        Value::Null => "null".to_owned(),
        Value::Bare(text) | Value::Text(text) => text.clone(),
        Value::List(items) => format!("[{}]", items.iter().map(show).collect::<Vec<_>>().join(",")),
        Value::Map(all) => format!(
            "{{{}}}",
            all.iter().map(entry).collect::<Vec<_>>().join(",")
        ),
    }
}

fn export(files: &[(&str, &str)]) -> Node {
    let load = |path: &str| {
        Some((
            files.iter().find(|it| it.0 == path)?.1.to_owned(),
            path.to_owned(),
        ))
    };
    Node::from_script(files[0].0, &load).unwrap()
}

fn shown(text: &str) -> String {
    show(&export(&[("a.ts", text)]))
}

#[test]
fn literals_are_read_and_the_rest_is_skipped() {
    let text = r#"// it's a comment
        module.exports = {a: 'x\'\u00e9\ud83d\ude00', "b-c": [1, -2.5, true, null,], /* } */ d: `t`,
          e: `${f(`}`)}`, g: /['"{]/g, h(x) { return 1 }, i: a ? 'b' : 'c', [j]: 1, k: 'x' + y, l: 2 as const}"#;
    assert_eq!(
        shown(text),
        "{a:x'é😀,b-c:[1,-2.5,true,null],d:t,e:?,g:?,h:?,i:?,:?,k:?,l:2}"
    );
}

#[test]
fn names_wrappers_and_plain_functions_are_followed() {
    let text = "const more: Item[] = ['b']
        const all = {x: {y: 'z'}}
        const last = (): Item[] => ['d']
        export default withPlugin(defineConfig<Theme>({more, list: ['a', ...more, ...guide(), ...last(), ...scan('.')],
          y: all.x.y, path: require.resolve('./s.js'), sorted: more.sort()}))
        function guide(): Item[] { return ['c'] }";
    assert_eq!(
        shown(text),
        "{more:[b],list:[a,b,c,d,?],y:z,path:./s.js,sorted:?}"
    );
    assert_eq!(
        shown("export default async function make() { const a = 1; return {a} satisfies B }"),
        "{a:1}"
    );
}

#[test]
fn the_projects_own_modules_are_followed() {
    let value = export(&[
        (
            "d/a.mts",
            "import b, {c as d} from './b.js'; import e from 'e'\nexport default [b, d, e, require('../f')]",
        ),
        ("d/b.ts", "export const c = 'C'\nexport default 'B'"),
        ("d/e.ts", "export default 'E'"),
        ("f.json", "\n {\"f\": 1}"),
    ]);
    assert_eq!(show(&value), "[B,C,?,{f:1}]");
    let last = &value.items()[3];
    assert_eq!(
        (&*last.file, last.position),
        ("f.json", Position::new(2, 2))
    );
}

#[test]
fn cycles_depth_and_growth_end() {
    assert_eq!(
        shown("const a = b, x = 1; const b = a; export default a"),
        "?"
    );
    assert_eq!(shown("import a from './a'; export default a"), "?");
    assert!(shown(&format!("export default {}", "[".repeat(100_000))).contains('?'));
    let doubling: String = (0..40)
        .map(|n| format!("const a{} = [a{n}, a{n}];", n + 1))
        .collect();
    assert!(shown(&format!("const a0 = 1; {doubling} export default a40")).ends_with("?]"));
}

#[test]
fn any_prefix_of_a_file_has_a_reading() {
    let text = "export default {a: ['é\\u{1F600}', `${`é`}`, /[/]\\é/], b: (c): d => ({})}; /* é";
    for (end, _) in text.char_indices().skip("export default {".len()) {
        assert!(shown(&text[..end]).starts_with('{'), "{end}");
    }
}
