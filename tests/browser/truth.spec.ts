// No figure stays on the page, or goes into a file, once it is no longer true.

import type { Page } from "@playwright/test";

import { bar } from "./bars";
import { briefSearches, endlessJobs, heldJobs, slowDevice } from "./pace";
import { button, card, cell, csv, downloaded, expect, headline, levels, moreOptions, node, open, openMode, seeded, settled, sharedLink, tables, test, useTable } from "./support";

const best = (page: Page) => page.locator(".card").first();

test("another table clears the result, and Export waits for the new one", async ({ page }) => {
  const hold = await heldJobs(page);
  await open(page);
  await hold(true);
  await useTable(page, "key,x\np,1\nq,2");
  await expect(cell(page, 1, 0)).toHaveValue("p");
  await expect(page.locator("[data-key], .bar")).toHaveCount(0);
  await expect(page.locator(".card")).toHaveCount(0);

  await button(page, "Stop").click();
  await button(page, "Export").click();
  await expect(page.getByRole("dialog")).toContainText("There is no result");
  await expect(page.getByRole("dialog").getByRole("group")).toHaveText([/^Table/]);
  await button(page, "Close").click();

  await button(page, "Start again").click();
  await button(page, "Export").click();
  await expect(page.getByRole("dialog")).toContainText("being computed");
  await expect(page.getByRole("group", { name: "Tree", exact: true })).toHaveCount(0);
  await hold(false);
  await expect(page.getByRole("group", { name: "Tree", exact: true })).toBeVisible();
  expect(await levels(page)).toEqual({ p: 2, q: 1 });
});

test("Undo to another table clears the result too, and an edit takes away the proof", async ({ page }) => {
  const hold = await heldJobs(page);
  await open(page);
  await tables(page).selectOption("The paper’s three keys");
  await expect(page.locator("[data-key]")).toHaveCount(3);
  await hold(true);
  await cell(page, 1, 1).fill("9");
  await expect(best(page).locator(".badge")).toHaveText("out of date");
  await button(page, "Undo").click();
  await button(page, "Undo").click();
  await expect(cell(page, 26, 0)).toHaveValue("z");
  await expect.poll(() => page.locator("[data-key]").count()).not.toBe(3);
});

test("a hard-won tree outlasts a visit to another view, and goes with a link", async ({ page, browser, faults }) => {
  const [next, endless, hold] = [seeded(5), await endlessJobs(page), await heldJobs(page)];
  await open(page);
  await useTable(page, csv(150, 24, () => 1 + next(1000)));
  await endless(true);
  await expect(best(page)).toContainText("at least");
  await button(page, "Stop").click();
  const [tree, figure] = [await levels(page), await best(page).locator("b").innerText()];

  await hold(true);
  await page.getByRole("link", { name: "Learn" }).click();
  await page.getByRole("link", { name: "Search tree" }).click();
  await expect.poll(() => levels(page)).toEqual(tree);

  const fresh = await browser.newContext();
  faults.watch(fresh);
  const other = await fresh.newPage();
  // With no time to search, the receiver has nothing but the link's tree.
  await other.addInitScript(() => {
    const send: (message: unknown) => void = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message: unknown): void {
      if (Array.isArray(message) && message[0] === "solve") message[1].budget = { steps: 1 };
      send.call(this, message);
    };
  });
  await other.goto(await sharedLink(page));
  await expect(best(other).locator("b")).toHaveText(figure);
  expect(await levels(other)).toEqual(tree);
  await fresh.close();
});

test("a front keeps a language that is renamed", async ({ page }) => {
  await open(page);
  await openMode(page, "Two scenarios");
  const first = page.getByRole("combobox", { name: "First scenario" });
  await first.selectOption("Finnish");
  await settled(page);
  const said = await headline(page).innerText();
  await cell(page, 0, 4).clear();
  await page.keyboard.type("Suomi");
  await expect(first.locator("option:checked")).toHaveText("Suomi");
  await expect(headline(page)).toHaveText(said.replaceAll("Finnish", "Suomi"));
});

