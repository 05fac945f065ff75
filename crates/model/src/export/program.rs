//! A code as a table in C, Rust and Python. The files are ASCII, and keys stand only in string literals.

use robust_trees_core::huffman::{Base, PrefixCode};
use robust_trees_core::job::Solve;
use robust_trees_core::table::{byte_index, byte_of};

use super::put;

/// The keys, each with its codeword, and the lines of [`origin`].
pub struct Code {
    pub keys: Vec<String>,
    pub words: Vec<String>,
    pub base: Base,
    pub origin: Vec<String>,
}

/// What a code was made for, as lines that are safe in a comment of any of the three languages.
pub fn origin(request: &Solve, scenarios: &[String], title: &str) -> Vec<String> {
    let safe = |text: &str| {
        let is_harmless = |c: char| c.is_ascii_alphanumeric() || " .,_-+()".contains(c);
        let plain = text.replace('’', "'").replace('–', "-");
        plain.chars().map(|c| if is_harmless(c) || c == '\'' { c } else { '_' }).collect::<String>()
    };
    let digits = if request.rules.base.is_binary() { "bits" } else { "digits" };
    let limit = request.rules.max_level.map_or("none".to_owned(), |limit| format!("{limit} {digits}"));
    let metric =
        if scenarios.len() == 1 { "cost".to_owned() } else { format!("worst {}", request.metric.name()) };
    let mut lines = vec![
        format!("Code: {}", safe(title)),
        format!("Metric: {metric}"),
        format!("Limit on length: {limit}"),
    ];
    lines.extend(scenarios.iter().map(|scenario| format!("Scenario: {}", safe(scenario))));
    lines.extend(
        request.ceilings.iter().map(|(scenario, most)| format!("Ceiling: {most} for {}", safe(scenario))),
    );
    lines
}

impl Code {
    /// The width of the smallest usual integer that holds every codeword, if they are bits and one does.
    fn integer_bits(&self) -> Option<usize> {
        let holds_all = |&bits: &usize| self.words.iter().all(|word| word.len() <= bits);
        [32, 64].into_iter().find(holds_all).filter(|_| self.base.is_binary())
    }

    /// What the table is, and how its codewords are written.
    fn about(&self, has_integers: bool) -> String {
        let lengths: Vec<u32> = self.words.iter().map(|word| word.len() as u32).collect();
        let is_canonical =
            PrefixCode::canonical(&lengths, self.base).is_ok_and(|code| code.codewords() == self.words);
        let form = match self.base {
            _ if has_integers => "Send each codeword from its highest bit down.".to_owned(),
            Base::BINARY => "Some codewords pass 64 bits, so all are strings.".to_owned(),
            base => format!("Each codeword is a string of digits in base {base}."),
        };
        let dropped = if lengths.contains(&0) { " A key of length 0 has no codeword." } else { "" };
        format!(
            "A {}prefix code from Robust Trees. {form}{dropped}",
            if is_canonical { "canonical " } else { "" }
        )
    }

    fn comment(&self, mark: &str) -> String {
        self.origin.iter().map(|line| [mark, " ", line, "\n"].concat()).collect()
    }

    /// If the keys are bytes, the codeword of each value from 0 to 255, and of HPACK's end of string if that follows.
    /// A byte that is no key has an empty one.
    fn by_byte(&self) -> Option<Vec<&str>> {
        let is_whole = self.keys.len() >= 256;
        let value = |key: &String| byte_index(key).filter(|_| is_whole || byte_of(key).is_some());
        let values: Vec<usize> = self.keys.iter().map(value).collect::<Option<_>>()?;
        let mut words = vec![""; 256 + usize::from(values.contains(&256))];
        for (value, word) in values.into_iter().zip(&self.words).filter(|(_, word)| !word.is_empty()) {
            if !std::mem::replace(&mut words[value], word).is_empty() {
                return None;
            }
        }
        Some(words)
    }
}

const BY_BYTE: &str = "The index is the byte. A length of 0 means that the byte has no codeword.";

