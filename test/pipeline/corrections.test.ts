import { CallError, NotReady } from "../../shared/call/errors";
import { DAY_MS } from "../../shared/clock";
import { useApp } from "../support/app";
import { chat } from "../support/chat";
import { begin, correct, json, maskWords, placesWith, runBatch, send, spanOf, untilEnded } from "../support/review";
import { scriptedTranscriber, toneWav } from "../support/scripted-speech";

const startApp = useApp();

// Ordinary words, which no guard could know to be somebody's secret.
const LINES = [
  "How can I help?",
  "My marmalade order is late, and the lantern is broken.",
  "I have sent the marmalade again.",
  "Thank you.",
];
const CHAT = chat(...LINES);
const WORD = /marmalade/i;
const outsideInbox = async (app, pattern) =>
  (await placesWith(app, pattern)).filter((place) => !place.startsWith("inbox/"));
const textOf = ({ turns }) => turns.map(({ text }) => text).join(" ");
const refuse = () => Promise.reject(new CallError("refused", "Refused."));

async function served(app, id) {
  const paths = [
    `calls/${id}`,
    `calls/${id}/result`,
    "calls",
    "overview",
    "report?by=field.note",
    "topics",
    "export",
    "export?format=jsonl",
  ];
  const replies = await Promise.all(paths.map(async (path) => (await app.fetch(`/api/${path}`)).text()));
  return { text: replies.join("\n"), found: (await json(app, "calls?q=marmalade")).calls.length };
}

/** Whether a tone of `toneWav` is still there, at each of these seconds. */
async function audibleAt(app, id, seconds) {
  const wav = await app.audio(id);
  const samplesAt = (second) =>
    Array.from({ length: 40 }, (_, n) => wav.readInt16LE(44 + 2 * (Math.round(second * 8000) + n)));
  return seconds.map((second) => samplesAt(second).some((sample) => sample !== 0));
}

/** Holds every summary back until `release` is called. */
function holdSummaries(app) {
  const { summarizer } = app.services.engines;
  app.services.engines.summarizer = () => ({ name: "cloud", summarize: () => Promise.reject(new NotReady(30)) });
  return () => void (app.services.engines.summarizer = summarizer);
}

test("masked words leave every route from the 202 on, and all of storage when the call is done", async () => {
  const app = await startApp();
  const before = await app.result(
    await app.upload("marmalade.json", CHAT, { metadata: { field_note: "marmalade again" } }),
  );
  expect([JSON.stringify(before.summaries), (await served(app, before.id)).found]).toEqual([
    expect.stringMatching(WORD),
    1,
  ]);

  await app.host.runTimer("fileCalls");

  const release = holdSummaries(app);
  const response = await send(app, `calls/${before.id}/corrections`, {
    mask: [spanOf(before, "marmalade", "Password")],
  });
  expect(response.status).toBe(202);
  expect(await served(app, before.id)).toEqual({ text: expect.not.stringMatching(WORD), found: 0 });
  release();

  const after = await app.result(before.id);
  expect(await served(app, before.id)).toEqual({ text: expect.not.stringMatching(WORD), found: 0 });
  expect(after).toMatchObject({
    status: "succeeded",
    source: { name: "*********.json" },
    fields: { note: "********* again" },
    startedAt: before.startedAt,
  });
  expect(textOf(after)).toBe(LINES.join(" ").replaceAll("marmalade", "*********"));
  expect(after.turns[2].entities).toEqual([{ category: "Password", offset: 16, length: 9, foundBy: ["reviewer"] }]);
  expect(after.summaries.length).toBeGreaterThan(0);
  expect(after.corrections).toEqual([{ id: expect.any(String), kind: "mask", at: expect.stringMatching(/^20.*Z$/) }]);
  await app.host.runTimer("fileCalls");
  // The call's own row keeps the name and the fields that it was given.
  expect(await outsideInbox(app, WORD)).toEqual([`calls ${before.id.slice(0, 2)} ${before.id}`]);
});

