//! A program that uses every item of the released library.

use std::collections::{BTreeMap, HashSet};
use std::error::Error;
use std::ops::Range;

use shlingo::kakoune::{self, Environment};
use shlingo::pepper::{Dialect, LineState, Pattern, Syntax};
use shlingo::termpose::{self, Term};
use shlingo::{
    Code, DEPTH_LIMIT, Diagnostic, Fix, Kind, Label, Language, Lines, Node, Options, Parse, Position, SIZE_LIMIT,
    Severity, Style, Token, TokenKind, Tree, UnknownLanguage, view,
};

macro_rules! assert_names {
    ($type:ident: $($variant:ident $name:literal,)*) => {
        $(assert_eq!($type::$variant.name(), $name);)*
    };
}

#[test]
fn variants_keep_their_names() {
    assert_names! { Language:
        Yash "yash", Posix "posix", Kakoune "kakoune", Serenity "serenity", Pepper "pepper", Termpose "termpose",
    }
    assert_names! { Severity: Error "error", Warning "warning", }
    assert_names! { TokenKind:
        Keyword "keyword", Symbol "symbol", Type "type", Literal "literal", String "string", Comment "comment", Text "text",
    }
    assert_names! { Code:
        UnexpectedToken "unexpected-token", MissingToken "missing-token", Unclosed "unclosed",
        InvalidName "invalid-name", InvalidExpansion "invalid-expansion", InvalidHeredoc "invalid-heredoc",
        NotPosix "not-posix", BackquoteSyntax "backquote-syntax", UnbalancedBlock "unbalanced-block",
        ArgumentCount "argument-count", UnknownSwitch "unknown-switch", UnknownScope "unknown-scope",
        UnknownHook "unknown-hook", InvalidArgument "invalid-argument", ExpansionFailed "expansion-failed",
        InvalidPattern "invalid-pattern", InvalidEscape "invalid-escape", InvalidIndentation "invalid-indentation",
        UnknownKind "unknown-kind", NotFormatted "not-formatted", RunFailed "run-failed",
        RealShellDiffers "real-shell-differs", InvalidCall "invalid-call", PosixHabit "posix-habit",
        NeverMatches "never-matches", StrayBracket "stray-bracket", StrayPercent "stray-percent",
        TouchingContinuation "touching-continuation", UnknownValue "unknown-value", Crlf "crlf",
        ByteOrderMark "byte-order-mark", BinaryData "binary-data", UnknownCode "unknown-code", TooDeep "too-deep",
        TooLarge "too-large", TooManyFindings "too-many-findings",
    }
    assert_names! { Kind:
        Blank "blank", Newline "newline", Comment "comment", Keyword "keyword", Operator "operator",
        Delimiter "delimiter", Text "text", Escape "escape", Continuation "continuation", Name "name",
        Number "number", Class "class", Anchor "anchor", HeredocEnd "heredoc_end", Invalid "invalid",
        Missing "missing", Program "program", Error "error", Body "body", Background "background", AndOr "and_or",
        Negation "negation", Pipeline "pipeline", Command "command", Assignment "assignment",
        Redirection "redirection", Redirected "redirected", Subshell "subshell", Group "group", If "if",
        Else "else", For "for", While "while", Loop "loop", Case "case", CaseItem "case_item", Function "function",
        Test "test", Condition "condition", List "list", Word "word", String "string", DoubleQuoted "double_quoted",
        Parameter "parameter", Index "index", Modifier "modifier", Arithmetic "arithmetic",
        Substitution "substitution", Expansion "expansion", Backquote "backquote", Glob "glob", Tilde "tilde",
        Heredoc "heredoc", HeredocBody "heredoc_body", Pattern "pattern", Choice "choice", Sequence "sequence",
        Repeat "repeat", Line "line", Pair "pair", Invocation "invocation",
    }
    assert!(Code::ALL.iter().all(|&code| Code::from_name(code.name()) == Some(code) && !code.summary().is_empty()));
    assert!(Language::ALL.iter().all(|&language| language.to_string().parse() == Ok(language)));
    assert!(TokenKind::ALL.contains(&TokenKind::Text) && Kind::Text.is_leaf() && Kind::Comment.is_trivia());
    assert_eq!((SIZE_LIMIT, DEPTH_LIMIT), (64 << 20, 1000));
}

