import { z } from "zod";

export const categorySchema = z.strictObject({ name: z.string().min(1) });
