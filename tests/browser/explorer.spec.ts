import { readFileSync } from "node:fs";

import type { Page } from "@playwright/test";

import { endlessJobs, slowDevice } from "./pace";
import { button, cell, compareBy, csv, expect, exported, headline, leaveOut, levels, moreOptions, node, open, scratch, seeded, settled, solve, tables, test, useTable, words } from "./support";

const LETTERS = readFileSync("data/european-letters.csv", "utf8");
const card = (page: Page, at: number) => page.locator(".card > button").nth(at);

function native(file: string, tree: string, which = "exact"): Record<string, number> {
  const solved = solve(scratch("native.csv", file), "--tree", tree);
  return Object.fromEntries(solved.keys.map((key: string, at: number) => [key, solved.trees[which].levels[at]]));
}

for (const [route, figures] of [["bst", ["4.8%", "5.8%", "9.2%", "21.4%"]], ["huffman", ["3.8%", "5.9%", "%", "8.9%"]]] as const) {
  test(`${route} opens on the letters, and an edit gives the right tree`, { tag: ["@quick", "@first"] }, async ({ page }) => {
    await open(page, route);
    for (const [at, figure] of figures.entries()) await expect(card(page, at)).toContainText(figure);
    await expect(card(page, 0)).toContainText("best possible");
    const before = await levels(page);
    expect(before).toEqual(native(LETTERS, route));
    await expect(page.locator(".scenarios .legend")).toBeInViewport({ ratio: 1 });

    await cell(page, 26, 1).fill("90,5%");
    const edited = LETTERS.replace(/\nz,[^,]*/, "\nz,90.5");
    await expect.poll(() => levels(page)).toEqual(native(edited, route));
    expect(await levels(page)).not.toEqual(before);
    await card(page, 3).click();
    await expect.poll(() => levels(page)).toEqual(native(edited, route, "robust"));
    await expect(page.locator(".below")).toContainText("of at most 4");
  });
}

test("each metric has its own winner on the three keys", async ({ page }) => {
  await open(page);
  await tables(page).selectOption("The paper’s three keys");
  for (const [metric, [a, b, c]] of [["cost", [2, 1, 2]], ["ratio", [3, 2, 1]], ["regret", [2, 3, 1]]] as const) {
    await compareBy(page, metric);
    await expect.poll(() => levels(page)).toEqual({ a, b, c });
  }
  await page.getByText("Check it with the paper’s integer program").click();
  await button(page, "Solve with microlp").click();
  await expect(page.getByText(/microlp: 0\.250000 .* 0\.250000 .* They agree/)).toBeVisible();
});

test("the table edits like a spreadsheet", { tag: "@quick" }, async ({ page }) => {
  await open(page);
  await tables(page).selectOption("The paper’s three keys");
  await cell(page, 1, 1).click();
  for (const [key, row, column] of [["ArrowDown", 2, 1], ["ArrowRight", 2, 2], ["Enter", 3, 2], ["ArrowLeft", 3, 1], ["Tab", 3, 2], ["ArrowUp", 2, 2]] as const) {
    await page.keyboard.press(key);
    await expect(cell(page, row, column)).toBeFocused();
  }
  await page.keyboard.type("12.7");
  await expect(cell(page, 2, 2)).toHaveValue("12.7");
  await page.keyboard.press("Control+z");
  await expect(cell(page, 2, 2)).toHaveValue("2/9");
  await button(page, "Redo").click();
  await expect(cell(page, 2, 2)).toHaveValue("12.7");

  await button(page, "Add key").click();
  await expect(cell(page, 4, 0)).toBeFocused();
  await page.keyboard.type("<b>x</b>");
  await expect(node(page, "<b>x</b>")).toBeAttached();
  await expect(page.locator(".canvas .strip", { hasText: "<b>x</b>" })).toBeVisible();
  await expect(page.locator(".canvas b")).toHaveCount(0);

  await button(page, "Add scenario").click();
  await expect(page.getByText("Left out, because all its weights are zero: Scenario 3.")).toBeVisible();
  await button(page, /^Remove Scenario/).click();
  await leaveOut(page, 2);
  await expect(page.getByRole("checkbox", { name: "Use F2" })).not.toBeChecked();
  await expect(page.locator(".bar.left-out")).toContainText("F2");
  await expect(node(page, "c")).toHaveAttribute("data-level", "1");
  await cell(page, 1, 0).click();
  await button(page, "Remove a").click();
  await expect(node(page, "a")).toHaveCount(0);
  await button(page, "Reset").click();
  await expect.poll(() => levels(page)).toEqual({ a: 3, b: 2, c: 1 });
});

