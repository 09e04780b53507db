import assert from "node:assert/strict";
import { test } from "node:test";
import { say } from "../support/microphone.js";
import { speak } from "../support/speech.js";
import { assertAccessible, button, card, link, press, sayTakes, tabTo, visitView, waitForTakes } from "./support.js";

test("a newcomer does the whole job by keyboard alone", async (t) => {
  const page = await visitView(t, "");
  const { keyboard } = page;
  await press(link(page, "Play"));
  await button(page, "Start teaching").waitFor();
  await assertAccessible(page);

  await press(button(page, "Start teaching"));
  await card(page, "left").getByText("1 of 3").waitFor();
  await assertAccessible(page);
  for (const word of ["left", "right", "drop"]) await sayTakes(page, word);

  // Listening begins by itself, so the next word already plays.
  await page.getByText("Listening…").waitFor();
  await say(page, speak("left", 3));
  await page.getByText("You are over column 3.").waitFor();
  await say(page, speak("drop", 3));
  await page.getByRole("img", { name: "Column 3, from the bottom: you" }).waitFor();
  const guesses = await page.getByRole("list", { name: "Best guesses" }).getByRole("listitem").allTextContents();
  assert.match(guesses[0] ?? "", /^drop\d+%/);
  assert.ok(guesses.length > 1);
  await assertAccessible(page);

  await press(button(page, "I said this: drop"));
  await waitForTakes(page, "drop", 4);
  await assertAccessible(page);
  await press(button(page, "Undo"));
  await waitForTakes(page, "drop", 3);

  await press(button(page, "Take back"));
  await page.getByRole("img", { name: "The board is empty" }).waitFor();
  await press(button(page, "Stop"));
  await page.waitForFunction(() => !microphone.lightIsOn());

  await press(button(page, "Delete take 2 of left"));
  await waitForTakes(page, "left", 2);
  assert.ok(await button(page, "Record left").evaluate((element) => element.matches(":focus")), "The focus was lost.");
  await assertAccessible(page);
  await press(button(page, "Undo"));
  await waitForTakes(page, "left", 3);

  await tabTo(page.getByLabel("Another word"));
  await keyboard.type("again\n");
  await keyboard.press("Enter");
  await card(page, "again").getByText("1 of 3").waitFor();
  await keyboard.press("Escape");
  await button(page, "Record again").waitFor();

  await press(button(page, "Vocabulary: My words"));
  const downloading = page.waitForEvent("download");
  await press(button(page, "Export"));
  const exported = await (await downloading).path();
  await tabTo(page.getByLabel("New vocabulary"));
  await keyboard.type("copy\n");
  await waitForTakes(page, "left", 0);
  await press(button(page, "Vocabulary: copy"));
  const choosing = page.waitForEvent("filechooser");
  await press(button(page, "Import"));
  await (await choosing).setFiles(exported);
  await page.getByText("Imported").waitFor();
  await assertAccessible(page);

  await page.reload();
  await button(page, "Vocabulary: copy").waitFor();
  await waitForTakes(page, "drop", 3);
  await press(button(page, "Listen"));
  await page.getByText("Listening…").waitFor();
  await say(page, speak("right", 4));
  await page.getByText("You are over column 5.").waitFor();
});
