// Codes as courses and codecs use them: checking an answer, other bases, and unused keys.

import { deflateSync } from "node:zlib";

import type { Page } from "@playwright/test";

import { checkAgainstLink } from "./audit";
import {
  button, card, cell, clickOn, expect, exported, faultsOfAccess, headline, leaveOut, levels, moreOptions, node, open, openMode, scratch, setLimit,
  settled, site, solve, tables, test, upload, useTable,
} from "./support";

const words = (page: Page) => page.locator(".codewords li");
const branches = (page: Page) => page.getByRole("combobox", { name: "Which codewords" });

async function setBase(page: Page, base: number): Promise<void> {
  await moreOptions(page);
  await page.getByRole("combobox", { name: "Base" }).selectOption({ index: base - 2 });
  await settled(page);
}

async function check(page: Page, answer: string): Promise<void> {
  await button(page, "Check my answer…").click();
  await page.getByLabel("Type or paste").fill(answer);
  await button(page, "Compare it").click();
}

test("a student's code keeps its codewords, gets a verdict, and is mended step by step", { tag: "@quick" }, async ({ page }) => {
  await open(page, "huffman");
  await useTable(page, "key,n\ne,5\ns,3\nt,2\nx,1");
  await expect(button(page, "Check my answer…")).toBeInViewport();
  await check(page, "e = 1\ns = 01\nt = 001\nx = 000");
  await expect(headline(page)).toContainText("Your code is optimal. It needs 20 bits");
  await expect(words(page)).toHaveText(["e 1 1", "s 2 01", "t 3 001", "x 3 000"]);
  await expect(page.locator(".advice")).toHaveCount(0);
  await expect(card(page, "Your code")).toContainText("✓ optimal");
  await page.getByLabel("Message").fill("set");
  await expect(page.locator(".encoded code")).toHaveText(["01", "1", "001"]);
  expect(String(await exported(page, "Codewords", "CSV"))).toContain("s,2,'01");
  expect(String(await exported(page, "Source code", "Python"))).toMatch(/^# A prefix code.*"s": \(0b01, 2\)/s);
  await page.reload();
  await expect(words(page).nth(1)).toHaveText("s 2 01");

  await clickOn(page, node(page, "e"));
  await clickOn(page, node(page, "t"));
  await expect(headline(page)).toContainText("The best saves 6 bits.");
  await expect(page.locator(".advice p")).toHaveText("One change that helps: swap the codewords of e and t. That saves 6 bits.");
  expect(await faultsOfAccess(page)).toEqual([]);
  expect(await checkAgainstLink(page)).toBe(true);
  await button(page, "Make this change").click();
  await expect(headline(page)).toContainText("Your code is optimal.");

  await open(page, "bst");
  await check(page, "e 4\ns 3\nt 2\nx 1");
  await expect(headline(page)).toContainText("The best saves 14 comparisons.");
  await expect(page.locator(".advice")).toContainText("above its parent");
});

test("the form has the keys, keeps the last answer, and reads its entries as the student says", async ({ page }) => {
  await open(page, "huffman");
  await useTable(page, "key,n\na,5\nb,3\nc,2");
  await button(page, "Check my answer…").click();
  const [form, dialog] = [page.getByLabel("Type or paste"), page.getByRole("dialog")];
  await expect(form).toHaveValue("a = \nb = \nc = \n");
  await expect(dialog.locator(".problem")).toHaveCount(0);
  await expect(form).toBeFocused();
  await page.keyboard.type("1\n10\n11");
  await expect(form).toHaveValue("a = 1\nb = 10\nc = 11\n");
  await expect(dialog).toContainText("The codeword of “a” (1) is the start of that of “b” (10).");
  await form.fill("a = 1\nb = 2\nc = 2");
  await button(dialog, "Lengths").click();
  await button(page, "Compare it").click();
  await button(page, "Check my answer…").click();
  await expect(form).toHaveValue("a = 0\nb = 10\nc = 11\n");
  await expect(button(page, "Compare it")).toBeEnabled();
  await button(page, "Close").click();
  await button(page, "Add key").click();
  await button(page, "Check my answer…").click();
  await expect(form).toHaveValue("a = 0\nb = 10\nc = 11\nd = \n");
});

test("the list of codewords pastes back as it is copied", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page, "huffman");
  await useTable(page, JSON.stringify({ " ": 9, "\n": 5, a: 3, "a key with a very long name": 1 }));
  const shown = await words(page).allTextContents();
  await page.getByRole("group", { name: "Codewords" }).selectText();
  await page.keyboard.press("ControlOrMeta+c");
  await button(page, "Check my answer…").click();
  await page.getByLabel("Type or paste").press("ControlOrMeta+v");
  await button(page, "Compare it").click();
  await expect(headline(page)).toContainText("Your code is optimal.");
  await expect(words(page)).toHaveText(shown);
  await button(page, "Copy the list").click();
  await expect(page.locator(".merges")).toContainText("The list is copied.");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^1\. a key with .* \(1\) \+ a \(3\) = 4\n2\. .*\n3\. .* = 18$/);
});

