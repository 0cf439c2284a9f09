import { z } from "zod";

export const isLoopback = (hostname: string): boolean => /^(localhost|127(\.\d{1,3}){3}|\[::1\])$/i.test(hostname);

/** A service's address, without a closing slash. Keys travel to it, so plain http is for loopback only. */
export const endpointSchema = z
  .string()
  .refine((text) => {
    const url = URL.canParse(text) ? new URL(text) : undefined;
    return url?.protocol === "https:" || (url?.protocol === "http:" && isLoopback(url.hostname));
  }, "Expected an https:// address (plain http is accepted for loopback only)")
  .transform((text) => text.replace(/\/+$/, ""));
