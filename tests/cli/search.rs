use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use serde_json::json;

use crate::support::binary::BINARY;
use crate::{Scratch, saved_forms};

#[test]
fn the_options_of_grep_work() {
    let scratch = Scratch::new();
    scratch.write("a", "x 12 y 3\nnone\n4");
    scratch.write("b", "");
    let search = |flags: &[&str]| scratch.run(&[&["match", "%d{%d}", "a"], flags].concat()).expect(0).stdout;
    assert_eq!(search(&[]), "x 12 y 3\n4\n");
    assert_eq!(search(&["-on"]), "1:12\n1:3\n3:4\n");
    assert_eq!(search(&["-c", "b"]), "a:2\nb:0\n");
    assert_eq!([search(&["-v"]), search(&["-l", "b"]), search(&["-q"])], ["none\n", "a\n", ""]);
    assert_eq!(search(&["--anchored", "--color", "always"]), "\x1b[1m\x1b[31m4\x1b[0m\n");
    assert_eq!(search(&["--format", "text", "-c"]), "2\n");
    scratch.run(&["match", "--format", "json", "-c", "4", "a"]).expect(2);
    scratch.run(&["match", "z", "a"]).expect(1);
    assert_eq!(scratch.run(&["match", "4", "missing", "a"]).expect(2).stdout, "a:4\n");
    assert!(scratch.run(&["match", "a(", "a"]).expect(2).stderr.contains("never closed"));
}

#[test]
fn every_way_of_saving_gives_the_same_lines() {
    let scratch = Scratch::new();
    // In UTF-16, this letter has the byte of a line feed in it.
    for bytes in saved_forms("é1\n\u{10a}\u{a05}\né2\n") {
        assert_eq!(scratch.pipe(&["match", "--anchored", "-n", "é.$"], bytes).expect(0).stdout, "1:é1\n3:é2\n");
    }
    assert_eq!(scratch.pipe(&["match", "é$"], b"caf\xe9\n").expect(0).bytes, b"caf\xe9\n");
    let found = scratch.pipe(&["match", "--format", "json", "b"], "é\r\nab\n").json();
    assert_eq!(found, json!([{"path": "<stdin>", "line": 2, "column": 2, "start": 5, "end": 6, "text": "b"}]));
}

#[test]
fn a_match_is_printed_before_the_input_ends() {
    let scratch = Scratch::new();
    let mut child =
        scratch.command(BINARY).args(["match", "a"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.as_ref().unwrap().write_all(b"b\na\n").unwrap();
    assert_eq!(BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap(), "a");
    assert!(child.wait().unwrap().success());
}

#[test]
fn case_is_ignored_in_letters_and_classes_and_the_text_keeps_its_own() {
    let found = |pattern, text| Scratch::new().pipe(&["match", "-io", pattern], text).stdout;
    assert_eq!(found("éT%u", "İ ÉtE\n"), "ÉtE\n");
    assert_eq!(found("a[!B]", "Ab AB Ac\n"), "Ac\n");
}

#[test]
fn a_recursive_search_with_no_path_takes_this_folder_in_order() {
    let scratch = Scratch::new();
    ["b", "a/.c", "-"].iter().for_each(|name| _ = scratch.write(name, "plum\n"));
    assert_eq!(scratch.run(&["match", "-r", "plum"]).expect(0).stdout, "./-:plum\na/.c:plum\nb:plum\n");
    assert_eq!(scratch.run(&["match", "-r", "plum", "b"]).expect(0).stdout, "plum\n");
}

#[test]
fn columns_count_characters() {
    let found = Scratch::new().pipe(&["match", "--format", "json", "b"], "\u{feff}éb猫bb\n").json();
    assert_eq!(found.as_array().unwrap().iter().map(|found| &found["column"]).collect::<Vec<_>>(), [2, 4, 5]);
}

#[test]
fn a_file_with_only_carriage_returns_is_explained() {
    let done = Scratch::new().pipe(&["match", "-c", "a"], "a\ra\r").expect(0);
    assert!(done.stdout == "1\n" && done.stderr.contains("carriage return"), "{done:?}");
    assert_eq!(Scratch::new().pipe(&["match", "-c", "a"], "10%\ra\r\na\r").stderr, "");
}
