//! A page of railroad diagrams.

use std::fmt::Write;

use railroad::{
    Choice, Comment, Diagram, Empty, LabeledBox, Link, NonTerminal, Optional, Repeat, Sequence, SimpleEnd, SimpleStart,
    Terminal,
};

use super::grammar::{Grammar, Rule, Shape};
use crate::render::html::{escape, page_start};

type Drawing = Box<dyn railroad::Node>;

/// A choice of more terminals than this is drawn as one box, rather than as a tall ladder.
const MOST_RUNGS: usize = 6;

pub(crate) fn page(grammars: &[Grammar]) -> String {
    let mut page = page_start("The grammars of shlingo", include_str!("diagram.css")) + "<nav>";
    for grammar in grammars {
        _ = write!(page, "<a href=\"#{0}\">{0}</a> ", file_name(grammar));
    }
    page += "</nav>\n";
    for grammar in grammars {
        _ = writeln!(page, "<h1 id=\"{0}\">{0}</h1>{1}", file_name(grammar), prose(&grammar.introduction));
        grammar.rules.iter().for_each(|rule| write_rule(grammar, rule, &mut page));
    }
    page + "</html>\n"
}

fn file_name(grammar: &Grammar) -> &str {
    grammar.path.rsplit('/').next().unwrap_or_default()
}

/// Paragraphs, with what stands in backquotes as code. A directive gets a paragraph of its own.
fn prose(lines: &[String]) -> String {
    let paragraphs = lines.chunk_by(|line, next| !line.is_empty() && !next.starts_with('@')).map(|lines| {
        let text = lines.join(" ");
        let pieces = text.split('`').zip(["", "code"].into_iter().cycle());
        let marked = pieces.map(|(piece, tag)| {
            if tag.is_empty() { escape(piece).into_owned() } else { format!("<code>{}</code>", escape(piece)) }
        });
        format!(
            "<p{}>{}</p>",
            if text.starts_with('@') { " class=\"directive\"" } else { "" },
            marked.collect::<String>()
        )
    });
    paragraphs.collect()
}

fn write_rule(grammar: &Grammar, rule: &Rule, page: &mut String) {
    if let Some(section) = &rule.section {
        _ = writeln!(page, "<h2>{}</h2>", escape(section));
    }
    let shapes = rule.alternatives.iter().map(|(_, shape)| shape.clone()).collect();
    let track: Vec<Drawing> = vec![Box::new(SimpleStart), draw(&Shape::Choice(shapes), grammar), Box::new(SimpleEnd)];
    let (file, name, line, diagram) = (file_name(grammar), &rule.name, rule.line, Diagram::new(Sequence::new(track)));
    let (docs, width) = (prose(&rule.docs), railroad::Node::width(&diagram));
    _ = write!(page, "<section id=\"{file}-{name}\"><h3>{name} <small>line {line}</small></h3>{docs}");
    _ = write!(page, "<figure><div style=\"width: {width}px\">{diagram}</div></figure>");
    let users = grammar
        .rules
        .iter()
        .filter(|other| other.name != *name && other.alternatives.iter().any(|(_, shape)| refers_to(shape, name)));
    let links: Vec<_> = users.map(|user| format!("<a href=\"#{file}-{0}\">{0}</a>", user.name)).collect();
    if !links.is_empty() {
        _ = write!(page, "<p class=\"users\">Used by {}</p>", links.join(", "));
    }
    *page += "</section>\n";
}

fn refers_to(shape: &Shape, name: &str) -> bool {
    match shape {
        Shape::Terminal(_) => false,
        Shape::Reference(other) => other == name,
        Shape::Sequence(parts) | Shape::Choice(parts) => parts.iter().any(|part| refers_to(part, name)),
        Shape::Optional(inner) | Shape::Repeated(inner) | Shape::Labelled(_, inner) => refers_to(inner, name),
    }
}

fn draw(shape: &Shape, grammar: &Grammar) -> Drawing {
    let all = |parts: &[Shape]| parts.iter().map(|part| draw(part, grammar)).collect();
    match shape {
        Shape::Reference(name) if grammar.rules.iter().any(|rule| rule.name == *name) => {
            Box::new(Link::new(NonTerminal::new(name.clone()), format!("#{}-{name}", file_name(grammar))))
        }
        Shape::Terminal(text) | Shape::Reference(text) => Box::new(Terminal::new(text.clone())),
        Shape::Sequence(parts) if parts.is_empty() => Box::new(Empty),
        Shape::Sequence(parts) | Shape::Choice(parts) if parts.len() == 1 => draw(&parts[0], grammar),
        Shape::Sequence(parts) => Box::new(Sequence::new(all(parts))),
        Shape::Choice(parts) => match parts.iter().map(as_terminal).collect::<Option<Vec<_>>>() {
            Some(texts) if texts.len() > MOST_RUNGS => {
                Box::new(LabeledBox::new(Terminal::new(texts.join(" ")), Comment::new("one of".to_owned())))
            }
            _ => Box::new(Choice::new(all(parts))),
        },
        Shape::Optional(inner) => Box::new(Optional::new(draw(inner, grammar))),
        Shape::Repeated(inner) => Box::new(Repeat::new(draw(inner, grammar), Empty)),
        Shape::Labelled(label, inner) => Box::new(LabeledBox::new(draw(inner, grammar), Comment::new(label.clone()))),
    }
}

fn as_terminal(shape: &Shape) -> Option<&str> {
    match shape {
        Shape::Terminal(text) => Some(text),
        Shape::Sequence(parts) if parts.len() == 1 => as_terminal(&parts[0]),
        _ => None,
    }
}
