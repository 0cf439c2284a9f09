import type { RawTranscript, RawTurn } from "../call/transcript";
import type { Draft, DraftTurn } from "./draft";
import { readFields } from "./fields";
import { readLocale } from "./locale";
import { identifySpeakers } from "./participants";

const HARMLESS_TURN_IDS = [
  /^(([a-z]{1,2}|turn|item|msg|message|utt|utterance|seg|segment|line|row|cue|doc|document)[ _-]?)?\d{1,6}([._-]\d{1,2})?$/i,
  /^[a-z]$/i,
  // A GUID, which may have lost a digit or gained a counter. Its letters tell it from a card number.
  /^(?=.*[a-f])[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{10,13}([/-]\d{1,5}){0,2}$/i,
];

/** Gives every turn an id and a speaker that hold nothing personal, and the role that the file states or implies. */
export function toTranscript(draft: Draft, askedFields: string[] = []): RawTranscript {
  const { language, turns: drafts, people = [], warnings, startedAt, records = [], ...rest } = draft;
  const ids = turnIds(drafts);
  const { speakers, labels } = identifySpeakers(drafts, people);
  const turns = drafts.map(({ id, speaker, name, role, ...said }, index): RawTurn => {
    return { id: ids[index] ?? "", participantId: "unknown", role: "unknown", ...speakers[index], ...said };
  });
  const locale = readLocale(language);
  const transcript = {
    ...rest,
    ...(locale && { locale }),
    ...(startedAt && { startedAt }),
    turns,
    ...(labels.length > 0 && { labels }),
    ...(warnings?.length && { warnings }),
  };
  const fields = readFields(records, transcript, askedFields);
  return fields ? { ...transcript, fields } : transcript;
}

/** Keeps each id that is harmless and not used before. Any other turn is known by its position. */
function turnIds(turns: DraftTurn[]): string[] {
  const taken = new Set<string>();
  const kept = turns.map((turn) => {
    const id = turn.id?.trim();
    if (!id || id.length > 64 || taken.has(id) || !HARMLESS_TURN_IDS.some((form) => form.test(id))) return undefined;
    taken.add(id);
    return id;
  });
  return kept.map((id, index) => {
    if (id !== undefined) return id;
    let position = String(index + 1);
    for (let attempt = 2; taken.has(position); attempt++) position = `${index + 1}-${attempt}`;
    return position;
  });
}
