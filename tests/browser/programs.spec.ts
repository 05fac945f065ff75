// The exported tables of codewords, compiled and run.

import { execFileSync } from "node:child_process";
import { dirname } from "node:path";

import { button, expect, exported, levels, moreOptions, open, scratch, setLimit, settled, test, upload, useTable } from "./support";

const AWKWARD = ['"', "\\", "??/", "*/", "\n", "\0" + "1", "é", "🌳", "\u202e", "", "%s", "'", "{}"];

// Each program writes all keys in turn as bits, reads those back, and prints the bits and the keys in hex.
const C = String.raw`#include <stdio.h>
#include <string.h>
#include "code.h"
static void word(size_t key, char *out) {
#ifdef STRINGS
  strcpy(out, CODE[key].code);
#else
  for (unsigned bit = CODE[key].length; bit-- > 0;) *out++ = (char)('0' + (CODE[key].code >> bit & 1));
  *out = 0;
#endif
}
int main(void) {
  static char bits[9999], one[99];
  for (size_t key = 0; key < CODE_SIZE; key++) word(key, bits + strlen(bits));
  puts(bits);
  for (char *rest = bits; *rest;) {
    size_t key = 0;
    while (word(key, one), strncmp(rest, one, CODE[key].length)) key++;
    for (size_t at = 0; at < CODE[key].key_size; at++) printf("%02x", (unsigned char)CODE[key].key[at]);
    puts("");
    rest += CODE[key].length;
  }
}`;
const rust = (word: string) => `mod code;
fn main() {
    let words = code::CODE.map(|(key, code, length)| (key, ${word}));
    let bits: String = words.iter().map(|(_, word)| word.as_str()).collect();
    println!("{bits}");
    let mut rest = bits.as_str();
    while let Some((key, word)) = words.iter().find(|(_, word)| rest.starts_with(word)) {
        println!("{}", key.bytes().map(|byte| format!("{byte:02x}")).collect::<String>());
        rest = &rest[word.len()..];
    }
}`;
const PYTHON = `from codewords import CODE
words = {key: code if isinstance(code, str) else format(code, f"0{length}b") for key, (code, length) in CODE.items()}
bits = "".join(words.values())
print(bits)
while bits:
    key = next(key for key, word in words.items() if bits.startswith(word))
    print(key.encode().hex())
    bits = bits[len(words[key]):]`;

for (const [longest, base] of [[12, 2], [40, 2], [70, 2], [12, 3]]) {
  test(`codewords of up to ${longest} digits in base ${base} carry a message in C, Rust and Python`, async ({ page }) => {
    const keys = Array.from({ length: longest * (base - 1) + 1 }, (_, at) => AWKWARD[at] ?? `k${at}`);
    await open(page, "huffman");
    await useTable(page, JSON.stringify({ keys, scenarios: ["n"], weights: [keys.map((_, at) => 3 ** at)] }));
    await expect(page.locator("[data-key]")).toHaveCount(keys.length);
    await moreOptions(page);
    await page.getByRole("combobox", { name: "Base" }).selectOption({ index: base - 2 });
    await settled(page);
    const hasStrings = longest > 64 || base > 2;
    const rows: [string, number, string][] = JSON.parse(String(await exported(page, "Codewords", "JSON"))).data;
    expect(Math.max(...rows.map((row) => row[1]))).toBe(longest);
    const expected = [rows.map((row) => row[2]).join(""), ...rows.map((row) => Buffer.from(row[0]).toString("hex")), ""].join("\n");

    for (const [format, name] of [["C", "code.h"], ["Rust", "code.rs"], ["Python", "codewords.py"]]) {
      scratch(name, await exported(page, "Source code", format));
    }
    const cwd = dirname(scratch("main.c", C));
    const run = (program: string, ...parts: string[]) => String(execFileSync(program, parts, { cwd }));
    scratch("main.rs", rust(hasStrings ? "code[..length as usize].to_owned()" : 'format!("{code:00$b}", length as usize)'));
    run("cc", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", ...(hasStrings ? ["-DSTRINGS"] : []), "main.c", "-o", "in-c");
    run("rustc", "--edition=2021", "-Dwarnings", "main.rs", "-o", "in-rust");
    expect([run("./in-c"), run("./in-rust"), run("python3", "-c", PYTHON)]).toEqual([expected, expected, expected]);

    // The plain text spells the same codewords, one digit for each step of indentation.
    const path: string[] = [];
    const spelled = String(await exported(page, "Tree", "Text")).split("\n").flatMap((line) => {
      const [, indent, bit, name] = /^( +)([012]) (.*)$/s.exec(line) ?? [];
      if (!bit) return [];
      path.splice(indent.length / 2 - 1, Infinity, bit);
      return name === "*" ? [] : [[JSON.parse(name), path.length, path.join("")]];
    });
    expect(spelled.sort()).toEqual(rows.sort());
  });
}

test("one button counts the bytes of a raw file, and their code is an array by byte that names its origin", async ({ page }) => {
  await open(page);
  await upload(page, scratch("a*\\??.bin", Buffer.from([0, 0, 0, 0, 255, 255, 7, 65])));
  await button(page, "Count the bytes").click();
  await expect(page.locator("[data-key]")).toHaveCount(256);
  await setLimit(page, "≤ 12 bits");
  await settled(page);
  const lengths = await levels(page);
  const expected = `256 ${lengths["0x00"]} ${lengths["0x41"]} ${lengths["0xFF"]}\n`;
  for (const [format, name] of [["C", "code.h"], ["Rust", "code.rs"], ["Python", "codewords.py"]]) {
    const file = await exported(page, "Source code", format);
    expect(String(file)).toMatch(/Metric: cost\n.* Limit on length: 12 bits\n.* Scenario: a____\.bin\n/);
    scratch(name, file);
  }
  const cwd = dirname(scratch("main.c", '#include <stdio.h>\n#include "code.h"\nint main(void) { printf("%d %u %u %u\\n", CODE_SIZE, CODE[0].length, CODE[65].length, CODE[255].length); }\n'));
  const run = (program: string, ...parts: string[]) => String(execFileSync(program, parts, { cwd }));
  scratch("main.rs", 'mod code; use code::CODE; fn main() { println!("{} {} {} {}", CODE.len(), CODE[0].1, CODE[65].1, CODE[255].1); }');
  run("cc", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", "main.c", "-o", "in-c");
  run("rustc", "--edition=2021", "-Dwarnings", "main.rs", "-o", "in-rust");
  const python = "from codewords import CODE; print(len(CODE), CODE[0][1], CODE[65][1], CODE[255][1])";
  expect([run("./in-c"), run("./in-rust"), run("python3", "-c", python)]).toEqual([expected, expected, expected]);
});
