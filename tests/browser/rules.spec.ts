// Failed searches, the limit on depth, the user's own tree, and scenarios that have no say.

import type { Page } from "@playwright/test";

import { button, card, cell, clickOn, expect, exported, headline, leaveOut, levels, moreOptions, node, open, scratch, setLimit, settled, sharedLink, solve, tables, test, useTable } from "./support";

const depth = async (page: Page) => Math.max(...Object.values(await levels(page)));

test("Cormen's tree has its leaves, its two costs and its gaps in the editor", async ({ page }) => {
  await open(page, "huffman");
  await tables(page).selectOption("Search tree: Cormen et al., figure 15.9");
  await expect(headline(page)).toContainText("2.75 steps per search");
  await expect(page.locator("[data-gap]")).toHaveCount(6);
  await button(page, "Its comparisons (Knuth)").click();
  await expect(headline(page)).toContainText("2.35 comparisons per search");
  await page.getByRole("textbox", { name: "Find" }).fill("k25");
  await expect(page.locator(".found")).toContainText("ends in the gap between k2 and k3.");
  await expect(page.locator(".node.lit")).toHaveAttribute("data-gap", "2");

  await page.getByLabel("Gap before k1 in Probability").fill("9");
  await expect(node(page, "k1")).toHaveAttribute("data-level", "1");
  await cell(page, 2, 0).click();
  await button(page, "Remove k1").click();
  await expect(cell(page, 1, 1)).toHaveValue("9.25");
  for (const format of ["CSV", "JSON"]) {
    expect(solve(scratch("out", await exported(page, "Table", format)), "--read").gaps).toEqual([[9.25, 0.05, 0.05, 0.05, 0.1]]);
  }
  await open(page, "huffman");
  await expect(page.locator(".remarks")).toContainText("the gaps are ignored");
});

test("gaps can be added to any table, and travel in a link", async ({ page, context }) => {
  await open(page);
  await useTable(page, "key,n\nb,1\na,2");
  await moreOptions(page);
  await page.getByRole("checkbox", { name: /^Count failed searches/ }).check();
  await page.getByLabel("Gap after b in n").fill("5");
  await expect(node(page, "b")).toHaveAttribute("data-level", "1");
  const other = await context.newPage();
  await other.goto(await sharedLink(page));
  await expect(other.getByLabel("Gap after b in n")).toHaveValue("5");
});

test("Knuth's lesson fills the textbook's tables", async ({ page }) => {
  await open(page, "learn");
  for (const name of ["Knuth", "Cormen’s, with failed searches"]) await button(page, name).click();
  await page.locator(".transport input").fill("16");
  const firstRow = (table: number) => page.locator(".cells").nth(table).locator("tr").nth(1).locator("td");
  await expect(firstRow(0)).toHaveText(["0.05", "0.45", "0.9", "1.25", "1.75", "2.75"]);
  await expect(firstRow(2)).toHaveText(["", "k1", "k1", "k2", "k2", "k2"]);
  await expect(node(page, "k2")).toHaveAttribute("data-level", "1");
});

test("a limit holds in the tree and on the front, and its plot sets it", async ({ page }) => {
  await open(page);
  await setLimit(page, "≤ 5 levels");
  await expect(card(page, "Best shared")).toContainText("2.9%");
  await expect(card(page, "simple rule")).toContainText("too deep");
  expect(await depth(page)).toBe(5);
  await settled(page);
  await clickOn(page, page.locator('.limits [data-point="6"]'));
  await expect(card(page, "Best shared")).toContainText("4.0%");
  await page.getByRole("link", { name: /whole trade-off/ }).click();
  await settled(page);
  await expect(page.locator("[data-point]")).toHaveCount(solve("data/european-letters.csv", "--front", "English", "Finnish", "--max-level", "6").front.length);
  expect(await depth(page)).toBe(6);
});

test("a limit that the table outgrows names the least that works", async ({ page }) => {
  await open(page);
  await tables(page).selectOption("The paper’s three keys");
  await setLimit(page, "≤ 2 levels");
  await button(page, "Add key").click();
  await expect(page.locator(".problem")).toContainText("The least limit that works is 3.");
});

