// Size, speed and memory in Chromium, printed beside their targets. A miss is reported and does not fail.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import type { Page } from "@playwright/test";

import { expect, open, seeded, settled, site, solve, test, useTable, words } from "../tests/browser/support";
import { median, report } from "./report";
import { keystrokes } from "./typist";

test.setTimeout(600_000);

test("first load", async ({ browser }) => {
  const times: number[] = [];
  const files = new Set(["index.html"]);
  for (let run = 0; run < 5; run += 1) {
    const page = await browser.newPage();
    await page.addInitScript(() => {
      const look = (): void => void (document.querySelector("[data-key]") ? performance.mark("tree") : requestAnimationFrame(look));
      look();
    });
    await open(page);
    times.push(await (await page.waitForFunction(() => performance.getEntriesByName("tree")[0]?.startTime)).jsonValue());
    await page.waitForTimeout(1500);
    const loaded = await page.evaluate(() => performance.getEntriesByType("resource").map((file) => file.name));
    for (const address of loaded.filter((address) => address.startsWith(site()))) files.add(new URL(address).pathname.split("/").at(-1) ?? "");
    await page.close();
  }
  const size = (files: string[]): number => files.reduce((sum, file) => sum + gzipSync(readFileSync(`dist/${file}`)).length, 0) / 1000;
  const worker = size(["worker.js", "worker_bg.wasm"]).toFixed(0);
  report(`first load, ${files.size} files, gzipped; the worker's ${worker} KB follow on the first click`, size([...files]), "KB", 1300);
  report("first tree, in a fresh profile", median(times), "ms", 1000);
});

test("memory over 500 edits", async ({ page }) => {
  await page.addInitScript(() => {
    const instantiate = WebAssembly.instantiate;
    const keep = (instance: WebAssembly.Instance): WebAssembly.Instance => (Reflect.set(window, "memory", instance.exports.memory), instance);
    Reflect.set(WebAssembly, "instantiate", (module: WebAssembly.Module, imports: WebAssembly.Imports) => instantiate(module, imports).then(keep));
  });
  await open(page);
  const session = await page.context().newCDPSession(page);
  const megabytes = async (): Promise<number> => {
    await settled(page);
    await session.send("HeapProfiler.collectGarbage");
    const { usedSize, embedderHeapUsedSize } = await session.send("Runtime.getHeapUsage");
    return (usedSize + embedderHeapUsedSize + (await page.evaluate(() => Reflect.get(window, "memory").buffer.byteLength))) / 1e6;
  };
  await keystrokes(page, 102, 0);
  const before = await megabytes();
  await keystrokes(page, 501, 0);
  report(`growth of the page's memory over 500 edits, from ${before.toFixed(1)} MB`, (await megabytes()) - before, "MB", 1);
});

test("editing and scrolling a long table", async ({ page }) => {
  for (const keys of [260, 2600]) {
    await open(page);
    await useTable(page, words(keys, 8), `${keys}.csv`);
    await expect(page.locator("[data-key]")).toHaveCount(keys, { timeout: 60_000 });
    const [typing, scrolling] = await page.evaluate(async () => {
      const timed = async (act: (step: number) => void): Promise<number[]> => {
        const times = [];
        for (let step = 0; step < 21; step += 1) {
          await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
          const start = performance.now();
          act(step);
          await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
          times.push(performance.now() - start);
        }
        return times;
      };
      const input = document.querySelector('[data-cell="1,1"]') as HTMLInputElement;
      const type = (step: number): void => void Object.assign(input, { value: String(step + 1) }).dispatchEvent(new Event("input", { bubbles: true }));
      return [await timed(type), await timed(() => document.querySelector(".grid")?.scrollBy(0, 80))];
    });
    report(`${keys} keys: keystroke to next frame`, median(typing), "ms", 50);
    report(`${keys} keys: scroll to next frame, while the search runs`, median(scrolling), "ms", 34);
  }
});

test("the largest table", async ({ page }) => {
  await open(page, "huffman");
  await page.evaluate(() => {
    const tasks: number[] = [];
    new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
    Reflect.set(window, "tasks", tasks);
  });
  const longest = async (name: string): Promise<void> => {
    await page.waitForTimeout(2000);
    report(`5,000 keys in 64 scenarios, longest task: ${name}`, await page.evaluate(() => Math.max(0, ...Reflect.get(window, "tasks").splice(0))), "ms", 200);
  };
  const drawn = () => page.waitForFunction(() => document.querySelectorAll(".result[data-stale=false] [data-key]").length === 5000, null, { polling: 500, timeout: 120_000 });
  await useTable(page, words(5000, 64));
  await drawn();
  await longest("import");
  await page.evaluate(() => Object.assign(document.querySelector('[data-cell="1,1"]') as HTMLInputElement, { value: "7" }).dispatchEvent(new Event("input", { bubbles: true })));
  await page.waitForTimeout(500);
  await drawn();
  await longest("an edit");
});

