import { z } from "zod";

export const inputOptionsSchema = z.strictObject({
  encoding: z.string().optional().describe("The code page of a text file that is not Unicode, such as `windows-1252`."),
});
