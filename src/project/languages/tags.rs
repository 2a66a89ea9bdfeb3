//! Language tags: which there are, what each calls itself, and which a file's name spells.

/// Only these are recognised in a file's name without being listed in the settings.
const NAMES: &str = "af Afrikaans|am አማርኛ|ar العربية|az Azərbaycanca|be Беларуская|bg Български|\
    bn বাংলা|bs Bosanski|ca Català|cs Čeština|cy Cymraeg|da Dansk|de Deutsch|el Ελληνικά|en English|\
    eo Esperanto|es Español|et Eesti|eu Euskara|fa فارسی|fi Suomi|fil Filipino|fr Français|ga Gaeilge|\
    gl Galego|gu ગુજરાતી|he עברית|hi हिन्दी|hr Hrvatski|hu Magyar|hy Հայերեն|id Bahasa Indonesia|\
    is Íslenska|it Italiano|ja 日本語|ka ქართული|kk Қазақша|km ខ្មែរ|kn ಕನ್ನಡ|ko 한국어|lt Lietuvių|\
    lv Latviešu|mk Македонски|ml മലയാളം|mn Монгол|mr मराठी|ms Bahasa Melayu|my မြန်မာ|nb Norsk bokmål|\
    ne नेपाली|nl Nederlands|nn Norsk nynorsk|no Norsk|pa ਪੰਜਾਬੀ|pl Polski|pt Português|\
    pt-BR Português (Brasil)|pt-PT Português (Portugal)|ro Română|ru Русский|si සිංහල|sk Slovenčina|\
    sl Slovenščina|sq Shqip|sr Српски|sv Svenska|sw Kiswahili|ta தமிழ்|te తెలుగు|th ไทย|tl Tagalog|\
    tr Türkçe|uk Українська|ur اردو|uz Oʻzbekcha|vi Tiếng Việt|zh 中文|zh-CN 简体中文|zh-Hans 简体中文|\
    zh-Hant 繁體中文|zh-TW 繁體中文";

/// The rest of ISO 639-1, and some longer codes that are in wide use.
const UNNAMED: &str = "aa ab ae ak an as av ay ba bi bm bo br ce ch co cr cu cv dv dz ee ff fj fo fy \
    gd gn gv ha ho ht hz ia ie ig ii ik io iu jv kg ki kj kl kr ks ku kv kw ky la lb lg li ln lo lu mg \
    mh mi mt na nd ng nr nv ny oc oj om or os pi ps qu rm rn rw sa sc sd se sg sm sn so ss st su tg ti \
    tk tn to ts tt tw ty ug ve vo wa wo xh yi yo za zu ast ceb ckb haw kab yue";

/// After an ordinary page's name these are more often words or kinds of file, as in `api.cs.md`.
const LOOK_ALIKES: &str =
    "am be ca cs cy el ga gl hr id is it mk ml mr ms my nb nn no pl si sl sq sv sw";

/// Countries that people write for their languages.
const COUNTRIES: [(&str, &str); 6] = [
    ("cn", "zh-CN"),
    ("tw", "zh-TW"),
    ("jp", "ja"),
    ("kr", "ko"),
    ("ua", "uk"),
    ("cz", "cs"),
];

/// `pt_br` is `pt-BR`. `None` for a text that does not have the form of a tag.
pub(super) fn normalised(text: &str) -> Option<String> {
    let mut subtags = Vec::new();
    for subtag in text.split(['-', '_']) {
        if !(1..=16).contains(&subtag.len()) || !subtag.bytes().all(|it| it.is_ascii_alphanumeric())
        {
            return None;
        }
        let capitals = match subtag.len() {
            _ if subtags.is_empty() => 0,
            2 => 2,
            4 => 1,
            _ => 0,
        };
        let (start, rest) = subtag.split_at(capitals);
        subtags.push(start.to_ascii_uppercase() + &rest.to_ascii_lowercase());
    }
    Some(subtags.join("-"))
}

fn primary(tag: &str) -> &str {
    tag.split('-').next().unwrap_or(tag)
}

fn is_in(list: &str, tag: &str) -> bool {
    list.split(' ').any(|known| known == tag)
}

