use super::file::gzip;
use super::*;
use crate::fuzzing::drawing;

const OPEN: &str =
    r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink">"#;

fn cleaned(text: &str) -> Option<String> {
    clean(text.as_bytes()).map(|bytes| String::from_utf8(bytes).unwrap())
}

#[test]
fn a_drawing_is_left_alone() {
    for text in [
        r##"<svg><use x:href="#a"/><a href="https://example.org/?javascript:">on</a><style>a{fill:red}</style></svg>"##,
        r#"<svg><image href="data:img/png;base64,AA"/><set attributeName="opacity" to="0"/></svg>"#,
        r#"<svg><foreignObject><div xmlns="http://www.w3.org/1999/xhtml">a<br/><img src="a.png"/></div></foreignObject></svg>"#,
        r#"<svg e:only="1" content="&lt;script&gt; onload='a'"><e:object id="a"/><!-- <script> --><![CDATA[<script>]]></svg>"#,
        r#"<?xml version="1.0" encoding="iso-8859-1"?><?xml-stylesheet type="text/css" href="a.css"?><svg/>"#,
        r#"<!DOCTYPE svg PUBLIC "a" "b" [<!ENTITY ns "http://a/"><!ENTITY nbsp '&#160;'>]><svg xmlns:a="&ns;"/>"#,
        "<svg><g></svg",
        "not < XML & at all",
        "",
    ] {
        assert_eq!(cleaned(text), None, "{text}");
    }
}

/// Each has what goes between `«` and `»`.
#[test]
fn only_what_is_active_goes() {
    for marked in [
        r#"<svg« onload="a()"» id='>'«  OnClick = 'a()'»>«<script>a("<b/>")</script>»<g/></svg>"#,
        r#"<svg>«<s:script href="a.js"/>»«<script><![CDATA[</script>]]><script/></script>»b</svg>"#,
        r#"<a« x:href=" java&#9;scr&#x69;pt:a()"»/><a« href="data:text/html,a"»/><use« href="data:image/svg+xml,a"»/>"#,
        r#"<set attributeName="href"« to="javascript:a()"»/><animate« values="a;b; javascript:a()"»/>"#,
        r#"<set« attributeName="onclick"» to="a()"/>"#,
        r#"<foreignObject>«<iframe srcdoc="a"></iframe>»«<embed src="a"/>»«<meta http-equiv="refresh"/>»</foreignObject>"#,
        r#"<form« action="javascript:a()"»><img src="a"« onerror="a()"»/></form>"#,
        r##"«<?xml-stylesheet type="text/xsl" href="#a"?>»<svg/>"##,
        r#"<!DOCTYPE svg [«<!ATTLIST svg onload CDATA "a()">»«<!ENTITY a "&#60;script/>">»«<!ENTITY % b "c">»]><svg/>"#,
        r#"<!DOCTYPE svg [<!ENTITY a "java"><!ENTITY a "b"><!-- ' -->]><a« href="&a;script:a()"»/>"#,
        r#"<!DOCTYPE svg SYSTEM "<!--"><svg« onload="a()"»/><!-- -->"#,
        r#"<!DOCTYPE svg [«<!NOTATION a "b>]><svg onload='c'/><!--">»-->"#,
        "<!DOCTYPE svg [«<!ELEMENT a »<?>]><svg onload='a()'/>",
        "<svg« onload=a()»><g>«<script>never closed»",
    ] {
        let kept: String = marked.split(['«', '»']).step_by(2).collect();
        assert_eq!(cleaned(&marked.replace(['«', '»'], "")), Some(kept));
    }
}

#[test]
fn no_encoding_hides_a_script() {
    let text = "<svg onload='a()'>é</svg>";
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let declared = |name: &str, rest: &[u8]| {
        [
            format!("<?xml version='1.0' encoding='{name}'?>").as_bytes(),
            rest,
        ]
        .concat()
    };
    for bytes in [
        utf16(&format!("\u{feff}{text}")),
        utf16(text),
        declared("latin1", b"<svg onload='a()'>\xe9</svg>"),
    ] {
        assert_eq!(clean(&bytes).unwrap(), "<svg>é</svg>".as_bytes());
    }
    assert_eq!(
        clean(&declared("iso-2022-jp", b"<svg o\x1b(Bnload='a()'/>")).unwrap(),
        b"<svg/>"
    );
}

#[test]
fn a_compressed_file_stays_compressed() {
    assert_eq!(clean(&gzip(b"<svg/>")), None);
    assert_eq!(clean(&gzip(b"<svg onload='a()'/>")), Some(gzip(b"<svg/>")));
    let two_streams = [gzip(b"<svg>"), gzip(b"<script/></svg>")].concat();
    assert!(clean(&two_streams).is_some());
}

#[test]
fn depth_costs_no_stack() {
    let deep = "<g>".repeat(200_000);
    assert_eq!(cleaned(&format!("{deep}<script>{deep}")), Some(deep));
}

#[test]
fn any_mixture_comes_out_inert_and_as_well_formed_as_it_was() {
    const PIECES: &[&str] = &[
        "<g/>",
        "<g id='>'/>",
        "<script/>",
        "<script>a</script>",
        "<g onload=\"a\"/>",
        "<a x:href='&j;script:a'/>",
        "<a href='&#106;avascript:a'>é</a>",
        "<!--",
        "-->",
        "<![CDATA[",
        "]]>",
        "<?a ",
        "?>",
        "<g>",
        "</g>",
        "<script>",
        "</script>",
        "<g id='",
        "'/>",
        "\"",
        "<",
        ">",
        "&j;",
        " ",
    ];
    let mut rng = fastrand::Rng::with_seed(3);
    let texts: Vec<(String, Option<String>)> = (0..5000)
        .map(|_| {
            let inner: String = (0..rng.usize(1..8))
                .map(|_| PIECES[rng.usize(..PIECES.len())])
                .collect();
            let text = format!("<!DOCTYPE svg [<!ENTITY j 'java'>]>{OPEN}{inner}</svg>");
            let result = cleaned(&text);
            (text, result)
        })
        .collect();
    let mut active_count = 0;
    for (text, result) in &texts {
        let after = result.as_deref().unwrap_or(text);
        assert_eq!(drawing::check_cleaned(after.as_bytes()), Ok(()), "{text}");
        if let Some(was_active) = drawing::runs(text) {
            assert_eq!(
                (result.is_some(), drawing::runs(after)),
                (was_active, Some(false)),
                "{text}"
            );
            active_count += usize::from(was_active);
        }
    }
    assert!(active_count > 200, "{active_count}");
}
