import { createReadStream } from "node:fs";
import iconv from "iconv-lite";
import { JobError } from "../../system/errors.js";
import { sniffEncoding, type UnicodeEncoding } from "../../text/encoding.js";

const MAX_LINE_CHARACTERS = 64 << 20;

export type LineEncoding = UnicodeEncoding | "windows-1252";

/** A file's lines, a batch at a time, with any line ends. By default it has to be UTF-8 or UTF-16. */
export async function* readLines(
  path: string,
  encoding?: LineEncoding,
  batchBytes = 1 << 20,
): AsyncGenerator<string[]> {
  let decode: ((chunk: Buffer) => string) | undefined;
  let rest = "";
  let endedInReturn = false;
  for await (const chunk of createReadStream(path, { highWaterMark: batchBytes })) {
    decode ??= decoderFor(encoding ?? sniffEncoding(chunk), path);
    const decoded = decode(chunk);
    const text = endedInReturn && decoded.startsWith("\n") ? decoded.slice(1) : decoded;
    endedInReturn = decoded.endsWith("\r");
    const lines = text.split(text.includes("\r") ? /\r\n?|\n/ : "\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? "";
    if (rest.length > MAX_LINE_CHARACTERS) throw new JobError(`${path} has a line of over 64 million characters.`);
    yield lines;
  }
  if (rest !== "") yield [rest];
}

function decoderFor(encoding: LineEncoding, path: string): (chunk: Buffer) => string {
  // Node 20's own decoder takes windows-1252 for Latin-1.
  if (encoding === "windows-1252") return (chunk) => iconv.decode(chunk, encoding);
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (chunk) => {
    try {
      return decoder.decode(chunk, { stream: true });
    } catch {
      throw new JobError(`${path} is neither UTF-8 nor UTF-16. Save it as UTF-8.`);
    }
  };
}
