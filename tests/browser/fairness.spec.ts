import type { Page } from "@playwright/test";

import { regret } from "./oracle";
import { endlessJobs } from "./pace";
import { button, cell, clickOn, expect, headline, levels, node, open, openMode, settled, test, useTable, words } from "./support";

const points = (page: Page) => page.locator("[data-point]");
const point = (page: Page, name: string) => page.locator(`[data-point="${name}"]`);

/** The regrets of the tree as it is drawn. */
async function drawn(page: Page, groups = 2): Promise<string> {
  const nodes = await page.locator(".node").evaluateAll((all) => all.map((node) => ({ look: node.getAttribute("class"), level: Number(node.getAttribute("data-level")) })));
  const of = (group: number): number[] => nodes.filter((node) => node.look === `node group${group}`).map((node) => node.level);
  return Array.from({ length: groups }, (_, group) => regret(of(group))).join(",");
}

async function useString(page: Page, digits: string): Promise<void> {
  await button(page, "A string").click();
  await page.getByRole("textbox", { name: "Groups" }).fill(digits);
  await settled(page);
}

test("a click, a drag or a key on the front shows a tree with that regret", { tag: "@quick" }, async ({ page }) => {
  await open(page, "fairness");
  await expect(headline(page)).toHaveText("France pays 27 extra comparisons in all and Spain pays 28.");
  expect(await drawn(page)).toBe("27,28");
  await expect(button(page, "Reach the front")).toBeInViewport({ ratio: 1 });
  const names = await points(page).evaluateAll((all) => all.map((one) => one.getAttribute("data-point") ?? ""));
  await clickOn(page, point(page, names[5]));
  await expect.poll(() => drawn(page)).toBe(names[5]);
  await expect(page.locator(".plot .tip")).toHaveText(`France: ${names[5].replace(",", " · Spain: ")}`);
  await page.keyboard.press("ArrowRight");
  await expect.poll(() => drawn(page)).toBe(names[6]);
  await page.mouse.down();
  await point(page, names[50]).hover({ force: true });
  await page.mouse.up();
  await expect.poll(() => drawn(page)).toBe(names[50]);
  await button(page, "Best for Spain").click();
  await expect.poll(() => drawn(page)).toBe(names.at(-1));
  await button(page, "Play").click();
  await expect.poll(async () => names.slice(1, -1).includes(await drawn(page))).toBe(true);
  await button(page, "Most even").click();
  await page.getByRole("checkbox", { name: "Per key" }).check();
  await expect(headline(page)).toHaveText("France pays 0.900 extra comparisons per key and Spain pays 0.933.");
});

test("keys change their group, and bad input is refused with its place", async ({ page }) => {
  await open(page, "fairness");
  await clickOn(page, page.locator('[data-strip="0"]'));
  await expect(page.getByRole("textbox", { name: "Names" })).toHaveValue(/Paris, France/);
  await page.getByRole("textbox", { name: "Names" }).fill("<i>a</i>\tCats\nb\tDogs");
  await expect(headline(page)).toHaveText("Cats pays 0 extra comparisons in all and Dogs pays 1.");
  await useString(page, "000");
  await expect(headline(page)).toContainText("no trade-off");
  await expect(points(page)).toHaveCount(1);
  await clickOn(page, page.locator('[data-strip="2"]'));
  await expect(page.getByRole("textbox", { name: "Groups" })).toHaveValue("001");
  for (const [digits, message] of [["01x", "Character 3"], ["01".repeat(201), "is 400"], ["0123".repeat(9), "is 32"], ["", "no keys"]]) {
    await useString(page, digits);
    await expect(page.locator(".problem")).toContainText(message);
  }
});

