// What must hold of the page at any moment of a walk.

import type { Page } from "@playwright/test";

import { type Column, type Rules, everyTree, figureIn, regret, weightOf } from "./oracle";
import { expect, settled } from "./support";

const MOST_ENUMERATED = 7;

/** The table, the tree and the figures, all read at one moment. */
function snapshot(page: Page) {
  return page.evaluate(() => {
    const all = <T extends Element>(selector: string, scope: ParentNode = document): T[] => [...scope.querySelectorAll<T>(selector)];
    const text = (selector: string, scope: ParentNode = document): string => scope.querySelector(selector)?.textContent ?? "";
    const isTicked = (label: string) => all<HTMLLabelElement>("label.check").find((one) => one.textContent?.startsWith(label))?.querySelector("input")?.checked;
    const menu = (label: string) => all<HTMLSelectElement>(`select[aria-label="${label}"]`)[0];
    // A field cannot hold a line break, so that is taken out of the nodes' keys and the bars' names too.
    return {
      route: location.hash.split("?")[0],
      fresh: all(".result[data-stale=false]").length > 0,
      names: all<HTMLInputElement>(".grid thead [data-cell]").map((input) => input.value),
      lines: all(".grid tbody tr[aria-rowindex]:not(:has([data-label='+']))").map((row) => all<HTMLInputElement>("input", row).map((input) => input.value)),
      isWhole: Number(all(".grid table")[0]?.getAttribute("aria-rowcount")) === all(".grid tr[aria-rowindex]").length,
      ticked: all<HTMLInputElement>(".grid thead [type=checkbox]").map((box) => box.checked),
      nodes: all("[data-key]").map((node) => ({ key: node.getAttribute("data-key")?.replace("\n", ""), level: Number(node.getAttribute("data-level")), look: node.getAttribute("class") })),
      metric: ["cost", "ratio", "regret"][menu("Compare by")?.selectedIndex] ?? (all(".sum").length ? "total" : ""),
      limit: Number(/\d+/.exec(menu("Limit on depth")?.selectedOptions[0]?.text ?? "")?.[0] ?? Infinity),
      base: 2 + (menu("Base")?.selectedIndex ?? 0),
      drops: isTicked("Drop") ?? false,
      countsLeaves: text(".misses [aria-pressed=true]").includes("Cormen"),
      scaled: isTicked("Scale") ?? true,
      totals: isTicked("Per key") === false,
      card: text(".card [aria-pressed=true]"),
      figure: text(".card [aria-pressed=true] b"),
      bars: all(".bar").map((bar) => ({
        name: bar.getAttribute("data-scenario")?.replace("\n", ""),
        figure: text(".figure", bar),
        ceiling: bar.matches(".held") ? Number(all<HTMLInputElement>("[type=range]", bar)[0].value) : Infinity,
      })),
      terms: all(".terms li:not(.total)").map((term) => ({ label: text("small", term), product: text("span", term) })),
      total: (all(".terms .total")[0]?.getAttribute("data-sign") ?? "") + text(".terms .total"),
      sentence: text("main .headline"),
      problem: text("main .problem"),
    };
  });
}

type Snapshot = Awaited<ReturnType<typeof snapshot>>;

/** A weight or a figure, such as `12,7`, `4/9` or `≈ 0.5`. */
function number(text: string): number {
  const [above, below = "1"] = text.replace(",", ".").replace(/[\s≈=%]/g, "").split("/");
  return Number(above) / Number(below);
}

/** A figure must be right to its last digit. The percentage 5% is the ratio 1.05. */
function expectRounded(text: string, value: number): void {
  const [digits, power = "0"] = text.replace("%", "").split("e");
  const lastDigit = 10 ** (Number(power) - (digits.split(".")[1]?.length ?? 0));
  const meant = text.endsWith("%") ? 100 * (value - 1) : value;
  expect(Math.abs(number(text) - meant), `${text} for ${meant}`).toBeLessThanOrEqual(0.5001 * lastDigit);
  if (!text.endsWith("%") && Math.abs(value) > 1e-8) expect(number(text), `${text} for ${meant}`).not.toBe(0);
}

