import { Readable } from "node:stream";
import iconv from "iconv-lite";
import type { AudioSource } from "../../../call/byte-source";
import { CallError, type Problem } from "../../../call/errors";
import { empty, unsupported } from "../../../call/refusals";
import { checked } from "../../checks";
import { readDateTime, writeStart } from "../../dates";
import type { Draft, DraftTurn, Person } from "../../draft";
import { checkLimit } from "../../limits";
import { type Place, select, textAt, unpacked, valueAt } from "../../paths";
import { isObject } from "../../shapes";
import { readLabel } from "../../speakers";
import { retimed } from "../../times";
import { unless, where } from "./layout";
import { LOSSES, shownText } from "./lost-text";

// A vCon (IETF) is a container: parties, dialogs that are texts or recordings, and analyses of those in any vendor's shape.

/** A signed vCon is the payload of a JWS. The signature is not checked. */
function vconIn(json: unknown): Place | undefined {
  const file = { value: json };
  const vcon = valueAt(file, "signatures signature") ? { value: unpacked(valueAt(file, "payload")) } : file;
  const isMarked = textAt(vcon, "vcon uuid") !== undefined && valueAt(vcon, "parties") !== undefined;
  const hasDialog = valueAt(vcon, "dialog.0.parties") !== undefined || where("vcon", /^\d/)(vcon);
  return (isMarked || valueAt(vcon, "parties.0") !== undefined) && hasDialog ? vcon : undefined;
}

export const isVcon = (json: unknown): boolean => vconIn(json) !== undefined;

const mediaTypeOf = (dialog: Place): string => textAt(dialog, "mediatype mimetype") ?? "";
const isRecording = where("type", /^(recording|audio|video)$/);

const transcriptsIn = (vcon: Place): Place[] =>
  [...select(vcon, "analysis.*"), ...select(vcon, "attachments.*")].filter(
    (part) => where("type purpose", /transcript|diariz/i)(part) && valueAt(part, "body"),
  );

const textsIn = (vcon: Place): Place[] =>
  select(vcon, "dialog.*").filter(unless("type", /recording|audio|video|transfer|incomplete/));

function bodyOf(part: Place): unknown {
  const body = valueAt(part, "body");
  const isPacked = typeof body === "string" && where("encoding", /^base64/)(part);
  return isPacked ? Buffer.from(body, "base64").toString() : body;
}

/** The first part of an email that is text. */
function textOfMail(body: string, headers: string, depth = 0): string | undefined {
  const boundary =
    /boundary="?([^"\s;]+)/i.exec(headers)?.[1] ?? (/multipart/i.test(headers) ? /^--(\S+)/.exec(body)?.[1] : "");
  if (boundary) {
    for (const part of depth < 5 ? body.split(`--${boundary}`).slice(1, -1) : []) {
      const gap = /\r?\n\r?\n/.exec(part);
      const text = gap && textOfMail(part.slice(gap.index + gap[0].length), part.slice(0, gap.index), depth + 1);
      if (text?.trim()) return text;
    }
    return undefined;
  }
  if (/(^|type:\s*)(image|audio|video|application)\//i.test(headers)) return undefined;
  const charset = /charset="?([\w-]+)/i.exec(headers)?.[1] ?? "";
  const decode = (bytes: Buffer): string => iconv.decode(bytes, iconv.encodingExists(charset) ? charset : "utf-8");
  if (/encoding:\s*base64/i.test(headers)) return decode(Buffer.from(body, "base64"));
  if (!/encoding:\s*quoted-printable/i.test(headers)) return body;
  return body
    .replace(/=\r?\n/g, "")
    .replace(/(?:=[\dA-F]{2})+/g, (run) => decode(Buffer.from(run.replaceAll("=", ""), "hex")));
}

const partyId = (index: string | undefined): string | undefined => index && `party ${index}`;

function readText(dialog: Place): DraftTurn[] {
  const body = bodyOf(dialog);
  const written =
    typeof body === "string"
      ? textOfMail(body, mediaTypeOf(dialog))
      : (textAt({ value: body }, "text message") ?? shownText(body));
  const text = written?.replaceAll("\r\n", "\n").trim();
  // The first of a dialog's parties is the one who wrote it, unless it names another.
  return text ? [{ speaker: partyId(textAt(dialog, "originator parties.0.0 parties.0 parties")), text }] : [];
}

/** A transcript may give the speaker of each line as a dialog does, by a place among the parties. */
function withParties(body: unknown): unknown {
  if (!Array.isArray(body)) return body;
  return body.map((line: unknown) => {
    const party = textAt({ value: line }, "parties parties.0 party") ?? "";
    return isObject(line) && /^\d+$/.test(party) ? { ...line, participantId: partyId(party) } : line;
  });
}

/** A recording lists its parties by channel. */
function byParty(turns: DraftTurn[], dialog: Place | undefined): DraftTurn[] {
  if (!dialog || new Set(turns.map(({ channel }) => channel)).size < 2) return turns;
  return turns.map((turn) => {
    const party = turn.channel === undefined ? undefined : partyId(textAt(dialog, `parties.${turn.channel}`));
    return party && !turn.role && !turn.name && /^\d+$/.test(turn.speaker ?? "") ? { ...turn, speaker: party } : turn;
  });
}

interface Piece extends Pick<Draft, "turns" | "people" | "warnings" | "language"> {
  dialog: Place | undefined;
}

