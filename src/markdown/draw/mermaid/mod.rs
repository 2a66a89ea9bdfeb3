//! Mermaid to inline SVG, by `merman`.
//!
//! Diagrams are drawn once, in light colours, and `draw.css` inverts their lightness on a dark
//! page. That keeps the contrast of the colours that authors give to single nodes. It is also why
//! `config.json` does not let a diagram choose its theme.

mod measure;
mod sheet;
mod svg;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use merman::svg::{RenderResourcePolicy, ResourceLimitId, SvgRenderOptions};
use merman::{
    Engine, MermaidConfig, OperationControl, RenderError, RenderOutput, RenderRequest, Renderer,
    SvgEnvironment, SvgRequest, TerminalDiagnostic,
};
use serde_json::Value;

use super::{Failure, guard};
use crate::diagnostic::{Code, did_you_mean};

/// Mermaid's own limit.
const MAX_DIAGRAM_BYTES: usize = 50_000;
const MAX_DIAGRAM_ITEMS: usize = 4_000;
const MAX_JOINED_EDGES: usize = 20_000;
const MAX_DIAGRAM_NESTING: usize = 64;
const MAX_DIAGRAM_WORK: usize = 5_000_000;
const MAX_DIAGRAM_OUTPUT: usize = 5_000_000;

/// The limits that `merman` enforces, each with its unit and its name.
const LIMITS: [(ResourceLimitId, &str, usize, &str); 4] = [
    (
        ResourceLimitId::MaxModelItems,
        "parts",
        MAX_DIAGRAM_ITEMS,
        "MAX_DIAGRAM_ITEMS",
    ),
    (
        ResourceLimitId::MaxModelNestingDepth,
        "levels of nesting",
        MAX_DIAGRAM_NESTING,
        "MAX_DIAGRAM_NESTING",
    ),
    (
        ResourceLimitId::MaxLayoutWorkUnits,
        "steps of layout",
        MAX_DIAGRAM_WORK,
        "MAX_DIAGRAM_WORK",
    ),
    (
        ResourceLimitId::MaxSvgBytes,
        "bytes of SVG",
        MAX_DIAGRAM_OUTPUT,
        "MAX_DIAGRAM_OUTPUT",
    ),
];

/// Enough for the deepest nesting that fits in `MAX_DIAGRAM_BYTES`.
const STACK_BYTES: usize = 256 << 20;

/// The first words of the families that `Cargo.toml` compiles in.
const FAMILIES: [&str; 17] = [
    "flowchart",
    "graph",
    "sequenceDiagram",
    "classDiagram",
    "stateDiagram",
    "erDiagram",
    "gantt",
    "pie",
    "gitGraph",
    "journey",
    "mindmap",
    "timeline",
    "quadrantChart",
    "xychart",
    "packet",
    "block",
    "C4Context",
];

/// For the families that tell branches or slices apart by colour. Dark text is legible on each.
const SERIES: [&str; 12] = [
    "#9fc1f2", "#f5c48d", "#9bd6b5", "#d2b6ee", "#f3aeb4", "#93d4de", "#e3d584", "#bcc5d3",
    "#c3da92", "#eeb5dc", "#b3b7f3", "#d9bfa6",
];

static RENDERER: LazyLock<Renderer> = LazyLock::new(|| {
    let mut config: Value =
        serde_json::from_str(include_str!("config.json")).expect("config.json is JSON");
    let theme = &mut config["themeVariables"];
    for (index, color) in SERIES.into_iter().enumerate() {
        theme[format!("pie{}", index + 1)] = color.into();
        for series in ["cScale", "git", "fillType"] {
            theme[format!("{series}{index}")] = color.into();
        }
    }
    Renderer::new().with_engine(Engine::new().with_site_config(MermaidConfig::from_value(config)))
});

