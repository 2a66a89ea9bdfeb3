//! VitePress' `rewrites`, such as `'packages/:name/src/:rest*': ':name/:rest*'`.

/// The new path, if the pattern matches. A parameter takes one name, or with `*`, `+` or `(.*)` all the rest.
pub(super) fn apply(pattern: &str, template: &str, path: &str) -> Option<String> {
    let mut rest = Some(path);
    let mut values = Vec::new();
    for step in pattern.split('/') {
        let left = rest?;
        let (name, after) = left
            .split_once('/')
            .map_or((left, None), |(name, after)| (name, Some(after)));
        match parameter(step) {
            Some((key, true)) => values.push((key, rest.take()?)),
            Some((key, false)) => {
                values.push((key, name));
                rest = after;
            }
            None if step == name => rest = after,
            None => return None,
        }
    }
    let fill = |step| match parameter(step) {
        Some((key, _)) => values
            .iter()
            .find(|(it, _)| *it == key)
            .map(|(_, value)| *value),
        None => Some(step),
    };
    let steps: Option<Vec<_>> = template.split('/').map(fill).collect();
    Some(steps.filter(|_| rest.is_none())?.join("/"))
}

/// Its name, and whether it takes the rest.
fn parameter(step: &str) -> Option<(&str, bool)> {
    let name = step
        .strip_prefix(':')
        .or((step == "(.*)").then_some(step))?;
    let bare = ["*", "+", "(.*)"]
        .iter()
        .find_map(|sign| name.strip_suffix(sign));
    Some((bare.unwrap_or(name), bare.is_some()))
}

#[cfg(test)]
mod tests {
    use super::apply;

    #[test]
    fn parameters_carry_over() {
        assert_eq!(
            apply("en/:rest*", ":rest*", "en/a/b.md").as_deref(),
            Some("a/b.md")
        );
        assert_eq!(
            apply("p/:n/src/(.*)", ":n/(.*)", "p/a/src/b.md").as_deref(),
            Some("a/b.md")
        );
        assert_eq!(apply("a.md", "b/c.md", "a.md").as_deref(), Some("b/c.md"));
        assert_eq!(apply("p/:n", ":n", "p/a/b.md"), None);
    }
}
