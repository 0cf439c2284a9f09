import type { Turn } from "../../call/transcript";
import { sum } from "../numbers";
import { sentencesOf } from "../text/sentences";
import type { Vocabulary } from "../text/vocabulary";

/** Chapters are found as in Hearst's TextTiling: a new one begins where the words before and after have least in common. */
const MOST_CHAPTERS = 12;
const MOST_BLOCKS = 400;
const SMALLEST_BLOCK = 120;
/** The blocks compared on each side of a gap, and so the fewest that a chapter has. */
const REACH = 4;
/** Terms are counted in this many buckets, so that a block of any size takes the same room. */
const BUCKETS = 2048;

interface Block {
  firstTurn: number;
  weights: Float32Array;
}

function bucketOf(term: string): number {
  let hash = 0;
  for (let index = 0; index < term.length; index++) hash = (hash * 31 + term.charCodeAt(index)) % BUCKETS;
  return hash;
}

/** Runs of whole turns of about `size` characters. None begins with the answer to a question. */
function blocksOf(turns: Turn[], size: number, vocabulary: Vocabulary): Block[] {
  const blocks: Block[] = [];
  let weights = new Float32Array();
  let filled = Infinity;
  for (const [index, turn] of turns.entries()) {
    const isReply = turn.role === "customer" || /[?？]\s*$/.test(turns[index - 1]?.text.slice(-5) ?? "");
    if (filled >= (isReply ? 3 * size : size)) {
      [weights, filled] = [new Float32Array(BUCKETS), 0];
      blocks.push({ firstTurn: index, weights });
    }
    filled += turn.text.length;
    for (const { text } of sentencesOf([turn])) {
      for (const bucket of vocabulary.termsIn(text).map(bucketOf)) weights[bucket] = (weights[bucket] ?? 0) + 1;
    }
  }
  return blocks;
}

function similarity(before: Block[], after: Block[]): number {
  const total = (blocks: Block[], bucket: number): number =>
    blocks.reduce((count, { weights }) => count + (weights[bucket] ?? 0), 0);
  let [product, beforeSquares, afterSquares] = [0, 0, 0];
  for (let bucket = 0; bucket < BUCKETS; bucket++) {
    const [a, b] = [total(before, bucket), total(after, bucket)];
    product += a * b;
    beforeSquares += a * a;
    afterSquares += b * b;
  }
  return product / (Math.sqrt(beforeSquares * afterSquares) || 1);
}

/** The places between blocks where the subject changes, as the index of the block that follows. */
function subjectChanges(blocks: Block[]): number[] {
  const gaps = blocks.slice(REACH, 1 - REACH).map((_block, index) => {
    const at = index + REACH;
    return { at, similarity: similarity(blocks.slice(at - REACH, at), blocks.slice(at, at + REACH)) };
  });
  const average = sum(gaps.map((gap) => gap.similarity)) / gaps.length;
  const wanted = Math.min(MOST_CHAPTERS, Math.round(Math.sqrt(blocks.length / 1.5)));
  const shortest = Math.max(REACH, blocks.length / wanted / 2.5);

  const changes: number[] = [];
  for (const gap of gaps.sort((a, b) => a.similarity - b.similarity)) {
    if (changes.length === wanted - 1 || gap.similarity > Math.min(average, 0.5)) break;
    if ([0, ...changes, blocks.length].every((at) => Math.abs(at - gap.at) >= shortest)) changes.push(gap.at);
  }
  return changes.sort((a, b) => a - b);
}

/** Splits a conversation by subject. Every turn is in exactly one chapter. */
export function chaptersOf(turns: Turn[], vocabulary: Vocabulary): Turn[][] {
  const size = Math.max(SMALLEST_BLOCK, sum(turns.map(({ text }) => text.length)) / MOST_BLOCKS);
  const blocks = blocksOf(turns, size, vocabulary);
  const starts = [0, ...subjectChanges(blocks).map((at) => blocks[at]?.firstTurn)];
  return starts.map((start, index) => turns.slice(start, starts[index + 1]));
}
