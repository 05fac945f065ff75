// Control over which comes first: the test, the page or its workers.

import type { BrowserContext, Page } from "@playwright/test";

/** Slows down the party that SLOW names, to bring out a test that passes only by winning a race. */
export async function slowDown(context: BrowserContext): Promise<void> {
  if (process.env.SLOW === "worker") {
    await context.addInitScript(() => {
      const send: (message: unknown) => void = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (message: unknown): void {
        setTimeout(() => send.call(this, message), 300 * Math.random());
      };
    });
  } else if (process.env.SLOW === "page") {
    const throttle = async (page: Page): Promise<unknown> =>
      (await context.newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 3 });
    context.on("page", throttle);
  }
}

/**
 * Returns a switch that keeps jobs from ending, however fast the machine is. They still run and report
 * progress, and only their last message is dropped. Call it before the page opens.
 */
export async function endlessJobs(page: Page): Promise<(on: boolean) => Promise<void>> {
  await page.addInitScript(() => {
    window.Worker = class extends Worker {
      constructor(address: string | URL) {
        super(address);
        this.addEventListener("message", (event) => {
          if (Reflect.get(window, "endless") && event.data[0] === "done") event.stopImmediatePropagation();
        });
      }
    };
  });
  return (on) => page.evaluate((on) => void Reflect.set(window, "endless", on), on);
}

/** Returns a switch that makes the page's clock race. The page then seems too slow for any search, and asks a worker. */
export async function slowDevice(page: Page): Promise<(on: boolean) => Promise<void>> {
  await page.addInitScript(() => {
    const now = performance.now.bind(performance);
    let gained = 0;
    performance.now = () => now() + (gained += Reflect.get(window, "slow") ? 50 : 0);
  });
  return (on) => page.evaluate((on) => void Reflect.set(window, "slow", on), on);
}

/** Returns a switch that sends all requests for trees to workers and keeps them from arriving, until it is turned off. */
export async function heldJobs(page: Page): Promise<(on: boolean) => Promise<void>> {
  const slow = await slowDevice(page);
  await page.addInitScript(() => {
    const send: (message: unknown) => void = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message: unknown): void {
      if (Reflect.get(window, "held") && Array.isArray(message) && ["solve", "least"].includes(message[0])) setTimeout(() => this.postMessage(message), 20);
      else send.call(this, message);
    };
  });
  return (on) => slow(on).then(() => page.evaluate((on) => void Reflect.set(window, "held", on), on));
}

/** Returns a switch that sends all searches to workers, and lets each run out of budget after one step. */
export async function briefSearches(page: Page): Promise<(on: boolean) => Promise<void>> {
  const slow = await slowDevice(page);
  await page.addInitScript(() => {
    const send: (message: unknown) => void = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message: unknown): void {
      const [name, request] = Reflect.get(window, "brief") && Array.isArray(message) ? message : [];
      if (name === "solve" || name === "least") (name === "solve" ? request : request[0]).budget = { steps: 1 };
      send.call(this, message);
    };
    // A real search takes ten seconds to run out, and the page remembers only answers that took long.
    window.Worker = class extends Worker {
      constructor(address: string | URL) {
        super(address);
        this.addEventListener("message", ({ data }) => {
          if (Reflect.get(window, "brief") && data[0] === "done") data[2] = 10_000;
        });
      }
    };
  });
  return (on) => slow(on).then(() => page.evaluate((on) => void Reflect.set(window, "brief", on), on));
}
