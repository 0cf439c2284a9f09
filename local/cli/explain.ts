import { inspectAudio } from "../../shared/audio";
import type { ByteSource } from "../../shared/call/byte-source";
import type { EngineContext, Recording } from "../../shared/call/engines";
import { CallError } from "../../shared/call/errors";
import { checkFileSize } from "../../shared/call/limits";
import { mergeOverrides, type Options, type Overrides, resolveOptions } from "../../shared/call/options";
import type { RawTranscript, RawTurn } from "../../shared/call/transcript";
import { readConversations } from "../../shared/inputs";
import { type ExplainedTurn, explainMasks, type Verdict } from "../../shared/redaction/explain";
import type { Settings } from "../../shared/settings";
import { deviceTranscriber } from "../speech";
import { readConfiguration } from "./configuration";
import { fileSource, sidecarOf } from "./local-file";
import { printable } from "./progress";
import { reasonOf, UsageError } from "./usage-error";

export interface ExplainFlags {
  options?: string;
}

const MOST_QUOTED_LENGTH = 60;

/** Prints what the guard makes of a file. It runs in this process alone, and neither stores nor sends anything. */
export async function explain(path: string, flags: ExplainFlags): Promise<number> {
  const { settings } = await readConfiguration(flags.options);
  const source = await fileSource(path).catch((error: unknown) => {
    throw new UsageError(`Cannot read ${path}: ${error instanceof CallError ? "it is not a file" : reasonOf(error)}.`);
  });
  try {
    checkFileSize(source.size);
    const given = (await sidecarOf(path))?.options;
    const conversations = await read(source, resolveOptions(settings.AFTERCALL_OPTIONS, given), settings);
    for (const [index, { transcript, options: own }] of conversations.entries()) {
      if (conversations.length > 1) console.log(`Conversation ${index + 1} of ${conversations.length}\n`);
      print(transcript, resolveOptions(settings.AFTERCALL_OPTIONS, mergeOverrides(own, given)));
    }
    return 0;
  } catch (error) {
    if (!(error instanceof CallError)) throw error;
    console.error(printable(`${path}: ${error.message}`));
    return 1;
  }
}

async function read(
  source: ByteSource,
  options: Options,
  settings: Settings,
): Promise<{ transcript: RawTranscript; options?: Overrides }[]> {
  const info = await inspectAudio(source);
  if (!info) return readConversations(source, options);
  const transcriber = deviceTranscriber({ modelDirectory: settings.SPEECH_MODEL_DIR, onNotice: console.error });
  try {
    // On this machine it needs neither a blob nor checkpoints.
    const [recording, context] = [{ source, info } as Recording, { callId: "explain", options } as EngineContext];
    return [{ transcript: await transcriber.transcribe(recording, context) }];
  } finally {
    await transcriber.close();
  }
}

function print(raw: RawTranscript, options: Options): void {
  const { turns, warnings } = explainMasks(raw, options);
  for (const [index, turn] of raw.turns.entries()) {
    const explained = turns[index];
    if (explained) console.log(describeTurn(index + 1, turn, explained));
  }
  const verdicts = turns.flatMap((turn) => turn.verdicts);
  const masks = verdicts.filter(({ category }) => category).length;
  console.log(`\n${masks} masked, ${verdicts.length - masks} suspect but kept.`);
  for (const { message } of [...(raw.warnings ?? []), ...warnings]) console.log(`warning: ${printable(message)}`);
  console.log();
}

function describeTurn(number: number, raw: RawTurn, { text, language, verdicts }: ExplainedTurn): string {
  const speaker = raw.role === "unknown" ? `speaker ${raw.participantId}` : raw.role;
  const lines = [
    `${String(number).padStart(3)}  ${speaker} (${language}): ${text}`,
    ...verdicts.map((verdict) => describeVerdict(verdict, raw.text)),
  ];
  return lines.map(printable).join("\n");
}

function describeVerdict({ start, end, category, rules }: Verdict, text: string): string {
  const said =
    end - start > MOST_QUOTED_LENGTH ? `${text.slice(start, start + MOST_QUOTED_LENGTH)}…` : text.slice(start, end);
  return `       ${category ? `masked "${said}" as ${category}` : `kept   "${said}"`}: ${rules.join("; ")}`;
}
