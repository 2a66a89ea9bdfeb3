//! From the address that Git fetches from to the page that people read.

use crate::forge::Forge;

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

/// The host behind the SSH names in common use, such as `github.com-work` for a second account.
fn unaliased(host: &str) -> &str {
    let is_alias = |forge: &str| {
        let rest = host
            .strip_prefix(forge)
            .map(|rest| rest.strip_prefix(".com").unwrap_or(rest));
        rest.is_some_and(|rest| !rest.contains('.'))
    };
    match host {
        _ if host == "ssh.github.com" || is_alias("github") => "github.com",
        _ if host == "altssh.gitlab.com" || is_alias("gitlab.com") => "gitlab.com",
        _ => host,
    }
}

/// The forge that a web page's host name points to.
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
    let host = url.split('/').nth(2)?;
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
