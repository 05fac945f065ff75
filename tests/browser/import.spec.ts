import { button, cell, expect, levels, open, paste, scratch, test, upload } from "./support";

test("a file is previewed with its notes before it replaces anything", async ({ page }) => {
  await open(page);
  for (const [file, note] of [["inputs/title-and-totals.csv", "total"], ["workbooks/regions.xlsx", "“Data”"], ["workbooks/regions.ods", "“Data”"]]) {
    await upload(page, `tests/data/${file}`);
    await expect(page.getByRole("dialog")).toContainText("4 keys in 2 scenarios");
    await expect(page.locator(".notes")).toContainText(note);
    await button(page, "Close").click();
    await expect(cell(page, 0, 1)).toHaveValue("Danish");
  }
  await upload(page, "tests/data/inputs/scenarios-as-rows.csv");
  await page.getByText("Change how it is read").click();
  await page.getByRole("checkbox", { name: "Rows are scenarios" }).uncheck();
  await expect(page.getByRole("dialog")).toContainText("2 keys in 4 scenarios");
  await page.getByRole("dialog").getByRole("checkbox", { name: "c", exact: true }).uncheck();
  await expect(page.getByRole("dialog")).toContainText("2 keys in 3 scenarios");
  await button(page, "Use as a new table").click();
  await expect.poll(async () => Object.keys(await levels(page))).toEqual(["North", "South"]);
});

test("what is wrong or ambiguous is named, and can be settled", async ({ page }) => {
  await open(page);
  await upload(page, "tests/data/inputs/word-in-cell.csv");
  await expect(page.getByRole("dialog").getByRole("alert")).toHaveText("In row 3 (key “b”), column “North”: “lots” is not a number.");
  await expect(button(page, "Use as a new table")).toBeDisabled();
  await page.getByRole("textbox", { name: "Or paste here" }).fill("key;n\na;1.500\nb;20");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("Choose the decimal mark");
  await page.getByText("Change how it is read").click();
  await page.getByRole("combobox", { name: "Decimal mark" }).selectOption({ index: 2 });
  await expect(page.getByRole("dialog").getByRole("cell", { name: "1500" })).toBeVisible();
  await page.locator("input[type=file]").setInputFiles(scratch("huge.csv", Buffer.alloc(33 << 20)));
  await expect(page.locator(".notice")).toContainText("limit of 32 MB");
});

test("pasting takes a block into the grid, and a whole table to the preview", async ({ page }) => {
  await open(page);
  await paste(cell(page, 2, 1), "1.234,5\t7%\r\n0,5\t\r\n");
  for (const [row, column, text] of [[2, 1, "1234.5"], [2, 2, "7"], [3, 1, "0.5"], [3, 2, ""]] as const) {
    await expect(cell(page, row, column)).toHaveValue(text);
  }
  await paste(cell(page, 1, 0), "x1\nx2\n");
  await expect(cell(page, 2, 0)).toHaveValue("x2");
  for (const target of [cell(page, 1, 1), page.locator("body")]) {
    await paste(target, "Letter\tN\nq\t3\nr\t4");
    await expect(page.getByRole("dialog")).toContainText("2 keys in 1 scenario");
    await button(page, "Close").click();
  }
});

test("dropped texts are counted, and join the table", async ({ page }) => {
  await open(page);
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["Éé b"], "one.txt"));
    dataTransfer.items.add(new File(["b b c"], "two.txt"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  await expect(page.getByRole("dialog")).toContainText("3 keys in 2 scenarios");
  await button(page, "Characters").click();
  await expect(page.getByRole("dialog")).toContainText("␣");
  await button(page, "Letters").click();
  await page.getByRole("checkbox", { name: "Keep accents" }).uncheck();
  await button(page, "Add to the present table").click();
  await expect(cell(page, 0, 11)).toHaveValue("one.txt");
  await expect(cell(page, 5, 11)).toHaveValue("2");
  await expect(page.locator(".bar")).toHaveCount(12);
});

test("a paste straight after closing the dialog opens it again", async ({ page }) => {
  await open(page);
  await button(page, "Import…").click();
  await button(page, "Close").evaluate(async (close: HTMLElement) => {
    close.click();
    // The page runs its effects, as between any two events, but no frame passes.
    for (let turn = 0; turn < 100; turn += 1) await Promise.resolve();
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "Letter\tN\nq\t3\nr\t4");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await button(page, "Use as a new table").click();
  await expect.poll(() => levels(page)).toEqual({ q: 2, r: 1 });
});
