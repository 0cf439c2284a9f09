import { type Place, select, textAt, valueAt } from "../../paths";
import { readElapsed } from "../../times";
import { type Layout, MILLISECONDS, TICKS, unless, where } from "./layout";

// Of a vendor's layouts, the first that fits is read, so the one that says most comes first.

const AMAZON_TIMES = { start: "BeginOffsetMillis", end: "EndOffsetMillis" };

/** Amazon Connect's Contact Lens writes the same. */
const CALL_ANALYTICS: Layout[] = [
  {
    items: "Transcript.* Segments.*.Transcript *.UtteranceEvent",
    signature: ["Content Transcript", "BeginOffsetMillis", "ParticipantRole ParticipantId"],
    isDraft: where("IsPartial", /true/),
    text: "Content Transcript",
    ...AMAZON_TIMES,
    unitMs: MILLISECONDS,
    words: { items: "Items.*", text: "Content", ...AMAZON_TIMES },
    id: "Id",
    speaker: "ParticipantId",
    role: "ParticipantRole",
    fields: { conversationId: "CustomerMetadata.ContactId" },
  },
];

const AMAZON_STREAM: Layout[] = [
  {
    items: "*.TranscriptEvent.Transcript.Results.* *.Transcript.Results.*",
    signature: ["ResultId", "Alternatives.0.Transcript"],
    isDraft: where("IsPartial", /true/),
    text: "Alternatives.0.Transcript",
    start: "StartTime",
    end: "EndTime",
    words: { items: "Alternatives.0.Items.*", text: "Content", start: "StartTime", end: "EndTime" },
    speaker: "Alternatives.0.Items.0.Speaker",
    channel: "ChannelId",
  },
];

const DEEPGRAM_WORD = { text: "punctuated_word word", start: "start", end: "end" };
const DEEPGRAM_WHOLE = "results.channels.*.alternatives.0.transcript";
const DEEPGRAM_LANGUAGE = "^results.channels.0.detected_language language";

const DEEPGRAM: Layout[] = [
  {
    items: "results.utterances.*",
    signature: ["transcript", "start"],
    ...DEEPGRAM_WORD,
    text: "transcript",
    words: { items: "words.*", ...DEEPGRAM_WORD },
    whole: DEEPGRAM_WHOLE,
    id: "id",
    speaker: "speaker",
    channel: "channel",
    language: DEEPGRAM_LANGUAGE,
  },
  {
    // The second is a stream's results.
    items: "results.channels.*.alternatives.0.words.* *.channel.alternatives.0.words.*",
    signature: ["word", "start"],
    areWords: true,
    isDraft: where("^is_final", /false/),
    whole: DEEPGRAM_WHOLE,
    ...DEEPGRAM_WORD,
    speaker: "speaker",
    channel: "#channels ^channel_index.0",
    language: DEEPGRAM_LANGUAGE,
  },
  {
    items: "results.channels.*.alternatives.0.paragraphs.paragraphs.*.sentences.*",
    signature: ["text"],
    ...DEEPGRAM_WORD,
    text: "text",
    speaker: "^speaker",
    channel: "#channels",
  },
  { items: "results.channels.*.alternatives.0", signature: ["transcript"], text: "transcript", channel: "#channels" },
  {
    // A stream of the Flux model
    items: "*",
    signature: ["turn_index", "audio_window_start"],
    isSaid: where("type", /^TurnInfo$/),
    revises: "turn_index",
    text: "transcript",
    start: "audio_window_start",
    end: "audio_window_end",
  },
];

const ASSEMBLY_WORD = { text: "text", start: "start", end: "end" };
const ASSEMBLY_ITEM = {
  signature: [
    "text",
    "confidence",
    where("start", /^\d+$/),
    where("end", /^\d{3,}$/),
    "^audio_duration ^audio_url ^status",
  ],
  ...ASSEMBLY_WORD,
  whole: "text",
  unitMs: MILLISECONDS,
  speaker: "speaker",
  channel: "channel",
  firstChannel: 1,
};

const ASSEMBLY_STREAM = {
  start: "words.0.start audio_start",
  end: "words.-1.end audio_end",
  unitMs: MILLISECONDS,
  words: { items: "words.*", ...ASSEMBLY_WORD },
};

const ASSEMBLY_AI: Layout[] = [
  { items: "utterances.* sentences.* paragraphs.*", ...ASSEMBLY_ITEM, words: { items: "words.*", ...ASSEMBLY_WORD } },
  { items: "words.*", areWords: true, ...ASSEMBLY_ITEM },
  {
    // A stream, version 3
    items: "*",
    signature: ["turn_order", "end_of_turn"],
    isSaid: unless("end_of_turn", /^$/),
    revises: "turn_order",
    text: "transcript",
    ...ASSEMBLY_STREAM,
    speaker: "speaker_label",
  },
  {
    // A stream, version 2
    items: "*",
    signature: [where("message_type", /^(Partial|Final)Transcript$/)],
    isSaid: where("message_type", /Transcript$/),
    isDraft: where("message_type", /^Partial/),
    text: "text",
    ...ASSEMBLY_STREAM,
  },
];

