// Usage: npm run soak [-- --times N] [--seed N] [NAME]
// Runs the property tests of the core on many more cases than `npm test` does, from a fresh seed.
import { randomInt } from "node:crypto";
import { parseArgs } from "node:util";
import { NATIVE } from "./lib/cargo.js";
import { main, run, say } from "./lib/shell.js";

await main(() => {
  const { values, positionals } = parseArgs({
    options: {
      times: { type: "string", default: "10" },
      seed: { type: "string", default: String(randomInt(2 ** 32)) },
    },
    allowPositionals: true,
  });
  say(`to repeat this run: npm run soak -- --times ${values.times} --seed ${values.seed}`);
  const env = { NETATLAS_TIMES: values.times, NETATLAS_SEED: values.seed };
  run("cargo", ["test", ...NATIVE, "--test", "library", "--", ...positionals], env);
  return Promise.resolve();
});
