import { z } from "zod";
import type { TimedWord } from "../../call/transcript";
import type { Draft, DraftTurn } from "../draft";
import { checkLimit } from "../limits";
import { field, numeric, parseShape, stringLike, tolerantObject } from "../shapes";
import { byOffset } from "../times";

/** Amazon gives words, not turns. A pause this long always ends a turn. */
const LONG_PAUSE_MS = 2000;
/** A pause this long ends a turn if the other channel has spoken meanwhile. */
const YIELDING_PAUSE_MS = 700;

const milliseconds = numeric.pipe(z.number().min(0).max(1e9)).transform((seconds) => Math.round(seconds * 1000));

const itemSchema = tolerantObject({
  start_time: milliseconds.optional(),
  end_time: milliseconds.optional(),
  speaker_label: stringLike.optional(),
  channel_label: z.string().optional(),
  alternatives: z.array(tolerantObject({ content: stringLike })).min(1),
});
type Item = z.output<typeof itemSchema>;

const segmentSchema = tolerantObject({ start_time: milliseconds, speaker_label: stringLike });
type Segment = z.output<typeof segmentSchema>;

const resultSchema = tolerantObject({
  results: tolerantObject({
    language_code: z.string().optional(),
    items: z.array(itemSchema).optional(),
    speaker_labels: tolerantObject({ segments: z.array(segmentSchema).default([]) }).optional(),
    channel_labels: tolerantObject({
      channels: z.array(tolerantObject({ channel_label: z.string(), items: z.array(itemSchema) })),
    }).optional(),
  }).refine((results) => results.items ?? results.channel_labels, "expected items, but they are missing"),
});

interface Word extends TimedWord {
  /** Punctuation after the word. */
  marks: string;
  speaker: string;
  channel: number | undefined;
}

export const isTranscribeResult = (json: unknown): boolean =>
  field(field(json, "results"), "transcripts", "channel_labels", "speaker_labels") !== undefined;

export function readTranscribeResult(json: unknown): Draft {
  const cure = "Save it again as the service wrote it.";
  const { results } = parseShape(resultSchema, json, "The Amazon Transcribe result", cure);
  const segments = (results.speaker_labels?.segments ?? []).sort((a, b) => a.start_time - b.start_time);
  const words = results.channel_labels
    ? results.channel_labels.channels.flatMap(({ items, channel_label }) => readWords(items, [], channel_label))
    : readWords(results.items ?? [], segments);
  const separator = /^(zh|ja|th)/.test(results.language_code ?? "") ? "" : " ";
  return { kind: "transcript", language: results.language_code, turns: gatherTurns(words.sort(byOffset), separator) };
}

/** Older results name the speaker only on the segment that a word falls in. */
function readWords(items: Item[], segments: Segment[], channelOfAll?: string): Word[] {
  const words: Word[] = [];
  let segment = 0;
  for (const { start_time, end_time, speaker_label, channel_label = channelOfAll, alternatives } of items) {
    const text = alternatives[0]?.content.trim() ?? "";
    const previous = words.at(-1);
    if (start_time === undefined && previous) {
      // Items without times are punctuation, or the "[PII]" that Amazon's own redaction leaves.
      previous.marks += /^\p{P}+$/u.test(text) ? text : ` ${text}`;
      continue;
    }
    const offsetMs = start_time ?? 0;
    while ((segments[segment + 1]?.start_time ?? Infinity) <= offsetMs) segment++;
    const channelNumber = /\d\d?$/.exec(channel_label ?? "")?.[0];
    words.push({
      text,
      offsetMs,
      durationMs: Math.max(0, (end_time ?? offsetMs) - offsetMs),
      marks: "",
      speaker: channel_label ?? speaker_label ?? segments[segment]?.speaker_label ?? "1",
      channel: channelNumber === undefined ? undefined : Number(channelNumber),
    });
  }
  return words;
}

/** On separate channels both may speak at once, so a speaker's turn stays open until they pause or finish a sentence. */
function gatherTurns(words: Word[], separator: string): DraftTurn[] {
  const turns: Word[][] = [];
  const openTurns = new Map<string, Word[]>();
  for (const [index, word] of words.entries()) {
    const open = openTurns.get(word.speaker);
    const last = open?.at(-1);
    if (open && last && continues(last, word, last !== words[index - 1])) {
      open.push(word);
    } else {
      const turn = [word];
      openTurns.set(word.speaker, turn);
      checkLimit("turns", turns.push(turn));
    }
  }
  return turns.map((turn) => toTurn(turn, separator));
}

function continues(last: Word, next: Word, anotherHasSpoken: boolean): boolean {
  const pauseMs = next.offsetMs - (last.offsetMs + last.durationMs);
  if (!anotherHasSpoken) return pauseMs < LONG_PAUSE_MS;
  return next.channel !== undefined && pauseMs < YIELDING_PAUSE_MS && !/[.?!。]/.test(last.marks);
}

function toTurn(turn: Word[], separator: string): DraftTurn {
  const { speaker, channel, offsetMs = 0 } = turn[0] ?? {};
  const endMs = turn.reduce((latest, word) => Math.max(latest, word.offsetMs + word.durationMs), offsetMs);
  const words = turn.map(({ text, marks, offsetMs, durationMs }) => ({ text: text + marks, offsetMs, durationMs }));
  const text = words.map((word) => word.text).join(separator);
  return { speaker, ...(channel !== undefined && { channel }), offsetMs, durationMs: endMs - offsetMs, text, words };
}
