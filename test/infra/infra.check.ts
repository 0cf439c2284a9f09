import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { appFunctions } from "../../functions/app";
import { settingsSchema } from "../../shared/settings";
import { CONTAINERS, QUEUES, TABLES } from "../../shared/storage/layout";
import { useFolders } from "../support/command";
import { loadAsAzure } from "../support/load-as-azure";

const root = join(__dirname, "..", "..");
const folderWith = useFolders();
let compiled;
let template;

beforeAll(() => {
  const packages = join(root, ".cache", "nuget");
  execFileSync("dotnet", ["restore", join(__dirname, "bicep.csproj"), "--packages", packages]);
  const bicep = join(packages, "azure.bicep.commandline.linux-x64", "0.49.2", "tools", "bicep");
  chmodSync(bicep, 0o755);
  compiled = spawnSync(bicep, ["build", join(root, "infra", "main.bicep"), "--stdout", "--no-restore"], {
    encoding: "utf8",
  });
  template = JSON.parse(compiled.stdout);
});

const deployment = (name) =>
  template.resources[name] ?? Object.values(template.resources).find((each) => each.name.includes(`'${name}-`));
const moduleOf = (name) => deployment(name).properties.template;
const resourceIn = (name, type) =>
  Object.values(moduleOf(name).resources).find((each) => each.type === type && !each.existing);

test("it builds and lints with no warning", () => expect([compiled.status, compiled.stderr]).toEqual([0, ""]));

test("storage has what the code uses, and no shared keys", () => {
  const { containerNames, tableNames, queueNames } = moduleOf("storage").variables;
  expect([containerNames, tableNames, queueNames]).toEqual(
    [CONTAINERS, TABLES, QUEUES].map((names) => expect.arrayContaining([...names])),
  );
  expect(queueNames).toEqual(expect.arrayContaining(appFunctions.flatMap(({ queue }) => queue ?? [])));
  expect(resourceIn("storage", "Microsoft.Storage/storageAccounts").properties.allowSharedKeyAccess).toBe(false);
});

