import { once } from "node:events";
import { createServer } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { getRequestListener } from "@hono/node-server";
import type { LuceneIndexOptions } from "../search/lucene/searcher.js";
import { errorCode, errorMessage, JobError } from "../system/errors.js";
import { openContext } from "../workspace/context.js";
import { createApp } from "./app.js";
import { isLoopback } from "./guard.js";
import { LiveIndex } from "./live-index.js";

export interface ServeOptions extends LuceneIndexOptions {
  /** Zero takes a free one. Default: 8090. */
  readonly port?: number;
  /** The address to listen on. Default: 127.0.0.1. */
  readonly host?: string;
  /** @internal Lets the server replace the global Request and Response with lighter ones. */
  readonly ownsProcess?: boolean;
}

export interface WebServer {
  readonly url: string;
  close(): Promise<void>;
}

/** Serves the search page and its API until it is closed, or `signal` is aborted. */
export async function serve(options: ServeOptions = {}): Promise<WebServer> {
  const { port = 8090, host = "127.0.0.1", ownsProcess = false } = options;
  const context = openContext(options);
  // Settled once, so that no request reads config.yml.
  const settings = { config: context.config, workspace: context.workspace.root };
  const index = new LiveIndex({ ...settings, index: options.index ?? context.workspace.luceneIndex }, context.reporter);
  await index.warmUp();

  const app = createApp({ index, settings, host, reporter: context.reporter });
  const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: ownsProcess }));
  const close = async (): Promise<void> => {
    await new Promise((resolve) => server.close(resolve).closeAllConnections());
    await index.close();
  };
  try {
    await once(server.listen(port, host), "listening");
    context.signal.throwIfAborted();
  } catch (error) {
    await close();
    context.signal.throwIfAborted();
    throw cannotListen(error, host, port);
  }
  context.signal.addEventListener("abort", close, { once: true });
  if (!isLoopback(host)) context.reporter.warn(`The page has no password, and whoever can reach ${host} can read it.`);
  return { url: `http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/`, close };
}

function cannotListen(error: unknown, host: string, port: number): JobError {
  return errorCode(error) === "EADDRINUSE"
    ? new JobError(`Port ${port} is in use. Stop what listens there, or choose another with --port.`)
    : new JobError(`Cannot listen on ${host}, port ${port}: ${errorMessage(error)}\nCheck --host and --port.`);
}
