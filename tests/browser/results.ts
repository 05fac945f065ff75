// Students' results, and the list of marks that is made of them.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

import type { Locator, Page } from "@playwright/test";

import { test } from "./support";

/** All ten of its answers are right. */
export const OLD_RESULT = readFileSync("tests/data/saved/v2-result.json", "utf8");

export const rows = (page: Page): Locator => page.locator(".marks tbody tr");

/** That result, from a student who gives an email, and who opened the solution in all but `points` exercises. */
export function resultOf(name: string, contact: string, points: number, homeworkId?: number): string {
  const state = JSON.parse(OLD_RESULT);
  const result = state.choices.handed_in;
  Object.assign(result, { name, contact });
  Object.assign(result.homework, { asks_for: "email", id: homeworkId ?? result.homework.id });
  result.work.forEach((work: object, at: number) => Object.assign(work, { helped: at >= points, mistakes: at === 0 ? 7 : 0 }));
  return JSON.stringify({ ...state, version: 3 });
}

export function zipOf(name: string, files: Record<string, string>): string {
  const folder = test.info().outputPath(name);
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(`${folder}/${path}`), { recursive: true });
    writeFileSync(`${folder}/${path}`, text);
  }
  execFileSync("zip", ["-qr", `${folder}.zip`, "."], { cwd: folder });
  return `${folder}.zip`;
}
