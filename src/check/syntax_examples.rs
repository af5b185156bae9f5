//! An example for each code that a parser reports. A rule holds its own.

use super::catalogue::Example;
use crate::lang::Language::{Bash, Kakoune, Pepper, Posix, Serenity, Termpose};
use crate::syntax::Code;

/// There is none for the limits, nor for what only `expand`, `fmt` or `run` reports.
pub(super) fn of(code: Code) -> Option<Example> {
    let (language, faulty, mended) = match code {
        Code::ArgumentCount => (Kakoune, "alias global w!", "alias global w! write"),
        Code::BackquoteSyntax => (Posix, "echo `ls |`", "echo `ls | sort`"),
        Code::BinaryData => (Posix, "#!/bin/sh\necho a\0b", "#!/bin/sh\necho ab"),
        Code::ByteOrderMark => (Posix, "\u{feff}echo hello", "echo hello"),
        Code::Crlf => (Posix, "echo hello\r\n", "echo hello\n"),
        Code::InvalidArgument => (Kakoune, "declare-option string name", "declare-option str name"),
        Code::InvalidCall => (Serenity, "echo ${lenght a}", "echo ${length a}"),
        Code::InvalidEscape => (Termpose, "path a\\hb", "path a\\\\hb"),
        Code::InvalidExpansion => (Posix, "echo \"${name\\}\"", "echo \"${name}\""),
        Code::InvalidHeredoc => (Serenity, "cat <<END\nEND", "cat <<-END\nhello\nEND"),
        Code::InvalidIndentation => (Termpose, "a\n  b\n c", "a\n  b\n  c"),
        Code::FailsWhenRun => (Bash, "echo ${a.b}", "echo ${a}.b"),
        Code::InvalidName => (Posix, "for $file in *; do :; done", "for file in *; do :; done"),
        Code::InvalidPattern => (Pepper, "syntax *\nsyntax types a%q", "syntax *\nsyntax types a%d"),
        Code::MissingToken => (Posix, "make &&", "make && make install"),
        Code::NeverMatches => (Pepper, "syntax *\nsyntax keywords in|int", "syntax *\nsyntax keywords int|in"),
        Code::NotPosix => (Posix, "[[ -n $name ]]", "[ -n \"$name\" ]"),
        Code::PosixHabit => (Serenity, "echo $((1 + 2))", "echo ${math 1 + 2}"),
        Code::RealShellDiffers => (Serenity, "a || b || c", "{ a || b } || c"),
        Code::StrayBracket => (Kakoune, "nop\n}", "nop"),
        Code::StrayPercent => (Kakoune, "echo \"10% off today\"", "echo \"10%% off today\""),
        Code::TouchingContinuation => (Kakoune, "echo one\\\ntwo", "echo one \\\ntwo"),
        Code::UnbalancedBlock => (Kakoune, "define-command f %{ # {\n}", "define-command f %( # {\n)"),
        Code::Unclosed => (Posix, "echo \"hello", "echo \"hello\""),
        Code::UnexpectedToken => (Posix, "echo hello; fi", "echo hello"),
        Code::UnknownCode => (Posix, "# shlingo: ignore crfl", "# shlingo: ignore crlf"),
        Code::UnknownKind => (Pepper, "syntax *\nsyntax keyword if", "syntax *\nsyntax keywords if"),
        Code::UnknownSwitch => (Kakoune, "echo -makrup hello", "echo -markup hello"),
        _ => return None,
    };
    Some(Example { language, faulty, mended })
}
