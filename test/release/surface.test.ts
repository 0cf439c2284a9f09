import { join } from "node:path";
import ts from "typescript";
import { releases } from "./releases";
import { publicSurface } from "./surface";

describe.each(releases)("release $version", ({ path, read }) => {
  test("its routes, commands, settings, options, exports and fields are all still there", () => {
    const today = new Set(publicSurface());
    const released = read("surface.txt").trim().split("\n");
    expect(released.filter((fact) => !today.has(fact))).toEqual([]);
  });

  test("a program written against its types still compiles", () => {
    const root = join(__dirname, "..", "..");
    const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
    const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
    const program = ts.createProgram([path("program.ts")], options);
    const faults = program.getSemanticDiagnostics(program.getSourceFile(path("program.ts")));
    expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
  });
});
