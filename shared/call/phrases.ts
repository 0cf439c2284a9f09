import type { RawTurn, TimedWord } from "./transcript";

/** What was said between two pauses, and where it starts in its turn's text. */
export interface Phrase extends RawTurn {
  offset: number;
}

/** A rough recogniser's words follow each other with no gap, except where the speaker pauses. */
export const PAUSE_MS = 100;

/** A rough recogniser's turn, cut at its pauses. A turn whose words are not timed is one phrase. */
export function phrasesOf(turn: RawTurn): Phrase[] {
  const { text, words = [] } = turn;
  if (words.map((word) => word.text).join(" ") !== text || !words.length) return [{ ...turn, offset: 0 }];

  const runs: { offsetMs: number; endMs: number; words: TimedWord[] }[] = [];
  for (const word of words) {
    let run = runs.at(-1);
    if (!run || word.offsetMs - run.endMs >= PAUSE_MS)
      runs.push((run = { offsetMs: word.offsetMs, endMs: 0, words: [] }));
    run.words.push(word);
    run.endMs = word.offsetMs + word.durationMs;
  }
  let next = 0;
  return runs.map(({ offsetMs, endMs, words: own }) => {
    const phrase = { ...turn, offsetMs, durationMs: endMs - offsetMs, words: own, offset: next };
    phrase.text = own.map((word) => word.text).join(" ");
    next += phrase.text.length + 1;
    return phrase;
  });
}
