/** What the simulator "hears". Times that are left out follow on from the phrase before. */
export interface Phrase {
  text: string;
  channel?: number;
  speaker?: number;
  offsetMs?: number;
  durationMs?: number;
  locale?: string;
}

/** What a request asked for, whichever version it was written in. */
export interface Asked {
  locale: string;
  /** Undefined: mixed down. */
  channels?: number[];
  diarization: boolean;
  identifyLanguage: boolean;
  /** The link of the model that is used, unless it is the default. */
  model?: string;
  words: boolean;
  displayWords: boolean;
}

const WORD_MS = 300;
const PAUSE_MS = 200;

function timed(phrases: Phrase[], asked: Asked) {
  let next = 0;
  const all = phrases.map(({ text, channel = 0, speaker = 1, locale = asked.locale, ...times }) => {
    const parts = text.split(/\s+/).filter(Boolean);
    const { offsetMs = next, durationMs = parts.length * WORD_MS } = times;
    next = offsetMs + durationMs + PAUSE_MS;
    const each = Math.floor(durationMs / parts.length);
    const words = parts.map((part, index) => ({ text: part, offsetMs: offsetMs + index * each, durationMs: each }));
    return { text, channel, speaker, locale, offsetMs, durationMs, words };
  });
  // The real service groups stereo phrases by channel, not by time.
  return all.filter(({ channel }) => asked.channels?.includes(channel) ?? true).sort((a, b) => a.channel - b.channel);
}

const endOf = (phrases) => Math.max(0, ...phrases.map(({ offsetMs, durationMs }) => offsetMs + durationMs));
const lexicalOf = (text: string) => text.toLowerCase().replace(/[.,!?]+(?=\s|$)/g, "");
const forms = (text: string) => ({
  lexical: lexicalOf(text),
  itn: lexicalOf(text),
  maskedITN: lexicalOf(text),
  display: text,
});
const combined = (phrases, channel) =>
  phrases
    .filter((phrase) => channel === undefined || phrase.channel === channel)
    .map(({ text }) => text)
    .join(" ");

export function batchResult(
  phrases: Phrase[],
  asked: Asked,
  file: { source: string; timestamp: string; milliseconds: boolean },
) {
  const heard = timed(phrases, asked);
  const length = (ms: number) => ({
    duration: `PT${ms / 1000}S`,
    durationInTicks: ms * 10_000,
    ...(file.milliseconds && { durationMilliseconds: ms }),
  });
  const times = ({ offsetMs, durationMs }) => ({
    offset: `PT${offsetMs / 1000}S`,
    offsetInTicks: offsetMs * 10_000,
    ...(file.milliseconds && { offsetMilliseconds: offsetMs }),
    ...length(durationMs),
  });
  return {
    source: file.source,
    timestamp: file.timestamp,
    ...length(endOf(heard)),
    combinedRecognizedPhrases: [...new Set(heard.map(({ channel }) => channel))].map((channel) => ({
      channel,
      ...forms(combined(heard, channel)),
    })),
    recognizedPhrases: heard.map((phrase) => ({
      recognitionStatus: "Success",
      channel: phrase.channel,
      ...(asked.diarization && { speaker: phrase.speaker }),
      ...(asked.identifyLanguage && { locale: phrase.locale }),
      ...times(phrase),
      nBest: [
        {
          confidence: 0.9,
          ...forms(phrase.text),
          ...(asked.words && {
            words: phrase.words.map((word) => ({ word: lexicalOf(word.text), ...times(word), confidence: 0.9 })),
          }),
          ...(asked.displayWords && {
            displayWords: phrase.words.map((word) => ({ displayText: word.text, ...times(word) })),
          }),
        },
      ],
    })),
  };
}

export function fastResult(phrases: Phrase[], asked: Asked) {
  const heard = timed(phrases, asked);
  const times = ({ offsetMs, durationMs }) => ({ offsetMilliseconds: offsetMs, durationMilliseconds: durationMs });
  return {
    durationMilliseconds: endOf(heard),
    combinedPhrases: (asked.channels ?? [undefined]).map((channel) => ({ channel, text: combined(heard, channel) })),
    phrases: heard.map((phrase) => ({
      ...(asked.channels && { channel: phrase.channel }),
      ...(asked.diarization && { speaker: phrase.speaker }),
      ...times(phrase),
      text: phrase.text,
      words: phrase.words.map((word) => ({ text: word.text, ...times(word) })),
      locale: phrase.locale,
      confidence: 0.9,
    })),
  };
}
