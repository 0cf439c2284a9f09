import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { channelsOf, wav } from "./recordings";

const RATE = 8000;
const folder = mkdtempSync(join(tmpdir(), "aftercall-calls-"));
const [inputs, outputs] = [join(folder, "in"), join(folder, "out")];

/** The customer's voice, the pause between groups in seconds, and the number. */
const CARD_CALLS = [
  ["rms", 0.2, "4539 1488 0343 6467"],
  ["rms", 1.2, "4111 1111 1111 1111"],
  ["slt", 0.6, "5105 1051 0510 5100"],
  ["slt", 2.5, "4222 2282 4420 8282"],
  ["awb", 0.9, "4929 7361 8054 2276"],
  ["kal", 0.5, "4012 8888 8888 1881"],
  ["kal", 4, "5555 3412 4444 1115"],
  ["espeak:en-us", 0.8, "4242 4242 4242 4242"],
  ["espeak:en-gb", 1.5, "4539 1488 0343 6467"],
  ["espeak:en-us+f3", 0.4, "6011 0009 9013 9424"],
];
/** The same, with an agent's voice in which the model does not make out the question. */
const MISHEARD_CALLS = [
  ["awb", 0.8, "5212 9402 8809 0519", "espeak:en-us"],
  ["espeak:en-us", 1, "2221 4077 0752 5100", "espeak:en-gb"],
  ["espeak:en-us+f3", 0.6, "1777 6936 4759 1126", "espeak:en-us+f3"],
];
/** Some of those again, mixed to mono. */
const MONO_CALLS = [CARD_CALLS[1], CARD_CALLS[2], CARD_CALLS[4], CARD_CALLS[7], MISHEARD_CALLS[0]];
const DIGITS = "zero one two three four five six seven eight nine".split(" ");
const calls = new Map();

async function speak(voice, text) {
  const file = join(folder, "line.wav");
  if (voice.startsWith("espeak:")) execFileSync("espeak-ng", ["-v", voice.slice(7), "-s", "150", "-w", file, text]);
  else execFileSync("flite", ["-voice", voice, "-t", text, "-o", file]);
  const [samples] = await channelsOf(
    execFileSync("ffmpeg", ["-v", "error", "-i", file, "-ar", `${RATE}`, "-f", "wav", "-"]),
  );
  const isAudible = (sample) => Math.abs(sample) > 0.005;
  return samples.slice(samples.findIndex(isAudible), samples.findLastIndex(isAudible));
}

async function makeCardCall(voice, pause, number, agent = "awb") {
  const groups = number.split(" ").map((group) => Array.from(group, (digit) => DIGITS[digit]).join(" "));
  const lines = [
    { channel: 1, text: "I would like to pay my bill today." },
    { channel: 0, text: "Of course. Please read me the long number on your card." },
    ...groups.map((text, index) => ({ channel: 1, text, isDigits: true, pause: index < 3 ? pause : undefined })),
    { channel: 0, text: "Thank you, that payment has gone through." },
    { channel: 1, text: "Great, thank you for your help." },
  ];
  let sound = [[], []];
  const placed = [];
  for (const line of lines) {
    const samples = await speak(line.channel ? voice : agent, line.text);
    const quiet = Array(Math.round((line.pause ?? 0.7) * RATE)).fill(0);
    placed.push({ ...line, start: sound[0].length, end: sound[0].length + samples.length });
    sound = sound.map((own, channel) => own.concat(channel === line.channel ? samples : samples.map(() => 0), quiet));
  }
  return { sound, lines: placed };
}

const energy = (samples, start, end) => samples.slice(start, end).reduce((sum, sample) => sum + sample ** 2, 0);
const redactedSound = (name) => channelsOf(readFileSync(join(outputs, `${name}.redacted.wav`)));
const turnsOf = (name) => JSON.parse(readFileSync(join(outputs, `${name}.result.json`), "utf8")).turns;
const nameOf = (voice, pause) => `${voice.replace(/\W/g, "-")}-${pause}.wav`;

