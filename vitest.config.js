import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // Browser tests often wait for frames, which leaves time for one more.
    maxWorkers: availableParallelism() + 1,
    // Each file would otherwise load Playwright anew.
    isolate: false,
    projects: [
      { extends: true, test: { name: "unit", include: ["web/src/**/*.test.ts"] } },
      {
        extends: true,
        test: {
          name: "end-to-end",
          include: ["tests/**/*.test.ts"],
          // These limits only catch a hang: they are far above what a busy machine needs.
          testTimeout: 180_000,
          hookTimeout: 180_000,
          expect: { poll: { timeout: 60_000 } },
        },
      },
    ],
  },
});
