//! A code as a table in C, Rust and Python. The files are ASCII, and keys stand only in string literals.

use super::put;

const ABOUT: &str =
    "A canonical prefix code from Robust Trees. Send each codeword from its highest bit down.";
const ABOUT_STRINGS: &str =
    "A canonical prefix code from Robust Trees. Some codewords pass 64 bits, so all are strings.";

/// The width of the smallest usual integer that holds every codeword.
fn integer_bits(words: &[String]) -> Option<usize> {
    [32, 64].into_iter().find(|&bits| words.iter().all(|word| word.len() <= bits))
}

/// Three octal digits end an escape whatever follows, and `?` could start a trigraph.
fn c_string(key: &str) -> String {
    let byte = |byte: u8| match byte {
        b'"' | b'\\' | b'?' => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    key.bytes().map(byte).collect()
}

pub fn c(keys: &[String], words: &[String]) -> String {
    let bits = integer_bits(words);
    let (about, code) =
        bits.map_or((ABOUT_STRINGS, "const char *".to_owned()), |bits| (ABOUT, format!("uint{bits}_t ")));
    let mut text = format!("/* {about} */\n#include <stddef.h>\n#include <stdint.h>\n\nstruct codeword {{\n");
    put!(
        text,
        "    const char *key; /* UTF-8 */\n    size_t key_size;\n    {code}code;\n    unsigned length;\n}};\n\n"
    );
    put!(
        text,
        "enum {{ CODE_SIZE = {} }};\n\nstatic const struct codeword CODE[CODE_SIZE] = {{\n",
        keys.len()
    );
    for (key, word) in keys.iter().zip(words) {
        put!(text, "    {{\"{}\", {}, ", c_string(key), key.len());
        match u64::from_str_radix(word, 2).ok().filter(|_| bits.is_some()) {
            Some(code) => put!(text, "{code:#x}u, {}}}, /* {word} */\n", word.len()),
            None => put!(text, "\"{word}\", {}}},\n", word.len()),
        }
    }
    text + "};\n"
}

pub fn rust(keys: &[String], words: &[String]) -> String {
    let bits = integer_bits(words);
    let (about, code) = bits.map_or((ABOUT_STRINGS, "&str".to_owned()), |bits| (ABOUT, format!("u{bits}")));
    let mut text =
        format!("/// {about}\n///\n/// Each entry is a key, its codeword and that codeword's length.\n");
    put!(text, "pub static CODE: [(&str, {code}, u32); {}] = [\n", keys.len());
    for (key, word) in keys.iter().zip(words) {
        let code = if bits.is_some() { format!("0b{word}") } else { format!("\"{word}\"") };
        put!(text, "    (\"{}\", {code}, {}),\n", key.escape_default(), word.len());
    }
    text + "];\n"
}

fn python_string(key: &str) -> String {
    let character = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        ' '..='~' => c.to_string(),
        ..='\u{ffff}' => format!("\\u{:04x}", u32::from(c)),
        _ => format!("\\U{:08x}", u32::from(c)),
    };
    key.chars().map(character).collect()
}

pub fn python(keys: &[String], words: &[String]) -> String {
    let mut text = format!("# {ABOUT}\n# Each key has its codeword and that codeword's length.\n");
    text += "CODE: dict[str, tuple[int, int]] = {\n";
    for (key, word) in keys.iter().zip(words) {
        put!(text, "    \"{}\": (0b{word}, {}),\n", python_string(key), word.len());
    }
    text + "}\n"
}
