import { z } from "zod";
import type { Draft } from "../draft";
import { field, numeric, parseShape, stringLike, tolerantObject } from "../shapes";
import { joinWords, type Token } from "../words";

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

export const isTranscribeResult = (json: unknown): boolean =>
  ["transcripts", "items"].every((key) => field(field(json, "results"), key) !== undefined) ||
  field(field(json, "results"), "channel_labels", "speaker_labels") !== undefined;

export function readTranscribeResult(json: unknown): Draft {
  const cure = "Save it again as the service wrote it.";
  const { results } = parseShape(resultSchema, json, "The Amazon Transcribe result", cure);
  const segments = (results.speaker_labels?.segments ?? []).sort((a, b) => a.start_time - b.start_time);
  const words = results.channel_labels
    ? results.channel_labels.channels.flatMap(({ items, channel_label }) => readWords(items, [], channel_label))
    : readWords(results.items ?? [], segments);
  return { kind: "transcript", language: results.language_code, turns: joinWords(words) };
}

/** Older results name the speaker only on the segment that a word falls in. */
function readWords(items: Item[], segments: Segment[], channelOfAll?: string): Token[] {
  let segment = 0;
  let voice: Pick<Token, "speaker" | "channel"> = { speaker: "1" };
  return items.map(({ start_time, end_time, speaker_label, channel_label = channelOfAll, alternatives }) => {
    const text = alternatives[0]?.content.trim() ?? "";
    // Items without times are punctuation, or the "[PII]" that Amazon's own redaction leaves.
    if (start_time === undefined) return { ...voice, text };
    while ((segments[segment + 1]?.start_time ?? Infinity) <= start_time) segment++;
    const channelNumber = /\d\d?$/.exec(channel_label ?? "")?.[0];
    voice = {
      speaker: channel_label ?? speaker_label ?? segments[segment]?.speaker_label ?? "1",
      channel: channelNumber === undefined ? undefined : Number(channelNumber),
    };
    return { ...voice, text, offsetMs: start_time, durationMs: Math.max(0, (end_time ?? start_time) - start_time) };
  });
}
