//! C, and the languages that extend it.

use super::prelude::*;

pub(super) const C: Definition = Definition::new("c h i", |s| C_LANGUAGE.run(s));
pub(super) const CPP: Definition = Definition::new(
    "cpp c++ cc cxx hpp h++ hh hxx inl ipp tcc cppm ixx cuda cu cuh arduino ino metal",
    |s| CPP_LANGUAGE.run(s),
);
pub(super) const OBJECTIVE_C: Definition = Definition::new(
    "objective-c objectivec objc obj-c objective-c++ objectivec++ objcpp objc++ m mm",
    |s| OBJC_LANGUAGE.run(s),
);
pub(super) const GLSL: Definition =
    Definition::new("glsl vert frag geom comp tesc tese hlsl", |s| {
        GLSL_LANGUAGE.run(s)
    });

const RULES: &[Rule] = &[
    SLASHES,
    SLASH_STAR,
    DOUBLE_QUOTED,
    SINGLE_QUOTED,
    Custom("#", directive),
    ARROW_MEMBER,
];
const KEYWORDS: &str =
    "alignas alignof asm auto break case const constexpr continue default do else
    extern for goto if inline register restrict return sizeof static static_assert switch
    thread_local typedef typeof volatile while _Alignas _Alignof _Atomic _Generic _Noreturn
    _Static_assert _Thread_local __asm__ __attribute__";
const TYPES: &str =
    "bool char double float int long short signed unsigned void _Bool _Complex FILE";
const ATOMS: &str = "true false NULL nullptr";

static C_LANGUAGE: Language = c_like(
    RULES,
    words! { Keywords: KEYWORDS, Keywords: "enum struct union", Types: TYPES, Atoms: ATOMS },
);

static CPP_LANGUAGE: Language = c_like(
    RULES,
    words! {
        Keywords: KEYWORDS,
        Keywords: "and and_eq bitand bitor catch co_await co_return co_yield compl const_cast
            consteval constinit decltype delete dynamic_cast explicit export final friend
            mutable new noexcept not not_eq operator or or_eq override private protected public
            reinterpret_cast requires static_cast template throw try typeid typename using
            virtual xor xor_eq",
        Definers: "class concept enum namespace struct union",
        Values: "this",
        Contextual: "import module",
        Types: TYPES,
        Atoms: ATOMS,
    },
)
.capital_types();

static OBJC_LANGUAGE: Language = c_like(
    &[
        SLASHES,
        SLASH_STAR,
        DOUBLE_QUOTED,
        SINGLE_QUOTED,
        Custom("#", directive),
        ARROW_MEMBER,
        Text("@\"", quote("\"")),
        Custom("@", objective_c_keyword),
    ],
    words! {
        Keywords: KEYWORDS,
        Keywords: "enum in inout struct union atomic nonatomic nonnull nullable readonly
            readwrite __autoreleasing __block __bridge __strong __weak",
        Values: "self super",
        Types: TYPES,
        Types: "BOOL Class IMP SEL id instancetype",
        Atoms: ATOMS,
        Atoms: "YES NO nil Nil",
        Builtins: "assign copy getter retain setter strong weak",
    },
)
.capital_types();

static GLSL_LANGUAGE: Language = c_like(
    RULES,
    words! {
        Keywords: KEYWORDS,
        Keywords: "attribute buffer cbuffer discard flat highp in inout invariant layout lowp
            mediump out precision shared smooth uniform varying",
        Definers: "struct",
        Types: TYPES,
        Types: "uint vec2 vec3 vec4 ivec2 ivec3 ivec4 uvec2 uvec3 uvec4 bvec2 bvec3 bvec4 mat2
            mat3 mat4 half float2 float3 float4 float3x3 float4x4 sampler2D sampler3D
            samplerCube image2D",
        Atoms: ATOMS,
        Builtins: "abs clamp cos cross dot floor fract length max min mix normalize pow sin
            smoothstep sqrt step texture gl_FragColor gl_FragCoord gl_Position",
    },
);

const fn c_like(rules: &'static [Rule], words: Words) -> Language {
    Language::new(rules, words)
        .typed_definitions()
        .digit_separator(b'\'')
        .on_name(prefix_or_typedef)
}

fn prefix_or_typedef<'a>(_: &mut Lexer<'a>, s: &mut Stream<'a>) -> Option<Token> {
    match (s.peek(), s.current()) {
        (b'"', b"R" | b"LR" | b"uR" | b"UR" | b"u8R") => {
            let delimiter = &s.rest()[1..memchr::memchr(b'(', s.ahead())?];
            s.skip(delimiter.len() + 2);
            s.skip_past([b")", delimiter, b"\""].concat());
            Some(Str)
        }
        (b'"' | b'\'', b"L" | b"u" | b"U" | b"u8") => Some(Str),
        (_, [_, .., b'_', b't']) => Some(Type),
        _ => None,
    }
}

fn objective_c_keyword(lexer: &mut Lexer, s: &mut Stream) -> Option<Token> {
    if s.peek().is_ascii_digit() {
        return Some(Plain);
    }
    match s.eat_while(is_name) {
        [] => return None,
        b"interface" | b"implementation" | b"protocol" => lexer.after = After::Definer,
        _ => {}
    }
    Some(Keyword)
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn c() {
        check(
            "c",
            "[meta #include] [string <a.h>]\n[meta #define] [def N] [number 0x1p-3]",
        );
        check(
            "c",
            "[keyword static] [type size_t] *[def f]([type char] c) { [keyword return] p->[property x] [operator +] [string L'a']; } [comment /* a */]",
        );
    }

    #[test]
    fn cpp() {
        check(
            "c++",
            r#"[keyword class] [def A] { [keyword auto] s [operator =] [string R"x(a)")x"]; [type int] n [operator =] [number 1'000]; };"#,
        );
    }

    #[test]
    fn objective_c() {
        check(
            "objective-c",
            r#"[keyword @interface] [def A] : [type NSObject] [[keyword self] say:[string @"hi"]];"#,
        );
    }

    #[test]
    fn glsl() {
        check("glsl", "[keyword uniform] [type vec3] light;");
    }
}
