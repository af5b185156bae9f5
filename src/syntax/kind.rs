//! The vocabulary of the common tree. `build.rs` reads this file too, to check the grammars against it.

macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident $name:literal $(around $filler:ident)?,)*) => {
        /// What a node is. The same concept has the same kind in every language.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Kind {
            $($(#[$doc])* $kind,)*
        }

        impl Kind {
            pub(crate) const ALL: &[Self] = &[$(Self::$kind,)*];

            /// The snake_case name, as `shlingo parse` prints it.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$kind => $name,)*
                }
            }

            /// The kind of the leaves that hold whatever text the stored children leave over. A leaf has none.
            #[inline]
            pub(crate) const fn filler(self) -> Option<Self> {
                match self {
                    $($(Self::$kind => Some(Self::$filler),)?)*
                    _ => None,
                }
            }
        }
    };
}

kinds! {
    /// Blanks between tokens, with any line continuations among them.
    Blank "blank",
    /// A line end that the language sees.
    Newline "newline",
    /// A comment, without its line end.
    Comment "comment",
    /// A reserved word where it acts as one.
    Keyword "keyword",
    /// An operator or separator.
    Operator "operator",
    /// The quotes, brackets and sigils of the enclosing node.
    Delimiter "delimiter",
    /// Literal text.
    Text "text",
    /// An escape sequence, or a doubled delimiter.
    Escape "escape",
    /// A backslash and a line end inside a word.
    Continuation "continuation",
    /// The name of a variable, function or expansion type.
    Name "name",
    /// A file descriptor or another number.
    Number "number",
    /// What stands for any of several characters in a pattern, such as `%d` or `*`.
    Class "class",
    /// What stands for a place in a pattern, such as `$`.
    Anchor "anchor",
    /// The line that ends a here-document.
    HeredocEnd "heredoc_end",
    /// Text that is no token.
    Invalid "invalid",
    /// The empty place of a token that should have been there.
    Missing "missing",

    /// A whole file, or code embedded in a string.
    Program "program" around Blank,
    /// Tokens that fit nowhere.
    Error "error" around Blank,
    /// The commands between the keywords or brackets of a compound command.
    Body "body" around Blank,
    /// A command that ends in `&`.
    Background "background" around Blank,
    /// Operands joined by `&&` or `||`.
    AndOr "and_or" around Blank,
    /// `!` and what it negates.
    Negation "negation" around Blank,
    /// Commands joined by `|`.
    Pipeline "pipeline" around Blank,
    /// A simple command. Its name and arguments are its [`Word`](Self::Word) children.
    Command "command" around Blank,
    /// A name, `=` and a value.
    Assignment "assignment" around Blank,
    /// An optional descriptor, an operator and its operand.
    Redirection "redirection" around Blank,
    /// A compound command and its redirections.
    Redirected "redirected" around Blank,
    /// Commands that run in a copy of the shell.
    Subshell "subshell" around Blank,
    /// Commands in braces that run in the same shell.
    Group "group" around Blank,
    /// A conditional command.
    If "if" around Blank,
    /// An `elif` or `else` clause.
    Else "else" around Blank,
    /// A loop over words.
    For "for" around Blank,
    /// A `while` or `until` loop.
    While "while" around Blank,
    /// A loop with no condition.
    Loop "loop" around Blank,
    /// A choice by pattern: `case` or `match`.
    Case "case" around Blank,
    /// The patterns and commands of one choice.
    CaseItem "case_item" around Blank,
    /// A function definition.
    Function "function" around Blank,
    /// A `[[ ]]` command.
    Test "test" around Blank,
    /// One comparison, test or parenthesised expression in `[[ ]]`.
    Condition "condition" around Blank,
    /// Values in brackets.
    List "list" around Blank,

    /// A word: text, quotes and expansions with no blank between them.
    Word "word" around Text,
    /// A string in which nothing is expanded.
    String "string" around Delimiter,
    /// A string in which expansions take place.
    DoubleQuoted "double_quoted" around Delimiter,
    /// The expansion of a variable.
    Parameter "parameter" around Delimiter,
    /// The brackets that select from a variable.
    Index "index" around Delimiter,
    /// An operator and its words inside `${ }`.
    Modifier "modifier" around Delimiter,
    /// `$(( ))`.
    Arithmetic "arithmetic" around Delimiter,
    /// Commands in `$( )`, `<( )` or `>( )`.
    Substitution "substitution" around Blank,
    /// A typed expansion such as `%opt{name}`, or an immediate function such as `${length a}`.
    Expansion "expansion" around Delimiter,
    /// Commands in backquotes.
    Backquote "backquote" around Delimiter,
    /// Text with wildcards, which stands for the names of files.
    Glob "glob" around Text,
    /// `~` and the name of a user.
    Tilde "tilde" around Text,
    /// The operator and the key of a Serenity heredoc, which is part of a word.
    Heredoc "heredoc" around Delimiter,
    /// The text of a here-document.
    HeredocBody "heredoc_body" around Text,

    /// A Pepper pattern, or a regular expression.
    Pattern "pattern" around Delimiter,
    /// Subpatterns or words of which any one will do: `[ ]` in a pattern, `{a,b}` in a word.
    Choice "choice" around Delimiter,
    /// Subpatterns in `( )`.
    Sequence "sequence" around Delimiter,
    /// Subpatterns in `{ }`.
    Repeat "repeat" around Delimiter,

    /// The items of a Termpose line, and the [`Body`](Self::Body) of the lines indented beneath it.
    Line "line" around Blank,
    /// Two items joined by `:`.
    Pair "pair" around Blank,
    /// An item, and the list or string that touches it.
    Invocation "invocation" around Blank,

    /// One operation of arithmetic: its operators and its operands.
    Expression "expression" around Blank,
    /// `time`, and the pipeline that it measures.
    Timed "timed" around Blank,
    /// `coproc`, and the command that it starts.
    Coprocess "coprocess" around Blank,
    /// The text of a Kakoune word in a small language of its own, such as a regex, keys or a face.
    Notation "notation" around Text,
}

impl Kind {
    /// Whether nodes of this kind hold text rather than children.
    #[inline]
    pub const fn is_leaf(self) -> bool {
        self.filler().is_none()
    }

    /// Whether nodes of this kind may stand between any two tokens.
    #[inline]
    pub const fn is_trivia(self) -> bool {
        matches!(self, Self::Blank | Self::Comment | Self::HeredocBody | Self::HeredocEnd)
    }
}
