//! What holds for every parse of every text. The fuzzer includes this file too.

use shlingo::{Node, Parse};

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
