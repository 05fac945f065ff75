import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname } from "node:path";

import loadHighs from "highs";

import { button, compareBy, csv, expect, exported, open, openMode, scratch, seeded, settled, solve, test, useTable, words } from "./support";

const KEYS = ["=1+1", "<b>", '"', "%", "_", "\\", "&amp;"];
const AWKWARD = JSON.stringify(Object.fromEntries(KEYS.map((key, at) => [key, 1 + ((at * 3) % 7)])));

test("awkward keys stay text in every format", async ({ page }) => {
  for (const route of ["bst", "huffman"]) {
    await open(page, route);
    await useTable(page, AWKWARD);
    await expect(page.locator("[data-key]")).toHaveCount(KEYS.length);
    const texts = (svg: Buffer) =>
      page.evaluate((svg) => {
        const parsed = new DOMParser().parseFromString(svg, "image/svg+xml");
        return [...parsed.querySelectorAll("parsererror, text")].map((text) => (text.tagName === "text" ? text.textContent?.split(": ")[0] : "ERROR"));
      }, svg.toString());
    const byGraphviz = execFileSync("dot", ["-Tsvg"], { input: await exported(page, "Tree", "DOT") });
    for (const svg of [await exported(page, "Tree", "SVG"), byGraphviz]) {
      expect(await texts(svg)).toEqual(expect.arrayContaining(KEYS));
      expect(await texts(svg)).not.toContain("ERROR");
    }
    const tikz = String(await exported(page, "Tree", "TikZ"));
    for (const escaped of ["{\\%}", "{\\texttt{\\char92}}", "{\\texttt{\\char95}}", "{\\&amp;}"]) expect(tikz).toContain(escaped);
  }
  expect(String(await exported(page, "Codewords", "CSV"))).toMatch(/\r\n'=1\+1,\d,'[01]+\r\n/);
  expect(JSON.parse(String(await exported(page, "Costs", "JSON"))).data[0].slice(4)).toEqual([1, 0, 74]);
  const original = solve(scratch("in.json", AWKWARD), "--read");
  for (const format of ["CSV", "JSON"]) {
    expect(solve(scratch("out", await exported(page, "Table", format)), "--read")).toEqual({ ...original, notes: expect.anything() });
  }
});

test("a front exports as pictures and as data", { tag: "@quick" }, async ({ page }) => {
  await open(page, "fairness");
  const png = await exported(page, "Plot", "PNG");
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 2 * (640 + 32)]);
  const count = await page.locator("[data-point]").count();
  expect(String(await exported(page, "Plot", "SVG")).match(/data-point/g)).toHaveLength(count);
  const rows = String(await exported(page, "Front", "CSV")).trim().split("\r\n");
  expect(rows).toHaveLength(count + 1);
  expect(rows.some((row) => row.startsWith("27,28,"))).toBe(true);
});

test("each view says when its files would be out of date", async ({ page }) => {
  const cases = [["A string", "Groups", "01x"], ["All pairs", "Largest cities of each", "0"], ["Every string", "Zeros", "26"], ["Two scenarios", "a in English", "lots"]];
  await open(page, "fairness");
  for (const [mode, field, text] of cases) {
    await openMode(page, mode);
    for (const warnings of [0, 1]) {
      await settled(page);
      await button(page, "Export").click();
      await expect(page.getByRole("group", { name: "Plot" })).toBeVisible();
      await expect(page.getByRole("dialog").getByText("The result is out of date"), mode).toHaveCount(warnings);
      await button(page, "Close").click();
      await page.getByLabel(field, { exact: true }).fill(text);
    }
  }
});

test("a model that is too large to write gives its limit in place of its button", async ({ page }) => {
  await open(page);
  await useTable(page, words(100, 8));
  await expect(page.locator("[data-key]")).toHaveCount(100);
  await button(page, "Export").click();
  const files = page.getByRole("group", { name: "LP file" });
  await expect(files.getByRole("button")).toHaveText(["The stronger interval model"]);
  await expect(files).toContainText("The paper’s model takes up to 32 keys.");
});

test("HiGHS finds our optimum in each exported LP file", async ({ page }) => {
  const highs = await loadHighs();
  const next = seeded(3);
  const models = [["bst", /interval/], ["bst", /paper/], ["huffman", /paper/]] as const;
  for (const table of [csv(6, 3, () => next(4) * next(30)), csv(7, 4, () => 1 + next(99)), "key,x\n<only>,1"]) {
    await open(page);
    await useTable(page, table);
    for (const [route, model] of models) {
      await open(page, route);
      // With one scenario the page offers no choice of metric, and keeps the last.
      const isSingle = table.startsWith("key,x");
      for (const metric of isSingle ? ["regret"] : ["cost", "ratio", "regret"]) {
        if (!isSingle) await compareBy(page, metric);
        await settled(page);
        const solution = highs.solve(String(await exported(page, "LP file", model)), { mip_rel_gap: 0 });
        expect(solution.Status).toBe("Optimal");
        expect(solution.ObjectiveValue).toBeCloseTo(solve(scratch("table.csv", table), "--tree", route, "--metric", metric).trees.exact[metric], 5);
      }
    }
  }
});

