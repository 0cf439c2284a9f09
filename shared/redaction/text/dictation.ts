import {
  adjoins,
  is,
  isPlainWord,
  phraseAt,
  phraseBefore,
  phraseWithin,
  rarityOf,
  type Stretch,
  type Token,
} from "./tokens";

/** Digits and letters as they would be typed: `0755`, `sw1`. */
export interface Dictated extends Stretch {
  value: string;
  digits: number;
  letters: number;
}

/** A run of digits and letters, however it is spoken or written: "oh seven double five", "S for sugar, W 1". */
export interface Dictation extends Dictated {
  /** Its stretches within single turns, without what the listener says in between. */
  parts: Dictated[];
}

/** One step of a dictation. A doubtful one is an ordinary word too, and counts only beside others. */
interface Piece extends Stretch {
  value: string;
  doubtful: boolean;
}

/** A way to say a piece. */
interface Way {
  name: string;
  /** What is said, and what that dictates. A test reads each. */
  example: [said: string, value: string];
  read: (token: Token, tokens: readonly Token[], at: number) => Read;
}

type Read = Piece | undefined | false;

/** How many words may pass between two pieces in one turn, and between two turns. */
const MOST_JOINERS = 4;
const MOST_ACKNOWLEDGEMENTS = 12;
const MOST_DOUBTS = 16;
const EVERYDAY_RANK = 3000;

const sure = (from: number, value: string, to = from + 1): Piece => ({ from, to, value, doubtful: false });
const doubtful = (from: number, value: string): Piece => ({ from, to: from + 1, value, doubtful: true });

export const isLetter = (token: Token | undefined): boolean =>
  token?.word.length === 1 && token.word >= "a" && token.word <= "z" && token.language.isRead;

/** A few letters that are no word: what a recogniser makes of spelling. */
export const isScrap = ({ word, lexeme }: Token): boolean =>
  word.length <= 3 &&
  (lexeme.kind === "unknown" || lexeme.kind === "rareName" || (word.length === 2 && lexeme.kind !== "word"));

export const WAYS: Way[] = [
  {
    name: "so many of a digit",
    example: ["four three zeros", "4000"],
    read: ({ lexeme: { digits } }: Token, tokens: readonly Token[], at: number): Read => {
      const plural =
        digits !== undefined && Number(digits) <= 16 && adjoins(tokens[at + 1]) && tokens[at + 1]?.lexeme.plural;
      return !!plural && sure(at, plural.repeat(Number(digits)), at + 2);
    },
  },
  {
    name: "number",
    example: ["eighty four 12", "8412"],
    read: ({ lexeme: { digits }, language }: Token, tokens: readonly Token[], at: number): Read => {
      if (digits === undefined || isFigureOfSpeech(tokens, at)) return undefined;
      const phrase = language.numberPhrases.match(tokens, at);
      return sure(at, phrase?.value ?? digits, phrase?.to);
    },
  },
  {
    name: "letters and digits in one word",
    example: ["7 x9b", "7x9b"],
    read: (token, _, at) =>
      token.lexeme.kind === "figure" && !token.lexeme.digits && !ordinalOf(token) && sure(at, token.word),
  },
  {
    name: "magnitude",
    example: ["two hundred and six", "206"],
    read: ({ lexeme }, _, at) => !!lexeme.magnitude && sure(at, ""),
  },
  {
    name: "repeat",
    example: ["one double five", "155"],
    read: ({ lexeme: { repeater } }: Token, tokens: readonly Token[], at: number): Read => {
      if (!repeater) return undefined;
      const next = tokens[at + 1];
      const repeated = next && !next.opensTurn && !next.lexeme.repeater && pieceAt(tokens, at + 1);
      return repeated ? sure(at, repeated.value.repeat(Number(repeater)), repeated.to) : doubtful(at, "");
    },
  },
  {
    name: "letter with a word for it",
    example: ["S for sugar 4", "s4"],
    read: (token: Token, tokens: readonly Token[], at: number): Read => {
      const end = isLetter(token) ? phraseAt("asIn", tokens, at + 1) : undefined;
      const word = end === undefined ? undefined : tokens[end];
      return !!end && word?.turn === token.turn && word.word.startsWith(token.word) && sure(at, token.word, end + 1);
    },
  },
  {
    name: "letter",
    example: ["k a t", "kat"],
    read: (token: Token, tokens: readonly Token[], at: number): Read => {
      if (
        !isLetter(token) ||
        /^(?:e.?mail|y\/o|a\/c|w\/o)$/.test(token.word + token.after.trim() + (tokens[at + 1]?.word ?? ""))
      )
        return undefined;
      return (token.lexeme.functionWord || token.word === "o" ? doubtful : sure)(at, token.word);
    },
  },
  {
    name: "spelling alphabet",
    example: ["kilo tango 4", "kt4"],
    // "Hotel" and "golf" are letters only among others.
    read: (token, _, at) =>
      is(token, "alphabet") &&
      (rarityOf(token) < EVERYDAY_RANK && isPlainWord(token) ? doubtful : sure)(at, token.word.charAt(0)),
  },
  {
    name: "capitals of a code",
    example: ["HMX-20394 PQ", "hmx20394pq"],
    read: ({ text, word, lexeme, after, capitalised }: Token, tokens: readonly Token[], at: number): Read => {
      if (!capitalised || !/^[A-Z]{2,4}$/.test(text)) return undefined;
      const isPrefix = after === "-" && tokens[at + 1]?.lexeme.kind === "figure";
      return (
        (isPrefix || (text.length === 2 && lexeme.kind !== "word" && !is(tokens[at], "abbreviation"))) && sure(at, word)
      );
    },
  },
  {
    name: "letters run together after a digit or a letter",
    example: ["w one nine two ab", "w192ab"],
    read: (token: Token, tokens: readonly Token[], at: number): Read => {
      const previous = tokens[at - 1];
      return (
        isScrap(token) &&
        adjoins(token) &&
        (!!previous?.lexeme.digits || isLetter(previous)) &&
        doubtful(at, token.word)
      );
    },
  },
  {
    name: "word that sounds like a digit or a letter",
    example: ["five to five", "525"],
    read: ({ lexeme }, _, at) => lexeme.soundsLike !== undefined && doubtful(at, lexeme.soundsLike),
  },
];

