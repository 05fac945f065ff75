// Firefox and WebKit behind one small interface. Playwright can drive only its own builds of them.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";

import { expect } from "@playwright/test";
import puppeteer from "puppeteer-core";

export type Point = [x: number, y: number];

export interface Driver {
  go(address: string): Promise<void>;
  /** The value of a JavaScript expression in the page. */
  value(expression: string): Promise<unknown>;
  /** Presses the mouse at the first point, and lets go at the last. */
  drag(points: Point[]): Promise<void>;
  type(text: string): Promise<void>;
  resize(width: number, height: number): Promise<void>;
  close(): Promise<void>;
}

export async function firefox(executablePath: string): Promise<Driver> {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath });
  const page = await browser.newPage();
  return {
    go: async (address) => void (await page.goto(address)),
    value: (expression) => page.evaluate(expression),
    async drag([first, ...others]) {
      await page.mouse.move(...first);
      await page.mouse.down();
      for (const point of others) await page.mouse.move(...point);
      await page.mouse.up();
    },
    type: (text) => page.keyboard.type(text),
    resize: (width, height) => page.setViewport({ width, height }),
    close: () => browser.close(),
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** WebKitGTK's MiniBrowser on a virtual screen, through WebDriver. */
export async function webkit(binary: string): Promise<Driver> {
  const port = await freePort();
  const screen = ["--auto-servernum", "--server-args=-screen 0 1500x1000x24"];
  const group = spawn("xvfb-run", [...screen, "WebKitWebDriver", `--port=${port}`], { detached: true, stdio: "ignore" });
  const send = async (method: string, path: string, body?: object): Promise<unknown> => {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${JSON.stringify(value)}`);
    return value;
  };
  const stop = (): void => void (group.pid && process.kill(-group.pid));
  process.once("exit", stop);
  await expect(() => send("GET", "status")).toPass({ timeout: 30_000 });
  const capabilities = { alwaysMatch: { "webkitgtk:browserOptions": { binary, args: ["--automation"] } } };
  const { sessionId } = (await send("POST", "session", { capabilities })) as { sessionId: string };
  const post = (path: string, body: object): Promise<unknown> => send("POST", `session/${sessionId}/${path}`, body);
  const act = async (type: string, actions: object[]): Promise<void> => void (await post("actions", { actions: [{ type, id: type, actions }] }));
  const move = ([x, y]: Point): object => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y), duration: 20 });
  return {
    go: async (url) => void (await post("url", { url })),
    value: (expression) => post("execute/sync", { script: `return ${expression}`, args: [] }),
    drag: ([first, ...others]) => act("pointer", [move(first), { type: "pointerDown", button: 0 }, ...others.map(move), { type: "pointerUp", button: 0 }]),
    type: (text) => act("key", [...text].flatMap((value) => [{ type: "keyDown", value }, { type: "keyUp", value }])),
    resize: async (width, height) => void (await post("window/rect", { width, height })),
    async close() {
      await send("DELETE", `session/${sessionId}`);
      process.off("exit", stop);
      stop();
    },
  };
}
