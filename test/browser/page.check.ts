import { join } from "node:path";
import { chat } from "../support/chat";
import { eventually } from "../support/command";
import { usePage } from "./rig";

const HTML = "<img src=x onerror=alert(1)>";
const SAMPLES = ["broadband-call.wav", "damaged-parcel-chat.json", "double-charge-chat.json"];
const rig = usePage();
const { expectAccessible } = rig;
let page, origin;
beforeAll(() => void ({ page, origin } = rig));

const row = (text) => page.getByRole("row").filter({ hasText: text });

test("uploads move through their stages, and HTML stays text", async () => {
  await page.goto(origin);
  await page.getByText("No calls yet").waitFor();
  const file = (name, content) => ({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
  await page
    .locator("input[type=file]")
    .setInputFiles([
      file(`${HTML}.json`, JSON.stringify(chat("Hello.", `My router is broken ${HTML}`))),
      file("empty.wav", ""),
    ]);
  await row("empty.wav").getByText("The file is empty").waitFor();
  await page
    .locator("input[type=file]")
    .setInputFiles(SAMPLES.map((name) => join(__dirname, "..", "..", "samples", name)));
  await page.locator(".badge.running, .badge.queued").first().waitFor();
  await row(SAMPLES[0]).getByText("Succeeded").waitFor();
  await expectAccessible("calls");

  await page.getByRole("link", { name: `${HTML}.json` }).click();
  await page.locator(".turn").getByText(HTML).waitFor();
  expect(await page.locator("main img").count()).toBe(0);
});

test("a search finds a call, whose transcript seeks and follows its audio", async () => {
  await page.goto(`${origin}/api/review/#/`);
  await page.getByLabel("Search").fill("internet");
  await page.keyboard.press("Enter");
  // Only a filtered list has a count.
  await page
    .getByRole("status")
    .getByText(/^\d+ calls?$/)
    .waitFor();
  expect(await row("empty.wav").count()).toBe(0);
  await page.getByRole("link", { name: SAMPLES[0] }).click();
  await page.locator("rect.removed").first().waitFor();

  await page.locator(".turn").nth(2).click();
  await page.locator(".turn:nth-child(4)[aria-current]").waitFor();
  await page.getByRole("button", { name: /^Issue/ }).click();
  expect(await page.locator(".turn[data-shown]").first().textContent()).toContain("internet");
  expect(await page.locator("mark").allTextContents()).toEqual(expect.arrayContaining(["Person", "Credit card"]));
  await expectAccessible("call");
});

test("the search box is emptied with the search", async () => {
  await page.goto(`${origin}/api/review/#/`);
  await page.getByLabel("Search").fill("zanzibar");
  await page.keyboard.press("Enter");
  await page.getByRole("link", { name: "Show all calls" }).click();
  await row(SAMPLES[0]).waitFor();
  await eventually(async () => (await page.getByLabel("Search").inputValue()) === "");
});

test("a chart leads to a failed call, which is retried and deleted", async () => {
  await page.getByRole("link", { name: "Overview" }).click();
  await page.getByText("Why people call").waitFor();
  await expectAccessible("overview");
  await page.getByRole("link", { name: /^Failed/ }).click();
  await page.getByRole("link", { name: "empty.wav" }).click();
  await page.getByRole("heading", { name: "empty.wav" }).waitFor();

  const [retried] = await Promise.all([
    page.waitForResponse(/retry$/),
    page.getByRole("button", { name: "Retry" }).click(),
  ]);
  expect(retried.status()).toBe(202);
  await page.getByRole("button", { name: "Delete" }).click();
  await row(SAMPLES[0]).waitFor();
  expect(await row("empty.wav").count()).toBe(0);
});

test("it asks for the key when refused, and sends it in a header", async () => {
  await page.route("**/api/calls*", (route) =>
    route.request().headers()["x-functions-key"] === "k" ? route.continue() : route.fulfill({ status: 401 }),
  );
  await page.reload();
  await page.getByLabel("Function key").fill("k");
  await page.keyboard.press("Enter");
  await row(SAMPLES[0]).waitFor();
  expect(page.url()).toBe(`${origin}/api/review/#/`);
});
