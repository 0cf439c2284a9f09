import { BEGAN, inSeconds, iso, jsonLines } from "./call";

/** Each turn as a draft and then as its final result, between the events that open and close the stream. */
const stream =
  (write, opening = [], closing = []) =>
  (call) =>
    jsonLines([
      ...opening,
      ...call.flatMap((turn) => [
        write({ ...turn, text: turn.words[0].word, words: turn.words.slice(0, 1) }, false),
        write(turn, true),
      ]),
      ...closing,
    ]);

const assemblyWords = ({ words }) => words.map(({ word, ms, endMs }) => ({ text: word, start: ms, end: endMs }));

/** Streams that tell speakers apart. */
export const STREAMS = {
  "Amazon Transcribe's stream": stream((turn, isFinal) => ({
    TranscriptEvent: {
      Transcript: {
        Results: [
          {
            ResultId: `r${turn.index}`,
            ChannelId: `ch_${turn.side}`,
            StartTime: turn.ms / 1000,
            EndTime: turn.endMs / 1000,
            IsPartial: !isFinal,
            Alternatives: [{ Transcript: turn.text }],
          },
        ],
      },
    },
  })),
  "AssemblyAI's stream 3": stream(
    (turn, isFinal) => ({
      type: "Turn",
      turn_order: turn.index,
      end_of_turn: isFinal,
      transcript: turn.text,
      words: assemblyWords(turn),
      speaker_label: "AB"[turn.side],
    }),
    [{ type: "Begin", id: "1" }],
    [{ type: "Termination" }],
  ),
  "Google Speech's stream": stream(({ text, side }, isFinal) => ({
    results: [{ alternatives: [{ transcript: text }], channelTag: side + 1, ...(isFinal && { isFinal }) }],
  })),
  "Speechmatics' stream, after a long silence": stream(
    ({ words, side }, isFinal) => ({
      message: isFinal ? "AddTranscript" : "AddPartialTranscript",
      results: words.map(({ word, ms, endMs }) => ({
        start_time: ms / 1000,
        end_time: endMs / 1000,
        alternatives: [{ content: word, speaker: `S${side + 1}` }],
      })),
    }),
    Array.from({ length: 80 }, (_, at) => ({ message: "AudioAdded", seq_no: at })),
  ),
  "ElevenLabs' stream, with times": stream(({ text, words, side }, isFinal) => ({
    message_type: isFinal ? "committed_transcript_with_timestamps" : "partial_transcript",
    text,
    ...(isFinal && {
      words: words.map((word) => ({
        text: word.word,
        type: "word",
        ...inSeconds(word),
        speaker_id: `speaker_${side}`,
      })),
    }),
  })),
  "Vapi's stream": stream(({ text, isAgent, ms }, isFinal) => ({
    message: {
      type: "transcript",
      role: isAgent ? "assistant" : "user",
      transcriptType: isFinal ? "final" : "partial",
      transcript: text,
      timestamp: BEGAN + ms,
    },
  })),
  "Genesys' socket": stream(({ text, isAgent, ms }, isFinal) => ({
    type: "message",
    body: {
      ...(isFinal ? { type: "Text", text } : { type: "Event", events: [{ eventType: "Typing" }] }),
      direction: isAgent ? "Outbound" : "Inbound",
      channel: { time: iso(ms) },
    },
  })),
};

export const STREAMS_WITHOUT_SPEAKERS = {
  "AssemblyAI's stream 2": stream(
    (turn, isFinal) => ({
      message_type: isFinal ? "FinalTranscript" : "PartialTranscript",
      text: turn.text,
      words: assemblyWords(turn),
    }),
    [{ message_type: "SessionBegins" }],
  ),
  "Deepgram's Flux": stream(({ index, text, ms, endMs }, isFinal) => ({
    type: "TurnInfo",
    event: isFinal ? "EndOfTurn" : "Update",
    turn_index: index,
    audio_window_start: ms / 1000,
    audio_window_end: endMs / 1000,
    transcript: text,
  })),
  "ElevenLabs' stream": stream(({ text }, isFinal) => ({
    message_type: isFinal ? "committed_transcript" : "partial_transcript",
    text,
  })),
};
