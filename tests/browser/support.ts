import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

import { type BrowserContext, type FrameLocator, type Locator, type Page, test as base, expect } from "@playwright/test";
import type axe from "axe-core";

import { slowDown } from "./pace";

export { expect };
export const site = (): string => process.env.SITE ?? "";

/** Console errors, uncaught errors and requests to any other host. */
class Faults {
  readonly seen: string[] = [];
  private allowed?: RegExp;

  watch(context: BrowserContext): void {
    context.on("console", (message) => message.type() === "error" && this.seen.push(message.text()));
    context.on("weberror", (error) => this.seen.push(String(error.error())));
    context.on("request", (request) => {
      if (/^(http|ws)/.test(request.url()) && !request.url().startsWith(site())) this.seen.push(request.url());
    });
  }

  /** Lets through the faults that the test causes on purpose, whenever they arrive. */
  allow(pattern: RegExp): void {
    this.allowed = pattern;
  }

  unexpected(): string[] {
    return this.seen.filter((fault) => !this.allowed?.test(fault));
  }
}

/** Every test fails on a fault that it has not allowed. */
export const test = base.extend<{ faults: Faults }>({
  faults: [
    async ({ context }, use) => {
      const faults = new Faults();
      faults.watch(context);
      await slowDown(context);
      await use(faults);
      expect(faults.unexpected()).toEqual([]);
    },
    { auto: true },
  ],
});

export const button = (scope: Page | Locator, name: string | RegExp): Locator =>
  scope.getByRole("button", { name, exact: true });
export const cell = (page: Page, row: number, column: number): Locator => page.locator(`[data-cell="${row},${column}"]`);
export const headline = (page: Page): Locator => page.locator("main .headline").first();
export const tables = (page: Page): Locator => page.getByRole("combobox", { name: "Table", exact: true });
export const node = (page: Page, key: string): Locator => page.locator(`[data-key=${JSON.stringify(key)}]`).first();

export const card = (page: Page, name: string): Locator => page.locator(".card", { hasText: name });

export async function compareBy(scope: Page | FrameLocator, metric: string): Promise<void> {
  await scope.getByRole("combobox", { name: "Compare by" }).selectOption({ index: ["cost", "ratio", "regret"].indexOf(metric) });
}

/** Unfolds the options under the table. */
export async function moreOptions(page: Page): Promise<void> {
  if (!(await page.locator(".editor .body > details[open]").count())) await page.getByText("More options").click();
}

export async function setLimit(page: Page, label: string): Promise<void> {
  await moreOptions(page);
  await page.getByRole("combobox", { name: "Limit on depth" }).selectOption(label);
}

/** Unticks the scenario of a column. */
export async function leaveOut(page: Page, column: number): Promise<void> {
  await cell(page, 0, column).focus();
  await button(page, /^Leave out/).click();
}

/** Opens a front by its button in Fairness, or one of the paper's two experiments by its link. */
export async function openMode(page: Page, name: string): Promise<void> {
  const isOfPaper = ["All pairs", "Every string"].includes(name);
  await page.locator("header nav").getByRole("link", { name: isOfPaper ? "Paper" : "Fairness" }).click();
  await (isOfPaper ? page.getByRole("link", { name: `Open ${name.toLowerCase()}` }) : button(page, name)).click();
}

/** Waits until nothing is being computed or moving. */
export async function settled(page: Page): Promise<void> {
  await page.locator(".app").waitFor();
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await expect(page.locator("[data-running=true], .gliding")).toHaveCount(0, { timeout: 60_000 });
}

export async function open(page: Page, route = "bst"): Promise<void> {
  await page.goto(`${site()}#/${route}`);
  await expect(page.locator(`header nav [href="#/${route}"]`)).toHaveAttribute("aria-current", "page");
  await settled(page);
}

