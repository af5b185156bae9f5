//! Code actions: the fix of one finding, the comment that silences it, and all safe fixes at once.

use std::ops::Range;

use lsp_server::ErrorCode;
use serde_json::{Value, json};

use super::document::Document;
use super::formatting::edits_between;
use super::workspace::Workspace;
use super::{Answer, Refusal, diagnostics, field};
use crate::check::{Fixer, apply};
use crate::project::Member;
use crate::syntax::{Diagnostic, Fix, quote};

const QUICK_FIX: &str = "quickfix";
const FIX_ALL: &str = "source.fixAll.shlingo";
pub(super) const KINDS: [&str; 2] = [QUICK_FIX, FIX_ALL];

/// Its one argument is the edit, which the server asks the client to apply.
pub(super) const COMMAND: &str = "shlingo.applyEdit";

/// No menu has room for more.
const MOST_FINDINGS: usize = 25;

/// Each edit is tried out on the whole text, so a long text gets actions for fewer findings.
const MOST_BYTES_TRIED: usize = 2 << 20;

struct Action<'d> {
    title: String,
    kind: &'static str,
    edits: Vec<Value>,
    finding: Option<&'d Diagnostic>,
    is_preferred: bool,
}

pub(super) fn offer(document: &Document, workspace: &mut Workspace, parameters: &Value) -> Answer {
    let (asked, member) = (
        document.places().range(field(parameters, "/range")?),
        workspace.project.member_or_defaults(&document.file.path),
    );
    let only: Option<Vec<&str>> = field(parameters, "/context/only").unwrap_or_default();
    let is_wanted = |kind| only.as_ref().is_none_or(|only| only.iter().any(|wanted| is_within(kind, wanted)));
    let mut actions = Vec::new();
    if is_wanted(QUICK_FIX) {
        let found = findings_at(document, &asked);
        actions.extend(found.iter().filter_map(|found| fix(found, document, &member)));
        actions.extend(found.iter().filter_map(|found| silence(found, document, &member)));
    }
    if is_wanted(FIX_ALL) {
        actions.extend(fix_all(document, &member));
    }
    Ok(actions.into_iter().map(|action| describe(action, document, workspace)).collect())
}

/// Kinds form a hierarchy, so `source` takes in `source.fixAll`.
fn is_within(kind: &str, wanted: &str) -> bool {
    wanted.is_empty() || kind.strip_prefix(wanted).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

fn findings_at<'d>(document: &'d Document, asked: &Range<usize>) -> Vec<&'d Diagnostic> {
    let touches = |range: &Range<usize>| range.start <= asked.end && asked.start <= range.end;
    let is_near =
        |found: &&Diagnostic| touches(&found.range) || found.fix.as_ref().is_some_and(|fix| touches(&fix.range));
    let affordable = (MOST_BYTES_TRIED / document.text().len().max(1)).clamp(1, MOST_FINDINGS);
    document.findings().iter().filter(is_near).take(affordable).collect()
}

fn as_edit(fix: &Fix, document: &Document) -> Vec<Value> {
    vec![json!({"range": document.places().span(&fix.range), "newText": fix.replacement})]
}

fn fix<'d>(found: &'d Diagnostic, document: &Document, member: &Member<'_>) -> Option<Action<'d>> {
    let fix = found.fix.as_ref()?;
    if document.check_changed(member, apply(document.text(), [fix])).is_worse_than(&document.checked) {
        return None;
    }
    let title = match (&document.text()[fix.range.clone()], &*fix.replacement) {
        (old, "") => format!("Remove {}", quote(old)),
        ("", new) => format!("Insert {}", quote(new)),
        (old, new) => format!("Change {} to {}", quote(old), quote(new)),
    };
    Some(Action { title, kind: QUICK_FIX, edits: as_edit(fix, document), finding: Some(found), is_preferred: true })
}

/// An error is not offered to be hidden, as the real program would still fail on it.
fn silence<'d>(found: &'d Diagnostic, document: &Document, member: &Member<'_>) -> Option<Action<'d>> {
    let comment = document.checked.ignore_comments(std::slice::from_ref(found)).pop().filter(|_| !found.is_error())?;
    let commented = document.check_changed(member, apply(document.text(), [&comment]));
    commented.has_the_code_of(&document.checked).then(|| Action {
        title: format!("Ignore `{}` here", found.code.name()),
        kind: QUICK_FIX,
        edits: as_edit(&comment, document),
        finding: Some(found),
        is_preferred: false,
    })
}

fn fix_all<'d>(document: &Document, member: &Member<'_>) -> Option<Action<'d>> {
    document.findings().iter().find(|found| found.fix.as_ref().is_some_and(|fix| fix.is_safe))?;
    let check = &|text| document.check_changed(member, text);
    let fixer = Fixer { check, selection: &member.selection, takes_unsafe: false };
    let fixed =
        fixer.run(check(document.text().to_owned()), document.across.clone()).filter(|fixed| fixed.count > 0)?;
    let edits = edits_between(document, fixed.checked.parse.tree.text());
    Some(Action {
        title: "Fix all that is safe to fix".to_owned(),
        kind: FIX_ALL,
        edits,
        finding: None,
        is_preferred: false,
    })
}

fn describe(action: Action<'_>, document: &Document, Workspace { client, .. }: &Workspace) -> Value {
    let edit = client.edit([(&*document.file, action.edits)]);
    if client.needs_commands {
        return json!({"title": action.title, "command": COMMAND, "arguments": [edit]});
    }
    let found = action.finding.map(|found| diagnostics::describe(found, document, &document.places(), client));
    json!({
        "title": action.title,
        "kind": action.kind,
        "isPreferred": action.is_preferred,
        "diagnostics": Value::from_iter(found),
        "edit": edit,
    })
}

pub(super) fn edit_of_command(parameters: &Value) -> Answer {
    match field(parameters, "/command")? {
        COMMAND => field(parameters, "/arguments/0"),
        other => Err(Refusal(ErrorCode::InvalidParams, format!("there is no command {}", quote(other)))),
    }
}
