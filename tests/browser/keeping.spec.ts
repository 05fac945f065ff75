import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";

import type { Page } from "@playwright/test";

import { button, cell, compareBy, csv, downloaded, expect, headline, open, scratch, seeded, settled, sharedLink, site, tables, test, upload, useTable } from "./support";

const AUTOSAVE = "robust-trees.autosave";
const link = (json: string | Buffer): string => `${site()}#/bst?s=${deflateSync(json).toString("base64url")}`;
const notice = (page: Page) => page.locator(".notice");
const saved = (page: Page) => page.evaluate((key) => localStorage.getItem(key) ?? "", AUTOSAVE);

async function type(page: Page, text: string): Promise<void> {
  await cell(page, 1, 1).fill(text);
  await expect.poll(() => saved(page)).toContain(`"${text}"`);
}

async function bringBack(page: Page): Promise<void> {
  await tables(page).selectOption((await tables(page).getByRole("option", { name: /^Yours/ }).first().textContent()) ?? "");
}

test("work survives an immediate reload, bad cells included", async ({ page }) => {
  await open(page, "huffman");
  await compareBy(page, "regret");
  await cell(page, 1, 1).fill("lots");
  await page.reload();
  await expect(cell(page, 1, 1)).toHaveValue("lots");
  await cell(page, 1, 1).fill("5");
  await expect(page.getByRole("combobox", { name: "Compare by" }).locator("option:checked")).toContainText("regret");
});

test("a link opens the same state in a fresh profile", { tag: "@quick" }, async ({ page, browser, faults }) => {
  await open(page);
  expect((await sharedLink(page)).length - site().length).toBeLessThan(120);
  await cell(page, 5, 3).fill("1/3");
  await page.getByRole("link", { name: /whole trade-off/ }).click();
  await button(page, "Best for English").click();
  await settled(page);
  await page.getByRole("slider").press("ArrowRight");
  const fresh = await browser.newContext();
  faults.watch(fresh);
  const other = await fresh.newPage();
  await other.goto(await sharedLink(page));
  await expect(headline(other)).toHaveText(await headline(page).innerText());
  await expect(other.getByRole("slider")).toHaveAttribute("aria-valuenow", "2");
  await expect(cell(other, 5, 3)).toHaveValue("1/3");
  await fresh.close();
});

test("Back and Forward go through views and links, and the user's table comes back", async ({ page }) => {
  await open(page);
  await type(page, "77");
  await page.getByRole("link", { name: "Huffman code" }).click();
  await page.goBack();
  await expect(page).toHaveTitle(/^Search tree/);
  await page.goto(link('{"format":"robust-trees","version":1,"preset":"three-keys"}'));
  await expect(cell(page, 1, 2)).toHaveValue("4/9");
  await expect(notice(page)).toContainText("kept in the menu");
  await page.goBack();
  await expect(cell(page, 1, 1)).toHaveValue("77");
  await page.goForward();
  await expect(cell(page, 1, 2)).toHaveValue("4/9");
  await page.reload();
  await bringBack(page);
  await expect(cell(page, 1, 1)).toHaveValue("77");
  await tables(page).selectOption("Search tree: Knuth’s 31 common words");
  await page.reload();
  await bringBack(page);
  await expect(cell(page, 1, 1)).toHaveValue("77");
});

