// The page in a frame of a course page, which is served from another port on loopback.

import { homeworkSnippet, last, logIn, type Message, reloadSlowly, sandboxed, test } from "./hosts";
import { Student } from "./student";
import { button, compareBy, expect, open } from "./support";

declare const heard: Message[];
test.use({ contextOptions: { reducedMotion: "reduce" } });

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
    await expect(student.view.locator(".keeping")).toHaveText("The course page keeps your answers.");
    await student.view.getByLabel("Your name").fill("Student 1");
    await student.view.getByLabel("Email").fill("student@example.org");
    expect(JSON.stringify((await last(page, "SPLICE.reportScoreAndState"))?.state)).not.toMatch(/Student 1|example\.org/);
    await student.press("Save result");
    await expect(student.view.locator(".notice")).toContainText("Copy the result link");
    await expect(page.locator("iframe")).toHaveAttribute("width", "700");
    expect(await page.evaluate(() => heard.some((message) => "width" in message))).toBe(false);
    await page.goto(await student.view.getByLabel("Result link").inputValue());
    await expect(page.locator(".practice h2")).toHaveText("Student 1: 2 of 2 right");
  });

  test(`a ${name} frame tells a slow host nothing, and then has both its answers and those entered meanwhile`, async ({ page, course }) => {
    await course(framed(await homeworkSnippet(page)), "keeping");
    const student = new Student(page, page.frameLocator("iframe"));
    const score = student.view.locator(".closing b");
    await student.answer(true);
    await student.press("Next");
    await student.answer(true);
    await expect.poll(async () => (await last(page, "SPLICE.reportScoreAndState"))?.score).toBe(1);
    const reply = await reloadSlowly(page);
    await expect(score).toHaveText("0 of 2 right");
    await student.answer(false);
    if (name === "plain") await expect(student.view.locator(".waiting")).toBeVisible();
    await reply();
    await expect(score).toHaveText("2 of 2 right");
    await student.press("Go to the other answers (0 of 2 right)");
    await expect(student.verdict).toHaveAttribute("data-outcome", "wrong");
    await expect(student.view.locator(".spares")).toContainText("(2 of 2 right)");
    await expect(student.view.getByLabel("Link with your answers")).toBeVisible();
    expect(await last(page, "SPLICE.reportScoreAndState")).toBeUndefined();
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

test("a silent host gets the score after a while, and its better one back if it does answer", async ({ page, course }) => {
  await course(sandboxed(await homeworkSnippet(page)));
  const student = new Student(page, page.frameLocator("iframe"));
  const reported = async () => (await last(page, "SPLICE.reportScoreAndState"))?.score;
  await student.answer(true);
  await student.press("Next");
  await student.answer(true);
  await expect.poll(reported).toBe(1);
  const reply = await reloadSlowly(page);
  await student.answer(true);
  await expect.poll(reported).toBe(0.5);
  await reply();
  await expect.poll(reported).toBe(1);
});

test("answers that were entered while a known host was down can be claimed once it is back", async ({ page, course }) => {
  await course(await homeworkSnippet(page), "keeping");
  const student = new Student(page, page.frameLocator("iframe"));
  const reported = async () => (await last(page, "SPLICE.reportScoreAndState"))?.score;
  await student.answer(false);
  await expect.poll(reported).toBe(0);
  await reloadSlowly(page);
  await expect(student.view.locator(".overdue")).toBeVisible();
  await student.answer(true);
  expect(await reported()).toBeUndefined();
  // The frame keeps asking, and must get no answer before the reload.
  await page.evaluate(() => {
    onmessage = null;
    sessionStorage.removeItem("slow");
  });
  await page.reload();
  await student.press("Are some of your answers missing?");
  await student.press("None of these are mine");
  await expect(student.view.locator(".closing b")).toHaveText("0 of 2 right");
  await student.press("Are some of your answers missing?");
  await student.press("These are my answers");
  await expect.poll(reported).toBe(0.5);
});

test("a host that missed the first question is asked again", async ({ page, course }) => {
  await course(sandboxed(await homeworkSnippet(page)));
  const student = new Student(page, page.frameLocator("iframe"));
  await student.answer(true);
  await expect.poll(async () => (await last(page, "SPLICE.reportScoreAndState"))?.score).toBe(0.5);
  await page.evaluate(() => sessionStorage.setItem("silent", "yes"));
  await page.reload();
  await expect.poll(() => last(page, "SPLICE.getState")).toBeDefined();
  await page.evaluate(() => sessionStorage.removeItem("silent"));
  await expect(student.view.locator(".closing b")).toHaveText("1 of 2 right");
});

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
  await expect(student.view.locator(".keeping")).toContainText("A reload may lose");
});

