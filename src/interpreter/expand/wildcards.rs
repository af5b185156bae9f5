//! Masks: `*` is any text, `?` any character, and a backslash makes the next one plain.

#[derive(Clone, Copy, PartialEq)]
pub(in crate::interpreter) enum Case {
    Heed,
    Ignore,
}

/// The mask that matches just `text`.
pub(in crate::interpreter) fn escape(text: &[u8]) -> Vec<u8> {
    text.iter()
        .flat_map(|&byte| matches!(byte, b'*' | b'?' | b'\\').then_some(b'\\').into_iter().chain([byte]))
        .collect()
}

/// The only text that `mask` matches, unless it has a wildcard.
pub(super) fn literal(mask: &[u8]) -> Option<Vec<u8>> {
    let (mut text, mut bytes) = (Vec::new(), mask.iter());
    while let Some(byte) = bytes.next() {
        match byte {
            b'*' | b'?' => return None,
            b'\\' => text.push(*bytes.next().unwrap_or(byte)),
            _ => text.push(*byte),
        }
    }
    Some(text)
}

/// What each wildcard takes, if `mask` matches all of `text`. Each `*` takes as little as it can.
pub(in crate::interpreter) fn captures<'t>(mask: &[u8], text: &'t [u8], case: Case) -> Option<Vec<&'t [u8]>> {
    let after_character = |at: usize| {
        let chunk = text[at..text.len().min(at + 4)].utf8_chunks().next()?;
        Some(at + chunk.valid().chars().next().map_or(1, char::len_utf8))
    };
    let (mut taken, mut in_mask, mut in_text) = (Vec::new(), 0, 0);
    // The latest `*`: where the mask goes on after it, and which capture it is. Only it ever needs to grow.
    let mut star = None;
    while in_mask < mask.len() || in_text < text.len() {
        let step = match mask[in_mask..] {
            [b'*', ..] => {
                star = Some((in_mask + 1, taken.len()));
                taken.push(in_text..in_text);
                Some((1, in_text))
            }
            [b'?', ..] => after_character(in_text).inspect(|&end| taken.push(in_text..end)).map(|end| (1, end)),
            [b'\\', wanted, ..] | [wanted, ..] => {
                let is_same =
                    |found: &&u8| **found == wanted || case == Case::Ignore && found.eq_ignore_ascii_case(&wanted);
                let length = if mask[in_mask] == b'\\' { 2.min(mask.len() - in_mask) } else { 1 };
                text.get(in_text).filter(is_same).map(|_| (length, in_text + 1))
            }
            [] => None,
        };
        (in_mask, in_text) = match step {
            Some((length, end)) => (in_mask + length, end),
            None => {
                let (resume, index) = star?;
                taken.truncate(index + 1);
                taken[index].end = after_character(taken[index].end)?;
                (resume, taken[index].end)
            }
        };
    }
    Some(taken.into_iter().map(|range| &text[range]).collect())
}
