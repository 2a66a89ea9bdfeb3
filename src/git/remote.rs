//! From the address that Git fetches from to the page that people read.

use crate::forge::{Forge, forge_top};

/// The web page of a remote, from its URL as written and as `insteadOf` rewrites it.
///
/// Git's own answer comes first, but it may be a mirror or a proxy that has no pages.
pub(super) fn page_of(written: &str, rewritten: &str) -> Option<String> {
    let [written, rewritten] =
        [written, rewritten].map(|url| web_url(url).filter(|page| !is_private_name(url, page)));
    let is_forge = |page: &String| guess_forge(page).is_some();
    match rewritten {
        Some(page) if is_forge(&page) => Some(page),
        other => written.filter(is_forge).or(other),
    }
}

/// Whether the host is one that only SSH knows, such as an alias in the user's own settings.
fn is_private_name(url: &str, page: &str) -> bool {
    let is_web = url.trim().to_ascii_lowercase().starts_with("http") && url.contains("://");
    let host = page.split('/').nth(2).unwrap_or_default();
    let is_for_ssh = host.split(['.', '-']).any(|word| word == "ssh");
    !is_web && (!host.contains('.') || is_for_ssh)
}

/// The project's web page, without user name, token, query or `.git`. `None` for a local path.
pub(crate) fn web_url(remote: &str) -> Option<String> {
    let remote = remote.trim();
    let (scheme, rest) = remote.split_once("://").unwrap_or(("scp", remote));
    let scheme = scheme.to_ascii_lowercase();
    // A token may hold any character, so everything up to the last `@` goes.
    let rest = rest.rsplit_once('@').map_or(rest, |(_, rest)| rest);
    let rest = rest.split(['?', '#']).next()?;
    let (authority, path) = rest.split_once(if scheme == "scp" { ':' } else { '/' })?;
    let (scheme, host) = match scheme.as_str() {
        "http" | "https" => (scheme.as_str(), authority),
        "scp" | "ssh" | "git" | "git+ssh" | "ssh+git" => {
            ("https", unaliased(authority.split(':').next()?))
        }
        _ => return None,
    };
    let is_host = |c: char| c.is_alphanumeric() || ".-_:".contains(c);
    if host.len() < 2 || host.starts_with('.') || !host.chars().all(is_host) {
        return None;
    }
    let mut path = path.trim_matches('/');
    path = path.strip_suffix(".git").unwrap_or(path);
    let host = match host.to_lowercase() {
        host if host.ends_with(".googlesource.com") => {
            // `/a/` asks for a login, and the `-review` host is Gerrit rather than Gitiles.
            path = path.strip_prefix("a/").unwrap_or(path);
            host.replace("-review.", ".")
        }
        host => host,
    };
    (!path.is_empty()).then(|| format!("{scheme}://{host}/{path}"))
}

/// The host behind the SSH names in common use: `ssh.` before it, or a second account's name around it.
fn unaliased(host: &str) -> &str {
    let is_alias = |forge: &str| {
        let rest = host
            .strip_prefix(forge)
            .map(|rest| rest.strip_prefix(".com").unwrap_or(rest));
        rest.is_some_and(|rest| !rest.contains('.'))
    };
    if host.ends_with(".github.com") || is_alias("github") {
        return "github.com";
    }
    if host.ends_with(".gitlab.com") || is_alias("gitlab.com") {
        return "gitlab.com";
    }
    let host = ["ssh.", "altssh."]
        .iter()
        .find_map(|prefix| host.strip_prefix(prefix))
        .filter(|rest| rest.contains('.'))
        .unwrap_or(host);
    // No top-level domain has a `-` or `_`, but for those in Punycode.
    match host.rsplit_once('.') {
        Some((_, last)) if !last.starts_with("xn--") => {
            let account = last.find(['-', '_']).map_or(0, |at| last.len() - at);
            &host[..host.len() - account]
        }
        _ => host,
    }
}

