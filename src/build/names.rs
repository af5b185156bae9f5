//! What the generated code calls the things that the grammars name.

pub fn rule_constant(name: &str) -> String {
    format!("rule::{}", name.to_uppercase())
}

/// `two-words` or `two_words` as `TwoWords`.
pub fn variant(name: &str) -> String {
    let words = name.split(['-', '_']).filter(|word| !word.is_empty());
    words.map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}
