import { type Spoken, isTimed, wordsIn } from "./doubt";

/** A group of digits, however it was misheard, is no longer than this. */
const GROUP = { ms: 4000, words: 7 };
/** People pause this long between groups, while the other side types. */
const MAX_PAUSE_MS = 5000;
/** With this much masked, a card's number is whole, and what stands around it is talk. */
const WHOLE_NUMBER = { groups: 4, digits: 15 };

const DIGIT = /^(\p{N}|zero|one|two|three|four|five|six|seven|eight|nine|double|triple)$/u;
/** What people say around a number. */
const SMALL_TALK = new Set(
  `a again ahead all alright and are bye can course did fine get go good got great have here hmm hold huh i is it it's
  just let me mm moment much no now of ok okay on perfect please problem ready right second so sorry sure thank thanks
  that that's the there uh um very welcome yeah yep yes you`.split(/\s+/),
);

const isGroupSized = ({ start, end, turn }: Spoken): boolean =>
  end - start <= GROUP.ms && wordsIn(turn).length <= GROUP.words;
const isSmallTalk = ({ turn }: Spoken): boolean =>
  wordsIn(turn)
    .join(" ")
    .replace(/one (moment|second)/, "$1")
    .split(" ")
    .every((word) => SMALL_TALK.has(word));
const digitsIn = ({ turn }: Spoken): number => wordsIn(turn).filter((word) => DIGIT.test(word)).length;

/** Short, but more than a sign of listening: it ends a number that the other side is reading. */
const isRemark = (spoken: Spoken): boolean =>
  spoken.isReadable && wordsIn(spoken.turn).length >= 4 && digitsIn(spoken) < 2;

/** One speaker's short or masked turns in a row. */
interface Run {
  turns: Spoken[];
  isAnswer: boolean;
}

/**
 * Unmasked turns that are most likely groups of a number. A recogniser that gives no word times is a small one, and
 * hears "eight two eight two" as "A to a two". The rhythm gives them away. `turns` are in time order.
 */
export function misheardGroups(turns: Spoken[]): Spoken[] {
  return runsOf(turns).flatMap(({ turns: run, isAnswer }) => {
    const masked = run.filter(({ isMasked }) => isMasked);
    const unmasked = run.filter(({ isMasked }) => !isMasked);
    const numbers = masked.filter((spoken) => digitsIn(spoken) >= 2);
    const isAmongNumbers = ({ start }: Spoken): boolean =>
      start > (numbers[0]?.start ?? Infinity) && start < (numbers.at(-1)?.start ?? -Infinity);

    const digits = numbers.reduce((sum, spoken) => sum + digitsIn(spoken), 0);
    const isWhole = numbers.length >= WHOLE_NUMBER.groups || digits >= WHOLE_NUMBER.digits;
    const hasRhythm = isAnswer && run.filter((spoken) => !isSmallTalk(spoken)).length >= 3;
    const mayHaveMore = !isWhole && (numbers.length > 0 || hasRhythm);
    return unmasked.filter((spoken) => isAmongNumbers(spoken) || (mayHaveMore && !isSmallTalk(spoken)));
  });
}

function runsOf(turns: Spoken[]): Run[] {
  const runs: Run[] = [];
  const open = new Map<number, Run>();
  turns.forEach((spoken, index) => {
    // The other side's "mm-hm" or reading back does not end a number. A sentence from anybody does.
    if (isTimed(spoken.turn) || !(spoken.isMasked || isGroupSized(spoken))) {
      open.clear();
      return;
    }
    let run = open.get(spoken.channel);
    if (isRemark(spoken)) open.clear();
    if (!run || spoken.start - (run.turns.at(-1)?.end ?? 0) > MAX_PAUSE_MS) {
      run = { turns: [], isAnswer: Boolean(turns[index - 1]?.isSensitive) };
      runs.push(run);
    }
    open.set(spoken.channel, run);
    run.turns.push(spoken);
  });
  return runs;
}