const GOOGLE_WORD = {
  text: "word",
  // Version 2 leaves out an offset of zero.
  start: (word: Place) =>
    valueAt(word, "startTime startOffset") ?? (valueAt(word, "endOffset endTime") ? 0 : undefined),
  end: "endTime endOffset",
};
const GOOGLE_SPEAKER = "speakerLabel speakerTag";
const GOOGLE_CHANNEL = { channel: "^channelTag", firstChannel: 1 };
const hasGoogleSpeaker = unless(GOOGLE_SPEAKER, /^0?$/);

/** In version 1, a channel's last result says all its words again, with their speakers. In version 2 each has its own. */
function googleWords(file: Place, most: number): Place[] {
  const channels = new Map<string | undefined, Place[][]>();
  for (const result of select(file, "results.*", most)) {
    const words = select(result, "alternatives.0.words.*", most);
    const channel = textAt(result, "channelTag");
    if (words.length > 0)
      channels
        .set(channel, channels.get(channel) ?? [])
        .get(channel)
        ?.push(words);
  }
  const identity = ([word]: Place[] = []): string =>
    JSON.stringify(word && [valueAt(word, "word"), valueAt(word, "startTime startOffset")]);
  const isWhole = (words: Place[], first: Place[] | undefined): boolean =>
    words.some(hasGoogleSpeaker) && (identity(words) === identity(first) || !words.some(where("^transcript", /\S/)));
  const wholes = [...channels.values()].map((results) => {
    const last = results.at(-1) ?? [];
    return results.length > 1 && isWhole(last, results[0]) ? last : results.flat();
  });
  // That last result may name no channel, and then stands for them all.
  const ofAll = channels.size > 1 ? channels.get(undefined)?.at(-1) : undefined;
  return ofAll?.some(hasGoogleSpeaker) ? ofAll : wholes.flat();
}

/** Without word times, only its end places a result among those of the other channel. */
function googleResults(file: Place, most: number): Place[] {
  const endOf = (result: Place): number => readElapsed(textAt(result, "^resultEndTime ^resultEndOffset") ?? "") ?? 0;
  return select(file, "results.*.alternatives.0", most).sort((a, b) => endOf(a) - endOf(b));
}

const GOOGLE_RESULT = {
  // Protocol buffers leave out an empty text.
  mayLackText: (result: Place) => valueAt(result, "words.0") === undefined,
  text: "transcript",
  start: (result: Place) => select(result, "words.0").map(GOOGLE_WORD.start)[0],
  end: "words.-1.endTime words.-1.endOffset",
  words: { items: "words.*", ...GOOGLE_WORD },
  ...GOOGLE_CHANNEL,
};

const GOOGLE_SPEECH: Layout[] = [
  {
    // The speakers may be in the last of many results.
    items: (file) => googleWords(file, Infinity),
    signature: ["word", hasGoogleSpeaker],
    areWords: true,
    ...GOOGLE_WORD,
    whole: "results.*.alternatives.0.transcript",
    speaker: GOOGLE_SPEAKER,
    language: "^results.0.languageCode",
    ...GOOGLE_CHANNEL,
  },
  {
    // A stream's responses
    items: "*.results.*.alternatives.0",
    signature: ["transcript", where("^isFinal", /true/)],
    isDraft: unless("^isFinal", /true/),
    ...GOOGLE_RESULT,
  },
  { items: googleResults, signature: ["transcript"], ...GOOGLE_RESULT },
];

const REV_AI: Layout[] = [
  {
    // The second is a stream's hypotheses.
    items: "monologues.*.elements.* *.elements.*",
    signature: ["value", where("type", /^(text|punct)$/)],
    areWords: true,
    isDraft: (element) => textAt(element.parent?.parent ?? element, "type") === "partial",
    text: "value",
    start: "ts timestamp",
    end: "end_ts end_timestamp",
    speaker: "^speaker ^speaker_id",
    name: "^speaker_info.display_name ^speaker_name",
  },
];

const SPEECHMATICS: Layout[] = [
  {
    // The second is a stream's messages.
    items: "results.* *.results.*",
    signature: ["alternatives.0.content", "start_time"],
    areWords: true,
    isDraft: where("^message", /Partial/),
    mayLackText: where("type", /^speaker_change$/),
    text: "alternatives.0.content",
    start: "start_time",
    end: "end_time",
    // "UU" is nobody in particular. A channel has its number, or a name that the user chose.
    speaker: (word: Place): string | undefined => {
      const speaker = textAt(word, "alternatives.0.speaker");
      return speaker && speaker !== "UU" && !where("channel", /^\D+$/)(word) ? speaker : textAt(word, "channel");
    },
    channel: "channel",
    firstChannel: 1,
    language: "alternatives.0.language",
  },
];

