import fc from "fast-check";
import { expect, test } from "vitest";
import { normalizeText, normalizeTitle } from "../../src/text/normalize.js";

test.each([
  ["Go (programming language)", "go"],
  ["Go_(game) ", "go"],
  ["Ada (language (1983))", "ada"],
  ["f(x)", "f x"],
  ["(a)", "a"],
  ["A (b) c", "a b c"],
  ["Smile :)", "smile"],
  ["  Node.js -- TCP/IP ", "node js tcp ip"],
  ["Moore’s law, 1965–75", "moore s law 1965 75"],
  ["C", "c"],
  ["C++", "c++"],
  ["C# (language)", "c#"],
  ["F♯", "f#"],
  ["C++11", "c++11"],
  ["C++Builder", "c++ builder"],
  ["A+B #1 + c", "a b 1 c"],
  ["Gödel, Łódź, İzmir, Việt", "godel lodz izmir viet"],
  ["Go\u0308del", "godel"],
  ["STRAẞE Ærø ǿ", "strasse aero o"],
  ["Java™ ﬁle Ｘ", "java file x"],
  ["Йошкар-Ола", "йошкар ола"],
  ["ガンダム (アニメ)", "ガンダム"],
  ["हिन्दी", "हिन्दी"],
  ["ΛΌΓΟΣ λόγος", "λόγοσ λόγοσ"],
  ["서울", "서울"],
  ["❤️!", ""],
])("the key of %j is %j", (title, key) => expect(normalizeTitle(title)).toBe(key));

test("a text keeps its trailing parenthetical", () => {
  expect(normalizeText("Structured Query Language (SQL)")).toBe("structured query language sql");
});

const SEEDED = { seed: 7, numRuns: 2000 };
const unitsUpTo = (last: number) => fc.nat(last).map((code) => String.fromCharCode(code));
const latin = fc.string({ unit: unitsUpTo(0x17f) });

test("a text has the same key beside a word that only the slow rules can fold", () => {
  const units = fc.oneof(unitsUpTo(0x7f), unitsUpTo(0x4ff), unitsUpTo(0x33ff), unitsUpTo(0xffff));
  const property = fc.property(fc.string({ unit: units, maxLength: 4 }), (text) => {
    expect(normalizeText(`C++ ${text}`)).toBe(`c++ ${normalizeText(text)}`.trim());
  });
  fc.assert(property, { ...SEEDED, numRuns: 10_000 });
});

test("a long text folds alike with and without a letter beyond ASCII", () => {
  const property = fc.property(fc.string({ unit: unitsUpTo(0x7f), minLength: 300, maxLength: 400 }), (text) => {
    expect(normalizeText(`e ${text}`)).toBe(normalizeText(`é ${text}`));
  });
  fc.assert(property, SEEDED);
});

test("a key is its own key", () => {
  const names = fc.string({ unit: fc.constantFrom(..."aZ9 +#()._éßяΣ家") });
  const property = fc.property(fc.oneof(latin, names), (title) => {
    expect(normalizeTitle(normalizeTitle(title))).toBe(normalizeTitle(title));
  });
  fc.assert(property, SEEDED);
});