/// The forge that a web page's address points to.
pub(crate) fn guess_forge(url: &str) -> Option<Forge> {
    const HINTS: [(&str, Forge); 6] = [
        ("github", Forge::Github),
        (".ghe.com", Forge::Github),
        ("gitlab", Forge::Gitlab),
        ("salsa.debian.org", Forge::Gitlab),
        ("googlesource.com", Forge::Gitiles),
        ("gitiles", Forge::Gitiles),
    ];
    if url.contains("/plugins/gitiles/") {
        return Some(Forge::Gitiles);
    }
    let host = forge_top(url).split_once("://")?.1;
    HINTS
        .iter()
        .find(|(hint, _)| host.contains(hint))
        .map(|&(_, forge)| forge)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_of_remote_gives_the_web_page() {
        for remote in [
            "git@github.com:team/kiln.git",
            "github.com:/team/kiln",
            "git@github.com-work:team/kiln",
            "github-home:team/kiln",
            "ssh://git@ssh.github.com:443/team/kiln.git",
            "git://github.com/team/kiln",
            "https://x-access-token:s3/c@r#t@GitHub.com/team/kiln.git/",
            "https://github.com/team/kiln?token=secret",
        ] {
            assert_eq!(
                web_url(remote).as_deref(),
                Some("https://github.com/team/kiln"),
                "{remote}"
            );
        }
        assert_eq!(
            web_url("http://git.lan:8080/a/b").unwrap(),
            "http://git.lan:8080/a/b"
        );
        assert_eq!(
            web_url("https://x-review.googlesource.com/a/p").unwrap(),
            "https://x.googlesource.com/p"
        );
    }

    #[test]
    fn a_remote_gives_the_right_host_or_none() {
        let page = |remote| page_of(remote, remote);
        for remote in [
            "git@ssh.gitlab.example.org:a/b",
            "ssh://git@altssh.gitlab.example.org:443/a/b.git",
            "git@gitlab.example.org-work:a/b",
        ] {
            assert_eq!(page(remote).unwrap(), "https://gitlab.example.org/a/b");
        }
        assert_eq!(
            page("work.gitlab.com:a/b").unwrap(),
            "https://gitlab.com/a/b"
        );
        assert_eq!(page("http://gitlab/a/b").unwrap(), "http://gitlab/a/b");
        for remote in ["gitlab-work:a/b", "git@gitlab-ssh.example.org:a/b"] {
            assert_eq!(page(remote), None, "{remote}");
        }
    }

    #[test]
    fn a_rewritten_remote_wins_unless_it_is_no_forge() {
        let page = "https://github.com/a/b";
        for (written, rewritten) in [
            ("gh:a/b", page),
            ("https://gitlab.com/a/b", page),
            (page, "https://cache.example.org/a/b"),
            (page, "/srv/mirrors/a/b"),
            (page, "work:a/b"),
        ] {
            assert_eq!(page_of(written, rewritten).unwrap(), page, "{rewritten}");
        }
    }

    #[test]
    fn gitlab_may_lie_below_a_prefix() {
        let project = "https://example.org/gitlab/a/b";
        assert_eq!(guess_forge(project), Some(Forge::Gitlab));
        assert_eq!(forge_top(project), "https://example.org/gitlab");
        assert_eq!(guess_forge("https://example.org/gitlab/b"), None);
        assert_eq!(
            forge_top("https://gitlab.com/gitlab/a/b"),
            "https://gitlab.com"
        );
    }

    #[test]
    fn local_paths_and_other_schemes_give_none() {
        for remote in [
            "/srv/kiln.git",
            "../kiln",
            "file:///srv/kiln",
            "C:/kiln",
            "javascript://a/b",
            "javascript://%0Ax/()",
        ] {
            assert_eq!(web_url(remote), None, "{remote}");
        }
    }

    #[test]
    fn only_the_host_names_the_forge() {
        assert_eq!(
            guess_forge("https://gitlab.example.com/github/x"),
            Some(Forge::Gitlab)
        );
        assert_eq!(guess_forge("https://example.com/github/x"), None);
    }
}
