// The main paths, in the engines of Firefox and Safari.

import { readFileSync, writeFileSync } from "node:fs";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { pathToFileURL } from "node:url";

import { expect, test } from "@playwright/test";

import { firefox, webkit } from "./drivers";
import { Visitor, serveSite, withProbe } from "./visitor";

const HEADLINE = "main .headline";

for (const [engine, launch, path] of [["Firefox", firefox, process.env.FIREFOX], ["WebKit", webkit, process.env.WEBKIT]] as const) {
  test.describe(engine, () => {
    test.skip(!path, `${engine} is not installed`);
    let [visitor, server, site] = [] as unknown as [Visitor, Server, string];

    test.beforeAll(async () => {
      server = await serveSite();
      site = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
      visitor = new Visitor(await launch(path ?? ""));
    });
    test.afterAll(async () => {
      await visitor?.driver.close();
      server?.close().closeAllConnections();
    });
    test.beforeEach(async () => {
      await visitor.driver.resize(1366, 850);
      await visitor.driver.go(`${site}course?body=`);
      await visitor.run(() => [localStorage, sessionStorage].forEach((storage) => storage.clear()));
      await visitor.go(site);
      await visitor.sees(HEADLINE, "4.8%");
    });
    test.afterEach(() => visitor.expectNoFault());

    test("each view shows its result, and the front follows a drag", async () => {
      for (const [view, result] of [["Huffman code", "3.8%"], ["Learn", "Finnish needs"], ["Paper", /\d/], ["Fairness", "France pays"]] as const) {
        await visitor.press(view);
        await visitor.sees(HEADLINE, result);
      }
      const points = await visitor.run(() => [...document.querySelectorAll("[data-point]")].map((point) => `[data-point="${point.getAttribute("data-point")}"]`));
      const [start, middle, end] = [0.5, 0.25, 0].map((share) => points[Math.floor(share * points.length)]);
      await visitor.driver.drag([await visitor.place(start), await visitor.place(middle), await visitor.place(end)]);
      await visitor.sees(HEADLINE, "France pays 0 ");
    });

    test("a click selects a cell, typing replaces it, and a link carries the edit", async () => {
      await visitor.click('[data-cell="2,1"]');
      await visitor.driver.type("90");
      await visitor.sees('[data-cell="2,1"]', /^90$/);
      await expect.poll(() => visitor.text(HEADLINE)).not.toContain("4.8%");
      await visitor.press("Share");
      for (const field of ['[aria-label="Snippet"]', '[aria-label="Link"]']) {
        await visitor.click(field);
        const selected = await visitor.run(() => {
          const { value, selectionStart, selectionEnd } = document.activeElement as HTMLInputElement;
          return value.slice(selectionStart ?? 0, selectionEnd ?? 0);
        });
        expect(selected).toBe(await visitor.text(field));
      }
      const link = await visitor.text('[aria-label="Link"]');
      await visitor.go(`${site}course?body=`);
      await visitor.run(() => [localStorage, sessionStorage].forEach((storage) => storage.clear()));
      await visitor.go(link);
      await visitor.sees('[data-cell="2,1"]', /^90$/);
    });

    test("a bar is dragged to a ceiling", async () => {
      const [x, y] = await visitor.place('[data-scenario="Finnish"] .handle');
      await visitor.driver.drag([[x, y], [x - 10, y], [x - 80, y]]);
      await visitor.sees(HEADLINE, "Holding Finnish to 0% raises");
    });

    test("a file is imported, and its tree exported", async () => {
      await visitor.press("Import…");
      await visitor.place("input[type=file]");
      await visitor.run(() => {
        const [input, chosen] = [document.querySelector("input[type=file]") as HTMLInputElement, new DataTransfer()];
        chosen.items.add(new File(["key,x,y\nash,1,5\nelm,2,2\noak,7,1"], "trees.csv"));
        Object.assign(input, { files: chosen.files }).dispatchEvent(new Event("change", { bubbles: true }));
      });
      await visitor.press("Use as a new table");
      await visitor.place('[data-key="oak"]');
      await visitor.press("Export");
      for (const [format, name, contents] of [["SVG", "tree.svg", 'data-key="oak"'], ["PNG", "tree.png", /^data:image\/png;base64,.{2000}/]] as const) {
        await visitor.press(format);
        await expect.poll(() => visitor.run((name) => window.probe.files[name] ?? "", name)).toMatch(contents);
      }
    });

    test("an exercise takes taps and a typed answer", async () => {
      await visitor.press("Practice");
      await visitor.place("[data-key]");
      const keys = await visitor.run(() => [...document.querySelectorAll("[data-key]")].map((node) => node.getAttribute("data-key")));
      for (const key of keys.slice(0, 2)) await visitor.click(`[data-key="${key}"]`);
      await visitor.sees(".pictures h3", `${keys.length - 1} trees`);
      await visitor.click('[aria-label^="Exercise 4"]');
      await visitor.click(".fields input");
      await visitor.driver.type("1");
      await visitor.press("Check");
      await visitor.sees(".verdict", "No root gives as little as 1.");
    });

    test("the one-file copy runs from disk, with its worker", async () => {
      const file = test.info().outputPath("robust-trees.html");
      writeFileSync(file, withProbe(readFileSync("dist/robust-trees.html", "utf8")));
      await visitor.go(`${pathToFileURL(file).href}#/fairness`);
      await visitor.sees(HEADLINE, "France pays");
    });

    for (const sandbox of ["", 'sandbox="allow-scripts"']) {
      test(`a ${sandbox ? "sandboxed" : "plain"} frame starts, with its worker`, async () => {
        const body = `<iframe ${sandbox} src="${site}?embed#/fairness" width="700" height="500"></iframe>`;
        await visitor.go(`${site}course?${new URLSearchParams({ body })}`);
        await expect.poll(() => visitor.run(() => window.probe.framed)).toContain("France pays");
      });
    }

    test("on a phone, the tabs stand apart and Export's headings clear their buttons", async () => {
      await visitor.driver.resize(390, 844);
      await expect.poll(() => visitor.run(() => innerWidth)).toBeLessThan(500);
      await visitor.press("Huffman code");
      await visitor.sees(HEADLINE, "3.8%");
      await visitor.press("Export");
      await visitor.place(".export h3", "Codewords");
      const { tabs, spilled } = await visitor.run(() => ({
        tabs: [...document.querySelectorAll("header nav a")].map((tab) => tab.getBoundingClientRect().toJSON() as DOMRect),
        spilled: [...document.querySelectorAll(".export h3")].filter((heading) => heading.scrollWidth > heading.clientWidth).length,
      }));
      expect(Math.min(...tabs.slice(1).map((tab, at) => tab.left - tabs[at].right))).toBeGreaterThan(6);
      expect(spilled).toBe(0);
    });
  });
}
