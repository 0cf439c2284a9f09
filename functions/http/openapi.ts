import { z } from "zod";
import { waveformSchema } from "../../shared/audio/waveform";
import { adoptionRequestSchema, adoptionViewSchema } from "../../shared/call/adoption";
import { batchRequestSchema, batchViewSchema } from "../../shared/call/batch";
import { correctionRequestSchema } from "../../shared/call/correction";
import { erasureRequestSchema, erasureViewSchema } from "../../shared/call/erasure";
import { optionsSchema } from "../../shared/call/options";
import { resultSchema } from "../../shared/call/result";
import { announcementSchema } from "../../shared/notify/announcements";
import { calendarSchema } from "../../shared/review/calendar";
import { cardSchema } from "../../shared/review/card";
import { exportQuerySchema } from "../../shared/review/export";
import { fieldListSchema, fieldsQuerySchema } from "../../shared/review/fields";
import { callListSchema, listQuerySchema } from "../../shared/review/list";
import { overviewQuerySchema, overviewSchema } from "../../shared/review/overview";
import { reportQuerySchema, reportSchema } from "../../shared/review/report";
import { mergingSchema, renamingSchema, topicListSchema, topicViewSchema } from "../../shared/review/topics/edit";
import { acceptedSchema } from "./accepted";
import { httpProblemSchema } from "./problem";
import { uploadQuerySchema } from "./request";

/** As schemas of input, objects allow members that they do not list: later versions may add some. */
const jsonSchemaOf = (schema: z.ZodType): z.core.JSONSchema.BaseSchema =>
  z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });

export const resultJsonSchema = (): object => ({ title: "Aftercall result", ...jsonSchemaOf(resultSchema) });

const COMPONENTS = {
  Accepted: acceptedSchema,
  Adoption: adoptionViewSchema,
  AdoptionRequest: adoptionRequestSchema,
  Announcement: announcementSchema,
  Batch: batchViewSchema,
  BatchRequest: batchRequestSchema.safeExtend({ options: optionsSchema.optional() as never }),
  Calendar: calendarSchema,
  Call: cardSchema,
  CallList: callListSchema,
  CorrectionRequest: correctionRequestSchema,
  Erasure: erasureViewSchema,
  ErasureRequest: erasureRequestSchema,
  FieldList: fieldListSchema,
  Overview: overviewSchema,
  Problem: httpProblemSchema,
  Report: reportSchema,
  Result: resultSchema,
  Topic: topicViewSchema,
  TopicList: topicListSchema,
  TopicMerging: mergingSchema,
  TopicRenaming: renamingSchema,
  Waveform: waveformSchema,
};

/** A schema's own definitions are found from the root of the document that it stands in. */
function component(name: string, schema: z.ZodType): unknown {
  const { $schema, ...rest } = jsonSchemaOf(schema);
  return JSON.parse(JSON.stringify(rest).replaceAll('"#/$defs/', () => `"#/components/schemas/${name}/$defs/`));
}

const content = (name: keyof typeof COMPONENTS, type = "application/json") => ({
  content: { [type]: { schema: { $ref: `#/components/schemas/${name}` } } },
});
const raw = (...types: string[]) => ({ content: Object.fromEntries(types.map((type) => [type, {}])) });
const ok = (description: string, body: object) => ({ 200: { description, ...body } });

const ACCEPTED = {
  202: {
    description: "Accepted. `Location` reports progress.",
    headers: { Location: { schema: { type: "string" } } },
    ...content("Accepted"),
  },
};
const ID = { parameters: [{ name: "id", in: "path", required: true, schema: { type: "string" } }] };

function query(schema: z.ZodType): object {
  const { properties = {}, required = [] } = jsonSchemaOf(schema);
  return {
    parameters: Object.entries(properties).map(([name, schema]) => ({
      name,
      in: "query",
      required: required.includes(name),
      schema,
    })),
  };
}

/** OpenAPI cannot name a parameter by a pattern. */
const filtered = (schema: z.ZodType): object => ({
  ...query(schema),
  description:
    "`field.NAME=VALUE` is a filter too, for any field. Any other unknown parameter is a 400, but for `code` and those that begin with `_`.",
});

const operation = (operationId: string, summary: string, responses: object, more: object = {}): object => ({
  operationId,
  summary,
  ...more,
  responses: {
    ...responses,
    default: { description: "A problem.", ...content("Problem", "application/problem+json") },
  },
});

