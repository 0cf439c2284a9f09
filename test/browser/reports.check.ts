import { usePage } from "./rig";

const rig = usePage(() => ["demo", "--calls", "400"]);

const table = (name) => rig.page.getByRole("region", { name });
const firstRow = (name) => table(name).locator("tbody tr").first();
const tab = (name) => rig.page.getByRole("navigation", { name: "Views" }).getByRole("link", { name }).click();

/** Follows a rate to its calls, of which there must be as many as it said. */
async function followRate(rate) {
  const [, count] = /(\d+) of/.exec(await rate.locator("small").textContent());
  await rate.click();
  await rig.page.getByRole("status").getByText(`${count} calls`, { exact: true }).waitFor();
  const rows = await rig.page.locator(".calls tbody tr").allTextContents();
  expect(rows).toHaveLength(Number(count));
  return rows;
}

test("why did people call, and what is rising?", async () => {
  const { page, origin, expectAccessible } = rig;
  await page.goto(`${origin}/api/review/#/overview?days=7`);
  await page.getByText("These calls are made up").waitFor();
  expect(await firstRow("Topics").textContent()).toMatch(/(declined|checkout|payment).*(Rising|New)/i);
  await page.getByRole("link", { name: "Processed in full" }).waitFor();
  expect(await page.locator("main").textContent()).not.toMatch(/Outcome|Succeeded/);
  await expectAccessible("overview");

  await firstRow("Topics").getByRole("rowheader").getByRole("link").click();
  await page
    .locator(".examples")
    .getByText(/declined/)
    .first()
    .waitFor();
  await expectAccessible("topic");
  await page.getByRole("link", { name: /^\d+ calls$/ }).click();
  await page.locator(".calls .issue p").first().waitFor();
  for (const issue of await page.locator(".calls .issue p").allTextContents()) expect(issue).toMatch(/declined/);
});

test("which agent or queue has the unhappy customers?", async () => {
  const { page, origin, expectAccessible } = rig;
  await page.goto(`${origin}/api/review/#/overview?days=30`);
  // The tabs carry the period once this view is drawn.
  await firstRow("Topics").waitFor();
  await tab("Compare");
  expect(await firstRow("Calls by Agent id").textContent()).toContain("agent-04");
  await expectAccessible("compare");
  for (const row of await followRate(firstRow("Calls by Agent id").locator(".rate").first())) {
    expect(row).toMatch(/agent-04.*Unhappy/);
  }
  await expectAccessible("filtered-calls");

  await page.goBack();
  await page.getByLabel("Group by").selectOption("Queue");
  await table("Calls by Queue").getByRole("link", { name: "Queue" }).click();
  await table("Calls by Queue").locator("[aria-sort=ascending]").waitFor();
  // The address alone gives the same view.
  await page.reload();
  await firstRow("Calls by Queue").waitFor();
  expect(await table("Calls by Queue").getByRole("rowheader").allTextContents()).toEqual([
    "accounts",
    "billing",
    "deliveries",
    "returns",
  ]);
});

test("who skipped the compliance line?", async () => {
  const { page, expectAccessible } = rig;
  await tab("Categories");
  const skipped = table("Categories").getByRole("row").filter({ hasText: "Skipped the recording notice" });
  await skipped.waitFor();
  await expectAccessible("categories");
  await skipped.getByRole("link", { name: "Compare" }).click();
  expect(await firstRow("Calls by Agent id").textContent()).toContain("agent-09");
  for (const row of await followRate(firstRow("Calls by Agent id").locator(".rate").last())) {
    expect(row).toMatch(/agent-09.*Skipped the recording notice/);
  }
  await page.locator(".calls tbody th a").first().click();
  expect(await page.locator(".turn").first().textContent()).not.toContain("recorded");
});

test("a topic is renamed, merged into another and parted from it, and its name stays text", async () => {
  const { page, origin } = rig;
  const NAME = "<img src=x onerror=alert(1)> & co";
  async function counts() {
    await page.goto(`${origin}/api/review/#/overview?days=30&sort=-calls`);
    await firstRow("Topics").waitFor();
    return (await table("Topics").locator("tbody td:nth-child(3)").allTextContents()).map(Number);
  }
  const open = (row) => table("Topics").locator("tbody th a").nth(row).click();
  const before = await counts();

  await open(0);
  await page.getByLabel("Name").fill(NAME);
  await page.getByRole("button", { name: "Rename" }).click();
  await page.getByRole("heading", { name: NAME }).waitFor();

  await counts();
  await open(1);
  await page.getByLabel("Count its calls under").selectOption({ label: NAME });
  await page.getByRole("button", { name: "Merge" }).click();
  await page.getByRole("heading", { name: NAME }).waitFor();
  expect(await counts()).toEqual([before[0] + before[1], ...before.slice(2)]);

  await open(0);
  await page.getByRole("button", { name: "Undo the merge" }).click();
  await page.getByRole("button", { name: "Undo the merge" }).waitFor({ state: "detached" });
  expect(await counts()).toEqual(before);
});
