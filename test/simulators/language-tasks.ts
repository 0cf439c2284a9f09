/* eslint-disable @typescript-eslint/no-explicit-any -- requests are JSON as the spec describes it */
// Stand-ins for the service's models. They keep to its shapes and units, and say nothing about its quality.

type Unit = "Utf16CodeUnit" | "UnicodeCodePoint" | "TextElements_v8";

export interface ModelOptions {
  /** What the PII task counts in offsets and masks. The real one does not say. By default, graphemes. */
  piiUnit?: Unit;
  /** Names that the PII task finds, besides digits and email addresses. */
  names?: string[];
}

const graphemes = new Intl.Segmenter("und", { granularity: "grapheme" });

export function lengthIn(text: string, unit: Unit = "TextElements_v8"): number {
  if (unit === "Utf16CodeUnit" || /^[ -~\n]*$/.test(text)) return text.length;
  if (unit === "UnicodeCodePoint") return [...text].length;
  // Node's segmenter copies its whole input for every segment, so it is given a word at a time.
  const words = text.split(/(?=[ 。])/);
  return words.length > 1
    ? words.reduce((total, word) => total + lengthIn(word), 0)
    : [...graphemes.segment(text)].length;
}

const stretch = (text: string, start: number, end: number, unit?: Unit) => ({
  offset: lengthIn(text.slice(0, start), unit),
  length: lengthIn(text.slice(start, end), unit),
});

/** Like the service, it does not end a sentence at a line break. */
function sentencesOf(text: string, unit?: Unit) {
  let next = 0;
  return Array.from(text.matchAll(/(\s*)(\S.*?(?:[.!?](?=\s|$)|[。！？]|$))/gs), ([, space, sentence]) => {
    const place = { offset: next + lengthIn(space, unit), length: lengthIn(sentence, unit) };
    next = place.offset + place.length;
    return { text: sentence, ...place };
  });
}

const DIGIT = String.raw`(?:\d|\b(?:zero|one|two|three|four|five|six|seven|eight|nine)\b)`;
const digits = (count: string) => new RegExp(String.raw`${DIGIT}(?:[\s-]?${DIGIT})${count}`, "gi");

/** Reads the items as one text, so that a number given over several turns is found only if all of them are there. */
function detect(texts: string[], parameters: any, names: string[]) {
  const { piiCategories = ["All"], excludePiiCategories = [] } = parameters;
  const patterns = {
    Email: /(?<![\w.])[\w.]{1,64}@\w+(?:\.\w+)+/g,
    CreditCard: digits("{14,}"),
    Phone: digits("{9,13}"),
    Person: new RegExp(names.join("|") || "(?!)", "gi"),
  };
  let rest = texts.join("\n");
  const found: { category: string; start: number; end: number }[] = [];
  for (const [category, pattern] of Object.entries(patterns)) {
    const wanted = piiCategories.some((each) => [category, "All", "Default"].includes(each));
    rest = rest.replace(pattern, (match, start) => {
      if (wanted && !excludePiiCategories.includes(category))
        found.push({ category, start, end: start + match.length });
      return "\0".repeat(match.length);
    });
  }

  let next = 0;
  return texts.map((text) => {
    const base = next;
    next += text.length + 1;
    return found
      .map(({ category, start, end }) => ({
        category,
        start: Math.max(start - base, 0),
        end: Math.min(end - base, text.length),
      }))
      .filter(({ start, end }) => start < end)
      .sort((a, b) => a.start - b.start);
  });
}

function redactConversation({ modality, conversationItems: items }: any, parameters: any, options: ModelOptions) {
  const { redactionSource = "lexical", redactionCharacter = "*", redactAudioTiming } = parameters;
  const forms = modality === "text" ? ["text"] : ["text", "lexical", "itn", "maskedItn"];
  const source = modality === "text" ? "text" : redactionSource;
  const detectIn = (texts: string[]) => detect(texts, parameters, options.names ?? []);
  const found = Object.fromEntries(forms.map((form) => [form, detectIn(items.map((item) => item[form]))]));

  const masked = (text: string, spans: { start: number; end: number }[]) =>
    spans.reduceRight((done, { start, end }) => {
      const mask = redactionCharacter.repeat(lengthIn(text.slice(start, end), options.piiUnit));
      return done.slice(0, start) + mask + done.slice(end);
    }, text);

  function audioTimings({ lexical, wordLevelTimings }: any, spans: { start: number; end: number }[]) {
    const wordAt = (index: number) => wordLevelTimings[lexical.slice(0, index).split(" ").length - 1];
    return spans
      .map(({ start, end }) => [wordAt(start), wordAt(end)])
      .filter(([first, last]) => first && last)
      .map(([first, last]) => ({ offset: first.offset, duration: last.offset + last.duration - first.offset }));
  }

  return {
    conversationItems: items.map((item, index) => ({
      id: item.id,
      redactedContent: {
        ...Object.fromEntries(forms.map((form) => [form, masked(item[form], found[form][index])])),
        ...(redactAudioTiming && item.wordLevelTimings && { audioTimings: audioTimings(item, found.lexical[index]) }),
      },
      entities: found[source][index].map(({ category, start, end }) => ({
        text: item[source].slice(start, end),
        category,
        ...stretch(item[source], start, end, options.piiUnit),
        confidenceScore: 0.9,
      })),
    })),
  };
}

