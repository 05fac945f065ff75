// What a visitor does, in any engine, on a copy of the site that has the probe in each page.

import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { type Server, createServer } from "node:http";
import { basename } from "node:path";

import { expect } from "@playwright/test";

import type { Driver, Point } from "./drivers";

declare global {
  interface Window {
    /** `files` are the downloads by name, and `framed` is the headline inside the page's frame. */
    probe: { faults: string[]; files: Record<string, string>; framed: string };
  }
}

export const withProbe = (html: string): string =>
  html.replace(/<meta charset[^>]*>/, (tag) => `${tag}<script>${readFileSync("tests/engines/probe.js", "utf8")}</script>`);

/** Serves dist/, and at /course a page whose body is the query. */
export async function serveSite(): Promise<Server> {
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url ?? "", "http://127.0.0.1");
    const file = `dist/${basename(pathname) || "index.html"}`;
    const page = (html: string): void => void response.setHeader("Content-Type", "text/html").end(withProbe(html));
    if (pathname === "/course") page(`<!doctype html><meta charset="utf-8">${searchParams.get("body")}`);
    else if (!existsSync(file)) response.writeHead(404).end();
    else if (file.endsWith(".html")) page(readFileSync(file, "utf8"));
    else response.setHeader("Content-Type", file.endsWith(".js") ? "text/javascript" : "application/wasm").end(readFileSync(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

export class Visitor {
  constructor(readonly driver: Driver) {}

  /** Runs a function in the page. */
  run<Parts extends unknown[], Result>(work: (...parts: Parts) => Result, ...parts: Parts): Promise<Result> {
    return this.driver.value(`(${work})(...${JSON.stringify(parts)})`) as Promise<Result>;
  }

  async expectNoFault(): Promise<void> {
    expect(await this.run(() => window.probe?.faults ?? [])).toEqual([]);
  }

  async go(address: string): Promise<void> {
    await this.expectNoFault();
    await this.driver.go("about:blank");
    await this.driver.go(address);
  }

  text(selector: string): Promise<string> {
    return this.run((selector) => {
      const found = document.querySelector(selector);
      return found instanceof HTMLInputElement ? found.value : (found?.textContent ?? "");
    }, selector);
  }

  sees(selector: string, text: string | RegExp): Promise<void> {
    return expect.poll(() => this.text(selector), selector).toMatch(text);
  }

  /** The middle of the first match that has this text, once it is there and at rest. */
  async place(selector: string, text = ""): Promise<Point> {
    const find = (selector: string, text: string): Point | null => {
      const found = [...document.querySelectorAll(selector)].find((element) => !text || element.textContent?.trim() === text);
      if (!found || found.closest("[aria-disabled]") || document.querySelector(".gliding")) return null;
      found.scrollIntoView({ block: "nearest" });
      const { x, y, width, height } = found.getBoundingClientRect();
      return [x + width / 2, y + height / 2];
    };
    let point: Point | null = null;
    await expect.poll(async () => (point = await this.run(find, selector, text)), `${selector} ${text}`).not.toBeNull();
    return point ?? [0, 0];
  }

  async click(selector: string, text = ""): Promise<void> {
    await this.driver.drag([await this.place(selector, text)]);
  }

  press(name: string): Promise<void> {
    return this.click("button, a", name);
  }
}
