//! Finds the names that one slip of the fingers turns into a given word, and judges which of them was meant.

use super::names::Entry;

#[derive(Clone, Copy, PartialEq)]
enum Slip {
    Swapped,
    Lost,
    Extra,
    Wrong,
}

/// How unlikely it is that a name so near the known ones is defined where we cannot see it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Trust {
    BuiltIn,
    /// The names of all the files of a project.
    Whole,
    /// The names of some of its files.
    Part,
    Bundled,
    /// The script is prepared for the name to be missing.
    Guarded,
}

/// The one of the sorted `entries` that `written` is a slip for. The time grows with the logarithm of their number.
pub(super) fn meant<'e, S: AsRef<str>>(written: &str, mut entries: &'e [Entry<S>], trust: Trust) -> Option<&'e str> {
    const LONGEST: usize = 120;
    let bytes = Some(written.as_bytes()).filter(|_| written.is_ascii() && written.len() <= LONGEST)?;
    // At each place, `entries` are those that agree with the word up to there.
    for place in 0..=bytes.len() {
        let (rest, mut others, mut agreeing) = (&bytes[place..], entries, &entries[..0]);
        let mut found = Vec::from_iter(rest.get(1..).and_then(|tail| Some((find(entries, place, tail)?, Slip::Extra))));
        while let Some(first) = others.first() {
            let next = first.1.as_ref().as_bytes().get(place);
            let group;
            (group, others) =
                others.split_at(others.partition_point(|entry| entry.1.as_ref().as_bytes().get(place) == next));
            let mut try_tail = |tail: &[u8], slip| found.extend(find(group, place + 1, tail).map(|name| (name, slip)));
            match rest {
                _ if next.is_none() => {}
                [written, ..] if Some(written) == next => agreeing = group,
                [first, second, later @ ..] if Some(second) == next => {
                    try_tail(&[&[*first], later].concat(), Slip::Swapped)
                }
                _ => {}
            }
            if next.is_some() && rest.first() != next {
                try_tail(rest, Slip::Lost);
                rest.get(1..).inspect(|tail| try_tail(tail, Slip::Wrong));
            }
        }
        if let Some((name, _)) = found.into_iter().find(|&(name, slip)| is_likely(written, name, place, slip, trust)) {
            return Some(name);
        }
        entries = agreeing;
    }
    None
}

/// The name that has just `tail` from `place` on. All of `entries` agree before that.
fn find<'e, S: AsRef<str>>(entries: &'e [Entry<S>], place: usize, tail: &[u8]) -> Option<&'e str> {
    let index = entries.binary_search_by(|entry| entry.1.as_ref().as_bytes()[place..].cmp(tail)).ok()?;
    Some(entries[index].1.as_ref())
}

/// Names come in families, such as `color1` and `color2`, `css-indent` and `scss-indent`, or `mark` and `marks`.
fn is_likely(written: &str, meant: &str, place: usize, slip: Slip, trust: Trust) -> bool {
    let is_separator = |byte: &u8| b"-_/".contains(byte);
    let longer = if slip == Slip::Extra { written } else { meant }.as_bytes();
    let before = longer[..place].iter().rev().take_while(|byte| !is_separator(byte)).count();
    let after = longer[place + 1..].iter().take_while(|byte| !is_separator(byte)).count();
    let part = before + 1 + after;
    let changed = [longer[place], if slip == Slip::Wrong { written.as_bytes()[place] } else { longer[place] }];
    let is_plural = after == 0 && changed == *b"ss";
    match (slip, trust) {
        _ if !changed.iter().all(|byte| byte.is_ascii_alphabetic() || b"-_".contains(byte)) => false,
        (Slip::Swapped, _) => meant.len() >= 4 && part >= 3,
        (_, Trust::Guarded) => false,
        (Slip::Wrong, _) if changed.iter().all(is_separator) => true,
        _ if meant.len() < 6 || part < 4 || place == 0 || after == 0 && is_separator(&changed[0]) => false,
        (Slip::Extra, Trust::BuiltIn) => !is_plural,
        (_, Trust::BuiltIn | Trust::Whole) => true,
        (_, Trust::Bundled) if before == place && (part < 7 || slip == Slip::Wrong) => false,
        (Slip::Wrong, _) => part >= 6,
        _ => !is_plural,
    }
}