test("the app has the settings that it needs, none that it does not know, and no secret", () => {
  const names = resourceIn("app", "Microsoft.Web/sites/config").properties.match(/(?<=')[A-Z]\w*_\w+(?=')/g);
  const storage = Object.keys(settingsSchema.shape).filter((name) => name.endsWith("ServiceUri"));
  expect(names).toEqual(
    expect.arrayContaining([
      ...storage,
      "AZURE_CLIENT_ID",
      "SPEECH_ENDPOINT",
      "LANGUAGE_ENDPOINT",
      "AFTERCALL_DEAD_LETTERS_URL",
    ]),
  );
  expect(names.filter((name) => /^(AFTERCALL|SPEECH|LANGUAGE)_/.test(name) && !(name in settingsSchema.shape))).toEqual(
    [],
  );
  expect(compiled.stdout).not.toMatch(/listKeys|listAccountSas|_KEY'/i);
});

/** The role assignments in a module and in those below it, with parameters and variables filled in. */
function assignmentsIn({ properties: { template, parameters } }, fillOuter = (text: string) => text) {
  const fill = (text: string) =>
    text
      .replace(/parameters\('(\w+)'\)/g, (whole, name) => fillOuter(String(parameters[name]?.value ?? whole)))
      .replace(/variables\('(\w+)'\)/g, (_, name) => JSON.stringify(template.variables[name]));
  return Object.values(template.resources).flatMap((resource) => {
    if (resource.type === "Microsoft.Resources/deployments") return assignmentsIn(resource, fill);
    if (resource.type !== "Microsoft.Authorization/roleAssignments") return [];
    const { roleDefinitionId, principalId } = resource.properties;
    return { role: fill(roleDefinitionId), principal: fill(principalId), scope: resource.scope };
  });
}

const APP = "reference('identity').outputs.principalId";
const EVENT_GRID = "Microsoft.EventGrid/systemTopics";
const TOPIC = "reference('events').outputs.principalId";
const ACCOUNT = "'Microsoft.Storage/storageAccounts'";
const AI_ACCOUNT = "'Microsoft.CognitiveServices/accounts'";

test.each([
  ["read and write blobs, and sign links", "storage", APP, "b7e6dc6d-f1e8-4753-8033-0f276bb0955b", ACCOUNT],
  ["use queues", "storage", APP, "974c5e8b-45b9-4653-ba55-5f855dd0fb88", ACCOUNT],
  ["use tables", "storage", APP, "0a9a7e1f-b9d0-4cc4-a60d-0319b160aaa3", ACCOUNT],
  ["transcribe", "speech", APP, "f2dc8367-1007-4938-bd23-fe263f013447", AI_ACCOUNT],
  ["analyse text", "language", APP, "7628b7b8-a8b2-4cdc-b46f-e9b35248918e", AI_ACCOUNT],
  ["send telemetry", "monitoring", APP, "3913510d-42f4-4e42-8a64-420c390055eb", "Microsoft.Insights/components"],
  ["use the scheduler", "scheduler", APP, "0ad04412-c4d5-4796-b79c-f76d14c8d402", "schedulers/taskHubs"],
  ["deliver events", "events", EVENT_GRID, "c6a89b2d-59bc-44d0-9896-0f6e12d7b80a", ACCOUNT],
  ["dead-letter events", "deadLetters", TOPIC, "ba92f5b4-2d11-453d-a403-e96b0029c9fe", ACCOUNT],
  ["read and remove dead letters", "deadLetters", APP, "ba92f5b4-2d11-453d-a403-e96b0029c9fe", ACCOUNT],
])("the right identity has a role to %s, in the right place", (_, name, principal, role, scope) => {
  expect(assignmentsIn(deployment(name))).toContainEqual({
    principal: expect.stringContaining(principal),
    role: expect.stringContaining(role),
    scope: expect.stringContaining(scope),
  });
});

const passedTo = (name, parameter) => deployment(name).properties.parameters[parameter].value;
const SUBSCRIPTION = "Microsoft.EventGrid/systemTopics/eventSubscriptions";

test("Event Grid's roles are on whole accounts, and on the app's it can only add to queues", () => {
  const held = ["storage", "events", "deadLetters"].flatMap((name) =>
    assignmentsIn(deployment(name))
      .filter(({ principal }) => principal.includes(EVENT_GRID) || principal.includes(TOPIC))
      .map(({ role, scope }) => [name, /[\da-f]{8}(?=-)/.exec(role)[0], scope]),
  );
  expect(held).toEqual([
    ["events", "c6a89b2d", `[resourceId(${ACCOUNT}, parameters('storageName'))]`],
    ["deadLetters", "ba92f5b4", `[resourceId(${ACCOUNT}, parameters('name'))]`],
  ]);
  expect(passedTo("deadLetters", "name")).not.toBe(passedTo("storage", "name"));
  expect(resourceIn("deadLetters", "Microsoft.Storage/storageAccounts").properties.allowSharedKeyAccess).toBe(false);
});

test("the subscription comes last, outwaits the delay of new roles, and soon dead-letters where the app reads", () => {
  const { properties, "@options": options } = resourceIn("subscribe", SUBSCRIPTION);
  expect(deployment("subscribe").dependsOn).toEqual(expect.arrayContaining(["events", "deadLetters", "app"]));
  expect(options.retryOn).toEqual([["Managed Identity Authorization Error"], 30]);
  expect(properties.retryPolicy.eventTimeToLiveInMinutes).toBeLessThanOrEqual(10);
  expect([
    properties.deadLetterWithResourceIdentity.deadLetterDestination.properties.resourceId,
    passedTo("subscribe", "deadLettersId"),
    passedTo("app", "deadLettersUrl"),
  ]).toEqual([
    "[parameters('deadLettersId')]",
    "[reference('deadLetters').outputs.id.value]",
    "[reference('deadLetters').outputs.containerUrl.value]",
  ]);
});

test("storage keeps no copy of what is erased or overwritten", () => {
  const blobsOf = (name) => resourceIn(name, "Microsoft.Storage/storageAccounts/blobServices").properties;
  const noOldBlobs = { deleteRetentionPolicy: { enabled: false }, isVersioningEnabled: false };
  expect(blobsOf("deadLetters")).toEqual(noOldBlobs);
  expect(blobsOf("storage")).toEqual({
    ...noOldBlobs,
    containerDeleteRetentionPolicy: { enabled: false },
    restorePolicy: { enabled: false },
    changeFeed: { enabled: false },
  });
});

test("uploads expire only if the user asks", () => {
  const { rules } = resourceIn("storage", "Microsoft.Storage/storageAccounts/managementPolicies").properties.policy;
  expect(template.parameters.inboxDays.defaultValue).toBe(0);
  expect(passedTo("storage", "inboxDays")).toBe("[parameters('inboxDays')]");
  expect(rules.match(/if\(greater\(parameters\('inboxDays'\), 0\), [^,]*\('inbox'|'inbox'/g)).toEqual([
    expect.stringMatching(/^if/),
  ]);
});

test("the failure alert is on the share of calls that fail, and clears itself", () => {
  const { logAlerts, failureRate } = moduleOf("alerts").variables;
  expect(failureRate).toContain("failedPercent = iff(failed >= 3, 100.0 * failed / total");
  expect(logAlerts.find(({ name }) => name === "calls-failing").criterion).toMatchObject({
    query: expect.stringContaining("variables('failureRate')"),
    metricMeasureColumn: "failedPercent",
    threshold: "[parameters('failedPercent')]",
  });
  expect(template.parameters.alertFailedPercent.defaultValue).toBe(10);
  expect(resourceIn("alerts", "Microsoft.Insights/scheduledQueryRules").properties.autoMitigate).toBe(true);
});

/** Runs the script of one of azd's hooks, which get its environment's values as variables. */
function runHook(script, env) {
  const path = join(root, "scripts", script);
  return execFileSync(process.execPath, [path], { env: { ...process.env, ...env }, encoding: "utf8" });
}

test("the back end is in the packaged host.json, where the scale controller reads it, and in no setting", () => {
  const providerIn = (folder) =>
    JSON.parse(readFileSync(join(folder, "host.json"), "utf8")).extensions.durableTask.storageProvider;
  const packaged = (USE_SCHEDULER) => {
    runHook("package.mjs", { USE_SCHEDULER });
    return providerIn(join(root, ".cache", "deploy"));
  };

  const { type, connectionStringName } = packaged("true");
  expect(type).toBe("azureManaged");
  expect(compiled.stdout).toContain(connectionStringName);
  expect(compiled.stdout).not.toContain("AzureFunctionsJobHost__");
  expect(packaged("false")).toEqual(providerIn(root));
});

test.each([
  [{ AZURE_LOCATION: "westeurope" }, true, undefined],
  [{ AZURE_LOCATION: "swedencentral" }, true, "swedencentral"],
  [{ AZURE_LOCATION: "swedencentral", REGION_FOR_LANGUAGE: "North Europe" }, true, undefined],
  [{ AZURE_LOCATION: "swedencentral", USE_LANGUAGE: "none" }, false, undefined],
])("before provisioning with %j, azd tells of Language's terms (%s) and of the region (%s)", (env, terms, region) => {
  expect(readFileSync(join(root, "azure.yaml"), "utf8")).toMatch(/preprovision:\n.*before-provisioning\.mjs/);
  const said = runHook("before-provisioning.mjs", env);
  expect(said.includes("ResourceKindRequireAcceptTerms")).toBe(terms);
  expect(/does not list (\w+)/.exec(said)?.[1]).toBe(region);
});

test("azd gives only parameters that the template has", () => {
  const { parameters } = JSON.parse(readFileSync(join(root, "infra", "main.parameters.json"), "utf8"));
  expect(Object.keys(parameters).sort()).toEqual(Object.keys(template.parameters).sort());
});

test("with its own dependencies alone, the package registers every function, redacts, and runs DuckDB", () => {
  const folder = folderWith();
  cpSync(join(root, ".cache", "deploy"), folder, { recursive: true });
  execFileSync(
    process.execPath,
    [process.env.npm_execpath, "ci", "--omit=dev", "--ignore-scripts", "--prefer-offline"],
    { cwd: folder },
  );

  expect(loadAsAzure(folder).names).toEqual(appFunctions.map(({ name }) => name));
  const redacted = execFileSync(
    process.execPath,
    ["-p", 'require("./dist/shared/redaction/guard").redact("I am Maria Lopez").text'],
    { cwd: folder },
  );
  expect(String(redacted).trim()).toBe("I am ***********");
  const query = `require("@duckdb/node-api").DuckDBConnection.create().then((db) => db.runAndReadAll("select 6 * 7"))
    .then((answer) => console.log(answer.getRows().join()))`;
  expect(String(execFileSync(process.execPath, ["-e", query], { cwd: folder })).trim()).toBe("42");
  const { packages } = JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8"));
  expect(Object.keys(packages)).toContain("node_modules/@duckdb/node-bindings-linux-x64");
  expect(
    ["node_modules/azurite", "node_modules/sherpa-onnx-node", "dist/local", "test"].filter((path) =>
      existsSync(join(folder, path)),
    ),
  ).toEqual([]);
});
