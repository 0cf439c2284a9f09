import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { MODEL_RATE } from "../loudness";
import type { Models } from "../models";
import { closeSession, openSession } from "../onnx-runtime";
import type { HeardWord, Listener } from "../listener";
import { endsSentence } from "../utterances";
import { type PlacedToken, align } from "./align";
import { withAttention } from "./graph";
import { type Sessions, search } from "./search";

/** "4, 1, 9" takes three tokens a digit. More than this is a loop. */
const MOST_TOKENS = { perSecond: 9, besides: 4 };
/** The first three stand for no text. */
const FIRST_TEXT_TOKEN = 3;
const SPACE = 0x20;
/** Under these a word is in doubt. */
const LEAST = { probability: 0.3, focus: 0.4 };
const LEAST_OF_OPENING = { probability: 0.1, focus: 0.15 };

export interface Moonshine {
  sessions: Sessions;
  close(): void;
}

/** Loads the built-in model once for all threads. */
export async function openMoonshine(files: Models["recogniser"]): Promise<Moonshine> {
  const [encoder, decoder] = await Promise.all([
    readFile(files.encoder).then(openSession),
    readFile(files.decoder).then(withAttention).then(openSession),
  ]);
  return { sessions: { encoder, decoder }, close: () => [encoder, decoder].forEach(closeSession) };
}

type Placed = PlacedToken & { bytes: Buffer };

export function moonshineListener(sessions: Sessions, tokensFile: string): Listener {
  const vocabulary = readFileSync(tokensFile, "latin1").split("\n");
  const bytesOf = (id: number): Buffer =>
    Buffer.from(id < FIRST_TEXT_TOKEN ? "" : (vocabulary[id]?.split(" ")[0] ?? ""), "base64");

  return (sound) => {
    const tokens = search(sessions, sound, MOST_TOKENS.besides + (MOST_TOKENS.perSecond * sound.length) / MODEL_RATE);
    const words = byWord(align(tokens).map((token) => ({ ...token, bytes: bytesOf(token.id) }))).map(wordOf);
    return { text: words.map(({ text }) => text).join(" "), words };
  };
}

const textOf = (tokens: Placed[]): string => Buffer.concat(tokens.map(({ bytes }) => bytes)).toString();
/** A token that holds part of a character counts as a letter. */
const isSpoken = (token: Placed): boolean => /[\p{L}\p{N}\uFFFD]/u.test(textOf([token]));

/** A word starts with a space. A mark that stands alone goes with a neighbour. */
function byWord(tokens: Placed[]): Placed[][] {
  const words: Placed[][] = [[]];
  const lastSpoken = tokens.findLastIndex(isSpoken);
  tokens.forEach((token, at) => {
    if (token.bytes[0] === SPACE && at <= lastSpoken && words.at(-1)?.some(isSpoken)) words.push([]);
    words.at(-1)?.push(token);
  });
  return lastSpoken < 0 ? [] : words;
}

function wordOf(tokens: Placed[], at: number, words: Placed[][]): HeardWord {
  // Any of many short words may open the next sentence, and the full stop before it takes most of its frames.
  const isOpening =
    tokens.length === 1 && /^ \p{L}{1,3}$/u.test(textOf(tokens)) && endsSentence(textOf(words[at - 1] ?? []));
  const least = isOpening ? LEAST_OF_OPENING : LEAST;
  const spoken = tokens.filter(isSpoken);
  return {
    text: textOf(tokens).replace(/\s+/g, " ").trim(),
    start: tokens[0]?.start ?? 0,
    peaks: spoken.map(({ peak }) => peak),
    isDoubtful: spoken.some(({ probability, focus }) => probability < least.probability || focus < least.focus),
  };
}
