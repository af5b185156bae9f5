//! The formatter through the library. Each file in `tests/format` has its results in the snapshot beside it.

mod support;

use shlingo::{Code, Kind, Language, Node, Style};
use support::{corpus, generate, project_path, rounds};

const FORMATTED: [Language; 4] = [Language::Yash, Language::Kakoune, Language::Serenity, Language::Termpose];

#[test]
fn layouts() {
    for language in FORMATTED {
        let cases =
            corpus::cases(&std::fs::read_to_string(project_path(&format!("tests/format/{language}.txt"))).unwrap());
        let shown = cases.iter().map(|case| {
            let formatted = shlingo::format(language, &case.input, &Style::default());
            format!(
                "=== {}\n{}",
                case.title,
                formatted.unwrap_or_else(|error| panic!("{}: {error}", case.title)).replace('\r', "␍")
            )
        });
        insta::with_settings!({ snapshot_path => "format", prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(language.name(), shown.collect::<String>());
        });
    }
}

/// A measure of meaning that is not the formatter's own: the data, or else the comments and each command's words.
fn gist(language: Language, text: &str) -> Vec<String> {
    if language == Language::Termpose {
        return vec![format!("{:?}", shlingo::termpose::read(text))];
    }
    let tree = shlingo::parse(language, text).tree;
    let letters =
        |node: Node<'_>| node.text().chars().filter(|character| character.is_alphanumeric()).collect::<String>();
    let parts = tree.root().descendants().filter_map(|node| match node.kind() {
        Kind::Comment => Some(format!("# {}", letters(node))),
        Kind::Command => Some(format!("{} words", node.children().filter(|child| child.kind() == Kind::Word).count())),
        Kind::Word if node.descendants().all(|part| part.kind() != Kind::Command) => Some(letters(node)),
        Kind::Pipeline | Kind::AndOr | Kind::Background | Kind::Redirection | Kind::Subshell | Kind::Keyword => {
            Some(node.kind().name().to_owned())
        }
        _ => None,
    });
    let mut parts: Vec<_> = parts.collect();
    parts.sort();
    parts
}

fn any_style(seed: u64) -> Style {
    let (random, mut style) = (&mut fastrand::Rng::with_seed(seed), Style::default());
    if random.bool() {
        (style.indent, style.binary_next_line, style.switch_case_indent) =
            (Some(random.u8(..3)), random.bool(), random.bool());
        (style.space_redirects, style.function_next_line) = (random.bool(), random.bool());
    }
    style
}

#[test]
fn formatting_is_stable_and_keeps_the_meaning() {
    for language in FORMATTED {
        let (samples, mut formatted_count, mut refused) = (corpus::inputs(language), 0, Vec::new());
        for seed in rounds(800) {
            let (text, style) = (generate::input(language, &samples, seed), any_style(seed));
            let is_unsound = |text: &str| {
                shlingo::format(language, text, &style).is_ok_and(|once| {
                    shlingo::format(language, &once, &style).as_ref() != Ok(&once)
                        || gist(language, &once) != gist(language, text)
                })
            };
            assert!(!is_unsound(&text), "{language} in {style:?}: {:?}", generate::shrink(&text, is_unsound));
            let is_refused = |text: &str| {
                shlingo::format(language, text, &style).is_err_and(|error| error.code == Code::NotFormatted)
            };
            refused.extend(is_refused(&text).then(|| generate::shrink(&text, is_refused)));
            formatted_count += usize::from(!shlingo::parse(language, &text).has_errors());
        }
        assert!(formatted_count > 100 * refused.len(), "{language} refuses these, of {formatted_count}: {refused:#?}");
    }
}