test("HiGHS finds our optimum with gaps, a limit and either cost of a miss", async () => {
  const [highs, next] = [await loadHighs(), seeded(5)];
  const columns = (count: number) => [0, 1, 2].map(() => Array.from({ length: count }, () => next(3) * next(9) ** 3));
  const file = scratch("gaps.json", JSON.stringify({ keys: [..."abcdefg"], scenarios: [..."xyz"], weights: columns(7), gaps: columns(8) }));
  for (const rules of [[], ["--max-level", "3"], ["--misses", "leaf"], ["--max-level", "4", "--misses", "leaf"]]) {
    for (const [tree, model] of [["bst", "interval"], ["bst", "paper"], ["huffman", "paper"]]) {
      for (const metric of ["cost", "ratio", "regret"]) {
        const flags = [file, "--tree", tree, "--metric", metric, ...rules];
        const found = highs.solve(solve(...flags, "--lp", model).lp, { mip_rel_gap: 0 }).ObjectiveValue;
        expect(found, `${model} ${flags.join(" ")}`).toBeCloseTo(solve(...flags).trees.exact[metric], 5);
      }
    }
  }
});

test("HiGHS finds our optimum in other bases, with unused keys kept or dropped", async () => {
  const [highs, next] = [await loadHighs(), seeded(7)];
  const file = scratch("unused.csv", csv(17, 3, (key) => (key % 4 ? 1 + next(9) ** 3 : 0)));
  for (const base of ["3", "4", "12"]) {
    for (const rules of [[], ["--max-level", "3"], ["--unused", "drop"], ["--unused", "drop", "--ceiling", "s0=1.01"]]) {
      const flags = [file, "--tree", "huffman", "--base", base, ...rules];
      const found = highs.solve(solve(...flags, "--lp", "paper").lp, { mip_rel_gap: 0 }).ObjectiveValue;
      expect(found, flags.join(" ")).toBeCloseTo(solve(...flags).trees.exact.lower_bound, 5);
    }
  }
});

test("HiGHS agrees under ceilings, also that there is no tree", async () => {
  const [highs, next] = [await loadHighs(), seeded(6)];
  const columns = (count: number) => [0, 1, 2].map(() => Array.from({ length: count }, () => 1 + next(9) ** 3));
  const file = scratch("gaps.json", JSON.stringify({ keys: [..."abcdefg"], scenarios: [..."xyz"], weights: columns(7), gaps: columns(8) }));
  for (const [tree, model] of [["bst", "interval"], ["bst", "paper"], ["huffman", "paper"]]) {
    for (const ceilings of [["x=0.03"], ["x=0.9", "y=0.2"], ["x=2", "y=2", "z=0.05"]]) {
      const flags = [file, "--tree", tree, "--metric", "regret", "--max-level", "4", ...ceilings.flatMap((one) => ["--ceiling", one])];
      const found = highs.solve(solve(...flags, "--lp", model).lp, { mip_rel_gap: 0 }).ObjectiveValue;
      expect(found, `${model} ${flags.join(" ")}`).toBeCloseTo(solve(...flags).trees.exact.lower_bound, 5);
    }
    const impossible = [file, "--tree", tree, ...["x=1", "y=1", "z=1"].flatMap((one) => ["--ceiling", one])];
    expect(highs.solve(solve(...impossible, "--lp", model).lp).Status).toBe("Infeasible");
    expect(() => solve(...impossible)).toThrow(/No tree meets/);
  }
});

test("HiGHS finds our optimum for raw weights of any size", async () => {
  const [highs, next] = [await loadHighs(), seeded(4)];
  for (const size of [1e-12, 1e6, 1e10, 1e16]) {
    const file = scratch("raw.csv", csv(8, 3, () => size * (1 + next(1000) / 100)));
    for (const [tree, model] of [["bst", "interval"], ["huffman", "paper"]]) {
      for (const metric of ["cost", "ratio", "regret"]) {
        const flags = [file, "--raw", "--tree", tree, "--metric", metric];
        const lp: string = solve(...flags, "--lp", model).lp;
        const unit = Number(/objective is in units of (\S+)/.exec(lp)?.[1] ?? 1);
        const found = unit * highs.solve(lp, { mip_rel_gap: 0 }).ObjectiveValue;
        expect(found / solve(...flags).trees.exact[metric], `${size} ${tree} ${metric}`).toBeCloseTo(1, 5);
      }
    }
  }
});

test("a TikZ path stays on one sheet, and no engine drops a key in silence", async ({ page }) => {
  test.skip(spawnSync("xelatex", ["--version"]).status !== 0, "XeLaTeX is not installed");
  await open(page);
  await useTable(page, `${csv(24, 1, (key) => 3 ** key)}\nЖук,0\nλόγος,0\n𓀀,0`);
  await expect(page.locator("[data-key]")).toHaveCount(27);
  const file = scratch("tree.tex", await exported(page, "Tree", "TikZ"));
  for (const engine of ["pdflatex", "xelatex"]) {
    execFileSync(engine, ["-halt-on-error", "-interaction=batchmode", file], { cwd: dirname(file) });
    const log = readFileSync(file.replace(/tex$/, "log"), "utf8");
    expect(log).not.toMatch(/Missing character|Overfull/);
    expect(log.replaceAll("\n", "")).toContain("(1 page");
  }
});

test("Knuth's tables compile as LaTeX, whatever the keys are", async ({ page }) => {
  test.skip(spawnSync("pdflatex", ["--version"]).status !== 0, "LaTeX is not installed");
  await open(page);
  await useTable(page, AWKWARD);
  await page.getByRole("link", { name: "See the tables" }).click();
  const file = scratch("tables.tex", await exported(page, "Tables", "LaTeX"));
  expect(readFileSync(file, "utf8").match(/\$j = 7\$|\$i = 7\$/g)).toHaveLength(6);
  execFileSync("pdflatex", ["-halt-on-error", "-interaction=batchmode", file], { cwd: dirname(file) });
  expect(readFileSync(file.replace(/tex$/, "log"), "utf8")).not.toMatch(/Missing character|Overfull/);
});
