// The ways to move a ceiling: typing, a screen reader's slider and a finger.

import type { Page } from "@playwright/test";

import { checkWidth } from "./audit";
import { bar, ceiling, handle, holdFinnishToOnePercent, place, typeCeiling } from "./bars";
import { button, card, compareBy, expect, exported, faultsOfAccess, headline, open, settled, swipe, tables, test } from "./support";

test("a ceiling is typed in the units shown, and a bad one is refused with its text kept", async ({ page }) => {
  await open(page);
  await typeCeiling(page, "Finnish", "2");
  await expect(headline(page)).toContainText("Holding Finnish to 2% raises");
  expect(await ceiling(page, "Finnish")).toBe(1.02);
  await expect(handle(page, "Finnish")).toBeFocused();

  const field = bar(page, "Finnish").getByRole("textbox");
  await page.keyboard.press("Enter");
  await expect(field).toHaveValue("2%");
  await page.keyboard.type("two");
  await page.keyboard.press("Enter");
  await expect(page.locator(".problem")).toContainText("“two” is no ceiling");
  await expect(field).toHaveValue("two");
  expect(await faultsOfAccess(page)).toEqual([]);
  await page.keyboard.press("Escape");
  await expect(page.locator(".problem").or(field)).toHaveCount(0);
  expect(await ceiling(page, "Finnish")).toBe(1.02);

  await typeCeiling(page, "English", "0");
  await expect(page.locator(".problem")).toContainText(/English cannot go that low under the other ceilings, so its ceiling is about [\d.]+%/);
  await button(page, "Undo").click();
  await expect(page.locator(".bar.held .name")).toHaveText(["Finnish"]);
  await expect(page.locator(".problem")).toHaveCount(0);

  await compareBy(page, "regret");
  await typeCeiling(page, "Dutch", "0,0625");
  await expect(headline(page)).toContainText("Holding Dutch to 0.0625 raises");
});

test("a figure that is taken as its own ceiling leaves the tree as it is", async ({ page }) => {
  await open(page);
  await typeCeiling(page, "Danish", "");
  await expect(headline(page)).toContainText(/^Holding Danish to 4\.71\d% leaves the worst of the others at 4\.8%/);
});

test("all bars keep one scale, however high or long a ceiling is", async ({ page }) => {
  const tracks = () => page.locator(".track").evaluateAll((all) => all.map((track) => track.clientWidth));
  await open(page);
  const [widths, end] = [await tracks(), await handle(page, "Danish").getAttribute("max")];
  await typeCeiling(page, "Finnish", "112.345");
  await expect(headline(page)).toContainText("Letting Finnish pay up to 112.345%");
  await expect(handle(page, "Danish")).toHaveAttribute("max", end ?? "");
  expect(await tracks()).toEqual(widths);
});

test("under a ceiling, each bar marks where it ended without one", async ({ page }) => {
  await open(page);
  // As a ratio, since the track may grow.
  const ratios = (part: string, side: "width" | "left") =>
    page.locator(".bar").evaluateAll(
      (bars, [part, side]) => bars.map((bar) => 1 + (parseFloat(bar.querySelector<HTMLElement>(part)?.style[side] ?? "") / 100) * (Number(bar.querySelector("input")?.max) - 1)),
      [part, side] as const,
    );
  const before = await ratios("i", "width");
  await expect(page.locator(".bar .before")).toHaveCount(0);
  await holdFinnishToOnePercent(page);
  await settled(page);
  expect(await ratios(".before", "left")).toEqual(before.map((ratio) => expect.closeTo(ratio, 3)));
  await expect(page.locator(".legend .marks")).toHaveText("best tree without ceilings");
  await expect(handle(page, "Finnish")).toHaveAttribute("aria-valuetext", /^at most 1%, and now [\d.]+%, against [\d.]+% without ceilings$/);
  expect(String(await exported(page, "Bars", "SVG"))).toContain("▲ marks");
});

