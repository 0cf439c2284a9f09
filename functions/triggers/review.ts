import { findCall } from "../../shared/pipeline/lookup";
import { exportLines, exportQuerySchema } from "../../shared/review/export";
import { describeCall, listCalls, listQuerySchema } from "../../shared/review/list";
import { overview, overviewQuerySchema } from "../../shared/review/overview";
import { storedResults } from "../../shared/review/stored-results";
import type { HttpTrigger } from "../durable/trigger";
import { idOf, queryOf } from "../http/request";

export const getCalls: HttpTrigger = {
  name: "listCalls",
  method: "GET",
  route: "calls",
  respond: async (services, request) => ({ jsonBody: await listCalls(services, queryOf(request, listQuerySchema)) }),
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

const CONTENT_TYPES = { csv: "text/csv; charset=utf-8", jsonl: "application/jsonl; charset=utf-8" };

async function* encoded(lines: AsyncIterable<string>): AsyncIterable<Uint8Array> {
  for await (const line of lines) yield Buffer.from(line);
}

export const getExport: HttpTrigger = {
  name: "exportCalls",
  method: "GET",
  route: "export",
  respond({ account }, request) {
    const { format, ...filter } = queryOf(request, exportQuerySchema);
    return {
      headers: {
        "Content-Type": CONTENT_TYPES[format],
        "Content-Disposition": `attachment; filename="calls.${format}"`,
      },
      body: encoded(exportLines(storedResults(account, filter), format)),
    };
  },
};
