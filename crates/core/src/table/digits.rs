//! Numbers as other keyboards type them.

/// The text with full-width, Arabic-Indic and Persian digits as ASCII, and the signs that go with them too.
///
/// Each character stays one character, so positions still hold.
pub fn plain_digits(text: &str) -> String {
    let digit = |found: char, zero: char| char::from(b'0' + (u32::from(found) - u32::from(zero)) as u8);
    let plain = |found: char| match found {
        '０'..='９' => digit(found, '０'),
        '٠'..='٩' => digit(found, '٠'),
        '۰'..='۹' => digit(found, '۰'),
        '．' | '。' | '٫' => '.',
        '，' => ',',
        '／' => '/',
        '％' | '٪' => '%',
        '－' => '-',
        _ => found,
    };
    text.chars().map(plain).collect()
}