test("a handle is a native slider, which a screen reader sets without any key", async ({ page }) => {
  await open(page);
  await expect(handle(page, "Finnish")).toHaveAttribute("type", "range");
  await handle(page, "Finnish").fill("1.02");
  await expect(headline(page)).toContainText("Holding Finnish to 2% raises");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  async function openAtTheBars(page: Page, route: string): Promise<void> {
    await open(page, route);
    await headline(page).evaluate((sentence) => sentence.scrollIntoView());
    await settled(page);
  }

  const along = (page: Page, ratios: number[]) => Promise.all(ratios.map((ratio) => place(page, "Finnish", ratio)));

  test("a finger drags a bar with the tree in sight, and a tap still shades", async ({ page }) => {
    await openAtTheBars(page, "huffman");
    await expect(page.locator(".canvas")).toBeInViewport({ ratio: 0.99 });
    await swipe(page, await along(page, [1.038, 1.03, 1.02, 1.01, 0.99]));
    await expect(headline(page)).toContainText("Holding Finnish to 0% raises the worst of the others from 3.8% to 14.0%");
    await bar(page, "Dutch").locator(".track").tap();
    await expect(headline(page)).toContainText("Dutch needs");
  });

  test("a slanted swipe scrolls the page, and sets no ceiling", async ({ page }) => {
    await openAtTheBars(page, "bst");
    for (const slant of [-0.9, -0.5, -0.2, 0.2, 0.5, 0.9]) {
      await bar(page, "Finnish").evaluate((bar) => bar.scrollIntoView({ block: "center" }));
      const [{ x, y }, scrolled] = [await place(page, "Finnish", 1.04), await page.evaluate(() => scrollY)];
      await swipe(page, [0, 4, 8, 12, 16, 30, 60, 60, 60].map((down) => ({ x: x + slant * down, y: y + down })));
      await expect.poll(() => page.evaluate(() => scrollY)).toBeLessThan(scrolled);
      await settled(page);
      await expect(page.locator(".bar.held")).toHaveCount(0);
    }
  });

  test("a drag that the system takes away puts back the ceiling, the chosen tree, the pin and Redo", async ({ page }) => {
    await openAtTheBars(page, "bst");
    await typeCeiling(page, "Finnish", "3");
    await typeCeiling(page, "Dutch", "9");
    await settled(page);
    await page.keyboard.press("Control+z");
    await card(page, "For the average").tap();
    await bar(page, "Danish").locator(".name").tap();
    await settled(page);
    await swipe(page, await along(page, [1.03, 1.02, 1.01, 1]), "touchCancel");
    await settled(page);
    expect(await ceiling(page, "Finnish")).toBe(1.03);
    await expect(headline(page)).toContainText("For the average language: Danish needs");
    await page.keyboard.press("Control+y");
    await expect(page.locator(".bar.held .name")).toHaveText(["Dutch", "Finnish"]);
    await page.keyboard.press("Control+z");
    await page.keyboard.press("Control+z");
    await expect(page.locator(".bar.held")).toHaveCount(0);
  });

  test("a ceiling neither widens the page nor narrows a name", async ({ page }) => {
    const widths = () => page.locator(".bar .name").evaluateAll((names) => Math.min(...names.map((name) => name.clientWidth)));
    await open(page, "huffman");
    const before = await widths();
    await typeCeiling(page, "Portuguese", "12.345");
    await expect(button(page, /^Lift the ceiling/)).toBeVisible();
    await checkWidth(page);
    expect(await widths()).toBe(before);

    await page.locator(".editor > details > summary").tap();
    await tables(page).selectOption("HTTP header bytes in 28 traces");
    await page.locator(".editor > details > summary").tap();
    await typeCeiling(page, "requests 02", "12.345");
    await expect(button(page, /^Lift the ceiling/)).toBeVisible();
    await checkWidth(page);
    expect(await widths()).toBeGreaterThan(50);
  });
});
