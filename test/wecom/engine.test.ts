import { inspect } from "node:util";
import { CallError } from "../../shared/call/errors";
import { wecomEngine } from "../../shared/engines/wecom";
import { dailyQuota } from "../../shared/engines/wecom/quota";
import { engineContext, workbench } from "../http/workbench";
import { startWecom } from "../simulators/wecom";

let bench;
let wecom;
beforeEach(() => void (bench = workbench()));
afterEach(() => wecom.close());

const archiveOf = (messages) =>
  messages.map((fields, index) => ({ turnId: `t${index}`, msgid: `m${index}`, secretKey: `KEY-${index}`, ...fields }));
const plain = (count) => archiveOf(Array(count).fill({}));

async function setUp(archive = plain(3), options = {}, env = {}) {
  wecom = await startWecom({ clock: bench.clock, archive, ...options });
  const platform = bench.platform({ ...wecom.settings, ...env });
  const engine = wecomEngine(platform);
  const context = engineContext();
  const analyse = (analysis, messages = archive, given = context) =>
    bench.finish(() => engine.analyse(messages, analysis, given));
  const sent = (action) => wecom.log.filter(({ request }) => request.url.pathname.endsWith(action)).length;
  return { platform, engine, context, analyse, sent };
}

const answerPolls = (json) =>
  wecom.inject({ kind: "reply", reply: { status: 200, json } }, { when: ({ url }) => url.pathname.endsWith("result") });

describe("results", () => {
  const archive = archiveOf([0, 1, 2].map((code) => ({ sentiment: code, spam: code })));

  test("sentiment", async () => {
    expect((await (await setUp(archive)).analyse("sentiment")).turns).toEqual([
      { id: "t0", sentiment: { label: "neutral", score: 0 } },
      { id: "t1", sentiment: { label: "positive", score: 1 } },
      { id: "t2", sentiment: { label: "negative", score: -1 } },
    ]);
  });

  test("spam", async () => {
    expect((await (await setUp(archive)).analyse("spam")).turns).toEqual([
      { id: "t0", flags: [] },
      { id: "t1", flags: ["spam", "political"] },
      { id: "t2", flags: ["spam", "pornographic"] },
    ]);
  });

  test("a summary is a handle, with a word on how much WeCom reads", async () => {
    expect(await (await setUp(archive)).analyse("summary")).toEqual({
      summaryHandles: [
        {
          resultId: "result-of-3",
          encryptedSecretKey: "encrypted-for-the-provider",
          publicKeyVersion: 1,
          turnIds: ["t0", "t1", "t2"],
        },
      ],
      warnings: [{ code: "wecom-summary-limit", message: expect.stringContaining("10,000 characters") }],
    });
  });

  test.each([
    [1000, [1000]],
    [2001, [1000, 1000, 1]],
  ])("%i messages go in jobs of %j, on one token", async (count, sizes) => {
    const { analyse, sent } = await setUp(plain(count));
    const { turns } = await analyse("sentiment");
    expect(turns.map(({ id }) => id)).toEqual(plain(count).map(({ turnId }) => turnId));
    expect([...wecom.jobs.values()].map(({ messages }) => messages.length).sort((a, b) => b - a)).toEqual(sizes);
    expect(sent("get_corp_token")).toBe(1);
  });

  test.each(["sentiment", "summary"])("%s names the messages that it left out, and saves no key", async (analysis) => {
    const archive = archiveOf([{}, { refusedWith: 710602 }, {}, {}]);
    const { analyse, context } = await setUp(archive);
    const listed = archive.map((message, index) => (index < 2 ? message : { ...message, secretKey: "KEY-wrong" }));
    const contribution = await analyse(analysis, listed);

    expect(contribution.turns?.map(({ id }) => id) ?? contribution.summaryHandles[0].turnIds).toEqual(["t0"]);
    expect(contribution.warnings.slice(0, 2)).toEqual([
      { code: "wecom-messages-skipped", message: expect.stringContaining("turn t1 (errcode 710602)") },
      { code: "wecom-messages-skipped", message: expect.stringContaining("turns t2, t3 (errcode 710601)") },
    ]);
    expect(JSON.stringify([contribution, context.written])).not.toMatch(new RegExp(`KEY-|${wecom.tokens[0]}`));
  });

  test("a message with no result, or an unknown one, is not taken as clean", async () => {
    const { analyse } = await setUp(plain(4));
    const list = [{ msgid: "m0", spam_result: 0 }, { msgid: "m1", spam_result: 9 }, { msgid: "m2" }];
    answerPolls({ errcode: 0, status: 1, analyze_result_list: list });
    const { turns, warnings } = await analyse("spam");
    expect(turns).toEqual([{ id: "t0", flags: [] }]);
    expect(warnings[0].message).toContain("turns t1, t2, t3 (no known result)");
  });

  test.each([
    ["a failed job", "sentiment", { errcode: 0, status: 2 }, "wecom-job-failed"],
    ["an unknown job", "sentiment", { errcode: 40058 }, "wecom-rejected"],
    ["a job without results", "spam", { errcode: 0, status: 1 }, "wecom-nothing-analysed"],
    ["a job without a summary", "summary", { errcode: 0, status: 1 }, "wecom-nothing-analysed"],
  ])("%s fails the task, and a retry starts a new one", async (_, analysis, json, code) => {
    const { analyse } = await setUp();
    answerPolls(json);
    await expect(analyse(analysis)).rejects.toMatchObject({ name: "CallError", code });
    await analyse(analysis);
    expect(wecom.jobs.size).toBe(2);
  });

  test.each(["slow", "throttled"])("a job that stays %s ends at its deadline", async (kind) => {
    const { analyse } = await setUp(plain(1), { jobSeconds: Infinity });
    if (kind === "throttled") wecom.refuse("result", 45009, Infinity);
    await expect(analyse("spam")).rejects.toMatchObject({ code: "wecom-job-timeout" });
  });
});

