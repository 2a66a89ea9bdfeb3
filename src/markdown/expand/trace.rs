//! Traces what the parser found in the expanded text back to the files where it was written.

use super::Expansion;
use super::text::Origin;
use crate::diagnostic::{Position, Problem};
use crate::markdown::{WholeDocument, position};
use crate::paths;

impl Expansion<'_> {
    /// Mends the positions of a document whose `body` started on `first_line`, and adds the rest.
    pub(in crate::markdown) fn trace(
        mut self,
        built: Result<WholeDocument, Problem>,
        body: &str,
        first_line: usize,
    ) -> Result<WholeDocument, Problem> {
        let mut document = built.map_err(|mut refusal| {
            let origins = self.origins(&[refusal.position], first_line);
            (refusal.file, refusal.position) = self.sources.locate(&origins).remove(0);
            refusal
        })?;

        let positions: Vec<_> = document.links.iter().map(|link| link.position).collect();
        let origins = self.origins(&positions, first_line);
        let places = self.sources.locate(&origins).into_iter().zip(origins);
        for (link, (place, origin)) in document.links.iter_mut().zip(places) {
            (link.file, link.position) = place;
            if self.sources.keeps_link_targets(origin.file) {
                let [from, to] = [origin.file, 0].map(|it| paths::parent(self.sources.path(it)));
                link.url = moved(&link.url, from, to);
            }
        }

        let positions: Vec<_> = document.problems.iter().map(|it| it.position).collect();
        let mut origins = self.origins(&positions, first_line);
        for (origin, problem) in std::mem::take(&mut self.sources.problems) {
            origins.push(origin);
            document.problems.push(problem);
        }
        for (problem, place) in (document.problems.iter_mut()).zip(self.sources.locate(&origins)) {
            (problem.file, problem.position) = place;
        }
        let problems = &mut document.problems;
        problems.sort_by(|a, b| (&a.file, a.position).cmp(&(&b.file, b.position)));
        problems.dedup();

        document.title = self.sources.title.or(document.title.take());
        document.included = self.sources.asked.into_keys().collect();
        document.included.sort();
        document.texts.expanded = (*self.text != *body).then(|| self.text.into_string());
        Ok(document)
    }

    /// Found in one sweep over the text.
    fn origins(&self, positions: &[Position], first_line: usize) -> Vec<Origin> {
        let mut order: Vec<usize> = (0..positions.len()).collect();
        order.sort_by_key(|&index| positions[index]);
        let mut origins = vec![Origin::default(); positions.len()];
        let mut lines = position::lines(&self.text);
        let (mut next_line, mut column, mut offset, mut rest) = (first_line, 1, 0, "");
        for index in order {
            let wanted = positions[index];
            while next_line <= wanted.line as usize
                && let Some(line) = lines.next()
            {
                (next_line, column, (offset, rest)) = (next_line + 1, 1, line);
            }
            let mut starts = rest.char_indices().map(|(at, _)| at);
            let passed = starts.nth(wanted.column.saturating_sub(column) as usize);
            let passed = passed.unwrap_or(rest.len());
            (column, offset, rest) = (wanted.column, offset + passed, &rest[passed..]);
            origins[index] = self.text.origin(offset).unwrap_or_default();
        }
        origins
    }
}

/// The URL that leads from the folder `to` where `url` leads from the folder `from`.
fn moved(url: &str, from: &str, to: &str) -> String {
    if url.starts_with(['/', '#', '?']) || from == to {
        return url.to_owned();
    }
    let (path, suffix) = url.split_at(url.find(['?', '#']).unwrap_or(url.len()));
    let escaped = |folder: &str| {
        folder
            .replace('%', "%25")
            .replace('#', "%23")
            .replace('?', "%3F")
    };
    let (target, steps_above) = paths::follow(&escaped(from), path);
    let to = escaped(to);
    let mut moved = match steps_above {
        0 => paths::relative(&to, &target),
        _ => "../".repeat(steps_above) + &paths::relative(&to, "") + &target,
    };
    if moved.is_empty() {
        moved.push_str("./");
    } else if path.ends_with('/') && !moved.ends_with('/') {
        moved.push('/');
    }
    moved + suffix
}

#[cfg(test)]
mod tests {
    use super::moved;

    #[test]
    fn a_moved_link_keeps_its_target() {
        for (url, from, to, right) in [
            ("docs/a.md#b", "", "docs", "a.md#b"),
            ("LICENSE", "", "docs/guide", "../../LICENSE"),
            ("../img/", "docs/parts", "docs/guide", "../img/"),
            ("docs/", "", "docs", "./"),
            ("../../issues", "", "docs", "../../../issues"),
            ("a.png", "c#", "", "c%23/a.png"),
            ("#here", "", "docs", "#here"),
            ("/a.md", "", "docs", "/a.md"),
        ] {
            assert_eq!(moved(url, from, to), right);
        }
    }
}