test("every point of three and four groups can be reached", async ({ page }) => {
  await open(page, "fairness");
  await button(page, "Add a country").click();
  await expect(page.locator(".node.group2")).toHaveCount(10);
  await useString(page, "012012012");
  await expect(points(page)).toHaveCount(31);
  await expect(page.locator(".plot .triangle")).toBeAttached();
  await clickOn(page, point(page, "4,7,0"));
  await expect.poll(() => drawn(page, 3)).toBe("4,7,0");
  await useString(page, "0123");
  await expect(page.locator(".plot .axis")).toHaveCount(4);
  const names = await points(page).evaluateAll((all) => all.map((one) => one.getAttribute("data-point") ?? ""));
  await page.getByRole("slider").press("Home");
  for (const name of names) {
    await expect.poll(() => drawn(page, 4)).toBe(name);
    await page.keyboard.press("ArrowRight");
  }
  const clicked = new Set<string>();
  for (const name of names) {
    await clickOn(page, point(page, name));
    const stack = Number(/(\d+) trees lie here/.exec(await page.locator(".plot .tip").innerText())?.[1] ?? 1);
    const seen = new Set<string>();
    for (let click = 0; click < stack; click += 1) {
      await clickOn(page, point(page, name));
      seen.add(await drawn(page, 4));
    }
    expect(seen.size).toBe(stack);
    for (const one of seen) clicked.add(one);
  }
  expect([...clicked].sort()).toEqual(names.sort());
});

test("two scenarios give the exact fronts, which follow the table", async ({ page }) => {
  await open(page);
  await page.getByRole("link", { name: /whole trade-off/ }).click();
  await expect(points(page)).toHaveCount(46);
  await expect(page.locator(".plot .mark")).toHaveText([/R-BST/, /Made for the average/, /Best ratio/, /balanced/]);
  await button(page, "Best for Finnish").click();
  await expect(headline(page)).toContainText(/Finnish pays 0\.0+\./);
  await button(page, "Codes").click();
  await expect(points(page)).toHaveCount(225);
  await cell(page, 26, 3).fill("50");
  await expect(points(page)).not.toHaveCount(225);
});

test("a scenario without weight has no front, and the page says so", async ({ page }) => {
  await open(page);
  await useTable(page, "key,x,y\na,4,7\nb,1,0\nc,9,0");
  await page.getByRole("link", { name: /whole trade-off/ }).click();
  await expect(points(page)).not.toHaveCount(0);
  await cell(page, 1, 2).fill("0");
  await expect(page.locator("main")).toContainText("A front needs two scenarios with a weight above zero, and there are 1.");
});

test("a point stays chosen while its front grows", async ({ page }) => {
  await open(page);
  await useTable(page, words(300, 2));
  await page.getByRole("link", { name: /whole trade-off/ }).click();
  await button(page, "Codes").click();
  await expect(page.locator(".front[data-stale=false] .headline")).toContainText("partial");
  const picker = page.locator(".picker");
  await picker.press("End");
  await settled(page);
  await expect(picker).toHaveAttribute("aria-valuenow", (await picker.getAttribute("aria-valuemax")) ?? "");
});

test("the matrix of pairs opens a pair", async ({ page }) => {
  await open(page, "fairness");
  await openMode(page, "All pairs");
  await expect(headline(page)).toHaveText("All 45 pairs of countries can keep their regrets within (27, 28) and (28, 27).");
  await expect(page.locator(".matrix button")).toHaveCount(45);
  const pair = button(page, /Denmark and Italy/);
  await expect(page.locator(".matrix")).not.toContainText("27, 28");
  const stake = Number(await pair.locator("b").innerText());
  await pair.click();
  await expect.poll(() => drawn(page)).toMatch(/^2[78],2[78]$/);
  const regrets = await points(page).evaluateAll((all) => all.flatMap((one) => one.getAttribute("data-point")?.split(",").map(Number) ?? []));
  expect(Math.max(...regrets)).toBe(stake);
});

test("every string: the conjecture, a forcing string, Stop and the limit", async ({ page }) => {
  const endless = await endlessJobs(page);
  await open(page, "fairness");
  await openMode(page, "Every string");
  await endless(true);
  await page.getByLabel("Zeros", { exact: true }).fill("13");
  await page.getByLabel("Ones", { exact: true }).fill("13");
  await button(page, "Stop").click();
  await expect(button(page, "Start again")).toBeVisible();
  await endless(false);
  await page.getByLabel("Ones", { exact: true }).fill("14");
  await expect(page.locator(".problem")).toContainText("is 26");
  await page.getByLabel("Zeros", { exact: true }).fill("12");
  await page.getByLabel("Ones", { exact: true }).fill("12");
  await expect(headline(page)).toContainText("holds for 12 zeros and 12 ones");
  await page.getByLabel("Zeros", { exact: true }).fill("3");
  await page.getByLabel("Ones", { exact: true }).fill("3");
  await expect(points(page)).toHaveCount(6);
  await clickOn(page, point(page, "1,4"));
  await expect(page.getByRole("textbox", { name: "Groups" })).toHaveValue(/^[01]{6}$/);
  await expect.poll(() => drawn(page)).toMatch(/^[01],4$/);
  await button(page, "Back to your string").click();
  await expect(page.getByRole("textbox", { name: "Groups" })).toHaveValue("1011011001111000");
});

