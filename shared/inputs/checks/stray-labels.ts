import { type Draft, type DraftTurn, warned } from "../draft";
import { SPOKEN } from "../formats/dialogue-or-prose";
import { isFullName, LABEL_AFTER_SENTENCE, readSpeakerLine, shapeOfLabel } from "../formats/speaker-line";
import { checkLimit } from "../limits";
import { readLabel } from "../speakers";

/** "[00:01:23]", which transcribers put into the text every so often. */
const STAMP_IN_TEXT = /(?:^| )[[(]\d\d:\d\d:\d\d(?:[.,]\d{1,3})?[\])](?= |$)/gm;

/** What chat widgets call someone who gave no name. */
const WEB_VISITOR = /^(?:Web User|Visitor) \w+$/;

/** Parts a turn that holds the lines of several speakers, and takes time stamps out of its text. */
export function withoutStrayLabels(draft: Draft, speakersAreMarked = false): Draft {
  const known = new Set(
    [
      ...draft.turns.flatMap(({ speaker, name }) => [speaker, name]),
      ...(draft.people ?? []).map(({ name }) => name),
    ].map((label) => label?.toLowerCase()),
  );
  const repaired = draft.turns.flatMap((turn) =>
    /[:：]/.test(turn.text) ? repair(turn, known, speakersAreMarked) : turn,
  );
  const first = repaired.findIndex((turn, index) => turn !== draft.turns[index]);
  if (first < 0) return draft;
  checkLimit("turns", repaired.length);
  const message =
    `Speakers' labels or time stamps stood inside a turn, and were taken out; the first was in turn ${first + 1}. ` +
    "Check who says what.";
  return warned({ ...draft, turns: repaired }, "reading-repaired", message);
}

function repair(turn: DraftTurn, known: Set<string | undefined>, speakersAreMarked: boolean): DraftTurn[] {
  const lines = turn.text
    .replace(LABEL_AFTER_SENTENCE, (space, label: string) =>
      known.has(label.toLowerCase()) || shapeOfLabel(label) === "role" ? "\n" : space,
    )
    .split("\n");
  const openings = lines.map((line) => {
    const opening = readSpeakerLine(line);
    // "Customer: Maria Lopez" is a line of a form.
    if (!opening?.text || opening.faint || isFullName(opening.text)) return undefined;
    const shape = shapeOfLabel(opening.label);
    const isKnown = known.has(opening.label.toLowerCase());
    const isSomeone = shape === "name" || WEB_VISITOR.test(opening.label);
    return isKnown || shape === "role" || (isSomeone && opening.start) ? { ...opening, isKnown } : undefined;
  });
  // One label alone may be someone who is addressed, and "Sales: 0800 111" is a line of a list.
  const said = openings.flatMap((opening) =>
    opening && (SPOKEN.test(opening.text) || /[.!。]$/.test(opening.text)) ? opening.label : [],
  );
  const roles = new Set([turn.role ?? turn.speaker ?? "", ...said].map((label) => readLabel(label).role));
  const areSeveral = new Set(said).size > 1 || (roles.has("agent") && roles.has("customer"));
  const hasOthers = areSeveral || openings.some((opening, index) => index > 0 && opening?.isKnown);
  // A message that is known to be someone's may quote a question and its answer.
  const mayQuote =
    speakersAreMarked && Boolean(turn.speaker ?? turn.name ?? turn.role) && openings.filter(Boolean).length < 3;
  if (!hasOthers || mayQuote) {
    const text = turn.text.replace(STAMP_IN_TEXT, "");
    return [text === turn.text || !text.trim() ? turn : { ...turn, text: text.trim() }];
  }

  const { words, spoken, durationMs, ...first } = turn;
  const turns: DraftTurn[] = [{ ...first, text: "" }];
  for (const [index, line] of lines.entries()) {
    const [opening, current] = [openings[index], turns.at(-1)];
    if (opening) {
      turns.push({
        speaker: opening.label,
        text: opening.text,
        ...(turn.offsetMs !== undefined && { offsetMs: turn.offsetMs }),
      });
    } else if (current) {
      current.text += current.text ? `\n${line}` : line;
    }
  }
  return turns.filter(({ text }) => text.trim());
}
