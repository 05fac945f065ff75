// A seeded random walk that combines the explorer's features on a small table, by mouse and by finger.

import type { Locator, Page } from "@playwright/test";

import { checkAgainstLink, checkFigures, checkWidth } from "./audit";
import { briefSearches } from "./pace";
import { button, compareBy, expect, moreOptions, open, seeded, settled, swipe, test, useTable } from "./support";

const STEPS = Number(process.env.STEPS ?? 90);
const SEEDS = (process.env.SEEDS ?? "1,2").split(",").map(Number);
const TABLE = "key,North,South,East\na,9,1,4\nb,5,2,0\nc,1,7,3\nd,2,3,8\ne,4,6,1";
const WEIGHTS = ["", "0", "1", "3", "12", "0.0625", "4/9", "1234.5", "1e-5"];
const HANDLE_KEYS = ["Home", "Home", "End", "ArrowLeft", "ArrowRight", "PageUp", "PageDown"];

class Visitor {
  constructor(
    readonly page: Page,
    readonly next: (below: number) => number,
    readonly isOnPhone: boolean,
    readonly cutSearchesShort: (on: boolean) => Promise<void>,
  ) {}

  pick<T>(options: T[]): T {
    return options[this.next(options.length)];
  }

  /** Acts on one of these elements, if there is any. */
  async withOne(elements: Locator, act: (element: Locator) => Promise<unknown>): Promise<void> {
    const count = await elements.count();
    if (!count) return;
    const element = elements.nth(this.next(count));
    await element.evaluate((element) => element.scrollIntoView({ block: "center" }));
    await act(element);
  }

  press(elements: Locator): Promise<void> {
    return this.withOne(elements.and(this.page.locator(":not([aria-disabled])")), (element) => (this.isOnPhone ? element.tap() : element.click()));
  }

  choose(menus: Locator): Promise<void> {
    return this.withOne(menus, async (menu) => menu.selectOption({ index: this.next(await menu.locator("option").count()) }));
  }

  /** On a phone, the editor is opened for this and closed again. */
  async inEditor(act: (editor: Locator) => Promise<unknown>): Promise<void> {
    await this.showEditor(true);
    await act(this.page.locator(".editor"));
    await this.showEditor(!this.isOnPhone);
  }

  async showEditor(isWanted: boolean): Promise<void> {
    if ((await this.count(".editor > details[open]")) !== Number(isWanted)) await this.press(this.page.locator(".editor > details > summary"));
  }

  /** Goes into a cell, and presses a button that is about its row or column. */
  resize(name: RegExp): Promise<void> {
    return this.inEditor(async (editor) => {
      await this.press(editor.locator("td [data-cell]"));
      await this.press(button(editor, name));
    });
  }

  count(selector: string): Promise<number> {
    return this.page.locator(selector).count();
  }

