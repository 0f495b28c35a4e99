import { join } from "node:path";
import { expect, test } from "vitest";
import { union } from "../../src/spark/sql/data-frame.js";
import { types } from "../../src/spark/sql/data-types.js";
import { concat, count, explode, lag, lit, mapItems, max, split, when } from "../../src/spark/sql/functions.js";
import { range, readText } from "../../src/spark/sql/sources.js";
import { tempFolder } from "../support/files.js";
import { testSession } from "../support/spark.js";

const numbers = range(4).withColumns(({ id }) => ({ size: when(id.lt(3), "small", "large") }));
const names = range(2).select(({ id }) => ({ id: id.plus(1), name: concat("n", id.plus(1).cast(types.string)) }));

test("joins keep the rows that their kind says", async () => {
  const spark = await testSession();
  const left = numbers.pick("id");
  const sorted = (frame: typeof left) => spark.collect(frame.orderBy(({ id }) => [id]));
  expect(await sorted(left.join(names, "id"))).toEqual([
    { id: 1, name: "n1" },
    { id: 2, name: "n2" },
  ]);
  expect(await sorted(left.leftJoin(names, "id"))).toMatchObject([null, "n1", "n2", null].map((name) => ({ name })));
  expect(await sorted(left.semiJoin(names, "id"))).toEqual([{ id: 1 }, { id: 2 }]);
  expect(await sorted(left.antiJoin(names, "id"))).toEqual([{ id: 0 }, { id: 3 }]);
});

test("aggregates, windows and distinct", async () => {
  const spark = await testSession();
  const groups = numbers
    .aggregate(["size"], ({ id }) => ({ rows: count(), top: max(id) }))
    .orderBy(({ rows }) => [rows.desc()]);
  expect(await spark.collect(groups)).toEqual([
    { size: "small", rows: 3, top: 2 },
    { size: "large", rows: 1, top: 3 },
  ]);
  const ranked = numbers.select(({ id, size }) => ({
    id,
    above: lag(id).over({ partitionBy: [size], orderBy: [id.desc()] }),
  }));
  expect((await spark.collect(ranked.orderBy(({ id }) => [id]))).map(({ above }) => above)).toEqual([1, 2, null, null]);
  expect(await spark.count(numbers.pick("size").repartition(3, "size").distinct())).toBe(2);
});

test("nested lambdas keep their variables apart", async () => {
  const spark = await testSession();
  const pairs = mapItems(split("a b", " "), (letter) => mapItems(split("1 2", " "), (digit) => concat(letter, digit)));
  expect(await spark.collect(range(1).select(() => ({ "odd.`name": explode(pairs) })))).toEqual([
    { "odd.`name": ["a1", "a2"] },
    { "odd.`name": ["b1", "b2"] },
  ]);
});

test("constants keep their values, even those that protobuf leaves out", async () => {
  const spark = await testSession();
  const frame = range(1).select(() => ({ a: lit(0), b: lit(""), c: lit(false), d: lit(2 ** 40), e: lit(-0.5) }));
  expect(await spark.single(frame)).toEqual({ a: 0, b: "", c: false, d: 2 ** 40, e: -0.5 });
});

test("a long plan and a wide union run, and the union keeps its order", async () => {
  const spark = await testSession();
  let long = range(1);
  for (let step = 0; step < 120; step++) long = long.select(({ id }) => ({ id: id.plus(1) }));
  expect(await spark.single(long)).toEqual({ id: 120 });
  const order = [5, 3, 8, 1, 9];
  expect(await spark.collect(union(order.map((id) => range(1).select(() => ({ id: lit(id) })))))).toEqual(
    order.map((id) => ({ id })),
  );
});

test.each(["a b [1] {x}*?.txt", "100%25 ü#.txt", "10:30/a:b.txt"])("a path is no pattern: %s", async (name) => {
  const spark = await testSession();
  const folder = tempFolder({ [name]: "one\ntwo\n" });
  expect(await spark.collect(readText([join(folder, name)]))).toEqual([{ value: "one" }, { value: "two" }]);
});