test("Back never replaces an edit made after a link, and shelved tables have titles of their own", async ({ page }) => {
  await open(page);
  await type(page, "77");
  await page.goto(link('{"format":"robust-trees","version":1,"preset":"letters"}'));
  await expect(cell(page, 1, 1)).not.toHaveValue("77");
  await type(page, "88");
  await page.getByRole("link", { name: "Huffman code" }).click();
  for (let step = 0; step < 3; step += 1) {
    await page.goBack();
    await expect(page).toHaveURL(/#\/bst$/);
    await expect(cell(page, 1, 1)).toHaveValue("88");
  }
  const yours = tables(page).getByRole("option", { name: /^Yours/ });
  await expect(yours).toHaveCount(1);
  await tables(page).selectOption("A blank table");
  await expect(yours).toHaveCount(2);
  expect(new Set(await yours.allTextContents()).size).toBe(2);
});

test("the frozen samples of version 1 open", async ({ page }) => {
  const sample = (name: string): string => readFileSync(`tests/data/saved/v1-${name}`, "utf8");
  await open(page);
  await page.evaluate(([key, json]) => localStorage.setItem(key, json), [AUTOSAVE, sample("autosave.json")]);
  await page.reload();
  await expect(cell(page, 1, 1)).toHaveValue("1/8");
  await upload(page, "tests/data/saved/v1-project.json");
  await expect(cell(page, 2, 2)).toHaveValue("lots");
  await expect(page).toHaveURL(/#\/huffman$/);
  await page.goto(site() + sample("link.txt").trim());
  await expect(headline(page)).toHaveText("Group 0 pays 3 extra comparisons in all and Group 1 pays 10.");
});

test("a table too long for a link goes in a project file", async ({ page }) => {
  const next = seeded(1);
  await open(page, "huffman");
  await useTable(page, csv(1500, 8, () => next(1e6)));
  const first = await cell(page, 1, 1).inputValue();
  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText("too large for a link");
  const project = await downloaded(page, button(page, "Save project file"));
  await button(page, "Close").click();
  await tables(page).selectOption("A blank table");
  await upload(page, scratch("project.json", project));
  await expect(cell(page, 1, 1)).toHaveValue(first);
});

test("a cut link, a huge link and a newer version change nothing", async ({ page }) => {
  await open(page);
  await type(page, "77");
  const cases = [
    [(await sharedLink(page)).slice(0, -9), "cut off"],
    [link(Buffer.alloc(9 << 20, " ")), "limit of 4 MB"],
    [link('{"format":"robust-trees","version":5}'), "newer"],
  ];
  for (const [address, message] of cases) {
    await page.goto(address);
    await expect(notice(page)).toContainText(message);
    await expect(cell(page, 1, 1)).toHaveValue("77");
  }
});

test("an autosave from a newer version is kept", async ({ page }) => {
  const newer = '{"format":"robust-trees","version":9}';
  await open(page);
  await page.evaluate(([key, json]) => localStorage.setItem(key, json), [AUTOSAVE, newer]);
  await page.reload();
  await expect(notice(page)).toContainText("newer");
  await type(page, "77");
  expect(await page.evaluate(() => Object.values(localStorage))).toContain(newer);
});

for (const state of ["full", "turned off"]) {
  test(`storage that is ${state} is told, and the page goes on`, async ({ page }) => {
    await page.addInitScript((state) => {
      const refuse = (): never => {
        throw new DOMException("refused");
      };
      if (state === "full") Storage.prototype.setItem = refuse;
      else for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get: refuse });
    }, state);
    await open(page);
    await cell(page, 1, 1).fill("77");
    await expect(notice(page)).toContainText("full or turned off");
    await tables(page).selectOption("A blank table");
    await bringBack(page);
    await expect(cell(page, 1, 1)).toHaveValue("77");
  });
}

test("two tabs keep their own work, and neither loses the other's", async ({ page, context }) => {
  const second = await context.newPage();
  await open(page);
  await open(second);
  await type(page, "11");
  await type(second, "22");
  await expect(notice(second)).toContainText("Another tab");
  await page.reload();
  await expect(cell(page, 1, 1)).toHaveValue("11");
  await page.close();
  const third = await context.newPage();
  await open(third);
  await expect(cell(third, 1, 1)).toHaveValue("22");
  await bringBack(third);
  await expect(cell(third, 1, 1)).toHaveValue("11");
});

test("the demos on the page for teachers open as it says", async ({ page }) => {
  const fragments = readFileSync("docs/teachers.md", "utf8").match(/#\/\w+\?s=[\w-]+/g) ?? [];
  const sentences = [/Finnish does worst.* extra bits per letter/, /^Portuguese does worst.* 4\.8%/, /^France pays 0 /, /1\.778 comparisons/];
  expect(fragments).toHaveLength(sentences.length);
  for (const [at, fragment] of fragments.entries()) {
    await page.goto(site() + fragment);
    await expect(headline(page)).toHaveText(sentences[at]);
  }
});