beforeAll(async () => {
  mkdirSync(inputs);
  for (const name of ["dealer-mono-u8.wav", "garage-stereo-mulaw.wav"]) {
    copyFileSync(join(process.env.AFTERCALL_REFERENCE_DIR, "samples", "audio", name), join(inputs, name));
  }
  for (const [voice, pause, number, agent] of [...CARD_CALLS, ...MISHEARD_CALLS]) {
    const call = await makeCardCall(voice, pause, number, agent);
    calls.set(nameOf(voice, pause), call);
    writeFileSync(join(inputs, nameOf(voice, pause)), wav(call.sound));
  }
  for (const [voice, pause] of MONO_CALLS) {
    const [agent, customer] = calls.get(nameOf(voice, pause)).sound;
    const mixed = agent.map((sample, frame) => sample + customer[frame]);
    writeFileSync(join(inputs, `mono-${nameOf(voice, pause)}`), wav([mixed]));
  }
  execFileSync(process.execPath, [join(__dirname, "..", "..", "dist", "cli.js"), "run", inputs, "--out", outputs], {
    stdio: "pipe",
  });
}, 600_000);
afterAll(() => rmSync(folder, { recursive: true }));

test.each(CARD_CALLS)(
  "a card read by %s with pauses of %d s is silent, and the sentences around it are not",
  async (voice, pause) => {
    const { sound, lines } = calls.get(nameOf(voice, pause));
    const redacted = await redactedSound(nameOf(voice, pause));
    const wrong = lines.filter(({ channel, start, end, isDigits }) => {
      const left = energy(redacted[channel], start, end) / energy(sound[channel], start, end);
      return isDigits ? left > 0 : left < 0.95;
    });
    expect(wrong.map(({ text }) => text)).toEqual([]);
  },
);

test.each(MISHEARD_CALLS)(
  "a card read by %s with pauses of %d s is silent after a misheard question",
  async (voice, pause) => {
    const { lines } = calls.get(nameOf(voice, pause));
    const redacted = await redactedSound(nameOf(voice, pause));
    const audible = lines.filter(({ start, end, isDigits }) => isDigits && energy(redacted[1], start, end) > 0);
    expect(audible.map(({ text }) => text)).toEqual([]);
  },
);

test.each(MONO_CALLS)("a card read by %s with pauses of %d s is silent in mono", async (voice, pause) => {
  const { lines } = calls.get(nameOf(voice, pause));
  const [redacted] = await redactedSound(`mono-${nameOf(voice, pause)}`);
  const audible = lines.filter(({ start, end, isDigits }) => isDigits && energy(redacted, start, end) > 0);
  expect(audible.map(({ text }) => text)).toEqual([]);
});

test("the dealer's call, in mono, has an agent and a customer", () => {
  const roleOf = (words) => turnsOf("dealer-mono-u8.wav").find(({ text }) => words.test(text))?.role;
  expect([/how can I help/i, /bought a car/i, /under the warranty/i].map(roleOf)).toEqual([
    "agent",
    "customer",
    "agent",
  ]);
});

test("the dealer's call loses the name, its spelling and the phone number, and little else", async () => {
  const [sound] = await redactedSound("dealer-mono-u8.wav");
  // Each starts in the "is" before the detail.
  const details = [
    [7.15, 8],
    [26.95, 31.2],
    [32.3, 34.6],
    [244.5, 254],
  ];
  expect(details.filter(([start, end]) => energy(sound, start * RATE, end * RATE) > 0)).toEqual([]);

  const seconds = Array.from({ length: 277 }, (_, second) => energy(sound, second * RATE, (second + 1) * RATE));
  expect(seconds.filter((own) => own > 0).length / seconds.length).toBeGreaterThan(0.7);

  const turns = turnsOf("dealer-mono-u8.wav");
  const saidIn = (start, end) =>
    turns
      .filter(({ offsetMs }) => offsetMs >= start * 1000 && offsetMs < end * 1000)
      .map(({ text }) => text)
      .join(" ");
  expect(saidIn(0, 277)).not.toMatch(/violet|\bking\b|\bo.l.e\b|\bk.i.n\b/i);
  expect(saidIn(242, 254)).not.toMatch(/\d|eight|three|\b(to|too|two)\b/i);
});

test("the garage's call is about an oil light", () => {
  const customer = turnsOf("garage-stereo-mulaw.wav").filter(({ role }) => role === "customer");
  expect(customer.map(({ text }) => text).join(" ")).toMatch(/oil light/i);
});
