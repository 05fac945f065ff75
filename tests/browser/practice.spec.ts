// Exercises and homework.

import type { Page } from "@playwright/test";

import { Student } from "./student";
import { button, cell, downloaded, expect, faultsOfAccess, open, scratch, settled, test } from "./support";

test.use({ contextOptions: { reducedMotion: "reduce" } });

const numbers = (page: Page): Promise<string> => page.locator(".exercise table").innerText();

async function setHomework(page: Page, count: number): Promise<string> {
  await open(page, "practice");
  await button(page, "Set a homework…").click();
  await page.getByLabel("Title").fill("<b>Week 3</b>");
  await page.getByLabel("Exercises in all").fill(String(count));
  return page.getByLabel("Homework link").inputValue();
}

for (const width of [1366, 390]) {
  test(`each kind is answered wrong and then right, at ${width} pixels`, async ({ page }) => {
    test.slow();
    await page.setViewportSize({ width, height: 800 });
    await open(page, "practice");
    const student = new Student(page);
    for (let done = 1; done <= 10; done += 1) {
      await student.answer(false);
      await expect(student.verdict).toContainText(/^Not yet\..*\d/);
      await expect(student.verdict).toBeInViewport({ ratio: 0.99 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
      await student.answer(true);
      await expect(page.locator(".closing b")).toHaveText(`${done} of 10 right`);
      if (done < 10) await student.press("Next");
    }
    const rows = await page.locator("header nav a").evaluateAll((links) => links.map((link) => link.getBoundingClientRect().top));
    expect(new Set(rows).size).toBe(1);
  });
}

test("a wrong answer gets its reason, then a hint, then the worked solution, which costs the point", { tag: "@quick" }, async ({ page }) => {
  await open(page, "practice");
  const student = new Student(page);
  await expect(button(page, "Hint")).toHaveCount(0);
  await student.answer(false);
  await expect(student.verdict).toContainText(/You merged \d+ and \d+, while \d+ was still in the queue/);
  await student.press("Hint");
  await expect(page.locator(".tip-off")).toContainText("two lightest");
  await page.setViewportSize({ width: 390, height: 800 });
  expect(await button(page, /no point for this exercise/).evaluate((button) => button.scrollWidth - button.clientWidth)).toBe(0);
  await student.press(/no point for this exercise/);
  await student.press("Step forward");
  await expect(page.locator(".solution .headline")).toContainText("The two lightest trees are");
  expect(await faultsOfAccess(page)).toEqual([]);
  await student.answer(true);
  await expect(page.locator(".closing b")).toHaveText("0 of 10 right");
  await expect(button(page, "Exercise 1, done without a point")).toHaveText("–");
  await student.press("Exercise 10");
  await expect(page.locator(".exercise .plot .mark")).toContainText("This tree");
});

test("the keyboard merges trees and checks a typed answer", async ({ page }) => {
  await open(page, "practice");
  await page.locator(".exercise .window").focus();
  for (const key of ["Home", "Enter", "End", "Enter"]) await page.keyboard.press(key);
  await expect(page.locator(".pictures h3")).toHaveText("5 trees in the queue");
  await button(page, "Exercise 4").press("Enter");
  await page.getByLabel("Least cost").pressSequentially("1");
  await page.keyboard.press("Enter");
  await expect(page.locator(".verdict")).toContainText("No root gives as little as 1.");
});

test("a homework goes to two students, survives a reload, and its result is judged again", async ({ page, browser, faults }) => {
  const link = await setHomework(page, 2);
  await expect(page.locator(".setting")).toContainText("not exams");
  const [first, second] = await Promise.all([browser.newPage(), browser.newPage()]);
  for (const student of [first, second]) faults.watch(student.context());
  await open(first);
  await cell(first, 0, 1).fill("77");
  for (const student of [first, second]) await student.goto(link);
  await expect(first.locator(".practice h2")).toHaveText("<b>Week 3</b>");
  const dealt = await numbers(first);
  expect(await numbers(second)).not.toEqual(dealt);

  await new Student(first).answer(true);
  await first.reload();
  await expect(first.locator(".closing b")).toHaveText("1 of 2 right");
  await new Student(first).answer(false);
  await first.getByText("Hand in your result").click();
  await first.getByLabel("Your name").fill("Student 1");
  await first.getByLabel("Email").fill("student@example.org");
  await expect(first.getByLabel("Result link")).toHaveValue(/#\/practice./);
  const result = (await downloaded(first, button(first, "Save result"))).toString();
  await first.getByRole("link", { name: "Search tree" }).click();
  await expect(cell(first, 0, 1)).toHaveValue("77");

  await page.locator("input[type=file]").setInputFiles(scratch("result.json", result));
  await expect(page.locator(".practice h2")).toHaveText("Student 1: 1 of 2 right");
  expect(await page.locator(".exercise table").first().innerText()).toEqual(dealt);
  await expect(page.locator(".verdict").last()).toContainText("Not right, after 1 wrong answer. Your tree costs");
  expect(await faultsOfAccess(page)).toEqual([]);
  await page.locator("input[type=file]").setInputFiles(scratch("changed.json", result.replace(/"taps":\[\d[^\]]*\]/, '"taps":[99]')));
  await expect(page.locator(".practice h2")).toHaveText("Student 1: 0 of 2 right");
  await page.locator("input[type=file]").setInputFiles(scratch("newer.json", result.replace('"generator":1', '"generator":2')));
  await expect(page.locator(".problem")).toContainText("newer version");
  await Promise.all([first.close(), second.close()]);
});

test("the teacher's settings open at the top and survive a reload", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 500 });
  await open(page, "practice");
  await button(page, "Set a homework…").click();
  await expect(page.locator(".practice h2")).toBeInViewport();
  await page.getByLabel("Title").fill("Week 4");
  const link = await page.getByLabel("Homework link").inputValue();
  await page.reload();
  await button(page, "Set a homework…").click();
  await expect(page.getByLabel("Homework link")).toHaveValue(link);
});

test("two tabs on one homework keep each other's answers", async ({ page, context }) => {
  const link = await setHomework(page, 2);
  const other = await context.newPage();
  for (const tab of [page, other]) {
    await tab.goto(link);
    await expect(tab.locator(".closing b")).toHaveText("0 of 2 right");
  }
  await new Student(page).answer(true);
  await expect(other.locator(".closing b")).toHaveText("1 of 2 right");
  await button(other, "Exercise 2").click();
  await new Student(other).answer(true);
  await page.reload();
  await expect(page.locator(".closing b")).toHaveText("2 of 2 right");
});

test("a worksheet on the current table prints its key on pages of its own, and nothing of the page", async ({ page }) => {
  await setHomework(page, 3);
  await page.getByLabel(/^Use the table/).check();
  await button(page, "Make a worksheet").click();
  await settled(page);
  await expect(page.locator(".worksheet .exercise")).toHaveCount(6);
  await expect(page.locator(".worksheet table").first()).toContainText(/Danish|Dutch|English|Finnish|French|German|made up/);
  expect(await faultsOfAccess(page)).toEqual([]);
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".answer-key")).toHaveCSS("break-before", "page");
  await expect(page.locator("header, button").filter({ visible: true })).toHaveCount(0);
});
