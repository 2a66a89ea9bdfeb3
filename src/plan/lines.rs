//! The fragments that point at lines of a text file.

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Lines {
    pub first: usize,
    pub last: usize,
}

impl Lines {
    /// Reads GitHub's `L3-L9` and `L3C2-L9C5`, GitLab's `L3-9`, and Gitiles' `3`.
    pub(super) fn parse(fragment: &str) -> Option<Lines> {
        let number = |text: &str| {
            let digits = text
                .strip_prefix(['L', 'l'])
                .unwrap_or(text)
                .split('C')
                .next()?;
            digits.parse::<usize>().ok().filter(|&line| line > 0)
        };
        let (from, to) = fragment.split_once('-').unwrap_or((fragment, fragment));
        let (from, to) = (number(from)?, number(to)?);
        Some(Lines {
            first: from.min(to),
            last: from.max(to),
        })
    }

    pub(super) fn fragment(&self) -> String {
        let Lines { first, last } = self;
        if first == last {
            format!("L{first}")
        } else {
            format!("L{first}-L{last}")
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_forge_s_lines_become_ours() {
        let ours = |fragment| Lines::parse(fragment).map(|lines| lines.fragment());
        assert_eq!(
            [ours("12"), ours("L12")],
            [Some("L12".to_owned()), Some("L12".to_owned())]
        );
        for range in ["L3-L9", "L3-9", "L9-L3", "L3C2-L9C5"] {
            assert_eq!(ours(range).as_deref(), Some("L3-L9"));
        }
        assert_eq!(
            [ours("L0"), ours("Lines"), ours("L3-"), ours("")],
            [const { None }; 4]
        );
    }
}
