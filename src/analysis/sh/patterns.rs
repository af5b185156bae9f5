//! The patterns of a `case` command that an earlier one hides.

use std::borrow::Cow;
use std::cell::OnceCell;

use foldhash::HashMap;

use super::{Glob, word};
use crate::syntax::{Kind, Node};

/// Each later pattern is compared with no more globs than this, which keeps the time linear.
const MOST_GLOBS: usize = 32;

pub(crate) struct Hidden<'t> {
    pub(crate) earlier: Node<'t>,
    pub(crate) later: Node<'t>,
}

/// Patterns of one item may overlap freely, as they lead to the same commands.
pub(super) fn hidden(choice: Node<'_>) -> Vec<Hidden<'_>> {
    let (mut found, mut taken, mut patterns) = (Vec::new(), Taken::default(), Vec::new());
    let mut items = choice.children_of(Kind::CaseItem).peekable();
    while let Some(item) = items.next() {
        for later in item.children_of(Kind::Word) {
            let pattern = Pattern::of(later);
            found.extend(taken.hider_of(&pattern).map(|earlier| Hidden { earlier, later }));
            patterns.push(pattern);
        }
        if items.peek().is_none() {
            break;
        } else if goes_on(item) {
            (taken, patterns) = Default::default();
        }
        patterns.drain(..).for_each(|pattern| taken.add(pattern));
    }
    found
}

/// After `;&` and `;;&`, the later commands can still run.
fn goes_on(item: Node<'_>) -> bool {
    !item.bytes().ends_with(b";;")
        && item.children_of(Kind::Operator).last().is_some_and(|end| end.text().starts_with(';'))
}

struct Pattern<'t> {
    word: Node<'t>,
    /// The word without its quotes, if nothing in it is computed.
    literal: Option<Cow<'t, str>>,
    has_wildcards: bool,
    glob: OnceCell<Option<Glob>>,
}

impl<'t> Pattern<'t> {
    fn of(word: Node<'t>) -> Self {
        let (literal, has_wildcards) = (word::literal(word), word::has_bare(word, b"*?[~"));
        Self { word, literal, has_wildcards, glob: OnceCell::new() }
    }
}

/// The patterns of the earlier items.
#[derive(Default)]
struct Taken<'t> {
    texts: HashMap<Cow<'t, str>, Node<'t>>,
    globs: Vec<(Glob, Node<'t>)>,
}

impl<'t> Taken<'t> {
    fn hider_of(&self, later: &Pattern<'t>) -> Option<Node<'t>> {
        let text = later.literal.as_ref().filter(|_| !later.has_wildcards);
        let same = text.and_then(|text| self.texts.get(text)).copied();
        if same.is_some() || self.globs.is_empty() {
            return same;
        }
        let own = later.glob.get_or_init(|| Glob::of(later.word)).as_ref()?;
        self.globs.iter().find(|(glob, _)| glob.covers(own)).map(|&(_, earlier)| earlier)
    }

    fn add(&mut self, Pattern { word, literal, has_wildcards, glob }: Pattern<'t>) {
        match literal {
            Some(text) if !has_wildcards => _ = self.texts.entry(text).or_insert(word),
            Some(_) if self.globs.len() < MOST_GLOBS => {
                let glob = glob.into_inner().unwrap_or_else(|| Glob::of(word));
                self.globs.extend(glob.filter(|glob| glob.is_exact).zip(Some(word)));
            }
            _ => {}
        }
    }
}