describe("errors under HTTP 200", () => {
  const actions = ["get_corp_token", "add", "submit", "result"];

  test.each(actions.flatMap((action) => [45009, 45033].map((errcode) => [action, errcode])))(
    "%s is waited for after %i, and one job is made",
    async (action, errcode) => {
      const { analyse } = await setUp();
      wecom.refuse(action, errcode, 3);
      expect((await analyse("sentiment")).turns).toHaveLength(3);
      expect(wecom.jobs.size).toBe(1);
    },
  );

  test.each(actions)("a busy %s is a passing failure, and the next attempt goes on", async (action) => {
    const { analyse } = await setUp();
    wecom.refuse(action, -1);
    await expect(analyse("sentiment")).rejects.toMatchObject({ name: "Error", code: "Busy" });
    expect((await analyse("sentiment")).turns).toHaveLength(3);
    expect(wecom.jobs.size).toBe(1);
  });

  test.each([
    [48002, "permission"],
    [60020, "IP address"],
    [40014, "WECOM_SUITE_SECRET"],
    [999999, "errcode 999999"],
    [45009, "2030-01-01 16:00 UTC"],
  ])("a lasting %i fails the task with its cure, and uses no quota", async (errcode, cure) => {
    const { platform, analyse } = await setUp();
    wecom.refuse("submit", errcode, Infinity);
    await expect(analyse("spam")).rejects.toMatchObject({ name: "CallError", message: expect.stringContaining(cure) });
    await expect(dailyQuota(platform, "spam").take(100_000)).resolves.toBeDefined();
  });

  test("a submission whose reply is lost is found again, and counted once", async () => {
    const { platform, analyse } = await setUp();
    wecom.inject({ kind: "lose-reply" }, { when: ({ url }) => url.pathname.endsWith("submit") });
    await expect(analyse("spam")).rejects.not.toBeInstanceOf(CallError);
    expect((await analyse("spam")).turns).toHaveLength(3);
    expect(wecom.jobs.size).toBe(1);
    await expect(dailyQuota(platform, "spam").take(100_000)).rejects.toThrow("room for 99997,");
  });

  test.each(["get_corp_token", "add"])("a network error at %s holds no secret, token or key", async (action) => {
    const { analyse } = await setUp();
    wecom.inject({ kind: "lose-reply" }, { when: ({ url }) => url.pathname.endsWith(action), times: Infinity });
    const error = await analyse("spam").catch((error) => error);
    expect(error).toBeInstanceOf(Error);
    expect(inspect(error, { depth: null, showHidden: true })).not.toMatch(
      /KEY-|token-|access_token|suite-secret|permanent-code/,
    );
  });
});

