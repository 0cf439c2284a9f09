import type { HttpRequest } from "@azure/functions";
import type { z } from "zod";
import { CallError } from "../../shared/call/errors";
import { findCall } from "../../shared/pipeline/lookup";
import { calendar } from "../../shared/review/calendar";
import { EXPORT_FORMATS, exportQuerySchema } from "../../shared/review/export";
import { fieldsQuerySchema, listFields } from "../../shared/review/fields";
import { FIELD } from "../../shared/review/filter";
import { describeCall, listCalls, listQuerySchema } from "../../shared/review/list";
import { overview, overviewQuerySchema } from "../../shared/review/overview";
import { report, reportQuerySchema } from "../../shared/review/report";
import { keepFiles } from "../../shared/review/store/filing";
import { exportStored } from "../../shared/review/stored-results";
import type { HttpTrigger, TimerTrigger } from "../durable/trigger";
import { checked, idOf, queryOf } from "../http/request";

/** A form sends its empty boxes too, and a period may be open at either end. */
function questionOf<T>(request: HttpRequest, schema: z.ZodType<T>): T {
  const given = [...request.query].filter(([name, value]) => value !== "" || !["from", "to", "by"].includes(name));
  // Whoever gives a field two values expects the calls of both, and must not get those of one.
  if (given.some(([name]) => name.startsWith(FIELD) && new Set(request.query.getAll(name)).size > 1))
    throw new CallError("invalid-request", "A field can be given only one value. Ask for each value by itself.");
  return checked(schema, Object.fromEntries(given));
}

export const getCalls: HttpTrigger = {
  name: "listCalls",
  method: "GET",
  route: "calls",
  respond: async (services, request) => ({ jsonBody: await listCalls(services, questionOf(request, listQuerySchema)) }),
};

export const getCall: HttpTrigger = {
  name: "getCall",
  method: "GET",
  route: "calls/{id}",
  respond: async (services, request) => ({
    jsonBody: await describeCall(services, await findCall(services, idOf(request))),
  }),
};

export const getOverview: HttpTrigger = {
  name: "getOverview",
  method: "GET",
  route: "overview",
  respond: async (services, request) => ({ jsonBody: await overview(services, queryOf(request, overviewQuerySchema)) }),
};

export const getReport: HttpTrigger = {
  name: "getReport",
  method: "GET",
  route: "report",
  respond: async (services, request) => ({ jsonBody: await report(services, questionOf(request, reportQuerySchema)) }),
};

export const getFields: HttpTrigger = {
  name: "listFields",
  method: "GET",
  route: "fields",
  respond: async (services, request) => ({
    jsonBody: await listFields(services, questionOf(request, fieldsQuerySchema)),
  }),
};

export const getCalendar: HttpTrigger = {
  name: "getCalendar",
  method: "GET",
  route: "calendar",
  respond: async (services) => ({ jsonBody: await calendar(services) }),
};

export const getExport: HttpTrigger = {
  name: "exportCalls",
  method: "GET",
  route: "export",
  async respond(services, request) {
    const { format, ...filter } = questionOf(request, exportQuerySchema);
    return {
      headers: {
        "Content-Type": EXPORT_FORMATS[format].contentType,
        "Content-Disposition": `attachment; filename="calls.${format}"`,
      },
      body: await exportStored(services, filter, format),
    };
  },
};

export const fileCallsTimer: TimerTrigger = { name: "fileCalls", schedule: "20 * * * * *", tick: keepFiles };
