import { MINUTE_MS } from "../../shared/clock";
import { readBlob } from "../../shared/storage/blobs";
import { SHOP } from "../analysis/shop";
import { releases } from "../release/releases";
import { loadStorage } from "../release/storage";
import { completion, startLlm } from "../simulators/llm";
import { useApp } from "../support/app";
import { chat } from "../support/chat";
import { virtualClock } from "../support/virtual-clock";
import { json, rowsOf, store } from "./calls";

const startApp = useApp();

const DAYS = { earlier: "2025-03-03T10:00:00.000Z", later: "2025-03-10T10:00:00.000Z" };
const BY_TOPIC = "by=topic&from=2025-03-01&to=2025-03-14";
const FIRST = ["discount-code", "cancel-subscription", "charged-twice"];

async function arrive(app, intents, startedAt = DAYS.earlier, more = {}) {
  const texts = intents.flatMap((intent) => SHOP[intent].slice(0, 10));
  await Promise.all(texts.map((text) => store(app, `${startedAt} ${text}`, startedAt, { text, ...more })));
}

async function tick(app) {
  await app.clock.advance(MINUTE_MS);
  for (const timer of ["learnTopics", "fileCalls"]) await app.host.runTimer(timer);
}

const topicsOf = async (app) => (await json(app, "topics")).topics;
const topicNamed = async (app, pattern) => (await topicsOf(app)).find(({ name }) => pattern.test(name));
const send = (app, method, path, body = undefined) =>
  app.fetch(`/api/topics/${path}`, { method, body: JSON.stringify(body) });
const storedText = async ({ account }) =>
  (
    await Promise.all(["topic-model.json", "topics.csv"].map((name) => readBlob(account.containers.analytics, name)))
  ).join();

test("filed calls get topics, which stay as they are when a new problem becomes one more", async () => {
  const app = await startApp();
  await arrive(app, FIRST);
  await app.host.runTimer("fileCalls");
  expect(await rowsOf(app, BY_TOPIC)).toEqual(["null: 30"]);

  await tick(app);
  const before = await topicsOf(app);
  expect(before.map(({ name }) => name).sort()).toEqual([
    expect.stringMatching(/cancel subscription/),
    expect.stringMatching(/twice/),
    expect.stringMatching(/discount code/),
  ]);
  const discounts = await topicNamed(app, /discount/);
  const listed = (await json(app, `calls?topic=${discounts.id}`)).calls;
  expect(listed.map(({ id }) => id)).toEqual(expect.arrayContaining(discounts.examples));
  expect(listed.filter(({ name }) => /code|voucher|coupon|discount/i.test(name)).length).toBeGreaterThanOrEqual(8);

  await arrive(app, ["password", "discount-code"], DAYS.later);
  await tick(app);
  expect(await topicsOf(app)).toMatchObject([
    ...before.map(({ id, name }) => ({ id, name })),
    { name: expect.stringMatching(/password/), namedBy: "local" },
  ]);
  const { rows } = await json(app, "report?by=topic&from=2025-03-08&to=2025-03-14");
  const rising = rows.find(({ value }) => /password/.test(value));
  expect(rising.calls - rising.previousCalls).toBeGreaterThan(5);
});

test("a user's names and merges hold while calls arrive, and can be undone", async () => {
  const app = await startApp();
  await arrive(app, FIRST);
  await tick(app);
  const [discounts, charges, cancelling] = await Promise.all(
    [/discount/, /twice/, /cancel/].map((pattern) => topicNamed(app, pattern)),
  );
  const apart = await rowsOf(app, BY_TOPIC);

  await send(app, "PATCH", charges.id, { name: "Money;=1+1" });
  expect(await storedText(app)).toContain(`${charges.id},"Money;=1+1"`);
  const renamed = await send(app, "PATCH", charges.id, { name: "=Money, wrongly" });
  expect(await renamed.json()).toMatchObject({ id: charges.id, name: "=Money, wrongly", namedBy: "user" });
  await send(app, "POST", `${discounts.id}/merge`, { into: charges.id });
  expect(await storedText(app)).toContain(`${discounts.id},"'=Money, wrongly"`);

  const refusals = [
    await send(app, "PATCH", cancelling.id, { name: "=MONEY, wrongly" }),
    await send(app, "PATCH", cancelling.id, { name: " " }),
    await send(app, "PATCH", "0".repeat(32), { name: "Other" }),
    await send(app, "POST", `${charges.id}/merge`, { into: discounts.id }),
    await send(app, "POST", `${charges.id}/merge`, { into: "nothing" }),
  ];
  expect(refusals.map(({ status }) => status)).toEqual([409, 400, 404, 400, 404]);

  await arrive(app, ["discount-code"], "2025-04-01T10:00:00.000Z");
  await tick(app);
  const { rows } = await json(app, "report?by=topic&from=2025-03-01&to=2025-04-01");
  expect(rows.map(({ value }) => value)).toEqual(["=Money, wrongly", cancelling.name]);
  expect((await json(app, `calls?topic=${discounts.id}`)).calls).toHaveLength(rows[0].calls);
  expect((await json(app, "topics")).merged).toMatchObject([{ id: discounts.id, mergedInto: charges.id }]);

  await send(app, "DELETE", `${discounts.id}/merge`);
  await send(app, "PATCH", charges.id, { name: null });
  expect(await rowsOf(app, BY_TOPIC)).toEqual(apart);
});

