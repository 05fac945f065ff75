// What ceilings do to the tree, and how they meet slow searches, edits and other views.

import type { Page } from "@playwright/test";

import loadHighs from "highs";

import { bar, ceiling, handle, holdFinnishToOnePercent, place, typeCeiling } from "./bars";
import { briefSearches, endlessJobs, heldJobs } from "./pace";
import { button, card, cell, compareBy, csv, expect, exported, faultsOfAccess, headline, levels, open, openMode, seeded, settled, sharedLink, solve, tables, test, useTable } from "./support";

function native(...flags: string[]): Record<string, number> {
  const solved = solve("data/european-letters.csv", ...flags);
  return Object.fromEntries(solved.keys.map((key: string, at: number) => [key, solved.trees.exact.levels[at]]));
}

test("the others give way during a drag, which is one step of Undo and no click", { tag: "@quick" }, async ({ page }) => {
  await open(page);
  const [before, to] = [await levels(page), await place(page, "Portuguese", 1.1)];
  await bar(page, "Portuguese").locator(".handle").hover();
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 8 });
  await expect(headline(page)).toContainText(/^Letting Portuguese pay up to (9\.9|10|10\.1)% brings the worst of the others down from 4\.7% to 3\.6%/);
  await page.mouse.up();
  expect(await levels(page)).toEqual(native("--ceiling", `Portuguese=${await ceiling(page, "Portuguese")}`));
  await expect(page.locator(".bar.pinned")).toHaveCount(0);
  await button(page, "Undo").click();
  await expect.poll(() => levels(page)).toEqual(before);
  await expect(button(page, "Undo")).toBeDisabled();
  await bar(page, "Dutch").locator(".track").click();
  await expect(headline(page)).toContainText("Dutch needs");
  await expect(page.locator(".bar.held")).toHaveCount(0);
});

test("keys set a ceiling, which has its price, marks other trees, and travels in links and files", async ({ page, context }) => {
  await open(page);
  await holdFinnishToOnePercent(page);
  await expect(headline(page)).toContainText("raises the worst of the others from 4.8% to 12.8%");
  await expect(card(page, "For the average")).toContainText("breaks a ceiling");
  expect(await faultsOfAccess(page)).toEqual([]);
  const solution = (await loadHighs()).solve(String(await exported(page, "LP file", /interval/)), { mip_rel_gap: 0 });
  expect(solution.ObjectiveValue).toBeCloseTo(1.12793386, 5);
  expect(String(await exported(page, "Bars", "SVG"))).toContain("ceiling 1%");
  expect(String(await exported(page, "Costs", "CSV"))).toMatch(/Finnish,[\d.,]+,1\.01,true/);
  const other = await context.newPage();
  await other.goto(await sharedLink(page));
  await expect(headline(other)).toContainText("Holding Finnish to 1%");
  await compareBy(other, "regret");
  await expect(other.locator(".bar.held")).toHaveCount(0);
  await expect(other.locator(".remarks")).toContainText("Your ceilings do not apply here");
  await button(page, /^Lift the ceiling of Finnish/).click();
  await expect(headline(page)).toContainText("Portuguese does worst");
});

test("a handle stops at the least that the other ceilings allow, and a clash can be lifted", async ({ page }) => {
  await open(page);
  await holdFinnishToOnePercent(page);
  await handle(page, "English").focus();
  await expect.poll(async () => Number(await handle(page, "English").getAttribute("min"))).toBeGreaterThan(1.005);
  await expect(bar(page, "English").locator(".out-of-reach")).toBeVisible();
  await page.keyboard.press("Home");
  await page.keyboard.press("ArrowLeft");
  await expect(headline(page)).toContainText("Holding English and Finnish to their ceilings");
  const least = await ceiling(page, "English");
  expect(() => native("--ceiling", "Finnish=1.01", "--ceiling", `English=${least - 1e-6}`)).toThrow(/No tree meets/);

  await cell(page, 26, 4).fill("60");
  await expect(page.locator(".problem")).toContainText("No tree can meet the ceilings of English and Finnish together.");
  await expect(page.locator(".bar.held")).toHaveCount(2);
  expect(await faultsOfAccess(page)).toEqual([]);
  await handle(page, "Dutch").press("Home");
  await expect(page.locator(".scenarios .problem")).toContainText("nothing was found that meets the other ceilings");
  await button(page.locator(".problem"), "Lift the ceiling of English").click();
  await expect(headline(page)).toContainText("Holding Finnish to 1%");
  await handle(page, "Finnish").press("Delete");
  await expect(page.locator(".bar.held")).toHaveCount(0);
});

/** Sets a ceiling for s3, whose searches never end. */
async function steerOnAHardTable(page: Page): Promise<void> {
  const [next, endless] = [seeded(5), await endlessJobs(page)];
  await open(page);
  await useTable(page, csv(150, 24, () => 1 + next(1000)));
  await endless(true);
  await handle(page, "s3").press("PageDown");
}

