// The list of marks: one row for each student, the files for gradebooks, and a list that is never wrong or lost.

import { deflateSync } from "node:zlib";

import type { Page } from "@playwright/test";

import { checkWidth } from "./audit";
import { endlessJobs } from "./pace";
import { resultOf, rows, zipOf } from "./results";
import { button, downloaded, expect, faultsOfAccess, headline, open, scratch, site, test } from "./support";

const FIRST = {
  "studenta_11_901_result.json": resultOf("Student A", "a@example.org", 4),
  "studentb_12_902_result.json": resultOf("Student B", "b@example", 8),
};

const bring = (page: Page, files: string | string[]) => page.locator("input[type=file]").last().setInputFiles(files);
const totals = (page: Page) => rows(page).locator("td > b");

async function openTheList(page: Page): Promise<void> {
  await open(page, "practice");
  await button(page, "Set a homework…").click();
  await bring(page, zipOf("first", FIRST));
  await expect(totals(page)).toHaveText(["4", "8"]);
}

test("a student's best result counts, and the teacher can choose another, remove one and bring it back", async ({ page }) => {
  await openTheList(page);
  await bring(page, zipOf("again", { ...FIRST, "studenta_LATE_11_903_result.json": resultOf("Student A", "a@example.org", 10) }));
  await expect(totals(page)).toHaveText(["10", "8"]);
  await expect(headline(page)).toContainText("2 students, with an average of 9.0");
  await expect(rows(page).first()).toContainText("The best of 2 results.");
  await expect(rows(page).first().getByRole("img", { name: "7 wrong tries" })).toBeVisible();

  await button(page, "Student A").click();
  await button(page, /^4 of 10 right/).click();
  await expect(page.getByRole("heading", { name: "Student A: 4 of 10 right" })).toBeVisible();
  await button(page, "Count this result").click();
  expect(await faultsOfAccess(page)).toEqual([]);
  await button(page, "Back to the marks").click();
  await expect(totals(page)).toHaveText(["4", "8"]);

  await button(page, "Student B").click();
  await button(page, "Remove this result").click();
  await expect(totals(page)).toHaveText(["4"]);
  await expect(page.getByRole("heading", { name: /^Marks/ })).toBeFocused();
  await page.getByText("Removed results").click();
  await button(page, "Bring back").click();
  await expect(totals(page)).toHaveText(["4", "8"]);
});

test("a gradebook's file says whom it leaves out before it is saved, and takes a correction", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await openTheList(page);
  await button(page, "For Canvas…").click();
  expect(String(await downloaded(page, button(page, "Save for Canvas"))).split("\r\n").slice(2)).toEqual([
    'Student A,11,"",a@example.org,"",4',
    'Student B,12,"","","",8',
    "",
  ]);
  await button(page, "For Moodle…").click();
  await expect(page.locator(".left-out li")).toHaveText(["Student B: “b@example” is not a valid email."]);
  expect(await faultsOfAccess(page)).toEqual([]);
  await checkWidth(page);
  await button(page.locator(".left-out"), "Student B").click();
  await checkWidth(page);
  await page.getByLabel("Name", { exact: true }).fill("Student Bee");
  await page.getByLabel("Email").fill("b@example.org");
  await button(page, "Back to the marks").click();
  await expect(page.locator(".gradebook")).toContainText("which is the whole list");
  const file = String(await downloaded(page, button(page, "Save for Moodle")));
  expect(file.split("\r\n").slice(1)).toEqual(["a@example.org,Student A,4", "b@example.org,Student Bee,8", ""]);
});

test("no file is saved while new results are missing from the list", async ({ page }) => {
  const endless = await endlessJobs(page);
  await openTheList(page);
  await button(page, "For Canvas…").click();
  await endless(true);
  await bring(page, scratch("late.json", resultOf("Student C", "c@example.org", 1)));
  for (const next of ["Stop", "Start again", "Stop", "Leave the new files out"]) {
    await expect(button(page, "Save as CSV")).toBeDisabled();
    await expect(button(page, "Save for Canvas")).toBeDisabled();
    await button(page, next).click();
  }
  await expect(button(page, "Save as CSV")).toBeEnabled();
  await expect(page.locator(".marks .problem")).toContainText("“late.json”: Its marking was stopped.");
  await expect(totals(page)).toHaveText(["4", "8"]);
  await bring(page, scratch("later.json", resultOf("Student D", "d@example.org", 1)));
  await expect(button(page, "Stop")).toBeVisible();
  await page.reload();
  await expect(page.locator(".notice")).toContainText("were not marked");
});

test("the list outlasts another homework's files, a student's link, a reload and Close", async ({ page }) => {
  await openTheList(page);
  await bring(page, ["x", "y", "z"].map((name) => scratch(`${name}.json`, resultOf(name, `${name}@example.org`, 1, 5))));
  await expect(page.getByRole("combobox", { name: "Homework" })).toBeVisible();
  await expect(totals(page)).toHaveText(["4", "8"]);

  const link = `${site()}#/practice?s=${deflateSync(resultOf("Student C", "c@example.org", 1)).toString("base64url")}`;
  await page.goto(link);
  await button(page, "Back to the marks").click();
  await expect(totals(page)).toHaveText(["4", "8"]);
  await page.goto("about:blank");
  await page.goto(link);
  await button(page, "Add to the list of marks").click();
  await expect(totals(page)).toHaveText(["4", "8", "1"]);
  await button(page, "Close").click();
  await page.reload();
  await button(page, "Set a homework…").click();
  // Another class with the same homework.
  await bring(page, zipOf("second", { "studentd_14_904_result.json": resultOf("Student D", "d@example.org", 2) }));
  await expect(totals(page)).toHaveText(["2"]);
  await expect(page.locator(".marks .problem")).toHaveCount(0);
  await button(page, "Close").click();
  await button(page, /\(3 results\)/).click();
  await expect(totals(page)).toHaveText(["4", "8", "1"]);
  await page.setViewportSize({ width: 390, height: 844 });
  await checkWidth(page);
});

test("results that come one at a time make a list too", async ({ page }) => {
  await open(page, "practice");
  await button(page, "Set a homework…").click();
  const [first, second] = Object.entries(FIRST).map(([name, json]) => scratch(name, json));
  await bring(page, first);
  await button(page, "Add to the list of marks").click();
  await expect(totals(page)).toHaveText(["4"]);
  await bring(page, second);
  await expect(totals(page)).toHaveText(["4", "8"]);
});

test("a zip in Import goes to the marks only if it holds results", async ({ page }) => {
  await open(page);
  await button(page, "Import…").click();
  await bring(page, zipOf("table", { "table.csv": "a,1\nb,2" }));
  await expect(page.getByRole("dialog")).toContainText("If it holds a table, unpack it first.");
  await expect(page).toHaveURL(/#\/bst/);
  await bring(page, zipOf("first", FIRST));
  await expect(totals(page)).toHaveText(["4", "8"]);
});