/** The number of a word such as "third", or of a figure such as "3rd". */
export const ordinalOf = ({ word, lexeme }: Token): string | undefined =>
  lexeme.kind === "figure" ? /^(\d\d?)(?:st|nd|rd|th|er|eme|go)$/.exec(word)?.[1] : lexeme.ordinal;

/** Most words are none of the ways, and are passed over at one look. */
function mayBePiece(token: Token): boolean {
  const { kind, digits, magnitude, repeater, soundsLike } = token.lexeme;
  if (token.shape && token.shape.kind !== "postcode" && token.shape.kind !== "plate") return false;
  if (kind === "figure" || (digits ?? magnitude ?? repeater ?? soundsLike) !== undefined) return true;
  const mayBeLetters = token.word.length === 1 || (token.word.length <= 4 && (kind !== "word" || token.after === "-"));
  return kind !== "mask" && (mayBeLetters || is(token, "alphabet"));
}

function pieceAt(tokens: readonly Token[], at: number): Piece | undefined {
  const token = tokens[at];
  if (!token || !mayBePiece(token)) return undefined;
  for (const way of WAYS) {
    const piece = way.read(token, tokens, at);
    if (piece) return piece;
  }
  return undefined;
}

/** The dictation that begins at `at`, if one does. It goes on past `limit` only if none is given. */
export function readDictation(tokens: readonly Token[], at: number, limit = tokens.length): Dictation | undefined {
  const token = tokens[at];
  // "To", "for" and "you" are far too frequent to be tried in the midst of a sentence.
  const isMidSentence =
    token?.lexeme.functionWord && token.word.length > 1 && adjoins(token) && !is(tokens[at - 1], "link");
  const first = isMidSentence && token.word !== "too" ? undefined : pieceAt(tokens, at);
  if (!first) return undefined;
  const pieces: Piece[] = [];
  let doubts = 0;
  for (let piece: Piece | undefined = first; piece && piece.from < limit; piece = nextPiece(tokens, piece)) {
    doubts = piece.doubtful || isShorthand(tokens, piece) ? doubts + 1 : 0;
    if (doubts > MOST_DOUBTS) break;
    pieces.push(piece);
  }
  while (endsInTalk(tokens, pieces) || endsInShorthand(tokens, pieces)) pieces.pop();
  if (!pieces.length || !canOpen(tokens, pieces)) return undefined;
  const [whole, parts] = [typed(tokens, pieces), partsOf(tokens, pieces)];
  const { from, to, value, digits, letters } = whole;
  return {
    from,
    to,
    value,
    digits,
    letters,
    parts: parts.length > 1 ? parts.map((part) => typed(tokens, part)) : [whole],
  };
}

