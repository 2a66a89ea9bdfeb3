//! Which known word a wrong one is a slip for.

/// Longer names are not compared, since comparing takes quadratic time.
const MAX_SUGGESTED_LENGTH: usize = 200;

/// The candidate that `wrong` is most likely a slip for.
pub(crate) fn closest<'a>(
    wrong: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    if wrong.len() > MAX_SUGGESTED_LENGTH {
        return None;
    }
    let wrong = wrong.to_lowercase();
    let tolerance = (wrong.chars().count() / 3).clamp(1, 6);
    candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(wrong.len()) <= tolerance)
        .filter(|candidate| foreign_letters(&wrong, candidate) <= tolerance)
        .map(|candidate| {
            let distance = strsim::osa_distance(&wrong, &candidate.to_lowercase());
            (distance, candidate)
        })
        .filter(|&(distance, _)| distance <= tolerance)
        .min()
        .map(|(_, candidate)| candidate)
}

/// How many of the candidate's ASCII characters `wrong` has no match for. Each needs an edit, and
/// counting them is far quicker than finding the edits.
fn foreign_letters(wrong: &str, candidate: &str) -> usize {
    let mut unmatched = [0u8; 256];
    for byte in wrong.bytes() {
        unmatched[usize::from(byte)] = unmatched[usize::from(byte)].saturating_add(1);
    }
    let is_foreign = |byte: &u8| {
        let count = &mut unmatched[usize::from(byte.to_ascii_lowercase())];
        std::mem::replace(count, count.saturating_sub(1)) == 0
    };
    candidate
        .bytes()
        .filter(u8::is_ascii)
        .filter(is_foreign)
        .count()
}

/// A help line that names the closest candidate, if one is close.
pub(crate) fn did_you_mean<'a>(
    wrong: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    closest(wrong, candidates).map(|right| format!("did you mean `{right}`?"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn suggests_only_what_is_close() {
        assert_eq!(closest("serach", ["sources", "search"]), Some("search"));
        assert_eq!(closest("GUIDE", ["guide"]), Some("guide"));
        assert_eq!(closest("kiln", ["search", "title"]), None);
    }
}
