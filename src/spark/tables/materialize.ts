import type { DataFrame } from "../sql/data-frame.js";
import { type DataType, schemaOf } from "../sql/data-types.js";
import { readFiles } from "../sql/sources.js";
import type { SparkSession } from "../sql/spark-session.js";

/**
 * Computes the rows now, and gives them back from Parquet files at `path`. Unlike `persist`, this cuts the plan short,
 * so later steps are quick to analyse, and tells Spark the rows' true size before it chooses how to join them.
 */
export async function materialize<Row>(
  spark: SparkSession,
  frame: DataFrame<NoInfer<Row>>,
  shape: DataType<Row>,
  path: string,
): Promise<DataFrame<Row>> {
  // The files are read once or twice, which does not repay building dictionaries.
  await spark.write(frame, "parquet", path, { options: { "parquet.enable.dictionary": "false" } });
  // Without a schema, Spark would run a job to find it each time that a plan mentions the files.
  return readFiles("parquet", [path], {}, schemaOf(shape));
}
