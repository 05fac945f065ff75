// A seeded random walk over all the page's controls, every third at the width of a phone. After each step, what is
// drawn must agree with the table that is shown.

import type { Page } from "@playwright/test";

import { checkAgainstLink, checkFigures, checkWidth } from "./audit";
import { expect, open, seeded, settled, tables, test } from "./support";

const STEPS = Number(process.env.STEPS ?? 220);
const SEEDS = (process.env.SEEDS ?? "1,2,3").split(",").map(Number);
const TEXTS = ["", "0", "3", "7", "12,7", "4/9", "0110", "01201", "lots", "<b>x</b>", "🌳", "-1", "a, x\nb, y"];
const KEYS = ["ArrowLeft", "ArrowRight", "End", "Enter", "Space", "+", "Control+z", "Escape"];
const CONTROLS = "button, a[href^='#'], summary, select, input:not([type=file], [readonly], .handle *), textarea, .picker, .window, .handle";

async function step(page: Page, next: (below: number) => number): Promise<string> {
  const inDialog = (await page.locator("dialog").count()) > 0;
  const region = inDialog ? "dialog" : ["header nav", "header", ".editor", ".editor .grid", "main", ".content", ".content", ".content"][next(8)];
  const controls = page.locator(region).locator(CONTROLS).filter({ visible: true }).and(page.locator(":not([aria-disabled], .present)"));
  const count = await controls.count();
  const control = await controls.nth(next(count)).elementHandle({ timeout: 200 }).catch(() => null);
  const [text, key, number, x, y] = [TEXTS[next(TEXTS.length)], KEYS[next(KEYS.length)], next(12), next(100), next(100)];
  if (!control) return "nothing";
  // Events are sent straight to the control, which may be scrolled away or gone a moment later.
  const done = await control.evaluate((element: HTMLElement, [text, number]) => {
    element.scrollIntoView({ block: "center" });
    element.focus();
    if (element instanceof HTMLSelectElement) {
      element.selectedIndex = number % element.length;
      element.dispatchEvent(new Event("change", { bubbles: true }));
    } else if (element instanceof HTMLTextAreaElement || (element instanceof HTMLInputElement && element.type !== "checkbox")) {
      element.value = ["number", "range"].includes(element.type) ? String(number) : text;
      element.dispatchEvent(new Event("input", { bubbles: true }));
    } else if (element.matches(".picker, .window, .handle")) return "picture";
    else element.click();
    return `${element.tagName} ${element.getAttribute("aria-label") ?? element.textContent?.slice(0, 30)} ${text} ${number}`;
  }, [text, number] as const);
  const box = done === "picture" ? await control.boundingBox() : null;
  if (box) {
    await page.mouse.click(box.x + (box.width * x) / 100, box.y + (box.height * y) / 100);
    await page.keyboard.press(key);
  }
  return done;
}

/** Left alone, a walk spends most of its time behind a bad cell or in a view with nothing to check. */
async function returnToATree(page: Page, route: string): Promise<void> {
  await page.evaluate((route) => (location.hash = `#/${route}`), route);
  await expect(page.locator(`nav [href="#/${route}"]`)).toHaveAttribute("aria-current", "page");
  if (await page.locator("dialog").count()) await page.keyboard.press("Escape");
  await settled(page);
  if (!(await checkFigures(page))) {
    await tables(page).selectOption("The paper’s three keys", { force: true });
    await settled(page);
    expect(await checkFigures(page)).toBe(true);
  }
}

for (const seed of SEEDS) {
  test(`random walk ${seed}`, async ({ page, faults }) => {
    test.setTimeout(STEPS * 2000);
    await page.setViewportSize(seed % 3 ? { width: 1366, height: 1100 } : { width: 390, height: 844 });
    await page.emulateMedia({ reducedMotion: "reduce" });
    await open(page);
    const next = seeded(seed);
    const trail: string[] = [];
    for (let count = 0; count < STEPS; count += 1) {
      trail.push(await step(page, next));
      expect(faults.unexpected(), trail.slice(-8).join("\n")).toEqual([]);
      if (count % 15 === 14) await returnToATree(page, count % 2 ? "bst" : "huffman");
      // Some steps come before the last has its answer.
      else if (next(4) > 0) await settled(page).then(() => checkFigures(page)).then(() => checkWidth(page));
      if (count % 45 === 44) await checkAgainstLink(page);
    }
  });
}
