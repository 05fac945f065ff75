// A homework for a whole class: several students on one browser, and the list of marks.

import type { Page } from "@playwright/test";

import { OLD_RESULT, rows, zipOf } from "./results";
import { Student } from "./student";
import { button, downloaded, expect, faultsOfAccess, headline, open, paste, scratch, site, test } from "./support";

test.use({ contextOptions: { reducedMotion: "reduce" } });

const score = (page: Page) => page.locator(".closing b");

async function handIn(page: Page, name: string, number: string): Promise<[string, string]> {
  if (!(await page.getByLabel("Your name").isVisible())) await page.getByText("Hand in your result").click();
  await expect(button(page, "Save result")).toBeDisabled();
  await page.getByLabel("Your name").fill(name);
  await expect(page.getByText("Type your student number first.")).toBeVisible();
  await expect(page.getByLabel("Result link")).toHaveCount(0);
  await page.getByLabel("Student number").fill(`no. ${number}`);
  await expect(page.getByText("Check your student number.")).toBeVisible();
  await page.getByLabel("Student number").fill(number);
  return [String(await downloaded(page, button(page, "Save result"))), await page.getByLabel("Result link").inputValue()];
}

test("three students share a browser, and their results make a list of marks and a CSV", async ({ page, context }) => {
  await open(page, "practice");
  await button(page, "Set a homework…").click();
  await page.getByLabel("Exercises in all").fill("2");
  await page.getByRole("combobox", { name: "Students give" }).selectOption("name and student number");
  const link = await page.getByLabel("Homework link").inputValue();

  const lab = await context.newPage();
  await lab.goto(link);
  await new Student(lab).answer(true);
  const [first] = await handIn(lab, "=Student 1", "101");
  await button(lab, "Start as another student").click();
  await expect(score(lab)).toHaveText("0 of 2 right");
  await new Student(lab).answer(true);
  await button(lab, "Next").click();
  await new Student(lab).answer(true);
  const [second] = await handIn(lab, "Student 2", "102");

  const later = await context.newPage();
  await later.goto(link);
  await expect(later.locator(".whose li")).toHaveText([/^=Student 1, who started on/, /^Student 2/]);
  await expect(later.locator(".closing, .exercise")).toHaveCount(0);
  expect(await faultsOfAccess(later)).toEqual([]);
  await button(later, "Start as another student").click();
  await new Student(later).answer(false);
  const [, third] = await handIn(later, "Student 3", "103");
  await button(later, "Switch to a student who has started").click();
  await button(later, "These are my answers").first().click();
  await expect(score(later)).toHaveText("1 of 2 right");

  const zip = zipOf("submissions", {
    "Student 1_11_assignsubmission_file/result.json": first,
    "student2_12_900_result.json": second,
    "student4_14_901_result.json": second.replace("Student 2", "Student 4").replace('"102"', '"104"'),
    "student5_15_902_result.json": first.replace(/"id":\d+/, '"id":5'),
    "student6_16_903_result.json": first.slice(0, 99),
  });
  await page.bringToFront();
  await page.locator("input[type=file]").setInputFiles(zip);
  await expect(rows(page)).toHaveCount(3);
  await paste(page.getByLabel("Result links"), `Here is mine: ${third}.`);
  await expect(headline(page)).toContainText("4 students, with an average of 1.2 out of 2. The class found exercise 2");
  await expect(page.locator(".shares td")).toHaveText(["75%", "50%", ""]);
  await expect(page.locator(".marks .problem")).toHaveText([/another homework/, /student6_16_903_result\.json/]);
  await expect(rows(page).last()).toContainText("Same exercises as the result that “student2” handed in");
  expect(await faultsOfAccess(page)).toEqual([]);
  await button(page, "Student 3").click();
  await expect(page.getByRole("heading", { name: "Student 3: 0 of 2 right" })).toBeVisible();
  await button(page, "Back to the marks").click();
  const csv = String(await downloaded(page, button(page, "Save as CSV"))).split("\r\n");
  expect(csv.slice(1, 5).map((line) => line.split(",").slice(0, 5).join())).toEqual([
    "'=Student 1,101,1,0,1",
    "Student 2,102,1,1,2",
    "Student 3,103,0,0,0",
    "Student 4,104,1,1,2",
  ]);
});

test("more results than a table has scenarios can be dropped on any view", async ({ page }) => {
  await open(page);
  await page.evaluate((json) => {
    const dataTransfer = new DataTransfer();
    for (let at = 0; at < 120; at += 1) dataTransfer.items.add(new File([json.replace(/"seed":\d+/, `"seed":${at}`)], `${at}.json`));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, OLD_RESULT);
  await expect(rows(page)).toHaveCount(120);
  await expect(rows(page).first()).toContainText("This may be the same student as");
  await page.locator("input[type=file]").setInputFiles(scratch("one-more.json", OLD_RESULT));
  await expect(rows(page)).toHaveCount(121);
});

test("answers that were stored in format 2 open, once they are claimed", async ({ page }) => {
  const { choices, ...stamp } = JSON.parse(OLD_RESULT);
  const { homework } = choices.handed_in;
  await page.goto(site());
  await page.evaluate(([key, json]) => localStorage.setItem(key, json), [`robust-trees.practice.${homework.id}`, JSON.stringify({ ...choices.handed_in, name: "" })]);
  await paste(page.locator(".app"), OLD_RESULT);
  const points = (await page.locator(".practice h2").innerText()).split(": ").at(-1) ?? "";
  await paste(page.locator(".app"), JSON.stringify({ ...stamp, choices: { view: "practice", homework } }));
  await button(page, "These are my answers").click();
  await expect(score(page)).toHaveText(points);
  expect(points).toMatch(/^[1-9]/);
});
