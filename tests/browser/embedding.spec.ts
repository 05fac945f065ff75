// The page in a frame of a course page, which is served from another port on loopback.

import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

import type { Page } from "@playwright/test";

import { Student } from "./student";
import { button, compareBy, expect, open, test as base } from "./support";

/** Keeps every message, and answers for the state unless it is `silent`. */
const HOST = `<script>
  const heard = [];
  onmessage = ({ data, source }) => {
    heard.push(data);
    if (data.subject === "SPLICE.reportScoreAndState") sessionStorage.state = JSON.stringify(data.state);
    if (data.subject !== "SPLICE.getState" || sessionStorage.silent) return;
    const state = JSON.parse(sessionStorage.state ?? "null");
    source.postMessage({ subject: "SPLICE.getState.response", message_id: data.message_id, state }, "*");
  };
</script>`;

interface Message {
  subject: string;
  message_id: string;
  score?: number;
  height?: number;
  state?: unknown;
}
declare const heard: Message[];

const test = base.extend<{ course: (html: string) => Promise<void> }>({
  course: async ({ page, faults }, use) => {
    let body = "";
    const server = createServer((_, response) => response.setHeader("Content-Type", "text/html").end(`<!doctype html>${HOST}${body}`));
    await once(server.listen(0, "127.0.0.1"), "listening");
    const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    faults.allow(new RegExp(`^${address}|Download is disallowed`));
    await use(async (html) => {
      body = html;
      await page.goto(address);
    });
    server.close().closeAllConnections();
  },
});
test.use({ contextOptions: { reducedMotion: "reduce" } });

const last = (page: Page, subject: string): Promise<Message | undefined> =>
  page.evaluate((subject) => heard.filter((message) => message.subject === subject).at(-1), subject);
const sandboxed = (snippet: string): string => snippet.replace("<iframe", '<iframe sandbox="allow-scripts"');

async function homeworkSnippet(page: Page): Promise<string> {
  await open(page, "practice");
  await button(page, "Set a homework…").click();
  await page.getByLabel("Exercises in all").fill("2");
  return page.getByLabel("Snippet", { exact: true }).inputValue();
}

for (const [name, framed] of Object.entries({ plain: String, sandboxed })) {
  test(`a ${name} frame reports its score and its height, and restores the host's state`, async ({ page, course }) => {
    await course(framed(await homeworkSnippet(page)));
    const student = new Student(page, page.frameLocator("iframe"));
    const score = student.view.locator(".closing b");
    await student.answer(true);
    await expect.poll(async () => (await last(page, "SPLICE.reportScoreAndState"))?.score).toBe(0.5);
    expect((await last(page, "lti.frameResize"))?.height).toBeGreaterThan(300);
    const ids = await page.evaluate(() => heard.map((message) => message.message_id));
    expect(new Set(ids).size).toBe(ids.length);

    if (name === "plain") await page.frames()[1].evaluate(() => localStorage.clear());
    await page.reload();
    await expect(score).toHaveText("1 of 2 right");
    await student.answer(true);
    await expect.poll(async () => (await last(page, "SPLICE.reportScoreAndState"))?.score).toBe(1);
    await student.press("Hand in");
    await expect(student.view.getByLabel("Your name")).toBeFocused();
    await student.press("Save result");
    await expect(student.view.locator(".notice")).toContainText("forbids downloads");
    await page.goto(await student.view.getByLabel("Result link").inputValue());
    await expect(page.locator(".practice h2")).toHaveText("A student: 2 of 2 right");
  });

  test(`a ${name} frame computes a tree, and leaves the visitor's work alone`, async ({ page, course }) => {
    await open(page);
    await compareBy(page, "regret");
    await button(page, "Share").click();
    const snippet = await page.getByLabel("Snippet", { exact: true }).inputValue();
    await button(page, "Close").click();
    await expect.poll(() => page.evaluate(() => JSON.stringify(localStorage))).toContain("regret");
    const [home, before] = [page.url(), await page.evaluate(() => JSON.stringify(localStorage))];
    await course(framed(snippet));
    const frame = page.frameLocator("iframe");
    await expect(frame.locator(".card").first()).toContainText("0.151");
    await compareBy(frame, "cost");
    await expect(frame.locator(".card").first()).toContainText("3.352");
    expect(await page.frames()[1].evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(700);
    await page.goto(home);
    expect(await page.evaluate(() => JSON.stringify(localStorage))).toEqual(before);
  });
}

test("a frame works when nobody answers, and takes neither a damaged state nor a stranger's", async ({ page, course }) => {
  await course(sandboxed(await homeworkSnippet(page)));
  const student = new Student(page, page.frameLocator("iframe"));
  const score = student.view.locator(".closing b");
  await student.answer(true);
  await expect.poll(async () => (await last(page, "SPLICE.reportScoreAndState"))?.score).toBe(0.5);
  const state = (await last(page, "SPLICE.reportScoreAndState"))?.state;
  await page.evaluate(() => sessionStorage.setItem("silent", "yes"));
  await page.reload();
  await expect(score).toHaveText("0 of 2 right");
  const message_id = (await (await page.waitForFunction(() => heard.find((message) => message.subject === "SPLICE.getState"))).jsonValue())?.message_id;
  const answer = { subject: "SPLICE.getState.response", message_id, state };
  await page.frames()[1].evaluate((answer) => postMessage(answer, "*"), answer);
  for (const damaged of [7, "{", { ...(state as object), work: [] }]) {
    await page.evaluate((answer) => frames[0].postMessage(answer, "*"), { ...answer, state: damaged });
  }
  await student.press("Exercise 2");
  await expect(score).toHaveText("0 of 2 right");
  await page.evaluate((answer) => frames[0].postMessage(answer, "*"), answer);
  await expect(score).toHaveText("1 of 2 right");

  await page.reload();
  await student.answer(false);
  await expect(student.view.locator(".problem")).toContainText("a reload will lose them");
});
