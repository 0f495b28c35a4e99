import { serve } from "../../web/serve.js";
import { defineCommand, respond } from "../define-command.js";
import { integerBetween } from "../flag-values.js";

const MAX_PORT = 65_535;

export default defineCommand("serve", {
  summary: "Search and explore the index in a browser",
  example: "serve --port 8090",
})
  .option("--port <n>", "the port to listen on; 0 takes a free one (default: 8090)", integerBetween(0, MAX_PORT))
  .option("--host <address>", "the address to listen on (default: 127.0.0.1)")
  .option("--index <dir>", "the index (default: store/lucene_index)")
  .action(async (flags, command) => {
    await respond(
      command,
      (options) => serve({ ...flags, ...options, ownsProcess: true }),
      ({ url }) => `Open ${url} in a browser. Ctrl-C stops the server.`,
    );
    // The server only reads, so it has nothing to finish.
    process.once("SIGINT", () => process.exit(130));
  });