describe("the token", () => {
  test.each([
    ["runs out", () => bench.pass(7200), 0],
    ["is ended early", () => wecom.revokeToken(), 1],
  ])("is renewed when it %s", async (_, end, refusals) => {
    const { engine, analyse } = await setUp();
    await engine.check();
    end();
    expect((await analyse("spam")).turns).toHaveLength(3);
    expect(wecom.tokens).toHaveLength(2);
    expect(wecom.log.filter(({ reply }) => reply.json.errcode)).toHaveLength(refusals);
  });

  test.each([
    [{ WECOM_SUITE_ID: "PRIVATE" }, "WECOM_SUITE_ID"],
    [{ WECOM_SUITE_SECRET: "PRIVATE" }, "WECOM_SUITE_SECRET"],
    [{ WECOM_SUITE_TICKET_FILE: __filename }, "WECOM_SUITE_TICKET_FILE"],
    [{ WECOM_SUITE_TICKET_FILE: `${__filename}.PRIVATE` }, "WECOM_SUITE_TICKET_FILE"],
    [{ WECOM_PERMANENT_CODE: "PRIVATE" }, "WECOM_PERMANENT_CODE"],
    [{ WECOM_CORP_ID: "PRIVATE" }, "WECOM_CORP_ID"],
  ])("check with %j points at %s", async (env, setting) => {
    const error = await (await setUp(plain(1), {}, env)).engine.check().catch((error) => error);
    expect(error).toMatchObject({ name: "CallError", message: expect.stringContaining(setting) });
    expect(error.message).not.toContain("PRIVATE");
  });
});

describe("daily quotas", () => {
  test.each([
    ["sentiment", 99_997],
    ["spam", 99_997],
    ["summary", 999],
  ])("%s is counted across workers, until midnight in China", async (analysis, usedElsewhere) => {
    const { platform, analyse } = await setUp();
    const elsewhere = dailyQuota(platform, analysis);
    if (analysis === "summary") await Promise.all(Array.from({ length: usedElsewhere }, () => elsewhere.take(500)));
    else await elsewhere.take(usedElsewhere);
    const another = (kind = analysis) => analyse(kind, plain(1), engineContext());

    await analyse(analysis);
    await another(analysis === "spam" ? "sentiment" : "spam");
    bench.pass((Date.parse("2030-01-01T15:59:59Z") - bench.clock.now()) / 1000);
    await expect(another()).rejects.toMatchObject({
      code: "wecom-daily-quota",
      message: expect.stringContaining("after midnight in China (2030-01-01 16:00 UTC)"),
    });
    expect(wecom.jobs.size).toBe(2);

    bench.pass(1);
    await another();
    expect(wecom.jobs.size).toBe(3);
  });

  test("workers that race for the last of it do not overdraw it", async () => {
    const { platform } = await setUp();
    const takes = await Promise.allSettled(Array.from({ length: 5 }, () => dailyQuota(platform, "spam").take(30_000)));
    expect(takes.filter(({ status }) => status === "fulfilled")).toHaveLength(3);
  });
});
