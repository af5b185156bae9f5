//! Brings a grammar into the form that pest_vm runs.

use pest_meta::ast::{Expr, Rule, RuleType};
use pest_meta::optimizer::{self, OptimizedRule};

/// pest writes `part{, 100}` out a hundred times, and its time grows with the square of what it has written. So each
/// part that is counted first becomes a silent rule. Its name is in capitals, like those that no file defines.
pub(super) fn optimize(rules: Vec<Rule>) -> Vec<OptimizedRule> {
    let mut parts = Vec::new();
    let mut name_counted_part = |mut expression: Expr| {
        if let Expr::RepExact(part, _) | Expr::RepMin(part, _) | Expr::RepMax(part, _) | Expr::RepMinMax(part, ..) =
            &mut expression
        {
            let name = format!("COUNTED {}", parts.len());
            let expr = std::mem::replace(&mut **part, Expr::Ident(name.clone()));
            parts.push(Rule { name, ty: RuleType::Silent, expr });
        }
        expression
    };
    let shortened = |rule: Rule| Rule { expr: rule.expr.map_bottom_up(&mut name_counted_part), ..rule };
    let mut rules: Vec<_> = rules.into_iter().map(shortened).collect();
    rules.append(&mut parts);
    optimizer::optimize(rules)
}
