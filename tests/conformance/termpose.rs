use crate::{assert_verdict, run_set, text};

#[test]
fn terms() {
    run_set("termpose/terms", |scratch, case| {
        assert_verdict(scratch, "termpose", text(case, "input"), case["error"] != true, &[]);
        let to_json = |termpose: &str| scratch.pipe(&["convert", "--to", "json"], termpose);
        if case["error"] == true {
            return assert!(to_json(text(case, "input")).expect(1).stderr.starts_with("error["));
        }
        assert_eq!(to_json(text(case, "input")).expect(0).json(), case["terms"]);
        let printed = scratch.pipe(&["convert", "--to", "termpose"], case["terms"].to_string()).expect(0).stdout;
        assert_eq!(to_json(&printed).expect(0).json(), case["terms"]);
    });
}