test.each([
  [
    "a span past its turn's end",
    { mask: [{ turnId: "4", offset: 6, length: 5 }] },
    /mask\.0 ends at 11, outside its turn/,
  ],
  ["a span before its turn", { mask: [{ turnId: "4", offset: -1, length: 2 }] }, /mask\.0\.offset/],
  ["an empty span", { mask: [{ turnId: "4", offset: 1, length: 0 }] }, /mask\.0\.length/],
  [
    "a turn that is not there",
    {
      mask: [
        { turnId: "1", offset: 0, length: 3 },
        { turnId: "9", offset: 0, length: 1 },
      ],
    },
    /mask\.1 names a turn/,
  ],
  ["nothing to do", { mask: [] }, /Give a span/],
  ["a member that is not known", { unmask: [] }, /unmask/],
])("%s is a 400, and changes nothing", async (_, correction, detail) => {
  const app = await startApp();
  const { id } = await app.process("chat.json", CHAT);
  const response = await send(app, `calls/${id}/corrections`, correction);
  expect([response.status, (await response.json()).detail]).toEqual([400, expect.stringMatching(detail)]);
  expect(await app.record(id)).toMatchObject({ run: 1, status: "succeeded" });
});

test("a call that is unknown, failed or not yet published cannot be corrected", async () => {
  const app = await startApp();
  const failed = await app.process("empty.json", "");
  holdSummaries(app);
  const ids = ["0".repeat(32), failed.id, await app.post("chat.json", CHAT)];
  const replies = await Promise.all(
    ids.map(async (id) => (await send(app, `calls/${id}/corrections`, { swapRoles: true })).json()),
  );
  expect(replies.map(({ status, code }) => `${status} ${code}`)).toEqual([
    "404 not-found",
    "409 not-correctable",
    "409 not-finished",
  ]);
});

test("corrections at the same moment all hold", async () => {
  const app = await startApp();
  const before = await app.process("chat.json", CHAT);
  const words = ["marmalade", "lantern", "broken", "order", "late", "sent", "help"];
  const corrections = [...words.map((word) => ({ mask: [spanOf(before, word)] })), { swapRoles: true }];
  const replies = await Promise.all(corrections.map((each) => send(app, `calls/${before.id}/corrections`, each)));
  expect(replies.map(({ status }) => status)).toEqual(corrections.map(() => 202));

  const after = await app.result(before.id);
  expect(textOf(after)).toBe(
    words.reduce((text, word) => text.replaceAll(word, "*".repeat(word.length)), LINES.join(" ")),
  );
  expect([after.status, after.corrections.length, after.turns[0].role]).toEqual(["succeeded", 8, "customer"]);
  await app.clock.advance(1000);
  expect(await app.blobNames("work")).toEqual([]);
});

test("swapped roles reach the analyses, outlast a batch, and can be swapped back", async () => {
  const options = { categories: [{ name: "Thanked", rules: [{ role: "agent", said: ["thank you"] }] }] };
  const app = await startApp({ env: { AFTERCALL_OPTIONS: JSON.stringify(options) } });
  const { id, categories } = await app.result(await app.upload("chat.json", CHAT));
  const rolesOf = ({ turns }) => turns.map(({ role }) => role).join();

  const swapped = await correct(app, id, { swapRoles: true });
  expect([categories, rolesOf(swapped), swapped.categories.length]).toEqual([[], "customer,agent,customer,agent", 1]);
  await runBatch(app, { prefix: "", options: { redaction: { maskCharacter: "#" } } });
  expect(rolesOf(await app.result(id))).toBe("customer,agent,customer,agent");

  const back = await correct(app, id, { swapRoles: true });
  expect([rolesOf(back), back.corrections.map(({ kind }) => kind)]).toEqual([
    "agent,customer,agent,customer",
    ["swapRoles", "swapRoles"],
  ]);
});

test("a recording is silenced without its upload and without a transcription, where the words are said", async () => {
  const deviceTranscriber = scriptedTranscriber(...LINES);
  const app = await startApp({ deviceTranscriber });
  const before = await app.result(await app.upload("call.wav", toneWav()));
  await app.account.containers.inbox.deleteBlob("call.wav");
  const seconds = [0.5, 2.1, 3.1, 4.6, 6.5];
  expect(await audibleAt(app, before.id, seconds)).toEqual([true, true, true, true, true]);

  const after = await maskWords(app, before, "marmalade");
  expect(await audibleAt(app, before.id, seconds)).toEqual([true, false, false, false, true]);
  expect([after.status, after.redactedAudio.spans.length, deviceTranscriber.recordings]).toEqual(["succeeded", 2, 1]);

  await maskWords(app, after, "help");
  expect(await audibleAt(app, before.id, seconds)).toEqual([false, false, false, false, true]);
});