for (const host of ["keeping", "forgetting"] as const) {
  test(`under a ${host} host, another user starts afresh with no question, and the first loses nothing`, async ({ page, course }) => {
    await course(await homeworkSnippet(page), host);
    const student = new Student(page, page.frameLocator("iframe"));
    const score = student.view.locator(".closing b");
    await student.view.getByText("Hand in your result").click();
    // The host's id is no name.
    await expect(student.view.getByText("Type your name first.")).toBeVisible();
    await student.answer(true);
    const first = await student.view.getByLabel("Link with your answers").inputValue();
    await logIn(page, "second");
    await expect(score).toHaveText("0 of 2 right");
    await student.answer(false);
    await expect.poll(async () => (await last(page, "SPLICE.reportScoreAndState"))?.score).toBe(0);
    expect(await student.view.getByLabel("Link with your answers").inputValue()).not.toEqual(first);
    await expect(student.view.getByText("Start as another student")).toHaveCount(0);
    await logIn(page, "first");
    await expect(score).toHaveText("1 of 2 right");
    await expect(student.view.locator(".keeping")).toContainText(host === "keeping" ? "course page keeps" : "may be lost when the browser closes");
  });
}

for (const host of ["runestone", "canvas", "openDsa"] as const) {
  test(`${host} names no user, so the page asks before it shows or reports stored answers`, async ({ page, course }) => {
    await course(await homeworkSnippet(page), host);
    const student = new Student(page, page.frameLocator("iframe"));
    const score = student.view.locator(".closing b");
    await student.answer(true);
    await logIn(page, "second");
    await expect(student.view.getByText("Is this your work?")).toBeVisible();
    await expect(student.view.locator(".closing, .exercise, .places")).toHaveCount(0);
    expect(await last(page, "SPLICE.reportScoreAndState")).toBeUndefined();
    await student.press("Start as another student");
    await expect(score).toHaveText("0 of 2 right");
    await logIn(page, "first");
    if (host !== "runestone") await student.press("These are my answers");
    await expect(score).toHaveText("1 of 2 right");
  });
}

test("an empty answer from the host promises nothing, and a link carries the work on", async ({ page, course }) => {
  const snippet = await homeworkSnippet(page);
  expect(snippet).toContain(`src="${await page.getByLabel("Address", { exact: true }).inputValue()}"`);
  expect(snippet).toContain('allow="clipboard-write"');
  await course(sandboxed(snippet), "forgetting");
  const framed = new Student(page, page.frameLocator("iframe"));
  await framed.answer(true);
  await expect(framed.view.locator(".keeping")).toContainText("A reload may lose your answers");
  await expect(framed.view.getByLabel("Link with your answers")).toBeVisible();
  const link = await framed.view.getByLabel("Link with your answers").inputValue();
  await page.goto(link);
  await expect(page.locator(".closing b")).toHaveText("1 of 2 right");
  await new Student(page).answer(true);
  await page.goto(link);
  await expect(page).toHaveURL(/#\/practice$/);
  await expect(page.locator(".closing b")).toHaveText("2 of 2 right");
  await expect(page.locator(".keeping")).toHaveText("This browser keeps your answers.");
});
