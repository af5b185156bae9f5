//! Connects each read to the writes that can reach it.

use std::collections::{HashMap, HashSet};

use super::graph::{Contents, Graph};
use crate::analysis::sh::functions::{self, Functions};
use crate::analysis::sh::lists::List;
use crate::analysis::sh::variables::{Access, Step, Use, Value, Variables};

static NUMERIC: List = List::named("numeric variables");

/// Each level of branches and loops costs as much as the writes in it, so deeper ones are read as straight code.
const DEEPEST: usize = 24;

/// The value that a name has at some place.
#[derive(Clone, Copy)]
struct Binding {
    vertex: usize,
    /// The number of the function that set it, in the order of the text. The top level has 0.
    function: usize,
    /// How many calls came before.
    calls: usize,
}

/// The values that a name may have where the path to a place does not show them.
#[derive(Clone, Copy)]
struct Elsewhere {
    /// What the script is started with.
    environment: usize,
    /// What any write gives it that is not local.
    anywhere: Option<usize>,
    /// What such writes in functions give it.
    in_functions: Option<usize>,
}

/// An open fork, loop, subshell or function.
struct Frame {
    /// The length of the trail when it was opened.
    mark: usize,
    was_stopped: bool,
    outer_function: usize,
    /// For each name that a finished branch has set: where those values meet, and how many branches set it.
    meetings: HashMap<usize, (usize, usize)>,
    finished_branches: usize,
}

struct Flow<'f, 't> {
    uses: &'f [Use<'t>],
    integers: &'f HashSet<(usize, Option<usize>)>,
    graph: &'f mut Graph,
    elsewhere: Vec<Elsewhere>,
    bindings: Vec<Option<Binding>>,
    /// Each binding that has been replaced, so that a branch can be undone.
    trail: Vec<(usize, Option<Binding>)>,
    frames: Vec<Frame>,
    /// How many open forks and loops are too deep to have a frame.
    skipped: usize,
    is_stopped: bool,
    function: usize,
    called: HashSet<&'t str>,
    /// For each function by its number, whether the script calls it. Any other may find any values.
    starts_in_script: Vec<bool>,
    calls: usize,
}

pub(super) fn connect(
    variables: &Variables<'_>,
    functions: &Functions<'_>,
    integers: &HashSet<(usize, Option<usize>)>,
    graph: &mut Graph,
) {
    let mut flow = Flow {
        uses: &variables.uses,
        integers,
        elsewhere: values_elsewhere(variables, graph),
        graph,
        bindings: vec![None; variables.name_count()],
        trail: Vec::new(),
        frames: Vec::new(),
        skipped: 0,
        is_stopped: false,
        function: 0,
        called: called_functions(variables),
        starts_in_script: vec![true],
        calls: 0,
    };
    for &step in &variables.steps {
        match step {
            Step::Call(name) => flow.calls += usize::from(functions.defines(name)),
            step => flow.take(step),
        }
    }
}

/// The names that the top level calls, by itself or through functions.
fn called_functions<'t>(variables: &Variables<'t>) -> HashSet<&'t str> {
    let (mut callees, mut open) = (HashMap::<_, Vec<_>>::new(), Vec::new());
    for &step in &variables.steps {
        match step {
            Step::Function(function) => open.push(functions::name_of(function).unwrap_or("@test")),
            Step::EndFunction => _ = open.pop(),
            Step::Call(name) => callees.entry(open.last().copied()).or_default().push(name),
            _ => {}
        }
    }
    let (mut called, mut waiting) = (HashSet::new(), callees.remove(&None).unwrap_or_default());
    while let Some(name) = waiting.pop() {
        called.insert(name);
        waiting.extend(callees.remove(&Some(name)).unwrap_or_default());
    }
    called
}

fn changes_value(found: &Use<'_>) -> bool {
    matches!(found.access, Access::Write(value) if value != Value::Temporary) || found.access == Access::Unset
}

fn values_elsewhere(variables: &Variables<'_>, graph: &mut Graph) -> Vec<Elsewhere> {
    let (unknown, number) = (graph.add_vertex(Contents::Anything), graph.add_vertex(Contents::OneWord));
    let mut all = vec![Elsewhere { environment: unknown, anywhere: None, in_functions: None }; variables.name_count()];
    for (index, found) in variables.uses.iter().enumerate() {
        let elsewhere = &mut all[found.name_number];
        if NUMERIC.has(found.name) {
            elsewhere.environment = number;
        }
        if found.is_local || !changes_value(found) {
            continue;
        }
        let in_functions = found.function.map(|_| &mut elsewhere.in_functions);
        for meeting in in_functions.into_iter().chain([&mut elsewhere.anywhere]) {
            let meeting = *meeting.get_or_insert_with(|| graph.add_vertex(Contents::Nothing));
            graph.connect(index, meeting);
        }
    }
    all
}

