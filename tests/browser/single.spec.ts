// One scenario: a textbook's example, an exam problem or a word. And the first screen, which must stay calm.

import { deflateSync } from "node:zlib";

import type { Page } from "@playwright/test";

import { button, card, cell, expect, exported, headline, open, settled, site, tables, test, useTable } from "./support";

const figures = (page: Page) => page.locator(".card b");
const link = (choices: object, preset: string): string =>
  `${site()}#/bst?s=${deflateSync(JSON.stringify({ format: "robust-trees", version: 1, preset, choices })).toString("base64url")}`;

test("an exam problem is typed into the blank table, and leads to Knuth's three tables", { tag: "@quick" }, async ({ page }) => {
  await open(page);
  await button(page, "Type your own numbers").click();
  await expect(page.locator(".invitation")).toBeVisible();
  await expect(cell(page, 1, 1)).toBeFocused();
  await expect(page.locator(".problem, .card")).toHaveCount(0);
  await button(page, /^Add failed searches/).click();
  for (const [at, weight] of [2, 3, 3, 3, 1, 1, 1, 1, 1].entries()) {
    if (at % 2) await cell(page, at + 1, 0).fill(String(5 * (at + 1)));
    await cell(page, at + 1, 1).fill(String(weight));
  }
  await expect(headline(page)).toHaveText("This tree needs 32 comparisons in all, and 2 per search on average.");
  await expect(page.locator(".stage")).not.toContainText(/ratio|regret|R-BST|Compare by/i);
  await expect(page.locator(".bar")).toHaveCount(0);
  await expect(page.locator(".canvas .note")).toHaveText([..."331123111"]);
  await expect(page.locator(".terms span, .terms b")).toHaveText(["3 × 2", "3 × 1", "1 × 2", "1 × 3", "2 × 2", "3 × 2", "1 × 2", "1 × 3", "1 × 3", "32"]);
  expect(String(await exported(page, "Tree", "SVG")).match(/class="note"|Optimal tree 32; Heaviest key first 35/g)?.length).toBeGreaterThan(9);

  await page.getByRole("link", { name: "See the tables" }).click();
  await expect(headline(page)).toContainText("the best tree costs 32");
  await page.keyboard.press("p");
  for (const table of await page.locator(".cells table").all()) await expect(table).toBeInViewport({ ratio: 1 });
  await page.keyboard.press("p");
  expect(String(await exported(page, "Costs", "CSV"))).toContain("10,0,8,19,25,32");
  expect(String(await exported(page, "Tables", "SVG"))).toMatch(/Least costs.*Weights.*Best roots/);
});

test("the cards compare what a course compares, and the steps run on this very table", async ({ page }) => {
  await open(page);
  await useTable(page, "key,n\na,10\nb,9\nc,8\nd,7\ne,6");
  await expect(figures(page)).toHaveText(["85", "110", "89"]);
  await card(page, "Heaviest key first").click();
  await expect(headline(page)).toContainText("110 comparisons in all, and 2.75 per search on average. The best needs 85.");
  await open(page, "huffman");
  await useTable(page, "key,n\na,15\nb,7\nc,6\nd,6\ne,5");
  await expect(figures(page)).toHaveText(["87", "89", "117", "85.246"]);
  await page.getByRole("link", { name: "Show the steps" }).click();
  await page.keyboard.press("End");
  await expect(headline(page)).toContainText("lengths = 87.");
});

test("a sum has the weights as typed, and its total is in the file of costs", async ({ page }) => {
  await open(page);
  await useTable(page, "key,n\na,1234.5\nb,2345.5\nc,1000.25");
  await expect(page.locator(".terms span, .terms b")).toHaveText(["1234.5 × 2", "2345.5 × 1", "1000.25 × 2", "6815"]);
  expect(String(await exported(page, "Costs", "CSV"))).toMatch(/,total\r?\n.*,6815\r?\n/);
  for (const [at, weight] of ["0.00001", "0.00002", "0.0625"].entries()) await cell(page, at + 1, 1).fill(weight);
  await expect(page.locator(".terms span, .terms b")).toHaveText(["0.00001 × 3", "0.00002 × 2", "0.0625 × 1", "0.06257"]);
  await expect(headline(page)).toContainText("needs 0.06257 comparisons in all");
});

test("a word is coded in three actions, with its space", async ({ page }) => {
  await open(page, "huffman");
  await button(page, "Use your own text").click();
  await expect(page.getByRole("textbox", { name: "Text", exact: true })).toBeFocused();
  await page.keyboard.type("MISSISSIPPI RIVER");
  await button(page, "Use as a new table").click();
  await expect(card(page, "Huffman code").locator("b")).toHaveText("46");
  await expect(card(page, "Fixed-length").locator("b")).toHaveText("51");
  await button(page, "Add a second column").click();
  await cell(page, 1, 2).fill("9");
  await expect(page.locator(".bar")).toHaveCount(2);
});

test("older links open whole: one scenario, the blank table of two columns, and the two experiments", async ({ page }) => {
  await page.goto(link({ tree: "robust", metric: "regret", raw: true, shading: "Count", query: "THE" }, "knuth"));
  await expect(headline(page)).toContainText("300576 comparisons in all");
  await expect(page.locator(".found")).toContainText("Found after");
  await page.goto(link({}, "blank"));
  await expect(cell(page, 0, 2)).toHaveValue("Scenario 2");
  await expect(tables(page).locator("option:checked")).toHaveText("A blank table");
  await page.goto(link({ view: "fairness", mode: "pairs" }, "letters").replace("#/bst", "#/fairness"));
  await expect(headline(page)).toContainText("All 45 pairs");
  await expect(page.locator("header [aria-current]")).toHaveText("Paper");
});

test("the first screen has few controls and few figures, and the longest bar has the largest", async ({ page }) => {
  await open(page);
  // A bar counts once, although its name, its handle and its figure can each be pressed.
  const controls = await page.locator("button, a, select, summary, input:not([data-cell])").and(page.locator(":not(.bar .handle *, .bar .figure)")).evaluateAll((all) =>
    all.filter((control) => control.checkVisibility() && control.getBoundingClientRect().top < innerHeight).length,
  );
  expect(controls).toBeLessThanOrEqual(32);
  const above = await page.locator(".purpose, .goal-row, .cards, .picture .headline").allInnerTexts();
  expect(above.join(" ").match(/\d\.\d/g)).toHaveLength(5);
  const bars = await page.locator(".bar").evaluateAll((bars) =>
    bars.map((bar) => [bar.querySelector("i")?.getBoundingClientRect().width ?? 0, parseFloat(bar.querySelector(".figure")?.textContent ?? "")]),
  );
  const [width, figure] = bars[7];
  for (const bar of bars) expect(bar[0] / width).toBeCloseTo(bar[1] / figure, 1);
  await expect(page.locator(".details")).toContainText("no tree gets below 4.783%");
});

test("a notice covers no control, and no codeword is cut off", async ({ page }) => {
  await page.goto(`${site()}#/huffman?s=cut`);
  await settled(page);
  const notice = (await page.locator(".notice").boundingBox())?.y ?? 0;
  const covered = await page.locator("main :is(button, a, select, summary):not(.notice *)").evaluateAll(
    (all, top) => all.filter((control) => control.checkVisibility() && control.getBoundingClientRect().bottom > top && control.getBoundingClientRect().top < innerHeight).length,
    notice,
  );
  expect(covered).toBe(0);
  expect(await page.getByRole("group", { name: "Codewords" }).evaluate((list) => list.scrollWidth - list.clientWidth)).toBe(0);
});