/// Three octal digits end an escape whatever follows, and `?` could start a trigraph.
fn c_string(key: &str) -> String {
    let byte = |byte: u8| match byte {
        b'"' | b'\\' | b'?' => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    key.bytes().map(byte).collect()
}

pub fn c(code: &Code) -> String {
    let bits = code.integer_bits();
    let about = code.about(bits.is_some());
    let kind = bits.map_or("const char *".to_owned(), |bits| format!("uint{bits}_t "));
    let entry = |word: &str| match bits {
        Some(_) if word.is_empty() => "0, 0},\n".to_owned(),
        Some(_) => {
            format!("{:#x}u, {}}}, /* {word} */\n", u64::from_str_radix(word, 2).unwrap_or(0), word.len())
        }
        None => format!("\"{word}\", {}}},\n", word.len()),
    };
    let (key_fields, entries): (String, Vec<String>) = if let Some(words) = code.by_byte() {
        (format!("    /* {BY_BYTE} */\n"), words.into_iter().map(entry).collect())
    } else {
        let keyed = |(key, word): (&String, &String)| {
            format!("\"{}\", {}, {}", c_string(key), key.len(), entry(word))
        };
        let fields = "    const char *key; /* UTF-8 */\n    size_t key_size;\n".to_owned();
        (fields, code.keys.iter().zip(&code.words).map(keyed).collect())
    };
    let mut text =
        format!("/* {about}\n{} */\n#include <stddef.h>\n#include <stdint.h>\n\n", code.comment("  "));
    put!(text, "struct codeword {{\n{key_fields}    {kind}code;\n    unsigned length;\n}};\n\n");
    put!(
        text,
        "enum {{ CODE_SIZE = {} }};\n\nstatic const struct codeword CODE[CODE_SIZE] = {{\n",
        entries.len()
    );
    for entry in entries {
        put!(text, "    {{{entry}");
    }
    text + "};\n"
}

pub fn rust(code: &Code) -> String {
    let bits = code.integer_bits();
    let about = code.about(bits.is_some());
    let kind = bits.map_or("&str".to_owned(), |bits| format!("u{bits}"));
    let entry = |word: &str| match bits {
        Some(_) => format!("0b{word:0>1}, {}", word.len()),
        None => format!("\"{word}\", {}", word.len()),
    };
    let (layout, key_type, entries): (_, _, Vec<String>) = if let Some(words) = code.by_byte() {
        (BY_BYTE, "", words.into_iter().map(entry).collect())
    } else {
        let keyed =
            |(key, word): (&String, &String)| format!("\"{}\", {}", key.escape_default(), entry(word));
        ("Each entry starts with its key.", "&str, ", code.keys.iter().zip(&code.words).map(keyed).collect())
    };
    let mut text = format!(
        "{}\n/// {about}\n///\n/// {layout} The last two fields are the codeword and its length.\n",
        code.comment("//")
    );
    put!(text, "pub static CODE: [({key_type}{kind}, u32); {}] = [\n", entries.len());
    for entry in entries {
        put!(text, "    ({entry}),\n");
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

pub fn python(code: &Code) -> String {
    let has_integers = code.base.is_binary();
    let (about, kind) = (code.about(has_integers), if has_integers { "int" } else { "str" });
    let entry = |word: &str| {
        let literal = if has_integers { format!("0b{word:0>1}") } else { format!("\"{word}\"") };
        format!("({literal}, {})", word.len())
    };
    let mut text = format!("# {about}\n# Each entry is a codeword and its length.\n{}", code.comment("#"));
    if let Some(words) = code.by_byte() {
        put!(text, "# {BY_BYTE}\nCODE: list[tuple[{kind}, int]] = [\n");
        for word in words {
            put!(text, "    {},\n", entry(word));
        }
        return text + "]\n";
    }
    put!(text, "CODE: dict[str, tuple[{kind}, int]] = {{\n");
    for (key, word) in code.keys.iter().zip(&code.words) {
        put!(text, "    \"{}\": {},\n", python_string(key), entry(word));
    }
    text + "}\n"
}
