import type { Column, Columns, Window } from "../../spark/sql/column.js";
import type { DataFrame } from "../../spark/sql/data-frame.js";
import {
  collectSet,
  commonItems,
  concatWith,
  count,
  countIf,
  explode,
  greatest,
  itemAt,
  lag,
  least,
  left,
  lit,
  mapItems,
  size,
  struct,
  when,
} from "../../spark/sql/functions.js";
import { formatCells } from "../../spark/tables/format-cells.js";
import { HTML_WIKI, type HTML_WIKI_AGG } from "../../workspace/tables/join-tables.js";
import type { RowOf } from "../../workspace/tables/table.js";
import { CONTEXT, MAX_OPTIONS, type Option } from "../choice/options.js";
import { plainKey } from "./keys.js";
import type { Attempt, Mention, Resolution } from "./shapes.js";

const ABSTRACT_CHARACTERS = 500;
/** The columns of html_wiki.tsv that describe the value. The rest describe the link. */
const OWN_COLUMNS = 4;

export interface AttemptSettings {
  readonly minConfidence: number;
  readonly readmeLinks: number;
}

type Choice = Pick<Option, "page_id" | "confidence" | "points" | "cues">;

/** Each value of each document once, with the article that it is linked to, if any. */
export function attemptsOf(
  mentions: DataFrame<Mention>,
  resolutions: DataFrame<Resolution>,
  { minConfidence, readmeLinks }: AttemptSettings,
): DataFrame<Attempt> {
  const choices = resolutions.select(({ type, term, norm, options }) => ({
    type,
    term,
    norm,
    choices: mapItems(options, (option) =>
      struct({
        page_id: option.get("page_id"),
        confidence: option.get("confidence"),
        points: option.get("points"),
        cues: option.get("cues"),
      }),
    ),
  }));
  // One shuffle serves both windows, the totals and the order of the output.
  return mentions
    .repartitionByRange("doc_id")
    .withColumns((row) => ({
      topics: collectSet(when(row.type.eq("TOPICS"), plainKey(row.value), lit(null))).over(wholeDocument(row)),
      is_repeat: lag(row.value)
        .over(inDocument(row))
        .eq(row.value)
        .and(lag(row.type).over(inDocument(row)).eq(row.type)),
    }))
    .filter(({ is_repeat }) => is_repeat.orElse(false).not())
    .leftJoin(choices, "type", "term")
    .withColumns(({ choices, topics }) => ({ chosen: bestBeside(choices, topics) }))
    .select(({ doc_id, type, value, term, place, norm, chosen }) => ({
      ...{ doc_id, type, value, term, place, norm },
      page_id: when(chosen.get("confidence").gte(minConfidence), chosen.get("page_id"), lit(null)),
    }))
    .pipe((attempts) => withFewOfReadme(attempts, readmeLinks));
}

type Placed = Columns<Pick<Mention, "doc_id" | "type" | "place" | "value">>;

function inDocument({ doc_id, type, place, value }: Placed): Window {
  return { partitionBy: [doc_id], orderBy: [type, place, value] };
}

function wholeDocument(row: Placed): Window {
  return { ...inDocument(row), isWhole: true };
}

function bestBeside(choices: Column<Choice[] | null>, topics: Column<string[]>): Column<Omit<Choice, "cues"> | null> {
  const scored = (index: number, isContested: boolean): Column<Omit<Choice, "cues">> => {
    const choice = itemAt(choices, index).notNull();
    const support = isContested ? least(size(commonItems(choice.get("cues"), topics)), CONTEXT.maxTopics) : lit(0);
    const points = choice.get("points").plus(support.times(CONTEXT.points));
    return struct({ points, page_id: choice.get("page_id"), confidence: choice.get("confidence") });
  };
  const rivals = Array.from({ length: MAX_OPTIONS }, (_, index) => scored(index, true));
  return when(size(choices).gt(1), greatest(...rivals), scored(0, false));
}

/** A README keeps its most telling links. One with none keeps its first attempt, to show that it was tried. */
function withFewOfReadme(attempts: DataFrame<Attempt>, limit: number): DataFrame<Attempt> {
  return attempts
    .withColumns((row) => {
      const links = countIf(row.type.eq("README").and(row.page_id.isNotNull()));
      return { so_far: links.over(inDocument(row)), in_all: links.over(wholeDocument(row)) };
    })
    .filter(({ type, place, page_id, so_far, in_all }) =>
      type.notEq("README").or(when(page_id.isNull(), in_all.eq(0).and(place.eq(0)), so_far.lte(limit))),
    )
    .pick("doc_id", "type", "value", "term", "place", "norm", "page_id");
}

/** The lines of html_wiki.tsv. An article's cells are formatted once, and not for each row that links to it. */
export function linkLines(
  attempts: DataFrame<Attempt>,
  resolutions: DataFrame<Resolution>,
): DataFrame<{ value: string }> {
  const articleColumns = Object.keys(HTML_WIKI.columns).slice(OWN_COLUMNS);
  const articles = resolutions
    .select(({ type, term, options }) => ({ type, term, option: explode(options) }))
    .select(({ type, term, option }) => ({
      type,
      term,
      wiki_page_id: option.get("page_id"),
      wiki_title: option.get("title"),
      join_key: option.get("join_key"),
      confidence: option.get("confidence"),
      match: option.get("match"),
      wiki_abstract: left(option.get("abstract"), ABSTRACT_CHARACTERS),
      wiki_categories: option.get("categories"),
    }))
    .select(({ type, term, wiki_page_id }) => ({
      type,
      term,
      page_id: wiki_page_id,
      cells: formatCells(HTML_WIKI, articleColumns),
    }));
  const noArticle = "\t".repeat(articleColumns.length - 1);
  return attempts
    .leftJoin(articles, "type", "term", "page_id")
    .orderBy(({ doc_id, type, place, value }) => [doc_id.nullsFirst(), type, place, value])
    .select(({ doc_id, type, value, term, norm, cells }) => ({
      value: concatWith("\t", doc_id, type, value, norm.orElse(term), cells.orElse(noArticle)),
    }));
}

export function documentTotals(attempts: DataFrame<Attempt>): DataFrame<RowOf<typeof HTML_WIKI_AGG>> {
  return attempts
    .aggregate(["doc_id", "type"], ({ page_id }) => ({ total: count(), matched: countIf(page_id.isNotNull()) }))
    .orderBy(({ doc_id, type }) => [doc_id.nullsFirst(), type])
    .select(({ doc_id, type, total, matched }) => ({ doc_id, entity_type: type, total, matched }));
}
