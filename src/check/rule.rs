//! What a rule is, and the macro with which a file declares one.

use std::borrow::Cow;

use super::findings::Findings;
use super::rules::kakoune::{Project, Summary};
use crate::analysis::Script;
use crate::lang::Language;
use crate::syntax::view::Command;
use crate::syntax::{Code, Diagnostic, Kind, Node, Severity};

/// How sure a rule is that what it finds is a bug. Only the first group is on by default.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Group {
    /// Nearly always a bug.
    Fault,
    /// Breaks on some inputs.
    Risk,
    /// Works in some shells only.
    Portability,
    /// Works, but has a plainer form.
    Style,
}

impl Group {
    pub(crate) const ALL: [Self; 4] = [Self::Fault, Self::Risk, Self::Portability, Self::Style];

    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Fault => "fault",
            Self::Risk => "risk",
            Self::Portability => "portability",
            Self::Style => "style",
        }
    }
}

/// All of a rule but its check.
pub(crate) struct About {
    pub(crate) code: Code,
    pub(crate) group: Group,
    /// The lines of the rule's comment.
    pub(crate) explanation: &'static [&'static str],
    pub(crate) severity: Severity,
    /// A finding has the first of these numbers, unless the rule gives it another.
    pub(crate) shellcheck: &'static [u16],
    /// The languages that the rule holds in. Its examples are in the first.
    pub(crate) dialects: &'static [Language],
    /// The rule sees each node of these kinds.
    pub(crate) kinds: &'static [Kind],
    /// The rule sees each simple command with one of these names. With neither list, it sees the root once.
    pub(crate) commands: &'static [&'static str],
    /// A rule for every `Command` may be spared those whose text has none of these ASCII characters.
    pub(crate) signs: &'static str,
    /// Whether a shell rule also holds in Kakoune's `%sh{}`.
    pub(crate) embedded: bool,
    pub(crate) faulty: &'static str,
    pub(crate) mended: &'static str,
}

impl About {
    /// What holds for a rule of family `F` that says nothing else.
    pub(super) const fn usual<F: Family>(name: &str, group: Group, explanation: &'static [&'static str]) -> Self {
        let code = Code::from_name(name).expect("the build lists a rule whose `rule! {` stands alone on its line");
        Self {
            code,
            group,
            explanation,
            severity: code.severity(),
            shellcheck: &[],
            dialects: F::DIALECTS,
            kinds: &[],
            commands: &[],
            signs: "",
            embedded: true,
            faulty: "",
            mended: "",
        }
    }
}

pub(super) struct Rule<F: Family> {
    pub(super) about: About,
    pub(super) check: Check<F>,
}

pub(super) type NodeCheck<F> = for<'t> fn(Node<'t>, &<F as Family>::Context<'t>, &mut Findings);
pub(super) type FilesCheck = for<'s> fn(&'s Summary, &Project<'s>, &mut Findings);

pub(super) enum Check<F: Family> {
    Node(NodeCheck<F>),
    /// This sees the summary of one Kakoune file, once all the files of the walk have been read.
    AcrossFiles(FilesCheck),
}

/// The rules for one family of languages, and the facts that they share.
pub(super) trait Family: Sized + 'static {
    /// The facts about one script. It is made for every script, so it should work each fact out on demand.
    type Context<'t>;

    const RULES: &'static [&'static Rule<Self>];

    /// The languages of a rule that names none.
    const DIALECTS: &'static [Language];

    fn context(script: Script<'_>) -> Self::Context<'_>;

    /// The name by which rules find a simple command.
    fn command_name<'t>(command: Node<'t>, _: &Self::Context<'t>) -> Option<Cow<'t, str>> {
        Command::cast(command)?.name()?.literal()
    }

    /// Drops those of the findings in one script that only repeat another.
    fn drop_repeats(_: &mut Vec<Diagnostic>) {}

    /// Whether an error with this code leaves a tree that the rules would misread, so that none of them runs.
    fn is_stopped_by(code: Code) -> bool {
        use Code::{MissingToken, TooDeep, TooLarge, UnbalancedBlock, Unclosed, UnexpectedToken};
        matches!(code, UnexpectedToken | MissingToken | Unclosed | UnbalancedBlock | TooDeep | TooLarge)
    }
}

/// Declares the rule of this file, whose work is done by the function `check` beside it. `docs/rules.md` has an
/// example. The fields after the group are those of [`About`], in any order.
macro_rules! rule {
    ($(#[doc = $line:literal])+ $name:literal, $group:ident, across_files, $($fields:tt)*) => {
        $crate::check::rule::rule!(@declare AcrossFiles [$($line)+] $name $group $($fields)*);
    };
    ($(#[doc = $line:literal])+ $name:literal, $group:ident, $($fields:tt)*) => {
        $crate::check::rule::rule!(@declare Node [$($line)+] $name $group $($fields)*);
    };
    (@declare $check:ident [$($line:literal)+] $name:literal $group:ident $($field:ident: $value:tt),* $(,)?) => {
        pub(in $crate::check) static RULE: $crate::check::rule::Rule<Rules> = {
            use $crate::check::rule::{About, Check, Group, Rule, rule};
            let usual = About::usual::<Rules>($name, Group::$group, &[$($line),+]);
            let check = Check::<Rules>::$check(check);
            Rule { about: About { $($field: rule!(@value $field $value),)* ..usual }, check }
        };
    };
    (@value kinds [$($kind:ident),* $(,)?]) => { &[$($crate::syntax::Kind::$kind),*] };
    (@value dialects [$($language:ident),* $(,)?]) => { &[$($crate::lang::Language::$language),*] };
    (@value severity $severity:ident) => { $crate::syntax::Severity::$severity };
    (@value shellcheck $number:literal) => { &[$number] };
    (@value $field:ident [$($item:expr),* $(,)?]) => { &[$($item),*] };
    (@value $field:ident $value:expr) => { $value };
}

/// The rules in the folder of a family, as the build found them.
macro_rules! registry {
    ($family:literal) => {
        include!(concat!(env!("OUT_DIR"), "/", $family, ".rules.rs"))
    };
}

pub(super) use {registry, rule};
