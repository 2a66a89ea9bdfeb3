use std::collections::HashSet;

use super::*;

const ID: &str = "md-diagram-1";

/// A diagram of each family, with `LABEL` where an author's text goes.
const SAMPLES: [&str; 16] = [
    "graph TD\nA[\"LABEL\"] -->|\"LABEL\"| B",
    "sequenceDiagram\nA->>B: LABEL",
    "classDiagram\nA <|-- B\nnote \"LABEL\"",
    "stateDiagram-v2\nstate \"LABEL\" as A\n[*] --> A",
    "erDiagram\nA ||--o{ B : \"LABEL\"",
    "gantt\ntitle LABEL\nA :2025-01-01, 3d",
    "pie\n\"LABEL\": 1\n\"b\": 2",
    "gitGraph\ncommit id: \"LABEL\"\ncommit",
    "journey\ntitle LABEL\nsection S\nA: 3: Me",
    "mindmap\n  a[\"LABEL\"]\n    b",
    "timeline\ntitle LABEL\n2020 : a",
    "quadrantChart\ntitle LABEL\nA: [0.1, 0.2]",
    "xychart-beta\ntitle \"LABEL\"\nbar [1, 2]",
    "packet-beta\n0-7: \"LABEL\"",
    "block-beta\na[\"LABEL\"]",
    "C4Context\nSystem(a, \"LABEL\")",
];

fn drawn(source: &str) -> String {
    mermaid(source, ID, "{kind} diagram").unwrap_or_else(|failure| panic!("{source}: {failure:?}"))
}

fn refused(source: &str) -> Failure {
    mermaid(source, ID, "{kind} diagram").expect_err(source)
}

/// Checks that nothing runs or loads, and that ids are the diagram's own and references resolve.
fn assert_inert(svg: &str) {
    let xml = svg.replace("<br>", "<br/>");
    let document = roxmltree::Document::parse(&xml).unwrap();
    let mut ids = HashSet::new();
    for node in document.descendants() {
        let name = node.tag_name().name();
        assert!(
            !["script", "img", "image", "iframe", "use"].contains(&name),
            "{svg}"
        );
        if name == "style" {
            let css = node.text().unwrap_or_default();
            assert!(
                css.split_terminator('}')
                    .all(|rule| rule.starts_with(&format!("#{ID}"))),
                "{css}"
            );
            assert!(!css.contains("url(") && !css.contains("position:"), "{css}");
        }
        for attribute in node.attributes() {
            let value = attribute.value();
            match attribute.name() {
                "id" => assert!(value.starts_with(ID) && ids.insert(value), "{value}"),
                "href" => assert!(value.starts_with("https://"), "{value}"),
                "style" => assert!(
                    !value.contains("url(") && !value.contains("position"),
                    "{value}"
                ),
                name => assert!(!name.starts_with("on") && name != "src", "{name}"),
            }
        }
    }
    for reference in svg.split("\"url(").skip(1) {
        assert!(
            ids.contains(&reference[1..reference.find(')').unwrap()]),
            "{reference}"
        );
    }
}

#[test]
fn every_family_is_drawn_the_same_each_time() {
    for sample in SAMPLES {
        let svg = drawn(sample);
        assert!(svg.contains("LABEL") && svg.contains(" viewBox="), "{svg}");
        assert_eq!(svg, drawn(sample));
        assert_inert(&svg);
    }
}

#[test]
fn labels_are_inert() {
    for label in [
        "<img src=x onerror=go()>",
        "</svg></style><script>go()</script>",
        "<a href='javascript:go()' id='top'>a</a><p style='position:fixed'>b",
        "a &nbsp; & b",
    ] {
        let results =
            SAMPLES.map(|sample| mermaid(&sample.replace("LABEL", label), ID, "{kind} diagram"));
        assert!(results[0].is_ok(), "{label}");
        results.iter().flatten().for_each(|svg| assert_inert(svg));
    }
}

#[test]
fn directives_are_inert() {
    let settings = r#"%%{init: {"securityLevel": "loose", "theme": "dark", "fontFamily": "a;}body{color:red",
        "themeCSS": "}body{background:url(a)}", "themeVariables": {"lineColor": "red"}}}%%"#;
    assert_eq!(
        drawn(&format!("{settings}\ngraph TD\nA-->B")),
        drawn("graph TD\nA-->B")
    );
    for line in [
        "click A \"javascript:go()\"",
        "click A call go()",
        "style A position:fixed,fill:#f00",
        "classDef default position:fixed,fill:#f00",
        "C@{ img: \"https://example.com/a.png\" }",
    ] {
        assert_inert(&drawn(&format!("graph TD\nA-->B\n{line}")));
    }
}

#[test]
fn keeps_colours_links_and_line_breaks() {
    let svg = drawn("graph TD\nA[a<br/>b]\nstyle A fill:#f9f\nclick A \"https://example.com/\"");
    for part in ["fill:#f9f", "href=\"https://example.com/\"", "a<br>b"] {
        assert!(svg.contains(part), "{part}: {svg}");
    }
}

#[test]
fn has_an_accessible_name() {
    assert!(drawn("graph TD\nA").contains("aria-label=\"flowchart diagram\""));
    let svg = drawn("graph TD\naccTitle: \"Tides\"\naccDescr: In and out\nA");
    assert!(
        svg.contains("aria-label=\"&quot;Tides&quot;\" aria-description=\"In and out\""),
        "{svg}"
    );
}

#[test]
fn a_failure_names_its_line_and_cause() {
    assert_eq!(
        refused("---\ntitle: T\n---\ngraph TD\n%% note\nA-->B\nC-->[\n").line,
        6
    );
    assert_eq!(
        refused("sequencediagram\nA->B: c").help.unwrap(),
        "did you mean `sequenceDiagram`?"
    );
    assert!(refused("sankey-beta\na,b,1").message.contains("`sankey`"));
    assert_eq!(refused("").code, Code::BadDiagram);
}

#[test]
fn limits_are_named() {
    let nested: String = (0..1000)
        .map(|level| format!("subgraph s{level}\n"))
        .collect();
    let nodes: String = (0..MAX_DIAGRAM_ITEMS)
        .map(|node| format!("n{node}\n"))
        .collect();
    for (body, limit) in [
        ("A\n".repeat(MAX_DIAGRAM_BYTES), "MAX_DIAGRAM_BYTES"),
        (nested + &"end\n".repeat(1000), "MAX_DIAGRAM_NESTING"),
        (
            "a & ".repeat(2000) + "a --> " + &"b & ".repeat(2000) + "b",
            "MAX_JOINED_EDGES",
        ),
        (nodes + "last", "MAX_DIAGRAM_ITEMS"),
    ] {
        let failure = refused(&format!("graph TD\n{body}"));
        assert!(failure.message.contains(limit), "{limit}: {failure:?}");
    }
}
