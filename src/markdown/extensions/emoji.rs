//! Emoji codes such as `:wave:`.

use emojis::SkinTone;

use super::Definition;
use crate::markdown::Flavor::{Github, Gitlab, Mixed};
use crate::markdown::context::Context;
use crate::markdown::inline::{Cursor, Match, Matcher, Scope};
use crate::markdown::node::Kind;

pub(super) const DEFINITION: Definition = Definition {
    inline: Some(Matcher {
        triggers: |_| b":",
        scope: Scope::Everywhere,
        find,
    }),
    ..Definition::new("emoji", &[Mixed, Github, Gitlab])
};

fn find<'a>(cursor: &Cursor<'a, '_>, _: &mut Context<'a>) -> Option<Match<'a>> {
    let rest = &cursor.rest()[1..];
    let length = rest
        .bytes()
        .position(|byte| !byte.is_ascii_alphanumeric() && !b"_+-".contains(&byte))?;
    let (code, after) = rest.split_at(length);
    // The colon that closed the last emoji is not part of `before`.
    let follows_word = cursor
        .before()
        .ends_with(|c: char| c == ':' || (c.is_alphanumeric() && c < '\u{2e80}'));
    if code.is_empty() || !after.starts_with(':') || follows_word {
        return None;
    }
    cursor.replace(length + 2, Kind::Symbol(emoji(code)?))
}

fn emoji(code: &str) -> Option<&'static str> {
    if let Some((name, tone)) = code.rsplit_once("_tone") {
        use SkinTone::*;
        let tones = [Light, MediumLight, Medium, MediumDark, Dark];
        let tone = tones.get(tone.parse::<usize>().ok()?.checked_sub(1)?)?;
        return Some(emojis::get(named(name)?)?.with_skin_tone(*tone)?.as_str());
    }
    flag(code).or_else(|| named(code))
}

/// From a code such as `flag_fr`.
pub(super) fn flag(code: &str) -> Option<&'static str> {
    let country = code.strip_prefix("flag_").filter(|it| it.len() == 2)?;
    let indicator = |letter: char| ('🇦'..='🇿').nth((letter as usize).checked_sub('a' as usize)?);
    let flag: Option<String> = country.chars().map(indicator).collect();
    Some(emojis::get(&flag?)?.as_str())
}

fn named(code: &str) -> Option<&'static str> {
    if let Some(emoji) = emojis::get_by_shortcode(code) {
        return Some(emoji.as_str());
    }
    Some(match code {
        // GitHub has pictures of its own for these. Each gets the nearest character, since one is
        // often all the text of a link.
        "octocat" => "🐙",
        "shipit" | "squirrel" => "🐿️",
        "accessibility" => "♿",
        "atom" | "electron" => "⚛️",
        "basecamp" | "basecampy" => "⛺",
        "bowtie" => "🤵",
        "copilot" | "dependabot" => "🤖",
        "fishsticks" => "🐟",
        "neckbeard" => "🧔",
        "trollface" => "🧌",
        "godmode" => "😎",
        "suspect" => "🤨",
        "feelsgood" | "finnadie" | "hurtrealbad" => "🤕",
        "goberserk" | "rage1" | "rage2" | "rage3" | "rage4" => "😡",
        // GitLab's names for common ones.
        "slight_smile" => "🙂",
        "slight_frown" => "🙁",
        "upside_down" => "🙃",
        "rolling_eyes" => "🙄",
        "hugging" => "🤗",
        "nerd" => "🤓",
        "cowboy" => "🤠",
        "face_palm" => "🤦",
        "fingers_crossed" => "🤞",
        "tools" => "🛠️",
        "hammer_pick" => "⚒️",
        "construction_site" => "🏗️",
        "desktop" => "🖥️",
        "map" => "🗺️",
        "scales" => "⚖️",
        "notepad_spiral" => "🗒️",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use crate::markdown::tests::html;

    #[test]
    fn codes_may_touch_each_other_but_no_word() {
        assert_eq!(html(":+1::bug: (:ocean:)"), "<p>👍🐛 (🌊)</p>");
        assert_eq!(
            html("10:100:20 a::bug::b :nosuch: \\:bug:"),
            "<p>10:100:20 a::bug::b :nosuch: :bug:</p>"
        );
    }

    #[test]
    fn each_forge_has_codes_of_its_own() {
        assert_eq!(
            html("[:octocat:](//a) :slight_smile: :flag_nz: :thumbsup_tone3:"),
            "<p><a href=\"//a\">🐙</a> 🙂 🇳🇿 👍🏽</p>"
        );
        let unknown = ":flag_xx: :flag_11: :bug_tone1: :wave_tone0: :wave_tone6:";
        assert_eq!(html(unknown), format!("<p>{unknown}</p>"));
    }

    #[test]
    fn codes_count_in_raw_html_but_not_in_its_code() {
        assert_eq!(
            html("<div>:bug: <code>:bug:</code></div>"),
            "<div>🐛 <code>:bug:</code></div>"
        );
    }
}
