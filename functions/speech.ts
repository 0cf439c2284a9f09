import type { AppFunction } from "./durable/register";

export const speechFunctions: AppFunction[] = [];