/** Each key's level in the first tree on the page. */
export function levels(page: Page): Promise<Record<string, number>> {
  return page.locator(".canvas").first().locator("[data-key]").evaluateAll((nodes) =>
    Object.fromEntries(nodes.map((node) => [node.getAttribute("data-key"), Number(node.getAttribute("data-level"))])),
  );
}

/** Clicks where an element is drawn, as a user would, whatever lies over it. */
export async function clickOn(page: Page, target: Locator): Promise<void> {
  let middle: [number, number] = [0, 0];
  // A picture is drawn anew when its frame changes size, which replaces the element.
  await expect(async () => {
    await target.scrollIntoViewIfNeeded();
    const box = await target.boundingBox();
    if (!box) throw new Error("The element is not drawn.");
    middle = [box.x + box.width / 2, box.y + box.height / 2];
  }).toPass({ timeout: 20_000 });
  await page.mouse.click(...middle);
}

/** Moves a finger through these places and lifts it, or lets the system take the touch away. */
export async function swipe(page: Page, places: { x: number; y: number }[], end: "touchEnd" | "touchCancel" = "touchEnd"): Promise<void> {
  const session = await page.context().newCDPSession(page);
  for (const [at, place] of places.entries()) {
    await session.send("Input.dispatchTouchEvent", { type: at ? "touchMove" : "touchStart", touchPoints: [place] });
  }
  // A finger that rests before it is lifted does not fling the page, which would swallow the next tap.
  await page.waitForTimeout(150);
  await session.send("Input.dispatchTouchEvent", { type: end, touchPoints: [] });
  await session.detach();
}

/** What axe-core finds on the page as it is. */
export async function faultsOfAccess(page: Page): Promise<string[]> {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(readFileSync("node_modules/axe-core/axe.min.js", "utf8"));
  return page.evaluate(async () => {
    const { violations } = await (window as unknown as { axe: typeof axe }).axe.run({ preload: false });
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`);
  });
}

export function solve(...parts: string[]) {
  return JSON.parse(execFileSync(process.env.SOLVE ?? "", parts, { maxBuffer: 1 << 28 }).toString());
}

export function scratch(name: string, contents: string | Buffer): string {
  const path = test.info().outputPath(name);
  writeFileSync(path, contents);
  return path;
}

export async function upload(page: Page, ...paths: string[]): Promise<void> {
  await button(page, "Import…").click();
  await page.locator("input[type=file]").setInputFiles(paths);
}

export async function useTable(page: Page, contents: string, name = "table.csv"): Promise<void> {
  await upload(page, scratch(name, contents));
  await button(page, "Use as a new table").click();
}

export async function paste(target: Locator, text: string): Promise<void> {
  await target.evaluate((element, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

export async function downloaded(page: Page, control: Locator): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return readFileSync(await download.path());
}

/** One file from the Export dialog. */
export async function exported(page: Page, what: string, format: string | RegExp): Promise<Buffer> {
  await button(page, "Export").click();
  const file = await downloaded(page, button(page.getByRole("dialog").getByRole("group", { name: what, exact: true }), format));
  await button(page, "Close").click();
  return file;
}

export async function sharedLink(page: Page): Promise<string> {
  await button(page, "Share").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await button(page, "Close").click();
  return link;
}

/** Whole numbers below a bound, the same on every run. */
export function seeded(state: number): (below: number) => number {
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

export function csv(keys: number, scenarios: number, weight: (key: number) => number): string {
  const row = (first: string, cell: (scenario: number) => string | number): string =>
    [first, ...Array.from({ length: scenarios }, (_, scenario) => cell(scenario))].join(",");
  const rows = Array.from({ length: keys }, (_, key) => row(`w${String(key).padStart(4, "0")}`, () => weight(key)));
  return [row("key", (scenario) => `s${scenario}`), ...rows].join("\n");
}

/** A word list: one Zipf law, with noise in each scenario. */
export function words(keys: number, scenarios: number): string {
  const next = seeded(keys);
  return csv(keys, scenarios, (key) => Math.ceil((1000 / (1 + ((key * 7919) % keys))) * (20 + next(200))));
}
