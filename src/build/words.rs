//! Compiles a `.pest` grammar, and turns the `@` directives of its doc comments into the table the glue reads.

use std::fmt::Write;
use std::path::Path;

use pest_meta::parser;
use quote::quote;

use crate::code::Code;
use crate::kind::Kind;
use crate::shortcuts::Shortcuts;
use crate::{Outcome, read};

/// The directives of one rule, as Rust source.
#[derive(Default)]
struct Role {
    fields: String,
    note: Option<(Code, String)>,
    help: Option<String>,
    fix: Option<String>,
}

pub fn compile(path: &Path, terminals: &[String]) -> Outcome<String> {
    let mut grammar = read(path)?;
    let (_, rules) = pest_meta::parse_and_optimize(&grammar).map_err(|errors| describe(path, errors))?;
    let names: Vec<&str> = rules.iter().map(|rule| rule.name.as_str()).collect();

    let (mut roles, mut contexts, mut resumed) = (String::new(), String::new(), Vec::new());
    let mut role = Role::default();
    let mut context = None;
    for (index, line) in grammar.lines().enumerate() {
        let fault = |message: String| format!("{}:{}: {message}", path.display(), index + 1);
        let terminal = |name: &str| {
            let found = terminals.iter().position(|terminal| terminal == name);
            found.ok_or_else(|| fault(format!("the command grammar has no terminal `{name}`")))
        };
        if let Some(directive) = line.strip_prefix("/// @") {
            let (name, argument) = directive.split_once(' ').unwrap_or((directive, ""));
            match name {
                "node" => {
                    let kind = Kind::ALL.iter().find(|kind| kind.name() == argument);
                    let kind = kind.ok_or_else(|| fault(format!("there is no kind `{argument}`")))?;
                    role.fields += &format!("node: Some(Kind::{kind:?}),");
                }
                "terminal" => role.fields += &format!("terminal: Some(TerminalId({})),", terminal(argument)?),
                "context" => context = Some(terminal(argument)?),
                "hook" => role.fields += "hook: true,",
                "resume" if names.contains(&argument) => {
                    role.fields += &format!("resume: Some(Rule::resume_{argument}),");
                    resumed.push(argument.to_owned());
                }
                "resume" => return Err(fault(format!("there is no rule `{argument}`"))),
                "report" => {
                    let (code, message) = argument.split_once(": ").unwrap_or((argument, ""));
                    let code = Code::from_name(code).ok_or_else(|| fault(format!("there is no code `{code}`")))?;
                    role.note = Some((code, message.to_owned()));
                }
                "help" => role.help = Some(argument.to_owned()),
                "fix" => role.fix = Some(argument.to_owned()),
                _ => return Err(fault(format!("there is no directive `@{name}`"))),
            }
        } else if let Some((name, body)) = line.split_once('=')
            && names.contains(&name.trim_end())
        {
            let (name, Role { mut fields, note, help, fix }) = (name.trim_end(), std::mem::take(&mut role));
            if let Some((code, message)) = note {
                let note = format!("code: Code::{code:?}, message: {message:?}, help: {help:?}, fix: {fix:?}");
                fields += &format!("note: Some(&Note {{ {note} }}),");
            }
            if body.trim_start().starts_with('_') && (!fields.is_empty() || context.is_some()) {
                return Err(fault(format!("`{name}` is silent, so its directives would have no effect")));
            }
            if let Some(terminal) = context.take() {
                let _ = write!(contexts, "(TerminalId({terminal}), Rule::r#{name}),");
            }
            let _ = writeln!(roles, "roles[Rule::r#{name} as usize] = Role {{ {fields} ..Role::NONE }};");
        }
    }

    // A silent rule cannot tell where it ended, so each one that is resumed gets a rule around it.
    resumed.sort();
    resumed.dedup();
    for name in resumed {
        let _ = writeln!(grammar, "\nresume_{name} = {{ {name} }}");
    }
    let syntax = parser::parse(parser::Rule::grammar_rules, &grammar)
        .map_err(|error| vec![error])
        .and_then(parser::consume_rules);
    let shortcuts = Shortcuts::new(&syntax.map_err(|errors| describe(path, errors))?);
    let split = &shortcuts.grammar;
    let parser = pest_generator::derive_parser(quote! { #[grammar_inline = #split] pub struct Parser; }, false);
    let parser = shortcuts.apply(&parser.to_string())?;
    // One more for `EOI`.
    let count = split.lines().count() + 1;
    let name = path.file_stem().unwrap_or_default().display();
    Ok(format!(
        "use crate::glue::{{Note, Role, Terminal, TerminalId}};
        use crate::syntax::{{Code, Kind}};
        pub struct Parser;
        {parser}
        impl crate::glue::Words for Rule {{
            type Parser = Parser;
            const GRAMMAR: &'static str = \"{name}\";
            const CONTEXTS: &'static [(TerminalId, Self)] = &[{contexts}];
            #[inline]
            fn role(self) -> &'static Role<Self> {{
                static ROLES: [Role<Rule>; {count}] = {{ let mut roles = [Role::NONE; {count}]; {roles} roles }};
                &ROLES[self as usize]
            }}
        }}"
    ))
}

fn describe(path: &Path, errors: Vec<pest::error::Error<pest_meta::parser::Rule>>) -> String {
    let path = path.display().to_string();
    let described = errors.into_iter().map(|error| error.renamed_rules(pest_meta::parser::rename_meta_rule));
    described.map(|error| format!("{}\n", error.with_path(&path))).collect()
}
