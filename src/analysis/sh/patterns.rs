//! The patterns of a `case` command that an earlier one hides.

use foldhash::HashMap;

use super::{Glob, word};
use crate::syntax::{Kind, Node};

/// Each later pattern is compared with no more globs than this, which keeps the time linear.
const MOST_GLOBS: usize = 32;

pub(crate) struct Hidden<'t> {
    pub(crate) earlier: Node<'t>,
    pub(crate) later: Node<'t>,
}

/// Patterns of one choice may overlap freely, as they lead to the same commands.
pub(super) fn hidden(choice: Node<'_>) -> Vec<Hidden<'_>> {
    let (mut found, mut texts, mut globs) = (Vec::new(), HashMap::default(), Vec::<(Glob, Node<'_>)>::new());
    let mut items = choice.children_of(Kind::CaseItem).peekable();
    while let Some(item) = items.next() {
        for later in item.children_of(Kind::Word) {
            let same = || texts.get(&word::literal(later).filter(|_| is_text(later))?).copied();
            let wider = || {
                let own = Glob::of(later)?;
                globs.iter().find(|(glob, _)| glob.covers(&own)).map(|&(_, earlier)| earlier)
            };
            let earlier = if texts.is_empty() { None } else { same() };
            found.extend(
                earlier
                    .or_else(|| if globs.is_empty() { None } else { wider() })
                    .map(|earlier| Hidden { earlier, later }),
            );
        }
        // After `;&` and `;;&`, the later commands can still run.
        let goes_on = item
            .children_of(Kind::Operator)
            .last()
            .is_some_and(|end| end.text().starts_with(';') && end.text() != ";;");
        if goes_on {
            texts.clear();
            globs.clear();
        }
        for pattern in item.children_of(Kind::Word).filter(|_| !goes_on && items.peek().is_some()) {
            match word::literal(pattern) {
                Some(text) if is_text(pattern) => _ = texts.entry(text).or_insert(pattern),
                Some(_) if globs.len() < MOST_GLOBS => {
                    globs.extend(Glob::of(pattern).filter(|glob| glob.is_exact).zip(Some(pattern)))
                }
                _ => {}
            }
        }
    }
    found
}

fn is_text(pattern: Node<'_>) -> bool {
    !word::has_bare(pattern, b"*?[~")
}
