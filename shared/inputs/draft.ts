import type { Problem } from "../call/errors";
import type { Overrides } from "../call/options";
import type { Kind, RawTranscript, RawTurn, Role } from "../call/transcript";
import { readLocale } from "./locale";
import { readLabel, type LabelReading } from "./speakers";

/** A turn as its file has it. Its id, speaker, name and role may be missing, and may be personal. */
export interface DraftTurn extends Omit<RawTurn, "id" | "participantId" | "role"> {
  id?: string;
  speaker?: string;
  /** The speaker's name, where the file gives both that and an id. */
  name?: string;
  role?: string;
}

/** One conversation or document as its file has it. Every format is read into this. */
export interface Draft extends Pick<RawTranscript, "durationMs" | "unheard"> {
  kind: Kind;
  language?: unknown;
  turns: DraftTurn[];
  warnings?: Problem[];
}

export interface Conversation {
  transcript: RawTranscript;
  /** What the file itself asks for. */
  options?: Overrides;
}

const NO_SPEAKER = "unknown";

const HARMLESS_TURN_IDS = [
  /^(([a-z]{1,2}|turn|item|msg|message|utt|utterance|seg|segment|line|row|cue|doc|document)[ _-]?)?\d{1,6}([._-]\d{1,2})?$/i,
  /^[a-z]$/i,
  // A GUID, which may have lost a digit or gained a counter. Its letters tell it from a card number.
  /^(?=.*[a-f])[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{10,13}([/-]\d{1,5}){0,2}$/i,
];

/** Gives every turn an id and a speaker that hold nothing personal, and the role that the file states or implies. */
export function toTranscript({ language, turns: drafts, warnings, ...rest }: Draft): RawTranscript {
  const ids = turnIds(drafts);
  const { speakers, labels } = identifySpeakers(drafts);
  const turns = drafts.map(({ id, speaker, name, role, ...said }, index): RawTurn => {
    return { id: ids[index] ?? "", participantId: NO_SPEAKER, role: "unknown", ...speakers[index], ...said };
  });
  const locale = readLocale(language);
  return {
    ...rest,
    ...(locale && { locale }),
    turns,
    ...(labels.length > 0 && { labels }),
    ...(warnings?.length && { warnings }),
  };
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

interface Label extends LabelReading {
  text: string;
  /** The same for "AGENT" and "Agent ". */
  key: string;
}

/** Reads each spelling once, however many turns have it. */
function labelReader(): (spelling: string | undefined) => Label | undefined {
  const labels = new Map<string, Label>();
  return (spelling) => {
    if (!spelling?.trim()) return undefined;
    let label = labels.get(spelling);
    if (!label) {
      const text = spelling.trim().replace(/\s+/g, " ");
      label = { text, key: text.normalize("NFKC").toLowerCase(), ...readLabel(text) };
      labels.set(spelling, label);
    }
    return label;
  };
}

function identifySpeakers(turns: DraftTurn[]): {
  speakers: (Pick<RawTurn, "participantId" | "role"> | undefined)[];
  labels: NonNullable<RawTranscript["labels"]>;
} {
  const read = labelReader();
  const speakerOf = (turn: DraftTurn): Label | undefined => read(turn.speaker) ?? read(turn.name) ?? read(turn.role);

  const statedRoles = new Map<string, Role>();
  const participantIds = new Map<string, string>();
  for (const turn of turns) {
    const speaker = speakerOf(turn);
    if (!speaker) continue;
    const role = read(turn.role)?.role ?? "unknown";
    if (role !== "unknown" && !statedRoles.has(speaker.key)) statedRoles.set(speaker.key, role);
    if (speaker.harmless && !participantIds.has(speaker.key)) participantIds.set(speaker.key, speaker.text);
  }

  let standIns = 0;
  const participantIdOf = ({ key }: Label): string => {
    while (!participantIds.has(key)) {
      const standIn = `speaker-${++standIns}`;
      if (!participantIds.has(standIn)) participantIds.set(key, standIn);
    }
    return participantIds.get(key) ?? NO_SPEAKER;
  };

  const labels = new Map<string, { participantId: string; label: string }>();
  const speakers = turns.map((turn) => {
    const speaker = speakerOf(turn);
    if (!speaker) return undefined;
    const participantId = participantIdOf(speaker);
    const name = read(turn.name);
    for (const label of [speaker, name]) {
      if (label && !label.harmless && !labels.has(label.key))
        labels.set(label.key, { participantId, label: label.text });
    }
    const roles = [read(turn.role)?.role, statedRoles.get(speaker.key), speaker.role, name?.role];
    return { participantId, role: roles.find((role) => role && role !== "unknown") ?? "unknown" };
  });
  return { speakers, labels: [...labels.values()] };
}