/// Draws a diagram as an `<svg>` element whose ids all start with `id`, a CSS identifier.
/// `unnamed` is what one without a title is called, with `{kind}` for its kind.
pub(crate) fn mermaid(source: &str, id: &str, unnamed: &str) -> Result<String, Failure> {
    if source.len() > MAX_DIAGRAM_BYTES {
        return Err(Failure::limit(
            Code::BadDiagram,
            "bytes",
            MAX_DIAGRAM_BYTES,
            "MAX_DIAGRAM_BYTES",
        ));
    }
    if most_joined_edges(source) > MAX_JOINED_EDGES {
        return Err(Failure::limit(
            Code::BadDiagram,
            "edges made by `&`",
            MAX_JOINED_EDGES,
            "MAX_JOINED_EDGES",
        ));
    }
    let (source, id, unnamed) = (source.to_owned(), id.to_owned(), unnamed.to_owned());
    guard::apart(Code::BadDiagram, STACK_BYTES, move || {
        let control = OperationControl::new().with_deadline(guard::MAX_DRAWING_TIME);
        match RENDERER.render(RenderRequest::svg(&source, control, request(&id))) {
            Ok(RenderOutput::Svg(Some(drawn))) => svg::embed(drawn.svg(), &id, &unnamed),
            Ok(_) => Err(no_diagram(&source)),
            Err(error) => Err(explain(&error, &source)),
        }
    })
}

/// `a & b --> c & d` is four edges, and `merman` makes them all before it counts them.
fn most_joined_edges(source: &str) -> usize {
    source
        .lines()
        .map(|line| line.matches('&').count().pow(2) / 4)
        .sum()
}

fn request(id: &str) -> SvgRequest {
    let limits = LIMITS.iter().fold(
        RenderResourcePolicy::default(),
        |limits, &(limit, _, value, _)| {
            limits
                .with_limit(limit, value)
                .expect("the limit can be set")
        },
    );
    SvgRequest {
        environment: SvgEnvironment::deterministic()
            .with_resource_policy(limits)
            .with_text_measurement_policy(measure::policy()),
        options: SvgRenderOptions {
            diagram_id: Some(id.to_owned()),
            ..SvgRenderOptions::default()
        },
        ..SvgRequest::default()
    }
}

fn explain(error: &RenderError, source: &str) -> Failure {
    match error {
        RenderError::NoDiagram => no_diagram(source),
        RenderError::Cancelled(_) => guard::too_slow(Code::BadDiagram),
        RenderError::Parse(diagnostic) => explain_syntax(diagnostic, source),
        RenderError::ResourceLimitExceeded(exceeded) => {
            match LIMITS
                .iter()
                .find(|(limit, ..)| limit.as_str() == exceeded.id)
            {
                Some(&(_, unit, value, name)) => {
                    Failure::limit(Code::BadDiagram, unit, value, name)
                }
                None => failure(0, error.to_string()),
            }
        }
        RenderError::Svg(merman::svg::RenderError::MissingCapability {
            capability: merman::svg::RenderCapability::Math,
            ..
        }) => {
            let line = source.lines().position(|line| line.contains("$$"));
            failure(
                line.unwrap_or(0),
                "math in a diagram's label cannot be drawn".to_owned(),
            )
        }
        _ => failure(
            0,
            merman::normalize_terminal_text(&error.to_string()).to_string(),
        ),
    }
}

fn explain_syntax(diagnostic: &TerminalDiagnostic, source: &str) -> Failure {
    let details = diagnostic.terminal_diagnostic_details();
    match details.code.as_str() {
        "merman.parse.no_diagram_detected" => no_diagram(source),
        "merman.parse.unsupported_diagram" => {
            let family = details.diagram_type.unwrap_or_default();
            failure(0, format!("Mermaid's `{family}` diagrams cannot be drawn"))
                .with_help(families_help())
        }
        _ => {
            let before = &source.trim_end().as_bytes();
            let before = &before[..details.span.map_or(0, |span| span.start).min(before.len())];
            let message = diagnostic.terminal_safe_message();
            let cause = message
                .strip_prefix("Diagram parse error (")
                .and_then(|rest| rest.split_once("): "));
            let cause = cause.map_or(message.as_str(), |(_, cause)| cause);
            failure(
                memchr::memchr_iter(b'\n', before).count(),
                format!("Mermaid syntax error: {cause}"),
            )
        }
    }
}

fn no_diagram(source: &str) -> Failure {
    let first_word = source.split_whitespace().next().unwrap_or_default();
    let help = did_you_mean(first_word, FAMILIES).unwrap_or_else(families_help);
    failure(
        0,
        "this does not start with a type of Mermaid diagram".to_owned(),
    )
    .with_help(help)
}

fn families_help() -> String {
    format!("the types that can be drawn are {}", FAMILIES.join(", "))
}

fn failure(line: usize, message: String) -> Failure {
    Failure::new(Code::BadDiagram, line, message)
}
