import type { Reading } from "../reading";
import type { Rule } from "../rule";
import { adjoins, is, phraseAt, type Token } from "../text/tokens";
import { DETAILS } from "../words/details";
import { words } from "../words/list";
import { Evidence, type Hit } from "./hit";

export const EMAIL_RULES = {
  spoken: { name: "spoken email address", example: "it's [j dot doe at example dot com] thanks" },
  stripped: { name: "email address without its signs", example: "use [anu 77 gmailcom] for that" },
  piece: {
    name: "sign and word of an email address",
    example: "C: my email is wrong / C: it has got [underscore bloom] like the flower",
  },
} satisfies Record<string, Rule>;

const ENDINGS = words("com net org edu gov co uk io ie ca au nz de fr nl es pl info biz ac mil eu");
const PROVIDERS = words(
  "gmail googlemail hotmail outlook yahoo icloud aol protonmail proton zoho fastmail ymail btinternet comcast gmx wanadoo onet interia",
);
const RUN_TOGETHER = /(?:mail|yahoo|outlook|icloud|aol)(?:com|co(?:uk|in)|net|org)$/;

const MOST_DOMAIN_TOKENS = 12;
const MOST_MAILBOX_TOKENS = 40;

/** Whether a word is found in the second half of an address, and seldom elsewhere in a dictation. */
export const isDomainWord = (token: Token): boolean =>
  is(token, "atSign") || is(token, "emailSymbol") || PROVIDERS.has(token.word) || token.word === "com";

/** Finds addresses that have no "@". */
export function findSpokenEmails({ tokens, sceneAt }: Reading): Hit[] {
  const hits: Hit[] = [];
  const add = (from: number, to: number, rule: Rule): number =>
    hits.push({ from, to, category: "Email", evidence: Evidence.proof, rule });
  for (let at = 0, token; (token = tokens[at]); at++) {
    if (token.shape || (token.lexeme.kind === "word" && !token.lexeme.lists.size && token.word !== "dot")) continue;
    if (token.lexeme.kind !== "word" && RUN_TOGETHER.test(token.word))
      add(mailboxStart(tokens, at, false), at + 1, EMAIL_RULES.stripped);
    const to = is(token, "atSign") ? domainEnd(tokens, at + 1) : undefined;
    const from = to
      ? mailboxStart(tokens, at, sceneAt(at).recent.includes(DETAILS.email) || at - sceneAt(at).from <= 4)
      : at;
    const next = tokens[at + 1];
    const isPiece =
      is(token, "dot") || token.word === "dot"
        ? (ENDINGS.has(next?.word ?? "") || (next?.word.length === 2 && !next.lexeme.functionWord)) &&
          (token.opensTurn || sceneAt(at).recent.includes(DETAILS.email))
        : token.word === "underscore" && !next?.lexeme.functionWord;
    if (isPiece && adjoins(next)) add(at, at + 2, EMAIL_RULES.piece);
    if (
      to &&
      (from < at ||
        token.opensTurn ||
        (tokens[at - 1]?.lexeme.functionWord === true &&
          sceneAt(at).recent.includes(DETAILS.email) &&
          token.role !== "agent") ||
        PROVIDERS.has(next?.word ?? "") ||
        PROVIDERS.has(`${next?.word}${tokens[at + 2]?.word}`) ||
        (tokens[at - 1]?.opensTurn && phraseAt("acknowledgement", tokens, at - 1)))
    )
      add(from, to, EMAIL_RULES.spoken);
  }
  return hits;
}

/** "And" is in many a firm's name. */
const isGrammar = (token: Token): boolean => token.lexeme.functionWord && token.word.length > 1 && !is(token, "and");

function domainEnd(tokens: readonly Token[], from: number): number | undefined {
  let end: number | undefined;
  for (let at = from, token; (token = tokens[at]) && !token.opensTurn && at < from + MOST_DOMAIN_TOKENS; at++) {
    const afterDot = token.before === "." || is(tokens[at - 1], "emailSymbol");
    if (token.shape?.kind === "link" || token.word === "www") return undefined;
    if (afterDot && (end !== undefined || ENDINGS.has(token.word) || is(tokens[at - 1], "dot"))) end = at + 1;
    else if (
      PROVIDERS.has(token.word) ||
      (at > from && PROVIDERS.has(`${tokens[at - 1]?.word}${token.word}`)) ||
      (end === at && ENDINGS.has(token.word))
    )
      end = at + 1;
    else if (
      end
        ? !is(token, "emailSymbol") && !(is(tokens[at + 1], "dot") && token.lexeme.functionWord)
        : isGrammar(token) && at > from && !is(tokens[at + 1], "dot")
    )
      break;
  }
  return end;
}

/** The mailbox is the word before "at", and what is joined to it or is no ordinary word. Where one is expected, it may be several. */
function mailboxStart(tokens: readonly Token[], at: number, isExpected: boolean): number {
  let from = at;
  for (
    let token;
    (token = tokens[from - 1]) && token.turn === tokens[at]?.turn && from > at - MOST_MAILBOX_TOKENS;
    from--
  ) {
    const { word, lexeme, after } = token;
    const joined = is(token, "emailSymbol") || is(tokens[from], "emailSymbol") || /^[._-]$/.test(after);
    const distinctive = lexeme.kind !== "word" || lexeme.digits !== undefined || word.length === 1;
    const isWord =
      !lexeme.functionWord &&
      word !== "together" &&
      !is(token, "beforeAWebsite") &&
      !token.language.cues.match(tokens, from - 1);
    const leads =
      from === at ||
      (isExpected &&
        from > at - 4 &&
        adjoins(tokens[from]) &&
        !is(token, "smallTalk") &&
        !is(token, "aboutSpelling")) ||
      (tokens[from]?.lexeme.digits !== undefined && adjoins(tokens[from]));
    if (from < at && tokens[from]?.opensSentence) break;
    if (!joined && !distinctive && !(leads && isWord)) break;
  }
  return from;
}
