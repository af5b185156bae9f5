use serde_json::json;

use crate::{Scratch, saved_forms};

#[test]
fn objects_become_pairs_and_scalars_keep_their_text() {
    let json = r#"{"z": 1.50, "a": [true, null, 12345678901234567890123], "z": {"k": "v w", "l": ""}}"#;
    let printed = Scratch::new().pipe(&["convert", "--to", "termpose"], json).expect(0).stdout;
    assert_eq!(printed, "z 1.50\na (true null 12345678901234567890123)\nz (\n\tk \"v w\"\n\tl \"\"\n");
}

#[test]
fn every_way_of_saving_gives_the_same_data() {
    let scratch = Scratch::new();
    for bytes in saved_forms("é \"\n\tone\n\ttwo\n") {
        assert_eq!(scratch.pipe(&["convert", "--to", "json"], bytes).expect(0).json(), json!([["é", "one\ntwo"]]));
    }
    for bytes in saved_forms("[\n\"é\"]\n") {
        assert_eq!(scratch.pipe(&["convert", "--to", "termpose"], bytes).expect(0).stdout, "é\n");
    }
    assert!(scratch.pipe(&["convert", "--to", "json"], b"a\ncaf\xe9").expect(2).stderr.contains("line 2 is not UTF-8"));
}

#[test]
fn bad_json_is_refused_with_its_place() {
    let refusal = |json: &str| Scratch::new().pipe(&["convert", "--to", "termpose"], json).expect(1).stderr;
    for (json, place) in [
        ("[1,\n 2 3]", "line 2, column 4"),
        ("{\"é\": x}", "line 1, column 7"),
        ("{\"a\":\n", "line 1, column 6"),
        ("", "line 1, column 1"),
        ("[1,\n [2, \"\\ud800\"]]", "line 2, column 13"),
    ] {
        assert!(refusal(json).trim_end().ends_with(place), "{}", refusal(json));
    }
    assert!(refusal(&("[".repeat(5000) + &"]".repeat(5000))).contains("nested too deeply"));
}
