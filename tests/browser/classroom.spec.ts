import { button, expect, headline, levels, open, settled, sharedLink, test } from "./support";

test("the story goes through its six pictures", { tag: "@quick" }, async ({ page }) => {
  await open(page, "learn");
  for (const sentence of [/Finnish needs about 3\.159 comparisons/, /English needs .* its regret is about 0\.\d+/, /does worst/, /about 4\.8%/, /Finnish pays/, /Portuguese does worst/]) {
    await expect(headline(page)).toContainText(sentence);
    await expect(page.locator("[data-key]")).toHaveCount(26);
    await page.keyboard.press("ArrowRight");
  }
  await expect(page.getByRole("link", { name: /in Practice/ })).toBeVisible();
  await button(page, "On to the algorithms").click();
  await expect(headline(page)).toContainText("Each key starts as a tree");
});

const ENDINGS = { Huffman: "lengths = 224", Knuth: "the best tree costs", "R-BST": "Every key is placed", "R-HT": "Contracting", "The front": "are the front", "Exact search": "proved" };

for (const [lesson, ending] of Object.entries(ENDINGS)) {
  test(`${lesson}: the player goes forward and back`, async ({ page }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    await open(page, "learn");
    await button(page, lesson).click();
    await expect(page.locator(".pseudocode [aria-current]")).toHaveCount(1);
    const scrubber = page.locator(".transport input");
    const last = Number(await scrubber.getAttribute("max"));
    const sentences = [];
    for (let step = 0; step <= last; step += 1) {
      await expect(scrubber).toHaveValue(String(step));
      sentences.push(await headline(page).innerText());
      await page.keyboard.press("ArrowRight");
    }
    expect(sentences[last]).toContain(ending);
    for (const sentence of sentences.slice(0, -1).reverse()) {
      await page.keyboard.press("ArrowLeft");
      await expect(headline(page)).toHaveText(sentence);
    }
    await page.keyboard.press("Space");
    await expect(button(page, "Pause")).toBeVisible();
    await page.getByRole("combobox", { name: "Speed" }).selectOption("Very fast");
    await expect(headline(page)).toHaveText(sentences[last]);
    await expect(button(page, "Play")).toBeVisible();

    await scrubber.fill("2");
    const link = await sharedLink(page);
    await button(page, /^Your (table|string)/).click();
    await settled(page);
    await scrubber.press("End");
    await expect(page.locator(".canvas").first().locator("[data-key]")).toHaveCount(lesson === "The front" ? 16 : 26);
    await page.goto(link);
    await expect(headline(page)).toHaveText(sentences[2]);
  });
}

test("a lesson follows the choice of reading", async ({ page }) => {
  await open(page, "learn");
  await button(page, "R-HT").click();
  await expect(page.locator(".pseudocode")).toContainText("shortest length");
  await button(page, "From codewords").click();
  await expect(page.locator(".pseudocode")).toContainText("shortest codeword");
});

test("a cell of Knuth's table shows its subtree", async ({ page }) => {
  await open(page, "learn");
  await button(page, "Knuth").click();
  await page.keyboard.press("End");
  await page.locator(".cells tr").nth(2).getByRole("button").nth(2).click();
  await expect.poll(() => levels(page)).toEqual({ b: 2, c: 3, d: 1 });
});

test("the paper's results are computed again", { tag: "@quick" }, async ({ page }) => {
  await open(page, "paper");
  const section = (title: string) => page.locator("section", { hasText: title }).first();
  await expect(section("Three keys").locator("mark")).toHaveText(["1.778", "0.250", "1.188"]);
  await expect(section("Ten languages").locator("td b").filter({ hasNotText: "s" })).toHaveText(
    ["3.3893", "3.9112", "1.0471", "1.2156", "0.1507", "0.6823", "4.2715", "4.4248", "1.0378", "1.0914", "0.1549", "0.3643"],
  );
  await expect(section("The front of")).toContainText("13 points: (0, 17), (1, 13)");
  await expect(section("45 pairs")).toContainText("Here all 45 pairs reach (27, 28) and (28, 27).");
  await button(page, "Try them all").click();
  await expect(section("Every string").locator('[data-point="11,8"]')).toBeAttached();
  await expect(section("Every string")).toContainText("holds for 11 zeros and 11 ones");

  await section("promise more").getByRole("slider").fill("16");
  await expect(section("promise more").locator(".headline")).toHaveText([/= 5\. The exact search proves 5\./, /= 4\. The exact search proves 4\./]);
  await expect(section("NP-hard").locator(".headline")).toHaveText([/partition \d \+ \d = \d \+ \d/, /partition \d \+ \d = \d \+ \d/]);
  await page.getByRole("textbox", { name: "Numbers" }).fill("2 2 2");
  await expect(section("NP-hard").locator(".headline")).toHaveText([/no partition/, /no partition/]);
  await expect(section("worst string").locator(".headline")).toHaveText(/α\* = 21, exactly .* = 21\./);
  await settled(page);
  const figures = (await section("Shared keys").locator("td").allInnerTexts()).map(Number);
  expect(figures.slice(0, 3).every((before, at) => before > 0 && before < figures[at + 3])).toBe(true);

  await page.getByRole("link", { name: "Open this code" }).first().click();
  await expect(page.locator(".card").first()).toContainText("4.000");
});

test("P presents, and ? lists the keys", async ({ page }) => {
  await open(page);
  const size = async () => (await page.locator('[data-key="e"]').boundingBox())?.height ?? 0;
  const before = await size();
  await page.keyboard.press("p");
  await expect(page.locator(".editor")).toBeHidden();
  await expect.poll(size).toBeGreaterThan(before);
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toContainText("projector mode");
});

test("Huffman's lesson takes a word, and Knuth's shows three tables", async ({ page }) => {
  await open(page, "learn");
  await button(page, "Huffman").click();
  await expect(page.locator(".pseudocode [aria-current]")).toHaveCount(1);
  const steps = (await page.locator(".transport input").getAttribute("max")) ?? "";
  await page.getByRole("textbox", { name: "Or a word" }).fill("ABRACADABRA");
  await expect(page.locator(".transport input")).not.toHaveAttribute("max", steps);
  await expect(page.locator(".scrubber")).toHaveText(`Step 1 of ${Number(await page.locator(".transport input").getAttribute("max")) + 1}`);
  await page.locator(".transport input").press("End");
  await expect(headline(page)).toContainText("lengths = 23.");
  await expect(page.locator(".cells td:last-child")).toHaveText(["0", "111", "101", "100", "110"]);
  await button(page, "Knuth").click();
  await expect(page.locator(".cells tr").nth(1).locator("th")).toHaveText("a");
  await expect(page.locator(".cells h2")).toHaveText(["Least costs", "Weights", "Best roots"]);
});