test("a bad cell keeps its text, and the last tree stays, marked as out of date", async ({ page }) => {
  await open(page);
  const before = await levels(page);
  await cell(page, 2, 3).fill("lots");
  await expect(page.locator(".problem")).toContainText("Out of date. Key “b”, scenario “English”: “lots” is not a number");
  await expect(cell(page, 2, 3)).toHaveAttribute("aria-invalid", "true");
  await expect(cell(page, 2, 3)).toHaveValue("lots");
  expect(await levels(page)).toEqual(before);
  await cell(page, 2, 3).fill("4/9");
  await cell(page, 2, 0).fill("a");
  await expect(page.locator(".problem")).toContainText("The key “a” appears twice.");
});

test("views are linked, and a search counts its comparisons", async ({ page }) => {
  await open(page);
  await node(page, "q").hover();
  await expect(page.locator("tr.pointed input").first()).toHaveValue("q");
  await page.locator(".bar", { hasText: "Finnish" }).hover();
  await expect(page.locator(".canvas .shade")).toHaveCount(26);
  await page.locator(".bar", { hasText: "Finnish" }).click();
  await expect(headline(page)).toContainText(/^Finnish needs about 3\.\d+ comparisons per search\. Its own best tree needs about 3\.159/);
  expect(String(await exported(page, "Tree", "SVG")).match(/class="shade"/g)).toHaveLength(26);
  expect(String(await exported(page, "Bars", "SVG"))).toContain("4.8% ◀");
  await moreOptions(page);
  await page.getByRole("textbox", { name: "Find" }).fill("z");
  await expect(page.locator(".found")).toContainText(`Found after ${(await levels(page)).z} comparisons`);
  await page.getByRole("textbox", { name: "Find" }).fill("zz");
  await expect(page.locator(".found")).toContainText("zz is not a key");
});

test("a message goes to bits and back", async ({ page }) => {
  await open(page, "huffman");
  await page.getByRole("textbox", { name: "Message" }).fill("Fair trees!");
  const lengths = await levels(page);
  const bits = [..."fairtrees"].reduce((total, key) => total + lengths[key], 0);
  await expect(page.locator(".encoded td").first()).toHaveText(String(bits));
  await expect(page.locator(".encoded td").last()).toHaveText("45");
  await expect(page.locator(".encoded .fault")).toContainText("“!”");
  await button(page, "Use the message’s bits").click();
  await expect(page.locator(".decoded li span")).toHaveText([..."fairtrees"]);
  await page.getByRole("textbox", { name: "Bits" }).fill("1");
  await expect(page.locator(".decoded .fault")).toContainText("do not finish");
});

test("awkward tables are drawn whole", async ({ page }) => {
  const cases: [string, string, number][] = [
    ["one key", "key,x\nonly,1", 1],
    ["odd keys", '{"": 1, " ": 2, "🌳": 3, "10": 0, "9": 0}', 5],
    ["long labels", `key,x,y\n${"Llanfair".repeat(12)},1,2\nb,5000000000000,1`, 2],
    ["a path", csv(80, 1, (key) => 2 ** key), 80],
  ];
  for (const route of ["bst", "huffman"]) {
    await open(page, route);
    for (const [name, file, count] of cases) {
      await useTable(page, file, name);
      await expect(page.locator("[data-key]")).toHaveCount(count);
      await settled(page);
      const [frame, drawn] = [await page.locator(".canvas").boundingBox(), await page.locator(".canvas .nodes").boundingBox()];
      expect(frame && drawn && drawn.x >= frame.x && drawn.y + drawn.height <= frame.y + frame.height && drawn.x + drawn.width <= frame.x + frame.width, name).toBe(true);
    }
  }
  expect((await levels(page)).w0000).toBe(79);
  await tables(page).selectOption("A blank table");
  await expect(page.locator(".invitation")).toBeVisible();
  await cell(page, 1, 0).click();
  for (const key of "abcd") await button(page, `Remove ${key}`).click();
  await expect(page.locator(".problem")).toHaveText("The table has no keys.");
});

