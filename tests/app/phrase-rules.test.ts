import assert from "node:assert/strict";
import { test, type TestContext } from "node:test";
import { strToU8, unzipSync, zipSync } from "fflate";
import { checkCard, fromRecord, merge, STARTER_BOARD, toRecord, type Card } from "../../www/src/phrases/cards.js";
import { readBoardFile, writeBoardFile } from "../../www/src/phrases/file.js";
import { Message } from "../../www/src/phrases/message.js";

const card = (message: string, answer?: Card["answer"]) => checkCard({ message, answer });

function compose(t: TestContext, asksFirst = false) {
  t.mock.timers.enable({ apis: ["setTimeout"] });
  const room = { said: [] as string[], shown: "", sounding: false };
  const message = new Message({
    options: { asksFirst, pauseSeconds: 1 },
    speaker: { busy: false, say: (text) => room.said.push(text), cancel: () => undefined },
    soundUnderWay: () => room.sounding,
    changed: ({ kind, parts }) => (room.shown = `${kind}: ${parts.map(({ message }) => message).join(" ")}`),
  });
  const wait = (seconds: number) => {
    for (let tenth = 0; tenth < 10 * seconds; tenth++) t.mock.timers.tick(100);
  };
  return { message, room, wait };
}

test("a message waits for a sound that is under way, but not for talk that never ends", (t) => {
  const { message, room, wait } = compose(t);
  message.add(card("I want"), "sound");
  room.sounding = true;
  wait(2);
  message.add(card("tea"), "sound");
  wait(3.9);
  assert.deepEqual(room.said, []);
  wait(0.1);
  assert.deepEqual(room.said, ["I want tea"]);
  message.add(card("now"), "sound");
  assert.equal(room.shown, "building: now");
});

test("a tap speaks at once, and no part is spoken twice", (t) => {
  const { message, room, wait } = compose(t);
  message.add(card("I want"), "sound");
  message.add(card("tea"), "tap");
  assert.deepEqual(room.said, ["I want tea"]);
  message.add(card("please"), "sound");
  wait(2);
  assert.deepEqual(room.said, ["I want tea", "please"]);
  assert.equal(room.shown, "said: I want tea please");
});

test("yes and no are messages until the board has asked, and nothing is spoken unasked", (t) => {
  const { message, room, wait } = compose(t, true);
  message.add(card("No.", "no"), "tap");
  message.add(card("Yes.", "yes"), "sound");
  wait(60);
  assert.equal(room.shown, "asking: No. Yes.");
  message.add(card("No.", "no"), "sound");
  assert.deepEqual([room.shown, room.said], ["asking: No.", []]);
  message.add(card("Yes.", "yes"), "sound");
  assert.deepEqual(room.said, ["No."]);
});

test("a cleared message is never spoken", (t) => {
  const { message, room, wait } = compose(t);
  message.add(card("oops"), "sound");
  message.clear();
  wait(5);
  assert.deepEqual([room.shown, room.said], ["empty: ", []]);
});

test("a board that is wrong is refused by its cause", () => {
  const withCards = (cards: unknown) => () => fromRecord({ version: 1, cards });
  assert.throws(() => fromRecord({ version: 2 }), /newer version/);
  assert.throws(() => fromRecord(null), /no list of cards/);
  assert.throws(withCards([null]), /message must be text/);
  assert.throws(withCards([{ message: " " }]), /needs a message/);
  assert.throws(withCards([{ message: "x".repeat(501) }]), /at most 500/);
  assert.throws(withCards([{ message: "café" }, { message: "cafe\u0301" }]), /share the sound “café”/);
  assert.throws(withCards(Array.from({ length: 1001 }, (_, n) => ({ message: `${n}` }))), /at most 1000 cards/);
  assert.deepEqual(fromRecord(toRecord(STARTER_BOARD)), STARTER_BOARD);
});

test("an import keeps every card that its owner wrote or taught", () => {
  const present = fromRecord(toRecord({ ...STARTER_BOARD, cards: [...STARTER_BOARD.cards, card("mine")] }));
  const { cards } = merge(present, { ...STARTER_BOARD, cards: [card("theirs"), card("yes")] }, ["help"]);
  assert.deepEqual(
    cards.map(({ message }) => message),
    ["theirs", "yes", "I need some help.", "mine"],
  );
});

test("a board's file reads the same after it is unpacked, edited and zipped again", async () => {
  const vocabulary = new Blob([zipSync({ "ownwords.json": strToU8(`{"version":1,"words":[]}`) })]);
  assert.deepEqual(await readBoardFile(vocabulary), { kind: "vocabulary" });
  const written = await writeBoardFile(vocabulary, STARTER_BOARD);
  const text = new TextDecoder().decode(unzipSync(new Uint8Array(await written.arrayBuffer()))["ownwords.json"]);
  const edited = strToU8(`\ufeff${text.replaceAll("\n", "\r\n")}`);
  for (const name of ["ownwords.json", "board/ownwords.json", "board\\ownwords.json"]) {
    const file = new Blob([zipSync({ "__MACOSX/board/._ownwords.json": strToU8("\0"), [name]: edited })]);
    assert.deepEqual(await readBoardFile(file), { kind: "board", board: STARTER_BOARD });
  }
});
