//! What the generated parsers do with the tables that `src/build/shortcuts.rs` makes, before they run pest's code.

use pest::{ParseResult, ParserState, RuleType};

/// For each next byte, and then for the end: `-` fails, `0` takes nothing, `1` takes one character, `?` must be tried.
pub(crate) type Table = [u8; 257];

pub(crate) type State<'t, R> = Box<ParserState<'t, R>>;
pub(crate) type Attempt<'t, R> = ParseResult<State<'t, R>>;

#[cfg_attr(not(debug_assertions), inline(always))]
fn place<'t, R: RuleType>(state: &ParserState<'t, R>) -> (&'t str, usize) {
    let position = state.position();
    (position.span(position).get_input(), position.pos())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn verdict(table: &Table, text: &str, offset: usize) -> u8 {
    table[text.as_bytes().get(offset).map_or(256, |&byte| byte.into())]
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn end_of_run(table: &Table, text: &str, start: usize) -> usize {
    start + text.as_bytes()[start..].iter().take_while(|&&byte| table[usize::from(byte)] == b'1').count()
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn once<'t, R: RuleType>(
    state: State<'t, R>,
    table: &Table,
    rule: impl FnOnce(State<'t, R>) -> Attempt<'t, R>,
) -> Attempt<'t, R> {
    let (text, offset) = place(&state);
    match verdict(table, text, offset) {
        b'-' => Err(state),
        b'0' => Ok(state),
        b'1' => state.match_char_by(|_| true),
        _ => rule(state),
    }
}

/// For what a repetition repeats, which may as well take all the characters that it would take one by one.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn round<'t, R: RuleType>(
    state: State<'t, R>,
    table: &Table,
    rule: impl FnOnce(State<'t, R>) -> Attempt<'t, R>,
) -> Attempt<'t, R> {
    let (text, start) = place(&state);
    match verdict(table, text, start) {
        b'-' => Err(state),
        b'1' => take(state, &text[start..end_of_run(table, text, start)]),
        _ => rule(state),
    }
}

/// `table` and `rule` are those of what is repeated.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn any_rounds<'t, R: RuleType>(
    mut state: State<'t, R>,
    table: &Table,
    rule: impl Fn(State<'t, R>) -> Attempt<'t, R>,
) -> Attempt<'t, R> {
    let (text, start) = place(&state);
    let end = end_of_run(table, text, start);
    if end > start {
        state = take(state, &text[start..end])?;
    }
    if verdict(table, text, end) == b'-' { Ok(state) } else { state.repeat(|state| round(state, table, &rule)) }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn some_rounds<'t, R: RuleType>(
    state: State<'t, R>,
    table: &Table,
    rule: impl Fn(State<'t, R>) -> Attempt<'t, R>,
) -> Attempt<'t, R> {
    any_rounds(round(state, table, &rule)?, table, rule)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn few_rounds<'t, R: RuleType, const MOST: usize>(
    state: State<'t, R>,
    table: &Table,
    rule: impl Fn(State<'t, R>) -> Attempt<'t, R>,
) -> Attempt<'t, R> {
    (0..MOST).try_fold(state, |state, _| once(state, table, &rule)).or_else(Ok)
}

/// In place of pest's saving of the state around `rule`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn directly<'t, R: RuleType>(
    state: State<'t, R>,
    rule: impl FnOnce(State<'t, R>) -> Attempt<'t, R>,
) -> Attempt<'t, R> {
    rule(state)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn take<'t, R: RuleType>(state: State<'t, R>, run: &str) -> Attempt<'t, R> {
    if run.len() == 1 { state.match_char_by(|_| true) } else { state.match_string(run) }
}