test("the calculator and the lesson end on the same codewords, and an old link shows the canonical ones", async ({ page }) => {
  await open(page, "huffman");
  await tables(page).selectOption("Code: Cormen et al., figure 16.3");
  for (const [choice, word] of [["Lighter branch is 0", "1101"], ["Heavier branch is 0", "0010"], ["Canonical (sorted)", "1110"]]) {
    await branches(page).selectOption(choice);
    await expect(words(page).nth(4)).toHaveText(`e 4 ${word}`);
    await page.getByRole("link", { name: "Show the steps" }).click();
    await page.keyboard.press("End");
    await expect(page.locator(".cells tr").nth(5).locator("td").last()).toHaveText(word);
    await open(page, "huffman");
  }
  await branches(page).selectOption("Lighter branch is 0");
  await expect(page.locator(".course li")).toContainText(["2.24 bits", "2.2199 bits", "99.102%", "1.3624"]);
  const old = { format: "robust-trees", version: 1, preset: "cormen", choices: { view: "huffman" } };
  await page.goto(`${site()}#/huffman?s=${deflateSync(JSON.stringify(old)).toString("base64url")}`);
  await expect(words(page).nth(4)).toHaveText("e 4 1110");
});

test("Enter opens a new row, which counts only once something is typed in it", async ({ page }) => {
  await open(page, "huffman");
  await button(page, "Type your own numbers").click();
  await expect(cell(page, 1, 1)).toBeFocused();
  await page.keyboard.type("8\n4\n2\n1\n");
  await expect(cell(page, 5, 1)).toBeFocused();
  await expect(headline(page)).toContainText("needs 25 bits");
  await page.keyboard.type("16\n32\n");
  await expect(cell(page, 7, 1)).toBeFocused();
  await expect.poll(() => levels(page)).toEqual({ f: 1, e: 2, a: 3, b: 4, c: 5, d: 5 });
  await expect(cell(page, 5, 1)).toHaveValue("16");
  await button(page, "Undo").click();
  await expect(page.locator("[data-key]")).toHaveCount(5);
});

test("the letters in base 3 agree with solve, in the picture, the encoder and the front", { tag: "@quick" }, async ({ page }) => {
  await open(page, "huffman");
  await moreOptions(page);
  await expect(page.locator(".editor")).not.toContainText(/failed search|Drop unused/);
  await setLimit(page, "≤ 5 bits");
  await setBase(page, 3);
  const { keys, trees } = solve("data/european-letters.csv", "--tree", "huffman", "--base", "3", "--max-level", "5");
  expect(await levels(page)).toEqual(Object.fromEntries(keys.map((key: string, at: number) => [key, trees.exact.levels[at]])));
  await page.getByLabel("Message").fill("tree");
  await button(page, "Use the message’s digits").click();
  await expect(page.locator(".decoded .chips span")).toHaveText([..."tree"]);
  await page.getByLabel("Digits", { exact: true }).fill("03");
  await expect(page.locator(".decoded")).toHaveText("Character 2 is “3”, and digits are 0 to 2.");
  await expect(page.locator(".content")).not.toContainText(/\bbits?\b/);
  expect(await checkAgainstLink(page)).toBe(true);

  await setBase(page, 10);
  await setLimit(page, "≤ 2 digits");
  await setBase(page, 5);
  await expect(page.locator(".problem")).toContainText("In base 5, 26 keys do not fit within a depth of 2. The least limit that works is 3.");
  await setLimit(page, "No limit on depth");
  await openMode(page, "Two scenarios");
  await button(page, "Codes").click();
  const { front } = solve("data/european-letters.csv", "--tree", "huffman", "--base", "5", "--front", "English", "Finnish");
  await expect(page.locator("[data-point]")).toHaveCount(front.length);
  await expect(headline(page)).toContainText("digits per letter");
});