const paths = (): object => ({
  "/calls": {
    post: operation("postCall", "Sends a recording, transcript, chat or document.", ACCEPTED, {
      ...query(uploadQuerySchema),
      requestBody: { required: true, ...raw("application/octet-stream") },
    }),
    get: operation("listCalls", "Lists calls.", ok("A page of calls.", content("CallList")), filtered(listQuerySchema)),
  },
  "/calls/{id}": {
    ...ID,
    get: operation("getCall", "Says where a call stands.", ok("The call.", content("Call"))),
    delete: operation("deleteCall", "Cancels a call and erases all that was derived from it.", {
      204: { description: "Deleted." },
    }),
  },
  "/calls/{id}/result": {
    ...ID,
    get: operation("getResult", "Gives a finished call's result.", ok("The result.", content("Result"))),
  },
  "/calls/{id}/audio": {
    ...ID,
    get: operation("getAudio", "Gives the redacted audio.", {
      ...ok("All of it.", raw("audio/wav")),
      206: { description: "The range that was asked for.", ...raw("audio/wav") },
    }),
  },
  "/calls/{id}/waveform": {
    ...ID,
    get: operation("getWaveform", "Gives the outline of the redacted audio.", ok("Its peaks.", content("Waveform"))),
  },
  "/calls/{id}/retry": { ...ID, post: operation("postRetry", "Goes on from the stage that failed.", ACCEPTED) },
  "/calls/{id}/corrections": {
    ...ID,
    post: operation("postCorrection", "Masks words for good, or swaps the roles.", ACCEPTED, {
      requestBody: { required: true, ...content("CorrectionRequest") },
    }),
  },
  "/calls/{id}/checked": {
    ...ID,
    put: operation("putChecked", "Marks a call as checked by a reviewer.", { 204: { description: "Marked." } }),
    delete: operation("deleteChecked", "Takes that mark away.", { 204: { description: "Not marked." } }),
  },
  "/erasures": {
    post: operation("postErasure", "Erases calls, by id or by field, wherever they are.", ACCEPTED, {
      requestBody: { required: true, ...content("ErasureRequest") },
    }),
  },
  "/erasures/{id}": {
    ...ID,
    get: operation("getErasure", "Reports an erasure's counts.", ok("The erasure.", content("Erasure"))),
  },
  "/batches": {
    post: operation("postBatch", "Processes blobs that are in the inbox.", ACCEPTED, {
      requestBody: { required: true, ...content("BatchRequest") },
    }),
  },
  "/batches/{id}": {
    ...ID,
    get: operation("getBatch", "Reports a batch's counts.", ok("The batch.", content("Batch"))),
  },
  "/adoptions": {
    post: operation("postAdoption", "Makes calls of transcriptions that others made in Azure Speech.", ACCEPTED, {
      requestBody: content("AdoptionRequest"),
    }),
  },
  "/adoptions/{id}": {
    ...ID,
    get: operation("getAdoption", "Reports an adoption.", ok("The adoption.", content("Adoption"))),
  },
  "/overview": {
    get: operation(
      "getOverview",
      "Counts recent calls.",
      ok("The counts.", content("Overview")),
      query(overviewQuerySchema),
    ),
  },
  "/report": {
    get: operation(
      "getReport",
      "Groups a period's calls, against the period before.",
      ok("The rows.", content("Report")),
      filtered(reportQuerySchema),
    ),
  },
  "/fields": {
    get: operation(
      "listFields",
      "Names the fields that calls have.",
      ok("The fields.", content("FieldList")),
      filtered(fieldsQuerySchema),
    ),
  },
  "/calendar": {
    get: operation(
      "getCalendar",
      "Gives the time zone, today, and the last day with calls.",
      ok("The days.", content("Calendar")),
    ),
  },
  "/topics": {
    get: operation("listTopics", "Lists the topics that were found.", ok("The topics.", content("TopicList"))),
  },
  "/topics/{id}": {
    ...ID,
    patch: operation("renameTopic", "Renames a topic.", ok("The topic.", content("Topic")), {
      requestBody: { required: true, ...content("TopicRenaming") },
    }),
  },
  "/topics/{id}/merge": {
    ...ID,
    post: operation("mergeTopic", "Counts a topic's calls under another.", ok("The topic.", content("Topic")), {
      requestBody: { required: true, ...content("TopicMerging") },
    }),
    delete: operation("unmergeTopic", "Undoes that.", ok("The topic.", content("Topic"))),
  },
  "/export": {
    get: operation(
      "exportCalls",
      "Streams one row a finished call.",
      ok("The rows.", raw("text/csv", "application/jsonl", "application/vnd.apache.parquet")),
      filtered(exportQuerySchema),
    ),
  },
});

export function openApiDocument(): object {
  return {
    openapi: "3.1.0",
    info: { title: "Aftercall", version: "1", license: { name: "MIT", identifier: "MIT" } },
    servers: [{ url: "/api" }],
    security: [{ functionKey: [] }],
    paths: paths(),
    webhooks: {
      callFinished: {
        post: {
          summary: "Sent to NOTIFY_WEBHOOK_URL, with a Standard Webhooks signature.",
          requestBody: content("Announcement"),
          responses: { "2XX": { description: "Received. Any other answer has it sent again." } },
        },
      },
    },
    components: {
      securitySchemes: { functionKey: { type: "apiKey", in: "header", name: "x-functions-key" } },
      schemas: Object.fromEntries(Object.entries(COMPONENTS).map(([name, schema]) => [name, component(name, schema)])),
    },
  };
}
