//! The quick loop of someone who edits a grammar.

use std::fs;
use std::path::Path;

use crate::measure::compare;
use crate::support::binary::Scratch;
use crate::support::project_path;

/// Times `grammar test yash` after an edit of the part that all the sh dialects share.
pub fn measure(scratch: &Scratch) {
    for folder in ["grammars", "tests/corpus/yash"] {
        let paths = fs::read_dir(project_path(folder)).unwrap().map(|entry| entry.unwrap().path());
        for path in paths.filter(|path| path.is_file()) {
            scratch.write(Path::new(folder).join(path.file_name().unwrap()), fs::read(&path).unwrap());
        }
    }
    let words = fs::read_to_string(project_path("grammars/sh.pest")).unwrap();
    scratch.write("grammars/sh.pest", words + "\nadded_rule = { \"added\" }\n");
    scratch.run(&["grammar", "test", "yash"]).expect(0);
    compare(scratch, 0, 5, &[&["shlingo", "grammar", "test", "yash"]]);
}
