import { pathToFileURL } from "node:url";

import type { Page } from "@playwright/test";

import { button, cell, downloaded, expect, faultsOfAccess, headline, leaveOut, open, openMode, scratch, setLimit, settled, site, tables, test, upload } from "./support";

const VIEWS: Record<string, string[]> = {
  bst: [],
  huffman: [],
  fairness: ["A string", "Your names", "Two scenarios", "All pairs", "Every string", "Cities", "Add a country"],
  learn: ["Next", "Next", "Next", "Next", "Huffman", "Knuth", "R-BST", "R-HT", "The front", "Exact search"],
  paper: [],
  practice: ["Check", "Hint", "Exercise 4", "Exercise 6", "Exercise 7", "Exercise 8", "Set a homework…"],
};

async function inEachState(page: Page, check: (state: string) => Promise<void>): Promise<void> {
  await page.emulateMedia({ reducedMotion: "reduce" });
  for (const [route, buttons] of Object.entries(VIEWS)) {
    await open(page, route);
    await check(route);
    for (const name of buttons) {
      await (["All pairs", "Every string", "Cities"].includes(name) ? openMode(page, name) : button(page, name).click());
      await settled(page);
      if (await page.locator(".transport input").count()) await page.locator(".transport input").fill("3");
      await check(`${route}: ${name}`);
    }
  }
  await open(page);
  const frequencies = page.getByText("Frequencies", { exact: true });
  const isFolded = await frequencies.isVisible();
  if (isFolded) await frequencies.click();
  await setLimit(page, "≤ 5 levels");
  if (isFolded) await frequencies.click();
  await button(page, "Change the shown tree by hand").click();
  await settled(page);
  await check("a limit and the user's tree");
  for (const name of ["Share", "Export", "Help and keys"]) {
    await button(page, name).click();
    await check(name);
    await button(page, "Close").click();
  }
  if (isFolded) await frequencies.click();
  for (const table of ["A blank table", "Code: SICP, exercise 2.70", "Search tree: Cormen et al., figure 15.9"]) {
    await tables(page).selectOption(table);
    await settled(page);
    await check(table);
    // Each of the two views has an editor of its own.
    if (isFolded && !(await tables(page).isVisible())) await frequencies.click();
  }
  await tables(page).selectOption("Rust’s keywords in eight crates");
  await leaveOut(page, 1);
  await settled(page);
  await check("gaps and an unused scenario");
  await cell(page, 1, 2).fill("lots");
  await expect(page.locator(".result.dim")).toBeAttached();
  await check("a bad cell");
  await upload(page, "tests/data/inputs/ranked.md");
  await page.getByText("Change how it is read").click();
  await check("Import");
}

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe-core finds nothing in the ${colorScheme} theme`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await inEachState(page, async (state) => {
      expect.soft(await faultsOfAccess(page), state).toEqual([]);
    });
  });
}

for (const [name, viewport] of [["a phone", { width: 390, height: 844 }], ["200% zoom", { width: 683, height: 384 }]] as const) {
  test.describe(name, () => {
    test.use({ viewport, hasTouch: true });

    test("nothing scrolls sideways, and the front answers a tap", async ({ page }) => {
      await inEachState(page, async (state) => {
        expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), state).toBeLessThanOrEqual(viewport.width);
      });
      await open(page, "fairness");
      await button(page, "A string").tap();
      await page.locator('[data-point="15,0"]').tap({ force: true });
      await expect(headline(page)).toHaveText("Group 0 pays 15 extra comparisons in all and Group 1 pays 0.");
    });
  });
}

test("print keeps the picture and drops the controls", async ({ page }) => {
  await open(page);
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".editor")).toBeHidden();
  await expect(page.locator('[data-key="z"]')).toBeVisible();
});

test("the one-file copy runs from disk with no network", async ({ page, context }) => {
  await open(page);
  await button(page, "Share").click();
  const file = scratch("robust-trees.html", await downloaded(page, page.getByRole("link", { name: /robust-trees\.html/ })));
  await context.setOffline(true);
  await page.goto(pathToFileURL(file).href);
  await expect(headline(page)).toContainText("4.8%");
  await upload(page, "tests/data/workbooks/regions.xlsx");
  await button(page, "Use as a new table").click();
  await expect(page.locator("[data-key]")).toHaveCount(4);
  await page.reload();
  await expect(page.locator("[data-key]")).toHaveCount(4);
});

test("the policy names no other host", async ({ page }) => {
  await open(page);
  const policy = (await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content")) ?? "";
  expect(policy).toContain("default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'");
  expect(policy).not.toMatch(/\*|http|\./);
});

test("the page says that it is loading, and when it cannot load", async ({ page, faults }) => {
  faults.allow(/404/);
  let refuse = (): void => undefined;
  const refused = new Promise<void>((resolve) => (refuse = resolve));
  await page.route("**/app_bg.wasm*", (route) => refused.then(() => route.fulfill({ status: 404 })));
  await page.goto(site());
  await expect(page.getByText("Loading…")).toBeVisible();
  refuse();
  await expect(page.getByRole("alert")).toContainText("could not start");
});

test("a program that does not compile is blamed on its true cause", async ({ page, faults }) => {
  faults.allow(/Content Security Policy/);
  await page.route("**/app_bg.wasm*", (route) => route.fulfill({ contentType: "text/html", body: "<!doctype html>" }));
  await page.goto(site());
  await expect(page.getByRole("alert")).toContainText("the server sent something else in place of app_bg.wasm");
  await page.unrouteAll();
  await page.route(site(), async (route) => route.fulfill({ response: await route.fetch(), headers: { "content-type": "text/html", "content-security-policy": "script-src 'self'" } }));
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("security policy forbids WebAssembly");
});

test("without WebAssembly the page says so, and hands over the user's work", async ({ page }) => {
  await open(page);
  await cell(page, 1, 1).fill("77");
  await page.addInitScript(() => Reflect.deleteProperty(window, "WebAssembly"));
  await page.reload();
  await expect(page.getByRole("alert")).toContainText(/needs WebAssembly.*Lockdown Mode.*enhanced security/);
  expect(String(await downloaded(page, button(page, "Download my work")))).toContain('"77"');
});

test.describe("after a panic", () => {
  // The broken program is entered again by its timers and listeners, and may panic again.
  test.beforeEach(({ faults }) => faults.allow(/^panicked at|^RuntimeError/));

  /** Leptos takes it for granted that an element can be created. */
  async function panic(page: Page, name: string): Promise<void> {
    // One task both breaks and clicks. Otherwise a worker's answer could hit the fault first and take the button away.
    await button(page, name).evaluate((button: HTMLElement) => {
      document.createElement = () => {
        Reflect.deleteProperty(document, "createElement");
        throw new Error("broken on purpose");
      };
      button.click();
    });
    await expect(page.getByRole("alert")).toContainText("has hit a fault in its own code and cannot go on. Your work is still here.");
  }

  test("the page says so, and a reload brings the work back", async ({ page, faults }) => {
    await open(page);
    await cell(page, 1, 1).fill("77");
    await panic(page, "Add letter");
    await button(page, "Reload").click();
    await expect(cell(page, 1, 1)).toHaveValue("77");
    expect(faults.seen[0]).toMatch(/^panicked at .*broken on purpose/s);
  });

  test("work that could not be saved can still be downloaded", async ({ page }) => {
    await page.addInitScript(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException("refused");
      };
    });
    await open(page);
    await cell(page, 1, 1).fill("77");
    await expect(page.locator(".notice")).toContainText("full or turned off");
    // Opening a dialog changes nothing that is saved, so no save is pending at the panic.
    await panic(page, "Share");
    expect(String(await downloaded(page, button(page, "Download my work")))).toContain('"77"');
  });
});