/** Every dictation, in order. */
export function dictationsIn(tokens: readonly Token[]): Dictation[] {
  const found: Dictation[] = [];
  for (let at = 0; at < tokens.length;) {
    const dictation = readDictation(tokens, at);
    if (dictation) found.push(dictation);
    at = dictation?.to ?? at + 1;
  }
  return found;
}

/** Whether a number counts or measures something. */
export function isQuantity(tokens: readonly Token[], { from, to }: Stretch): boolean {
  const [first, last, unit] = [tokens[from], tokens[to - 1], tokens[to]];
  if (!first || !last) return false;
  if (first.shape?.kind === "amount" && /\p{Sc}/u.test(first.before)) return true;
  // "Twenty second of May", "Forty Second Street".
  const isOrdinal =
    /^[2-9]0$/.test(last.lexeme.digits ?? "") &&
    (unit?.word === "second" || (unit?.word === "seconds" && tokens[to + 1]?.word === "of"));
  if (adjoins(unit) && is(unit, "unit"))
    return !isOrdinal && !(unit.lexeme.functionWord && !last.lexeme.digits && last.lexeme.kind !== "figure");
  const suffix = last.lexeme.kind === "figure" ? /^\d+([a-z]+)$/.exec(last.word)?.[1] : undefined;
  if ((suffix && last.language.describe(suffix).lists.has("unit")) || /^ ?[%€°$£]/.test(last.after)) return true;
  return adjoins(first) && !isLetter(first) && phraseBefore("beforeAQuantity", tokens, from);
}

/** "One more time", "the new one", "and the next four?" */
function isFigureOfSpeech(tokens: readonly Token[], at: number): boolean {
  const [previous, token, next] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  if (!token || token.lexeme.kind === "figure") return false;
  if (is(previous, "part") && adjoins(token) && token.after.startsWith("?")) return true;
  if (token.lexeme.digits !== "1") return false;
  const isAmongDigits = adjoins(token) && previous?.lexeme.digits !== undefined;
  // "The 4242 one". A recogniser that writes numerals would not spell out one digit of them.
  if (isAmongDigits)
    return is(tokens[at - 2], "article") && previous.word.length >= 3 && previous.lexeme.kind === "figure";
  if (phraseAt("figureOfSpeech", tokens, at)) return true;
  return phraseAt("figureOfSpeech", tokens, at - 1) === at + 1 && !(adjoins(next) && next.lexeme.digits !== undefined);
}

/** The piece after `last`, past fillers and joining words, and past what a listener says to show that they follow. */
function nextPiece(tokens: readonly Token[], last: Piece): Piece | undefined {
  const turn = tokens[last.from]?.turn;
  let joiners = 0;
  for (let at = last.to, token; (token = tokens[at]) && at <= last.to + MOST_ACKNOWLEDGEMENTS;) {
    const bridged = phraseAt("numberBridge", tokens, at);
    if (bridged) {
      at = bridged;
      continue;
    }
    // "GTX 1080, Win10" is two things.
    if (
      token.turn === turn &&
      token.lexeme.kind === "figure" &&
      /^[,.;] /.test(token.before) &&
      /^\p{L}{2,}\d{1,2}$/u.test(token.word)
    )
      return undefined;
    if (is(token, "and") && /\d\p{L}|\p{L}\d/u.test(tokens[at - 1]?.word ?? "")) return undefined;
    const piece = pieceAt(tokens, at);
    if (piece) return token.turn !== turn || joiners <= MOST_JOINERS ? piece : undefined;
    const acknowledged = phraseAt("acknowledgement", tokens, at);
    if (!acknowledged && !token.lexeme.filler && !is(token, "numberJoiner")) return undefined;
    if (!token.lexeme.filler) joiners++;
    at = acknowledged ?? at + 1;
  }
  return undefined;
}

