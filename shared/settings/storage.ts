import { z } from "zod";
import { endpointSchema } from "./endpoint";

export const storageSettings = {
  AzureWebJobsStorage: z.string().optional().describe("A storage connection string. `run` and `serve` set their own."),
  AzureWebJobsStorage__blobServiceUri: endpointSchema.optional().describe("Blob storage, reached with Entra ID."),
  AzureWebJobsStorage__queueServiceUri: endpointSchema.optional().describe("Queue storage, reached with Entra ID."),
  AzureWebJobsStorage__tableServiceUri: endpointSchema.optional().describe("Table storage, reached with Entra ID."),
  AFTERCALL_DEAD_LETTERS_URL: endpointSchema
    .optional()
    .describe(
      "The container of Event Grid's dead letters, reached with Entra ID. By default, the app's own `dead-letters`, if it has one.",
    ),
};
