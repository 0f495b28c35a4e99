import { existsSync } from "node:fs";
import { join } from "node:path";
import { withProgress } from "../../../system/reporter.js";
import { normalizeTitle } from "../../../text/normalize.js";
import type { Context } from "../../../workspace/context.js";
import { readRows } from "../../../workspace/tables/read-rows.js";
import type { RowOf, Table } from "../../../workspace/tables/table.js";
import { ABSTRACTS, ALIASES, CATEGORIES, INFOBOX, LINKS } from "../../../workspace/tables/wiki-tables.js";
import { type SearchedConcept, searchedPart } from "../concept-text.js";
import { type Concept, linkedPageIds } from "../records.js";
import { detached, type LinkTable } from "./read-links.js";

const MAX_RELATED = 24;
const ROWS_PER_UPDATE = 10_000;

export interface LinkedConcept {
  readonly concept: Concept;
  readonly searched: SearchedConcept;
  /** The titles that its article links to. */
  readonly linkTitles: ReadonlySet<string>;
}

interface Draft {
  readonly page_id: number;
  readonly title: string;
  documents: number;
  abstract: string;
  readonly categories: Set<string>;
  readonly infobox: [string, string][];
  readonly aliases: string[];
  readonly links: Set<string>;
}

/** Streams Wikipedia's tables, however large, and keeps only the rows of linked articles. */
export async function readConcepts(
  context: Context,
  wiki: string,
  links: LinkTable,
): Promise<Map<number, LinkedConcept>> {
  const drafts = startDrafts(links);
  if (drafts.size === 0) return new Map();
  const byTitle = new Map(Array.from(drafts.values(), (draft) => [draft.title, draft]));
  // The original pipeline's aliases have only normalised titles.
  const byKey = new Map(Array.from(drafts.values(), (draft) => [normalizeTitle(draft.title), draft]));
  const byAlias = new Map<string, Draft>();

  await scan(context, wiki, ABSTRACTS, ({ page_id, abstract_text }) => {
    const draft = drafts.get(page_id);
    if (draft) draft.abstract = detached(abstract_text);
  });
  await scan(context, wiki, CATEGORIES, (row) => drafts.get(row.page_id)?.categories.add(detached(row.category)));
  await scan(context, wiki, INFOBOX, (row) => drafts.get(row.page_id)?.infobox.push(detached([row.key, row.value])));
  await scan(context, wiki, ALIASES, (row) => {
    const draft = row.canonical_title === null ? byKey.get(row.canonical_norm_title) : byTitle.get(row.canonical_title);
    if (!draft) return;
    const alias = detached(row.alias_title ?? row.alias_norm_title);
    draft.aliases.push(alias);
    byAlias.set(alias, draft);
  });
  await scan(context, wiki, LINKS, ({ page_id, link_title }) => {
    drafts.get(page_id)?.links.add(byAlias.get(link_title)?.title ?? detached(link_title));
  });
  return new Map(Array.from(drafts, ([id, draft]) => [id, finish(draft, byTitle)]));
}

function startDrafts({ articles, byDocument }: LinkTable): Map<number, Draft> {
  const drafts = new Map<number, Draft>();
  for (const [id, article] of articles) {
    const categories = new Set(article.categories);
    drafts.set(id, { ...article, documents: 0, categories, infobox: [], aliases: [], links: new Set() });
  }
  for (const links of byDocument.values()) {
    for (const id of linkedPageIds({ links })) (drafts.get(id) as Draft).documents += 1;
  }
  return drafts;
}

async function scan<T extends Table>(
  { reporter, signal }: Context,
  wiki: string,
  table: T,
  visit: (row: RowOf<T>) => void,
): Promise<void> {
  const path = join(wiki, table.file);
  if (!existsSync(path)) return;
  await withProgress(reporter, `Reading ${table.file}`, async (progress) => {
    let amount = 0;
    for await (const row of readRows(path, table)) {
      visit(row);
      if (++amount % ROWS_PER_UPDATE > 0) continue;
      signal.throwIfAborted();
      progress.update({ amount, unit: "rows" });
    }
    progress.update({ amount, unit: "rows" });
  });
}

function finish(draft: Draft, byTitle: ReadonlyMap<string, Draft>): LinkedConcept {
  const { links, categories, aliases, ...rest } = draft;
  const linksBack = (other: Draft): number => Number(other.links.has(draft.title));
  const related = [...links]
    .flatMap((title) => byTitle.get(title) ?? [])
    .filter((other) => other !== draft && other.documents > 0)
    .sort((a, b) => linksBack(b) - linksBack(a) || b.documents - a.documents)
    .slice(0, MAX_RELATED)
    .map(({ page_id, title, documents }) => ({ page_id, title, documents }));
  const concept = { ...rest, categories: [...categories], aliases: distinctAliases(draft.title, aliases), related };
  return { concept, searched: searchedPart(concept), linkTitles: links };
}

/** Short names are the ones that people type. Most redirects differ from another only in case or punctuation. */
function distinctAliases(title: string, aliases: readonly string[]): string[] {
  const seen = new Set([normalizeTitle(title)]);
  return aliases
    .toSorted((a, b) => a.length - b.length)
    .filter((alias) => !seen.has(normalizeTitle(alias)) && seen.add(normalizeTitle(alias)));
}