test("on a hard table a ceiling gives the best tree so far, its bounds and Stop", async ({ page }) => {
  await steerOnAHardTable(page);
  await expect(headline(page)).toContainText(/s3/);
  await expect(page.locator(".remarks")).toContainText("lies between");
  await button(page, "Stop").click();
  await expect(card(page, "Best found")).not.toContainText("breaks");
});

test("many bars keep their places under ceilings, and while the pointer or the focus is among them", async ({ page }) => {
  const [next, hold] = [seeded(5), await heldJobs(page)];
  await open(page);
  await useTable(page, csv(8, 14, () => 1 + next(1000)));
  await settled(page);
  const order = () => page.locator(".bar .name").allInnerTexts();
  const before = await order();
  await handle(page, before[0]).press("Home");
  await typeCeiling(page, before[5], "90");
  await headline(page).click();
  await expect(headline(page)).toContainText("their ceilings");
  await settled(page);
  expect(await order()).toEqual(before);

  await hold(true);
  await cell(page, 1, 3).fill("90000");
  await bar(page, before[1]).locator(".figure").click();
  await headline(page).hover();
  await hold(false);
  await settled(page);
  await expect(bar(page, before[1]).getByRole("textbox")).toBeFocused();
  await page.keyboard.press("Tab");
  await bar(page, before[2]).locator(".figure").click();
  await expect(bar(page, before[2]).getByRole("textbox")).toBeFocused();
  expect(await order()).toEqual(before);
  await headline(page).click();
  await expect.poll(order).not.toEqual(before);
});

test("searches that run out of time state no price, and stop no handle", async ({ page }) => {
  const cutShort = await briefSearches(page);
  await open(page);
  await cutShort(true);
  await cell(page, 5, 3).fill("20");
  await settled(page);
  await typeCeiling(page, "Finnish", "1");
  await expect(headline(page)).toContainText(/^With Finnish held to 1%, .* in the best tree found so far/);
  await expect(page.locator(".legend")).toContainText("best tree found without ceilings");
  await typeCeiling(page, "English", "0");
  await expect(page.locator(".problem")).toContainText("The search ended before it found a tree");
  expect(await ceiling(page, "English")).toBe(1);
  await expect(bar(page, "English").locator(".out-of-reach")).toHaveCSS("width", "0px");
});

test("where only the search without ceilings lacks its proof, the button says so, and then the price is told", async ({ page }) => {
  const cutShort = await briefSearches(page);
  await open(page);
  await cutShort(true);
  await cell(page, 5, 3).fill("20");
  await settled(page);
  await cutShort(false);
  await typeCeiling(page, "Finnish", "1");
  await expect(headline(page)).toContainText("In the best tree found without ceilings");
  await button(page, "Search for a minute without ceilings").click();
  await expect(headline(page)).toContainText("Holding Finnish to 1% raises");
  await expect(button(page, /^Search for a minute/)).toHaveCount(0);
});

test("Home on a second handle waits for its search, and then has that search's code", async ({ page }) => {
  const hold = await heldJobs(page);
  await open(page, "huffman");
  await tables(page).selectOption("HTTP header bytes in 28 traces");
  await settled(page);
  await hold(true);
  await handle(page, "requests 02").press("Home");
  await handle(page, "responses 21").press("Home");
  await expect(page.locator(".legend")).toContainText("Working out how low responses 21 can go");
  await expect(page.locator(".bar.held")).toHaveCount(1);
  await hold(false);
  await expect(page.locator(".bar.held")).toHaveCount(2, { timeout: 60_000 });
  await expect(headline(page)).toContainText("their ceilings", { timeout: 60_000 });
  await expect(page.locator(".problem, .bar.too-high")).toHaveCount(0);
  expect(await ceiling(page, "responses 21")).toBeGreaterThan(1);

  // That code is not lost with the next edit.
  await cell(page, 0, 1).fill("first trace");
  await expect(bar(page, "first trace")).toBeVisible({ timeout: 60_000 });
  await expect(page.locator(".problem, .bar.too-high")).toHaveCount(0);
});

/** Sets a ceiling for Finnish and asks for one for English, while no search can end. Returns the switch for that. */
async function leaveAWishWaiting(page: Page): Promise<(on: boolean) => Promise<void>> {
  const hold = await heldJobs(page);
  await open(page);
  await hold(true);
  await handle(page, "Finnish").press("Home");
  await handle(page, "English").press("Home");
  await expect(page.locator(".legend")).toContainText("Working out how low English can go");
  return hold;
}

test("Undo takes back a wish that still waits for its search", async ({ page }) => {
  const hold = await leaveAWishWaiting(page);
  await page.keyboard.press("Control+z");
  await hold(false);
  await settled(page);
  await expect(page.locator(".bar.held")).toHaveCount(0);
  await expect(button(page, "Redo")).toBeEnabled();
});

