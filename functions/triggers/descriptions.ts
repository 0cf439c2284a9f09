import type { HttpTrigger } from "../durable/trigger";
import { openApiDocument, resultJsonSchema } from "../http/openapi";

export const getOpenApi: HttpTrigger = {
  name: "getOpenApi",
  method: "GET",
  route: "openapi.json",
  anonymous: true,
  respond: () => ({ jsonBody: openApiDocument() }),
};

export const getResultSchema: HttpTrigger = {
  name: "getResultSchema",
  method: "GET",
  route: "result.schema.json",
  anonymous: true,
  respond: () => ({ jsonBody: resultJsonSchema() }),
};
