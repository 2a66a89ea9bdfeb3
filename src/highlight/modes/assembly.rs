//! LLVM's intermediate language, and assembly for any processor.

use super::prelude::*;

pub(super) const LLVM: Definition = Definition::new("llvm ll llvm-ir", |s| LLVM_LANGUAGE.run(s));
pub(super) const ASM: Definition = Definition::new(
    "asm assembly s gas nasm masm x86 x86asm x86_64 arm armasm aarch64 riscv mips",
    |s| ASM_LANGUAGE.run(s),
);

static LLVM_LANGUAGE: Language = Language::new(
    &[
        Line(";"),
        Text("\"", quote("\"").raw()),
        Text("c\"", quote("\"").raw()),
        NEGATIVE_NUMBER,
        Sigil("%", Variable),
        Sigil("@", Def),
        Sigil("!", Meta),
        Sigil("#", Meta),
    ],
    words! {
        Keywords: "add addrspace alias align alloca and ashr atomicrmw attributes bitcast br
            call cmpxchg constant datalayout declare define dso_local eq exact external
            extractelement extractvalue fadd fcmp fdiv fence fmul fneg fpext fptosi fptoui
            fptrunc freeze fsub getelementptr global icmp inbounds insertelement insertvalue
            internal inttoptr invoke landingpad load lshr mul ne noalias nonnull noundef
            nounwind nsw nuw or phi private ptrtoint readonly resume ret sdiv select sext sge
            sgt shl shufflevector sitofp sle slt source_filename srem store sub switch tail
            target to triple trunc type udiv uge ugt uitofp ule ult unnamed_addr unreachable
            unwind urem volatile x xor zext",
        Types: "bfloat double float fp128 half label metadata opaque ptr token void",
        Atoms: "true false null poison undef zeroinitializer",
    },
)
.names_contain(".$-")
.no_members()
.on_name(label_or_integer_type);

static ASM_LANGUAGE: Language = Language::new(
    &[
        Line(";"),
        SLASHES,
        SLASH_STAR,
        Line("# "),
        Line("@ "),
        DOUBLE_QUOTED,
        CHARACTER,
        Custom("#", directive),
        Sigil("%", Variable),
        Custom("$", signed_number),
        Custom("#", signed_number),
    ],
    words! { Types: "byte dword ptr qword word xmmword ymmword" },
)
.ignore_case()
.names_start_with(".")
.names_contain("$@")
.no_members()
.on_name(label_or_mnemonic);

fn label_or_integer_type(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    match s.current() {
        _ if s.peek() == b':' => Some(Tag),
        [b'i', bits @ ..] if !bits.is_empty() && bits.iter().all(u8::is_ascii_digit) => Some(Type),
        _ => None,
    }
}

fn label_or_mnemonic(lexer: &mut Lexer, s: &mut Stream) -> Option<Token> {
    let starts_statement =
        s.is_first_on_line() || (lexer.after == After::Symbol(b':') && is_space(s.before()));
    match s.current() {
        _ if !starts_statement => None,
        _ if s.peek() == b':' => Some(Tag),
        [b'.', ..] => Some(Meta),
        _ => Some(Keyword),
    }
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn llvm() {
        check(
            "llvm",
            "[tag entry]: [variable-2 %a.b] [operator =] [keyword call] [type i32] [def @f]([type i8] [number -1]) [comment ; c]",
        );
    }

    #[test]
    fn asm() {
        check(
            "asm",
            "[meta .globl] f\n[tag f]: [keyword movq] [number $1], [variable-2 %rax] [comment # a]",
        );
    }
}
