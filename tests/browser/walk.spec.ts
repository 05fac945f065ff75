// A seeded random walk over the page's controls. After each step, what is drawn must agree with the
// table that is shown.

import type { Page } from "@playwright/test";

import { regret, worst } from "./oracle";
import { expect, open, seeded, settled, tables, test } from "./support";

const STEPS = Number(process.env.STEPS ?? 220);
const SEEDS = (process.env.SEEDS ?? "1,2,3").split(",").map(Number);
const TEXTS = ["", "0", "3", "7", "12,7", "4/9", "0110", "01201", "lots", "<b>x</b>", "🌳", "-1", "a, x\nb, y"];
const KEYS = ["ArrowLeft", "ArrowRight", "End", "Enter", "Space", "+", "Control+z", "Escape"];
const CONTROLS = "button, a[href^='#'], summary, select, input:not([type=file], [readonly]), textarea, .picker, .window, .handle";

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

/** The table, the tree and the figures, all read at one moment. */
function snapshot(page: Page) {
  return page.evaluate(() => {
    const all = <T extends Element>(selector: string): T[] => [...document.querySelectorAll<T>(selector)];
    const isTicked = (label: string) => all<HTMLLabelElement>("label.check").find((one) => one.textContent?.startsWith(label))?.querySelector("input")?.checked;
    // A field cannot hold a line break, so that is taken out of the nodes' keys too.
    return {
      route: location.hash,
      fresh: all(".result[data-stale=false]").length > 0,
      lines: all(".grid tbody tr[aria-rowindex]").map((row) => [...row.querySelectorAll("input")].map((input) => input.value)),
      isLimited: all(".bar.held").length > 0 || all<HTMLSelectElement>('select[aria-label="Limit on depth"]').some((menu) => menu.selectedIndex > 0),
      ticked: all<HTMLInputElement>(".grid thead [type=checkbox]").map((box) => box.checked),
      nodes: all("[data-key]").map((node) => ({ key: node.getAttribute("data-key")?.replace("\n", ""), level: Number(node.getAttribute("data-level")), look: node.getAttribute("class") })),
      metric: ["cost", "ratio", "regret"][all<HTMLSelectElement>('select[aria-label="Compare by"]')[0]?.selectedIndex] ?? (all(".sum").length ? "total" : ""),
      figure: parseFloat(all(".card [aria-pressed=true] b")[0]?.textContent ?? ""),
      scaled: isTicked("Scale") ?? true,
      totals: isTicked("Per key") === false,
      sentence: all("main .headline")[0]?.textContent ?? "",
    };
  });
}

function weight(text: string): number {
  const [above, below = "1"] = text.replace(",", ".").replace(/\s/g, "").split("/");
  return Number(above) / Number(below);
}

/** Says whether there was a result to check. */
async function check(page: Page): Promise<boolean> {
  const { route, fresh, lines, isLimited, ticked, nodes, metric, figure, scaled, totals, sentence } = await snapshot(page);
  if (fresh && totals && route === "#/fairness") {
    const groups = [...new Set(nodes.map((node) => node.look))].sort();
    const said = [...sentence.matchAll(/pays (\d+)/g)].map((match) => Number(match[1]));
    const drawn = groups.map((look) => regret(nodes.filter((node) => node.look === look).map((node) => node.level)));
    expect(said, sentence).toEqual(drawn.length > 1 ? drawn : [expect.anything(), expect.anything()]);
    return true;
  }
  // A gap has no field for a name.
  const rows = lines.filter((line) => line.length > ticked.length);
  if (!fresh || !metric || rows.length < nodes.length) return false;
  expect(nodes.map((node) => node.key).sort()).toEqual(rows.map((row) => row[0]).sort());
  // The oracle knows no gaps, limits or ceilings, whose figures have tests of their own.
  if (isLimited || rows.length < lines.length) return true;
  const ordered = nodes.map((node) => rows.find((row) => row[0] === node.key) ?? []);
  const columns = ticked.flatMap((on, column) => (on ? [ordered.map((row) => weight(row[column + 1]))] : []));
  const expected = worst(columns, nodes.map((node) => node.level), route === "#/huffman", metric === "total" ? "cost" : metric, scaled && metric !== "total");
  if (metric === "ratio") expect(Math.abs(figure - 100 * (expected - 1))).toBeLessThanOrEqual(0.051);
  else expect(Math.abs(figure - expected)).toBeLessThanOrEqual(expected < 1000 ? 0.00051 : 0.51);
  return true;
}

/** Left alone, a walk spends most of its time behind a bad cell or in a view with nothing to check. */
async function returnToATree(page: Page, route: string): Promise<void> {
  await page.evaluate((route) => (location.hash = `#/${route}`), route);
  await expect(page.locator(`nav [href="#/${route}"]`)).toHaveAttribute("aria-current", "page");
  if (await page.locator("dialog").count()) await page.keyboard.press("Escape");
  await settled(page);
  if (!(await check(page))) {
    await tables(page).selectOption("The paper’s three keys", { force: true });
    await settled(page);
    expect(await check(page)).toBe(true);
  }
}

for (const seed of SEEDS) {
  test(`random walk ${seed}`, async ({ page, faults }) => {
    test.setTimeout(STEPS * 2000);
    await page.setViewportSize({ width: 1366, height: 1100 });
    await page.emulateMedia({ reducedMotion: "reduce" });
    await open(page);
    const next = seeded(seed);
    const trail: string[] = [];
    for (let count = 0; count < STEPS; count += 1) {
      trail.push(await step(page, next));
      expect(faults.unexpected(), trail.slice(-8).join("\n")).toEqual([]);
      if (count % 15 === 14) await returnToATree(page, count % 2 ? "bst" : "huffman");
      // Some steps come before the last has its answer.
      else if (next(4) > 0) await settled(page).then(() => check(page));
    }
  });
}
