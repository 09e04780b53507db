/** Each task checks that it was done, and resolves with the words that it took: one count, or one for each try. */
import assert from "node:assert/strict";
import type { User } from "../../tests/control/user.js";

async function counted(user: User, task: () => Promise<void>): Promise<number> {
  const before = user.said;
  await task();
  return user.said - before;
}

/** Every link in view, in turn. */
export async function followLinks(user: User): Promise<number[]> {
  const { page } = user;
  const indices = await page.evaluate(() => {
    // The page stays put, so that each link is followed from the same view.
    addEventListener("click", (event) => {
      event.preventDefault();
      document.title = String([...document.links].indexOf(event.target as HTMLAnchorElement));
    });
    return [...document.links].flatMap((link, index) =>
      link.getBoundingClientRect().top < innerHeight ? [index] : [],
    );
  });
  assert.ok(indices.length >= 60, `Only ${indices.length} links are in view.`);
  await user.say("back");
  const hints = await Promise.all(indices.map((index) => user.hintOf(page.locator("a").nth(index))));
  await user.say("back");
  const counts = [];
  for (const [place, index] of indices.entries()) {
    counts.push(await counted(user, () => user.say("back", ...(hints[place] ?? []))));
    assert.equal(await page.title(), String(index));
  }
  assert.equal(await page.evaluate(() => scrollY), 0);
  return counts;
}

export function readFiveScreens(user: User, sidebarTop = 0): Promise<number> {
  const { page } = user;
  return counted(user, async () => {
    await user.say("down", "wake");
    // A reader's pace would take most of a minute, so the page's clock runs fast.
    await page.evaluate(() => {
      const [now, start] = [performance.now.bind(performance), performance.now()];
      performance.now = () => start + 25 * (now() - start);
    });
    await page.waitForFunction(() => scrollY >= 5 * innerHeight);
    await user.say("choose");
    await user.see("scroll down");
    assert.equal(await page.locator("#sidebar").evaluate((sidebar) => sidebar.scrollTop), sidebarTop);
  });
}

/** From the field having the focus, so *choose* to begin and *back* to finish are counted. */
export async function typeText(user: User, text: string, options?: { spell: boolean }): Promise<number> {
  await user.page.fill("#query", "");
  const count = await counted(user, async () => {
    await user.say("choose");
    await user.type(text, options);
    await user.say("back");
  });
  await user.see(({ title }) => !title.includes("‸"));
  assert.equal(await user.page.inputValue("#query"), text);
  return count;
}

/** From the field having the focus: one letter, and then the suggestion. */
export async function chooseSuggestion(user: User): Promise<number> {
  const { page } = user;
  await page.focus("#query");
  const count = await counted(user, async () => {
    await user.say("choose");
    await user.type("l");
    await user.say("back");
    await user.see("Choosing for City");
    await user.follow(page.locator(".ui-menu-item", { hasText: "Lisbon" }), "choose");
  });
  await page.waitForFunction(() => document.querySelector("input")?.value === "Lisbon");
  return count;
}

async function openForm(user: User): Promise<void> {
  await user.follow(user.page.locator("#open"));
  await user.page.locator("#modal[data-ready]").waitFor();
}

async function chooseDay(user: User): Promise<void> {
  await user.say("choose");
  await user.see("Choosing for Day");
  await user.follow(user.page.getByLabel("May 23, 2030"), "choose");
  await user.page.waitForFunction(() => document.querySelector<HTMLInputElement>("#day")?.value === "2030-05-23");
}

/** From the field having the focus. */
export async function pickDate(user: User): Promise<number> {
  await openForm(user);
  await user.say("next", "next");
  return counted(user, () => chooseDay(user));
}

/** Opens the dialog, and gives a name, a day and a seat. */
export async function fillForm(user: User): Promise<number> {
  const { page } = user;
  const count = await counted(user, async () => {
    await openForm(user);
    await user.say("next", "choose");
    await user.type("ada");
    await user.say("back", "next");
    await chooseDay(user);
    await user.follow(page.locator("[for=garden]"), "wake");
    await user.say("next", "choose");
  });
  await page.getByText("guest=ada&day=2030-05-23&seat=garden").waitFor();
  return count;
}
