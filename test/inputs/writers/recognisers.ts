import { allWords, elapsed, inSeconds, json, jsonLines, sides, wholeText, withMark } from "./call";
import { STREAMS_WITHOUT_SPEAKERS } from "./streams";

const amazonTimes = ({ ms, endMs }) => ({ BeginOffsetMillis: ms, EndOffsetMillis: endMs });
const amazonTurn = (turn) => ({ Content: turn.text, ...amazonTimes(turn) });
const deepgramWord = (word) => ({ word: word.word.toLowerCase(), punctuated_word: word.word, ...inSeconds(word) });
const assemblyItem = (item, text) => ({
  text,
  start: item.ms,
  end: item.endMs,
  confidence: 0.9,
  speaker: "AB"[item.side],
});
const protoTime = (ms) => ({ seconds: String(Math.floor(ms / 1000)), ...(ms % 1000 && { nanos: (ms % 1000) * 1e6 }) });
const googleWord = ({ word, ms, endMs }) => ({ word, startTime: protoTime(ms), endTime: protoTime(endMs) });
const googleResult = (turn, write = googleWord) => ({
  alternatives: [{ transcript: turn.text, words: turn.words.map(write) }],
});
const scribeWords = (call, more) =>
  allWords(call).flatMap((word) => [
    { text: word.word, type: "word", ...inSeconds(word), ...more(word) },
    { text: " ", type: "spacing", start: word.endMs / 1000, end: word.endMs / 1000, ...more(word) },
  ]);
const speechmaticsItems = (call, speakerOf, more?) =>
  allWords(call).flatMap((word) => {
    const item = (type) => (content) => ({
      type,
      start_time: word.ms / 1000,
      end_time: word.endMs / 1000,
      alternatives: [{ content, speaker: speakerOf(word) }],
      ...more?.(word),
    });
    return withMark(word.word, item("word"), item("punctuation"));
  });
const cppSegment = ({ ms, endMs }, text) => ({ offsets: { from: ms, to: endMs }, text: ` ${text}` });
const azureResult = (turn) => ({
  RecognitionStatus: "Success",
  Offset: turn.ms * 1e4,
  Duration: (turn.endMs - turn.ms) * 1e4,
  SpeakerId: `Guest-${turn.side + 1}`,
  NBest: [{ Display: turn.text }],
});
const printed = (call, prefix?) =>
  call
    .map((turn) => `[${elapsed(turn.ms)} --> ${elapsed(turn.endMs)}]  ${prefix?.(turn) ?? ""}${turn.text}\n`)
    .join("");