test("a tree is changed by hand, scored, kept, and shown on the front", async ({ page }) => {
  await open(page);
  await tables(page).selectOption("The paper’s three keys");
  await expect(page.locator("[data-key]")).toHaveCount(3);
  await button(page, "Change the shown tree by hand").click();
  await settled(page);
  await clickOn(page, node(page, "a"));
  await expect.poll(() => levels(page)).toEqual({ a: 2, b: 3, c: 1 });
  await page.reload();
  await expect(card(page, "Your tree")).toContainText("20.0%");
  await page.getByRole("link", { name: /whole trade-off/ }).click();
  await expect(page.locator(".plot .mark", { hasText: "Your tree" })).toBeAttached();
  await open(page);
  await button(page, "Add key").click();
  await expect(page.locator(".problem")).toHaveText("Your tree does not fit this table. There is no level for “d”.");
});

test("a code is pasted, refused by name, and has its leaves swapped", async ({ page }) => {
  await open(page, "huffman");
  await useTable(page, "key,n\n=a,8\n'b,1\n\"c,\",1");
  await expect(page.locator("[data-key]")).toHaveCount(3);
  const files = [await exported(page, "Codewords", "CSV"), await exported(page, "Codewords", "JSON")];
  await button(page, "Paste or import a code…").click();
  for (const file of files) {
    await page.getByLabel("Type or paste").fill("=a\t0\n'b\t01\nc,\t1");
    await expect(page.getByRole("dialog")).toContainText("The codeword of “=a” (0) is the start of that of “'b” (01).");
    await page.locator("input[type=file]").setInputFiles(scratch("code", file));
    await expect(page.getByRole("dialog")).toContainText("A code of depth 2, on 3 keys");
  }
  await button(page, "Compare it").click();
  await expect(card(page, "Your code")).toContainText("12✓ optimal");
  await settled(page);
  for (const key of ["=a", "'b"]) await clickOn(page, node(page, key));
  await expect(card(page, "Your code")).toContainText("19✗ not optimal");
  await button(page, "Take back").click();
  await expect(card(page, "Your code")).toContainText("12✓ optimal");
});

test("RFC 7541's code stands beside the best, and beats the requests' mean on unseen responses", async ({ page }) => {
  await open(page);
  await tables(page).selectOption("HTTP header bytes in 28 traces");
  await expect(card(page, "RFC 7541")).toContainText("5.984");
  await expect(card(page, "Best")).toContainText("5.743");
  await setLimit(page, "≤ 15 bits");
  await expect(card(page, "RFC 7541")).toContainText("too deep: 30");
  await setLimit(page, "No limit on depth");
  await cell(page, 0, 1).focus();
  for (let column = 2; column <= 28; column += 1) {
    await page.keyboard.press("ArrowRight");
    await expect(cell(page, 0, column)).toBeFocused();
    if (column > 18) await leaveOut(page, column);
    await cell(page, 0, column).focus();
  }
  await settled(page);
  await expect(page.locator(".bar.left-out")).toHaveCount(10);
  await card(page, "For the average").getByRole("button").click();
  await expect(headline(page)).toContainText("For the average");
  const worstLeftOut = async () => Number(/about ([\d.]+) bits per symbol\./.exec((await page.locator(".remarks").textContent()) ?? "")?.[1]);
  const tailored = await worstLeftOut();
  await card(page, "RFC 7541").getByRole("button").click();
  await expect.poll(worstLeftOut).toBeLessThan(tailored);
});

test("an unticked language keeps its bar, with its true figure", async ({ page }) => {
  await open(page);
  await leaveOut(page, 4);
  await expect(page.locator(".bar.left-out")).toContainText("Finnish");
  const rows = Object.entries(await levels(page)).map((row) => row.join(","));
  const { optima, scenarios, trees } = solve("data/european-letters.csv", "--given", scratch("tree.csv", rows.join("\n")));
  const at = scenarios.indexOf("Finnish");
  await expect(page.locator(".bar.left-out .figure")).toHaveText(`${(100 * (trees.given.costs[at] / optima[at] - 1)).toFixed(1)}%`);
});
