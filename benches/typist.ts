import type { Page } from "@playwright/test";

import { cell } from "../tests/browser/support";

/**
 * Types in a cell of the letters, one key every `pace` milliseconds. Gives the time from each key until the frame with
 * its proved result is painted, or with `awaitsResult` off, until the next frame is.
 */
export async function keystrokes(page: Page, count: number, pace: number, awaitsResult = true): Promise<number[]> {
  await cell(page, 5, 3).click();
  const timing = await page.evaluateHandle((awaitsResult) => {
    const timing = { times: [] as number[], stop: new AbortController() };
    const isProved = (): boolean => document.querySelector(".result[data-stale=false] .badge")?.textContent?.includes("best possible") ?? false;
    let start = 0;
    const look = (start: number): void =>
      void requestAnimationFrame(() => {
        if (awaitsResult && !isProved()) return look(start);
        // A message is handled straight after the frame is painted.
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => (port1.close(), timing.times.push(performance.now() - start));
        port2.postMessage(null);
      });
    addEventListener("keydown", (event) => (start = event.timeStamp), { signal: timing.stop.signal });
    addEventListener("input", () => look(start), { signal: timing.stop.signal });
    return timing;
  }, awaitsResult);
  for (let stroke = 0; stroke < count; stroke += 1) {
    const due = Date.now() + pace;
    // 3, 35, 3, and then afresh with other digits.
    await page.keyboard.press(stroke % 3 === 2 ? "Backspace" : String(1 + (stroke % 7)));
    if (stroke % 3 === 2) await page.evaluate(() => (document.activeElement as HTMLInputElement).select());
    await new Promise((resolve) => setTimeout(resolve, due - Date.now()));
  }
  await page.waitForFunction(([timing, count]) => timing.times.length === count, [timing, count] as const);
  return timing.evaluate(({ times, stop }) => (stop.abort(), times));
}
