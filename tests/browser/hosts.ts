// Mock course pages, served from another port on loopback. Each answers as the source of the real one does.

import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

import type { Page } from "@playwright/test";

import { button, open, test as base } from "./support";

/** What each host adds to its answer to `SPLICE.getState`, given the login and the state that it has for it. */
const ANSWERS = {
  // The specification, with its optional `user_id`.
  keeping: "({ state, user_id: login })",
  forgetting: "({ state: null, user_id: login })",
  // A state for each login, and none for a new student.
  runestone: "({ state })",
  canvas: "({ error: { code: 'unsupported_subject' } })",
  openDsa: "undefined",
};

const script = (host: keyof typeof ANSWERS): string => `<script>
  const heard = [];
  const login = sessionStorage.login ?? "first";
  onmessage = ({ data, source }) => {
    heard.push(data);
    const frame = document.querySelector("iframe");
    if (data.subject === "lti.frameResize") Object.assign(frame, { height: data.height, width: data.width ?? frame.width });
    if (data.subject === "SPLICE.reportScoreAndState") sessionStorage[login] = JSON.stringify(data.state);
    const state = JSON.parse(sessionStorage[login] ?? "null");
    const answer = data.subject === "SPLICE.getState" && !sessionStorage.silent && ${ANSWERS[host]};
    if (!answer) return;
    const reply = () => source.postMessage({ subject: "SPLICE.getState.response", message_id: data.message_id, ...answer }, "*");
    if (sessionStorage.slow) window.firstReply ??= reply;
    else reply();
  };
</script>`;

export interface Message {
  subject: string;
  message_id: string;
  score?: number;
  height?: number;
  width?: number;
  state?: unknown;
}
declare const heard: Message[];

export const test = base.extend<{ course: (html: string, host?: keyof typeof ANSWERS) => Promise<void> }>({
  course: async ({ page, faults }, use) => {
    let body = "";
    const server = createServer((_, response) => response.setHeader("Content-Type", "text/html").end(`<!doctype html>${body}`));
    await once(server.listen(0, "127.0.0.1"), "listening");
    const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    faults.allow(new RegExp(`^${address}|Download is disallowed`));
    await use(async (html, host = "runestone") => {
      body = script(host) + html;
      await page.goto(address);
    });
    server.close().closeAllConnections();
  },
});

export const last = (page: Page, subject: string): Promise<Message | undefined> =>
  page.evaluate((subject) => heard.filter((message) => message.subject === subject).at(-1), subject);
export const sandboxed = (snippet: string): string => snippet.replace("<iframe", '<iframe sandbox="allow-scripts"');

export async function logIn(page: Page, login: string): Promise<void> {
  await page.evaluate((login) => sessionStorage.setItem("login", login), login);
  await page.reload();
}

/** Reloads the page with a host that holds its answer back. Returns the function that lets it answer. */
export async function reloadSlowly(page: Page): Promise<() => Promise<void>> {
  await page.evaluate(() => sessionStorage.setItem("slow", "yes"));
  await page.reload();
  return () => page.evaluate("firstReply()");
}

export async function homeworkSnippet(page: Page): Promise<string> {
  await open(page, "practice");
  await button(page, "Set a homework…").click();
  await page.getByLabel("Exercises in all").fill("2");
  return page.getByLabel("Snippet", { exact: true }).inputValue();
}