test("rotations move the user's own point, by pointer and keyboard, with undo", async ({ page }) => {
  await open(page, "fairness");
  await useString(page, "001");
  await expect(page.locator(".cloud")).toHaveAttribute("d", /(M[^M]+){3}/);
  await button(page, "Reach the front").click();
  await expect.poll(() => levels(page)).toEqual({ 1: 1, 2: 3, 3: 2 });
  await expect(headline(page)).toContainText("Group 1 pays 1. One point of the front beats it.");
  await settled(page);
  const start = await page.locator(".mine path").getAttribute("d");
  await clickOn(page, node(page, "3"));
  await expect.poll(() => levels(page)).toEqual({ 1: 2, 2: 3, 3: 1 });
  await expect(headline(page)).toContainText("It is on the front");
  expect(await page.locator(".mine path").getAttribute("d")).not.toBe(start);
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("Enter");
  await expect.poll(() => levels(page)).toEqual({ 1: 3, 2: 2, 3: 1 });
  await button(page, "Undo rotation").click();
  await button(page, "Undo rotation").click();
  await expect.poll(() => levels(page)).toEqual({ 1: 1, 2: 3, 3: 2 });
});

test("the first puzzle is small, says when it is solved, and gives the cities back", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(page, "fairness");
  await button(page, "Reach the front").click();
  await expect(page.locator(".goal")).toContainText("lands on a dot");
  await expect(page.locator("[data-key]")).toHaveCount(6);
  for (const key of ["Marseille", "Lyon", "Lyon"]) {
    await settled(page);
    await clickOn(page, node(page, key));
  }
  await expect(page.locator(".goal")).toContainText("You reached the front in 3 rotations");
  await expect(point(page, await drawn(page))).toBeAttached();
  await button(page, "A larger puzzle").click();
  await expect(page.locator("[data-key]")).toHaveCount(10);
  await expect(page.locator(".goal")).toContainText("lands on a dot");
  await button(page, "Done").click();
  await expect(page.locator("[data-key]")).toHaveCount(60);
});

test("labels lie clear of the dots and of each other, and sentences spare their digits", async ({ page }) => {
  await open(page, "fairness");
  for (const name of ["Cities", "A string", "Two scenarios", "Codes"]) {
    await button(page, name).click();
    await settled(page);
    const hidden = await page.evaluate(() => {
      const all = (selector: string) => [...document.querySelectorAll(selector)];
      const meet = (a: DOMRect, b: DOMRect) => a.left < b.right && b.left < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom;
      const covers = (label: Element) =>
        all(".plot .mark text, [data-point]").some((other) => other !== label && meet(label.getBoundingClientRect(), other.getBoundingClientRect()));
      return all(".plot .mark text").filter(covers).map((label) => label.textContent);
    });
    expect(hidden, name).toEqual([]);
    await expect(headline(page)).not.toContainText(/\.\d{4}/);
  }
});

test("a tree that glides on from another has its own levels at once, and its own places at rest", async ({ page }) => {
  await open(page, "fairness");
  const steps = await page.getByRole("slider").evaluate(async (picker) => {
    const steps = [];
    for (const key of ["PageDown", "PageDown", "Home", "End"]) {
      picker.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
      await new Promise(requestAnimationFrame);
      const levels = (group: number) => [...document.querySelectorAll(`.node.group${group}`)].map((node) => Number(node.getAttribute("data-level")));
      steps.push({ said: picker.getAttribute("aria-valuetext"), levels: [levels(0), levels(1)] });
    }
    return steps;
  });
  for (const { said, levels } of steps) expect(said).toBe(`France: ${regret(levels[0])} · Spain: ${regret(levels[1])}`);
  await settled(page);
  const rows = await page.locator(".node").evaluateAll((all) => all.map((node) => ({ level: Number(node.getAttribute("data-level")), top: node.getBoundingClientRect().top })));
  const byHeight = rows.sort((a, b) => a.top - b.top).map((row) => row.level);
  expect(byHeight).toEqual([...byHeight].sort((a, b) => a - b));
});
