import { chat } from "../support/chat";
import { eventually } from "../support/command";
import { folderText } from "../support/folder-text";
import { usePage } from "./rig";

const rig = usePage();
const HERS = chat(
  "What is your date of birth?",
  "Why do you need that?",
  "Never mind. How can I help?",
  "I sent 😀 a note to jo@example.com as my marmalade order is late, and the brass lantern is broken.",
  "I have sent the marmalade and a lantern again.",
);
let page, id;

const get = async (path) => (await fetch(`${rig.origin}/api/${path}`)).json();
const turn = (number) => page.locator(".turn").nth(number - 1);
const button = (name, within = page) => within.getByRole("button", { name, exact: true });

async function post(name, content, customerId) {
  const query = new URLSearchParams({ name, fields: JSON.stringify({ customerId }) });
  const posted = await (
    await fetch(`${rig.origin}/api/calls?${query}`, { method: "POST", body: JSON.stringify(content) })
  ).json();
  await eventually(async () => (await get(`calls/${posted.id}`)).status === "succeeded");
  return posted.id;
}

beforeAll(async () => {
  ({ page } = rig);
  id = await post("hers.json", HERS, "C-ONE");
  await post("hers-again.json", chat("Hello.", "My zeppelin has not come."), "C-ONE");
  await post("his.json", chat("Hello.", "My teapot has not come."), "C-TWO");
});

test("a call that needs a look says why, and is marked as checked", async () => {
  await page.goto(`${rig.origin}/api/review/#/?review=needed`);
  await page.getByRole("link", { name: "hers.json" }).click();
  await button("Show where").click();
  expect(await page.locator(".turn[data-shown]").textContent()).toContain("date of birth");

  await button("Mark as checked").click();
  await button("Mark as not checked").waitFor();
  expect((await get("calls?review=needed")).calls).toEqual([]);
});

test("a word that is selected with the mouse is masked wherever it recurs", async () => {
  const { x, y } = await turn(4)
    .locator("[data-offset]")
    .last()
    .evaluate(({ firstChild: text, ownerDocument }) => {
      const range = ownerDocument.createRange();
      range.setStart(text, text.data.indexOf("marmalade") + 3);
      range.setEnd(text, range.startOffset + 1);
      const { x, y, height } = range.getBoundingClientRect();
      return { x, y: y + height / 2 };
    });
  await page.mouse.dblclick(x, y);
  await page.getByLabel("Kind of detail").selectOption("Password");
  expect(await page.locator(".mask-bar q").textContent()).toBe("marmalade");
  await rig.expectAccessible("selection");
  await button("Mask").click();

  await turn(5).locator("mark", { hasText: "Password" }).waitFor();
  expect(await page.locator("main").textContent()).not.toMatch(/marmalade/i);
  expect((await get(`calls/${id}/result`)).turns[3].text).toContain("as my ********* order");
});

test("words are masked with the keyboard alone", async () => {
  // The focus is where the last correction was.
  await eventually(() => button("Select words", turn(4)).evaluate((pick) => pick.matches(":focus")));
  await page.keyboard.press("Enter");
  const focused = (name) =>
    turn(4)
      .locator(":focus", { hasText: new RegExp(`^${name}$`) })
      .waitFor();
  await focused("I");
  for (const [key, word] of [
    ["End", "broken"],
    ["ArrowLeft", "is"],
    ["ArrowLeft", "lantern"],
    ["Shift+ArrowLeft", "brass"],
  ]) {
    await page.keyboard.press(key);
    await focused(word);
  }
  await rig.expectAccessible("picker");
  await page.keyboard.press("Enter");
  await page.locator(".mask-bar button:focus").waitFor();
  await page.keyboard.press("Enter");

  await turn(5).locator("mark", { hasText: "Custom" }).waitFor();
  expect((await get(`calls/${id}/result`)).turns[3].text).toContain("and the ************* is broken");
});

test("the roles are swapped", async () => {
  await button("Swap roles").click();
  await page.locator(".turn.customer:first-child").waitFor();
  await page.getByText(/words masked.*words masked.*roles swapped/).waitFor();
});

test("a customer is erased from her list, after a count, and is in no file once the server has stopped", async () => {
  await page.goto(`${rig.origin}/api/review/#/`);
  await page.getByRole("link", { name: "his.json" }).waitFor();
  expect(await button("Erase these calls…").count()).toBe(0);

  await page.goto(`${rig.origin}/api/review/#/?field.customerId=C-ONE`);
  await button("Erase these calls…").click();
  await button("Cancel").click();
  await button("Erase these calls…").click();
  await page.getByRole("heading", { name: "Erase 2 calls?" }).waitFor();
  await rig.expectAccessible("erase");
  await button("Erase 2 calls").click();
  await page.getByText("Erased 2 calls and 2 uploads.").waitFor();
  await button("Close").click();
  await page.getByText("No call matches").waitFor();
  expect((await get("calls")).calls.map(({ name }) => name)).toEqual(["his.json"]);

  await rig.stop();
  expect(new Set(folderText(rig.data).match(/marmalade|zeppelin|teapot|C-ONE|jo@example/g))).toEqual(
    new Set(["teapot"]),
  );
});
