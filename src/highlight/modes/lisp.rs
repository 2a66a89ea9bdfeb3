//! Common Lisp, Scheme and Clojure.

use super::prelude::*;

pub(super) const LISP: Definition = Definition::new(
    "lisp common-lisp commonlisp cl lsp asd elisp emacs-lisp el sbcl",
    |s| COMMON_LISP.run(s),
)
.files(".emacs");
pub(super) const SCHEME: Definition =
    Definition::new("scheme scm ss racket rkt guile", |s| SCHEME_LANGUAGE.run(s));
pub(super) const CLOJURE: Definition =
    Definition::new("clojure clj cljs cljc clojurescript edn bb", |s| {
        CLOJURE_LANGUAGE.run(s)
    });

const RULES: &[Rule] = &[
    Line(";"),
    Nested("#|", "|#"),
    LONG_DOUBLE_QUOTED,
    Custom("#\\", named_character),
    NEGATIVE_NUMBER,
    Custom("+", signed_number),
    Sigil(":", Atom),
    Sigil("#:", Atom),
    Sigil("'", Atom),
    Sigil("#'", Atom),
    Sigil("&", Meta),
    Sigil("#", Atom),
    Text("|", quote("|").class(Plain)),
];

static COMMON_LISP: Language = lisp(
    RULES,
    words! {
        Keywords: "block case catch cond destructuring-bind do do* dolist dotimes ecase
            etypecase eval-when flet function go handler-bind handler-case if labels let let*
            load-time-value locally macrolet multiple-value-bind multiple-value-call
            multiple-value-prog1 prog1 progn progv quote return-from setq symbol-macrolet
            tagbody the throw typecase unless unwind-protect when",
        Builtins: "and append apply car cdr cons declaim declare eq eql equal error format
            funcall in-package lambda list loop mapcar not null or push return setf values
            while",
        Definers: "defclass defconst defconstant defcustom defgeneric define-condition defmacro
            defmethod defpackage defparameter defstruct deftype defun defvar",
        Atoms: "t nil",
    },
)
.ignore_case();

static SCHEME_LANGUAGE: Language = lisp(
    RULES,
    words! {
        Keywords: "and begin case case-lambda cond delay do else export for if import lambda let
            let* let-values letrec match module or parameterize provide quasiquote quote require
            set! syntax-case syntax-rules unless when",
        Definers: "define define-record-type define-syntax define-syntax-rule define-values
            struct",
    },
);

static CLOJURE_LANGUAGE: Language = lisp(
    &[
        Line(";"),
        LONG_DOUBLE_QUOTED,
        Text("#\"", quote("\"").multiline().class(Special)),
        Custom("\\", named_character),
        NEGATIVE_NUMBER,
        Custom("+", signed_number),
        Sigil(":", Atom),
        Sigil("'", Atom),
        Sigil("^", Meta),
    ],
    words! {
        Keywords: "-> ->> . and binding case catch cond cond-> condp do doseq dotimes doto
            finally fn for if if-let if-not import let letfn loop new or quote recur reify
            require set! throw try var when when-let when-not",
        Definers: "declare def definterface defmacro defmethod defmulti defn defn- defonce
            defprotocol defrecord defstruct deftest deftype ns",
        Atoms: "true false nil",
    },
);

const fn lisp(rules: &'static [Rule], words: Words) -> Language {
    Language::new(rules, words)
        .names_start_with("+-*/<>=!?&%$.")
        .names_contain(":#'")
        .no_members()
        .digit_separator(b'/')
        .on_name(symbol)
}

/// A word is a keyword or a call only at the head of a list.
fn symbol(lexer: &mut Lexer, s: &mut Stream) -> Option<Token> {
    match (lexer.after, lexer.role(s.current())) {
        (After::Definer, _) => Some(Def),
        (_, Some(Role::Atoms | Role::Definers)) => None,
        (After::Symbol(b'('), Some(Role::Builtins)) => Some(Builtin),
        (After::Symbol(b'('), Some(_)) => Some(Keyword),
        (After::Symbol(b'('), None) => Some(Call),
        _ => Some(Plain),
    }
}

fn named_character(_: &mut Lexer, s: &mut Stream) -> Option<Token> {
    s.skip_char();
    s.eat_while(is_name);
    Some(Str)
}

#[cfg(test)]
mod tests {
    use crate::highlight::notation::check;

    #[test]
    fn common_lisp() {
        check(
            "lisp",
            r"([keyword defun] [def a-b] ([variable c] [meta &key] if) ([keyword if] [string #\;] [number -1/2] [atom :d])) [comment #| e #| f |# |#]",
        );
    }

    #[test]
    fn scheme() {
        check(
            "racket",
            "([keyword define] [def a] ([variable +] [atom #t] [atom 'b])) [comment ; c]",
        );
    }

    #[test]
    fn clojure() {
        check(
            "clj",
            r#"([keyword defn] [def ok?] [a] ([variable re-find] [string-2 #"\""] [string \"] [atom ::b]))"#,
        );
    }
}