const ELEVENLABS_SIGNATURE = ["text", where("type", /^(word|spacing)$/), "start"];
const ELEVENLABS_WORD = {
  areWords: true,
  isSaid: unless("type", /spacing|audio_event/),
  text: "text",
  start: "start",
  end: "end",
  speaker: "speaker_id speaker",
  channel: "^channel_index",
} as const;

const ELEVENLABS: Layout[] = [
  {
    items: "transcripts.*.words.* words.*",
    signature: ELEVENLABS_SIGNATURE,
    ...ELEVENLABS_WORD,
  },
  {
    // A stream, asked for times
    items: "*.words.*",
    signature: [...ELEVENLABS_SIGNATURE, "^message_type"],
    ...ELEVENLABS_WORD,
  },
  {
    items: "*",
    signature: [where("message_type", /^committed_transcript$/)],
    isSaid: where("message_type", /_transcript$/),
    isDraft: where("message_type", /^partial/),
    text: "text",
  },
];

const WHISPER_WORD = { text: "word text", start: "start", end: "end" };

const WHISPER: Layout[] = [
  {
    // OpenAI's program and service, faster-whisper and WhisperX
    items: "segments.*",
    signature: ["text", "start", "seek avg_logprob words.0.probability words.0.score ^word_segments"],
    ...WHISPER_WORD,
    text: "text",
    words: { items: "words.*", ...WHISPER_WORD },
    whole: "text",
    id: "id",
    speaker: "speaker",
  },
  {
    // The service, asked for word times alone
    items: "words.*",
    signature: ["word", "start", "^task"],
    areWords: true,
    areBare: true,
    whole: "text",
    ...WHISPER_WORD,
  },
  {
    // Hugging Face's pipeline, and insanely-fast-whisper
    items: "speakers.* chunks.* *",
    signature: ["text", "timestamp.0"],
    text: "text",
    start: "timestamp.0",
    end: "timestamp.1",
    speaker: "speaker",
  },
];

const WHISPER_CPP: Layout[] = [
  {
    items: "transcription.*",
    signature: ["text", "offsets.from timestamps.from"],
    text: (segment) => textAt(segment, "text")?.replace(/ ?\[(_\w+|SPEAKER_TURN|BLANK_AUDIO)]/g, ""),
    start: "offsets.from timestamps.from",
    end: "offsets.to timestamps.to",
    unitMs: MILLISECONDS,
    speaker: (segment) => textAt(segment, "speaker")?.replace("?", ""),
    language: "^result.language",
  },
];

const AZURE_TIMES = { start: "Offset", duration: "Duration" };

const AZURE_REAL_TIME: Layout[] = [
  {
    items: "*",
    signature: ["RecognitionStatus", "DisplayText NBest.0.Display", where("Offset", /^\d+$/)],
    // A guess while the phrase is still being said has no status.
    isDraft: where("RecognitionStatus", /^$/),
    mayLackText: unless("RecognitionStatus", /^success$/),
    text: "DisplayText NBest.0.Display Text",
    ...AZURE_TIMES,
    unitMs: TICKS,
    words: { items: "NBest.0.DisplayWords.* NBest.0.Words.*", text: "DisplayText Word", ...AZURE_TIMES },
    speaker: "SpeakerId",
    channel: "Channel",
    language: "PrimaryLanguage.Language",
  },
];

const VIDEO_INDEXER: Layout[] = [
  {
    // A line that is said twice is listed once, with two instances.
    items: "videos.*.insights.transcript.*.instances.* insights.transcript.*.instances.* transcript.*.instances.*",
    signature: ["^text", "start adjustedStart"],
    text: "^text",
    start: "adjustedStart start",
    end: "adjustedEnd end",
    speaker: "^speakerId",
    people: "videos.*.insights insights",
  },
];

export const RECOGNISERS: Record<string, Layout[]> = {
  "Amazon Transcribe Call Analytics": CALL_ANALYTICS,
  "Amazon Transcribe's streams": AMAZON_STREAM,
  Deepgram: DEEPGRAM,
  ElevenLabs: ELEVENLABS,
  AssemblyAI: ASSEMBLY_AI,
  "Google Speech": GOOGLE_SPEECH,
  "Rev.ai": REV_AI,
  Speechmatics: SPEECHMATICS,
  Whisper: WHISPER,
  "whisper.cpp": WHISPER_CPP,
  "Azure real-time": AZURE_REAL_TIME,
  "Video Indexer": VIDEO_INDEXER,
};
