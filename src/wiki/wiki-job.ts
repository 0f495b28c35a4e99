import { type DataFrame, union } from "../spark/sql/data-frame.js";
import { explode, size, sum } from "../spark/sql/functions.js";
import type { SparkSession } from "../spark/sql/spark-session.js";
import { fieldsOf, rowsOf } from "../spark/sql/struct-fields.js";
import type { Log } from "../workspace/log.js";
import { ALIASES, TEXT_METADATA, TEXTS } from "../workspace/tables/wiki-tables.js";
import { resolveAliases } from "./aliases.js";
import type { PageSource } from "./dump/prepare-sources.js";
import {
  PAGE_TABLES,
  PARSED_PAGES,
  type ParsedPages,
  type ParseSettings,
  parseBzip2Slice,
  parsePage,
  REDIRECT,
  TABLE_LINES,
  TEXT_ROW,
} from "./parse-pages.js";
import { bytesPerTask, redirectPartitions, xmlBytes } from "./partitioning.js";
import { readBlocks, sliceBzip2 } from "./read-pages.js";
import type { TableWriter } from "./table-writers.js";

export interface WikiCounts {
  /** Always written + skipped + failed. */
  readonly read: number;
  readonly written: number;
  /** Pages in other namespaces. */
  readonly skipped: number;
  /** Pages that could not be parsed or were too large. The log has their ids. */
  readonly failed: number;
  /** How many of the written pages are redirects. */
  readonly redirects: number;
}

export interface WikiJob extends Omit<ParseSettings, "site"> {
  readonly sources: readonly PageSource[];
  readonly partitions: number | undefined;
  readonly log: Log;
}

export async function runWikiJob(spark: SparkSession, job: WikiJob, write: TableWriter): Promise<WikiCounts> {
  const taskBytes = bytesPerTask(job.sources, job.partitions);
  await spark.configure({
    "spark.sql.files.maxPartitionBytes": taskBytes,
    "spark.sql.files.minPartitionNum": 1,
    "spark.sql.files.openCostInBytes": 0,
    // Redirects in one partition are joined and sorted in one task, and a broadcast would only add jobs.
    "spark.sql.autoBroadcastJoinThreshold": -1,
    "spark.sql.adaptive.enabled": false,
  });
  // Spark orders the splits of several files by size. A union of one read for each keeps the order of the pages.
  const parsed = await spark.persist(union(job.sources.map((source) => parseSource(source, taskBytes, job))));

  const amount = job.sources.reduce((total, { bytes }) => total + bytes, 0);
  const counts = await spark.step("Parse the pages", () => countPages(spark, parsed), { amount, unit: "bytes" });
  if (counts.failed > 0) await spark.step("Log the failed pages", () => logFailures(spark, parsed, job.log));

  const tables = [...Object.values(PAGE_TABLES), ...(job.text.kind === "files" ? [TEXT_METADATA] : [])];
  await write.lines(rowsOf(parsed, "lines", TABLE_LINES), tables);
  if (job.text.kind === "column") await write.rows(rowsOf(parsed, "texts", TEXT_ROW), TEXTS);
  const redirects = rowsOf(parsed, "redirects", REDIRECT).repartition(redirectPartitions(counts.redirects));
  await write.rows(resolveAliases(await spark.persist(redirects)), ALIASES);
  return counts;
}

function parseSource(source: PageSource, taskBytes: number, { namespaces, text }: WikiJob): DataFrame<ParsedPages> {
  const settings = JSON.stringify({ site: source.site, namespaces, text } satisfies ParseSettings);
  const partitions = Math.ceil(xmlBytes(source) / taskBytes);
  const results =
    source.compression === "bzip2"
      ? sliceBzip2(source, partitions).select(({ slice }) => ({ parsed: parseBzip2Slice(slice, settings) }))
      : readBlocks(source).select(({ xml }) => ({ parsed: parsePage(xml, settings) }));
  return results.select(({ parsed }) => fieldsOf(parsed, PARSED_PAGES));
}

async function countPages(spark: SparkSession, parsed: DataFrame<ParsedPages>): Promise<WikiCounts> {
  const totals = await spark.single(
    parsed.aggregate([], ({ written, skipped, failures, redirects }) => ({
      written: sum(written),
      skipped: sum(skipped),
      failed: sum(size(failures)),
      redirects: sum(size(redirects)),
    })),
  );
  return { read: totals.written + totals.skipped + totals.failed, ...totals };
}

async function logFailures(spark: SparkSession, parsed: DataFrame<ParsedPages>, log: Log): Promise<void> {
  for await (const { failure } of spark.rows(parsed.select(({ failures }) => ({ failure: explode(failures) })))) {
    log.warn({ event: "page_failed", ...failure });
  }
}
