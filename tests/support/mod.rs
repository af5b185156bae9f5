//! What the test targets share.
#![allow(dead_code, reason = "each target uses a part")]

#[cfg(feature = "cli")]
pub mod binary;
pub mod corpus;
pub mod generate;
#[cfg(feature = "cli")]
pub mod lsp;
pub mod system;

use std::path::{Path, PathBuf};

use serde_json::Value;
use shlingo::{Node, Parse};

pub fn project_path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// The cases of a set such as `yash/syntax`.
pub fn conformance_cases(set: &str) -> Vec<Value> {
    let lines = std::fs::read_to_string(project_path(&format!("tests/conformance/{set}.jsonl"))).unwrap();
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// What holds for every parse of every text.
pub fn assert_invariants(text: &str, parse: &Parse) {
    fn assert_covered(node: Node<'_>, text: &str) {
        let mut covered = node.range().start;
        for child in node.children() {
            assert_eq!(child.range().start, covered, "{child:?} is out of place in {node:?} of {text:?}");
            assert_eq!(child.parent(), Some(node), "the parent of {child:?} in {text:?}");
            covered = child.range().end;
            assert_covered(child, text);
        }
        assert!(node.kind().is_leaf() || covered == node.range().end, "{node:?} of {text:?} is not covered");
    }
    let root = parse.tree.root();
    assert_covered(root, text);
    assert_eq!(root.leaves().map(Node::text).collect::<String>(), text);
    for found in &parse.diagnostics {
        let others = found.labels.iter().map(|label| &label.range).chain(found.fix.as_ref().map(|fix| &fix.range));
        for range in others.chain([&found.range]) {
            assert!(text.get(range.clone()).is_some(), "{found:?} lies outside {text:?}");
        }
        assert!(!found.message.is_empty() && !found.message.contains('\n'), "{found:?} of {text:?}");
    }
}

/// How many rounds a seeded test runs: `usual`, unless `SHLINGO_ROUNDS` says otherwise.
pub fn rounds(usual: u64) -> std::ops::Range<u64> {
    let setting = |name: &str| std::env::var(name).ok().map(|value| value.parse::<u64>().unwrap());
    let first = setting("SHLINGO_SEED").unwrap_or(0);
    first..first + setting("SHLINGO_ROUNDS").unwrap_or(usual)
}