function checkGroups({ nodes, sentence }: Snapshot): void {
  const groups = [...new Set(nodes.map((node) => node.look))].sort();
  const said = [...sentence.matchAll(/pays (\d+)/g)].map((match) => Number(match[1]));
  const drawn = groups.map((look) => regret(nodes.filter((node) => node.look === look).map((node) => node.level)));
  expect(said, sentence).toEqual(drawn.length > 1 ? drawn : [expect.anything(), expect.anything()]);
}

/** The keys' terms come in the order of the table, and a code's leaves do not, so a term is found by its label. */
function checkSum({ terms, total, nodes }: Snapshot, { keys, gaps }: Column): void {
  const factors = terms.map(({ product }) => product.split(" × ").map(number));
  const ofKeys = nodes.map((node, at) => [keys[at], node.level]);
  expect(factors.slice(0, keys.length).sort()).toEqual([...ofKeys].sort());
  expect(factors.slice(keys.length).map(([weight]) => weight)).toEqual(gaps);
  for (const [at, { label }] of terms.slice(0, keys.length).entries()) {
    // A long key is clipped in its label, and an invisible one is spelt out.
    const key = nodes.findIndex((node) => node.key === label);
    if (key >= 0) expect(factors[at], label).toEqual(ofKeys[key]);
  }
  const sum = factors.reduce((sum, [weight, level]) => sum + weight * level, 0);
  if (total.includes("≈")) expectRounded(total, sum);
  else expect(number(total) / sum, `${terms.map((term) => term.product).join(" + ")} ${total}`).toBeCloseTo(1, 12);
}

/** Each scenario that has weight, with its figure in any tree. */
function scenariosOf(shown: Snapshot, rules: Rules) {
  // A gap has no field for a name.
  const isKey = (line: string[]): boolean => line.length > shown.names.length;
  const [rows, gapRows] = [shown.lines.filter(isKey), shown.lines.filter((line) => !isKey(line) && !rules.isCode)];
  expect(shown.nodes.map((node) => node.key).sort()).toEqual(rows.map((row) => row[0]).sort());
  const ordered = shown.nodes.map((node) => rows.find((row) => row[0] === node.key) ?? []);
  return shown.names.flatMap((name, at) => {
    const column = { keys: ordered.map((row) => number(row[at + 1])), gaps: gapRows.map((row) => number(row[at])) };
    const bar = shown.bars.find((bar) => bar.name === name);
    const isSound = weightOf(column) > 0 && [...column.keys, ...column.gaps].every((weight) => weight >= 0);
    return isSound && (shown.ticked[at] || bar) ? [{ column, bar, isUsed: shown.ticked[at], ceiling: bar?.ceiling ?? Infinity, figure: figureIn(column, rules) }] : [];
  });
}

function withoutUnused(shown: Snapshot): Snapshot {
  const isUsed = (line: string[]): boolean => shown.ticked.some((isTicked, at) => isTicked && number(line[at + 1] ?? "") > 0);
  return { ...shown, lines: shown.lines.filter((line) => line.length > shown.names.length && isUsed(line)) };
}

function checkTrees(shown: Snapshot): void {
  const isSingle = shown.metric === "total";
  const rules = { ...shown, isCode: shown.route === "#/huffman", scaled: shown.scaled && !isSingle, metric: isSingle ? "cost" : shown.metric };
  const [scenarios, levels] = [scenariosOf(shown, rules), shown.nodes.map((node) => node.level)];
  const used = scenarios.filter((one) => one.isUsed);
  const free = used.filter((one) => one.ceiling === Infinity || /meets? the ceiling/.test(shown.problem));
  const worst = (levels: number[]): number => Math.max(...(free.length ? free : used).map((one) => one.figure(levels)));
  expectRounded(shown.figure, worst(levels));
  // With two scenarios of one name, or some out of sight, a bar cannot be matched with its column.
  if (new Set(shown.names).size === shown.names.length) {
    for (const { bar, figure } of scenarios) if (bar) expectRounded(bar.figure, figure(levels));
  }
  if (isSingle) checkSum(shown, used[0].column);
  if (levels.length > MOST_ENUMERATED) return;

  const slack = 1e-9 * (rules.metric === "ratio" ? 1 : Math.max(...used.map((one) => figureIn(one.column, { ...rules, metric: "cost" })(levels))));
  const meets = (margin: number) => (levels: number[]) => used.every((one) => one.figure(levels) <= one.ceiling + margin);
  const least = Math.min(...everyTree(levels.length, rules).filter(meets(1e-3 * slack)).map(worst));
  if (/best possible|^Optimal|^Huffman|^Best within/.test(shown.card)) {
    expect(meets(2 * slack)(levels), shown.card).toBe(true);
    expect(worst(levels), shown.card).toBeLessThanOrEqual(least + 2 * slack);
  }
  if (/No (tree|code)( within the limit)? can meet/.test(shown.problem)) expect(least).toBe(Infinity);
  if (/^(Holding|Letting)/.test(shown.sentence)) expect(shown.card, shown.sentence).toContain("best possible");
}

