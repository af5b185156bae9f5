use crate::support::project_path;
use crate::{Scratch, saved_forms};

/// The tokens that have a colour, each as `kind:text`.
fn coloured(scratch: &Scratch, arguments: &[&str]) -> String {
    let tokens = scratch.run(&[&["highlight", "--format", "json"], arguments].concat()).expect(0).json();
    let tokens = tokens.as_array().unwrap().iter().filter(|token| token["kind"] != "text");
    tokens
        .map(|token| format!("{}:{}", token["kind"].as_str().unwrap(), token["text"].as_str().unwrap()))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn each_language_and_bundled_definition_colours_its_files() {
    let samples = [
        ("a.sh", "f() { x=1 cat \"a $b\" 2>&1 <<E # c\nt $(d)\nE\n}"),
        ("a.kak", "def f %{ nop %sh{ if a; then :; fi } 'b''c' }"),
        ("shellrc", "for i in {1..3} { echo *.c ${length \"a\\n\"} }"),
        ("a.term", "k:v f(\"a\\tb\")"),
        ("a.pepper", "syntax * # c\nsyntax types '%u{a!$}'"),
        ("a.rs", "fn f<'a>(x: &'a str) -> Option<u8> { r#\"a\"b\"#; '\\''; 1.5e-3; 0..2 } /* a\nb */ // c"),
        ("a.c", "#include <a.h>\nint f(void) { return NULL ? 'a' : \"b\\\"\"; } /* c */"),
        ("a.py", "@cache\ndef f(x: int): return None or rb'a' + \"\"\"b\n\"c\" \"\"\" # d"),
        ("a.lua", "local s = [==[a\n]]b]==] .. 'c' --[[ d\ne ]] x = nil -- f"),
        ("a.json", "{\"a\": [-1.5e+3, \"b\\\"\", null]}"),
    ];
    let scratch = Scratch::new();
    let shown = samples.map(|(name, text)| {
        format!("{name}\n{}\n", coloured(&scratch, &[scratch.write(name, text).to_str().unwrap()]))
    });
    insta::assert_snapshot!(shown.concat());
}

#[test]
fn the_bundled_definitions_have_no_finding() {
    let folder = project_path("src/highlight/syntaxes");
    let done = Scratch::new().run(&["check", "--deny-warnings", folder.to_str().unwrap()]).expect(0);
    assert!(done.stderr.starts_with("checked 5 files"));
}

#[test]
fn a_folder_of_definitions_is_searched_by_glob() {
    let scratch = Scratch::new();
    scratch.write("defs/a.lua", "syntax.rules('**/*.{x,y}', {keyword = {'a'}})");
    scratch.write("defs/b.pepper", "syntax '**/*.y'\nsyntax types a");
    scratch.write("defs/other.lua", "print(1)");
    let shown = ["t.x", "sub/t.y"]
        .map(|name| coloured(&scratch, &["--syntax", "defs", scratch.write(name, "a").to_str().unwrap()]));
    assert_eq!(shown, ["keyword:a", "type:a"]);
    scratch.write("t.z", "a");
    assert!(scratch.run(&["highlight", "--syntax", "defs", "t.z"]).expect(2).stderr.contains("no syntax definition"));
    scratch.write("bad.lua", "syntax.rules('*', {\n  keyword = {'a%q'}})");
    assert!(scratch.run(&["highlight", "--syntax", "bad.lua", "t.z"]).expect(2).stderr.contains("bad.lua:2:16"));
}

#[test]
fn every_way_of_saving_gives_the_same_tokens() {
    let scratch = Scratch::new();
    let latin1 = b"caf\xe9 x\n# a\n".to_vec();
    for (definition, text) in saved_forms("syntax *\nsyntax keywords café\nsyntax comments '#{.}'\n")
        .into_iter()
        .zip(saved_forms("café x\n# a\n"))
    {
        scratch.write("a.pepper", definition);
        for text in [text, latin1.clone()] {
            scratch.write("text", text);
            assert_eq!(coloured(&scratch, &["--syntax", "a.pepper", "text"]), "keyword:café comment:# a");
        }
    }
}

#[test]
fn the_text_stays_text() {
    let scratch = Scratch::new();
    let print = |format| {
        scratch
            .pipe(&["highlight", "--stdin-filename", "<b>.sh", "--format", format], "echo '</pre><script>\x1b[2J'\n")
            .expect(0)
            .stdout
    };
    let page = print("html");
    assert!(
        page.contains("<title>&lt;b&gt;.sh") && page.contains("&lt;/pre&gt;&lt;script&gt;") && !page.contains('\x1b')
    );
    assert!(print("ansi").contains("\x1b[32m'</pre><script>\\u{1b}[2J'\x1b[0m"));
}

#[test]
fn carriage_returns_alone_end_lines() {
    for (name, text) in [("a.py", "# a\rif b\r"), ("a.sh", "# a\rif b\r")] {
        let tokens = Scratch::new().pipe(&["highlight", "--format", "json", "--stdin-filename", name], text).json();
        let shown = |token: &serde_json::Value| format!("{} {} {}", token["line"], token["kind"], token["text"]);
        assert_eq!([shown(&tokens[0]), shown(&tokens[1])], [r##"1 "comment" "# a""##, r#"2 "keyword" "if""#]);
    }
}