/** The median milliseconds of a job in a worker of its own, after two runs to warm up, and its megabytes. */
function inWorker(page: Page, name: string, request: unknown, runs = 5): Promise<number[]> {
  return page.evaluate(async ([name, request, runs]) => {
    const worker = await window.robustTrees.startWorker("worker");
    const times: number[] = [];
    let bytes = 0;
    while (times.length < runs || (times.length < 200 && times.reduce((sum, time) => sum + time) < 700)) {
      const [, response, millis, memory] = await new Promise<[string, { exact?: { millis: number } }, number, number]>((resolve, reject) => {
        worker.onmessage = ({ data }) => (data[0] === "done" ? resolve(data) : data[0] === "failed" && reject(new Error(data[1])));
        worker.postMessage([name, request]);
      });
      times.push(response.exact?.millis ?? millis);
      bytes = memory;
    }
    worker.terminate();
    const warm = times.slice(2).sort((a, b) => a - b);
    return [warm[warm.length >> 1], bytes / 1e6];
  }, [name, request, runs] as const);
}

const request = (table: unknown, kind: string, metric: string) => ({ table, kind, metric, scaling: "sum_to_one", median: "upper", reading: "lengths", budget: { seconds: 10 } });
const native = (pick: (printed: ReturnType<typeof solve>) => number, ...parts: string[]): number => median([0, 1, 2].map(() => pick(solve(...parts))));

test("the worker on real tables", async ({ page }) => {
  await open(page);
  const file = (name: string): string => `${process.env.REAL_TABLES}/${name}.csv`;
  for (const [name, kind] of [["words-39x10", "huffman"], ["bytes-146x12", "huffman"], ["words-214x5", "bst"], ["pairs-654x10", "bst"]]) {
    const [millis] = await inWorker(page, "solve", request(solve(file(name), "--read"), kind, "cost"));
    const there = native((printed) => printed.trees.exact.millis, file(name), "--tree", kind, "--metric", "cost");
    report(`${name}, ${kind}: ${millis.toFixed(0)} ms; over native`, millis / there, "times", 2);
  }
  for (const name of ["bytes-150x42", "words-966x10"]) {
    const [, megabytes] = await inWorker(page, "solve", request(solve(file(name), "--read"), "bst", "ratio"), 1);
    report(`${name}: memory after ten seconds`, megabytes, "MB", 300);
  }
});

test("the worker beside native code", async ({ page }) => {
  await open(page);
  const letters = "data/european-letters.csv";
  for (const file of [letters, ...["drift-100x10", "rivals-50x10", "drift-256x8"].map((name) => `tests/data/reference/tables/${name}.csv`)]) {
    for (const kind of ["bst", "huffman"]) {
      let [here, there, most] = [0, 0, 0];
      for (const metric of ["cost", "ratio", "regret"]) {
        const [millis, megabytes] = await inWorker(page, "solve", request(solve(file, "--read"), kind, metric));
        [here, most] = [here + millis, Math.max(most, megabytes)];
        there += native((printed) => printed.trees.exact.millis, file, "--tree", kind, "--metric", metric);
      }
      report(`${file.split("/").at(-1)}, ${kind}: ${here.toFixed(1)} ms in ${most.toFixed(0)} MB; over native`, here / there, "times", 2);
    }
  }
  const next = seeded(1);
  const string = (keys: number, groups: number): string => Array.from({ length: keys }, () => next(groups)).join("");
  const { keys, scenarios, weights } = solve(letters, "--read");
  const pair = { keys, scenarios: scenarios.slice(2, 4), weights: weights.slice(2, 4) };
  const strings = [string(60, 2), string(200, 2), string(400, 2), "0".repeat(200) + "1".repeat(200), string(30, 3)];
  const fronts: [string, string, unknown, string[]][] = [
    ...strings.map((digits): [string, string, unknown, string[]] => [`${digits.length} keys, ${digits.slice(0, 8)}…`, "groups", digits, ["--groups", digits]]),
    ["every string of 11 + 11", "every", [11, 11], ["--every", "11", "11"]],
    ["every string of 13 + 13", "every", [13, 13], ["--every", "13", "13"]],
    ...["bst", "huffman"].map((kind): [string, string, unknown, string[]] => [`English and Finnish, ${kind}`, "scenarios", request(pair, kind, "ratio"), [letters, "--front", ...pair.scenarios, "--tree", kind]]),
  ];
  for (const [title, name, job, parts] of fronts) {
    const [millis, megabytes] = await inWorker(page, name, job);
    report(`${title}: ${millis.toFixed(1)} ms in ${megabytes.toFixed(0)} MB; over native`, millis / native((printed) => printed.millis, ...parts), "times", 2);
  }
});
