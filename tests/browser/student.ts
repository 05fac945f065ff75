// A student who works out each exercise from what the page shows, by trying every tree.

import type { FrameLocator, Locator, Page } from "@playwright/test";

import { clickOn, expect } from "./support";

type Levels = number[];

const sum = (terms: number[]): number => terms.reduce((a, b) => a + b, 0);
const cost = (weights: number[], levels: Levels): number => sum(levels.map((level, key) => level * weights[key]));
const leastBy = <T>(items: T[], figure: (item: T) => number): T => items.reduce((a, b) => (figure(b) < figure(a) ? b : a));

function allTrees(count: number): Levels[] {
  if (count === 0) return [[]];
  const withRoot = (root: number): Levels[] =>
    allTrees(root).flatMap((left) => allTrees(count - 1 - root).map((right) => [...left, 0, ...right].map((level) => level + 1)));
  return Array.from({ length: count }, (_, root) => withRoot(root)).flat();
}

export class Student {
  readonly verdict: Locator;
  private readonly exercise: Locator;

  constructor(
    private readonly page: Page,
    readonly view: Page | FrameLocator = page,
  ) {
    this.exercise = view.locator(".exercise");
    this.verdict = view.locator(".verdict");
  }

  press(name: string | RegExp): Promise<void> {
    return this.view.getByRole("button", { name, exact: true }).click();
  }

  /** Enters a right answer or a wrong one, and has it checked. */
  async answer(isRight: boolean): Promise<void> {
    const title = (await this.exercise.locator(".asked h3").textContent()) ?? "";
    const clear = this.view.getByRole("button", { name: "Clear" }).and(this.view.locator(":not([aria-disabled])"));
    if (await clear.count()) await clear.click();
    if (title.includes("Huffman")) await this.merge(isRight);
    else if (title.includes("code a message")) await this.code(title.includes("Encode"), isRight);
    else if (title.includes("Knuth")) await this.cell(isRight);
    else if (title.includes("Read off")) await this.readOff(isRight);
    else if (title.includes("R-BST")) await this.nextRoot(isRight);
    else if (isRight) await this.rotateTo(await this.bestTree());
    await this.press("Check");
    await expect(this.verdict).toHaveAttribute("data-outcome", isRight ? "right" : "wrong");
  }

  private async given(): Promise<{ keys: string[]; rows: number[][] }> {
    const cells = await this.exercise.locator("tr").evaluateAll((rows) => rows.map((row) => [...row.children].slice(1).map((cell) => cell.textContent ?? "")));
    return { keys: cells[0].filter((key) => key !== "end" && key !== "Optimum"), rows: cells.slice(1).map((row) => row.map(Number)) };
  }

  /** Each key of a picture with its level, in the order of the keys. */
  private async nodes(picture = 0): Promise<[string, number][]> {
    const nodes = this.exercise.locator(".canvas").nth(picture).locator("[data-key]");
    await nodes.first().waitFor();
    await expect(this.view.locator(".gliding")).toHaveCount(0);
    const pairs = await nodes.evaluateAll((all) => all.map((node): [string, number] => [node.getAttribute("data-key") ?? "", Number(node.getAttribute("data-level"))]));
    return pairs.sort(([a], [b]) => (a < b ? -1 : 1));
  }

  private async tap(key: string): Promise<void> {
    await this.nodes();
    await clickOn(this.page, this.exercise.locator(`[data-key=${JSON.stringify(key)}]`).first());
  }

  private async merge(isRight: boolean): Promise<void> {
    const { keys, rows } = await this.given();
    const queue = keys.map((key, at) => ({ key, weight: rows[0][at] }));
    for (let merges = 1; queue.length > 1; merges += 1) {
      queue.sort((a, b) => (isRight ? a.weight - b.weight : b.weight - a.weight));
      const pair = queue.splice(0, 2);
      for (const { key } of pair) await this.tap(key);
      const weight = pair[0].weight + pair[1].weight;
      queue.push({ key: `merge ${merges}, of weight ${weight}`, weight });
    }
  }

  private async code(encodes: boolean, isRight: boolean): Promise<void> {
    const codewords = new Map<string, string>();
    let used = 0;
    for (const [key, length] of (await this.nodes()).sort((a, b) => a[1] - b[1])) {
      codewords.set(key, (used * 2 ** length).toString(2).padStart(length, "0"));
      used += 2 ** -length;
    }
    const message = ((await this.exercise.locator(".task").textContent()) ?? "").split(":\n")[1];
    if (encodes) {
      return this.view.getByLabel("Bits").fill(message.split(" ").map((key) => codewords.get(key)).join("") + (isRight ? "" : "1"));
    }
    for (let rest = message; rest; ) {
      const [key, codeword] = [...codewords].filter(([, word]) => rest.startsWith(word) === isRight)[0];
      await this.tap(key);
      rest = isRight ? rest.slice(codeword.length) : "";
    }
  }

  private async cell(isRight: boolean): Promise<void> {
    const weights = (await this.given()).rows.map((row, at) => row[at]);
    const least = Math.min(...allTrees(weights.length).map((levels) => cost(weights, levels)));
    await this.view.getByLabel("Least cost").fill(String(isRight ? least : least - sum(weights)));
  }

  private async readOff(isRight: boolean): Promise<void> {
    const [{ rows }, levels] = [await this.given(), (await this.nodes()).map(([, level]) => level)];
    const figures = { cost: (own: number) => own, ratio: (own: number, best: number) => own / best, regret: (own: number, best: number) => own - best };
    for (const [name, figure] of Object.entries(figures)) {
      const both = rows.map((row) => figure(cost(row, levels), row[levels.length]));
      await this.view.getByLabel(`Worst ${name}`).fill((isRight ? Math.max(...both) : Math.min(...both)).toFixed(3));
    }
  }

  private async nextRoot(isRight: boolean): Promise<void> {
    const [, first, last] = /from (\S+) to (\S+)\?/.exec((await this.exercise.locator(".task").textContent()) ?? "") ?? [];
    const inRange = [...(await this.nodes(0)), ...(await this.nodes(1)), ...(await this.nodes(2))].filter(([key]) => key >= first && key <= last);
    const least = Math.min(...inRange.map(([, level]) => level));
    const candidates = [...new Set(inRange.filter(([, level]) => level === least).map(([key]) => key))].sort();
    const medians = [Math.floor, Math.ceil].map((round) => candidates[round((candidates.length - 1) / 2)]);
    await this.tap(inRange.filter(([key]) => medians.includes(key) === isRight)[0][0]);
  }

  private async bestTree(): Promise<Levels> {
    const { keys, rows } = await this.given();
    const hasOptima = (await this.exercise.getByText("Optimum", { exact: true }).count()) > 0;
    return leastBy(allTrees(keys.length), (levels) => {
      const regrets = rows.map((row) => cost(row, levels) - row[keys.length]);
      const gaps = [0, ...levels].map((level, gap) => Math.max(level, levels[gap] ?? 0));
      return hasOptima ? 1000 * Math.max(...regrets) + sum(regrets) : cost(rows[0], levels) + (rows[1] ? cost(rows[1], gaps) : 0);
    });
  }

  private async rotateTo(target: Levels): Promise<void> {
    for (const at of [...target.keys()].sort((a, b) => target[a] - target[b])) {
      const [key, level] = (await this.nodes())[at];
      for (let now = level; now > target[at]; now -= 1) {
        await this.tap(key);
        await expect(this.exercise.locator(`[data-key=${JSON.stringify(key)}]`)).toHaveAttribute("data-level", String(now - 1));
      }
    }
  }
}
