/** What a phrase book reads of a token. */
interface Word {
  word: string;
  turn: number;
  opensTurn: boolean;
  lexeme: { filler: boolean };
}

interface Branch<T> {
  next: Map<string, Branch<T>>;
  value?: T;
}

interface Match<T> {
  /** The index after its last token. */
  to: number;
  value: T;
}

const sketchOf = (word: string): number =>
  (word.charCodeAt(0) * 37 + word.charCodeAt(word.length - 1) * 11 + word.length) & 511;

/** Finds the longest of many phrases at a token, in time that does not depend on how many there are. */
export class PhraseBook<T = true> {
  private readonly root: Branch<T> = { next: new Map() };
  /** Most words open no phrase, which this shows sooner than a map does. */
  private readonly mayOpen = new Uint8Array(512);
  private readonly lastWords = new Set<string>();

  /**
   * Adds phrases in the notation of the word lists: `a|b` is either word, and a closing `?` makes a place
   * optional. "call|ring me back? on" is four phrases.
   */
  addAll(templates: readonly string[], value: T): this {
    for (const template of templates) for (const words of expand(template.split(/\s+/))) this.add(words, value);
    return this;
  }

  add(words: readonly string[], value: T): void {
    this.mayOpen[sketchOf(words[0] ?? "")] = 1;
    this.lastWords.add(words.at(-1) ?? "");
    let branch = this.root;
    for (const word of words) {
      const next = branch.next.get(word) ?? { next: new Map<string, Branch<T>>() };
      branch.next.set(word, next);
      branch = next;
    }
    branch.value ??= value;
  }

  /** Whether a word is a phrase by itself. */
  has(word: string): boolean {
    return this.root.next.get(word)?.value !== undefined;
  }

  /** A phrase stays within a turn, and may have a filler between its words. */
  match(tokens: readonly Word[], at: number): Match<T> | undefined {
    const first = at < 0 ? undefined : tokens[at];
    if (!first || !this.mayOpen[sketchOf(first.word)]) return undefined;
    let longest: Match<T> | undefined;
    let branch = this.root;
    let fillers = 0;
    for (let index = at, token; (token = tokens[index]); index++) {
      if (index > at && token.opensTurn) break;
      const next = branch.next.get(token.word);
      if (next) {
        branch = next;
        if (branch.value !== undefined) longest = { to: index + 1, value: branch.value };
      } else if (index === at || !token.lexeme.filler || ++fillers > 3) break;
    }
    return longest;
  }

  /** Whether a phrase begins among the tokens from `from` up to `to`. */
  occursIn(tokens: readonly Word[], from: number, to: number): boolean {
    for (let at = from; at < to; at++) if (this.match(tokens, at)) return true;
    return false;
  }

  /** Whether a phrase ends just before `at`, fillers aside, in the same turn. */
  precedes(tokens: readonly Word[], at: number): boolean {
    let end = at;
    while (end > Math.max(0, at - 3) && tokens[end - 1]?.lexeme.filler) end--;
    if (end < 1 || !this.lastWords.has(tokens[end - 1]?.word ?? "")) return false;
    for (let from = end - 1; from >= Math.max(0, end - 5) && tokens[from]?.turn === tokens[at]?.turn; from--) {
      if (this.match(tokens, from)?.to === end) return true;
    }
    return false;
  }
}

export const phraseBook = (...lists: (readonly string[])[]): PhraseBook => new PhraseBook().addAll(lists.flat(), true);

function expand([place, ...rest]: string[]): string[][] {
  if (place === undefined) return [[]];
  const endings = expand(rest);
  const choices = place.replace("?", "").split("|");
  const withPlace = choices.flatMap((word) => endings.map((ending) => [word, ...ending]));
  return place.endsWith("?") ? [...withPlace, ...endings] : withPlace;
}
