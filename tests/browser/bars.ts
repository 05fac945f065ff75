// The bars and their handles, for the tests that steer.

import type { Locator, Page } from "@playwright/test";

import { expect, headline } from "./support";

export const bar = (page: Page, name: string): Locator => page.locator(`[data-scenario="${name}"]`);
export const handle = (page: Page, name: string): Locator => bar(page, name).getByRole("slider");
export const ceiling = async (page: Page, name: string): Promise<number> => Number(await handle(page, name).inputValue());

/** The pixel of a bar's track at which a ratio lies. */
export async function place(page: Page, name: string, ratio: number): Promise<{ x: number; y: number }> {
  const end = Number(await handle(page, name).getAttribute("max"));
  const { x, y, width, height } = (await bar(page, name).locator(".track").boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  return { x: x + (width * (ratio - 1)) / (end - 1), y: y + height / 2 };
}

export async function typeCeiling(page: Page, name: string, text: string): Promise<void> {
  await bar(page, name).locator(".figure").click();
  await expect(bar(page, name).getByRole("textbox")).toBeFocused();
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

export async function holdFinnishToOnePercent(page: Page): Promise<void> {
  await handle(page, "Finnish").press("Home");
  await expect(bar(page, "Finnish").locator(".figure")).toHaveText("0%");
  await page.keyboard.press("PageUp");
  await expect(headline(page)).toContainText("Holding Finnish to 1%");
}