test("where the words were timed, only they are silenced", async () => {
  const text = "I think that the marmalade came on time";
  const words = text.split(" ").map((word, at) => ({ text: word, offsetMs: at * 1000, durationMs: 900 }));
  const turn = { id: "1", participantId: "1", role: "unknown", channel: 0, offsetMs: 0, durationMs: 7900, text, words };
  const app = await startApp({
    deviceTranscriber: { name: "timed", transcribe: async () => ({ kind: "audio", turns: [turn] }) },
  });
  const { id } = await maskWords(app, await app.process("call.wav", toneWav()), "marmalade");
  expect(await audibleAt(app, id, [3.4, 4, 4.5, 4.9, 5.5])).toEqual([true, false, false, false, true]);

  await send(app, `calls/${id}`, undefined, "DELETE");
  expect((await placesWith(app, new RegExp(id))).filter((place) => place.startsWith("calls times"))).toEqual([]);
});

test("a correction outlasts a batch, and a transcription that hears the words as others", async () => {
  const app = await startApp({ deviceTranscriber: scriptedTranscriber(...LINES) });
  const { id } = await maskWords(app, await app.result(await app.upload("call.wav", toneWav())), "marmalade");

  const heard = [
    "Well, how can I help?",
    "My mama laid order is late.",
    "I sent the marmalade again.",
    "Thanks for the marmalade.",
  ];
  app.services.engines.transcriber = scriptedTranscriber(...heard);
  await runBatch(app, { prefix: "", options: { redaction: { maskCharacter: "#" } }, transcribeAgain: true });

  const result = await app.result(id);
  expect(textOf(result)).toBe(
    "Well, how can I help? My ######### order is late. I sent the ######### again. Thanks for the #########.",
  );
  expect([result.corrections.length, await audibleAt(app, id, [0.5, 2.5, 4.5, 6.5])]).toEqual([
    1,
    [true, false, false, false],
  ]);
});

test("a correction outlasts a restart, and one that comes while a batch does the call again holds too", async () => {
  const app = await startApp();
  const before = await app.result(await app.upload("chat.json", CHAT));
  holdSummaries(app);
  await send(app, `calls/${before.id}/corrections`, { mask: [spanOf(before, "marmalade")] });
  await app.clock.advance(1000);
  await app.restart();
  await app.host.runTimer("sweep");
  expect(JSON.stringify(await app.result(before.id))).not.toMatch(WORD);

  const release = holdSummaries(app);
  const batch = await begin(app, "batches", { prefix: "", options: { redaction: { terms: ["broken"] } } });
  await app.clock.advance(5000);
  expect((await send(app, `calls/${before.id}/corrections`, { mask: [spanOf(before, "lantern")] })).status).toBe(202);
  release();
  expect((await untilEnded(app, batch)).counts.succeeded).toBe(1);
  expect((await app.result(before.id)).turns[1].text).toBe("My ********* order is late, and the ******* is ******.");
});

test("a corrected call that is partial keeps the words nowhere, and is retried long after without its upload", async () => {
  const app = await startApp();
  const { textAnalyser } = app.services.engines;
  app.services.engines.textAnalyser = { name: "cloud", analyse: refuse };
  const before = await app.result(await app.upload("chat.json", CHAT));
  await app.account.containers.inbox.deleteBlob("chat.json");

  expect((await maskWords(app, before, "marmalade")).status).toBe("partial");
  expect(await placesWith(app, WORD)).toEqual([]);

  await app.clock.advance(8 * DAY_MS);
  await app.host.runTimer("sweep");
  app.services.engines.textAnalyser = textAnalyser;
  const after = await app.retry(before.id);
  expect([after.status, JSON.stringify(after)]).toEqual(["succeeded", expect.not.stringMatching(WORD)]);
});

test("a correction whose run fails still publishes the corrected text", async () => {
  let isBroken = false;
  const activity = ({ name }, run) => (isBroken && name === "redact" ? Promise.reject(new Error("Died.")) : run());
  const app = await startApp({ deviceTranscriber: scriptedTranscriber(...LINES), host: { intercept: { activity } } });
  const before = await app.process("call.wav", toneWav());
  isBroken = true;
  const after = await maskWords(app, before, "marmalade");
  expect([after.status, after.turns[2].text]).toEqual(["partial", "I have sent the ********* again."]);
  expect(await app.blobNames("results")).toEqual([`${before.id}.json`]);

  isBroken = false;
  expect((await app.retry(before.id)).status).toBe("succeeded");
  expect(await audibleAt(app, before.id, [0.5, 2.5])).toEqual([true, false]);
});

