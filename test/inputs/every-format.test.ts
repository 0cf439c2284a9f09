import fc from "fast-check";
import { resolveOptions } from "../../shared/call/options";
import { redactTranscript } from "../../shared/redaction";
import { readOne, warningCodes } from "./reading";
import { WRITERS } from "./writers";
import { timed } from "./writers/call";
import { WITHOUT_SPEAKERS } from "./writers/recognisers";

const RUNS = { seed: 20250318, numRuns: Number(process.env.PROPERTY_RUNS ?? 5) };

const digits = (length) => fc.stringMatching(new RegExp(`^[1-9]\\d{${length - 1}}$`));
const asked = (question, detail, answer) => detail.map((secret) => ({ question, answer: answer(secret), secret }));
const chat = (question, answer) => fc.constant({ question, answer, secret: undefined });

/** A question and its answer. Most answers are known for details only by the question before them. */
const exchange = fc.oneof(
  asked(
    "What is the password on the account?",
    fc.constantFrom("lighthouse", "pumpkin", "tangerine"),
    (word) => `It is ${word}.`,
  ),
  asked("And the security code, please?", digits(3), (code) => `That would be ${code}.`),
  asked("Which number can we ring you on?", digits(6), (number) => `Try 07700 ${number}, after six.`),
  asked("Could I have your date of birth?", fc.integer({ min: 1950, max: 2004 }), (year) => `Sure, 14 June ${year}.`),
  asked(
    "Where shall I send the receipt?",
    fc.constantFrom("kestrel", "o.brandt"),
    (name) => `To ${name}@example.com, thanks.`,
  ),
  chat("Is the light on the router green?", "No, it’s red; the café next door has no signal either."),
  chat("Shall I book the visit for 10:30?", "Yes please."),
  chat("Did you read the terms & conditions?", 'I did, and they say "free repair".'),
);

const conversation = fc.array(exchange, { minLength: 2, maxLength: 6 }).map((exchanges) => ({
  call: timed([
    ["agent", "Good morning, how can I help?"],
    ["customer", "My router is down."],
    ...exchanges.flatMap(({ question, answer }) => [
      ["agent", question],
      ["customer", answer],
    ]),
  ]),
  secrets: exchanges.flatMap(({ secret }) => secret ?? []),
}));

async function masked(transcript) {
  const redaction = await redactTranscript(transcript, undefined, { options: resolveOptions() } as never);
  return redaction.transcript.turns.map(({ text }) => text);
}

const plainMasks = new Map();

/** The masks of the call in the plainest format. Every format is given the same calls. */
async function maskedPlainly(call) {
  const file = WRITERS["Azure's conversation"](call);
  if (!plainMasks.has(file)) plainMasks.set(file, await masked(await readOne(file)));
  return plainMasks.get(file);
}

/** Who speaks each turn, by the order in which they first do. */
function voices(speakers) {
  const order = [...new Set(speakers)];
  return speakers.map((speaker) => order.indexOf(speaker));
}

test.each(Object.entries(WRITERS))("a conversation in %s has the same turns and the same masks", (format, write) =>
  fc.assert(
    fc.asyncProperty(conversation, async ({ call, secrets }) => {
      const transcript = await readOne(write(call));
      const { turns } = transcript;
      expect(turns.map(({ text }) => text)).toEqual(call.map(({ text }) => text));
      expect(voices(turns.map(({ participantId }) => participantId))).toEqual(
        call.map(({ side }) => (format in WITHOUT_SPEAKERS ? 0 : side)),
      );
      expect(turns.filter(({ role }, at) => role !== "unknown" && role !== call[at].role)).toEqual([]);
      expect(warningCodes(transcript).filter((code) => !/^(no-speakers|order-reversed)$/.test(code))).toEqual([]);

      // Android's WhatsApp gives only minutes.
      const slackMs = format.includes("Android") ? 60_000 : 0;
      for (const [at, { offsetMs }] of turns.entries()) {
        if (offsetMs === undefined || turns[1].offsetMs === undefined) continue;
        expect(Math.abs(offsetMs - turns[0].offsetMs - (call[at].ms - call[0].ms))).toBeLessThanOrEqual(slackMs);
      }

      const shown = await masked(transcript);
      expect(shown).toEqual(await maskedPlainly(call));
      for (const secret of secrets) expect(shown.join("\n")).not.toContain(String(secret));
    }),
    RUNS,
  ),
);
