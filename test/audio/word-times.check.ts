// flite says when it speaks each sound, so these details have exact times. What is masked is given, not found.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deviceTranscriber } from "../../local/speech";
import { planRemovals } from "../../shared/audio";
import { resolveOptions } from "../../shared/call/options";
import { recordingOf } from "./recordings";

const VOICES = ["rms", "slt", "awb", "kal16"];
const SENTENCES = [
  ["Person", "hello my name is", "Oluwaseun Adeyemi", "and I need some help with my bill"],
  ["Person", "you are speaking with", "Siobhan Nguyen", "how can I help you today"],
  ["Person", "please ask for", "Krzysztof Wojcik", "when you call us again"],
  ["Person", "the account belongs to", "Priyanka Raghunathan", "but I pay for it"],
  ["Person", "good morning this is", "Bo Ng", "calling about my order"],
  [
    "CreditCard",
    "the number on the card is",
    "four five three nine eight eight eight two",
    "and it was stolen last night",
  ],
  ["CreditCard", "I think it ends in", "two two two two", "but let me check that"],
  ["Phone", "you can call me back on", "six one seven five five five zero one nine four", "any time in the morning"],
  ["DateOfBirth", "I was born on", "June twelfth nineteen ninety one", "if that helps you find it"],
];

const folder = mkdtempSync(join(tmpdir(), "aftercall-words-"));
const device = deviceTranscriber();
afterAll(async () => {
  await device.close();
  rmSync(folder, { recursive: true });
});

/** The sounds of a text, each with its start and end in milliseconds. */
function speak(voice, text, file) {
  const listed = execFileSync("flite", ["-voice", voice, "-psdur", "-t", text, "-o", file], { encoding: "utf8" });
  const sounds = Array.from(listed.matchAll(/(\w+):([\d.]+)/g), ([, name, end]) => ({ name, end: end * 1000 }));
  return sounds
    .map((sound, at) => ({ ...sound, start: sounds[at - 1]?.end ?? 0 }))
    .filter(({ name }) => name !== "pau");
}

/** The turn with a mask on all that lies between the words before the detail and those after it, if it has both. */
function masked(turn, category, before, after) {
  const [last, next] = [before.split(" ").at(-1), after.split(" ").slice(0, 2).join("\\W+")];
  const [offset, end] = new RegExp(`\\b${last}\\W+(.+?)\\W+${next}\\b`, "di").exec(turn.text)?.indices[1] ?? [];
  return { ...turn, entities: end ? [{ category, offset, length: end - offset }] : [] };
}

test("numbers and unusual names are removed from their first sound to their last, and the sentence is not", async () => {
  const [cut, kept] = [[], []];
  for (const voice of VOICES) {
    for (const [category, before, detail, after] of SENTENCES) {
      const file = join(folder, "line.wav");
      const [lead, tail] = [before, after].map((text) => speak("kal16", text, "none").length);
      const sounds = speak(voice, `${before} ${detail} ${after}`, file);
      const recording = await recordingOf(
        execFileSync("ffmpeg", ["-v", "error", "-i", file, "-ar", "8000", "-f", "wav", "-"]),
      );
      const raw = await device.transcribe(recording, { callId: "call", options: resolveOptions({}) });
      const turns = raw.turns.map((turn) => masked(turn, category, before, after));
      if (!turns.some(({ entities }) => entities.length)) continue;

      const spans = planRemovals({
        raw,
        redacted: { turns },
        finderSpans: [],
        sensitiveTurns: [],
        info: recording.info,
      });
      const isGone = ({ start, end }) =>
        spans.some(({ offsetMs, durationMs }) => offsetMs <= start && end <= offsetMs + durationMs);
      if (!sounds.slice(lead, -tail).every(isGone)) cut.push(`${voice}: ${detail}`);
      kept.push(
        [...sounds.slice(0, lead), ...sounds.slice(-tail)].filter((sound) => !isGone(sound)).length / (lead + tail),
      );
    }
  }
  const share = kept.reduce((sum, own) => sum + own, 0) / kept.length;
  console.log(
    `${kept.length - cut.length} of ${kept.length} details are removed whole; ${Math.round(share * 100)}% of the rest is kept.`,
  );
  expect(cut).toEqual([]);
  // Where the words around a detail are misheard, this test cannot tell what to mask.
  expect(kept.length).toBeGreaterThan((VOICES.length * SENTENCES.length) / 2);
  expect(share).toBeGreaterThan(0.4);
});