/** Whether the last piece is a doubtful one that begins the next clause: "… five six for the delivery". */
function endsInTalk(tokens: readonly Token[], pieces: Piece[]): boolean {
  const [previous, last] = [pieces.at(-2), pieces.at(-1)];
  const token = last && tokens[last.from];
  if (!last?.doubtful || !token) return false;
  if (!previous) return true;
  const closesClause = !adjoins(tokens[last.to]);
  const isDigit = /^(?:\d+|o)$/.test(last.value);
  if (closesClause && isDigit) return false;
  if (previous.to !== last.from) return true;

  const isZero = /^oh?$/.test(token.word) && adjoins(token);
  const repeatsDigit = isDigit && previous.value === last.value;
  const goesOnSpelling =
    (isLetter(token) || is(token, "alphabet")) &&
    (closesClause || (/^[a-z]$/.test(previous.value) && !token.opensSentence));
  const endsCode =
    closesClause && !token.lexeme.functionWord && pieces.some((piece) => !piece.doubtful && /[a-z]/.test(piece.value));
  return !(isZero || repeatsDigit || goesOnSpelling || endsCode);
}

/** The "u" of "u there?" or the "k" of "k fine", in the turn after a number. */
const isShorthand = (tokens: readonly Token[], { from, to }: Piece): boolean =>
  !!tokens[from]?.opensTurn && is(tokens[from], "shorthand") && adjoins(tokens[to]);

function endsInShorthand(tokens: readonly Token[], pieces: Piece[]): boolean {
  const last = pieces.at(-1);
  return pieces.length > 1 && !!last && isShorthand(tokens, last);
}

/** A doubtful piece opens a dictation if it is "oh" before digits or a letter before letters, and never alone. */
function canOpen(tokens: readonly Token[], pieces: Piece[]): boolean {
  const [first, second] = pieces;
  const token = first && tokens[first.from];
  if (!first?.doubtful || !token) return true;
  if (pieces.every((piece) => piece.doubtful)) return false;
  if (token.lexeme.repeater || /^(?:\d+|o)$/.test(first.value))
    return (
      (token.word !== "free" || !adjoins(token)) &&
      tokens.slice(first.to, second?.from).every(({ lexeme }) => lexeme.filler)
    );
  return (
    (isLetter(token) || !token.lexeme.functionWord) &&
    second?.from === first.to &&
    (is(token, "alphabet") || /^[a-z]$/.test(second.value))
  );
}

/** "Eighty four" is 84, "two hundred and six" is 206, and "four, oh, two" is 402. */
function typed(tokens: readonly Token[], pieces: Piece[]): Dictated {
  const groups: string[] = [];
  /** The zeros at the end of the last group that the next number word may fill. */
  let room = 0;
  for (const [index, { from, value }] of pieces.entries()) {
    const lexeme = tokens[from]?.lexeme;
    // The "y" of "treinta y dos".
    if (room && is(tokens[from], "and")) continue;
    const zeros = Number(lexeme?.magnitude ?? 0);
    const isNumberWord = lexeme?.kind === "word" && lexeme.digits !== undefined;
    if (zeros) groups.push((groups.pop() ?? "1") + "0".repeat(zeros));
    else if (isNumberWord && value !== "0" && value.length <= room)
      groups.push((groups.pop() ?? "").slice(0, -value.length) + value);
    else groups.push(value === "o" && /\d/.test(groups.at(-1) ?? pieces[index + 1]?.value ?? "") ? "0" : value);
    room = zeros || (isNumberWord && Number(value) >= 20 ? value.length - value.replace(/0+$/, "").length : 0);
  }
  const value = groups.join("");
  const letters = value.replace(/\p{Nd}/gu, "").length;
  return { from: pieces[0]?.from ?? 0, to: pieces.at(-1)?.to ?? 0, value, digits: value.length - letters, letters };
}

function partsOf(tokens: readonly Token[], pieces: Piece[]): Piece[][] {
  const parts: Piece[][] = [];
  for (const piece of pieces) {
    const [part, last] = [parts.at(-1), parts.at(-1)?.at(-1)];
    if (part && last && runsOn(tokens, last, piece)) part.push(piece);
    else parts.push([piece]);
  }
  return parts;
}

/** Whether the words between two pieces are few enough to pass for a digit or a letter misheard. */
function runsOn(tokens: readonly Token[], last: Piece, next: Piece): boolean {
  const [between, count] = [tokens[last.to], next.from - last.to];
  if (tokens[last.from]?.turn !== tokens[next.from]?.turn) return false;
  if (!count) return true;
  const joinsTwoNumbers = count === 1 && is(between, "and") && last.value.length >= 3 && next.value.length >= 3;
  const isRemark = count > 1 && between?.opensSentence === true && !between.lexeme.filler;
  return !joinsTwoNumbers && !isRemark && !phraseWithin("numberBridge", tokens, last.to, next.from);
}