test.each([".json", ".wav"])(
  "a first run's write of the %s that lands after a correction brings nothing back",
  async (suffix) => {
    // A second copy of the activity is held just before its write, until the call has been corrected.
    let copy, reportHeld, release;
    const held = new Promise((resolve) => (reportHeld = resolve));
    const released = new Promise((resolve) => (release = resolve));
    async function activity({ name, input }, run) {
      if (suffix === ".json" ? name === "publish" : input.task === "redactAudio" && name === "performTask") {
        copy ??= run();
        await held;
      }
      return run();
    }
    const app = await startApp({ deviceTranscriber: scriptedTranscriber(...LINES), host: { intercept: { activity } } });
    const { results } = app.account.containers;
    const open = results.getBlockBlobClient.bind(results);
    let isFirst = true;
    results.getBlockBlobClient = (name) => {
      const client = open(name);
      const upload = client.upload.bind(client);
      client.upload = (...args) => {
        if (!name.endsWith(suffix) || !isFirst) return upload(...args);
        isFirst = false;
        reportHeld();
        return released.then(() => upload(...args));
      };
      return client;
    };

    const { id } = await maskWords(app, await app.process("call.wav", toneWav()), "marmalade");
    release();
    await copy;
    expect([await placesWith(app, WORD), await audibleAt(app, id, [2.5])]).toEqual([[], [false]]);
  },
);

test("a sidecar's corrections go to the conversation that they name", async () => {
  const app = await startApp();
  const file = { analysisInput: { conversations: [CHAT, { ...CHAT, id: "2" }] } };
  const corrections = [{ swapRoles: true }, { conversation: 2, mask: [{ turnId: "2", offset: 3, length: 9 }] }];
  await app.upload("chats.json.aftercall.json", { corrections }, { announce: false });
  await app.upload("chats.json", file);
  await app.clock.advance(1000);
  await runBatch(app, { prefix: "", options: { includeSourceName: false } });

  const results = await Promise.all((await json(app, "calls")).calls.map(({ id }) => app.result(id)));
  results.sort((a, b) => a.source.conversation.number - b.source.conversation.number);
  expect(results.map((each) => [each.turns[0].role, WORD.test(textOf(each)), each.corrections.length])).toEqual([
    ["customer", true, 1],
    ["agent", false, 1],
  ]);
});

test("a sidecar's span that is outside its turn publishes nothing, until it is mended", async () => {
  const app = await startApp();
  const sidecar = (length) =>
    app.upload(
      "chat.json.aftercall.json",
      { corrections: { mask: [{ turnId: "2", offset: 3, length }] } },
      { announce: false },
    );
  await sidecar(900);
  const { id, status, error, turns } = await app.result(await app.upload("chat.json", CHAT));
  expect([status, error.code, turns]).toEqual(["failed", "invalid-correction", undefined]);

  await sidecar(9);
  expect((await app.retry(id)).turns[2].text).toBe("I have sent the ********* again.");
});

test("a later batch keeps the redaction options that it does not set, and finds a posted file by its name", async () => {
  const app = await startApp();
  const { id } = await app.process("my chat?.json", CHAT, { redaction: { patterns: ["br.ken"] } });
  async function after(redaction, more = {}) {
    const { counts } = await runBatch(app, { names: ["my chat?.json", "other.json"], options: { redaction, ...more } });
    expect(counts).toMatchObject({ total: 2, succeeded: 1, missing: 1 });
    return (await app.result(id)).turns[1].text;
  }

  expect(await after({ terms: ["marmalade"] })).toBe("My ********* order is late, and the lantern is ******.");
  expect(await after(undefined, { includeSourceName: false })).toBe(
    "My ********* order is late, and the lantern is ******.",
  );
  expect(await after({ maskCharacter: "#" })).toBe("My ######### order is late, and the lantern is ######.");
  expect(await after({ terms: ["lantern"] })).toBe("My marmalade order is late, and the ####### is ######.");
  expect(await app.blobNames("work")).toEqual([]);
});
