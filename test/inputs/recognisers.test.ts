import { readSpeechResult } from "../../shared/inputs/formats/azure-speech";
import { offsets, readOne, said } from "./reading";

const phrase = (display, more = {}) => ({ recognitionStatus: "Success", channel: 0, nBest: [{ display }], ...more });

describe("Azure Speech", () => {
  test("a stereo batch result comes in time order, without its link", () => {
    const transcript = readSpeechResult({
      source: "https://example.com/maria.wav?sig=secret",
      durationInTicks: 9e7,
      recognizedPhrases: [
        phrase("Hello.", { offsetInTicks: 1e7, durationInTicks: 5e6 }),
        phrase("Bye.", { offsetInTicks: 6e7, durationInTicks: 5e6 }),
        phrase("", { channel: 1, offsetInTicks: 2e7, durationInTicks: 5e6 }),
        phrase("Hi.", { channel: 1, offsetInTicks: 3e7, durationInTicks: 5e6 }),
        { recognitionStatus: "NoMatch", channel: 1, offsetInTicks: 8e7, durationInTicks: 1e6 },
      ],
    });
    const turn = { role: "unknown", durationMs: 500 };
    expect(transcript).toEqual({
      kind: "transcript",
      durationMs: 9000,
      turns: [
        { ...turn, id: "1", participantId: "1", channel: 0, offsetMs: 1000, text: "Hello." },
        { ...turn, id: "2", participantId: "2", channel: 1, offsetMs: 3000, text: "Hi." },
        { ...turn, id: "3", participantId: "1", channel: 0, offsetMs: 6000, text: "Bye." },
      ],
      unheard: [
        { channel: 1, offsetMs: 2000, durationMs: 500 },
        { channel: 1, offsetMs: 8000, durationMs: 100 },
      ],
    });
  });

  test("the first alternative gives the words, as displayed and as spoken", () => {
    const best = {
      confidence: 0.4,
      display: "4.",
      lexical: "four",
      itn: "4",
      maskedITN: "4",
      words: [{ word: "four", offsetInTicks: 7600000.0, durationInTicks: -1e5 }],
      displayWords: [{ displayText: "4.", offset: "PT0.76S", duration: "PT0.2S" }],
    };
    const recognizedPhrases = [
      phrase("", { speaker: 2, locale: "de-DE", nBest: [best, { confidence: 0.9, display: "For" }] }),
    ];
    expect(readSpeechResult({ recognizedPhrases })).toMatchObject({
      locale: "de-DE",
      turns: [
        {
          participantId: "2",
          text: "4.",
          words: [{ text: "4.", offsetMs: 760, durationMs: 200 }],
          spoken: {
            lexical: "four",
            itn: "4",
            maskedItn: "4",
            words: [{ text: "four", offsetMs: 760, durationMs: 0 }],
          },
        },
      ],
    });
  });

  const inMs = { offsetMilliseconds: 1500, durationMilliseconds: 500 };

  test.each([
    [
      "v2",
      {
        AudioFileResults: [
          {
            AudioLengthInSeconds: 62,
            SegmentResults: [{ ChannelNumber: "0", Offset: 15e6, Duration: 5e6, NBest: [{ Display: "Hi." }] }],
          },
        ],
      },
    ],
    ["v3", { duration: "PT1M2S", recognizedPhrases: [phrase("Hi.", { offset: "PT1.5S", duration: "PT0.5S" })] }],
    ["2024-11-15", { durationMilliseconds: 62_000, recognizedPhrases: [phrase("Hi.", inMs)] }],
    ["fast", { durationMilliseconds: 62_000, combinedPhrases: [], phrases: [{ ...inMs, text: "Hi." }] }],
  ])("a saved %s result is an input", async (_, result) => {
    expect(await readOne(result)).toEqual({
      kind: "transcript",
      durationMs: 62_000,
      turns: [
        { id: "1", participantId: "1", role: "unknown", channel: 0, offsetMs: 1500, durationMs: 500, text: "Hi." },
      ],
    });
  });

  test("fast transcription counts speakers from 0, and times its words", () => {
    const { turns } = readSpeechResult({
      phrases: [{ ...inMs, speaker: 0, text: "Hi.", words: [{ ...inMs, text: "Hi." }] }],
    });
    expect(turns[0]).toMatchObject({ participantId: "0", words: [{ text: "Hi.", offsetMs: 1500, durationMs: 500 }] });
  });

  test("a reply that is no result is refused", () => {
    expect(() => readSpeechResult({ error: "Maria" })).toThrow(/recognizedPhrases or phrases/);
  });
});

describe("Amazon Transcribe", () => {
  const word = (content, start) => ({
    start_time: `${start}`,
    end_time: `${start + 0.25}`,
    alternatives: [{ content }],
  });
  const mark = (content) => ({ type: "punctuation", alternatives: [{ content }] });
  const result = (results) => ({ jobName: "maria", results: { transcripts: [{ transcript: "" }], ...results } });

  test("speakers come from the segments, and a long pause ends a turn", async () => {
    const transcript = await readOne(
      result({
        language_code: "en-GB",
        speaker_labels: {
          segments: [
            { start_time: "1", speaker_label: "spk_0" },
            { start_time: "2", speaker_label: "spk_1" },
          ],
        },
        items: [
          word("Hello", 1),
          mark(","),
          word("there", 1.5),
          mark("."),
          word("Hi", 2),
          word("Anyone", 9),
          mark("?"),
        ],
      }),
    );
    expect(said(transcript)).toEqual([
      ["spk_0", "Hello, there."],
      ["spk_1", "Hi"],
      ["spk_1", "Anyone?"],
    ]);
    expect(transcript.locale).toBe("en-GB");
    expect(transcript.turns[0]).toMatchObject({ offsetMs: 1000, durationMs: 750 });
  });

  test("channels come in time order, and a word over the other's sentence does not split it", async () => {
    const channels = [
      { channel_label: "ch_0", items: [word("Yes", 1.2), word("Sure", 3)] },
      {
        channel_label: "ch_1",
        items: [word("It", 1), word("is", 1.5), word("down", 2), mark("."), word("Thanks", 3.5)],
      },
    ];
    const transcript = await readOne(result({ channel_labels: { channels } }));
    expect(transcript.turns.map(({ channel, text }) => [channel, text])).toEqual([
      [1, "It is down."],
      [0, "Yes"],
      [0, "Sure"],
      [1, "Thanks"],
    ]);
    expect(offsets(transcript)).toEqual([1000, 1200, 3000, 3500]);
  });

  test("Call Analytics gives roles", async () => {
    const turn = {
      ParticipantRole: "CUSTOMER",
      Content: "Hi.",
      BeginOffsetMillis: 500,
      EndOffsetMillis: 900,
      Items: [],
    };
    const transcript = await readOne({ LanguageCode: "en-US", Channel: "VOICE", Transcript: [turn] });
    expect(transcript).toMatchObject({
      locale: "en-US",
      turns: [{ role: "customer", offsetMs: 500, durationMs: 400 }],
    });
  });
});
