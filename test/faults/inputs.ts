import { chat } from "../support/chat";
import { toneWav } from "../support/scripted-speech";

const QUESTION = "Can I take your name?";
const ANSWER = "My name is Ottoline Featherstone, and my card is 4539 1488 0343 6467.";

/** What every good input says, and nothing outside `inbox` may. */
export const PLANTED = /ottoline|featherstone|4539 ?1488|0343 ?6467/i;

/** Records and results may name their file. Histories and logs may not, nor hold a key or a SAS link. */
export const NOT_FOR_TRACES = /private-file|speech-key|language-key|sig=/;

/** Each call of a round says one of these, which nothing would mask by itself. */
const WORDS =
  `anvil bagpipe banjo barrel blender bonnet bookcase candle canoe carpet chisel compass corkscrew cradle cushion
  doormat easel flute funnel goblet hammock harmonica helmet kayak kettle ladder lantern mattress microscope mitten napkin
  padlock parasol pillow piano quilt saddle saucepan scooter shovel skillet sofa suitcase teapot telescope toaster trombone
  trumpet umbrella wheelbarrow`.split(/\s+/);

const wordOf = (number: number) => WORDS[number % WORDS.length];

/** By a call's number, of every twenty. */
const FATES = {
  3: "corrected",
  5: "corrected",
  6: "erased by id",
  7: "erased by field",
  12: "corrected",
  16: "corrected",
} as const;

export interface Input {
  name: string;
  content: unknown;
  isBad: boolean;
  word: string;
  customer: string;
  /** It took place days before it arrives, so it goes into a daily file that other calls have made. */
  isLate: boolean;
  fate?: (typeof FATES)[keyof typeof FATES];
}

const BAD_FILES = [
  ["json", ""],
  ["json", `{"conversationItems": [{"text": "${ANSWER}`],
  ["wav", toneWav().subarray(0, 30)],
] as const;

/** Of every twenty, one is a bad file, four are mono, four stereo and the rest chats. No two good ones are alike. */
export function inputNumbered(number: number): Input {
  const stem = `private-file-${number}`;
  const word = wordOf(number);
  const about = {
    word,
    customer: `customer-${number}`,
    isLate: number % 3 === 0,
    fate: FATES[number % 20],
    isBad: false,
  };
  if (number % 20 === 19) {
    const [extension, content] = BAD_FILES[Math.floor(number / 20) % BAD_FILES.length];
    return { ...about, name: `${stem}.${extension}`, content, isBad: true };
  }
  if (number % 5 < 2) {
    const content = toneWav(200 + (number % 2000), { channels: 1 + (number % 5), seconds: 3 });
    return { ...about, name: `${stem}.wav`, content };
  }
  const content = chat(QUESTION, ANSWER, `Thank you. I have refunded ${number} points.`, `And my ${word} is broken.`);
  return { ...about, name: `${stem}.json`, content };
}

export const metadataOf = ({ customer, isLate }: Input) => ({
  fields: JSON.stringify({ customer, startedAt: isLate ? "2025-03-03T10:00:00Z" : undefined }),
});

export const WORD_HEARD_AT_MS = 2850;

/** What the Speech simulator hears in the recording at a path. */
export const spokenOn = (path: string, channels?: number[]) => [
  { text: QUESTION, channel: channels?.[0], speaker: 1, offsetMs: 0, durationMs: 400 },
  { text: ANSWER, channel: channels?.at(-1), speaker: 2, offsetMs: 500, durationMs: 1400 },
  {
    text: `I have ordered a new ${wordOf(Number(/(\d+)\.wav/.exec(path)[1]))}.`,
    channel: channels?.[0],
    speaker: 1,
    offsetMs: 2300,
    durationMs: 600,
  },
];
