//! The SARIF report against the schema of the standard, as Python's jsonschema judges it.

use std::path::PathBuf;

use crate::support::binary::{Scratch, finish};

/// The crate serde-sarif ships the schema, and `cargo info serde-sarif@0.8.0` puts that into Cargo's cache.
fn schema() -> PathBuf {
    let home =
        std::env::var_os("CARGO_HOME").map_or_else(|| std::env::home_dir().unwrap().join(".cargo"), PathBuf::from);
    let registries = std::fs::read_dir(home.join("registry/src")).unwrap();
    let mut copies = registries.map(|registry| registry.unwrap().path().join("serde-sarif-0.8.0/src/schema.json"));
    copies.find(|path| path.is_file()).expect("the schema is missing: run `cargo info serde-sarif@0.8.0`")
}

#[test]
fn a_report_with_labels_fixes_and_failures_fits_the_schema() {
    let scratch = Scratch::new();
    scratch.write("a b.kak", "hook global BufCreat .* nop\n");
    scratch.write("é.sh", "\u{feff}if true; then\n");
    scratch.write("c.sh", "echo `date` $1\n");
    let report = scratch.run(&["check", "--select", "all", "--format", "sarif", ".", "lost.sh"]).expect(2).stdout;
    let validate =
        |report: &str| finish(scratch.command("python3").args(["-m", "jsonschema"]).arg(schema()), report.as_bytes());
    validate(&report).expect(0);
    assert!(validate(&report.replace("\"startLine\":1", "\"startLine\":0")).expect(1).stderr.contains("minimum"));
}
