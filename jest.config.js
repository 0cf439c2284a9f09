module.exports = {
  roots: ["<rootDir>/test"],
  // Suites that need .NET, a browser, ffmpeg or reference data are named *.check.ts and have their own scripts.
  testMatch: ["**/*.test.ts"],
  // Only a guard against a hang, so it is long enough for a busy machine.
  testTimeout: 300_000,
  // Jest leaves one core free by default, which on two is half the machine.
  maxWorkers: "100%",
  transform: {
    // import() stays as it is, so that packages published only as ES modules load.
    "\\.ts$": ["@swc/jest", { jsc: { target: "es2022" }, module: { type: "commonjs", ignoreDynamic: true } }],
  },
  moduleNameMapper: { "^@azure/functions-core$": "<rootDir>/local/host/functions-core.ts" },
};