test("a call's own class is its topic", async () => {
  const app = await startApp();
  await arrive(app, ["password"], DAYS.earlier, { classes: [{ category: "Access" }] });
  await tick(app);
  expect(await rowsOf(app, BY_TOPIC)).toEqual(["Access: 10"]);
  expect(await topicsOf(app)).toEqual([]);
});

test.each(releases)("calls that release $version stored get topics by the timers alone", async ({ read }) => {
  const app = await startApp();
  await loadStorage(app.account, JSON.parse(read("storage.json")));
  // The first reads them in, and the second learns from them.
  await tick(app);
  await tick(app);
  const { id } = await topicNamed(app, /kettle|broken/);
  const { calls } = await json(app, `calls?topic=${id}`);
  expect(calls.map((call) => call.id)).toContain(JSON.parse(read("ids.json")).calls.succeeded);
});

describe("a word that only one call has", () => {
  async function learned(options = {}) {
    const app = await startApp(options);
    const { id } = await app.process("a.json", chat("How can I help?", "My marmalade order leaked."));
    await app.process("b.json", chat("How can I help?", "I forgot my password."));
    await tick(app);
    expect(await storedText(app)).toContain("marmalade");
    return { app, id };
  }

  test("goes with the call, and its topic at the next tick", async () => {
    const { app, id } = await learned();
    await app.fetch(`/api/calls/${id}`, { method: "DELETE" });
    expect(await storedText(app)).not.toMatch(new RegExp(`marmalade|${id}`));
    await tick(app);
    expect(await topicsOf(app)).toMatchObject([{ name: "forgot password" }]);
  });

  test("goes when a correction hides it", async () => {
    const { app, id } = await learned();
    const body = JSON.stringify({ mask: [{ turnId: "2", offset: 3, length: 9 }] });
    expect((await app.fetch(`/api/calls/${id}/corrections`, { method: "POST", body })).status).toBe(202);
    await app.result(id);
    expect(await storedText(app)).not.toContain("marmalade");
    await tick(app);
    expect(await topicNamed(app, /order leaked/)).toMatchObject({ examples: [id] });
  });

  test("is not brought back by an LLM that was naming its topic as the call went", async () => {
    const { app, id } = await learned();
    app.services.engines.topicNamer = async ([opening]) => {
      await app.fetch(`/api/calls/${id}`, { method: "DELETE" });
      return opening;
    };
    await tick(app);
    expect(await storedText(app)).toContain("I forgot my password");
    expect(await storedText(app)).not.toContain("marmalade");
  });
});

test("an LLM names each topic once, through the guard, and one that it refuses keeps its phrase", async () => {
  const clock = virtualClock();
  const llm = await startLlm({ clock, model: () => ({ text: '"Write to ann@example.com".' }) });
  try {
    const named = await startApp({ clock, env: llm.settings });
    llm.inject({ kind: "reply", reply: completion({ content: null, refusal: "No." }) });
    await arrive(named, FIRST);
    await tick(named);
    await tick(named);

    const topics = await topicsOf(named);
    expect(topics.map(({ namedBy }) => namedBy)).toEqual(["local", "llm", "llm"]);
    expect(topics.slice(1).map(({ name }) => name)).toEqual([
      "Write to ***************",
      "Write to *************** (3)",
    ]);
    expect(llm.asked).toHaveLength(2);
    expect(JSON.stringify(llm.asked[0].findings)).toMatch(/discount|twice|subscription/);
  } finally {
    await llm.close();
  }
});
