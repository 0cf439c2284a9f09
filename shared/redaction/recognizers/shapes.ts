import type { Reading } from "../reading";
import { all, any, type Case, firstCase, not, type Rule } from "../rule";
import { fold } from "../text/fold";
import { is, phraseBefore, type Stretch, type Token } from "../text/tokens";
import { DETAILS } from "../words/details";
import { FIRM_HANDLE_WORDS, PROFILE_LINK } from "../words/things";
import { Evidence, type Hit } from "./hit";

export const LINK_RULES = {
  profile: { name: "link to a profile", example: "see [https://instagram.com/mia.k] there" },
  inside: { name: "name, long number or key in a link", example: "see example.com/reset?token=[k29Xf7Qp]" },
  handle: { name: "somebody's handle", example: "ask [@mia.k_77]" },
} satisfies Record<string, Rule>;

interface Handle {
  first: Token;
  /** Without its "@". */
  text: string;
  /** Its words, as capitals and underscores part them. */
  parts: string[];
  /** Whether it is the first in the first turn, and is not said to be anybody's. */
  opensThread: boolean;
  /** Whether it comes where a user name is due. */
  isAskedFor: boolean;
}

const hasName = ({ first, parts, text }: Handle): boolean =>
  /\d\d/.test(text) || parts.some((part) => part.length > 2 && first.language.describe(part).kind === "name");

const hasRareName = ({ first, parts }: Handle): boolean =>
  parts.some((part) => first.language.describe(part).kind === "rareName");

const byCustomer = ({ first }: Handle): boolean => first.role === "customer";
const opensTurn = ({ first }: Handle): boolean => first.opensTurn;
const askedFor = (handle: Handle): boolean => handle.isAskedFor;
const opensThread = (handle: Handle): boolean => handle.opensThread;

/** A handle is a person's unless one of these explains it. */
export const FIRM_HANDLES: Case<Handle>[] = [
  {
    name: "a firm's support account",
    example: "I told @ZorblaxCares twice",
    when: ({ parts, text }) => !/\d\d/.test(text) && parts.some((part) => FIRM_HANDLE_WORDS.test(part)),
  },
  {
    name: "a known firm's account",
    example: "I told @Tesco twice",
    when: (handle) =>
      !hasName(handle) &&
      [fold(handle.text), ...(/[._]/.test(handle.text) ? handle.parts.slice(0, 1) : handle.parts)].some(
        (word) => handle.first.language.describe(word).kind === "thing",
      ),
  },
  {
    name: "an account named by one ordinary word",
    example: "I told @Delta twice",
    when: ({ first, parts }) => parts.length === 1 && first.lexeme.kind === "word",
    unless: [askedFor],
  },
  {
    name: "the account that a customer writes to",
    example: "C: @Zorblax my parcel is late",
    when: [byCustomer, any(opensTurn, all(opensThread, not(hasRareName)))],
    unless: [hasName, askedFor],
  },
];

/** Finds what is personal by its written shape. */
export function findShapes({ tokens, sceneAt, note }: Reading): Hit[] {
  const hits: Hit[] = [];
  let handles = 0;
  for (const stretch of shapesIn(tokens)) {
    const first = tokens[stretch.from];
    if (!first?.shape) continue;
    const { shape } = first;
    const add = (rule: Rule, where = stretch): number =>
      hits.push({ ...where, category: shape.category ?? "NumericIdentifier", evidence: Evidence.proof, rule });

    if (shape.category) add(shape);
    else if (shape.kind === "handle") {
      const text = textOf(tokens, stretch);
      const parts = text.split(/[._-]|(?<=\p{Ll})(?=\p{Lu})/u).map(fold);
      const isFirst = handles++ === 0 && first.turn === 0;
      const { setting, details } = sceneAt(stretch.from);
      const isAskedFor = setting === "dictation" && details.includes(DETAILS.userName);
      // An agent writes to a customer.
      const explanation =
        !(first.role === "agent" && first.opensTurn) &&
        firstCase(FIRM_HANDLES, {
          first,
          text,
          parts,
          isAskedFor,
          opensThread: isFirst && !isAnnounced(tokens, stretch.from),
        });
      if (explanation) note(explanation, stretch, "kept");
      else add(LINK_RULES.handle);
      note(shape, stretch, "followed");
    } else if (shape.kind === "link" && PROFILE_LINK.test(textOf(tokens, stretch))) add(LINK_RULES.profile);
    else {
      for (let at = stretch.from; shape.kind === "link" && at < stretch.to; at++)
        if (isPersonalInLink(tokens, stretch.from, at)) add(LINK_RULES.inside, segmentAround(tokens, at, stretch));
      note(shape, stretch, "kept");
    }
  }
  return hits;
}

/** "My handle, @mina", "I'm @mina", "reach me at @mina". */
const isAnnounced = (tokens: readonly Token[], at: number): boolean =>
  tokens.slice(Math.max(0, at - 4), at).some((token) => is(token, "owner")) ||
  is(tokens[at - 1], "link") ||
  is(tokens[at - 1], "atSign") ||
  phraseBefore("selfIntroduction", tokens, at) ||
  phraseBefore("reaching", tokens, at);

function shapesIn(tokens: readonly Token[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (let at = 0, token; (token = tokens[at]); at++) {
    if (!token.shape) continue;
    const last = stretches.at(-1);
    const parted = token.shape.kind === "link" || token.shape.kind === "handle" ? /\s/ : /[,;] |\n/;
    if (last?.to === at && tokens[at - 1]?.shape === token.shape && !token.opensTurn && !parted.test(token.before))
      last.to++;
    else stretches.push({ from: at, to: at + 1 });
  }
  return stretches;
}

const textOf = (tokens: readonly Token[], { from, to }: Stretch): string =>
  tokens
    .slice(from, to)
    .map(({ before, text }, index) => (index ? before : "") + text)
    .join("");

/** A name in a link goes with the words that hyphens join to it: "help-ana-fenn". */
function segmentAround(tokens: readonly Token[], at: number, link: Stretch): Stretch {
  let [from, to] = [at, at + 1];
  while (from > Math.max(link.from, at - 4) && tokens[from]?.before === "-") from--;
  while (to < Math.min(link.to, at + 4) && tokens[to]?.before === "-") to++;
  return { from, to };
}

function isPersonalInLink(tokens: readonly Token[], start: number, at: number): boolean {
  const token = tokens[at];
  if (!token || /^\.$|\/\//.test(token.before) || at === start) return false;
  const isKey = token.before === "=" && /token|key|code|pass|pwd|auth|sig|id$/.test(tokens[at - 1]?.word ?? "");
  return isKey || /\d{7}/.test(token.word) || (token.lexeme.kind === "name" && token.word.length > 3);
}
