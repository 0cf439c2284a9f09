import type { Draft, DraftTurn } from "../draft";
import { htmlToText } from "../html";
import { joinWords } from "../words";
import { withoutNotices } from "./notices";
import { inOrderSpoken } from "./order";
import { atPaceOfSpeech } from "./pace";
import { withoutStrayLabels } from "./stray-labels";

// A reading that parts a question from its answer, or runs two speakers together, leaves the answer unmasked.

/** What a format marks so plainly that only strong signs count against it. */
interface Marked {
  speakers?: true;
  order?: true;
}

/** Checks a reading for what readers get wrong, and repairs that. */
export function checked(draft: Draft, marked: Marked = {}): Draft {
  const said = withoutNotices(withoutStrayLabels(withoutHtml(draft), marked.speakers));
  return inOrderSpoken(withWordsJoined(atPaceOfSpeech(said)), marked.order);
}

function withoutHtml(draft: Draft): Draft {
  const turns = draft.turns.map((turn) => (/[<&]/.test(turn.text) ? { ...turn, text: htmlToText(turn.text) } : turn));
  return { ...draft, turns };
}

function withWordsJoined(draft: Draft): Draft {
  return areWords(draft.turns) ? { ...draft, kind: "transcript", turns: joinWords(draft.turns) } : draft;
}

/** People give one-word answers too, but not one after another, and not at the pace of speech. */
function areWords(all: DraftTurn[]): boolean {
  const turns = all.filter(({ text }) => /[\p{L}\p{N}]/u.test(text));
  const share = (test: (turn: DraftTurn, before: DraftTurn | undefined) => boolean): number =>
    turns.filter((turn, index) => test(turn, turns[index - 1])).length / turns.length;
  if (turns.length < 4 || share(({ text }) => text.length <= 40 && !/\S\s+\S/.test(text)) < 0.85) return false;

  const sameVoice = share(
    (turn, before) => turn.speaker === before?.speaker && turn.name === before?.name && turn.role === before?.role,
  );
  if (share(({ offsetMs }) => offsetMs !== undefined) < 0.5) return turns.length >= 12 && sameVoice >= 0.7;
  const closeBehind = share(({ offsetMs = NaN }, before) => {
    const gapMs = offsetMs - (before?.offsetMs ?? NaN);
    return gapMs > 0 && gapMs <= 1500;
  });
  return sameVoice >= 0.4 && closeBehind >= 0.5;
}
