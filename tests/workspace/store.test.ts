import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { openContext } from "../../src/workspace/context.js";
import { buildStore, type StorePlan } from "../../src/workspace/store/build-store.js";
import { openStore } from "../../src/workspace/store/open-store.js";
import { readFiles, tempFolder, writeFiles } from "../support/files.js";

/** Lets a test stop a publication at its nth move, as a crash would. */
const crash = vi.hoisted(() => ({ movesLeft: Number.POSITIVE_INFINITY }));
vi.mock("node:fs", async (original) => {
  const fs = await original<typeof import("node:fs")>();
  const renameSync = (from: string, to: string) => {
    if (crash.movesLeft-- <= 0) throw new Error("crash");
    fs.renameSync(from, to);
  };
  return { ...fs, renameSync };
});

function setUp() {
  const root = tempFolder({ "input.txt": "one" });
  const store = { stage: "test", formatVersion: 1, dir: join(root, "out") };
  const context = openContext({ workspace: root, config: {} });
  const build = (files: Record<string, string>, more: Partial<StorePlan> = {}, meanwhile?: () => unknown) =>
    buildStore(context, { ...store, inputs: [join(root, "input.txt")], options: {}, ...more }, async ({ staging }) => {
      for (const [path, content] of Object.entries(files)) {
        const [name = "", ...rest] = path.split("/");
        writeFiles(staging.output(name), { [rest.join("/")]: content });
      }
      await meanwhile?.();
      return { counts: { files: Object.keys(files).length } };
    });
  return { root, store, out: store.dir, build };
}

const OLD = { "a.tsv": "old a", "b.tsv": "old b", "gone.tsv": "old", "text/x/1.txt": "old 1" };
const NEW = { "a.tsv": "new a", "b.tsv/part-1": "new b", "text/y/2.txt": "new 2" };

test("a build leaves its output, a manifest and a log", async () => {
  const { root, out, build } = setUp();
  const result = await build({ "a.tsv": "abc" });
  expect(readFiles(out)).toEqual({ "a.tsv": "abc" });
  expect(JSON.parse(readFileSync(result.status === "built" ? result.manifest : "", "utf8"))).toMatchObject({
    stage: "test",
    counts: { files: 1 },
    inputs: [{ path: join(root, "input.txt"), bytes: 3 }],
    outputs: [{ path: join(out, "a.tsv"), sha1: "a9993e364706816aba3e25717850c26c9cd0d89d" }],
    versions: { node: process.versions.node },
  });
  expect(readFileSync(join(root, "logs/test.jsonl"), "utf8")).toMatch(/"event":"start".*\n.*"event":"finish"/);
});

test("it is up to date until an input, an option or an output changes", async () => {
  const { root, out, build } = setUp();
  const status = async (more = {}) => (await build(OLD, more)).status;
  expect([await status(), await status(), await status({ force: true })]).toEqual(["built", "up-to-date", "built"]);
  writeFileSync(join(root, "input.txt"), "longer");
  expect(await status()).toBe("built");
  writeFileSync(join(out, "a.tsv"), "cut");
  expect(await status()).toBe("built");
  rmSync(join(out, "text"), { recursive: true });
  expect(await status()).toBe("built");
  rmSync(join(out, "text/x/1.txt"));
  expect(await status()).toBe("built");
  writeFileSync(join(out, "text/mine.txt"), "mine");
  expect(await status()).toBe("up-to-date");
  expect(await status({ options: { other: true } })).toBe("built");
});

test("a dry run writes nothing", async () => {
  const { root, build } = setUp();
  expect((await build(OLD, { dryRun: true })).status).toBe("dry-run");
  expect(readFiles(root)).toEqual({ "input.txt": "one" });
});

test("it removes what it wrote before, and nothing of the user's", async () => {
  const { out, build } = setUp();
  const own = { "notes.md": "mine", "join/x.csv": "mine", "text/x/mine.txt": "mine" };
  await build(OLD);
  writeFiles(out, own);
  await build(NEW, { force: true });
  expect(readFiles(out)).toEqual({ ...NEW, ...own });
  await build({ "a.tsv": "alone" }, { force: true });
  expect(readFiles(out)).toEqual({ "a.tsv": "alone", ...own });
});

test("a failed build leaves the earlier output whole", async () => {
  const { out, build } = setUp();
  await build(OLD);
  await expect(build(NEW, { force: true }, () => Promise.reject(new Error("no luck")))).rejects.toThrow("no luck");
  expect(readFiles(out)).toEqual(OLD);
  expect(existsSync(join(out, ".repolore/test/draft"))).toBe(false);
});

test("after a crash at any move, a reader finds all of the old output or all of the new", async () => {
  const outcomes = [];
  for (let moves = 0, crashed = true; crashed; moves++) {
    const { store, out, build } = setUp();
    await build(OLD);
    writeFiles(out, { "text/mine.txt": "mine" });
    crash.movesLeft = moves;
    crashed = await build(NEW, { force: true }).then(
      () => false,
      () => true,
    );
    crash.movesLeft = Number.POSITIVE_INFINITY;
    await openStore(store);
    outcomes.push(readFiles(out));
  }
  const [beforeCommit, ...afterCommit] = outcomes;
  expect(beforeCommit).toEqual({ ...OLD, "text/mine.txt": "mine" });
  expect(afterCommit.length).toBeGreaterThan(8);
  for (const files of afterCommit) expect(files).toEqual({ ...NEW, "text/mine.txt": "mine" });
});

test("a second writer is refused by name", async () => {
  const { build } = setUp();
  let second: unknown;
  await build(OLD, {}, async () => {
    second = await build(NEW).catch((error) => error.message);
  });
  expect(second).toContain(`is being written by repolore test (pid ${process.pid}`);
});

test("a store from a later release is neither read nor replaced", async () => {
  const { store, build } = setUp();
  await build(OLD, { formatVersion: 2 });
  await expect(openStore(store)).rejects.toThrow(/format 2.*Upgrade/);
  await expect(build(NEW, { force: true })).rejects.toThrow(/format 2.*Upgrade/);
});

test("a moved store is still up to date, and is rebuilt in its new place", async () => {
  const { root, out, build } = setUp();
  await build(OLD);
  const dir = join(root, "moved");
  renameSync(out, dir);
  expect((await build(OLD, { dir })).status).toBe("up-to-date");
  await build(NEW, { dir, force: true });
  expect([readFiles(dir), existsSync(out)]).toEqual([NEW, false]);
});

test("an output that links to another folder is replaced there", async () => {
  const { out, build } = setUp();
  const elsewhere = join(tempFolder(), "texts");
  for (const folder of [out, elsewhere]) mkdirSync(folder);
  symlinkSync(elsewhere, join(out, "text"));
  await build(OLD);
  await build(NEW, { force: true });
  expect(readFiles(elsewhere)).toEqual({ "y/2.txt": "new 2" });
});