test("on a slow device a key is shown first, and only the newest text is worked on", async ({ page }) => {
  const slow = await slowDevice(page);
  await open(page);
  await useTable(page, "key,n\na,1\nb,1\nc,1");
  await slow(true);
  await cell(page, 2, 1).fill("2");
  await expect(page.locator(".terms .total")).toHaveText("6");
  // Four keys come before the next frame, and the page's effects may run after each.
  const totals = await cell(page, 2, 1).evaluate(async (field: HTMLInputElement) => {
    const [total, seen] = [document.querySelector(".terms .total") as Element, new Set<string | null>()];
    const send: (message: unknown) => void = Worker.prototype.postMessage;
    let requests = 0;
    Worker.prototype.postMessage = function (message: unknown): void {
      requests += 1;
      send.call(this, message);
    };
    for (const text of ["3", "34", "345", "3456"]) {
      Object.assign(field, { value: text }).dispatchEvent(new Event("input", { bubbles: true }));
      for (let effect = 0; effect < 100; effect += 1) await Promise.resolve();
      seen.add(total.textContent);
    }
    return { seen: [...seen], requests, text: field.value, isStale: !!document.querySelector(".result[data-stale=true]") };
  });
  expect(totals).toEqual({ seen: ["6"], requests: 0, text: "3456", isStale: true });
  await expect(page.locator(".terms .total")).toHaveText("3460");
  await button(page, "Undo").click();
  await expect(cell(page, 2, 1)).toHaveValue("1");

  // Undo comes before the key was read.
  await cell(page, 3, 1).focus();
  await cell(page, 3, 1).evaluate(async (field: HTMLInputElement) => {
    Object.assign(field, { value: "5" }).dispatchEvent(new Event("input", { bubbles: true }));
    for (let effect = 0; effect < 100; effect += 1) await Promise.resolve();
    field.dispatchEvent(new KeyboardEvent("keydown", { key: "z", ctrlKey: true, bubbles: true }));
  });
  await expect(button(page, "Redo")).toBeEnabled();
  await expect(cell(page, 3, 1)).toHaveValue("1");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("the story shades its tree by the language that is chosen", async ({ page }) => {
    await open(page, "learn");
    await button(page, "Next").tap();
    const shade = () => node(page, "k").locator(".shade").getAttribute("fill-opacity").then(Number);
    const user = page.getByRole("combobox", { name: "Used by" });
    await expect.poll(shade).toBeLessThan(0.2);
    const inEnglish = await shade();
    await user.selectOption("Swedish");
    await expect.poll(shade).toBeGreaterThan(inEnglish);
    await user.selectOption("Italian");
    await expect.poll(shade).toBeLessThan(inEnglish);
  });
});

/** Does what Chrome's translator does, into capitals. */
function translate(page: Page): Promise<void> {
  return page.evaluate(() => {
    const walker = document.createTreeWalker(document.querySelector(".app") as Element, NodeFilter.SHOW_TEXT);
    const texts: Node[] = [];
    while (walker.nextNode()) texts.push(walker.currentNode);
    for (const text of texts.filter((text) => text.textContent?.trim() && !text.parentElement?.closest("[translate=no], font"))) {
      text.parentNode?.insertBefore(Object.assign(document.createElement("font"), { textContent: text.textContent?.toUpperCase() }), text);
      text.parentNode?.removeChild(text);
    }
  });
}

test("a translated page stays live, and its keys stay as they are", async ({ page, browser }) => {
  const plain = await browser.newPage();
  const steps: ((page: Page) => Promise<unknown>)[] = [
    (page) => cell(page, 26, 1).fill("90"),
    (page) => page.getByRole("textbox", { name: "Find" }).fill("q"),
    (page) => page.locator(".goal-row select").selectOption({ index: 2 }),
    (page) => page.getByRole("textbox", { name: "Find" }).fill(""),
    (page) => page.getByRole("textbox", { name: "Find" }).fill("z"),
    (page) => page.locator('header [href="#/fairness"]').click(),
    (page) => page.getByRole("slider").press("Home"),
    (page) => page.locator('header [href="#/learn"]').click(),
    (page) => page.locator(".tabs button").nth(1).click(),
    (page) => page.keyboard.press("ArrowRight"),
    (page) => page.keyboard.press("ArrowRight"),
  ];
  const said = async (page: Page) => (await page.locator(".stage").textContent())?.toUpperCase();
  await open(page);
  await open(plain);
  for (const either of [page, plain]) await moreOptions(either);
  for (const step of steps) {
    await translate(page);
    for (const either of [page, plain]) await step(either).then(() => settled(either));
    await expect.poll(async () => (await said(page)) === (await said(plain)), String(step)).toBe(true);
  }
  await translate(page);
  await expect(headline(page)).toContainText("JOIN f (5) AND e (9). THE NEW TREE WEIGHS 14");
  await expect(page.locator('[data-key="a"] text').first()).toHaveText("a");
  await plain.close();
});

test("the chosen and the pinned language stay themselves while their new names wait for an answer", async ({ page }) => {
  const hold = await heldJobs(page);
  await open(page);
  await card(page, "Made for").click();
  await page.getByRole("combobox", { name: "Scenario whose own tree is shown" }).selectOption("Finnish");
  await bar(page, "Dutch").locator(".name").click();
  await hold(true);
  await cell(page, 0, 4).fill("Suomi");
  await cell(page, 0, 2).fill("Nederlands");
  await expect(card(page, "Made for")).toContainText(/Made for Finnish.*out of date/);
  await expect(page.locator(".bar.pinned .name")).toHaveText("Dutch");
  await bar(page, "Finnish").locator(".name").click();
  await hold(false);
  await expect(card(page, "Made for")).toContainText("Made for Suomi");
  await expect(page.locator(".bar.pinned .name")).toHaveText("Suomi");
});

test("an open Export dialog follows a search that improves, and keeps the focus", async ({ page }) => {
  const [hold, cutShort] = [await heldJobs(page), await briefSearches(page)];
  await open(page);
  await cutShort(true);
  await cell(page, 5, 3).fill("20");
  await settled(page);
  await cutShort(false);
  await hold(true);
  await button(page, "Search for a minute more").click();
  await button(page, "Export").click();
  const costs = button(page.getByRole("dialog").getByRole("group", { name: "Costs" }), "CSV");
  expect(String(await downloaded(page, costs))).toContain("Best found so far");
  await hold(false);
  await expect(best(page)).toContainText("best possible");
  await expect(costs).toBeFocused();
  expect(String(await downloaded(page, costs))).toContain("Best shared tree");
});
