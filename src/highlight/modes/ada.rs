//! Ada, and VHDL, which took its syntax.

use super::prelude::*;

pub(super) const ADA: Definition = Definition::new("ada adb ads gpr", |s| ADA_LANGUAGE.run(s));
pub(super) const VHDL: Definition = Definition::new("vhdl vhd", |s| VHDL_LANGUAGE.run(s));

const RULES: &[Rule] = &[
    Line("--"),
    SLASH_STAR,
    Text("\"", quote("\"").doubled()),
    Custom("'", tick),
    Fixed(":=", Operator),
];
const KEYWORDS: &str = "abs access all and array begin body case constant else elsif end exit for generic if in
    is loop mod new not null of or others out protected range record rem return select then until use when
    while with xor";

static ADA_LANGUAGE: Language = ada_like(words! {
    Keywords: KEYWORDS,
    Keywords: "abort abstract accept aliased at declare delay delta digits do entry exception
        goto interface limited overriding pragma private raise renames requeue reverse separate
        some tagged task terminate",
    Definers: "function package procedure subtype type",
    Types: "boolean character duration float integer natural positive string",
    Atoms: "true false",
});

static VHDL_LANGUAGE: Language = ada_like(words! {
    Keywords: KEYWORDS,
    Keywords: "after alias assert attribute block buffer bus configuration context disconnect
        downto file generate group guarded impure inertial inout label library linkage literal
        map nand next nor on open port postponed process pure register reject report rol ror
        severity shared signal sla sll sra srl to transport unaffected units variable wait
        xnor",
    Definers: "architecture component entity function package procedure subtype type",
    Types: "bit bit_vector boolean character integer natural positive real signed std_logic
        std_logic_vector std_ulogic std_ulogic_vector string time unsigned",
    Atoms: "true false",
    Builtins: "falling_edge resize rising_edge to_integer to_signed to_unsigned",
});

const fn ada_like(words: Words) -> Language {
    Language::new(RULES, words)
        .ignore_case()
        .digit_separator(b'#')
}

/// A character, or an attribute such as `clk'event`.
fn tick(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    if is_name(s.before()) || s.before() == b')' {
        return (!s.eat_while(is_name).is_empty()).then_some(Attribute);
    }
    s.skip_char();
    s.eat("'").then_some(Str)
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn ada() {
        check(
            "ada",
            "[keyword procedure] [def P] [keyword is] N : [type Integer] [operator :=] A[attribute 'Length]; [comment -- b]",
        );
    }

    #[test]
    fn vhdl() {
        check(
            "vhdl",
            "[keyword IF] clk[attribute 'event] [keyword and] clk [operator =] [string '1'] [keyword then]",
        );
    }
}
