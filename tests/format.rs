//! The formatter through the library. Each file in `tests/format` has its results in the snapshot beside it.

mod support;

use shlingo::{Code, Kind, Language, Node, Style};
use support::{corpus, generate, project_path, rounds};

const FORMATTED: [Language; 5] =
    [Language::Yash, Language::Bash, Language::Kakoune, Language::Serenity, Language::Termpose];

/// The style that the flags in a title ask for.
fn style_in(title: &str) -> Style {
    let (mut style, has) = (Style::default(), |flag: &str| title.split([' ', ',']).any(|word| word == flag));
    (style.simplify, style.minify, style.keep_padding) = (has("-s"), has("-mn"), has("-kp"));
    (style.binary_next_line, style.function_next_line) = (has("-bn"), has("-fn"));
    style
}

#[test]
fn layouts() {
    for language in FORMATTED {
        let cases =
            corpus::cases(&std::fs::read_to_string(project_path(&format!("tests/format/{language}.txt"))).unwrap());
        let shown = cases.iter().map(|case| {
            let formatted = shlingo::format(language, &case.input, &style_in(&case.title));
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

fn formatted(language: Language, text: &str) -> String {
    shlingo::format(language, text, &Style::default()).unwrap()
}

fn refusal(language: Language, text: &str) -> (String, usize) {
    let refusal = shlingo::format(language, text, &Style::default()).unwrap_err();
    assert_eq!(refusal.code, Code::NotFormatted);
    (refusal.message, refusal.range.start)
}

#[test]
fn a_script_for_sh_keeps_what_bash_reads_in_it() {
    for language in [Language::Posix, Language::Dash] {
        assert_eq!(formatted(language, "a  &>log;b\n"), "a &>log\nb\n");
        assert_eq!(formatted(language, ":  {fd}>log\n((i>5))\n"), ": {fd}>log\n((i > 5))\n");
        assert_eq!(formatted(language, "a  b\n(( i+1 ))\nc[i  + 1]=d\n"), "a b\n(( i+1 ))\nc[i  + 1]=d\n");
    }
    assert_eq!(formatted(Language::Busybox, "[[  a < b ]]\n"), "[[ a < b ]]\n");
}

#[test]
fn bats_still_finds_a_test_that_a_comment_marks() {
    let format = |flag| shlingo::format(Language::Bats, "f() { # @test\na # note\n}\n", &style_in(flag)).unwrap();
    assert_eq!(format("-fn"), "f() { # @test\n\ta    # note\n}\n");
    assert_eq!(format("-mn"), "f() { # @test\na\n}\n");
}

#[test]
fn a_payload_keeps_its_bytes() {
    let script = |code: &str| format!("{code}\nexit\n__DATA__\n  a   (b\r\n\0");
    let (untidy, tidy) = (script("sed  '1,/^__DATA__/d' \"$0\";:"), script("sed '1,/^__DATA__/d' \"$0\"\n:"));
    assert_eq!(formatted(Language::Posix, &untidy), tidy);
    assert_eq!(formatted(Language::Bash, "a  b\nexit\nc  d\n"), "a b\nexit\nc  d\n");
    assert_eq!(formatted(Language::Bash, "exit\n\n\n  # note\n"), "exit\n\n# note\n");

    let python = "'''exec' python3 \"$0\"\n' '''\nsize  =  3\n";
    assert_eq!(formatted(Language::Posix, python), python);
}

#[test]
fn a_payload_that_is_found_by_counting_does_not_move() {
    let (message, start) = refusal(Language::Posix, "tail -n +3 \"$0\";:\nexit\nsome  text\n");
    assert!(message.contains("payload") && start == 23, "{message} at {start}");
    let exempt = "# fmt: off\ntail -n +4 \"$0\";:\nexit\nsome  text\n";
    assert_eq!(formatted(Language::Posix, exempt), exempt);
}

#[test]
fn long_and_deep_scripts_need_little_stack() {
    const MANY: usize = 20_000;
    let sum = format!("echo $((1{}))\n", "+$a".repeat(MANY));
    let nested = format!("{}a{}\n", "\"$(echo ${b:-".repeat(100), "})\"".repeat(100));
    let chain = format!("[[ a{} ]]{}\n", " && b".repeat(MANY), " |c".repeat(MANY));
    let work = move || {
        for (text, flags) in [sum, nested, chain].iter().flat_map(|text| [(text, ""), (text, "-mn"), (text, "-kp")]) {
            assert!(shlingo::format(Language::Bash, text, &style_in(flags)).is_ok(), "{flags}: {}", &text[..20]);
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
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
        Kind::Word if node.descendants().all(|part| part.kind() != Kind::Command) => {
            Some(letters(node)).filter(|text| !text.is_empty())
        }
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
        (style.keep_padding, style.simplify, style.minify) =
            (random.u8(..4) == 0, random.u8(..4) == 0, random.u8(..4) == 0);
    }
    style
}

#[test]
fn formatting_is_stable_and_keeps_the_meaning() {
    for language in FORMATTED.into_iter().chain([Language::Dash, Language::Busybox]) {
        let (samples, mut formatted_count, mut refused) = (corpus::inputs(language), 0, Vec::new());
        for seed in rounds(500) {
            let (text, style) = (generate::input(language, &samples, seed), any_style(seed));
            let is_unsound = |text: &str| {
                shlingo::format(language, text, &style).is_ok_and(|once| {
                    shlingo::format(language, &once, &style).as_ref() != Ok(&once)
                        || !style.simplify && !style.minify && gist(language, &once) != gist(language, text)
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