#[test]
fn types_keep_their_traits() {
    fn shared<T: Clone + std::fmt::Debug + Send + Sync + 'static>() {}
    fn key<T: Copy + Eq + std::hash::Hash>() {}
    fn error<T: Error + Clone + Eq + Send + Sync>() {}
    shared::<(Parse, Tree, Options, Style, Token, Term, Label, Fix, Lines<'static>)>();
    key::<(Language, Kind, Code, Severity, TokenKind, Position, Dialect, LineState)>();
    error::<Diagnostic>();
    error::<UnknownLanguage>();
    error::<termpose::Error>();
    let names = ["a.sh", "a.yash", "kakrc", "a.txt"];
    let languages = HashSet::from(names.map(|name| Language::detect(name, "")));
    assert_eq!(languages, [Some(Language::Yash), Some(Language::Kakoune), None].into());
}

#[test]
fn findings_have_their_fields() {
    let text = "nop\nhook global BufCreat .* nop\n";
    let parse: Parse = shlingo::check(Language::Kakoune, text, &Options::default());
    let Diagnostic { code, severity, message, range, labels, help, fix, .. } = parse.errors().next().unwrap().clone();
    let (_, _): (Vec<Label>, Option<String>) = (labels, help);
    assert_eq!((code, severity, &text[range.clone()]), (Code::UnknownHook, Severity::Error, "BufCreat"));
    assert!(message.contains("BufCreat") && parse.has_errors() && parse.diagnostics[0].is_error());
    assert_eq!(fix.map(|Fix { range, replacement, .. }| (range, replacement)), Some((16..24, "BufCreate".to_owned())));
    let Position { line, column, .. } = Lines::new(text).position(range.start);
    assert_eq!((line, column, Language::Kakoune.lines(text).position(0).line), (2, 13, 1));
    assert_eq!(shlingo::parse(Language::Kakoune, text).diagnostics[0].code, Code::UnknownHook);
    let Label { message, range, .. } = shlingo::parse(Language::Posix, "if a").diagnostics.remove(0).labels.remove(0);
    assert_eq!((message.is_empty(), range), (false, 0..2));
}

fn first<'t, V>(tree: &'t Tree, cast: fn(Node<'t>) -> Option<V>) -> V {
    tree.root().descendants().find_map(cast).unwrap()
}

fn text(node: Option<Node<'_>>) -> &str {
    node.unwrap().text()
}

#[test]
fn a_tree_can_be_walked() {
    let tree = shlingo::parse(Language::Yash, "a=1 b 'c' 2>d <<E | e && f\ntext\nE\n").tree;
    let (root, command) = (tree.root(), first(&tree, view::Command::cast));
    assert_eq!(root.leaves().map(Node::text).collect::<String>(), tree.text());
    assert_eq!(root.leaf_at(4).unwrap().ancestors().last(), Some(root));
    assert_eq!(command.node().parent().map(Node::kind), Some(Kind::Pipeline));
    assert_eq!(root.children().next().map(Node::range), view::parts(root).next().map(Node::range));
    assert!(tree.to_string().starts_with("program 0..34\n"));
    assert_eq!(command.words().filter_map(view::Word::literal).collect::<Vec<_>>(), ["b", "c"]);
    assert_eq!((command.name().unwrap().node().text(), command.arguments().count()), ("b", 1));
    let assignment = command.assignments().next().unwrap();
    assert_eq!([assignment.name(), assignment.value()].map(text), ["a", "1"]);
    let [file, document]: [view::Redirection<'_>; 2] = Vec::from_iter(command.redirections()).try_into().unwrap();
    assert_eq!(
        [file.descriptor(), file.operator(), file.target(), document.heredoc_body()].map(text),
        ["2", ">", "d", "text\n"]
    );
    let (operator, operand) = first(&tree, view::AndOr::cast).operands().last().unwrap();
    assert_eq!((text(operator), operand.text(), first(&tree, view::Pipeline::cast).stages().count()), ("&&", "f", 2));
}

#[test]
fn views_name_the_parts_of_compound_commands() {
    let script = "f(p) { if a { b } else { c } }\nfor index i v in x { d }\nmatch s as m { * as (n) { e } }\n";
    let tree = shlingo::parse(Language::Serenity, script).tree;
    let (function, each) = (first(&tree, view::Function::cast), first(&tree, view::For::cast));
    let choice = first(&tree, view::Case::cast);
    let item: view::CaseItem<'_> = choice.items().next().unwrap();
    let names = [function.name(), function.parameters().next(), each.index_variable(), each.variable()];
    assert_eq!(names.map(text), ["f", "p", "i", "v"]);
    assert_eq!([choice.subject_variable(), item.variables().next()].map(text), ["m", "n"]);
    let words = [each.words().next(), choice.subject(), item.patterns().next()];
    assert_eq!(words.map(|word| word.unwrap().node().text()), ["x", "s", "*"]);
    let branches: Vec<_> = first(&tree, view::If::cast).branches().collect();
    assert_eq!((text(branches[0].0), branches[1].0, function.body().is_some()), ("a", None, true));
    let other = shlingo::parse(Language::Posix, "while g; do h; done").tree;
    let repeat = first(&other, view::While::cast);
    let bodies: [Option<view::Body<'_>>; 5] =
        [Some(branches[1].1), each.body(), item.body(), repeat.condition(), repeat.body()];
    assert_eq!(bodies.map(|body| text(body.unwrap().statements().next())), ["c", "d", "e", "g", "h"]);
}

#[test]
fn the_tools_give_their_results() -> Result<(), Box<dyn Error>> {
    let mut style = Style::default();
    (style.indent, style.space_redirects, style.function_next_line) = (Some(2), true, true);
    (style.binary_next_line, style.switch_case_indent) = (true, true);
    assert_eq!(shlingo::format(Language::Posix, "f() {\na >b\n}", &style)?, "f()\n{\n  a > b\n}\n");
    let options = Options::default().alias("l", "ls -l").global_alias("G", "| grep").pepper_dialect(Dialect::Modern);
    assert_eq!(shlingo::substitute_aliases(Language::Yash, "l G a", &options)?, "ls -l | grep a");
    let Token { kind, range, .. } =
        shlingo::highlight(&shlingo::parse_with(Language::Yash, "# a", &options).tree).remove(0);
    assert_eq!((kind, range), (TokenKind::Comment, 0..3));
    Ok(())
}

struct Editor;

impl Environment for Editor {
    fn option(&mut self, name: &str) -> Option<Vec<String>> {
        Some(vec![name.to_owned()])
    }

    fn register(&mut self, name: char) -> Vec<String> {
        vec![String::new(), name.to_string()]
    }

    fn value(&mut self, name: &str) -> Option<Vec<String>> {
        self.option(name)
    }

    fn arguments(&mut self) -> Vec<String> {
        vec!["d".to_owned()]
    }

    fn main_selection(&mut self) -> usize {
        1
    }

    fn shell(&mut self, script: &str, _: &[(String, String)], _: &[String]) -> Result<String, String> {
        Ok(script.to_owned())
    }

    fn file(&mut self, path: &str) -> Result<String, String> {
        Ok(path.to_owned())
    }
}

#[test]
fn kakoune_asks_its_environment() {
    let words = kakoune::expand("%opt{a} \"%reg{b}\" %val{client} %arg{1} %sh{e} %file{f}", &mut Editor);
    assert_eq!(words.unwrap(), [["a", "b", "client", "d", "e", "f"]]);
}

#[test]
fn pepper_matches_and_tokenizes() -> Result<(), Box<Diagnostic>> {
    let pattern = Pattern::new("%d{%d}", Dialect::Classic)?;
    assert_eq!((pattern.match_start("12a"), pattern.warnings().len()), (Some(2), 0));
    assert_eq!(pattern.find_iter("a1 23").collect::<Vec<Range<usize>>>(), [1..2, 3..5]);
    let syntax = Syntax::read("syntax \"*.a\"\nsyntax keywords if\n", Dialect::Modern)?.remove(0);
    let mut tokens = Vec::new();
    assert_eq!(syntax.tokenize_line("if", LineState::default(), &mut tokens), LineState::default());
    assert_eq!(
        (syntax.glob(), tokens[0].kind, syntax.tokenize("if").next()),
        ("*.a", TokenKind::Keyword, tokens.pop())
    );
    Ok(())
}

#[test]
fn termpose_is_read_and_written() -> Result<(), Box<dyn Error>> {
    let terms = termpose::read("port 80\n")?;
    assert_eq!(terms, [Term::list([Term::atom("port"), Term::atom("80")])]);
    let value = &terms[0].as_list().unwrap()[1];
    assert_eq!((value.as_atom(), value.range(), &*termpose::print(&terms, 80)), (Some("80"), 5..7, "port 80\n"));
    let map: BTreeMap<String, u8> = termpose::from_str("port 80\n")?;
    assert_eq!(termpose::to_string(&map)?, "port 80\n");
    let error = termpose::from_str::<BTreeMap<String, u8>>("port 800\n").unwrap_err();
    assert_eq!(error.position().map(|position| position.column), Some(6));
    Ok(())
}
