// The page beside a frozen copy of itself, which has no program and only redraws the tree. That copy is the least
// that this browser needs on this machine.

import type { Page } from "@playwright/test";

import { cell, csv, open, seeded, settled, test, useTable } from "../tests/browser/support";
import { median, percentile, report } from "./report";
import { keystrokes } from "./typist";

test.setTimeout(600_000);

const SIX_A_SECOND = 167;
const TREE = ".canvas .window svg > g:last-child";

async function slowDown(page: Page, rate: number): Promise<void> {
  await (await page.context().newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate });
}

/** A copy of the page in a tab of its own, which draws the next of `trees` at each event of this type. */
async function frozenCopy(page: Page, trees: string[], type: string): Promise<Page> {
  const html = await page.evaluate(() => {
    for (const input of document.querySelectorAll("input")) input.setAttribute("value", input.value);
    const copy = document.documentElement.cloneNode(true) as HTMLElement;
    for (const script of copy.querySelectorAll("script")) script.remove();
    return `<!doctype html>${copy.outerHTML}`;
  });
  const copy = await page.context().newPage();
  await copy.setContent(html);
  await copy.evaluate(([trees, type, selector]) => {
    let next = 0;
    addEventListener(type, () => ((document.querySelector(selector) as Element).innerHTML = trees[next++ % trees.length]));
  }, [trees, type, TREE] as const);
  return copy;
}

async function treeAtRest(page: Page): Promise<string> {
  await settled(page);
  return page.locator(TREE).first().innerHTML();
}

/** Frames a second while the pointer goes to another point on each frame. */
function drag(page: Page): Promise<number> {
  return page.evaluate(async () => {
    const points = [...document.querySelectorAll("[data-point]")].map((point) => point.getBoundingClientRect());
    const start = await new Promise(requestAnimationFrame);
    let frames = 0;
    for (let now = start; now < start + 4000; frames += 1) {
      const { x, y, width } = points[Math.abs((frames % (2 * points.length - 2)) - points.length + 1)];
      document.querySelector(".picker")?.dispatchEvent(new PointerEvent("pointermove", { clientX: x + width / 2, clientY: y + width / 2, buttons: 1, bubbles: true }));
      now = await new Promise(requestAnimationFrame);
    }
    return frames / 4;
  });
}

/** Measures the page and its copy by turns, since the machine's speed drifts. */
async function byTurns<T>(pages: Page[], rate: number, measure: (page: Page) => Promise<T>): Promise<T[][]> {
  const results: T[][] = pages.map(() => []);
  for (const page of pages) await slowDown(page, rate);
  for (let round = 0; round < 2; round += 1) {
    for (const [at, page] of pages.entries()) {
      await page.bringToFront();
      results[at].push(await measure(page));
      await settled(page);
    }
  }
  return results;
}

for (const route of ["bst", "huffman"]) {
  test(`keystrokes on the letters, ${route}`, async ({ page }) => {
    await open(page, route);
    const trees = [await treeAtRest(page)];
    await cell(page, 5, 3).fill("70");
    trees.push(await treeAtRest(page));
    const copy = await frozenCopy(page, trees, "input");
    for (const rate of [1, 4]) {
      const [ours, frozen] = (await byTurns([page, copy], rate, (either) => keystrokes(either, 30, SIX_A_SECOND))).map((times) => times.flat());
      for (const [name, share, target] of [["median", 0.5, rate === 1 ? 1.5 : 2], ["95th percentile", 0.95, 2]] as const) {
        const [here, there] = [percentile(ours, share), percentile(frozen, share)];
        report(`key to result, ${route}, slowed ${rate}×, ${name}: ${here.toFixed(0)} ms, frozen ${there.toFixed(0)}`, here / there, "times", target);
      }
    }
  });
}

test("keystrokes on a table that the page's thread tries and cannot finish", async ({ page }) => {
  const next = seeded(3);
  await open(page);
  await useTable(page, csv(60, 18, () => 1 + next(1000)));
  await page.locator(".result[data-stale=false] [data-key=w0059]").waitFor();
  const copy = await frozenCopy(page, [], "none");
  await page.bringToFront();
  const [ours, frozen] = [await keystrokes(page, 30, SIX_A_SECOND, false), await page.close().then(() => keystrokes(copy, 30, SIX_A_SECOND, false))];
  report(`key to next frame, 60 keys in 18 scenarios: ${median(ours).toFixed(0)} ms; beyond the frozen copy`, median(ours) - median(frozen), "ms", 17);
});

test("dragging along a front of 60 keys", async ({ page }) => {
  await open(page, "fairness");
  const trees = [await treeAtRest(page)];
  await page.getByRole("slider", { name: "Point on the Pareto front" }).press("Home");
  trees.push(await treeAtRest(page));
  const copy = await frozenCopy(page, trees, "pointermove");
  for (const rate of [1, 4]) {
    const [ours, frozen] = (await byTurns([page, copy], rate, drag)).map(([first, second]) => (first + second) / 2);
    report(`drag, slowed ${rate}×: ${ours.toFixed(1)} frames a second, frozen ${frozen.toFixed(1)}`, (100 * ours) / frozen, "%", 95, "least");
  }
});

test("dragging a ceiling", async ({ page }) => {
  for (const route of ["bst", "huffman"]) {
    await open(page, route);
    await page.locator('[data-scenario="Finnish"] .handle').hover();
    await page.mouse.down();
    // A result counts if the frame after a move shows the answer to that very ceiling.
    const rate = await page.locator('[data-scenario="Finnish"]').evaluate(async (bar) => {
      const track = bar.querySelector(".track") as Element;
      const { x, width } = track.getBoundingClientRect();
      const start = await new Promise(requestAnimationFrame);
      let [results, last] = [0, ""];
      for (let frame = 0, now = start; now < start + 4000; frame += 1) {
        track.dispatchEvent(new PointerEvent("pointermove", { clientX: x + (width * Math.abs((frame % 50) - 25)) / 60, bubbles: true }));
        now = await new Promise(requestAnimationFrame);
        const said = document.querySelector(".result[data-stale=false] .headline")?.textContent ?? last;
        results += Number(said !== last);
        last = said;
      }
      return results / 4;
    });
    await page.mouse.up();
    report(`dragging Finnish's ceiling, ${route}`, rate, "results a second", 30, "least");
  }
});