/** The text task has other names for some categories, and also masks things that are not personal. */
function redactDocument({ text }: any, { piiCategories = ["Default"], stringIndexType }: any, options: ModelOptions) {
  const names = { CreditCard: "CreditCardNumber", Phone: "PhoneNumber" };
  const others = { PLIdentityCard: /\b[A-Z]{3}\d{6}\b/g, Organization: /Contoso/g, DateTime: /\b\d\d?:\d\d\b/g };
  const found = [
    ...detect([text], {}, options.names ?? [])[0].map((each) => ({
      ...each,
      category: names[each.category] ?? each.category,
    })),
    ...Object.entries(others).flatMap(([category, pattern]) =>
      Array.from(text.matchAll(pattern), ({ index, 0: match }) => ({
        category,
        start: index,
        end: index + match.length,
      })),
    ),
  ].filter(({ category }) => piiCategories.some((each) => [category, "All", "Default"].includes(each)));
  return {
    redactedText: found.reduce(
      (done, { start, end }) => done.slice(0, start) + "*".repeat(end - start) + done.slice(end),
      text,
    ),
    entities: found.map(({ category, start, end }) => ({
      text: text.slice(start, end),
      category,
      ...stretch(text, start, end, stringIndexType),
      confidenceScore: 0.9,
    })),
  };
}

const CHAPTER_ITEMS = 20;

function summarizeConversation({ conversationItems: items }: any, { summaryAspects, stringIndexType }: any) {
  const chapters = items.flatMap((_, index) =>
    index % CHAPTER_ITEMS ? [] : [items.slice(index, index + CHAPTER_ITEMS)],
  );
  const byChapter = (describe: (first: any) => string) =>
    chapters.map((chapter) => ({
      text: describe(chapter[0]),
      contexts: chapter.map(({ id, text }) => ({
        conversationItemId: id,
        ...stretch(text, 0, text.length, stringIndexType),
      })),
    }));
  const aspects = {
    issue: () => [{ text: `Customer said: ${(items.find(({ role }) => role === "customer") ?? items[0]).text}` }],
    resolution: () => [{ text: `Agent said: ${(items.findLast(({ role }) => role === "agent") ?? items[0]).text}` }],
    recap: () => [{ text: `A conversation of ${items.length} items.` }],
    chapterTitle: () => byChapter(({ text }) => text.split(" ").slice(0, 3).join(" ")),
    narrative: () => byChapter(({ participantId, text }) => `${participantId} began with: ${text}`),
  };
  return { summaries: summaryAspects.flatMap((aspect) => aspects[aspect]().map((each) => ({ aspect, ...each }))) };
}

function sentimentOf(text: string) {
  const negative = /\b(angry|awful|broken|terrible|unhappy)\b/i.test(text);
  const positive = !negative && /\b(excellent|great|happy|thanks?|wonderful)\b/i.test(text);
  const sentiment = negative ? "negative" : positive ? "positive" : "neutral";
  return { sentiment, confidenceScores: { positive: 0.05, neutral: 0.05, negative: 0.05, [sentiment]: 0.9 } };
}

const longWords = (text: string) => [...new Set(text.match(/\p{L}{8,}/gu))];

function extractSentences({ text }: any, { sentenceCount = 3, sortBy, stringIndexType }: any) {
  const best = sentencesOf(text, stringIndexType)
    .map((sentence) => ({ ...sentence, rankScore: Math.min(1, sentence.length / 200) }))
    .sort((a, b) => b.rankScore - a.rankScore)
    .slice(0, sentenceCount);
  return { sentences: sortBy === "Rank" ? best : best.sort((a, b) => a.offset - b.offset) };
}

function classesOf(text: string) {
  const counts = Object.entries({ Billing: /bill|invoice|refund/gi, Delivery: /deliver|parcel/gi, Fault: /broken/gi });
  return counts
    .map(([category, cue]) => ({ category, confidenceScore: 1 - 1 / (1 + (text.match(cue)?.length ?? 0)) }))
    .filter(({ confidenceScore }) => confidenceScore > 0)
    .sort((a, b) => b.confidenceScore - a.confidenceScore);
}

/** By task kind: what it says of one conversation or document. */
export const MODELS: Record<string, (input: any, parameters: any, options: ModelOptions) => object> = {
  ConversationalPIITask: redactConversation,
  ConversationalSummarizationTask: summarizeConversation,
  PiiEntityRecognition: redactDocument,
  SentimentAnalysis: ({ text }, { stringIndexType }) => ({
    ...sentimentOf(text),
    sentences: sentencesOf(text, stringIndexType).map((each) => ({ ...each, ...sentimentOf(each.text) })),
  }),
  KeyPhraseExtraction: ({ text }) => ({ keyPhrases: longWords(text).slice(0, 10) }),
  ExtractiveSummarization: extractSentences,
  AbstractiveSummarization: ({ text }, { summaryLength = "medium", stringIndexType }) => {
    const topics = longWords(text).slice(0, { short: 1, medium: 3, long: 6 }[summaryLength]);
    const contexts = [stretch(text, 0, text.length, stringIndexType)];
    return { summaries: [{ text: `The text is about ${topics.join(", ")}.`, contexts }] };
  },
  CustomSingleLabelClassification: ({ text }) => ({ class: classesOf(text).slice(0, 1) }),
  CustomMultiLabelClassification: ({ text }) => ({ class: classesOf(text) }),
};