test("the ternary lesson shows its dummy, and Fano's method is left out", async ({ page }) => {
  await open(page, "huffman");
  await useTable(page, "key,p\na,0.25\nb,0.25\nc,0.2\nd,0.1\ne,0.1\nf,0.1");
  await expect(card(page, "Fano’s method")).toBeVisible();
  await setBase(page, 3);
  await expect(page.locator(".card b")).toHaveText(["1.7", "2", "1.552"]);
  await expect(page.locator(".merges pre")).toContainText("1. dummy (0) + f (0.1) + e (0.1) = 0.2");
  await page.getByRole("link", { name: "Show the steps" }).click();
  await expect(headline(page)).toContainText("We add 1 dummy key (×) of weight 0 to the 6 keys");
  await expect(page.locator("[data-key]")).toHaveCount(7);
  await page.keyboard.press("End");
  await expect(headline(page)).toContainText("lengths = 1.7.");
  await expect(page.locator("[data-key]")).toHaveCount(6);
});

test("the unused bytes of two files are folded, and can be dropped", async ({ page }) => {
  const files = [["a.bin", "\0".repeat(40) + "the quick brown fox jumps over a lazy dog"], ["b.bin", "\0".repeat(9) + "THE END, the end"]];
  await open(page);
  await upload(page, ...files.map(([name, text]) => scratch(name, text)));
  await button(page, "Count the bytes").click();
  await expect(page.locator("[data-key]")).toHaveCount(256);
  await expect(node(page, "0x65")).toHaveText("e");
  await expect(page.locator(".node.faint").first()).toContainText("unused");
  await expect(page.locator(".remarks")).toContainText("222 unused keys have codewords.");
  await button(page, "Drop them").click();
  await expect(page.locator("[data-key]")).toHaveCount(34);
  await page.getByLabel("Message").fill("a e");
  await expect(page.locator(".encoded .chips span")).toHaveText(["0x61", "0x20", "0x65"]);
  const lengths = await levels(page);
  const size = (text: string) => Math.ceil([...Buffer.from(text)].reduce((sum, byte) => sum + lengths[`0x${byte.toString(16).toUpperCase().padStart(2, "0")}`], 0) / 8);
  await expect(page.locator(".remarks")).toContainText(`${size(files[0][1])} bytes for a.bin and ${size(files[1][1])} bytes for b.bin`);
  expect(String(await exported(page, "Codewords", "CSV"))).toContain("0x01,0,");

  await leaveOut(page, 2);
  await expect(page.locator(".remarks")).toContainText("b.bin cannot be encoded without the dropped keys 0x2C, 0x44 and 4 others.");
});

test("a code with the length 0 drops the unused keys, and a scenario that needs one says so in place of its bar", async ({ page }) => {
  await open(page, "huffman");
  await useTable(page, "key,x,y,z\na,5,1,1\nb,3,2,1\nc,1,4,1\nd,0,0,1");
  await leaveOut(page, 3);
  await button(page, "Paste or import a code…").click();
  await page.getByLabel("Type or paste").fill("a,1\nb,2\nc,2\nd,0");
  await expect(page.getByRole("dialog")).toContainText("the other codes will drop unused keys too");
  await button(page, "Compare it").click();
  await expect.poll(() => levels(page)).toEqual({ a: 1, b: 2, c: 2 });
  await expect(page.locator("[data-scenario=z]")).toHaveText("z cannot be encoded without the dropped key d.");
  await button(page, "Keep it").click();
  await expect(page.locator(".problem")).toContainText("There is no codeword for “d”.");
  await expect(page.locator(".bar")).toHaveCount(3);
});