test("a long search can be typed through and stopped, and never overwrites a newer answer", async ({ page }) => {
  const [next, endless] = [seeded(5), await endlessJobs(page)];
  await open(page);
  await useTable(page, csv(150, 24, () => 1 + next(1000)));
  await endless(true);
  await expect(card(page, 0)).toContainText(/at least [\d.]+%/);
  await expect(page.locator(".remarks")).toContainText("lies between");
  await cell(page, 1, 1).click();
  await page.keyboard.type("123");
  await expect(cell(page, 1, 1)).toHaveValue("123");
  await expect(page.locator(".result")).toHaveAttribute("data-stale", "false");
  await button(page, "Stop").click();
  await expect(card(page, 0)).toContainText("Best found");
  await expect.poll(() => page.workers().length).toBeLessThanOrEqual(2);
  await button(page, "Search for a minute more").click();
  await expect(button(page, "Stop")).toBeVisible();
  await endless(false);
  await tables(page).selectOption("The paper’s three keys");
  await expect.poll(() => levels(page)).toEqual({ a: 3, b: 2, c: 1 });
  // The old search reported five times a second.
  await page.waitForTimeout(1000);
  expect(await levels(page)).toEqual({ a: 3, b: 2, c: 1 });
});

test("a small table is solved without a worker, and a worker finds the same tree", async ({ page }) => {
  const slow = await slowDevice(page);
  await open(page);
  await tables(page).selectOption("Seven keys in three towns");
  // A busy machine can miss the page's limit on time, so one keystroke in several is enough.
  const answersAtOnce = (weight: number): Promise<boolean> =>
    cell(page, 7, 1).evaluate(async (input: HTMLInputElement, weight) => {
      const before = document.querySelector(".bars")?.textContent;
      Object.assign(input, { value: weight }).dispatchEvent(new Event("input", { bubbles: true }));
      for (let turn = 0; turn < 1000; turn += 1) await Promise.resolve();
      return document.querySelector(".bars")?.textContent !== before;
    }, weight);
  let weight = 0;
  await expect.poll(() => answersAtOnce(50 + 40 * (weight++ % 2))).toBe(true);
  const [tree, typed] = [await levels(page), await cell(page, 7, 1).inputValue()];
  await slow(true);
  expect(await answersAtOnce(1)).toBe(false);
  await cell(page, 7, 1).fill(typed);
  await settled(page);
  expect(await levels(page)).toEqual(tree);
});

test("a worker that dies is replaced", async ({ page, faults }) => {
  faults.allow(/broken on purpose/);
  const slow = await slowDevice(page);
  await open(page);
  await slow(true);
  await compareBy(page, "regret");
  await settled(page);
  await page.workers()[0].evaluate(() => {
    onmessage = () => {
      throw new Error("broken on purpose");
    };
  });
  await compareBy(page, "cost");
  await expect(page.locator(".problem")).toContainText("broke off");
  await compareBy(page, "regret");
  await expect(card(page, 0)).toContainText("0.151");
  await expect(page.locator(".problem")).toHaveCount(0);
});

test("2,500 words scroll, edit and can be searched", async ({ page }) => {
  await open(page);
  await useTable(page, words(2500, 2));
  await expect(page.locator("[data-key]")).toHaveCount(2500);
  expect(await page.locator(".grid tbody tr").count()).toBeLessThan(60);
  await page.locator(".grid").evaluate((grid) => grid.scrollTo(0, grid.scrollHeight));
  await cell(page, 2500, 1).fill("1e9");
  await expect.poll(async () => (await levels(page)).w2499).toBe(1);
  await page.getByRole("textbox", { name: "Find" }).fill("w1234");
  await expect(node(page, "w1234")).toBeInViewport();
  await expect(page.locator(".strip", { hasText: "w1234" })).toBeInViewport();
  await button(page, "Fit the tree to its frame").click();
  await expect(node(page, "w0000")).toBeInViewport();
  await tables(page).selectOption("Search tree: Knuth’s 31 common words");
  await expect(cell(page, 1, 0)).toBeInViewport();
});

test("Undo works on a Cyrillic layout, and the Enter that ends a composition stays in its cell", async ({ page }) => {
  await open(page);
  const before = await cell(page, 1, 1).inputValue();
  await cell(page, 1, 1).fill("77");
  await cell(page, 1, 1).dispatchEvent("keydown", { key: "Enter", keyCode: 229 });
  await expect(cell(page, 1, 1)).toBeFocused();
  await cell(page, 1, 1).dispatchEvent("keydown", { key: "я", code: "KeyZ", ctrlKey: true });
  await expect(cell(page, 1, 1)).toHaveValue(before);
  // On a German layout, Z is where others have Y.
  await button(page, "Redo").click();
  await cell(page, 1, 1).dispatchEvent("keydown", { key: "z", code: "KeyY", ctrlKey: true });
  await expect(cell(page, 1, 1)).toHaveValue(before);
});