/** Holds the figures against the table that is shown, and says whether there was a result to check. */
export async function checkFigures(page: Page): Promise<boolean> {
  const shown = await snapshot(page);
  const isOfGroups = shown.totals && shown.route === "#/fairness";
  if (!shown.fresh || !(isOfGroups || (shown.metric && shown.isWhole))) return false;
  if (isOfGroups) checkGroups(shown);
  else checkTrees(shown.drops ? withoutUnused(shown) : shown);
  return true;
}

export async function checkWidth(page: Page): Promise<void> {
  const width = await page.evaluate(() => document.documentElement.scrollWidth);
  expect(width, "the page scrolls sideways").toBeLessThanOrEqual(page.viewportSize()?.width ?? 0);
}

/** All that a link must bring back: the words, the figures, the bars, and each node's level and shade. */
function appearance(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const all = (selector: string): Element[] => [...document.querySelectorAll(`main :is(${selector})`)];
    const words = all(".headline, .problem, .card, .remarks, .sum, .bar, .scenarios .legend, .below section:not(.message) > p").map((part) => `${[...part.classList].sort()}: ${part.textContent}`);
    const marks = all(".bar [style]").map((part) => `${part.className}: ${part.getAttribute("style")}`);
    const fields = all("[data-cell], .bar input").map((field) => `${field.ariaLabel}: ${(field as HTMLInputElement).value} ${field.getAttribute("style")} ${field.ariaValueText}`);
    const nodes = all("[data-key]").map((node) => [node.getAttribute("data-key"), node.getAttribute("data-level"), node.querySelector(".shade")?.getAttribute("fill-opacity")].join(" "));
    return [...words, ...marks, ...nodes, ...(all(".grid tr").length < 30 ? fields : [])];
  });
}

/** Opens the page's own link in a new tab, and says whether the two could be compared. */
export async function checkAgainstLink(page: Page): Promise<boolean> {
  // These are not saved: an answer that is out of date or cut short, the story's bars, a puzzle's turn, and two views.
  const unsaved = page.locator("dialog, .result[data-stale=true], .story .bar, .puzzle, .paper, .practice").or(page.getByText("found so far")).or(page.getByText("Search for a minute"));
  if ((await unsaved.count()) || !(await page.locator("[data-key]").count())) return false;
  // The dialog is opened without a pointer, which would clear away what an earlier touch has left behind.
  await page.getByRole("button", { name: "Share", exact: true }).dispatchEvent("click");
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await page.getByRole("button", { name: "Close", exact: true }).dispatchEvent("click");
  const hasMouse = await page.evaluate(() => matchMedia("(hover: hover)").matches);
  if (hasMouse) await page.mouse.move(0, 0);
  await page.evaluate(() => (document.activeElement as HTMLElement).blur());

  const fresh = await page.context().newPage();
  await fresh.setViewportSize(page.viewportSize() ?? { width: 0, height: 0 });
  await fresh.goto(link);
  await settled(fresh);
  for (const [at, menu] of (await page.locator(".story select").all()).entries()) {
    await fresh.locator(".story select").nth(at).selectOption(await menu.inputValue());
  }
  await expect(async () => expect(await appearance(page)).toEqual(await appearance(fresh))).toPass({ timeout: 10_000 });
  await fresh.close();
  return true;
}
