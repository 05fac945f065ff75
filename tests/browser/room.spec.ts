// What belongs together is in sight together: on a laptop, on a projector and on a phone.

import type { Locator, Page } from "@playwright/test";

import { button, cell, csv, expect, headline, node, open, openMode, seeded, settled, test, useTable, words } from "./support";

const LESSONS = ["Huffman", "Knuth", "R-BST", "R-HT", "The front", "Exact search"];
const MODES = ["Cities", "A string", "Your names", "Two scenarios", "All pairs", "Every string"];
const inSight = (locator: Locator) => expect(locator).toBeInViewport({ ratio: 0.99 });

/** The parts of the stage that would have to be scrolled to. */
function cutOff(page: Page): Promise<string[]> {
  return page.locator(".stage, .stage :is(.panel, .scroller, .words)").evaluateAll((parts) =>
    parts
      .filter((part) => part.scrollHeight > part.clientHeight + 2 || part.scrollWidth > part.clientWidth + 2 || part.getBoundingClientRect().bottom > innerHeight + 1)
      .map((part) => part.className),
  );
}

test("the first screen says what it is for, and each view what it asks", { tag: "@quick" }, async ({ page }) => {
  await open(page);
  await expect(page.locator(".purpose")).toContainText("One search tree for 10 languages");
  await expect(page.locator(".stage")).not.toContainText(/scenario|\bkeys?\b/);
  await page.getByRole("link", { name: "How it works" }).click();
  await expect(page.getByRole("heading", { name: "One language has a best tree" })).toBeVisible();
  for (const [route, names] of [["learn", LESSONS], ["fairness", MODES]] as const) {
    await open(page, route);
    for (const name of names) {
      await (route === "learn" ? button(page, name).click() : openMode(page, name));
      await expect(page.locator(".introduction")).toHaveText(/^[A-Z][^.]+\. [A-Z][^.]+\.$/);
    }
  }
  await open(page, "paper");
  await page.getByRole("navigation", { name: "Contents" }).getByRole("link", { name: "Shared keys" }).click();
  await inSight(page.getByRole("heading", { name: "Shared keys" }));
});

test("on a projector, every lesson and every front fits whole, and a clicker steps through", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  for (const [route, names] of [["learn", [...LESSONS, "The story"]], ["fairness", MODES]] as const) {
    await open(page, route);
    for (const name of names) {
      await (route === "learn" ? button(page, name).click() : openMode(page, name));
      await page.keyboard.press("p");
      await expect(page.locator("header")).toBeHidden();
      await settled(page);
      const before = await page.locator(".stage").innerText();
      for (const key of ["PageDown", "PageDown", "PageDown", "PageUp", "End"]) {
        await page.keyboard.press(key);
        await settled(page);
        await expect.poll(() => cutOff(page), `${name}, ${key}`).toEqual([]);
        if (key === "PageUp" && !["All pairs", "Every string"].includes(name)) expect(await page.locator(".stage").innerText(), name).not.toBe(before);
      }
      if (name === "Cities") await expect(page.locator(".canvas .strip")).toHaveCount(60);
      await button(page, "Menu").click();
      await button(page, "Present").click();
    }
  }
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("the marker follows a finger down the steep end of the front, with the tree in sight", async ({ page }) => {
    await open(page, "fairness");
    await inSight(page.locator(".picker"));
    await inSight(page.locator(".canvas"));
    const dots = await page.locator("[data-point]").evaluateAll((all) =>
      all.slice(0, 12).map((dot) => ({ name: dot.getAttribute("data-point") ?? "", box: dot.getBoundingClientRect().toJSON() })),
    );
    const session = await page.context().newCDPSession(page);
    // Upward, which would scroll the page down.
    for (const [at, { name, box }] of dots.reverse().entries()) {
      const touchPoints = [{ x: box.x + box.width / 2, y: box.y + box.height / 2 }];
      await session.send("Input.dispatchTouchEvent", { type: at === 0 ? "touchStart" : "touchMove", touchPoints });
      if (at % 11 === 0) await expect(headline(page)).toContainText(`pays ${name.split(",")[1]}.`);
    }
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    expect(await page.evaluate(() => scrollY)).toBe(0);
  });

  test("editing is one tap from the tree, and shows its result", async ({ page }) => {
    await open(page);
    await inSight(page.locator(".editor summary").first());
    await page.getByText("Frequencies", { exact: true }).tap();
    await inSight(cell(page, 1, 1));
    await cell(page, 1, 1).fill("90");
    await expect(page.locator(".result-in-brief")).not.toHaveText(/4\.8%|^$/);
    await inSight(page.locator(".result-in-brief"));
    await inSight(page.locator(".canvas"));
    const [tree, editor] = [await page.locator(".canvas").boundingBox(), await page.locator(".editor").boundingBox()];
    expect(tree && editor && tree.y + tree.height <= editor.y).toBe(true);
  });

  test("the story's bars are on the screen that speaks of them", async ({ page }) => {
    await open(page, "learn");
    for (let chapter = 0; chapter < 3; chapter += 1) await button(page, "Next").tap();
    await inSight(page.getByText("watch the bars"));
    await inSight(page.locator(".bars"));
  });
});

test("of many scenarios the worst comes first and all are in sight, and long counts are whole", async ({ page }) => {
  const next = seeded(2);
  await open(page, "huffman");
  await useTable(page, csv(12, 28, () => 1_000_000 + next(8_000_000)));
  await expect(page.locator(".bar")).toHaveCount(28);
  await settled(page);
  await expect(page.locator(".bar").first()).toHaveClass(/worst/);
  const figures = (await page.locator(".bar .figure").allTextContents()).map(parseFloat);
  expect(figures).toEqual([...figures].sort((a, b) => b - a));
  await inSight(page.locator(".bars"));
  expect(await cell(page, 1, 1).evaluate((input) => input.scrollWidth <= input.clientWidth)).toBe(true);

  await cell(page, 1, 1).click();
  for (let column = 2; column <= 28; column += 1) {
    await page.keyboard.press("ArrowRight");
    await expect(cell(page, 1, column)).toBeFocused();
  }
  await expect(cell(page, 0, 28)).toHaveValue("s27");
  await expect(cell(page, 1, 1)).toHaveCount(0);
});

test("a large tree names its heaviest keys, clear of its buttons, and a code lists them with their lengths", async ({ page }) => {
  await open(page);
  await useTable(page, words(600, 2));
  await expect(page.locator("[data-key]")).toHaveCount(600);
  await expect(page.locator(".canvas .strip", { hasText: "w0000" })).toBeVisible();
  const [zoom, window] = [await page.locator(".zoom").boundingBox(), await page.locator(".window").boundingBox()];
  expect(zoom && window && zoom.y + zoom.height <= window.y).toBe(true);
  await open(page, "huffman");
  await expect(page.locator(".codewords b").first()).toHaveText("w0000");
  await page.locator(".codewords code").nth(1).hover();
  await expect(page.locator(".codewords .pointed b")).toHaveText(await page.locator(".codewords b").nth(1).innerText());
  await expect(page.locator(".codewords .length").first()).toHaveText((await node(page, "w0000").getAttribute("data-level")) ?? "");
});
