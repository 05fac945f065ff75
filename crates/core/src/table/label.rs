//! Showing keys that cannot be seen, or are too long.

use std::fmt::Write;

/// The key with a visible sign for whatever is invisible in it.
pub fn visible(key: &str) -> String {
    if key.is_empty() {
        return "∅".to_owned();
    }
    let inner = key.len() - key.trim_start().len()..key.trim_end().len();
    let has_base = key.chars().any(|c| !is_joiner(c));
    let mut label = String::new();
    for (at, c) in key.char_indices() {
        match c {
            ' ' if inner.contains(&at) => label.push(' '),
            ' ' => label.push('␣'),
            '\n' => label.push('↵'),
            '\t' => label.push('⇥'),
            '\r' => label.push('␍'),
            '\u{300}'..='\u{36f}' if at == 0 => label.extend(['◌', c]),
            _ if is_hidden(c) || (is_joiner(c) && !has_base) => {
                let _ = write!(label, "U+{:04X}", u32::from(c));
            }
            _ => label.push(c),
        }
    }
    label
}

/// The byte that a key such as `0x65` stands for.
pub fn byte_of(key: &str) -> Option<u8> {
    key.strip_prefix("0x")
        .filter(|digits| digits.len() == 2)
        .and_then(|digits| u8::from_str_radix(digits, 16).ok())
}

/// `e` for the key `0x65`, if its byte is a character of ASCII text.
pub fn character_of(key: &str) -> Option<String> {
    let byte = byte_of(key).filter(|byte| matches!(byte, b'\t' | b'\n' | b'\r' | b' '..=b'~'))?;
    Some(visible(&char::from(byte).to_string()))
}

/// Where a key stands in an array that is indexed by the byte. HPACK's end of string comes after the bytes.
pub fn byte_index(key: &str) -> Option<usize> {
    match key.as_bytes() {
        &[byte] => Some(byte.into()),
        b"EOS" => Some(256),
        _ => byte_of(key).map(usize::from),
    }
}

fn is_hidden(c: char) -> bool {
    c.is_control()
        || c.is_whitespace()
        || matches!(c, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(c, '\u{2060}'..='\u{2069}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

/// Invisible alone, but part of an emoji or a word beside other characters.
fn is_joiner(c: char) -> bool {
    matches!(c, '\u{200c}' | '\u{200d}' | '\u{fe00}'..='\u{fe0f}')
}

/// At most `most` characters of `text`, the last an ellipsis if it was cut.
pub fn clip(text: &str, most: usize) -> String {
    if text.chars().nth(most).is_none() {
        return text.to_owned();
    }
    text.chars().take(most.saturating_sub(1)).chain(['…']).collect()
}

/// The user's text as it stands in a message.
pub fn quoted(text: &str) -> String {
    format!("“{}”", visible(&clip(text, 40)))
}

/// "a, b and c", or the first few and a count.
pub fn listed(mut names: Vec<String>, most: usize) -> String {
    if names.len() > most {
        let others = names.split_off(most - 1).len();
        names.push(format!("{others} others"));
    }
    match names.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => names.concat(),
    }
}

/// `name`, with a number after it if it is taken.
pub fn unused_name(name: &str, taken: &[String]) -> String {
    let numbered = (2..taken.len() + 3).map(|number| format!("{name} ({number})"));
    std::iter::once(name.to_owned()).chain(numbered).find(|name| !taken.contains(name)).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn invisible_keys_get_a_sign() {
        let cases =
            [("", "∅"), (" ", "␣"), ("a b ", "a b␣"), ("\n", "↵"), ("\u{a0}", "U+00A0"), ("👩‍🏫", "👩‍🏫")];
        for (key, label) in cases {
            assert_eq!(visible(key), label);
        }
    }
}
