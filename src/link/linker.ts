import type { SparkJob } from "../spark/spark-job.js";
import type { DataFrame } from "../spark/sql/data-frame.js";
import type { DataType } from "../spark/sql/data-types.js";
import type { SparkSession } from "../spark/sql/spark-session.js";
import { materialize } from "../spark/tables/materialize.js";
import { isUri } from "../workspace/location.js";
import type { Staging } from "../workspace/store/staging.js";
import { stampInput } from "../workspace/store/store-record.js";
import { LINK_FUNCTIONS } from "./functions.js";
import { evidenceFor } from "./plans/evidence.js";
import { meaningsPagesIn, namesIn } from "./plans/names.js";
import { lookupsOf, type NameIndex, resolutionsOf } from "./plans/resolve.js";
import {
  EVIDENCE,
  LOOKUP,
  type LookupRow,
  MEANINGS_PAGE,
  NAME,
  type Name,
  RESOLUTION,
  type Resolution,
  type TermRow,
} from "./plans/shapes.js";
import type { Wikipedia, WikipediaSource } from "./wikipedia.js";

const SETTINGS = {
  // What is under this size is the part of a table that the entities reach. It spares the whole table a shuffle.
  "spark.sql.autoBroadcastJoinThreshold": "32m",
  // The JVM never compiles a longer method, and would interpret it for every row.
  "spark.sql.codegen.hugeMethodLimit": 8000,
  // These filters would parse each line a second time, to drop the few rows that a join drops anyway.
  "spark.sql.constraintPropagation.enabled": false,
  "spark.sql.optimizer.runtime.bloomFilter.enabled": false,
  "spark.sql.optimizer.excludedRules": "org.apache.spark.sql.catalyst.optimizer.InferFiltersFromGenerate",
};

/** Linking joins and shuffles what it reads, so Java's optimising compiler pays at a smaller input than elsewhere. */
const WORK_PER_BYTE = 4;

/** `tables` are the local paths of those that the job reads beside Wikipedia's. */
export function linkingJob(source: WikipediaSource, staging: Staging, tables: readonly string[] = []): SparkJob {
  const inputs = [...tables, ...source.inputs].map(stampInput).filter(({ files }) => files > 0);
  return {
    functions: LINK_FUNCTIONS,
    inputBytes: isUri(source.dir) ? undefined : WORK_PER_BYTE * inputs.reduce((sum, { bytes }) => sum + bytes, 0),
    needs: { reads: inputs.map(({ path }) => path), writes: staging.folders() },
  };
}

/** The steps from terms to articles, which `join`, `join-topics` and `explain` share. */
export class Linker {
  readonly #spark: SparkSession;
  readonly #wiki: Wikipedia;
  readonly #staging: Pick<Staging, "scratch">;

  static async open(
    spark: SparkSession,
    wiki: Wikipedia,
    staging: Pick<Staging, "scratch">,
    partitions?: number,
  ): Promise<Linker> {
    await spark.configure({ ...SETTINGS, ...(partitions && { "spark.sql.shuffle.partitions": partitions }) });
    return new Linker(spark, wiki, staging);
  }

  private constructor(spark: SparkSession, wiki: Wikipedia, staging: Pick<Staging, "scratch">) {
    this.#spark = spark;
    this.#wiki = wiki;
    this.#staging = staging;
  }

  /** Runs a step under its name, and keeps its rows until the stage ends or the step runs again. */
  keep<Row>(step: string, rows: DataFrame<NoInfer<Row>>, shape: DataType<Row>): Promise<DataFrame<Row>> {
    const path = this.#staging.scratch(step.toLowerCase().replace(/\W+/g, "-"));
    return this.#spark.step(step, () => materialize(this.#spark, rows, shape, path));
  }

  lookUp(terms: DataFrame<TermRow>): Promise<DataFrame<LookupRow>> {
    return this.keep("Spelling the distinct terms", lookupsOf(terms), LOOKUP);
  }

  /** The part of Wikipedia that these lookups can reach. */
  async indexFor(lookups: DataFrame<LookupRow>): Promise<NameIndex> {
    const names = await this.#findNames(lookups.pick("key"));
    return { names, evidence: evidenceFor(this.#wiki, names) };
  }

  async #findNames(wanted?: DataFrame<{ key: string | null }>): Promise<DataFrame<Name>> {
    const meanings = await this.keep(
      "Finding disambiguation pages",
      meaningsPagesIn(this.#wiki, wanted),
      MEANINGS_PAGE,
    );
    return this.keep("Finding candidate articles", namesIn(this.#wiki, meanings, wanted), NAME);
  }

  /** All of Wikipedia, for terms that are not known yet. */
  async wholeIndex(): Promise<NameIndex> {
    const names = await this.#findNames();
    return { names, evidence: await this.keep("Gathering the evidence", evidenceFor(this.#wiki, names), EVIDENCE) };
  }

  async resolve(terms: DataFrame<TermRow>, index?: NameIndex): Promise<DataFrame<Resolution>> {
    const lookups = await this.lookUp(terms);
    const resolutions = resolutionsOf(lookups, index ?? (await this.indexFor(lookups)));
    return this.keep("Weighing the evidence", resolutions, RESOLUTION);
  }
}