/** One transcript for each dialog: of several, the one that tells most speakers apart. */
function readTranscripts(vcon: Place, readBody: (body: unknown) => Draft[]): Piece[] {
  const voices = (piece?: Piece): number => new Set(piece?.turns.map(({ speaker, role }) => speaker ?? role)).size;
  const best = new Map<string, Piece>();
  let refusal: CallError | undefined;
  for (const analysis of transcriptsIn(vcon)) {
    const index = textAt(analysis, "dialog dialog.0") ?? "0";
    const [dialog] = /^\d+$/.test(index) ? select(vcon, `dialog.${index}`) : [];
    // A text needs no transcript.
    if (dialog && !isRecording(dialog) && valueAt(dialog, "body")) continue;
    try {
      const drafts = readBody(withParties(unpacked(bodyOf(analysis))));
      const piece = {
        ...drafts[0],
        turns: byParty(
          drafts.flatMap(({ turns }) => turns),
          dialog,
        ),
        dialog,
      };
      if (voices(piece) > voices(best.get(index))) best.set(index, piece);
    } catch (error) {
      if (!(error instanceof CallError)) throw error;
      refusal = error;
    }
  }
  if (refusal && best.size === 0)
    throw new CallError(refusal.code, `The vCon's transcript cannot be read. ${refusal.message}`);
  return [...best.values()];
}

function partiesOf(vcon: Place): Person[] {
  return select(vcon, "parties.*").map((party, index) => ({
    id: partyId(String(index)),
    name: textAt(party, "name"),
    role: textAt(party, "role meta.role"),
  }));
}

const PARTLY_READ: Problem = {
  code: "doubtful-reading",
  message:
    "The vCon has a recording with no transcript that can be read, which was left out. Send it as a file of its own.",
};

const recordsOf = (vcon: Place): unknown[] => [
  { conversationId: textAt(vcon, "uuid") },
  vcon.value,
  valueAt(vcon, "dialog.0.meta"),
];

function soundIn(dialog: Place): AudioSource {
  const body = textAt(dialog, "body");
  if (!body) {
    throw unsupported(
      "The vCon has no transcript, and only links to a recording. Links are not followed. Send the recording itself.",
    );
  }
  const bytes = Buffer.from(body, "base64");
  return {
    name: textAt(dialog, "filename"),
    size: bytes.length,
    read: (offset = 0, length = bytes.length - offset) => Readable.from([bytes.subarray(offset, offset + length)]),
  };
}

/** A vCon with nothing in writing. Two recordings that start together are a call's legs, and others follow each other. */
function recordedDraft(vcon: Place, dialogs: Place[]): Draft {
  const starts = dialogs.map((dialog) => readDateTime(textAt(dialog, "start") ?? "", true));
  const [first, ...rest] = dialogs.map(soundIn) as [AudioSource, ...AudioSource[]];
  const areLegs = dialogs.length === 2 && Math.abs((starts[0]?.ms ?? NaN) - (starts[1]?.ms ?? NaN)) < 1000;

  const people = partiesOf(vcon);
  const byChannel = dialogs.slice(0, areLegs ? 2 : 1).flatMap((dialog) => [valueAt(dialog, "parties")].flat());
  const agentChannel = byChannel.findIndex((party) => readLabel(people[Number(party)]?.role ?? "").role === "agent");
  return {
    kind: "audio",
    startedAt: writeStart(starts[0]),
    turns: [],
    people,
    records: recordsOf(vcon),
    recording: {
      sound: { ...first, ...(areLegs ? { otherLeg: rest[0] } : { following: rest }) },
      agentChannel: agentChannel < 0 ? undefined : agentChannel,
    },
  };
}

/** `readBody` reads a transcript in whatever shape it has. */
export function readVcon(json: unknown, readBody: (body: unknown) => Draft[]): Draft {
  const vcon = vconIn(json) ?? { value: json };
  const transcripts = readTranscripts(vcon, readBody);
  const linked = textsIn(vcon).find((dialog) => valueAt(dialog, "body") === undefined);
  const texts = textsIn(vcon)
    .filter((dialog) => valueAt(dialog, "body"))
    .map((dialog): Piece => ({ turns: readText(dialog), dialog }));
  const pieces = [...transcripts, ...texts].sort((a, b) => Number(a.dialog?.step ?? 0) - Number(b.dialog?.step ?? 0));
  const recordings = select(vcon, "dialog.*").filter(isRecording);
  if (pieces.length === 0) {
    if (recordings.length === 0) throw empty("The vCon holds no text, transcript or recording.");
    return recordedDraft(vcon, recordings);
  }

  const starts = pieces.map(({ dialog }) => dialog && readDateTime(textAt(dialog, "start") ?? "", true));
  const [first] = starts.filter((start) => start !== undefined).sort((a, b) => a.ms - b.ms);
  const turns = pieces.flatMap((piece, index) => {
    const sinceFirst = (starts[index]?.ms ?? NaN) - (first?.ms ?? NaN);
    if (Number.isNaN(sinceFirst)) return piece.turns;
    const isText = !transcripts.includes(piece);
    return piece.turns.map((turn) => retimed(isText ? { ...turn, offsetMs: 0 } : turn, { byMs: sinceFirst }));
  });
  checkLimit("turns", turns.length);
  const isPartlyRead = recordings.some(({ step }) => !transcripts.some(({ dialog }) => Number(dialog?.step) === step));
  const draft: Draft = {
    kind: transcripts.length > 0 ? "transcript" : "chat",
    language: transcripts[0]?.language,
    startedAt: writeStart(first),
    turns,
    people: [...transcripts.flatMap(({ people = [] }) => people), ...partiesOf(vcon)],
    warnings: [
      ...transcripts.flatMap(({ warnings = [] }) => warnings),
      ...(isPartlyRead ? [PARTLY_READ] : []),
      ...(linked ? [LOSSES.unread(Number(linked.step) + 1)] : []),
    ],
    records: recordsOf(vcon),
  };
  return checked(draft, { speakers: true });
}
