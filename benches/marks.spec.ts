// How long a class's results take to open.

import { expect, open, test } from "../tests/browser/support";
import { report } from "./report";

const KINDS = ["merge", "encode", "decode", "cell", "rotate", "misses", "readoff", "nextroot", "robust", "front"];

for (const size of [5, 7]) {
  test(`500 results with one exercise of each kind, on ${size} keys`, async ({ page }) => {
    await open(page);
    const homework = { generator: 1, id: 1, title: "", kinds: KINDS, count: KINDS.length, size, material: null };
    // An answer that was checked has its exercise drawn again, whether it is right or not.
    const work = KINDS.map(() => ({ answer: { taps: [1, 2], texts: ["1"] }, checked: true }));
    const result = (seed: number): string =>
      JSON.stringify({ format: "robust-trees", version: 2, preset: "letters", choices: { view: "practice", handed_in: { homework, seed, name: `Student ${seed}`, work } } });
    const [millis, longest] = await page.evaluate(async (results) => {
      const dataTransfer = new DataTransfer();
      for (const [at, json] of results.entries()) dataTransfer.items.add(new File([json], `${at}.json`));
      let longest = 0;
      new PerformanceObserver((tasks) => (longest = Math.max(longest, ...tasks.getEntries().map((task) => task.duration)))).observe({ type: "longtask" });
      await new Promise((resolve) => setTimeout(resolve, 100));
      const start = performance.now();
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
      while (document.querySelectorAll(".marks tbody tr").length < results.length) await new Promise(requestAnimationFrame);
      return [performance.now() - start, longest];
    }, Array.from({ length: 500 }, (_, at) => result(at + 1)));
    await expect(page.locator(".marks .problem")).toHaveCount(0);
    report(`500 results, ${size} keys`, millis, "ms", 5000);
    report("  the longest task", longest, "ms", 200);
  });
}
