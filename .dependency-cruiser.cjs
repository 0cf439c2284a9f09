// Imports run one way. docs/architecture.md shows the floors.

/** From the ground up. Each part may import itself and the floors below, and what `BESIDE` adds. */
const FLOORS = [
  ["shared/(call/|(clock|decode-text|log|orchestrations)\\.ts)"],
  ["shared/inputs/", "shared/audio/", "shared/redaction/", "shared/settings/"],
  ["shared/storage/", "shared/analysis/"],
  ["shared/(engines/|(platform|services)\\.ts)"],
  ["shared/pipeline/", "shared/review/", "shared/notify/"],
  ["functions/"],
  ["local/", "(cli|index)\\.ts"],
];
const BESIDE = { "shared/pipeline/": ["shared/review/", "shared/notify/"], "(cli|index)\\.ts": ["local/"] };

const PACKAGES = "node_modules/";
const anyOf = (paths) => `^(${paths.join("|")})`;
const rule = (name, from, to) => ({ name, severity: "error", from, to });

module.exports = {
  forbidden: [
    rule("no-circle", {}, { circular: true }),
    ...FLOORS.flatMap((parts, floor) =>
      parts.map((part) =>
        rule(
          `floor-${floor}-imports-only-downward`,
          { path: `^${part}` },
          {
            pathNot: [PACKAGES, anyOf([part, ...(BESIDE[part] ?? []), ...FLOORS.slice(0, floor).flat()])],
            dependencyTypesNot: ["core"],
            couldNotResolve: false,
          },
        ),
      ),
    ),
    {
      name: "every-file-has-a-floor",
      severity: "error",
      from: { pathNot: [PACKAGES, anyOf([...FLOORS.flat(), "web/"])] },
      to: {},
    },
    rule("no-lost-file", {}, { path: "^\\.", couldNotResolve: true }),
    rule("shared-knows-no-functions-api", { path: "^shared/" }, { path: "@azure/functions|durable-functions" }),
    rule("page-stands-apart", { path: "^web/" }, { path: "^(functions|local|test)/" }),
    rule("page-takes-only-types", { path: "^web/" }, { path: "^shared/", dependencyTypesNot: ["type-only"] }),
  ],
  options: {
    // Imports of types count too.
    tsPreCompilationDeps: true,
    doNotFollow: { path: PACKAGES },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "require", "node", "default"] },
  },
};
