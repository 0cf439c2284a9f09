import type { Summary } from "../../call/findings";
import type { ConversationAspect } from "../../call/options/summaries";
import type { Transcript, Turn } from "../../call/transcript";
import { rankPhrases } from "../key-phrases";
import { sum } from "../numbers";
import { type Remark, remarksOf } from "../remarks";
import { contextOf, quote, wholeTurn } from "../text/sentences";
import { type Vocabulary, vocabularyOf } from "../text/vocabulary";
import { chaptersOf } from "./chapters";
import { excerpt, highest, type Scored } from "./excerpt";
import { findIssue } from "./issue";
import { findResolution } from "./resolution";

/** Remarks by how much of the call's subject they carry for their length. Statements tell more than questions. */
function* byCentrality(turns: Turn[], vocabulary: Vocabulary): Generator<Scored> {
  for (const remark of remarksOf(turns, vocabulary)) {
    const density = sum(remark.terms.map(vocabulary.weightOf)) / Math.sqrt(remark.text.length + 60);
    yield { remark, score: remark.text.endsWith("?") ? density / 2 : density };
  }
}

const centralRemarks = (turns: Turn[], vocabulary: Vocabulary): Remark[] =>
  excerpt(highest(byCentrality(turns, vocabulary), 20), { sentences: 2, words: 60, share: 0.5 });

/** Nothing when there is nothing to quote. Otherwise the remarks word for word, once each, in the order spoken. */
function quoting(aspect: ConversationAspect, remarks: Remark[], turns: Turn[]): Summary[] {
  const distinct = new Map(remarks.map((remark) => [remark.text, remark]));
  const ordered = [...distinct.values()].sort(
    (a, b) => turns.indexOf(a.turn) - turns.indexOf(b.turn) || a.offset - b.offset,
  );
  return ordered.length ? [{ aspect, text: ordered.map(quote).join(" "), contexts: ordered.map(contextOf) }] : [];
}

function chapterSummaries(turns: Turn[], issue: Remark[], vocabulary: Vocabulary): Summary[] {
  const used = new Set<string>();
  return chaptersOf(turns, vocabulary).flatMap((chapter, index) => {
    const [narrative] = quoting("narrative", centralRemarks(chapter, vocabulary), chapter);
    if (!narrative && turns.length === chapter.length) return [];

    const stated = issue.filter(({ turn }) => chapter.includes(turn));
    const phrases = rankPhrases(remarksOf(chapter, vocabulary), stated, vocabulary);
    const fresh = phrases.filter((phrase) => !used.has(phrase));
    const chosen = (fresh.length ? fresh : phrases).slice(0, 2);
    for (const phrase of chosen) used.add(phrase);

    const title = chosen.join(", ").replace(/^./u, (first) => first.toUpperCase()) || `Part ${index + 1}`;
    const contexts = chapter.map(wholeTurn);
    return [
      { aspect: "chapterTitle", text: title, contexts },
      { aspect: "narrative", text: narrative?.text ?? "", contexts },
    ];
  });
}

export function summarizeConversation(transcript: Transcript, aspects: ConversationAspect[]): Summary[] {
  const { turns } = transcript;
  const wants = (...some: ConversationAspect[]): boolean => some.some((aspect) => aspects.includes(aspect));
  const vocabulary = vocabularyOf(transcript);
  const issue = findIssue(transcript, vocabulary);
  const resolution = wants("resolution", "recap") ? findResolution(transcript, issue, vocabulary) : [];
  const recap = wants("recap")
    ? [...issue.slice(0, 1), ...centralRemarks(turns, vocabulary), ...resolution.slice(0, 2)]
    : [];

  const summaries = [
    ...quoting("issue", issue, turns),
    ...quoting("resolution", resolution, turns),
    ...(wants("chapterTitle", "narrative") ? chapterSummaries(turns, issue, vocabulary) : []),
    ...quoting("recap", recap, turns),
  ];
  return summaries.filter(({ aspect }) => aspects.some((wanted) => wanted === aspect));
}