  /** Along a bar, and with a finger also up or down. */
  drag(): Promise<void> {
    return this.withOne(this.page.locator(".bar .track"), async (track) => {
      const { x, y, width, height } = (await track.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
      const [across, down] = [(width * (this.next(101) - 50)) / 100, this.isOnPhone ? this.pick([0, 0, 10, -90]) : 0];
      const places = [0, 0.25, 0.5, 0.75, 1].map((share) => ({ x: x + width / 2 + share * across, y: y + height / 2 + share * down }));
      if (this.isOnPhone) return swipe(this.page, places);
      await this.page.mouse.move(places[0].x, places[0].y);
      await this.page.mouse.down();
      await this.page.mouse.move(places[4].x, places[4].y, { steps: 4 });
      await this.page.mouse.up();
    });
  }

  async goTo(route: string): Promise<void> {
    await this.press(this.page.locator(`header nav [href="#/${route}"]`));
    await expect(this.page.locator(`header nav [href="#/${route}"]`)).toHaveAttribute("aria-current", "page");
    await settled(this.page);
  }
}

const MOVES: Record<string, (visitor: Visitor) => Promise<unknown>> = {
  "type a weight": (we) => we.inEditor((editor) => we.withOne(editor.locator("td [data-cell]"), (cell) => cell.fill(we.pick(WEIGHTS)))),
  "rename": (we) => we.inEditor((editor) => we.withOne(editor.locator("th [data-cell]"), (cell) => cell.fill(`Name ${we.next(1e6)}`))),
  "add or remove a key": async (we) => we.resize((await we.count(".grid tbody th input")) < 3 + we.next(4) ? /^Add key/ : /^Remove ([a-z]|Name)/),
  "add or remove a scenario": async (we) => we.resize((await we.count(".grid thead [data-cell]")) < 2 + we.next(3) ? /^Add scenario/ : /^Remove ([A-Z])/),
  "leave out or use": (we) => we.resize(/^(Leave out|Use) /),
  "tick an option": (we) => we.inEditor((editor) => moreOptions(we.page).then(() => we.press(editor.locator(".folded [type=checkbox], .misses button")))),
  "set a limit": (we) => we.inEditor((editor) => moreOptions(we.page).then(() => we.choose(editor.getByRole("combobox", { name: "Limit on depth" })))),
  "undo": (we) => we.inEditor((editor) => we.press(button(editor, "Undo"))),
  "change the metric": async (we) => (await we.count(".goal-row select")) && compareBy(we.page, we.pick(["cost", "ratio", "regret"])),
  "change the kind": (we) => we.goTo(we.pick(["bst", "huffman"])),
  "show another tree": (we) => we.press(we.page.locator(".card > button")),
  "change a tree by hand": async (we) => {
    await we.press(button(we.page, /by hand$/));
    await we.withOne(we.page.locator(".window"), async (tree) => {
      for (const key of ["End", "Enter", "Home", "Enter"]) await tree.press(key);
    });
  },
  "press a bar": (we) => we.press(we.page.locator(".bar .name")),
  "drag a handle": (we) => we.drag(),
  "drag another": (we) => we.drag(),
  "move a handle by keys": (we) => we.withOne(we.page.locator(".bar").getByRole("slider"), (handle) => handle.press(we.pick(HANDLE_KEYS))),
  "type a ceiling": async (we) => {
    await we.press(we.page.locator(".bar button.figure"));
    await we.withOne(we.page.locator(".bar [type=text]"), (field) => field.fill(we.pick(["0", "2", "2,5", "30"])).then(() => field.press("Enter")));
  },
  "lift a ceiling": (we) => we.press(button(we.page, /^Lift the ceiling/)),
  "let budgets run out, or not": (we) => we.cutSearchesShort(we.next(3) === 0),
  "visit the story": async (we) => {
    await we.goTo("learn");
    for (let turn = 0; turn < 3; turn += 1) {
      await we.press(button(we.page, we.pick(["Next", "Back"])));
      await settled(we.page);
      await we.choose(we.page.locator(".story select"));
      await settled(we.page);
      await checkAgainstLink(we.page);
    }
    await we.goTo("bst");
  },
};

for (const isOnPhone of [false, true]) {
  test.describe(isOnPhone ? "by finger" : "by mouse", () => {
    test.use({ reducedMotion: "reduce", ...(isOnPhone && { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true }) });

    for (const seed of SEEDS) {
      test(`features combined ${seed}`, async ({ page }) => {
        test.setTimeout(STEPS * 4000);
        const visitor = new Visitor(page, seeded(2 * seed + Number(isOnPhone)), isOnPhone, await briefSearches(page));
        const startAfresh = (): Promise<void> => visitor.inEditor(() => useTable(page, TABLE).then(() => page.mouse.move(0, 0)));
        await open(page);
        let [checked, compared] = [0, 0];
        for (let count = 0; count < STEPS; count += 1) {
          if (count % 30 === 0) await startAfresh().then(() => settled(page));
          const move = visitor.pick(Object.keys(MOVES));
          await test.step(`${count}: ${move}`, async () => {
            await MOVES[move](visitor);
            await settled(page);
            checked += Number(await checkFigures(page));
            await checkWidth(page);
            if (count % 6 === 5) compared += Number(await checkAgainstLink(page));
          });
        }
        expect(checked).toBeGreaterThan(STEPS / 2);
        expect(compared).toBeGreaterThan(STEPS / 30);
      });
    }
  });
}
