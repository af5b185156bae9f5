//! `if`, `for`, `loop` and `match`.

use super::expand::{Globs, wildcards};
use super::value::{Value, quote};
use super::{Flow, Shell, Stop, process};
use crate::syntax::{Kind, Node, descend, view};

/// How many commands in a row must be interrupted to end a loop.
const INTERRUPTS_TO_CANCEL: u64 = 2;

/// The state of a running loop.
#[derive(Default)]
struct Rounds {
    interrupts_in_a_row: u64,
}

impl Shell {
    pub(super) fn run_control_structure(&mut self, node: Node<'_>) -> Flow {
        if let Some(conditional) = view::If::cast(node) {
            self.run_if(conditional)
        } else if let Some(each) = view::For::cast(node) {
            self.run_for(each)
        } else if let Some(choice) = view::Case::cast(node) {
            self.in_frame(|shell| shell.run_match(choice))
        } else if let Some(body) = node.child(Kind::Body).filter(|_| node.kind() == Kind::Loop) {
            let mut rounds = Rounds::default();
            while self.run_round(body, &mut rounds)? {}
            Ok(())
        } else {
            Err(self.fail(node, "the interpreter cannot run this construct"))
        }
    }

    pub(super) fn in_frame<T>(&mut self, run: impl FnOnce(&mut Self) -> T) -> T {
        self.variables.push_frame();
        let result = run(self);
        self.variables.pop_frame();
        result
    }

    fn declare(&mut self, name: Node<'_>, value: Value) {
        self.variables.declare(view::joined(name.text()).as_bytes(), value);
    }

    fn run_if(&mut self, conditional: view::If<'_>) -> Flow {
        for (condition, body) in conditional.branches() {
            condition.map(|condition| self.run_statement(condition)).transpose()?;
            if condition.is_none() || self.status == 0 {
                return self.run_block(body.node());
            }
        }
        Ok(())
    }

    fn run_for(&mut self, each: view::For<'_>) -> Flow {
        let (Some(word), Some(body)) = (each.words().next(), each.body()) else { return Ok(()) };
        let (variable, index_variable) = (each.variable(), each.index_variable());
        let (mut rounds, mut index) = (Rounds::default(), 0u64);
        self.for_each_item(word.node(), &mut |shell, item| {
            shell.in_frame(|shell| {
                match variable {
                    Some(name) => shell.declare(name, item),
                    None => shell.variables.declare(b"it", item),
                }
                if let Some(name) = index_variable {
                    shell.declare(name, Value::number(index));
                }
                index += 1;
                shell.run_round(body.node(), &mut rounds)
            })
        })
    }

    /// Runs a loop's body once, and tells whether the loop goes on.
    fn run_round(&mut self, body: Node<'_>, rounds: &mut Rounds) -> Flow<bool> {
        if process::was_interrupted() {
            return Err(Stop::Aborted);
        }
        let before = self.jobs.signalled;
        let statement_by_statement = |shell: &mut Self| {
            view::parts(body).try_for_each(|statement| {
                shell.run_statement(statement)?;
                if shell.jobs.signalled.others == before.others { Ok(()) } else { Err(Stop::Break) }
            })
        };
        match descend(|| statement_by_statement(self)) {
            Err(Stop::Break) => return Ok(false),
            Err(Stop::Continue) => {}
            flow => flow?,
        }
        let interrupts = self.jobs.signalled.interrupts - before.interrupts;
        rounds.interrupts_in_a_row = if interrupts == 0 { 0 } else { rounds.interrupts_in_a_row + interrupts };
        Ok(rounds.interrupts_in_a_row < INTERRUPTS_TO_CANCEL && self.jobs.signalled.others == before.others)
    }

    fn run_match(&mut self, choice: view::Case<'_>) -> Flow {
        let Some(word) = choice.subject() else { return Ok(()) };
        let subject = self.expand(word.node(), Globs::Expand)?;
        let strings: Vec<_> = subject.strings().collect();
        for entry in choice.items() {
            let Some(captures) = self.try_entry(entry, &strings)? else { continue };
            if let Some(name) = choice.subject_variable() {
                self.declare(name, subject.clone());
            }
            for (index, name) in entry.variables().enumerate() {
                self.declare(name, Value::text(captures.get(index).map_or(&[][..], |capture| capture)));
            }
            return entry.body().map_or(Ok(()), |body| self.run_block(body.node()));
        }
        Err(self.fail(word.node(), format!("no entry matches {}", quote(&subject.joined()))))
    }

    /// What the wildcards or groups took, if one of the entry's patterns matches.
    fn try_entry(&mut self, entry: view::CaseItem<'_>, subject: &[&[u8]]) -> Flow<Option<Vec<Vec<u8>>>> {
        for pattern in entry.patterns() {
            let pattern = self.expand(pattern.node(), Globs::Keep)?;
            let masks: Vec<_> = pattern.strings().collect();
            let captures =
                masks.iter().zip(subject).map(|(mask, text)| wildcards::captures(mask, text, wildcards::Case::Ignore));
            if let Some(captures) = captures.collect::<Option<Vec<_>>>().filter(|_| masks.len() == subject.len()) {
                return Ok(Some(captures.into_iter().flatten().map(<[u8]>::to_vec).collect()));
            }
        }
        for pattern in entry.node().children_of(Kind::Pattern) {
            let regex = regress::Regex::new(&format!("^{}$", pattern.text()));
            let regex =
                regex.map_err(|error| self.fail(pattern, format!("this regular expression is malformed: {error}")))?;
            let [text] = subject else { continue };
            let (text, encoding) = crate::source::decode_bytes(text.to_vec());
            let Some(found) = regex.find(&text) else { continue };
            let bytes =
                |range: Option<std::ops::Range<usize>>| encoding.encode(&text[range.unwrap_or_default()]).into_owned();
            for (name, range) in found.named_groups() {
                self.variables.declare(name.as_bytes(), Value::text(bytes(range)));
            }
            return Ok(Some(found.groups().skip(1).map(bytes).collect()));
        }
        Ok(None)
    }
}