test("Stop takes back a wish that still waits for its search", async ({ page }) => {
  const hold = await leaveAWishWaiting(page);
  await button(page, "Stop").click();
  await expect(page.locator("[data-running=true]")).toHaveCount(0);
  await hold(false);
  await button(page, "Start again").click();
  await settled(page);
  await expect(page.locator(".bar.held .name")).toHaveText(["Finnish"]);
});

test("a drag whose end had to wait is still one step for Undo", async ({ page }) => {
  const hold = await heldJobs(page);
  await open(page);
  await holdFinnishToOnePercent(page);
  await hold(true);
  const [from, within, beyond] = await Promise.all([1.1, 1.17, 1].map((ratio) => place(page, "English", ratio)));
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(within.x, within.y);
  await expect(page.locator(".bar.held")).toHaveCount(2);
  await page.mouse.move(beyond.x, beyond.y);
  await page.mouse.up();
  await expect(page.locator(".legend")).toContainText("Working out how low English can go");
  await typeCeiling(page, "English", "9");
  await hold(false);
  await settled(page);
  await button(page, "Undo").click();
  await expect(page.locator(".bar.held")).toHaveCount(2);
  await button(page, "Undo").click();
  await expect(page.locator(".bar.held .name")).toHaveText(["Finnish"]);
});

test("a ceiling is not changed on figures that are out of date, and the page says so", async ({ page }) => {
  await open(page);
  await holdFinnishToOnePercent(page);
  await cell(page, 1, 1).fill("x");
  const refusal = page.locator(".scenarios .problem");
  await button(page, /^Lift the ceiling/).click();
  await expect(refusal).toHaveText("The ceiling was not changed, because the figures were out of date.");
  await typeCeiling(page, "Dutch", "9");
  await expect(bar(page, "Dutch").getByRole("textbox")).toHaveValue("9");
  await page.keyboard.press("Escape");
  await expect(refusal).toHaveCount(0);

  await button(page, /^Lift the ceiling/).click();
  await cell(page, 1, 1).fill("6");
  await expect(refusal).toHaveCount(0);
  await cell(page, 1, 1).fill("y");
  await expect(page.locator(".result[data-stale=true]").first()).toBeVisible();
  await expect(refusal).toHaveCount(0);
});

test("Stop also ends the search without ceilings", async ({ page }) => {
  await steerOnAHardTable(page);
  await expect(page.locator(".legend")).toContainText("without ceilings");
  await button(page, "Stop").click();
  await expect(page.locator("[data-running=true]")).toHaveCount(0);
  await expect.poll(() => page.workers().length).toBeLessThanOrEqual(1);
  await expect(button(page, "Search for a minute more")).toBeVisible();
});

test("a ceiling rests while its scenario is alone, and can be lifted when another comes", async ({ page }) => {
  await open(page);
  await tables(page).selectOption("The paper’s three keys");
  await handle(page, "F1").press("Home");
  await cell(page, 0, 2).focus();
  await button(page, "Remove F2").click();
  await button(page, "Add a second column").click();
  await settled(page);
  await expect(page.locator(".stage")).not.toContainText("ceiling");
  await cell(page, 1, 2).fill("5");
  await button(page, /^Lift the ceiling of F1/).click();
  await expect(page.locator(".bar.held")).toHaveCount(0);
});

test("one language against the rest has a tree behind each dot, which can become the only ceiling", async ({ page }) => {
  await open(page);
  await typeCeiling(page, "Dutch", "3");
  await openMode(page, "Two scenarios");
  await page.getByRole("combobox", { name: "First scenario" }).selectOption("Finnish");
  await page.getByRole("combobox", { name: "Second scenario" }).selectOption("the worst of the others");
  await expect(headline(page)).toContainText("the worst of the others needs");
  await page.locator(".picker").press("Home");
  await expect(headline(page)).toContainText("Finnish needs 0% extra comparisons, and the worst of the others needs about 16.2%");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await settled(page);
  const worst = /others needs about (\S+)/.exec(await headline(page).innerText())?.[1];
  expect(await faultsOfAccess(page)).toEqual([]);
  await button(page, "Set as a ceiling").click();
  await expect(headline(page)).toContainText(`to ${worst}`);
  await expect(page.locator(".bar.held .name")).toHaveText(["Finnish"]);
  await expect(page.locator(".notice")).toContainText("There is now none for Dutch.");
  await button(page, "Undo").click();
  await expect(page.locator(".bar.held .name")).toHaveText(["Dutch"]);
  await expect(page.getByText("There is now none")).toHaveCount(0);
});

test("the story's last step can be steered", async ({ page }) => {
  await open(page, "learn");
  await page.keyboard.press("End");
  await holdFinnishToOnePercent(page);
  await expect(page.getByRole("heading", { name: "You choose who pays" })).toBeVisible();
});