fn names() -> impl Iterator<Item = (&'static str, &'static str)> {
    NAMES.split('|').filter_map(|entry| entry.split_once(' '))
}

fn listed_name(tag: &str) -> Option<&'static str> {
    names().find_map(|(known, name)| (known == tag).then_some(name))
}

pub(super) fn is_known(tag: &str) -> bool {
    listed_name(primary(tag)).is_some() || is_in(UNNAMED, primary(tag))
}

/// The tag that a country or a language's own name stands for.
pub(super) fn meant_by(text: &str) -> Option<&'static str> {
    let text = text.to_lowercase();
    let of_country = COUNTRIES.iter().find(|(country, _)| *country == text);
    let of_name = || names().find(|(_, name)| name.to_lowercase() == text);
    (of_country.map(|(_, tag)| *tag)).or_else(|| Some(of_name()?.0))
}

/// What a language calls itself, or else its tag.
pub(crate) fn own_name(tag: &str) -> String {
    let with_region = || {
        let (language, region) = tag.split_once('-')?;
        Some(format!("{} ({region})", listed_name(language)?))
    };
    (listed_name(tag).map(str::to_owned))
        .or_else(with_region)
        .unwrap_or_else(|| tag.to_owned())
}

/// Whether `_` and `-` may stand before a language too, as they do after `README` and its kin.
pub(super) fn is_conventional(stem: &str) -> bool {
    stem.eq_ignore_ascii_case("readme")
        || ["CONTRIBUTING", "CHANGELOG", "CODE_OF_CONDUCT", "SECURITY"].contains(&stem)
}

/// The original's stem and the language, if a page's stem such as `README_ja` ends in one beyond doubt.
pub(crate) fn spelled_in(stem: &str) -> Option<(&str, String)> {
    const LONGEST: usize = ".zh-Hant-TW".len();
    let places = stem.len().saturating_sub(LONGEST).max(1)..stem.len();
    let mut marks = places.filter(|&at| matches!(stem.as_bytes()[at], b'.' | b'_' | b'-'));
    marks.find_map(|at| {
        let (original, suffix) = (&stem[..at], &stem[at + 1..]);
        let is_conventional = is_conventional(original);
        if !is_conventional && stem.as_bytes()[at] != b'.' {
            return None;
        }
        let country = COUNTRIES
            .iter()
            .find(|it| it.0.eq_ignore_ascii_case(suffix));
        if let Some((_, tag)) = country.filter(|_| is_conventional) {
            return Some((original, (*tag).to_owned()));
        }
        let tag = normalised(suffix)?;
        let is_place =
            |subtag: &str| subtag.len() == 2 || is_in("Hans Hant Latn Cyrl Arab 419", subtag);
        let is_language = listed_name(primary(&tag)).is_some()
            && tag.split('-').skip(1).all(is_place)
            && (is_conventional || !is_in(LOOK_ALIKES, &tag));
        is_language.then_some((original, tag))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_spells_a_language_only_beyond_doubt() {
        for (stem, original, tag) in [
            ("README.zh-CN", "README", "zh-CN"),
            ("README_ja", "README", "ja"),
            ("Readme-pt_br", "Readme", "pt-BR"),
            ("README_CN", "README", "zh-CN"),
            ("README.pl", "README", "pl"),
            ("v1.2.fr", "v1.2", "fr"),
            ("窑.zh-hant", "窑", "zh-Hant"),
            ("api.cs-CZ", "api", "cs-CZ"),
        ] {
            assert_eq!(spelled_in(stem), Some((original, tag.to_owned())));
        }
        for stem in [
            "notes.go",
            "api.cs",
            "README.ts",
            "README_old",
            "README-de-dupe",
            "user_id",
            "tour_de",
            ".fr",
            "fr",
            "",
        ] {
            assert_eq!(spelled_in(stem), None, "{stem}");
        }
    }

    #[test]
    fn a_language_is_called_by_its_own_name() {
        let names = ["bn", "zh-TW", "fr-CA", "tlh"].map(own_name);
        assert_eq!(names, ["বাংলা", "繁體中文", "Français (CA)", "tlh"]);
    }
}
