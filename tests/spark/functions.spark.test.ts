import { join } from "node:path";
import { expect, test } from "vitest";
import { types } from "../../src/spark/sql/data-types.js";
import { lit, mapItems, split, struct } from "../../src/spark/sql/functions.js";
import { range } from "../../src/spark/sql/sources.js";
import { tempFolder } from "../support/files.js";
import { testSession } from "../support/spark.js";
import { withTestFunctions } from "./test-bundle.js";
import { asJson, callNumber, complain, die, everyType, repeat } from "./test-functions.js";

test("every type crosses to Node and back", async () => {
  const spark = await testSession(withTestFunctions);
  const words = struct({ words: split("żółw 🐢", " ") });
  const frame = range(2).select(({ id }) => ({ out: everyType(id, words, Uint8Array.of(0, 255)) }));
  expect((await spark.collect(frame))[1]?.out).toEqual({
    text: "żółw\0🐢",
    bytes: Uint8Array.of(0, 255),
    whole: 2 ** 40 + 1,
    half: 0.5,
    even: false,
    nothing: null,
    items: [{ word: "żółw" }, { word: "🐢" }],
  });
});

test("structs in a list keep their fields' names, with other structs between them", async () => {
  const spark = await testSession(withTestFunctions);
  const letters = split("a b", " ");
  const lists = struct({
    flat: mapItems(letters, (letter) => struct({ letter })),
    nested: mapItems(letters, (letter) => struct({ inner: struct({ letter }), last: letter })),
  });
  const rows = await spark.collect(range(2).select(() => ({ json: asJson(lists) })));
  const expected = {
    flat: [{ letter: "a" }, { letter: "b" }],
    nested: ["a", "b"].map((letter) => ({ inner: { letter }, last: letter })),
  };
  expect(rows.map(({ json }) => JSON.parse(json))).toEqual([expected, expected]);
});

test("values larger than any buffer cross whole", async () => {
  const spark = await testSession(withTestFunctions);
  const frame = range(1).select(() => ({ text: repeat(repeat("é1", 1_000_000), 3).cast(types.string) }));
  expect((await spark.single(frame)).text === "é1".repeat(3_000_000)).toBe(true);
});

test("a function runs once a row, however many columns and filters use its result", async () => {
  const spark = await testSession(withTestFunctions);
  const frame = range(3)
    .select(() => ({ call: callNumber() }))
    .filter(({ call }) => call.get("number").gt(0))
    .select(({ call }) => ({ a: call.get("number"), b: call.get("number").plus(10) }));
  expect(await spark.collect(frame)).toEqual([1, 2, 3].map((a) => ({ a, b: a + 10 })));
});

test("persisted results are not computed again, and one child serves task after task", async () => {
  const spark = await testSession(withTestFunctions);
  const calls = range(3).select(() => ({ call: callNumber(), tag: lit("x") }));
  const persisted = await spark.persist(calls);
  const first = await spark.collect(persisted.pick("call"));
  expect(await spark.collect(persisted.pick("call"))).toEqual(first);
  expect((await spark.collect(calls))[0]?.call).toEqual({ pid: first[0]?.call.pid, number: 4 });
});

test("an executor's error reaches the user in one line", async () => {
  const spark = await testSession(withTestFunctions);
  const failing = spark.collect(range(1).select(({ id }) => ({ id: complain(id) })));
  await expect(failing).rejects.toHaveProperty("message", "Spark failed: complain: row 0 is unlucky");
});

test("a child that keeps dying fails the job with its last words", async () => {
  const spark = await testSession(withTestFunctions);
  const failing = spark.collect(range(10).select(({ id }) => ({ id: die(id, null) })));
  await expect(failing).rejects.toThrow("An executor's Node process ended with status 137. last words");
});

test("a child that is killed once costs no row and repeats none", async () => {
  const spark = await testSession(withTestFunctions);
  const marker = join(tempFolder(), "died");
  const rows = await spark.collect(range(10, 2).select(({ id }) => ({ id: die(id, marker) })));
  expect(rows.map(({ id }) => id)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
});
