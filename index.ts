// What the package gives to other programs.
export { type Options, optionsSchema, type Overrides } from "./shared/call/options";
export { type Result, resultSchema, type ResultTurn, type Task } from "./shared/call/result";
export type { Entity } from "./shared/call/transcript";
export { type GuardOptions, type MaskedTurn, redact, type SpokenTurn } from "./shared/redaction/guard";
