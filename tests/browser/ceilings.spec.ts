// Steering who pays: ceilings by mouse, finger and keyboard.

import type { Page } from "@playwright/test";
import loadHighs from "highs";

import { endlessJobs } from "./pace";
import { button, card, cell, compareBy, csv, expect, exported, faultsOfAccess, headline, levels, open, openMode, seeded, settled, sharedLink, solve, test, useTable } from "./support";

const bar = (page: Page, name: string) => page.locator(`[data-scenario="${name}"]`);
const handle = (page: Page, name: string) => bar(page, name).getByRole("slider");
const ceiling = async (page: Page, name: string) => Number(await handle(page, name).getAttribute("aria-valuenow"));

function native(...flags: string[]): Record<string, number> {
  const solved = solve("data/european-letters.csv", ...flags);
  return Object.fromEntries(solved.keys.map((key: string, at: number) => [key, solved.trees.exact.levels[at]]));
}

/** The pixel of a bar's track at which a ratio lies. */
async function place(page: Page, name: string, ratio: number): Promise<{ x: number; y: number }> {
  const end = Number(await handle(page, name).getAttribute("aria-valuemax"));
  const { x, y, width, height } = (await bar(page, name).locator(".track").boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  return { x: x + (width * (ratio - 1)) / (end - 1), y: y + height / 2 };
}

async function holdFinnishToOnePercent(page: Page): Promise<void> {
  await handle(page, "Finnish").press("Home");
  await expect(bar(page, "Finnish").locator(".figure")).toHaveText("0%");
  await page.keyboard.press("PageUp");
  await expect(headline(page)).toContainText("Holding Finnish to 1%");
}

test("the others give way during a drag, which is one step of Undo and no click", { tag: "@quick" }, async ({ page }) => {
  await open(page);
  const [before, to] = [await levels(page), await place(page, "Portuguese", 1.1)];
  await handle(page, "Portuguese").hover();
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
  await button(page, /^Lift the ceiling of Finnish/).click();
  await expect(headline(page)).toContainText("Portuguese does worst");
});

test("a handle stops at the least that the other ceilings allow, and a clash can be lifted", async ({ page }) => {
  await open(page);
  await holdFinnishToOnePercent(page);
  await handle(page, "English").focus();
  await expect.poll(async () => Number(await handle(page, "English").getAttribute("aria-valuemin"))).toBeGreaterThan(1.005);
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
  await button(page.locator(".problem"), "Lift the ceiling of English").click();
  await expect(headline(page)).toContainText("Holding Finnish to 1%");
  await handle(page, "Finnish").press("Delete");
  await expect(page.locator(".bar.held")).toHaveCount(0);
});

test("on a hard table a ceiling gives the best tree so far, its bounds and Stop", async ({ page }) => {
  const [next, endless] = [seeded(5), await endlessJobs(page)];
  await open(page);
  await useTable(page, csv(150, 24, () => 1 + next(1000)));
  await endless(true);
  await handle(page, "s3").press("PageDown");
  await expect(headline(page)).toContainText(/s3/);
  await expect(page.locator(".remarks")).toContainText("lies between");
  await button(page, "Stop").click();
  await expect(card(page, "Best found")).not.toContainText("breaks");
});

test("one language against the rest has a tree behind each dot, which can become a ceiling", async ({ page }) => {
  await open(page);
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
  await expect(bar(page, "Finnish")).toHaveClass(/held/);
});

test("the story's last step can be steered", async ({ page }) => {
  await open(page, "learn");
  await page.keyboard.press("End");
  await holdFinnishToOnePercent(page);
  await expect(page.getByRole("heading", { name: "You choose who pays" })).toBeVisible();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a finger drags a bar with the tree in sight, and a tap still shades", async ({ page }) => {
    await open(page, "huffman");
    await headline(page).evaluate((sentence) => sentence.scrollIntoView());
    await settled(page);
    await expect(page.locator(".canvas")).toBeInViewport({ ratio: 0.99 });
    const session = await page.context().newCDPSession(page);
    for (const [at, ratio] of [1.038, 1.03, 1.02, 1.01, 0.99].entries()) {
      await session.send("Input.dispatchTouchEvent", { type: at ? "touchMove" : "touchStart", touchPoints: [await place(page, "Finnish", ratio)] });
    }
    await expect(headline(page)).toContainText("Holding Finnish to 0% raises the worst of the others from 3.8% to 14.0%");
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await bar(page, "Dutch").locator(".track").tap();
    await expect(headline(page)).toContainText("Dutch needs");
  });
});