/** Recognisers that tell speakers apart. */
export const RECOGNISERS = {
  "Azure Speech": (call) =>
    json({
      recognizedPhrases: call.map((turn) => ({
        channel: turn.side,
        offsetInTicks: turn.ms * 1e4,
        nBest: [{ display: turn.text }],
      })),
    }),
  "Amazon Transcribe": (call) =>
    json({
      results: {
        transcripts: [{ transcript: wholeText(call) }],
        items: allWords(call).flatMap(({ word, ms, endMs, side }) =>
          withMark(
            word,
            (content) => ({
              start_time: `${ms / 1000}`,
              end_time: `${endMs / 1000}`,
              speaker_label: `spk_${side}`,
              alternatives: [{ content }],
            }),
            (content) => ({ alternatives: [{ content }] }),
          ),
        ),
      },
    }),
  "Call Analytics": (call) =>
    json({
      Transcript: call.map((turn) => ({
        ...amazonTurn(turn),
        ParticipantRole: turn.role.toUpperCase(),
        Items: turn.words.flatMap((word) =>
          withMark(
            word.word,
            (Content) => ({ Content, ...amazonTimes(word) }),
            (Content) => ({ Content }),
          ),
        ),
      })),
    }),
  "Contact Lens": (call) =>
    json({
      Participants: ["AGENT", "CUSTOMER"].map((ParticipantRole, side) => ({
        ParticipantId: `P${side}`,
        ParticipantRole,
      })),
      Transcript: call.map((turn) => ({ ...amazonTurn(turn), ParticipantId: `P${turn.side}` })),
    }),
  "Deepgram's utterances, by channel": (call) =>
    json({
      results: {
        utterances: sides(call)
          .flat()
          .map((turn) => ({
            transcript: turn.text,
            channel: turn.side,
            speaker: 0,
            ...inSeconds(turn),
            words: turn.words.map(deepgramWord),
          })),
      },
    }),
  "Deepgram's words": (call) =>
    json({
      results: {
        channels: [
          { alternatives: [{ words: allWords(call).map((word) => ({ ...deepgramWord(word), speaker: word.side })) }] },
        ],
      },
    }),
  "Deepgram's channels": (call) =>
    json({
      results: {
        channels: sides(call).map((side) => ({ alternatives: [{ words: allWords(side).map(deepgramWord) }] })),
      },
    }),
  "Deepgram's stream": (call) =>
    jsonLines(
      call.flatMap((turn) =>
        [false, true].map((is_final) => ({
          is_final,
          channel_index: [turn.side, 2],
          channel: { alternatives: [{ words: turn.words.map(deepgramWord) }] },
        })),
      ),
    ),
  "AssemblyAI's utterances": (call) =>
    json({ audio_duration: 60, text: wholeText(call), utterances: call.map((turn) => assemblyItem(turn, turn.text)) }),
  "AssemblyAI's words": (call) =>
    json({ status: "completed", utterances: null, words: allWords(call).map((word) => assemblyItem(word, word.word)) }),
  "Google Speech 1": (call) => {
    const words = allWords(call).map((word) => ({ ...googleWord(word), speakerTag: word.side + 1 }));
    return json({
      done: true,
      response: { results: [...call.map((turn) => googleResult(turn)), { alternatives: [{ words }] }] },
    });
  },
  "Google Speech 1, by channel": (call) =>
    json({
      results: sides(call).flatMap((side) =>
        side.map((turn) => ({ ...googleResult(turn), channelTag: turn.side + 1 })),
      ),
    }),
  "Google Speech 2": (call) => {
    const write = (side) => (word) => ({
      word: word.word,
      startOffset: `${word.ms / 1000}s`,
      endOffset: `${word.endMs / 1000}s`,
      speakerLabel: `${side + 1}`,
    });
    const results = call.map((turn) => googleResult(turn, write(turn.side)));
    return json({ results: { "gs://calls/1.wav": { inlineResult: { transcript: { results } } } } });
  },
  "Rev.ai": (call) =>
    json({
      monologues: call.map((turn) => ({
        speaker: turn.side,
        elements: turn.words.flatMap(({ word, ms, endMs }) => [
          ...withMark(
            word,
            (value) => ({ type: "text", value, ts: ms / 1000, end_ts: endMs / 1000 }),
            (value) => ({ type: "punct", value }),
          ),
          { type: "punct", value: " " },
        ]),
      })),
    }),
  "Rev.ai's text": (call) =>
    call.map((turn) => `Speaker ${turn.side}    ${elapsed(turn.ms).slice(0, 8)}    ${turn.text}\n`).join("\n"),
  Speechmatics: (call) => json({ format: "2.9", results: speechmaticsItems(call, ({ side }) => `S${side + 1}`) }),
  "Speechmatics, by channel": (call) =>
    json({
      results: speechmaticsItems(
        call,
        () => "UU",
        ({ role }) => ({ channel: role }),
      ),
    }),
  "Speechmatics' text": (call) => call.map((turn) => `SPEAKER: S${turn.side + 1}\n${turn.text}\n`).join(""),
  ElevenLabs: (call) =>
    json({ text: wholeText(call), words: scribeWords(call, ({ side }) => ({ speaker_id: `speaker_${side}` })) }),
  "ElevenLabs, by channel": (call) =>
    json({
      transcripts: sides(call).map((side, channel_index) => ({ channel_index, words: scribeWords(side, () => ({})) })),
    }),
  WhisperX: (call) =>
    json({
      segments: call.map((turn) => ({
        text: ` ${turn.text}`,
        speaker: `SPEAKER_0${turn.side}`,
        ...inSeconds(turn),
        // It cannot align numerals.
        words: turn.words.map((word) => ({
          word: word.word,
          ...(!/\d/.test(word.word) && { ...inSeconds(word), score: 0.9 }),
        })),
      })),
      word_segments: [],
    }),
  "Whisper's pipeline, with speakers": (call) =>
    json({
      speakers: call.map((turn) => ({
        speaker: `SPEAKER_0${turn.side}`,
        timestamp: [turn.ms / 1000, null],
        text: turn.text,
      })),
      text: wholeText(call),
    }),
  "whisper.cpp, in pieces of words": (call) =>
    json({
      transcription: allWords(call).flatMap((word) =>
        withMark(
          word.word,
          (bare) => ({ ...cppSegment(word, bare), speaker: `${word.side}` }),
          (text) => ({ ...cppSegment(word, ""), text, speaker: `${word.side}` }),
        ),
      ),
    }),
  "whisper.cpp's console": (call) =>
    `whisper_model_load: loading model\nmain: processing 'a.wav'\n\n${printed(call, ({ side }) => `(speaker ${side}) `)}\nwhisper_print_timings: total time = 9 ms\n`,
  "Azure real-time": (call) =>
    jsonLines([...call.map(azureResult), { RecognitionStatus: "EndOfDictation", Offset: 9e9 }]),
  "Azure real-time's console": (call) =>
    call
      .map(
        (turn) =>
          `TRANSCRIBING: Text=so Speaker ID=Unknown\nTRANSCRIBED: Text=${turn.text} Speaker ID=Guest-${turn.side + 1}\n`,
      )
      .join(""),
  "Video Indexer": (call) => {
    const lines = new Map();
    for (const { text, side, ms, endMs } of call) {
      const line = lines.get(side + text) ?? { text, speakerId: side + 1, instances: [] };
      line.instances.push({ start: elapsed(ms).slice(1), end: elapsed(endMs).slice(1) });
      lines.set(side + text, line);
    }
    return json({ videos: [{ insights: { transcript: [...lines.values()] } }] });
  },
  "timed words of no vendor": (call) =>
    json({
      output: {
        tokens: allWords(call).map(({ word, ms, endMs, side }) => ({ word, begin: ms, end: endMs, speaker: side })),
      },
    }),
  "timed words in a table": (call) =>
    `word\tstart\tend\tchannel\n${allWords(sides(call).flat())
      .map(({ word, ms, endMs, side }) => [word, ms / 1000, endMs / 1000, side].join("\t"))
      .join("\n")}\n`,
};

/** Recognisers that do not. */
export const WITHOUT_SPEAKERS = {
  ...STREAMS_WITHOUT_SPEAKERS,
  Whisper: (call) =>
    json({
      text: wholeText(call),
      segments: call.map((turn) => ({ id: turn.index, seek: 0, ...inSeconds(turn), text: ` ${turn.text}` })),
    }),
  "Whisper's words": (call) =>
    json({
      task: "transcribe",
      text: wholeText(call),
      words: allWords(call).map((word) => ({ word: word.word.replace(/[.,?!;]$/, ""), ...inSeconds(word) })),
    }),
  "Whisper's TSV": (call) =>
    `start\tend\ttext\n${call.map(({ ms, endMs, text }) => `${ms}\t${endMs}\t${text}\n`).join("")}`,
  "Whisper's console": (call) => `Detected language: English\n${printed(call).replace(/\b00:(?=\d\d:)/g, "")}`,
  "whisper.cpp": (call) => json({ transcription: call.map((turn) => cppSegment(turn, turn.text)) }),
  "lines with times alone": (call) => call.map(({ ms, text }) => `[${elapsed(ms).slice(3, 8)}] ${text}\n`).join(""),
};
