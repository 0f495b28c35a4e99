// The rows that pass between the linker's steps.
import { type DataType, types, type ValueOf } from "../../spark/sql/data-types.js";
import type { NameSource } from "../articles/other-names.js";
import type { LinkedType } from "../terms/term.js";

const { array, double, long, nullable, string, struct } = types;
const type = string as DataType<LinkedType>;

/** A value in a document, and the term that stands for it. `place` ranks a README's values, and is 0 elsewhere. */
export const MENTION = struct({ doc_id: string, type, value: string, term: string, place: long });

/** A row for each key under which a term is looked for. A term that is skipped has one, with no key. */
export const LOOKUP = struct({ type, term: string, norm: string, key: nullable(string) });

export const NAME = struct({
  key: string,
  name: string,
  source: string as DataType<NameSource>,
  uses: long,
  page_id: long,
  title: string,
  length: nullable(long),
});

export const EVIDENCE = struct({
  page_id: long,
  abstract: string,
  categories: array(string),
  infobox: string,
  incoming: long,
});

export const OPTION = struct({
  page_id: long,
  title: string,
  abstract: string,
  categories: string,
  join_key: string,
  match: string,
  confidence: double,
  points: double,
  cues: array(string),
});

export const RESOLUTION = struct({ type, term: string, norm: string, options: nullable(array(OPTION)) });

/** A disambiguation page. */
export const MEANINGS_PAGE = struct({ page_id: long, name: string });

export type Mention = ValueOf<typeof MENTION>;
export type LookupRow = ValueOf<typeof LOOKUP>;
export type Name = ValueOf<typeof NAME>;
export type Evidence = ValueOf<typeof EVIDENCE>;
export type Resolution = ValueOf<typeof RESOLUTION>;
export type MeaningsPage = ValueOf<typeof MEANINGS_PAGE>;
/** An address that was never looked up has no `norm`, which would only repeat its term. */
export type Attempt = Mention & { norm: string | null; page_id: number | null };
export type TermRow = Pick<Mention, "type" | "term">;