impl<'t> Flow<'_, 't> {
    fn take(&mut self, step: Step<'t>) {
        match step {
            Step::Use(index) => self.add_use(index),
            Step::Stop => self.is_stopped |= self.skipped == 0,
            Step::Fork | Step::Loop { .. } if self.frames.len() >= DEEPEST => self.skipped += 1,
            Step::NextBranch if self.skipped > 0 => {}
            Step::Join | Step::EndLoop if self.skipped > 0 => self.skipped -= 1,
            Step::Fork | Step::Subshell(_) => self.open(),
            Step::NextBranch => self.finish_branch(),
            Step::Join => self.join(),
            Step::Loop { first, end } => self.start_loop(first, end),
            Step::Function(function) => {
                self.open();
                self.function = self.starts_in_script.len();
                self.starts_in_script.push(functions::name_of(function).is_some_and(|name| self.called.contains(name)));
            }
            Step::EndLoop | Step::EndSubshell | Step::EndFunction => _ = self.close(),
            Step::Call(_) => {}
        }
    }

    fn add_use(&mut self, index: usize) {
        let found = &self.uses[index];
        let keeps_old = matches!(found.access, Access::Write(Value::Text { keeps_old: true, .. }));
        if self.integers.contains(&found.variable()) {
            self.graph.fill(index, Contents::OneWord);
        } else if found.is_read() || keeps_old {
            self.graph.connect(self.value_of(found.name_number), index);
            let has_called_since = self.binding(found.name_number).is_some_and(|binding| binding.calls < self.calls);
            let by_callee =
                self.elsewhere[found.name_number].in_functions.filter(|_| has_called_since && !found.is_local);
            by_callee.into_iter().for_each(|value| self.graph.connect(value, index));
        }
        if changes_value(found) {
            self.bind(found.name_number, index);
        }
    }

    fn binding(&self, name: usize) -> Option<Binding> {
        self.bindings[name].filter(|binding| binding.function == self.function)
    }

    fn value_of(&self, name: usize) -> usize {
        let elsewhere = self.elsewhere[name];
        let earlier = match self.function {
            0 => elsewhere.in_functions.filter(|_| self.calls > 0),
            function => elsewhere.anywhere.filter(|_| self.starts_in_script[function]),
        };
        self.binding(name).map(|binding| binding.vertex).or(earlier).unwrap_or(elsewhere.environment)
    }

    fn bind(&mut self, name: usize, vertex: usize) {
        let replaced = self.bindings[name].replace(Binding { vertex, function: self.function, calls: self.calls });
        self.trail.push((name, replaced));
    }

    fn undo(&mut self, mark: usize) {
        for (name, replaced) in self.trail.drain(mark..).rev() {
            self.bindings[name] = replaced;
        }
    }

    fn open(&mut self) {
        let (mark, was_stopped, outer_function) =
            (self.trail.len(), std::mem::take(&mut self.is_stopped), self.function);
        self.frames.push(Frame { mark, was_stopped, outer_function, meetings: HashMap::new(), finished_branches: 0 });
    }

    fn close(&mut self) -> Option<Frame> {
        let frame = self.frames.pop()?;
        self.undo(frame.mark);
        (self.is_stopped, self.function) = (frame.was_stopped, frame.outer_function);
        Some(frame)
    }

    fn finish_branch(&mut self) {
        let Some(mut frame) = self.frames.pop() else { return };
        if !std::mem::take(&mut self.is_stopped) {
            frame.finished_branches += 1;
            let names: HashSet<_> = self.trail[frame.mark..].iter().map(|&(name, _)| name).collect();
            for name in names {
                let (meeting, count) =
                    frame.meetings.entry(name).or_insert_with(|| (self.graph.add_vertex(Contents::Nothing), 0));
                *count += 1;
                self.graph.connect(self.value_of(name), *meeting);
            }
        }
        self.undo(frame.mark);
        self.frames.push(frame);
    }

    fn join(&mut self) {
        self.finish_branch();
        let Some(frame) = self.close() else { return };
        self.is_stopped |= frame.finished_branches == 0;
        for (name, (meeting, count)) in frame.meetings {
            if count < frame.finished_branches {
                self.graph.connect(self.value_of(name), meeting);
            }
            self.bind(name, meeting);
        }
    }

    /// At the start of a round, and after the last, a name may have what any write in the loop gave it.
    fn start_loop(&mut self, first: usize, end: usize) {
        let mut meetings = HashMap::new();
        for index in (first..end).filter(|&index| changes_value(&self.uses[index])) {
            let meeting = *meetings
                .entry(self.uses[index].name_number)
                .or_insert_with(|| self.graph.add_vertex(Contents::Nothing));
            self.graph.connect(index, meeting);
        }
        for (name, meeting) in meetings {
            self.graph.connect(self.value_of(name), meeting);
            self.bind(name, meeting);
        }
        self.open();
    }
}
