use super::*;

fn drawn(tex: &str) -> String {
    math(tex, Display::Block).unwrap_or_else(|failure| panic!("{tex}: {failure:?}"))
}

fn refused(tex: &str) -> Failure {
    math(tex, Display::Block).expect_err(tex)
}

#[test]
fn draws_inline_and_block() {
    let power = "<msup><mi>x</mi><mn>2</mn></msup></math>";
    assert_eq!(
        math("x^2", Display::Inline).unwrap(),
        format!("<math>{power}")
    );
    assert_eq!(
        drawn("x^2 % squared"),
        format!("<math display=\"block\">{power}")
    );
}

#[test]
fn other_spellings_draw_the_same() {
    let rows = r"\begin{aligned}a&=b\\c&=d\end{aligned}";
    for (written, meant) in [
        (
            r"\begin{align}a&=b\nonumber\\[2pt]c&=d\label{x}\end{align}",
            rows,
        ),
        (r"\begin{alignat*}{1}a&=b\cr c&=d\end{alignat*}", rows),
        (r"a&=b\\c&=d", rows),
        (r"\newcommand{\sq}[2][2]{#2^#1}\sq x\sq[3]y", "x^2y^3"),
        (r"\def\pair#1#2{(#1,#2)}\pair a{bc}", "(a,bc)"),
        (
            r"\DeclareMathOperator*{\best}{best}\best\limits_x",
            r"\operatorname*{best}_x",
        ),
        (r"\mathop{E}\limits_\text{a}", r"\underset{\text{a}}{E}\,"),
        (r"\left<a\right>", r"\left\langle a\right\rangle"),
        (r"\text{a_b & c}", r"\text{a\_b \& c}"),
        (r"\tag{1}a", r"a\tag{1}"),
        (r"\href{javascript:go()}{x}", "{x}"),
    ] {
        assert_eq!(drawn(written), drawn(meant), "{written}");
    }
}

#[test]
fn draws_what_readmes_use() {
    for (tex, part) in [
        (r"\color{#58A6FF}\textsf{Note}", "style=\"color:#58A6FF\""),
        (
            r"\textsf{a \textcolor{lightblue}{b}}",
            "style=\"color:lightblue\"",
        ),
        (r"\boxed{\color{red}x}", "border:1px solid"),
        (r"\text{if $x^2$ is}", "<msup>"),
        (r"\text{5\% of}", "5%\u{a0}of"),
        (r"a\\b", "</mtr><mtr>"),
        (r"a\\[b,c]", "<mi>b</mi>"),
        (r"\sum_{\substack{i\\j}}", "<mtable"),
        (r"\boxed{a\\b}", "</mtr><mtr>"),
        (
            r"\begin{matrix}\color{red}a&\bf b\\\displaystyle c&d\end{matrix}",
            "<mi>d</mi></mtd>",
        ),
        (r"\operatorname{\mathbb{E}}_x", "𝔼"),
        (r"\Large x", "font-size:144%"),
        (r"\max\limits_x", "<munder>"),
    ] {
        assert!(drawn(tex).contains(part), "{tex}: {}", drawn(tex));
    }
}

#[test]
fn text_stays_text() {
    for command in [
        "text",
        "operatorname",
        "mathrm",
        "mathop",
        "tag",
        "texttt",
        "fbox",
    ] {
        let mathml = drawn(&format!("\\{command}{{<b>x</b><script>}}"));
        assert!(
            mathml.contains("&lt;") && !mathml.contains("<b>") && !mathml.contains("<script"),
            "{mathml}"
        );
    }
    assert!(!drawn(r"\colorbox{url(a);position:fixed}{x}").contains("url"));
}

#[test]
fn a_failure_names_its_line_and_cause() {
    for (tex, line, message) in [
        ("a\n\\text{b}\n\\nosuch c", 2, "unknown command `\\nosuch`"),
        ("a\n\\frac{b", 1, "`{` has no matching `}`"),
        (
            "\\begin{cases}\na\n\\end{array}",
            2,
            "`\\begin{cases}` is closed by `\\end{array}`",
        ),
        ("a\n\\textcolor{red}", 1, "`\\textcolor` lacks an argument"),
    ] {
        let failure = refused(tex);
        assert_eq!(
            (failure.code, failure.line, failure.message.as_str()),
            (Code::BadMath, line, message)
        );
    }
}

#[test]
fn limits_are_named() {
    let tenfold = r"\def\a#1{#1#1#1#1#1#1#1#1#1#1}";
    for (tex, limit) in [
        ("x".repeat(MAX_FORMULA_BYTES + 1), "MAX_FORMULA_BYTES"),
        ("{".repeat(5000) + &"}".repeat(5000), "MAX_FORMULA_NESTING"),
        (r"\def\a{\a}\a".to_owned(), "MAX_FORMULA_NESTING"),
        (
            format!(r"{tenfold}\a{{\a{{\a{{\a{{\a{{\a x}}}}}}}}}}"),
            "MAX_FORMULA_TOKENS",
        ),
        (r"\sqrt".repeat(2000) + " x", "MAX_DRAWING_DEPTH"),
    ] {
        assert!(
            refused(&tex).message.contains(limit),
            "{limit}: {:?}",
            refused(&tex)
        );
    }
}

#[test]
fn no_formula_panics_or_holds_anything_active() {
    let pieces: Vec<&str> = r#"{ } { } [ ] ^ _ & \\ $ # 1 x é < > " ' % * \text \textbf \color \operatorname \mathop
        \mathrm \tag \label \def \a \left \right \begin{align} \end{align} \frac \boxed \limits \not \ <a> \lt \&"#
        .split_whitespace()
        .collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..5000 {
        let tex: String = (0..random.usize(..10))
            .map(|_| pieces[random.usize(..pieces.len())])
            .collect();
        match math(&tex, Display::Inline) {
            Ok(mathml) => assert!(!mathml.contains("<a") && !mathml.contains(" id="), "{tex}"),
            Err(failure) => assert_eq!((failure.code, failure.line), (Code::BadMath, 0), "{tex}"),
        }
    }
}

#[test]
fn nothing_swallows_the_end_of_a_cell() {
    for (tex, cells) in [
        (r"a&_b c", 2),
        (r"a\\^{14}C", 2),
        (r"a&'", 2),
        (r"\begin{array}{c}a\\ \hline ^2b\end{array}", 2),
        (r"\sqrt[a&b]c&d", 4),
    ] {
        assert_eq!(drawn(tex).matches("<mtd").count(), cells, "{tex}");
    }
    assert_eq!(
        drawn(r"\begin{array}{cc}\hline a\over b&c\\d&e\choose f\end{array}"),
        drawn(r"\begin{array}{cc}\hline{a\over b}&c\\d&{e\choose f}\end{array}")
    );
    for tex in [r"\frac a&b", r"\sqrt\\", "a_&b"] {
        let message = "an argument is missing at the end of a cell";
        assert_eq!(refused(tex).message, message, "{tex}");
    }
}
